/* How the bodies stand, as far as their grids care, and the parts that the flow's grid and the
 * sound's have in common. */
#ifndef GRIDS_OVERSET_ARRANGEMENT_H
#define GRIDS_OVERSET_ARRANGEMENT_H

#include "grids/blocks/o_grid.h"
#include "grids/overset/overset.h"

typedef struct {
    const Body *body;
    int count;
    Point center;
    double radius;              /* of a circle about the centre that holds them all */
    int smallest;               /* which body that is */
    double gap[MOST_BODIES];    /* to the nearest other; infinite if there is none */
    double height[MOST_BODIES]; /* across the stream */
} Arrangement;

Arrangement arrangement_of(const Body *bodies, int count);

/* The ring out to which a body's O-grid owns the fluid when it is overset on a finer block. */
double arrangement_near_radius(const Arrangement *arrangement, int body);

/* Keeps a body's rings thin enough for two O-grids to overlap in the gap beside it. */
void arrangement_resolve_gap(const Arrangement *arrangement, int body, int layers, double fineness,
                             Spacing *rings);

/* The box round the part of an O-grid that it can own, and the size of its cells at that edge. */
typedef struct {
    Point low, high;
    double cell;
} BoundingBox;

BoundingBox owned_extent(const OGrid *spec, const Body *body, int layers);

/* The whole number of cells that a rule asks for; refused if a block with `across` cells the other
 * way would be too large. */
Status count_cells(const Spacing *spacing, double from, double to, int across, int *cells,
                   Error *error);

/* A grid whose blocks do not yet overlap well enough is drawn again, this much finer each time. */
enum { GRID_ATTEMPTS = 5 };
#define GRID_ATTEMPT_FACTOR 1.25

#endif
