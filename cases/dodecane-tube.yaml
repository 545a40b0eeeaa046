# Liquid dodecane at 1000 bar against its vapour, without phase change. The report shows the exact
# solution. With `--set relaxation=p-pT-pTG` an evaporation front follows the rarefaction.
title: Dodecane liquid-vapour shock tube
solver: compressible
equations: six-equation
phases: [dodecane, dodecane-vapour]
grid: {x: [0, 1], cells: [1000]}
initial:
  volume_fraction: "x < 0.75 ? 1 - 1e-8 : 1e-8"
  density_1: 500
  density_2: 2
  pressure: "x < 0.75 ? 1e8 : 1e5"
time: {end: 4.73e-4}
