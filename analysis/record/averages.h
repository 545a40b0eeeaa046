/* The results of a wake that does not repeat, which are averages over many periods. */
#ifndef ANALYSIS_RECORD_AVERAGES_H
#define ANALYSIS_RECORD_AVERAGES_H

#include "analysis/record/recording.h"
#include "analysis/sound/broadband.h"

/* Whether the results are such averages, and not those of the last period. */
bool recording_is_averaged(const Recording *recording);

/* Over which the forces' means and rms values are taken, whatever the wake. */
Interval recording_measured_interval(const Recording *recording);

/* Without a record of several periods, sources->frequency is 0. With `walls`, it has panels. */
Status recording_broadband_sources(const Recording *recording, bool walls,
                                   BroadbandSources *sources, Pool *pool, Error *error);

/* What is asked of a microphone, or of a field probe; and the sound computed there. */
ObserverRequest recording_request(const Recording *recording, int observer);
ComputedSound recording_computed_sound(const Recording *recording, int observer);

/* The answer so far. */
typedef struct {
    double periods; /* over which it is averaged; 0 if there is no answer yet */
    /* The standard error of averaging, in dB: the largest of any microphone's level, or without
     * microphones that of the strongest span-mean lift. */
    double error;
    /* The mean square of the peak at the loudest microphone, for the finite span if there is one;
     * or else that of the lift coefficient. */
    double power;
} RunningAverage;

Status recording_running_average(const Recording *recording, RunningAverage *average, Error *error);

#endif
