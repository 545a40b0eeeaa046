#include "analysis/resolution_error.h"

#include "analysis/convergence.h"
#include "core/maths.h"

static const double NULL_AMPLITUDE = 0.1; /* of the loudest microphone's */

ToneError tone_error_including(ToneError so_far, ToneAtPoint tone, ToneAtPoint reference) {
    const double level = 20 * log10(tone.amplitude / reference.amplitude);
    const double lag = remainder(tone.phase - reference.phase, 360);
    return (ToneError){.level = larger(so_far.level, isnan(level) ? INFINITY : fabs(level)),
                       .phase = larger(so_far.phase, isnan(lag) ? INFINITY : fabs(lag))};
}

bool tone_is_in_null(double amplitude, double loudest) {
    return !(amplitude > NULL_AMPLITUDE * loudest);
}

double tone_resolution_needed(const double *resolution, const ToneError *errors, int count,
                              ToneError wanted) {
    int first = count; /* from which every run is within both limits */
    while (first > 0 && errors[first - 1].level <= wanted.level &&
           errors[first - 1].phase <= wanted.phase)
        first--;
    if (first == count || first == 0)
        return first == count ? NAN : resolution[0];
    const ToneError *pair = errors + first - 1;
    const double level[] = {pair[0].level, pair[1].level}, phase[] = {pair[0].phase, pair[1].phase};
    return larger(resolution_needed(resolution + first - 1, level, 2, wanted.level),
                  resolution_needed(resolution + first - 1, phase, 2, wanted.phase));
}
