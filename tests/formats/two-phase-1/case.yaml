# The case as aeolian 0.1.0 ran it, with its defaults.
format_version: 1
title: "Wet-steam shock tube"
solver: compressible
flow:
  temperature: automatic
  pressure: automatic
gas:
  prandtl: automatic
  gamma: 1.4
grid:
  refine: 1
  o_grid:
    cells_around: automatic
    wall_cell: automatic
    radius: automatic
  cells: [32]
  x: [0, 1]
  error_estimate: false
time:
  step: automatic
  cfl: 0.5
  end: 0.0004
acoustic:
  strouhal: automatic
  points_per_wavelength: automatic
  radius: automatic
scheme:
  form: finite-volume
  reconstruction: muscl-thinc-bvd
  variables: primitive
  flux: hllc
  runge_kutta: ssp-rk3
  curvature_passes: automatic
equations: six-equation
initial:
  volume_fraction: "x < 0.5 ? 2.7399e-4 : 1.3702e-4"
  density_1: "x < 0.5 ? 1034.8 : 1094.0"
  density_2: "x < 0.5 ? 1.1344 : 0.59969"
  pressure: "x < 0.5 ? 2e5 : 1e5"
phases:
- fluid: water
- fluid: steam
relaxation: p-pT-pTG
averaging:
  level_error: 1
output:
  from: 0
report:
  enabled: false
  animation: false
  profiles: false
