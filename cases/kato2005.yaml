# The computation of Kato, Men'shov and Nakamura (2005), with their grids, step and equations.
flow: {reynolds: 150, mach: 0.3, prandtl: 0.72}
bodies:
  - shape: circle
grid:
  # 200 rings that grow from 0.05 to 2.11 end at 111.1, not at the round 100 of the paper's text,
  # and put the absorbing layer where its figure 4 has it: at 75.7.
  o_grid: {cells_around: 180, rings: 200, wall_cell: 0.05, radius: 111.1}
  cartesian: {x: [-200, 400], y: [-200, 200], cells: [80, 70]}
# With these equations the tone never settles: the perturbation's own wake slowly changes it (see
# docs/validation/kato2005.md). So the run ends once the farthest microphone has recorded a period.
time: {step: 0.002, end: 65}
acoustic:
  start: 25
  ramp: 5.5
  equations: full
  grid: flow
  substeps: 1
  reconstruction: weno-loc
  runge_kutta: midpoint
  taper: [22.3, 48.1]
  pml: {form: split, cells: 20, strength: 200, exponent: 2}
microphones:
  - {r: 20, angle: 45}
  - {r: 30, angle: 45}
  - {r: 40, angle: 45}
  - {r: 50, angle: 45}
  - {r: 60, angle: 45}
  - {r: 70, angle: 45}
  - {r: 20, angle: 90}
  - {r: 30, angle: 90}
  - {r: 40, angle: 90}
  - {r: 50, angle: 90}
  - {r: 60, angle: 90}
  - {r: 70, angle: 90}
  - {r: 20, angle: 135}
  - {r: 30, angle: 135}
  - {r: 40, angle: 135}
  - {r: 50, angle: 135}
  - {r: 60, angle: 135}
  - {r: 70, angle: 135}
