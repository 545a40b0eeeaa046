/* From the two-dimensional sound of the span's mean forces to that of a body of real length, at
 * each frequency, as Seo and Moon (2007) do. The power of a section's force is that of the mean
 * over the mean coherence, and line_source.h integrates it along the body. */
#ifndef ANALYSIS_SOUND_REAL_LENGTH_H
#define ANALYSIS_SOUND_REAL_LENGTH_H

#include "analysis/sound/load_history.h"
#include "analysis/sound/observer.h"

/* The ratio of the two spectra, against frequency up to `highest`. `forces` has the transforms of
 * each body's drag and lift, which weigh their shares. */
Status real_length_gain(const BroadbandSources *sources, const ObserverRequest *request,
                        const Transform *forces, double highest, Signal *gain, Pool *pool,
                        Error *error);

typedef struct {
    double correlation_length; /* at the peak: given, measured or extrapolated; infinite in 2D */
    double error;              /* in dB, for not knowing it */
    double sensitivity;        /* d ln(gain) / d ln(mean coherence) */
} SpanDependence;

SpanDependence real_length_dependence(const BroadbandSources *sources,
                                      const ObserverRequest *request);

#endif
