# yaml-language-server: $schema=../schemas/exceed-site.json
# The demo's made-up heatwave on a coarse grid of 64 cells. It describes no real event, though its coasts are real.
version: 1
title: A made-up heatwave over a region
region: {north: 54, south: 40, west: -6, east: 8}
data: {kind: synthetic, spacing: 2, sea: true}
baseline: {from: 1979, to: 2022}
event:
  start: 1983-08-01T00:00
  end: 1983-08-04T16:00
  quantiles: [0.95, 0.99]
