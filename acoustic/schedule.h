/* The order in which zones work, and on which thread.
 *
 * A sub-step is a chain of tasks: for each Runge-Kutta stage, one fills the cells round the zone
 * and one advances it; a last one closes the sub-step. A zone waits only for the zones whose cells
 * it touches, so every order that respects those waits gives the same result:
 *
 *   - Neighbours with the same sub-step go through their tasks abreast.
 *   - Other neighbours take whole sub-steps in turn: first the one that is behind, and if they are
 *     level, the one with the longer sub-step. So each finds the other level with it or ahead.
 *
 * Each thread keeps a run of zones, and takes the first task that is ready. So the stages follow
 * one another across the grid while it is in the cache, and the wall's short sub-steps go on beside
 * the far field's long one. */
#ifndef ACOUSTIC_SCHEDULE_H
#define ACOUSTIC_SCHEDULE_H

#include "acoustic/zones.h"

typedef enum { TASK_FILL, TASK_ADVANCE, TASK_CLOSE } ZoneTaskKind;

typedef struct {
    const Zone *zone;
    ZoneTaskKind kind;
    int substep, stage;
} ZoneTask;

typedef struct {
    const Zones *zones;
    int stages;
    struct Neighbour *neighbour;
    int *first_neighbour;          /* of each zone, and one more */
    double *work_before;           /* likewise */
    struct ZoneProgress *progress; /* of each zone */
} Schedule;

/* A zone reads `layers` rows on each side. */
Status schedule_create(Schedule *schedule, const Zones *zones, const Grid *grid, int stages,
                       int layers, Pool *pool, Error *error);

/* The zones that the calling thread keeps. */
Range schedule_my_zones(const Schedule *schedule);

/* For a new step. The threads must wait for one another before this and after it. */
void schedule_rewind(const Schedule *schedule, Range mine);

/* Marks *task as done, unless its zone is NULL, and waits for the next. False if there is none. */
bool schedule_next(const Schedule *schedule, Range mine, ZoneTask *task);

/* How many sub-steps a neighbour with another sub-step has taken when `zone` takes this one. */
static inline int substeps_taken(const Zone *other, const Zone *zone, int substep) {
    const long time = (long)substep * other->substeps;
    return (int)(time / zone->substeps) +
           (other->substeps < zone->substeps || time % zone->substeps > 0);
}

#endif
