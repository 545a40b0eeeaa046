/* A model is the physics of the compressible solver,
 *
 *     dU/dt + div F(U) + B(U) grad U = S(U),   followed by an instantaneous relaxation,
 *
 * apart from any grid: its variables, equation of state, admissible states, Riemann solvers and
 * relaxation. A discretisation hands it runs of cells or faces that lie next to each other in
 * memory, so the model is chosen once for a run, and each of its functions is a vector loop.
 *
 * Runs may include padding, which holds any numbers at all. No function may stop or loop for ever
 * on those, and all may be called by several threads at once. */
#ifndef FLOW_COMPRESSIBLE_MODELS_MODEL_H
#define FLOW_COMPRESSIBLE_MODELS_MODEL_H

#include "core/field.h"
#include "flow/compressible/models/variables.h"

typedef struct GasModel GasModel;

/* The state at a point, as a case gives it and as results show it. */
typedef struct {
    double density, velocity[3], pressure;
    double volume_fraction, phase_density[2]; /* with two phases; `density` is then the mixture's */
} GasState;

/* Riemann problems, each in its own frame: the velocities are along the normal, which points from
 * left to right, and then along the tangents. Results are for unit area, in the same frame. */
typedef struct {
    const GasModel *model;
    ptrdiff_t count;
    Variables left, right;   /* primitive */
    const double *speed;     /* along the normal, if the model's velocity is prescribed */
    const double *capillary; /* sigma kappa, or NULL without surface tension */

    /* Off a box, the primitive scalars of the two cells' averages; else all NULL. With them the
     * fluxes also bring the non-conservative terms of the half cells beside each face, and
     * `within_cells` is not used. That keeps an interface in equilibrium on any grid. */
    Variables left_cell, right_cell;

    Variables flux;       /* what the left cell loses */
    Variables right_flux; /* what the right cell gains, for the variables in `nonconservative` */
} FaceRun;

typedef struct {
    const char *name; /* as in a case file */
    /* False if it gave up at some faces. There flux.of[0] is NaN. */
    bool (*solve)(const FaceRun *run);
    bool smears_contacts;
    /* Optional. It follows `solve` on the faces that a strong shock runs across, which are those
     * from `first` whose byte in `chosen` is set. It may read the whole vector of faces. */
    void (*damp)(const FaceRun *run, ptrdiff_t first, const unsigned char chosen[LANES]);
} RiemannSolver;

#define DAMPED_HLLC "hllc-damped" /* every model that has HLLC has this too */

/* A shock is strong if its jump of pressure is this share of the greater p + pi. In air that is a
 * shock of Mach 1.36; rows of cells were not seen to part up to Mach 2. */
#define STRONG_SHOCK 0.5

/* What limits the time step in each of a run of cells. */
typedef struct {
    double *velocity[3], *sound_speed, *specific_volume;
} SignalSpeeds;

/* What viscosity and heat conduction act on. */
typedef struct {
    double *velocity[3], *temperature;
} DiffusedFields;

/* Cells in which a relaxation met a floor or a fallback. */
typedef struct {
    long floored;    /* a phase's pressure was below its -pi, and was relaxed from there */
    long exhausted;  /* a phase ran out, and a trace of it was left */
    long unbalanced; /* there was no thermal or chemical equilibrium, and that step was left out */
} RelaxationCounts;

/* One of the fluids in a model: the variable that holds its mass, and the one that takes the work
 * done on that mass. */
typedef struct {
    int mass, energy;
} Constituent;

/* Embed it first in a struct with the model's constants. Unless it says otherwise, a function of
 * `first` and `end` works on the entries from the one up to but not including the other. */
struct GasModel {
    const char *name; /* the value of the key `equations` */
    int dimensions;

    /* The conserved variables are `scalars` scalars, and then the momentum. The primitive ones have
     * the velocity in the momentum's place, and use only the first `primitive_scalars` before it,
     * of which the last is the pressure.
     */
    int variables, scalars, primitive_scalars;
    const char *names[MOST_VARIABLES]; /* of the conserved variables, as checkpoints have them */
    int constituent_count;
    Constituent constituents[2];
    bool prescribed_velocity; /* it keeps its initial value, and there is no momentum */

    /* The equation of state, at one point. The bulk modulus is rho c^2. */
    StateVector (*conserved)(const GasModel *model, GasState state);
    GasState (*state)(const GasModel *model, const StateVector *conserved);
    double (*bulk_modulus)(const GasModel *model, GasState state);
    /* NULL for a state that can exist. Otherwise `text`, which then has its values and the cause:
     * "has density -1, ...: density and pressure must be positive". */
    const char *(*objection)(const GasModel *model, GasState state, char *text, size_t size);

