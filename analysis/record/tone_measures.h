/* The results that follow from a recording: force coefficients, the sources for the acoustic
 * analogies, and the tone at each observer. */
#ifndef ANALYSIS_RECORD_TONE_MEASURES_H
#define ANALYSIS_RECORD_TONE_MEASURES_H

#include "analysis/record/averages.h"
#include "analysis/sound/segments.h"

/* Without a tone, sources->frequency is 0. */
Status recording_sources(const Recording *recording, Sources *sources, Pool *pool, Error *error);

/* The fundamental of the first body's lift, which is cabs(L) cos(wt - carg(L)) near the end. */
double complex recording_reference_lift(const Recording *recording);

typedef struct {
    double frequency;   /* NAN without a tone */
    Moments drag, lift; /* of the span's mean */
    double section_drag_rms, section_lift_rms;
    /* Of the lift, one-sided. NAN in two dimensions, or if the span is too short to tell. */
    double correlation_length;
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
