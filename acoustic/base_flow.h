/* The flow that carries the sound and makes it. */
#ifndef ACOUSTIC_BASE_FLOW_H
#define ACOUSTIC_BASE_FLOW_H

#include "acoustic/taper.h"
#include "grids/overset/overset.h"

/* What the acoustic solver needs of a flow, as far out as the taper reaches. With no arrays for the
 * velocity the flow is the uniform stream, and a source with no array is zero. */
typedef struct {
    GridField velocity[2];
    GridField pressure, density;  /* less those of the stream */
    GridField mass_source;        /* the right-hand side of Kato's (12) */
    GridField momentum_source[2]; /* that of Kato's (13) */
} BaseFlow;

typedef struct {
    double stream;      /* its speed, along x */
    double sound_speed; /* in the stream */
    double gamma;
    bool uniform_sound_speed; /* the simplification of Kato's (15) */
} Medium;

/* The base flow as the kernels read it. */
typedef struct {
    GridField velocity[2];
    GridField density;     /* 1 + rho */
    GridField sound_speed; /* c */
    GridField stiffness;   /* c^2 / (1 + rho) */
    GridField source[3];   /* tapered */
    GridField taper;
    GridField blend; /* the flow's weight against the uniform stream: 0 where the taper ends */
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
