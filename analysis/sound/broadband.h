/* The sound of an irregular wake at one observer.
 *
 * Each analogy is the forces' history passed through its Green's function, at every frequency. It
 * is taken over the very time in which the computed sound was emitted, so that the two differ by
 * their physics and not by their samples. */
#ifndef ANALYSIS_SOUND_BROADBAND_H
#define ANALYSIS_SOUND_BROADBAND_H

#include "analysis/sound/load_history.h"
#include "analysis/sound/observer.h"

/* The computed sound. Only the part that was emitted within the sources' interval is used. */
typedef struct {
    Signal pressure; /* may be empty */
    double valid_from;
} ComputedSound;

/* If the computed sound is too short for a spectrum, it gives the analogies alone. Call
 * wall_integral_prepare() first. */
Status broadband_sound(const BroadbandSources *sources, const ObserverRequest *request,
                       ComputedSound computed, ObserverSound *sound, Pool *pool, Error *error);

/* The same for the fundamental's band and its errors alone, at far less cost. */
Status broadband_peak_sound(const BroadbandSources *sources, const ObserverRequest *request,
                            ComputedSound computed, ObserverSound *sound, Pool *pool, Error *error);

/* The lift that fluctuates most. */
int broadband_strongest_body(const BroadbandSources *sources);

typedef struct {
    double complex amplitude; /* with the power of the peak, and its lag behind the first body */
    double level_error;       /* the standard error of that power, in dB */
} LiftPeak;

Status broadband_lift(const BroadbandSources *sources, int body, LiftPeak *peak, Pool *pool,
                      Error *error);

#endif
