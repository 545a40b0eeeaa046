/* A body: its outline where it stands, and the conformal map from which its O-grids are drawn. */
#ifndef GRIDS_SHAPES_BODY_H
#define GRIDS_SHAPES_BODY_H

#include <complex.h>

#include "core/maths.h"
#include "core/pool.h"

typedef struct ConformalMap ConformalMap;

typedef struct {
    Point center;
    double size;    /* diameter, chord or width */
    double spin;    /* a circle's surface speed over U, anticlockwise */
    int corners;    /* how many sharp convex corners it has */
    int points;     /* of the outline: anticlockwise, the first not repeated */
    Point *outline; /* fine enough to tell what is inside, and how far the next body is */
    const ConformalMap *map;
    int grid_ni, grid_nj; /* cells of the user's own O-grid, or 0 */
    Point *grid_nodes;    /* (grid_ni + 1) x (grid_nj + 1), i fastest, ordered as in block.h */
} Body;

/* Maps |zeta| >= 1 conformally onto the fluid round the body. zeta = 1 goes to the rear of the
 * body's own axis if it is symmetric about that, so that its grids are too; else to its sharpest
 * corner, such as a trailing edge; else to about its rearmost point. */
double complex body_map(const Body *body, double complex zeta);

/* Far away, |body_map(zeta) - body_far_center()| tends to body_far_radius() |zeta|. */
double body_far_radius(const Body *body);
Point body_far_center(const Body *body);

bool body_contains(const Body *body, Point point);

/* From the outline; negative inside. */
double body_distance(const Body *body, Point point);

/* The least distance between two outlines, and the middle of that gap. 0 if they touch, cross,
 * or one holds the other. */
double body_gap(const Body *a, const Body *b, Point *where);

/* Refuses bodies that touch. The message gives the place in lengths multiplied by `unit`. */
Status bodies_check_apart(const Body *bodies, int count, double unit, Error *error);

/* The corners of a body with a conformal map, convex or not. */
int body_corner_count(const Body *body);
Point body_corner(const Body *body, int corner);

/* A multiple of 8, from `wanted` to a quarter more, that puts nodes nearest to the corners. */
int body_points_round(const Body *body, int wanted);

/* How far the wall of a grid with this many points round deviates from the outline, and where. */
double body_wall_error(const Body *body, int points, Point *where);

enum { BODY_TYPICAL_POINTS = 192 };

/* Whether that error matters with about BODY_TYPICAL_POINTS, as it does in a deep recess, which a
 * conformal map leaves coarse. Never for a body that brings its own grid. */
bool body_has_unresolved_recess(const Body *body, double *miss, Point *where);

/* The other shapes are in shapes.h. */
Status body_circle(Body *body, Point center, double diameter, Pool *pool, Error *error);

#endif
