# The case as aeolian 0.1.0 ran it, with its defaults.
format_version: 1
solver: incompressible
flow:
  reynolds: 100
  prandtl: 0.72
  temperature: automatic
  pressure: automatic
bodies:
- shape: circle
  size: 1
  center: [0, 0]
  angle: 0
  spin: 0
- shape: circle
  size: 1
  center: [4, 0]
  angle: 0
  spin: 0
grid:
  o_grid:
    cells_around: [160, 160]
    wall_cell: [0.015, 0.015]
    radius: [1.9362637236847076, 1.9362637236847076]
  cartesian:
    x: [-12, 16]
    y: [-12, 12]
  refine: 0.3
time:
  step: 0.085
  end: 1
density:
  transport: true
  reconstruction: p4-t2-bvd
acoustic:
  sound_speed: local
  strouhal: automatic
  taper: automatic
  grid: own
  equations: gradient
  points_per_wavelength: 16
  cells_around: automatic
  radius: automatic
  reconstruction: weno-z
  runge_kutta: ssp-rk3
  cfl: 0.9
  ramp: automatic
  pml:
    form: stable
    cells: 12
    strength: automatic
    exponent: 2
output:
  from: 0
report:
  enabled: false
  animation: false
  profiles: false
