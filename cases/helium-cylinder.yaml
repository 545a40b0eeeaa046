# A Mach 1.5 shock in air runs leftward over a cylinder of helium: Wakimura (2025), 6.11.1, on its
# grid. The thesis gives no end time. With `grid.symmetry: axisymmetric`, and y from 0, it is a sphere.
title: Shock on a helium cylinder
solver: compressible
equations: six-equation
phases: [{gamma: 1.67}, {gamma: 1.4}]
grid: {x: [0, 0.32], y: [-0.04, 0.04], cells: [800, 200]}
initial:
  volume_fraction: "(x - 0.28)^2 + y^2 < 0.02^2 ? 1 - 1e-8 : 1e-8"
  density_1: "x < 0.3 ? 0.167 : 0.311"
  density_2: "x < 0.3 ? 1.29 : 2.402"
  velocity_x: "x < 0.3 ? 0 : -230.285"
  pressure: "x < 0.3 ? 101325 : 249091"
boundaries: {bottom: slip, top: slip}
time: {end: 3e-4}
