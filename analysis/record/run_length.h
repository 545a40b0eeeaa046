/* How long a run with bodies may be expected to last, before it has begun. */
#ifndef ANALYSIS_RECORD_RUN_LENGTH_H
#define ANALYSIS_RECORD_RUN_LENGTH_H

#include <stdbool.h>

/* Above this Reynolds number a real wake is three-dimensional: mode A sets in. */
#define WAKE_IS_THREE_DIMENSIONAL 190.0

/* A level's error is itself too uncertain to stop on before this many periods. */
#define FEWEST_AVERAGED_PERIODS 30.0

typedef struct {
    double period;   /* of the shedding expected */
    double reynolds; /* the largest, on a body's height */
    bool three_dimensional;
    bool has_corners;   /* a bluff body with sharp edges */
    bool wakes_collide; /* bodies stand side by side, with a gap under 1.5 times their height */
    double level_error; /* the target, in dB */
    double not_before;
    double sound_delay; /* from starting the sound to its being valid; 0 without sound */
} WakeOutlook;

typedef struct {
    double sound_start, end;
} RunLength;

bool run_expects_irregular_wake(const WakeOutlook *outlook);
RunLength run_expected_length(const WakeOutlook *outlook);

/* The periods of averaging that a typical irregular wake needs for a standard error in dB. */
double run_periods_to_average(double level_error);

/* A three-dimensional run starts its sound after this many periods, while the transient goes on. */
#define PERIODS_BEFORE_SOUND 6.0
/* In two dimensions, a wake is known to be irregular after about this many. */
#define PERIODS_TO_KNOW_IRREGULAR 80.0

#endif
