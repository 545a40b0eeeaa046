/* The `histories` of sources.json: the sources of an irregular wake's sound, as time histories. */
#ifndef APP_RESULTS_HISTORIES_JSON_H
#define APP_RESULTS_HISTORIES_JSON_H

#include "analysis/sound/load_history.h"
#include "io/text/json.h"

json_t *histories_json(const BroadbandSources *sources);

/* False if they are damaged, or the pool is exhausted. It leaves the Mach number to the caller. */
bool histories_read(const json_t *object, BroadbandSources *sources, Pool *pool);

#endif
