/* Checkpoints: a solver's kept state, with what tells its case from another. A developed flow is
 * a checkpoint of the flow's part alone, which carries its tables with it. */
#ifndef APP_RUN_CHECKPOINT_H
#define APP_RUN_CHECKPOINT_H

#include "app/run/simulation.h"

enum { CHECKPOINT_FORMAT_VERSION = 1 };

/* The state must be gathered, and the tables flushed. */
Status checkpoint_write(Simulation *simulation, Folder *folder, Error *error);

/* Refuses a damaged checkpoint, a newer format, another case, and tables that have changed. It
 * changes no file, and leaves `restored` to the caller. */
Status checkpoint_read(Simulation *simulation, const char *folder, Error *error);

/* The source, with what the checkpoint in `folder` tells of its automatic values. If there is no
 * sound checkpoint it is unchanged, and checkpoint_read will say why. Collective. */
CaseSource checkpoint_resumed_source(CaseSource source, const char *folder, Ranks ranks,
                                     Pool *pool);

/* Leaves the flow of the run in `folder` among the `flows`, unless one like it is there. */
Status checkpoint_share_flow(Simulation *simulation, const Folder *folder, const char *flows,
                             Error *error);

/* Takes a flow that fits, if there is one, and starts its tables in `folder`. */
Status checkpoint_take_flow(Simulation *simulation, Folder *folder, const char *flows, bool *taken,
                            Error *error);

#endif
