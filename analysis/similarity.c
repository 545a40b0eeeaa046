#include "analysis/similarity.h"

#include "core/maths.h"

FlowSimilarity similarity_of(const Fluid *fluid, double diameter, double speed) {
    return (FlowSimilarity){.reynolds = fluid->density * speed * diameter / fluid->viscosity,
                            .mach = speed / fluid->sound_speed,
                            .units = {.si = true,
                                      .length = diameter,
                                      .time = diameter / speed,
                                      .pressure = fluid->density * speed * speed}};
}

double standard_gas_pascals(double gamma, double mach) {
    return gamma * STANDARD_PRESSURE * square(mach);
}
