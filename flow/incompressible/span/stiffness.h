/* Lets each column have the time stepping that its own CFL and diffusion numbers call for.
 *
 * Where they are small, two Runge-Kutta stages are stable; elsewhere it takes three or four. Where
 * even those would not do, in the thin cells at walls and sharp corners, each stage's change w is
 * smoothed along the grid lines (Jameson and Baker's implicit residual smoothing):
 *
 *   V w + sum over the faces of e (w - w beyond the face) = V w as it was.
 *
 * That adds inertia to short waves alone. It conserves momentum, damps nothing and leaves a steady
 * flow as it is; and for convection e grows as the step squared, so the order in time is kept. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_STIFFNESS_H
#define FLOW_INCOMPRESSIBLE_SPAN_STIFFNESS_H

#include "flow/incompressible/span/columns.h"
#include "flow/incompressible/span/span.h"

/* The largest values along a column. CFL numbers are over the step. */
typedef struct {
    float cfl[3];    /* in i, j and along the span */
    float total_cfl; /* of their sum */
    float wide_cfl;  /* the same, with narrow cells taken as wider: what sets the step */
    float viscosity;
} ColumnRates;

enum { RATES_A_COLUMN = sizeof(ColumnRates) / sizeof(float) };

typedef struct {
    const Columns *columns;
    const SpanPlanes *span;
    ColumnRates *rates; /* the caller fills those of the active columns */
    float *inertia[2];  /* e of each column, in i and in j */
    /* Whether a column takes three stages or more, and four. Both hold where it is not active. */
    bool *three_stages, *four_stages;
    bool *smoothed;
    long smoothed_columns; /* in the last step */
    Scratch scratch;
} Stiffness;

Status stiffness_create(Stiffness *stiffness, const Columns *columns, const SpanPlanes *span,
                        Pool *pool, Error *error);

/* These two are collective. The first works out all else from the rates. */
void stiffness_classify(Stiffness *stiffness, double step);

/* Smooths what `field` has beyond `base`, which may be NULL for zero. */
void stiffness_smooth(const Stiffness *stiffness, const SpanField *field, const SpanField *base);

#endif
