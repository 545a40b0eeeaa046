/* What a case says of a compressible flow, whatever its grid: the model, gravity, and formulas for
 * the initial state and for each side's boundary condition. */
#ifndef APP_SETUPS_GAS_FORMULA_FLOW_H
#define APP_SETUPS_GAS_FORMULA_FLOW_H

#include "app/run/solver.h"
#include "flow/compressible/boundary.h"
#include "flow/compressible/models/euler.h"
#include "flow/compressible/models/two_phase/two_phase.h"
#include "io/case/formula.h"

enum { MOST_BOUNDARY_PARTS = 16 };

/* Each is NULL where the case gives none. */
typedef struct {
    Formula *density, *velocity[3], *pressure, *temperature;
    Formula *volume_fraction, *phase_density[2];
} StateFormulas;

typedef struct {
    const GasModel *model; /* one of these: */
    union {
        IdealGas gas;
        GasModel advection;
        Mixture mixture;
    } models;
    double gravity[3];
    StateFormulas initial;
} FormulaFlow;

/* Into a zeroed flow, which must not move afterwards. Destroy it whether or not this fails. */
Status formula_flow_read(FormulaFlow *flow, Solver *solver, int dimensions, Error *error);
GasState formula_flow_initial(const FormulaFlow *flow, Position at);
void formula_flow_destroy(const FormulaFlow *flow);

typedef struct {
    BoundaryKind kind;
    Formula *where;
    StateFormulas state;
} BoundaryPart;

typedef struct {
    BoundaryPart parts[MOST_BOUNDARY_PARTS]; /* the last covers what the others leave */
    int count;                               /* 0 if the case names none; it is then an outflow */
    bool periodic, uses_time;
} SideParts;

/* From the list of parts at `key` below `in`, into a zeroed side. Destroy it in any case. */
Status formula_side_read(SideParts *side, const FormulaFlow *flow, const Setting *in,
                         const char *key, Error *error);

/* The part is chosen by `face`, and its values are taken `at` the face or a ghost cell. */
Boundary formula_side_at(const SideParts *side, const FormulaFlow *flow, Position face, Position at,
                         double time);
void formula_side_destroy(const SideParts *side);

#endif
