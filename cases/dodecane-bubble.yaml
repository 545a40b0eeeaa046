# A piston at 100 m/s crushes a bubble of vapour in dodecane at 600 K, and the liquid then boils in
# two new places: Wakimura (2025), 6.10.4, on its grid. The piston is a wall that stays in place and
# pushes liquid in. The liquid starts 125 K above its boiling point, so the result is qualitative.
title: Dodecane bubble under a piston
solver: compressible
equations: six-equation
phases: [dodecane, dodecane-vapour]
relaxation: p-pT-pTG
grid: {x: [0, 1], y: [-0.5, 0.5], cells: [200, 200]}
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
