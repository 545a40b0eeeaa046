/* The results that follow from a recording: force coefficients, the sources for the acoustic
 * analogies, and the tone at each observer. */
#ifndef ANALYSIS_RECORD_TONE_MEASURES_H
#define ANALYSIS_RECORD_TONE_MEASURES_H

#include "analysis/record/recording.h"
#include "analysis/sound/segments.h"

/* Whether the results are averages over many periods, and not those of the last one. */
bool recording_is_averaged(const Recording *recording);

/* Over which the forces' means and rms values are taken. */
Interval recording_measured_interval(const Recording *recording);

/* Without a tone, sources->frequency is 0. */
Status recording_sources(const Recording *recording, Sources *sources, Pool *pool, Error *error);

/* The fundamental of the first body's lift, which is cabs(L) cos(wt - carg(L)) near the end. */
double complex recording_reference_lift(const Recording *recording);

typedef struct {
    double frequency; /* NAN without a tone */
    Moments drag, lift;
    double complex lift_tone; /* its phase is the lag behind the first body's lift */
} ForceStatistics;

Status recording_force_statistics(const Recording *recording, int body, ForceStatistics *forces,
                                  Error *error);

/* False if there is no tone, or the sound has not been on for long enough to measure it. */
bool recording_tone(const Recording *recording, int observer, Tone *tone);

/* Of a microphone that has a tone: its rms pressure, and how far its level may yet change. */
double recording_rms_pressure(const Recording *recording, int microphone);
double recording_level_error(const Recording *recording, int microphone);

#endif
