# A piston at 100 m/s crushes a bubble of vapour in dodecane at 600 K: Wakimura (2025), 7.7.3, on its
# cell size. The liquid starts 125 K above its boiling point, so the result is qualitative.
title: Dodecane bubble on triangles
solver: compressible
equations: six-equation
phases: [dodecane, dodecane-vapour]
relaxation: p-pT-pTG
grid: {x: [0, 1], y: [-0.5, 0.5], triangles: 0.005}
initial:
  volume_fraction: "(x - 0.5)^2 + y^2 > 0.04 ? 1 - 1e-6 : 1e-6"
  density_1: 458.338
  density_2: 3.408
  pressure: 1e5
boundaries:
  left: {type: slip, velocity_x: 100}
  right: slip
  bottom: slip
  top: slip
time: {end: 1.4e-3}
