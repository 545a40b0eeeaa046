/* What a wedge's run found, as the summary, as text and as a page. */
#ifndef APP_SETUPS_WEDGE_RESULTS_H
#define APP_SETUPS_WEDGE_RESULTS_H

#include "analysis/shocks/shock_front.h"
#include "app/run/solver.h"
#include "app/setups/wedge/theory.h"

typedef struct {
    Theory theory;
    ShockFront front;
    double travel; /* U0 t at the end */
    /* After each step, U0 t and the foot over it, in turn. */
    Series history;
} WedgeResults;

/* Sets `stem`, `theory` and `status`, and adds stem.csv and foot.csv. */
Status wedge_results_conclude(const WedgeResults *results, Solver *solver, json_t *summary,
                              Error *error);
void wedge_results_describe(const json_t *summary, FILE *stream);
Status wedge_results_report(const WedgeResults *results, Solver *solver, const json_t *summary,
                            Folder *folder, Error *error);

#endif
