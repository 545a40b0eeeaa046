/* What a run of incompressible flow round bodies has in two dimensions and in three: the case, the
 * grid, the acoustic side and the record. Each solver's struct begins with it. */
#ifndef APP_SETUPS_SPLIT_BODY_RUN_H
#define APP_SETUPS_SPLIT_BODY_RUN_H

#include "app/report/report.h"
#include "app/setups/split/acoustic_side.h"
#include "app/setups/split/flow_plan.h"
#include "flow/incompressible/metrics.h"

typedef struct {
    Solver base;
    Conditions conditions;
    Arrangement arrangement;
    FlowPlan plan;
    Patch *patch[MOST_BLOCKS];
    AcousticSide *sound; /* NULL if no sound is computed */
    ToneRecord *record;
    Animation *animation;
} BodyRun;

/* The three parts of `plan`, in order. The first also gives what the flow's grid must know; the
 * last takes the time between two acoustic steps, and adds their cost to that of the flow. */
Status body_run_read(BodyRun *run, FlowNeeds *needs, Error *error);
Status body_run_draw_grid(BodyRun *run, const FlowNeeds *needs, Error *error);

typedef struct {
    double flow_step, acoustic_step;
    double seconds_a_step, seconds_for_sources; /* of the flow, and before each acoustic step */
    bool three_dimensional;
} StepCosts;

Status body_run_plan_steps(BodyRun *run, const StepCosts *costs, Error *error);

/* Makes the record and the acoustic side. `setup` has only the members for a span, if any. */
Status body_run_create(BodyRun *run, ToneSetup setup, Error *error);

/* Before a step: starts the sound if it is due, and says whether it is on. */
bool body_run_start_sound(BodyRun *run);

/* Of the tone, as measured or else as expected. There must be sound. */
double body_run_period(const BodyRun *run);

/* After a sample: records the animation, and updates the stage and the expected end. */
void body_run_note_progress(BodyRun *run, bool sound_is_on);

/* Concludes the record and the sound. `resolution` is the summary's object of that name. */
Status body_run_conclude(BodyRun *run, const Metrics *metrics, json_t *summary, json_t **resolution,
                         Error *error);

/* Hooks of a SolverType. */
bool body_run_finished(const Solver *solver);
void body_run_describe(const Solver *solver, const json_t *summary, FILE *stream);
Status body_run_report(Solver *solver, const json_t *summary, Folder *folder, Error *error);

/* Its `sound_keys`. The taper, the tone expected and the start of the sound are not among them,
 * since they shape the flow's grid or its history. */
#define SOUND_KEYS                                                                                 \
    "microphones density.transport acoustic.sound_speed acoustic.grid acoustic.equations "         \
    "acoustic.points_per_wavelength acoustic.cells_around acoustic.radius "                        \
    "acoustic.reconstruction acoustic.runge_kutta acoustic.cfl acoustic.ramp acoustic.pml"         \
    " acoustic.highest_frequency"

#endif