    /* NULL if the two kinds of variable are the same. */
    void (*to_primitive)(const GasModel *model, const Variables *conserved,
                         const Variables *primitive, ptrdiff_t first, ptrdiff_t end);
    /* p + pi, by which a jump of pressure is judged. NULL if that is the pressure itself. */
    void (*stiffened_pressure)(const GasModel *model, const Variables *primitive, double *into,
                               ptrdiff_t count);
    /* Not needed if the velocity is prescribed. It fills `speeds` from entry 0. */
    void (*signal_speeds)(const GasModel *model, const Variables *conserved,
                          const SignalSpeeds *speeds, ptrdiff_t first, ptrdiff_t end);

    /* Whether all the states are admissible; a run of one finds the culprit. Both are NULL if every
     * state is. `inadmissible` says what it is to fail: "density or pressure is negative". */
    bool (*admits_conserved)(const GasModel *model, const Variables *conserved, ptrdiff_t first,
                             ptrdiff_t end);
    bool (*admits_primitive)(const GasModel *model, const Variables *primitive, ptrdiff_t first,
                             ptrdiff_t end);
    const char *inadmissible;
    /* Optional, in place of admits_primitive for reconstructed states that must also stay close to
     * their cells'. Face f has its state from the cell with density[f], and density[f + behind] is
     * the next cell away from it. */
    bool (*admits_faces)(const Variables *primitive, const double *density, ptrdiff_t behind,
                         ptrdiff_t first, ptrdiff_t end);

    /* NULL if the model has no solver of that name. The safe one never gives up, and keeps states
     * admissible at first order, so everything else falls back on it. */
    const RiemannSolver *(*riemann_named)(const char *name);
    const RiemannSolver *safe_riemann;

    /* Bit v is set if variable v has a non-conservative term. In the wave-propagation form
     * (Wakimura 2025, 6.38) its `flux` is A- dU and its `right_flux` is -A+ dU, and `within_cells`
     * puts A dU in `flux`, from a cell's states at its low face (left) and its high face (right).
     * Only on a box may the momentum's first bit, that of the normal, be set alone. */
    unsigned nonconservative;
    void (*within_cells)(const FaceRun *run);

    double surface_tension; /* sigma, with which the grid must supply `capillary`; or 0 */

    /* Optional: in place, after every stage and before the states are judged. */
    void (*relax)(const GasModel *model, const Variables *conserved, ptrdiff_t first, ptrdiff_t end,
                  RelaxationCounts *counts);

    /* Optional: for characteristic variables and finite differences. */
    const struct Eigensystem *eigensystem;

    /* With a viscosity above 0. The conductivity multiplies the gradient of `temperature`. The
     * faster of momentum and heat diffuses at `diffusion_factor` times mu/rho. */
    double viscosity, conductivity, diffusion_factor;
    void (*to_diffused)(const GasModel *model, const Variables *conserved,
                        const DiffusedFields *fields, ptrdiff_t first, ptrdiff_t end);
};

static inline bool model_is_nonconservative(const GasModel *model, int variable) {
    return model->nonconservative >> variable & 1U;
}

/* The pressure's place among the primitive variables. */
static inline int model_pressure(const GasModel *model) {
    return model->primitive_scalars - 1;
}

/* Of all its fluids together. */
static inline double model_density_at(const GasModel *model, const Variables *conserved,
                                      ptrdiff_t cell) {
    double density = 0;
    for (int k = 0; k < model->constituent_count; k++)
        density += conserved->of[model->constituents[k].mass][cell];
    return density;
}

static inline bool model_has_primitive(const GasModel *model, int variable) {
    return variable < model->primitive_scalars || variable >= model->scalars;
}

/* One entry of arrays of conserved variables. */
GasState model_state_at(const GasModel *model, const Variables *conserved, ptrdiff_t cell);
void model_put_state(const GasModel *model, const Variables *conserved, ptrdiff_t cell,
                     GasState state);

double model_mach_number(const GasModel *model, GasState state);

/* Whether one entry is admissible. */
bool model_admits_cell(const GasModel *model, const Variables *conserved, ptrdiff_t cell);

/* Refuses a state that cannot exist. `what` is "the initial state", say. */
Status model_check_state(const GasModel *model, GasState state, const char *what, Position at,
                         Error *error);

/* Solves one of a run's faces again, with the safe solver. */
void model_solve_safely(const FaceRun *run, ptrdiff_t face);

#endif
