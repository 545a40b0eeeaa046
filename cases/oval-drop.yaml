# A quarter of an oval drop, which surface tension sets ringing. Rayleigh's period for a cylinder is
# 2 pi sqrt((rho_1 + rho_2) R^3 / (6 sigma)) = 81.16. With `grid.symmetry: axisymmetric` it is a spheroid.
title: Oval drop
solver: compressible
equations: five-equation
phases: [{gamma: 4.4, pi: 600}, {gamma: 1.4}]
surface_tension: 1
grid: {x: [0, 2], y: [0, 2], cells: [40, 40]}
initial:
  volume_fraction: "1 / (1 + exp((sqrt((x / 1.1)^2 + (y * 1.1)^2) - 1) / 0.036))"
  density_1: 1000
  density_2: 1
  pressure: "1 + 1 / (1 + exp((sqrt((x / 1.1)^2 + (y * 1.1)^2) - 1) / 0.036))"
boundaries: {left: slip, bottom: slip, right: slip, top: slip}
time: {end: 105}
