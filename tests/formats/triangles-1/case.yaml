# The case as aeolian 0.1.0 ran it, with its defaults.
format_version: 1
title: "A shock tube round a hole"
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
  triangles: 0.12
  outline:
  - from: [0, 0]
    side: "wall"
  - from: [1, 0]
    side: "open end"
  - from: [1, 0.4]
    side: "wall"
  - from: [0, 0.4]
    side: "wall"
  error_estimate: false
time:
  step: 0.00390625
  cfl: 0.5
  end: 0.0625
bodies:
- shape: rectangle
  size: 0.12
  center: [0.7, 0.2]
  angle: 0
  aspect_ratio: 1
  corner_radius: 0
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
  volume_fraction: "x < 0.4 ? 0.999 : 0.001"
  density_1: 1
  density_2: 1
  pressure: "x < 0.4 ? 3 : 1"
boundaries:
  wall:
  - type: slip
  open end:
  - type: outflow
phases:
- gamma: 1.67
- gamma: 1.4
relaxation: p
averaging:
  level_error: 1
output:
  from: 0
report:
  enabled: false
  animation: false
  profiles: false
