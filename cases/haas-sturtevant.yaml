# Haas and Sturtevant's experiment: a Mach 1.22 shock on a cylinder of helium, 50 mm across, in a
# channel 89 mm wide. This is its upper half. The helium holds 28 % of air by mass, which gives it
# gamma = 1.645 and R = 1576 J/(kg K). The shock reaches it after 5 microseconds.
title: Haas and Sturtevant's helium cylinder
solver: compressible
equations: five-equation
phases: [{gamma: 1.645}, {gamma: 1.4}]
grid: {x: [-0.06, 0.14], y: [0, 0.0445], cells: [270, 60]}
initial:
  volume_fraction: "x^2 + y^2 < 0.025^2 ? 1 - 1e-8 : 1e-8"
  density_1: 0.2193
  density_2: "x < -0.0271 ? 1.6573 : 1.2041"
  velocity_x: "x < -0.0271 ? 114.51 : 0"
  pressure: "x < -0.0271 ? 159060 : 101325"
boundaries: {bottom: slip, top: slip}
time: {end: 2.5e-4}
