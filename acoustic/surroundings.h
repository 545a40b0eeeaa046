/* The cells round a zone, at the time of a Runge-Kutta stage: the one place where the sound's
 * ghost cells are filled.
 *
 * Zones of another pace, in this block or another, are at other times. Each has its last two
 * states, and the straight line through them gives its values at any time near by. A wall is a
 * mirror, and beyond the absorbing layer there is silence. */
#ifndef ACOUSTIC_SURROUNDINGS_H
#define ACOUSTIC_SURROUNDINGS_H

#include "acoustic/sound.h"

/* What a fringe cell takes from donors of another pace at the start of its sub-step, and the
 * change in that over the sub-step. */
typedef struct FringeTrend {
    double value[SOUND_VARIABLES], change[SOUND_VARIABLES];
} FringeTrend;

/* Completes what the task's stage reads. */
void surroundings_fill(const Sound *sound, const Task *task);

/* Brings the fringe cells of sound->now to the end of the zone's sub-step. */
void surroundings_close(const Sound *sound, const Zone *zone);

#endif
