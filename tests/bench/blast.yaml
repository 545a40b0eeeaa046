# A cylindrical blast wave in a periodic box, for timing the Euler equations.
solver: compressible
grid: {x: [-0.5, 0.5], y: [-0.5, 0.5], cells: [400, 400]}
initial: {density: 1, pressure: "x^2 + y^2 < 0.01 ? 10 : 0.1"}
boundaries: {left: periodic, right: periodic, bottom: periodic, top: periodic}
scheme: {reconstruction: weno-z, variables: primitive, flux: hllc}
time: {end: 0.1}
report: {enabled: false}
