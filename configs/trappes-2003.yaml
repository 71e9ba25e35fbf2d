# yaml-language-server: $schema=../schemas/exceed-site.json
# The western European heatwave of August 2003, with the settings of Hagan's paper. It needs a Copernicus key.
version: 1
title: Trappes, August 2003
location: {latitude: 48.8, longitude: 2.0}
data: {kind: arco}
baseline: {from: 1979, to: 2022}
season: {months: [6, 7, 8]}
event:
  start: 2003-08-01T00:00
  peak_by: 2003-08-15T23:00
  thresholds: [31, 32, 33, 34, 35, 36, 37, 38, 39]
fit: {model: paper}
