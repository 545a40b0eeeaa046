/* The shapes that a body can have.
 *
 * Each is drawn with its length along x, scaled so that this length is `size`, turned clockwise
 * (nose up) by `angle` about its centre, and moved to `center`. The centre of an aerofoil is the
 * middle of its chord; that of any other shape, the middle of its box before it is turned. */
#ifndef GRIDS_SHAPES_SHAPES_H
#define GRIDS_SHAPES_SHAPES_H

#include "grids/shapes/body.h"
#include "grids/shapes/polygon.h"

typedef struct {
    Point center;
    double size;
    double angle;      /* of attack, in degrees */
    bool outline_only; /* it gets no O-grid, so it needs no map, and may have any recess */
} Placement;

/* NACA 2412 is {0.02, 0.4, 0.12}. */
typedef struct {
    double camber, camber_position, thickness;
    bool blunt; /* keep the trailing edge of the original formula, 2.1 % of the thickness */
} NacaSection;

/* Sets camber and thickness from a four-digit designation: "2412", or "NACA 2412". */
Status naca_section_named(NacaSection *section, const char *text, Error *error);

/* A structured grid as a file has it, in any orientation: nodes, not cells, with i fastest. */
typedef struct {
    int ni, nj;
    Point *node;
} NodeGrid;

/* `aspect_ratio` is length over height; `corner_radius` is a fraction of the length. */
Status body_ellipse(Body *body, Placement place, double aspect_ratio, Pool *pool, Error *error);
Status body_rectangle(Body *body, Placement place, double aspect_ratio, double corner_radius,
                      Pool *pool, Error *error);
Status body_naca(Body *body, Placement place, NacaSection section, Pool *pool, Error *error);

/* See curve_through for the points and `corner_angle`. Errors give places in the points' units. */
Status body_outline(Body *body, Placement place, Polygon points, double corner_angle, Pool *pool,
                    Error *error);

/* The body inside an O-grid, which it keeps. Refuses other topologies by name, and folded cells. */
Status body_in_grid(Body *body, Placement place, NodeGrid grid, Pool *pool, Error *error);

#endif
