/* The cells round a zone, at the time of a Runge-Kutta stage: the one place where the sound's
 * ghost cells are filled.
 *
 * Zones with another sub-step, in this block or another, are at other times. Each has its last two
 * states, and the straight line through them gives its values at any time near by. A wall
 * reflects, and beyond the PML the perturbation is zero. */
#ifndef ACOUSTIC_GHOSTS_H
#define ACOUSTIC_GHOSTS_H

#include "acoustic/state.h"

/* Completes what the task's stage reads. */
void sound_ghosts_fill(const Sound *sound, const ZoneTask *task);

/* Brings the fringe cells of sound->now to the end of the zone's sub-step. */
void sound_fringe_finish(const Sound *sound, const Zone *zone);

#endif
