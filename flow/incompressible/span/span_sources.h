/* The sources of sound of a three-dimensional flow, as means along the span. The acoustic equations
 * are linear, so these drive the span's mean sound, which is all that radiates from a periodic span
 * shorter than a wavelength (Seo and Moon 2007). With q = 0 in Kato's (9),
 *
 *   rho = M^2 p,    mass source = -M^2 (dp/dt + mean of u . grad p).
 *
 * They are centred between two samples of the flow. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_SOURCES_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_SOURCES_H

#include "flow/incompressible/span/span_means.h"

typedef struct {
    double mach;
    bool has_momentum_sources;

    /* The state: the last sample, and the time of its pressure. */
    SpanMeans last;
    double last_time;

    GridField velocity[2], pressure, density, mass_source, momentum_source[2];
} SpanSources;

SpanSources span_sources_new(const Grid *grid, double mach, bool momentum_sources, Pool *pool);

/* From the last sample and this one, whose pressure is that of `time`. It becomes the last. */
void span_sources_find(SpanSources *sources, const SpanFlow *flow, const SpanMeans *now,
                       double time);

#endif
