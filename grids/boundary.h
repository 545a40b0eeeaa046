/* The kinds of boundary condition, for every grid and every solver. */
#ifndef GRIDS_BOUNDARY_H
#define GRIDS_BOUNDARY_H

typedef enum {
    BOUNDARY_OVERSET, /* the values come from another block */
    BOUNDARY_NO_SLIP,
    BOUNDARY_SLIP,
    BOUNDARY_INFLOW, /* a given state outside; in a gas, waves still leave through it */
    BOUNDARY_OUTFLOW /* zero gradient */
} BoundaryKind;

#endif
