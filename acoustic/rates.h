/* The right-hand side of Kato's (16): the sources less the divergence of the HLLE fluxes. */
#ifndef ACOUSTIC_RATES_H
#define ACOUSTIC_RATES_H

#include "acoustic/state.h"

/* The doubles of scratch that a zone needs. */
ptrdiff_t rates_scratch(const Layout *layout, const Reconstruction *reconstruction);

/* In the calling thread's scratch, from the zone's first cell. */
typedef struct {
    double *of[SOUND_VARIABLES];
} Rates;

/* Those of `state` in a zone, with the sources multiplied by `strength`. It also finds those of the
 * layer's memory, from pml.stage to pml.rate. */
Rates rates_find(const Sound *sound, const GridField state[SOUND_VARIABLES], const Zone *zone,
                 double strength);

#endif
