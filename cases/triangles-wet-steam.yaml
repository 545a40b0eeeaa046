# The wet-steam shock tube on triangles: Wakimura (2025), 7.7.2, on its cell size.
title: Wet-steam shock tube on triangles
solver: compressible
equations: six-equation
phases: [water, steam]
relaxation: p-pT-pTG
grid: {x: [0, 1], y: [0, 0.01], triangles: 0.001}
initial:
  volume_fraction: "x < 0.5 ? 2.7399e-4 : 1.3702e-4"
  density_1: "x < 0.5 ? 1034.8 : 1094.0"
  density_2: "x < 0.5 ? 1.1344 : 0.59969"
  pressure: "x < 0.5 ? 2e5 : 1e5"
boundaries: {bottom: periodic, top: periodic}
time: {end: 8e-4}
output: {line: {from: [0, 0.005], to: [1, 0.005], points: 500}}
