# A real rod: a car's aerial at 30 m/s. `aeolian estimate` answers at once; a run computes its turbulent wake.
flow: {diameter: 3 mm, speed: 30 m/s, fluid: air, span: 0.4 m, dimensions: 3}
bodies:
  - shape: circle
microphones:
  - {r: 1 m, angle: 90}
