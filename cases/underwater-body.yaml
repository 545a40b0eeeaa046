# A hexagon in water at 600 m/s, with a pocket of steam behind it: Wakimura (2025), 7.7.5, on its
# cell size. The thesis only draws the body and the box, so both are inferred: the box has the area
# that its number of cells implies, and the body's proportions are our own choice.
title: A body in water at 600 m/s
solver: compressible
equations: six-equation
phases: [water, steam]
relaxation: p-pT-pTG
grid: {x: [-0.3, 1.2], y: [-0.5, 0.5], triangles: 0.005}
bodies:
  - {shape: polygon, size: 0.25, x: [-5, -2, 2, 5, 2, -2], y: [0, -2, -2, 0, 2, 2]}
initial: {volume_fraction: 0.999, density_1: 1150, density_2: 0.6304, velocity_x: 600, pressure: 1e5}
boundaries: {left: inflow, body_1: slip}
time: {end: 0.01}
