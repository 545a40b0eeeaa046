/* An ideal gas: U = (rho, E, rho u), with p = (gamma - 1)(E - rho |u|^2/2). Its primitive variables
 * are (rho, p, u), and its temperature is p/rho. */
#ifndef FLOW_COMPRESSIBLE_MODELS_EULER_H
#define FLOW_COMPRESSIBLE_MODELS_EULER_H

#include "flow/compressible/models/model.h"

/* The places of the conserved variables, and of the primitive ones. */
enum { DENSITY, ENERGY, MOMENTUM };
enum { PRESSURE = 1, VELOCITY };

typedef struct {
    GasModel model;
    double gamma;
} IdealGas;

IdealGas euler_model(int dimensions, double gamma);

/* The dynamic viscosity and the Prandtl number are constants. */
IdealGas navier_stokes_model(int dimensions, double gamma, double viscosity, double prandtl);

/* NULL for another kind of model. */
const IdealGas *ideal_gas_of(const GasModel *model);

#endif
