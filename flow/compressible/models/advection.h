/* Linear advection: d rho/dt + div(rho u) = 0, with u held at its initial value. */
#ifndef FLOW_COMPRESSIBLE_MODELS_ADVECTION_H
#define FLOW_COMPRESSIBLE_MODELS_ADVECTION_H

#include "flow/compressible/models/model.h"

GasModel advection_model(int dimensions);

#endif
