/* A uniform stream of a viscous gas past one body, on an O-grid that ends in a sponge.
 *
 * Units are D, U and the stream's density, so its pressure is 1 / (gamma M^2). The wall is
 * adiabatic, and the viscosity constant. */
#ifndef FLOW_COMPRESSIBLE_BODY_STREAM_H
#define FLOW_COMPRESSIBLE_BODY_STREAM_H

#include "flow/compressible/gas_flow.h"
#include "grids/shapes/body.h"

typedef struct {
    double reynolds, mach, prandtl, gamma;
    double sponge_start, sponge_end; /* from the body's far centre */
} StreamConditions;

typedef struct {
    GasProblem problem;
    const Body *body;
    StreamConditions conditions;
} BodyStream;

/* The block is a conformal O-grid on the body. Both outlive the stream. */
void body_stream_pose(BodyStream *stream, const Body *body, const Block *block,
                      StreamConditions conditions);

/* Replaces the uniform initial state by one that goes round the body, with an eddy behind it. */
Status body_stream_start(const BodyStream *stream, GasFlow *flow, Error *error);

/* The force on each face of the wall, over rho U^2 D / 2. Returns their sum. */
Point body_stream_forces(const BodyStream *stream, const GasFlow *flow, Point *on_faces);

#endif
