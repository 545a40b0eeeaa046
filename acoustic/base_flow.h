/* The flow that carries the sound and makes it. */
#ifndef ACOUSTIC_BASE_FLOW_H
#define ACOUSTIC_BASE_FLOW_H

#include "grids/overset/overset.h"

/* What the sound is handed, on its own grid, as far out as the taper reaches. A field that is not
 * there (on[0] is NULL) is that of the uniform stream. */
typedef struct {
    GridField velocity[2];
    GridField pressure, density;  /* less those of the stream */
    GridField mass_source;        /* the right-hand side of (12) */
    GridField momentum_source[2]; /* that of (13) */
} BaseFlow;

typedef struct {
    double stream;      /* its speed, along x */
    double sound_speed; /* in the stream */
    double gamma;
    bool uniform_sound_speed; /* the simplification of (15) */
} Medium;

/* Kato's (23): the sources fade out between two radii. */
typedef struct {
    Point center;
    double inner, outer;
} Taper;

double taper_factor(const Taper *taper, Point point);

/* The base flow as the kernels read it. */
typedef struct {
    GridField velocity[2];
    GridField density;     /* 1 + rho */
    GridField sound_speed; /* c */
    GridField stiffness;   /* c^2 / (1 + rho) */
    GridField source[3];   /* tapered */
    GridField taper;
    GridField presence;    /* of the flow: it gives way to the stream as the taper ends */
    int rows[MOST_BLOCKS]; /* beyond which the taper has ended */
} Background;

Status background_create(Background *background, const Grid *grid, const Medium *medium,
                         const Taper *taper, Pool *pool, Error *error);

/* In some rows of block b. */
void background_update(const Background *background, const Grid *grid, int b, Range rows,
                       const Medium *medium, const BaseFlow *base);

/* Mirrors a scalar, and a vector with it, in a block's wall. */
void mirror_in_wall(const Block *block, int layers, double *scalar, VectorField vector);

#endif
