/* The keys that several solvers read. Each has one meaning under all of them. */
#ifndef APP_SETUPS_SHARED_KEYS_H
#define APP_SETUPS_SHARED_KEYS_H

#include "io/case/key.h"

extern const Key common_keys[];    /* gamma, the factor on cell counts, and the time step */
extern const Key transport_keys[]; /* of a viscous fluid */
extern const Key body_grid_keys[]; /* of the grid round a body, and out to its far field */

#endif
