/* The lift and the drag among the columns of a history, under the names that solvers give them. */
#ifndef IO_HISTORIES_FORCE_COLUMNS_H
#define IO_HISTORIES_FORCE_COLUMNS_H

#include "io/histories/history.h"

typedef enum { FORCE_NONE, FORCE_DRAG, FORCE_LIFT } ForceDirection;
typedef enum { PART_WHOLE, PART_PRESSURE, PART_VISCOUS, PART_POROUS } ForcePart;
typedef enum { SCALING_UNKNOWN, SCALING_FORCE, SCALING_COEFFICIENT } ForceScaling;

typedef struct {
    ForceDirection direction; /* the drag is along x, and the lift along y */
    ForcePart part;
    ForceScaling scaling;
    int rank;       /* the lower, the surer */
    char stem[160]; /* what its parts have in common */
    bool by_axis;   /* it is named by its axis alone, as in "py", which may be anything */
} ForceName;

ForceName force_name(Slice text);

/* Adds a column for the sum wherever a force has its pressure and viscous parts, but no total. */
Status force_columns_add_totals(History *history, Error *error);

#endif
