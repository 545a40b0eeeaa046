/* Tells from the forces on the bodies what their wake is doing. */
#ifndef ANALYSIS_SIGNALS_WAKE_H
#define ANALYSIS_SIGNALS_WAKE_H

#include <stdbool.h>

#include "analysis/signals/trace.h"

typedef enum {
    WAKE_DEVELOPING,
    WAKE_STEADY,
    WAKE_PERIODIC,
    WAKE_IRREGULAR /* it does not repeat, but its statistics no longer change */
} WakeKind;

typedef struct {
    WakeKind kind;
    bool ready;       /* near enough to its final shedding for the sound to be switched on */
    double frequency; /* of the strongest lift; 0 while there is none */
    /* Estimates of how far, relatively, the forces and the frequency are from their final values.
     */
    double force_error, frequency_error;
    double time_left; /* a guess at how long it will go on developing */
} Wake;

/* Channels 2b and 2b + 1 of `forces` are the drag and lift of body b. `scale` is the time in
 * which the stream passes the largest body. `wake` comes in as the last verdict, or zeroed. */
Status wake_judge(const Trace *forces, double scale, Wake *wake, Error *error);

/* An irregular wake of this frequency, with the errors of its averages over an interval. */
Wake wake_of_statistics(const Trace *forces, double frequency, Interval interval);

#endif
