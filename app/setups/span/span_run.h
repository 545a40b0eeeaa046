/* The state of a three-dimensional run, for the files of this folder. */
#ifndef APP_SETUPS_SPAN_SPAN_RUN_H
#define APP_SETUPS_SPAN_SPAN_RUN_H

#include "app/setups/split/body_run.h"
#include "flow/incompressible/span/span_averages.h"
#include "flow/incompressible/span/span_loads.h"
#include "flow/incompressible/span/span_sources.h"
#include "flow/incompressible/span/span_step_size.h"
#include "flow/incompressible/span/span_vortices.h"

typedef struct {
    BodyRun run;
    SpanPlanes span;
    SpanFlowSettings settings;
    SpanStepControl control;
    SpanFlow flow;
    SpanLoads loads;
    SpanMeans means;
    SpanSources sources; /* only if sound is computed */
    SpanAverages averages;
    double averaged_from; /* 0 until the fields are averaged */
    Table *history;

    /* Over all steps: the sum of each one's largest CFL number, the largest of those, and the sum
     * of the shares of the columns that were smoothed. */
    struct {
        double cfl_sum, largest_cfl, smoothed_sum;
    } steps;

    /* For output. */
    GridField plane_velocity[2], vorticity;
    VortexView vortices;
    Extrusion *extrusion;
} SpanRun;

/* span_plan.c */
Status span_run_plan(Solver *solver, Error *error);

/* span_state.c: registers the state and the shown fields, and works the latter out. */
Status span_run_register(SpanRun *self, Error *error);
Status span_run_gather(Solver *solver, Error *error);

/* span_results.c */
Status span_run_conclude(Solver *solver, json_t *summary, Error *error);
void span_run_describe(const Solver *solver, const json_t *summary, FILE *stream);

/* span_report.c */
void span_run_add_to_report(Page *page, const Solver *solver, const json_t *summary);

#endif
