/* The keys that make a two-phase model: `phases`, `relaxation` and `surface_tension`. */
#ifndef APP_SETUPS_PHASES_MIXTURE_KEYS_H
#define APP_SETUPS_PHASES_MIXTURE_KEYS_H

#include "app/run/solver.h"
#include "flow/compressible/models/two_phase/two_phase.h"
#include "io/case/key.h"

extern const Key mixture_keys[];

/* Whether the case has `phases`, or `equations` that need them. */
bool mixture_is_wanted(const Setting *root);

/* Fills in `equations` and `relaxation`. */
Status mixture_read(Solver *solver, int dimensions, Mixture *mixture, Error *error);

/* Refuses the keys above in a case of one phase. */
Status mixture_refuse_keys(const Setting *root, Error *error);

/* The temperatures of each phase where it fills at least 1 % of a cell. Zero it to begin. */
typedef struct {
    double coldest[2], hottest[2];
} PhaseTemperatures;

void phase_temperatures_add(PhaseTemperatures *range, const Mixture *mixture, GasState a);

/* Warns if heat or mass is exchanged with a named fluid outside the range of its constants. */
void mixture_warn_of_range(Solver *solver, const Mixture *mixture, const PhaseTemperatures *range);

#endif
