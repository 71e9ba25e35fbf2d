# yaml-language-server: $schema=../schemas/exceed-site.json
# Made-up data from a small physical model: it needs no key and no download, and describes no real event.
# Its air warms three times as fast as the globe, so that so noisy a record shows it.
version: 1
title: A made-up heatwave
data: {kind: synthetic, seed: 21, warming: 3}
baseline: {from: 1979, to: 2022}
event:
  start: 2015-08-01T00:00
  peak_by: 2015-08-05T23:00
