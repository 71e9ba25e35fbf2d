# yaml-language-server: $schema=../schemas/exceed-site.json
# Made-up data from a small physical model: it needs no key and no download, and describes no real event.
version: 1
title: A made-up heatwave
data: {kind: synthetic}
baseline: {from: 1979, to: 2022}
event:
  start: 1983-08-01T00:00
  peak_by: 1983-08-10T23:00
