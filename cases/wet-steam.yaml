# A shock tube of saturated steam that carries 20 % of its mass as water: Wakimura (2025), 6.10.2.
# Part of the water evaporates behind the shock.
title: Wet-steam shock tube
solver: compressible
equations: six-equation
phases: [water, steam]
relaxation: p-pT-pTG
grid: {x: [0, 1], cells: [200]}
initial:
  volume_fraction: "x < 0.5 ? 2.7399e-4 : 1.3702e-4"
  density_1: "x < 0.5 ? 1034.8 : 1094.0"
  density_2: "x < 0.5 ? 1.1344 : 0.59969"
  pressure: "x < 0.5 ? 2e5 : 1e5"
time: {end: 8e-4}
