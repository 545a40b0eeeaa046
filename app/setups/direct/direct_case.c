/* The Navier-Stokes equations round one body, feeding the same tone record as the split solver. */
#include "app/setups/direct/direct_case.h"

#include "app/report/report.h"
#include "app/setups/bodies.h"
#include "app/setups/direct/views.h"
#include "app/setups/gas/foreign_keys.h"
#include "app/setups/gas/formula_problem.h"
#include "app/setups/phases/mixture_keys.h"
#include "app/setups/shared_keys.h"
#include "flow/compressible/problems/body_stream.h"
#include "grids/overset/stencil.h"

/* Below the first the steps are too many. Above the second the flow has shocks, and needs a
 * limiter; above the third the sponge no longer stands for an open stream. */
static const double LEAST_MACH = 0.02, SMOOTH_MACH = 0.4, MOST_MACH = 0.7;

typedef struct {
    GasSolver gas;
    Conditions conditions;
    Body *body;
    DirectDomain domain;
    BodyStream stream;
    DirectViews views;
    ToneRecord *record;
    Animation *animation;
    Stencil *listener;
    Point *face_force;
} DirectCase;

static Status read_setting(DirectCase *self, Error *error) {
    Solver *solver = &self->gas.base;
    Setting *root = solver->settings;
    if (setting_count(root, "bodies") == 0)
        return REFUSE(root, first_key_in(root, body_grid_keys), error, "needs `bodies`");
    const char *reason = "does not go with `bodies`, whose grid and flow follow from `flow`";
    if (setting_at(root, "wedge"))
        return REFUSE(root, "wedge", error, "%s", reason);
    TRY(refuse_foreign_keys(root, gas_problem_keys, reason, error));
    TRY(refuse_foreign_keys(root, mixture_keys, reason, error));
    if (setting_count(root, "bodies") > 1)
        return REFUSE(root, "bodies", error,
                      "the compressible solver takes one body; for several, use solver: split");
    TRY(conditions_read(&self->conditions, root, true, &solver->pool, error));
    if (self->conditions.mach < LEAST_MACH || self->conditions.mach > MOST_MACH)
        return REFUSE(root, conditions_mach_key(&self->conditions), error,
                      "the Mach number is %.3g, and a direct computation needs %g to %g",
                      self->conditions.mach, LEAST_MACH, MOST_MACH);
    int count;
    TRY(bodies_read(&self->body, &count, solver, self->conditions.units.length, error));
    if (self->body->grid_nodes)
        solver_warn(solver, "the compressible solver takes only the wall of the Plot3D grid, and "
                            "draws its own grid out to the sponge");
    return STATUS_OK;
}

/* The time in which sound gets upstream to the sponge. */
static double sound_delay(const DirectCase *self) {
    return self->domain.grid.sponge_start * self->conditions.mach / (1 - self->conditions.mach);
}

static Status plan(Solver *solver, Error *error) {
    enum { USUAL_PERIODS = 12 };
    DirectCase *self = (DirectCase *)solver;
    const Conditions *c = &self->conditions;
    TRY(read_setting(self, error));
    const GasDefaults defaults = {c->mach <= SMOOTH_MACH ? "p4" : "weno-z", "primitive", "hllc",
                                  "ssp-rk3", 1.4};
    TRY(gas_solver_read_scheme(&self->gas, defaults, error));
    TRY(direct_domain_plan(&self->domain, &self->gas, self->body, c, error));
    body_stream_pose(&self->stream, self->body, &self->domain.block,
                     (StreamConditions){.reynolds = c->reynolds,
                                        .mach = c->mach,
                                        .prandtl = c->prandtl,
                                        .gamma = c->gamma,
                                        .sponge_start = self->domain.grid.sponge_start,
                                        .sponge_end = self->domain.grid.sponge_end});
    if (solver->end == 0)
        solver->end = USUAL_PERIODS / self->domain.flow.strouhal + sound_delay(self);
    gas_solver_plan_steps(&self->gas, body_stream_fastest_rate(&self->stream));
    if (solver->plan.steps > 1e6)
        solver_warn(solver,
                    "this will take about %.2g steps, since sound must be followed across the "
                    "smallest cell; solver: split is far quicker",
                    solver->plan.steps);
    self->gas.samples.units = c->units;
    return gas_solver_plan_output(&self->gas, &self->stream.problem.grid, error);
}

static Status place_listeners(DirectCase *self, Error *error) {
    const Block *block = &self->domain.block;
    int count;
    const Point *at = tone_record_observers(self->record, &count);
    self->listener = POOL_NEW(&self->gas.base.pool, Stencil, count + 1);
    TRY(pool_check(&self->gas.base.pool, error));
    CellIndex cell = {0, 0};
    for (int k = 0; k < count; k++) {
        if (block_locate(block, at[k], &cell) != PLACE_INSIDE)
            return FAIL(error, STATUS_BAD_INPUT, "the microphone at (%g, %g) is not on the grid",
                        at[k].x * self->conditions.units.length,
                        at[k].y * self->conditions.units.length);
        self->listener[k] = stencil_at(block, 0, at[k], cell, STENCIL_WIDEST);
        stencil_undo_averaging(&self->listener[k]);
    }
    return STATUS_OK;
}

