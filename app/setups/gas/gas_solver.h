/* What every set-up of `solver: compressible` shares: the scheme's keys, the fields that are kept
 * and shown, the fallback counts, and the division among ranks.
 *
 * A set-up's struct begins with a GasSolver. Its `plan` calls gas_solver_read_scheme and
 * gas_solver_plan, its `create` calls gas_solver_create, and it may list the hooks below as they
 * are. app/setups/gas/formula_case.c is an example, and app/setups/compressible.c chooses among
 * them. */
#ifndef APP_SETUPS_GAS_GAS_SOLVER_H
#define APP_SETUPS_GAS_GAS_SOLVER_H

#include "app/run/solver.h"
#include "app/setups/gas/gas_fields.h"
#include "app/setups/gas/samples.h"
#include "flow/compressible/blocks/gas_flow.h"
#include "flow/compressible/blocks/probe.h"
#include "io/case/key.h"

/* gas.gamma, grid.refine, scheme.*, time.cfl and time.step. */
extern const Key gas_scheme_keys[];

#define TRIANGLE_MUSCL "muscl-mlp" /* the one reconstruction that blocks do not have */

typedef struct {
    Solver base;
    GasScheme scheme;
    int variables; /* of the model, for the plan; an ideal gas's if left at 0 */
    GasFlow flow;
    Patch *patch; /* show more fields on it as you like */

    GasFields fields; /* in this rank's slab and its ghost cells; current after `refresh` */
    GasSamples samples;
    Probe *probes; /* one for each of their places */
} GasSolver;

/* For the keys that the case leaves out, by their names in a case. */
typedef struct {
    const char *reconstruction, *variables, *flux, *runge_kutta;
    double cfl; /* it is lowered for a method that needs that */
} GasDefaults;

#define GAS_DEFAULTS ((GasDefaults){"p4-tbv5c-bvd", "characteristic", DAMPED_HLLC, "ssp-rk3", 0.5})
#define TWO_PHASE_DEFAULTS                                                                         \
    ((GasDefaults){"muscl-thinc-bvd", "primitive", DAMPED_HLLC, "ssp-rk3", 0.5})

/* Sets `scheme`, from which gas_ghosts() gives the layers that a block needs. */
Status gas_solver_read_scheme(GasSolver *self, GasDefaults defaults, Error *error);

/* For a model other than an ideal gas: refuses a scheme that it cannot take. */
Status gas_solver_suit_model(GasSolver *self, const GasModel *model, Error *error);

/* Call it before taking memory for the grid. It refuses one that is too large, or that does not
 * suit the scheme or the number of ranks. */
Status gas_solver_plan(GasSolver *self, const char *name, int dimensions, const double cells[3],
                       bool curvilinear, Error *error);

/* Sets the plan's step, steps and seconds, from base.end and the largest over the cells of
 * sum (|u| + c)/dx. */
void gas_solver_plan_steps(GasSolver *self, double fastest_rate);

/* The same for any grid, with a fixed `time_step` or 0; and a refusal of a run that would never
 * end. */
void gas_plan_steps(Solver *solver, const RungeKutta *method, double cfl, double time_step,
                    double fastest_rate, double seconds_per_cell_and_stage);
Status gas_check_step_count(const Solver *solver, Error *error);

/* Ends `plan`: adds `patch`, and finds the points and the line that the case samples. */
Status gas_solver_plan_output(GasSolver *self, const GasGrid *grid, Error *error);

/* `problem` must outlive the solver. It shows the fields of gas_fields.h. */
Status gas_solver_create(GasSolver *self, const GasProblem *problem, Error *error);

/* For `conclude`: the state of the whole grid, read cell by cell in the order of memory. */
Status gas_solver_open_state(GasSolver *self, SlabReader *state, Error *error);
GasState gas_read_state(SlabReader *state, const GasModel *model, Index cell);

/* Hooks. The step stops at `time.end`, if the case has one. */
Status gas_solver_restored(Solver *solver, Error *error);
Status gas_solver_step(Solver *solver, Error *error);
bool gas_solver_finished(const Solver *solver);
Status gas_solver_gather(Solver *solver, Error *error);
void gas_solver_refresh(Solver *solver);

#endif
