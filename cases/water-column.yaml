# A Mach 3 shock meets a column of water with surface tension: Wakimura (2025), 6.9.1, on its grid.
# The units are the column's radius, and the still air's density and pressure. The interface starts
# as a smooth step, 0.72 cells wide, and the water holds Laplace's pressure.
title: Shock on a water column
solver: compressible
equations: five-equation
phases: [{gamma: 4.4, pi: 6000}, {gamma: 1.4}]
surface_tension: 1
grid: {x: [-5, 10], y: [-5, 5], cells: [480, 320]}
initial:
  volume_fraction: "x < -2/1.75 ? 1e-8 : 1e-8 + (1 - 2e-8) / (1 + exp((sqrt(x^2 + y^2) - 1) / 0.0225))"
  density_1: 1000
  density_2: "x < -2/1.75 ? 3.857 : 1"
  velocity_x: "x < -2/1.75 ? 2.629 : 0"
  pressure: "x < -2/1.75 ? 10.333 : 1 + 1 / (1 + exp((sqrt(x^2 + y^2) - 1) / 0.0225))"
time: {end: 12}