static Status create_record(DirectCase *self, Error *error) {
    Solver *solver = &self->gas.base;
    const Block *block = &self->domain.block;
    const int faces = block->layout.ni;
    Point *middle = POOL_NEW(&solver->pool, Point, faces);
    self->face_force = POOL_NEW(&solver->pool, Point, faces);
    TRY(pool_check(&solver->pool, error));
    for (int i = 0; i < faces; i++)
        middle[i] = block_wall_point(block, i);
    const double off_center = distance(body_far_center(self->body), (Point){0, 0});
    const double nearest = off_center + 4 * body_far_radius(self->body);
    const double farthest = self->domain.grid.sponge_start - off_center;
    const ToneSetup setup = {.conditions = &self->conditions,
                             .bodies = self->body,
                             .body_count = 1,
                             .walls = &(WallPanels){faces, middle},
                             .computes_sound = true,
                             .nearest = nearest < farthest ? nearest : 0,
                             .farthest = nearest < farthest ? farthest : 0};
    TRY(tone_record_create(&self->record, solver, &setup, error));
    tone_record_start_sound(self->record, sound_delay(self));
    return place_listeners(self, error);
}

static Status create(Solver *solver, Error *error) {
    DirectCase *self = (DirectCase *)solver;
    TRY(gas_solver_create(&self->gas, &self->stream.problem, error));
    TRY(body_stream_start(&self->stream, &self->gas.flow, error));
    TRY(direct_views_create(&self->views, &self->gas, error));
    self->animation = animation_create(solver, self->domain.grid.sponge_start);
    return create_record(self, error);
}

static void fill_sample(const DirectCase *self, ToneSample *sample) {
    const Point force = body_stream_forces(&self->stream, &self->gas.flow, self->face_force);
    sample->drag[0] = force.x;
    sample->lift[0] = force.y;
    for (int k = 0; k < sample->panels; k++)
        sample->panel_force[k] = self->face_force[k];
    for (int k = 0; k < sample->observers; k++)
        sample->pressure[k] = stencil_value(&self->listener[k], self->gas.fields.pressure) -
                              self->stream.problem.sponge_state.pressure;
}

static Status step(Solver *solver, Error *error) {
    DirectCase *self = (DirectCase *)solver;
    TRY(gas_solver_step(solver, error));
    const double frequency = tone_record_wake(self->record).frequency;
    const double period = 1 / (frequency > 0 ? frequency : self->domain.flow.strouhal);
    ToneSample *sample = tone_record_sample(self->record, solver->time);
    if (sample) {
        gas_solver_refresh(solver);
        direct_views_average(&self->views, &self->gas, period);
        fill_sample(self, sample);
        TRY(tone_record_add(self->record, error));
        solver->end = tone_record_expected_end(self->record, solver->time, sound_delay(self));
        solver->stage = tone_record_stage(self->record);
    }
    animation_record(self->animation, solver, period);
    return STATUS_OK;
}

static bool finished(const Solver *solver) {
    return tone_record_finished(((const DirectCase *)solver)->record, solver->time);
}

static void refresh(Solver *solver) {
    const DirectCase *self = (const DirectCase *)solver;
    gas_solver_refresh(solver);
    direct_views_refresh(&self->views, &self->gas);
}

static Status conclude(Solver *solver, json_t *summary, Error *error) {
    DirectCase *self = (DirectCase *)solver;
    TRY(gas_samples_write_line(&self->gas.samples, solver, error));
    const Wake wake = tone_record_wake(self->record);
    if (wake.kind == WAKE_PERIODIC && wake.frequency > 1.4 * self->domain.flow.strouhal)
        solver_warn(solver,
                    "the grid was drawn for a Strouhal number of %.3g, but it is %.3g: run again "
                    "with acoustic.strouhal: %.3g",
                    self->domain.flow.strouhal, wake.frequency, wake.frequency);
    return tone_record_conclude(self->record, summary, error);
}

static void describe(const Solver *solver, const json_t *summary, FILE *stream) {
    (void)solver;
    tone_record_describe(summary, stream);
}

static Status report(Solver *solver, const json_t *summary, Folder *folder, Error *error) {
    const DirectCase *self = (const DirectCase *)solver;
    TRY(tone_record_write(self->record, folder, error));
    return report_tone(solver, self->record, self->animation, summary, folder, error);
}

const SolverType direct_solver = {
    .name = "compressible",
    .size = sizeof(DirectCase),
    .plan = plan,
    .create = create,
    .restored = gas_solver_restored,
    .step = step,
    .finished = finished,
    .gather = gas_solver_gather,
    .refresh = refresh,
    .conclude = conclude,
    .describe = describe,
    .report = report,
};
