/* Whether the spectrum of a signal has a peak that noise would not give. */
#ifndef ANALYSIS_SIGNALS_PEAK_H
#define ANALYSIS_SIGNALS_PEAK_H

#include "analysis/signals/signal.h"
#include "core/pool.h"

/* With fewer periods, there is no spectrum below the peak to compare it with. */
#define PEAK_FEWEST_PERIODS 7.5

typedef struct {
    bool stands_out;
    double power;    /* the mean square above the background, within a fifth of the frequency */
    double centroid; /* of that power */
} Peak;

Status peak_at(Signal signal, double frequency, Peak *peak, Error *error);

/* The highest peak of an averaged spectrum, which is steadier than that of one periodogram; or 0.
 * Peaks far below the `rough` frequency, such as the slow switching of a wake, do not count. */
Status peak_highest(Signal signal, double rough, double *frequency, Error *error);

#endif
