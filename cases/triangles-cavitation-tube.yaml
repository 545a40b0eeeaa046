# The cavitation tube on triangles that do not line up with it: Wakimura (2025), 7.7.1, on its cell
# size. The flow should stay one-dimensional.
title: Cavitation tube on triangles
solver: compressible
equations: six-equation
phases: [water, steam]
relaxation: p-pT-pTG
grid: {x: [0, 1], y: [0, 0.01], triangles: 0.001}
initial:
  volume_fraction: 0.99
  density_1: 1150
  density_2: 0.63
  velocity_x: "x < 0.5 ? -2 : 2"
  pressure: 1e5
boundaries: {bottom: periodic, top: periodic}
time: {end: 3.2e-3}
output: {line: {from: [0, 0.005], to: [1, 0.005], points: 500}}
