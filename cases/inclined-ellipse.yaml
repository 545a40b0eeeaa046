# An inclined ellipse at Mach 0.25, where the acoustic analogies miss what the split method finds.
flow: {reynolds: 120, mach: 0.25}
bodies:
  - {shape: ellipse, aspect_ratio: 1.6, angle: 35}
microphones:
  - {ring: 30, points: 12}
