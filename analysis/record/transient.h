/* Where the start-up of a three-dimensional wake ends.
 *
 * Such a wake first sheds as it would in two dimensions, with far too much lift and drag, and may
 * take a hundred D/U to forget that. So three series are formed for each body, with a value for
 * each period: its mean drag, its sectional rms lift, and the logarithm of the lift's variation
 * along the span. The transient is the longest that any of them shows. */
#ifndef ANALYSIS_RECORD_TRANSIENT_H
#define ANALYSIS_RECORD_TRANSIENT_H

#include "analysis/record/recording.h"

typedef struct {
    double frequency; /* of the shedding's peak; 0 if there is none yet */
    double end;       /* of the transient; the middle of the record if it is not over */
    bool is_over;
    bool is_modulated; /* since then the periods have differed, so the wake is not periodic */
} WakeTransient;

Status transient_find(const Recording *recording, WakeTransient *transient, Error *error);

/* Whether the forces' variation along the span is still growing, however small it is as yet. */
bool transient_span_grows(const Recording *recording);

/* The largest rms variation of a body's lift along the span in the last periods, over the largest
 * rms lift. */
double transient_span_variation(const Recording *recording);

#endif
