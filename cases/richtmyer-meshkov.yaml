# Water with a curved surface strikes a wall at 200 m/s: Wakimura (2025), 6.10.3, on its grid. A jet
# leaves the surface, and the water cavitates at the wall. The box is centred on y = 0, so that the
# result is exactly symmetric on any grid. The initial state is far from equilibrium, so with
# `relaxation: p-pT-pTG` the result is only qualitative.
title: Cavitating Richtmyer-Meshkov instability
solver: compressible
equations: six-equation
phases: [water, steam]
relaxation: p
grid: {x: [0, 3], y: [-0.5, 0.5], cells: [300, 100]}
initial:
  volume_fraction: "x < 1.2 && (x - 1.2)^2 + y^2 > 0.36 ? 1 - 1e-6 : 1e-6"
  density_1: 1000
  density_2: 100
  velocity_x: -200
  pressure: 1e5
boundaries: {left: slip, right: outflow, bottom: slip, top: slip}
time: {end: 0.01}
