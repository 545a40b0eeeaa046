/* sources.json: the loads on the bodies of a finished run, from which `aeolian curle` finds the
 * sound anywhere. docs/guide/analogies.md gives the format. */
#ifndef APP_RESULTS_SOURCES_FILE_H
#define APP_RESULTS_SOURCES_FILE_H

#include "app/results/microphone_sound.h"
#include "io/store/folder.h"

#define SOURCES_FILE "sources.json"

Status sources_write(Folder *folder, const Conditions *conditions, const SoundSources *sources,
                     const char *status, Error *error);

/* The microphones of `conditions` are the run's. `settled` tells whether its tone was. */
Status sources_read(const char *path, Conditions *conditions, SoundSources *sources, bool *settled,
                    Pool *pool, Error *error);

#endif
