/* What the size of the bodies adds to the sound of their whole forces, for an irregular wake: the
 * Ffowcs Williams-Hawkings integral over the walls, as a ratio to the compact dipoles.
 *
 * Wall forces are kept for fewer periods than whole forces. The ratio, taken over those periods,
 * is all but free of the scatter that either level has on its own. */
#ifndef ANALYSIS_SOUND_WALL_INTEGRAL_H
#define ANALYSIS_SOUND_WALL_INTEGRAL_H

#include "analysis/sound/load_history.h"
#include "analysis/sound/observer.h"

/* Wall forces are sampled finely enough up to this many times the peak's frequency. Above it the
 * ratio is held at its last value. */
#define WALL_HIGHEST_HARMONIC 5.0

/* Transforms the panels' histories, or drops them if they are too short. */
Status wall_integral_prepare(BroadbandSources *sources, Pool *pool, Error *error);

/* Fills in the sound's FW-H measure from its exact dipole. */
Status wall_integral_add(const BroadbandSources *sources, const ObserverRequest *request,
                         ObserverSound *sound, Pool *pool, Error *error);

#endif
