# A spherical bubble of air at 1 bar, 1 mm in radius, collapses in water at 100 bar. Rayleigh's time
# for an empty cavity is 0.915 R sqrt(rho / dp) = 9.2 microseconds. A bubble needs six equations,
# since in five the gas of a mixed cell is no easier to compress than the liquid.
title: Collapse of a spherical bubble
solver: compressible
equations: six-equation
phases: [{gamma: 4.4, pi: 6e8}, {gamma: 1.4}]
grid: {x: [0, 0.02], cells: [2000], symmetry: spherical}
initial:
  volume_fraction: "x < 0.001 ? 1e-8 : 1 - 1e-8"
  density_1: 1000
  density_2: 1.2
  pressure: "x < 0.001 ? 1e5 : 1e7 - 9.9e6 * 0.001 / x"
boundaries: {right: inflow}
time: {end: 1.6e-5}
