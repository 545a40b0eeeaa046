/* A uniform stream of a viscous gas past one body, on an O-grid that ends in a sponge.
 *
 * Units are D, U and the stream's density, so its pressure is 1 / (gamma M^2). The wall is
 * adiabatic, and the viscosity constant. */
#ifndef FLOW_COMPRESSIBLE_PROBLEMS_BODY_STREAM_H
#define FLOW_COMPRESSIBLE_PROBLEMS_BODY_STREAM_H

#include "flow/compressible/blocks/gas_flow.h"
#include "flow/compressible/models/euler.h"
#include "grids/shapes/body.h"

typedef struct {
    double reynolds, mach, prandtl, gamma;
    double sponge_start, sponge_end; /* from the body's far centre */
} StreamConditions;

typedef struct {
    GasProblem problem;
    IdealGas gas;
    const Body *body;
    StreamConditions conditions;
} BodyStream;

/* The block is a conformal O-grid on the body. Both outlive the stream. */
void body_stream_pose(BodyStream *stream, const Body *body, const Block *block,
                      StreamConditions conditions);

/* For planning a run: about the largest over the cells of the sum that sets the step. */
double body_stream_fastest_rate(const BodyStream *stream);

/* Replaces the uniform initial state by one that goes round the body, with an eddy behind it. */
Status body_stream_start(const BodyStream *stream, GasFlow *flow, Error *error);

/* The force on each face of the wall, over rho U^2 D / 2. Returns their sum. */
Point body_stream_forces(const BodyStream *stream, const GasFlow *flow, Point *on_faces);

#endif
