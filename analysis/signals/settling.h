/* How far a quantity still is from its final value. */
#ifndef ANALYSIS_SIGNALS_SETTLING_H
#define ANALYSIS_SIGNALS_SETTLING_H

#include "core/maths.h"

/* What has settled once stays so until its error is this many times the tolerance. */
#define SETTLING_HYSTERESIS 3.0

/* From three values at even times, the latest first, supposing that each change is a fixed part
 * of the one before. That part is taken as at least a half, so that one lucky step, or the top of
 * an overshoot, does not pass for the end; and as at most 0.8, so that jitter is not magnified
 * without bound. So space the values by a good part of the time that the quantity takes to settle.
 */
static inline double settling_error(double latest, double before, double earliest) {
    const double last = latest - before, previous = before - earliest;
    if (last * previous <= 0)
        return larger(fabs(last), 0.5 * fabs(previous));
    const double ratio = clamp(last / previous, 0.5, 0.8);
    return larger(fabs(last), 0.5 * fabs(previous)) * ratio / (1 - ratio);
}

#endif
