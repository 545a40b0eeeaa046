/* The sound field on an incompressible base flow (u, p, rho): Kato's equations (12) to (15),
 *
 *   d rho'/dt + div f = mass source,    f = (1 + rho + rho') u' + rho' u,                     (12)
 *   p' = c^2 rho',    c^2 = (c_far^2 + gamma p) / (1 + rho),                            (14), (15)
 *
 * with momentum in one of two forms (acoustic/fluxes.h). Finite volumes on an overset grid, with a
 * reconstruction and a Runge-Kutta method from the core, the HLLE flux, and a perfectly matched
 * layer in the outer rings of the last block. */
#ifndef ACOUSTIC_SOUND_H
#define ACOUSTIC_SOUND_H

#include "acoustic/state.h"

/* No perturbation, in a uniform stream. The grid must outlast it, and have one more layer of ghost
 * cells than the reconstruction reaches, and of fringe cells than its radius. */
Status sound_create(Sound *sound, const Grid *grid, const SoundSettings *settings, Pool *pool,
                    Error *error);

/* Call it after putting an initial field in `now`. */
void sound_start(Sound *sound);

/* The rows of block b that the calling thread works on. */
Range sound_my_rows(const Sound *sound, int b);

/* The flow to hold from now on. Collective: it reads the caller's own rows, and does not wait. */
void sound_set_base(const Sound *sound, const BaseFlow *base);

/* Collective, in a region of at most scratch_threads(&sound->scratch) threads. It waits for all of
 * them before and after the zones' work; then the leader alone advances `time`. */
void sound_step(Sound *sound);

/* The cubic stencil for a value at a point, from cell averages. False for a point off the grid. */
bool sound_stencil(const Grid *grid, Point point, Stencil *stencil);

/* p' at that point. */
double sound_pressure_at(const Sound *sound, const Stencil *stencil);

/* p' in every active and fringe cell. */
void sound_pressure(const Sound *sound, const GridField *pressure);

/* The largest |u'|. */
double sound_largest_speed(const Sound *sound);

#endif
