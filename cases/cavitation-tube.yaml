# Water with 1 % of steam is pulled apart at 2 m/s, and boils in the middle: Wakimura (2025), 6.10.1.
# For its second test set the speeds to 500, grid.cells to 5000 and time.end to 5.8e-4.
title: Cavitation tube
solver: compressible
equations: six-equation
phases: [water, steam]
relaxation: p-pT-pTG
grid: {x: [0, 1], cells: [500]}
initial:
  volume_fraction: 0.99
  density_1: 1150
  density_2: 0.63
  velocity_x: "x < 0.5 ? -2 : 2"
  pressure: 1e5
time: {end: 3.2e-3}
