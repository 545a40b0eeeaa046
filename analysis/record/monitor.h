/* The convergence monitor of a run with bodies: it judges from the recording whether the wake and
 * the tone have settled, or for an irregular wake whether its level has been averaged for long
 * enough, and so when the run is done. */
#ifndef ANALYSIS_RECORD_MONITOR_H
#define ANALYSIS_RECORD_MONITOR_H

#include "analysis/record/recording.h"
#include "analysis/sound/segments.h"

/* Call it after each recording_add(). It judges anew every so often. */
Status monitor_update(Recording *recording, Error *error);

/* With an `end`: that time has come. Without: the wake is steady, or wake and sound have settled,
 * or the run has reached its time limit. */
bool monitor_finished(const Recording *recording, double time);

/* `sound_delay` is the time from starting the sound to its being valid at every observer. */
double monitor_expected_end(const Recording *recording, double time, double sound_delay);

typedef enum {
    RUN_WAKE_DEVELOPS,
    RUN_WAKE_STEADY,
    RUN_WAKE_PERIODIC,
    RUN_WAKE_IRREGULAR,
    RUN_SOUND_SPREADS,
    RUN_TONE_SETTLES,
    RUN_TRANSIENT
} RunPhase;

RunPhase monitor_phase(const Recording *recording);

/* The relative error of one microphone's tone. */
double monitor_tone_error(const Recording *recording, int microphone, Segments segments);

/* Of an irregular wake: the standard error of its level in dB, once that can be relied on, and
 * else NAN; and whether that has met its target. */
double monitor_level_error(const Recording *recording);
bool monitor_has_averaged(const Recording *recording);

/* In three dimensions: the time from which the flow's fields should be averaged, or NAN as yet. It
 * moves on if the transient turns out to have been longer. */
double monitor_fields_from(const Recording *recording);

#endif
