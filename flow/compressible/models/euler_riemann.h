/* Approximate Riemann solvers for an ideal gas. A mirror image gives the same bits. */
#ifndef FLOW_COMPRESSIBLE_MODELS_EULER_RIEMANN_H
#define FLOW_COMPRESSIBLE_MODELS_EULER_RIEMANN_H

#include "flow/compressible/models/model.h"

/* NULL if there is no such solver, or past the last. */
const RiemannSolver *riemann_named(const char *name);
const RiemannSolver *riemann_at(int index);
const char *riemann_name_at(int index);

/* It never gives up, and at first order it keeps density and pressure positive. */
extern const RiemannSolver riemann_hlle;

#endif
