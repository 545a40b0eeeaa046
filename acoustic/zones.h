/* Zones: bands of rows, each of which steps as seldom as its own smallest cell allows. The
 * cells at a wall are hundreds of times smaller than those far away, and would otherwise set the
 * step for all. */
#ifndef ACOUSTIC_ZONES_H
#define ACOUSTIC_ZONES_H

#include "acoustic/pml.h"
#include "core/threads.h"

/* Small enough for the cache, and at least as thick as the ghost layers. */
typedef struct {
    int block;
    Range rows;
    Range receivers; /* its part of the grid's list */
    int substeps;    /* in one step */
} Zone;

typedef struct {
    int count;
    Zone *zone; /* in order of block, then of row */
    int *of_row[MOST_BLOCKS];
} Zones;

/* What limits a step. */
typedef struct {
    const Medium *medium;
    const PmlSettings *pml;
    double cfl;
} StepLimit;

/* The longest stable step for row j of block b. */
double zones_row_step(const Grid *grid, int b, int j, const StepLimit *limit);

int zones_most_rows(const Layout *layout);

/* With `substeps` above 0, every zone takes that many. */
Status zones_create(Zones *zones, const Grid *grid, const StepLimit *limit, double step,
                    int substeps, Pool *pool, Error *error);

/* The rows of block b that a run of zones covers. */
Range zones_rows(const Zones *zones, Range run, int b);

/* Cells times sub-steps, in one step. */
double zones_work(const Zones *zones, const Grid *grid);

#endif
