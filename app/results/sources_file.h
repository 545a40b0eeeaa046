/* sources.json: the loads on the bodies of a finished run, from which `aeolian curle` finds the
 * sound anywhere. docs/guide/analogies.md gives the format. */
#ifndef APP_RESULTS_SOURCES_FILE_H
#define APP_RESULTS_SOURCES_FILE_H

#include "analysis/sound/analogy.h"
#include "app/setups/conditions.h"
#include "io/store/folder.h"

#define SOURCES_FILE "sources.json"

Status sources_write(Folder *folder, const Conditions *conditions, const Sources *sources,
                     const char *status, Error *error);

/* The microphones of `conditions` are the run's. `settled` tells whether its tone was. */
Status sources_read(const char *path, Conditions *conditions, Sources *sources, bool *settled,
                    Pool *pool, Error *error);

#endif
