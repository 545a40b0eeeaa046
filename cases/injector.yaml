# Dodecane at 1000 bar and 640 K is injected into its vapour: Wakimura (2025), 7.7.4, on its cell
# size. The thesis only draws the nozzle, so this outline is inferred from the lengths, the angles
# and the number of cells that it states. The tank starts exactly on the threshold of phase change,
# so the result is qualitative. The thesis also runs it with `relaxation: p`, to 1.4 ms.
title: High-pressure fuel injector
solver: compressible
equations: six-equation
phases: [dodecane, dodecane-vapour]
relaxation: p-pT-pTG
grid:
  triangles: 0.25 mm
  outline:
    - {from: [0, 0], side: wall}
    - {from: [6.6 mm, 0], side: wall}
    - {from: [20.6 mm, 14 mm], side: wall}
    - {from: [100 mm, 0], side: outlet}
    - {from: [100 mm, 40 mm], side: wall}
    - {from: [20.6 mm, 26 mm], side: wall}
    - {from: [6.6 mm, 40 mm], side: wall}
    - {from: [0, 40 mm], side: tank}
initial:
  volume_fraction: "x < 0.006 ? 1 - 1e-4 : 1e-4"
  density_1: "x < 0.006 ? 536.99 : 916.68"
  density_2: "x < 0.006 ? 3194.6 : 6.8151"
  pressure: "x < 0.006 ? 1e8 : 1e5"
boundaries: {tank: inflow, wall: slip, outlet: outflow}
time: {end: 8e-4, cfl: 0.2}
