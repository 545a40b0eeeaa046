# The case as aeolian 0.1.0 ran it, with its defaults.
format_version: 1
solver: split
flow:
  reynolds: 500
  mach: 0.3
  temperature: automatic
  pressure: automatic
  span: 20
  prandtl: 0.72
  gamma: 1.4
  dimensions: 3
microphones:
- r: 10
  angle: 90
grid:
  refine: 0.25
  o_grid:
    cells_around: [160]
    wall_cell: [0.011180339887498949]
    radius: [84.77627244726983]
  cartesian:
    x: [-250.5, 250.5]
    y: [-250.5, 250.5]
    growth: 0.08
  span:
    length: 2
    cells: 16
  error_estimate: false
time:
  step: automatic
  cfl: 2
  end: 1
bodies:
- shape: circle
  size: 1
  center: [0, 0]
  angle: 0
  spin: 0
acoustic:
  strouhal: 0.2030112
  points_per_wavelength: 16
  radius: 65.67782138785118
  sound_speed: local
  taper: [16.419455346962796, 65.67782138785118]
  grid: own
  start: 0.3
  equations: gradient
  cells_around: 64
  reconstruction: weno-z
  runge_kutta: ssp-rk3
  cfl: 0.9
  ramp: 7.388754906133258
  pml:
    form: stable
    cells: 12
    strength: 1.3777044356613342
    exponent: 2
turbulence:
  model: vreman
  damping: 0.1
  disturbance: 0.3
  seed: 1
density:
  transport: false
  reconstruction: p4-t2-bvd
averaging:
  level_error: 1
output:
  from: 0
report:
  enabled: false
  animation: false
  profiles: false
