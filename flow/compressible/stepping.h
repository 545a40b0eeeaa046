/* Time stepping, for any model and any grid: the update of a run of cells in one Runge-Kutta stage,
 * and a step that is halved until all its states are admissible. */
#ifndef FLOW_COMPRESSIBLE_STEPPING_H
#define FLOW_COMPRESSIBLE_STEPPING_H

#include "core/runge_kutta.h"
#include "flow/compressible/models/model.h"

/* How often the scheme that was asked for gave way to a safer one, summed over the stages of
 * the steps that were kept. */
typedef struct {
    long face_states; /* not admissible or far too dense, and replaced by their cell's own */
    long fluxes;      /* that the Riemann solver gave up on, and took from the safe one */
    long cells;       /* that would not have been admissible, and were updated at first order */
    long steps;       /* that failed even so, and were halved once or more */
    RelaxationCounts relaxations;
} GasFallbacks;

/* The cells from `first` of the four fields, with the rates from entry 0. */
typedef struct {
    const GasModel *model;
    const RungeKutta *method;
    int stage;
    double dt;
    bool again; /* this stage has updated these cells before */
    ptrdiff_t first, count;
    const Variables *start, *current, *saved, *next; /* as in a RungeKuttaRun */
    const Variables *rate;
} StageRun;

/* Advances and relaxes the cells. Returns whether all are then admissible. */
bool stepping_update(const StageRun *run, GasFallbacks *fallbacks);

/* What a discretisation offers. Embed it first in a struct with the rest. */
typedef struct StepControl StepControl;
struct StepControl {
    /* Tries a step from the state at `time`, which it leaves alone. */
    Status (*attempt)(StepControl *self, double time, double dt, bool *admissible, Error *error);
    /* Makes the last attempt the state, which is then at `time`. */
    Status (*accept)(StepControl *self, double time, Error *error);
    /* Fails, naming the cell in which the last attempt was not admissible. */
    Status (*name_failure)(StepControl *self, double time, double dt, Error *error);
    GasFallbacks *fallbacks;
};

/* Takes one step of at most `wanted` from *time, which it advances, but not past `end`. That may be
 * INFINITY. */
Status stepping_advance(StepControl *control, double wanted, double *time, double end,
                        Error *error);

#endif
