/* The waves of a model along a line of cells, for reconstruction in characteristic variables. Each
 * face has its own basis, from an average of the two cells beside it. */
#ifndef FLOW_COMPRESSIBLE_MODELS_EIGENSYSTEM_H
#define FLOW_COMPRESSIBLE_MODELS_EIGENSYSTEM_H

#include "flow/compressible/models/model.h"

/* The averaged state at each face, in its frame. */
typedef struct {
    double *sound_speed, *slowness, *velocity[3]; /* the slowness is 1/c */
} FaceAverages;

/* Face f lies between the cells f - stride and f. */
typedef struct {
    const GasModel *model;
    Variables from, to;
    FaceAverages averages;
    const double *normal_x, *normal_y; /* NULL if `from` is in the faces' frame already */
    ptrdiff_t stride, first, end;
} Projection;

typedef struct Eigensystem {
    /* For each wave, -1 or 1 if it is sound that runs that way through the gas; otherwise 0. */
    double heading[MOST_VARIABLES];

    /* Fills `averages` from the states in `from`. `scratch` is indexed like the cells. */
    void (*average)(const Projection *faces, double *scratch);
    /* to[f + k spacing] is cell f + k stride as waves of face f, for k from -radius - 1 to radius.
     */
    void (*project)(const Projection *faces, int radius, ptrdiff_t spacing);
    /* Turns the waves in `left` and `right` into primitive states. */
    void (*to_states)(const FaceRun *run, const FaceAverages *averages);

    /* Puts in `energy` what that variable would be in each cell, if its pressure were less by `by`.
     */
    void (*lower_pressure)(const Projection *cells, const double *by, double *energy);

    /* For finite differences: each cell's flux in `to`, with its normal velocity and its speed of
     * sound; and from the waves in `flux` to the flux itself. */
    void (*cell_fluxes)(const Projection *cells, double *velocity, double *sound_speed);
    void (*to_fluxes)(const FaceRun *run, const FaceAverages *averages);
} Eigensystem;

extern const Eigensystem euler_eigensystem;

#endif
