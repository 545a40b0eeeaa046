# A real rod: a car's aerial at 30 m/s. `aeolian estimate` answers at once; a run computes its turbulent wake.
flow: {diameter: 0.003, speed: 30, fluid: air, span: 0.4, dimensions: 3}
bodies:
  - shape: circle
microphones:
  - {r: 1, angle: 90}
