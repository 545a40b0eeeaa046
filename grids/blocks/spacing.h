/* Nodes along a line, from a rule for the size of the cells. */
#ifndef GRIDS_BLOCKS_SPACING_H
#define GRIDS_BLOCKS_SPACING_H

#include "core/pool.h"

/* Asks for cells of `size` between `from` and `to`, larger by `growth` times the distance beyond:
 * each cell is then 1 + growth times the one before. */
typedef struct {
    double from, to, size, growth;
    double steeper_before; /* more growth below `from` */
} SpacingZone;

enum { SPACING_ZONES = 64 };

/* The smallest size that any zone asks for holds. Outside [near_from, near_to], it grows by a
 * further far_growth. */
typedef struct {
    SpacingZone zone[SPACING_ZONES];
    int zones;
    double near_from, near_to, far_growth;
} Spacing;

typedef struct {
    int cells;
    double *node; /* cells + 1, rising */
} Division;

void spacing_add(Spacing *spacing, SpacingZone zone);
double spacing_size(const Spacing *spacing, double x);

/* How many cells the rule puts between two points; not a whole number. */
double spacing_count(const Spacing *spacing, double from, double to);

/* Divides [from, to] into `cells` cells in the rule's proportions, and adds `extra` more beyond
 * `to` that go on growing as the last ones did. */
Status division_spaced(Division *line, const Spacing *spacing, double from, double to, int cells,
                       int extra, Pool *pool, Error *error);

Status division_uniform(Division *line, double from, double to, int cells, Pool *pool,
                        Error *error);

/* The growth of a geometric series of `cells` cells that starts with `first` and fills `length`. */
double geometric_growth(double first, double length, int cells);

#endif
