/* The results of a simulation that is to go on. */
#ifndef APP_RUN_INTERIM_H
#define APP_RUN_INTERIM_H

#include "app/run/simulation.h"

typedef struct {
    json_t *summary;
    Table *tables; /* those that `conclude` added */
    Pool pool;
} Interim;

/* Concludes, and then takes back all that this did to the solver: the memory, the warnings, the
 * tables and any change to the kept numbers. The state must be gathered. Release the interim
 * whether or not it fails. */
Status interim_conclude(Interim *self, Simulation *simulation, Error *error);

void interim_release(Interim *self);

#endif
