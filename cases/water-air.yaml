# Water at 10,000 bar against air. The report shows the exact solution beside it. It runs with
# either model: try `--set equations=six-equation`.
title: Water-air shock tube
solver: compressible
equations: five-equation
phases: [{gamma: 4.4, pi: 6e8}, {gamma: 1.4}]
grid: {x: [0, 1], cells: [500]}
initial:
  volume_fraction: "x < 0.7 ? 1 - 1e-8 : 1e-8"
  density_1: 1000
  density_2: 50
  pressure: "x < 0.7 ? 1e9 : 1e5"
time: {end: 2.4e-4}
