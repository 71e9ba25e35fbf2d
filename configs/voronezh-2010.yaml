# yaml-language-server: $schema=../schemas/exceed-site.json
# The western Russian heatwave of August 2010, with the settings of Hagan's paper. It needs a Copernicus key.
version: 1
title: Voronezh, August 2010
location: {latitude: 51.7, longitude: 39.2}
data: {kind: arco}
baseline: {from: 1979, to: 2022}
season: {months: [6, 7, 8]}
event:
  start: 2010-08-01T00:00
  peak_by: 2010-08-15T23:00
  thresholds: [32, 33, 34, 35, 36, 37, 38, 39, 40]
fit: {model: paper}
