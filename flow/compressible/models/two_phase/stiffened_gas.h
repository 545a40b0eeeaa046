/* The stiffened gas, Wakimura (2025), (2.84):
 *
 *     p = (gamma - 1) rho (e - eta) - gamma pi,      T = (p + pi) / ((gamma - 1) cv rho).
 *
 * With pi = 0 it is an ideal gas. A liquid has a large pi, and bears tension down to p = -pi. */
#ifndef FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_STIFFENED_GAS_H
#define FLOW_COMPRESSIBLE_MODELS_TWO_PHASE_STIFFENED_GAS_H

typedef struct {
    double gamma, pi;
    double eta, eta_prime; /* the origins of energy and entropy, which matter in phase change */
    double cv;             /* 0 if unknown; then the gas has no temperature */
} StiffenedGas;

/* In SI units. */
typedef struct {
    const char *name; /* as in a case file */
    StiffenedGas gas;
    double coldest, hottest; /* the temperatures between which the constants hold */
    const char *vapour;      /* the name of a liquid's own vapour, or NULL */
} NamedFluid;

/* NULL if there is no such fluid, or past the last. */
const NamedFluid *named_fluid(const char *name);
const char *named_fluid_name_at(int index);

/* 1/rho */
static inline double stiffened_gas_volume(const StiffenedGas *gas, double p, double temperature) {
    return (gas->gamma - 1) * gas->cv * temperature / (p + gas->pi);
}

static inline double stiffened_gas_temperature(const StiffenedGas *gas, double p, double rho) {
    return (p + gas->pi) / ((gas->gamma - 1) * gas->cv * rho);
}

static inline double stiffened_gas_enthalpy(const StiffenedGas *gas, double temperature) {
    return gas->gamma * gas->cv * temperature + gas->eta;
}

#endif
