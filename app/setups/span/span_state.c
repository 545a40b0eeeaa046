/* What a three-dimensional run keeps in its checkpoints, and shows in its fields. */
#include "app/setups/span/span_run.h"
#include "flow/incompressible/flow.h"

typedef struct {
    const char *name;
    GridField *field;
} NamedField;

static void keep_on_blocks(SpanRun *self, const NamedField *fields, int count, int flags) {
    for (int b = 0; b < self->run.plan.grid.blocks; b++)
        for (int f = 0; f < count; f++)
            solver_keep_field(&self->run.base, self->run.patch[b], fields[f].name,
                              &fields[f].field->on[b], flags);
}

static void keep_averages(SpanRun *self) {
    static const char *const names[MOMENTS] = {
        "sum_u",  "sum_v",  "sum_w",  "sum_p",         "sum_uu",         "sum_vv",
        "sum_ww", "sum_pp", "sum_uv", "sum_viscosity", "sum_short_waves"};
    NamedField sums[MOMENTS + 1] = {
        [MOMENTS] = {"sum_spanwise_variance", &self->averages.spanwise_variance_sum}};
    for (int m = 0; m < MOMENTS; m++)
        sums[m] = (NamedField){names[m], &self->averages.sum[m]};
    keep_on_blocks(self, sums, COUNT_OF(sums), STATE_FLOW);
    solver_keep_numbers(&self->run.base, "averaged_samples", &self->averages.samples, 1,
                        STATE_FLOW);
    solver_keep_numbers(&self->run.base, "averaged_from", &self->averaged_from, 1, STATE_FLOW);
}

static void keep_steps(SpanRun *self) {
    Solver *solver = &self->run.base;
    solver_keep_integers(solver, "intervals", &self->control.intervals, 1, STATE_FLOW);
    solver_keep_integers(solver, "steps_in_interval", &self->control.steps, 1, STATE_FLOW);
    solver_keep_integers(solver, "steps_taken_in_interval", &self->control.taken, 1, STATE_FLOW);
    solver_keep_numbers(solver, "mean_cfl_rate", &self->control.rate, 1, STATE_FLOW);
    solver_keep_numbers(solver, "time_step", &self->flow.step, 1, STATE_FLOW);
    solver_keep_numbers(solver, "cfl_sum", &self->steps.cfl_sum, 1, STATE_FLOW);
    solver_keep_numbers(solver, "largest_cfl", &self->steps.largest_cfl, 1, STATE_FLOW);
    solver_keep_numbers(solver, "smoothed_sum", &self->steps.smoothed_sum, 1, STATE_FLOW);
}

static void keep_sources(SpanRun *self) {
    SpanMeans *last = &self->sources.last;
    const NamedField fields[] = {{"sampled_velocity_x", &last->velocity[0]},
                                 {"sampled_velocity_y", &last->velocity[1]},
                                 {"sampled_pressure", &last->pressure},
                                 {"sampled_pressure_convection", &last->pressure_convection}};
    keep_on_blocks(self, fields, COUNT_OF(fields), 0);
    solver_keep_numbers(&self->run.base, "sampled_time", &self->sources.last_time, 1, 0);
}

static void show_plane_fields(SpanRun *self) {
    SpanAverages *averages = &self->averages;
    const NamedField fields[] = {{"velocity_x", &self->means.velocity[0]},
                                 {"velocity_y", &self->means.velocity[1]},
                                 {"pressure", &self->means.pressure},
                                 {"vorticity", &self->vorticity},
                                 {"mean_velocity_x", &averages->mean_velocity[0]},
                                 {"mean_velocity_y", &averages->mean_velocity[1]},
                                 {"mean_pressure", &averages->mean_pressure},
                                 {"rms_velocity_x", &averages->rms_velocity[0]},
                                 {"rms_velocity_y", &averages->rms_velocity[1]},
                                 {"rms_velocity_z", &averages->rms_velocity[2]},
                                 {"rms_pressure", &averages->rms_pressure},
                                 {"reynolds_shear_stress", &averages->shear_stress},
                                 {"eddy_viscosity_ratio", &averages->eddy_viscosity_ratio}};
    for (int b = 0; b < self->run.plan.grid.blocks; b++)
        for (int f = 0; f < COUNT_OF(fields); f++)
            solver_show(self->run.patch[b], fields[f].name, &fields[f].field->on[b]);
}

typedef struct {
    const char *name;
    const SpanField *field;
    int component;
} NamedComponent;

/* A block's cells, row by row: those that are not holes, or all with the row and column beyond. */
static ExtrudedArray list_cells(const Block *block, bool with_faces, Pool *pool) {
    const int ni = block->layout.ni + with_faces, nj = block->layout.nj + with_faces;
    int *cells = POOL_NEW(pool, int, ni *nj);
    ExtrudedArray array = {.cells = cells};
    for (int n = 0; cells && n < ni * nj; n++) {
        const ptrdiff_t c = cell_at(&block->layout, n % ni, n / ni);
        if (with_faces || block->role[c] != CELL_HOLE)
            cells[array.rows++] = (int)c;
    }
    return array;
}

static const ExtrudedArray *add_array(SpanRun *self, int b, ExtrudedArray array,
                                      NamedComponent of) {
    array.values =
        span_column(of.field, self->flow.columns.origin[b]) + of.component * self->span.depth;
    array.stride = of.field->stride;
    return extrusion_add(self->extrusion, array, &self->run.base.pool);
}

static void register_volumes(SpanRun *self, int b) {
    const SpanFlow *flow = &self->flow;
    const SpanField *whole = span_whole_velocity(flow), *q = span_q_criterion(flow);
    const NamedComponent kept[] = {
        {"excess_velocity_x", &flow->velocity, 0},   {"excess_velocity_y", &flow->velocity, 1},
        {"velocity_z", &flow->velocity, 2},          {"pressure", &flow->pressure, 0},
        {"excess_flux_i", &flow->flux, 0},           {"excess_flux_j", &flow->flux, 1},
        {"face_velocity_z", &flow->flux, 2},         {"next_excess_flux_i", &flow->next_flux, 0},
        {"next_excess_flux_j", &flow->next_flux, 1}, {"next_face_velocity_z", &flow->next_flux, 2}};
    const NamedComponent shown[] = {{"velocity_x", whole, 0},
                                    {"velocity_y", whole, 1},
                                    {"velocity_z", whole, 2},
                                    {"pressure", &flow->pressure, 0},
                                    {"q_criterion", q, 0}};
    Solver *solver = &self->run.base;
    const ExtrudedArray all = list_cells(&self->run.plan.grid.block[b], true, &solver->pool);
    const ExtrudedArray used = list_cells(&self->run.plan.grid.block[b], false, &solver->pool);
    for (int f = 0; f < COUNT_OF(kept); f++)
        solver_keep_volume(solver, self->run.patch[b], kept[f].name,
                           add_array(self, b, all, kept[f]), STATE_FLOW);
    for (int f = 0; f < COUNT_OF(shown); f++)
        solver_show_volume(self->run.patch[b], shown[f].name, add_array(self, b, used, shown[f]));
}

Status span_run_register(SpanRun *self, Error *error) {
    Pool *pool = &self->run.base.pool;
    self->extrusion = extrusion_new(self->span.ranks, self->span.planes, self->span.length, pool);
    TRY(pool_check(pool, error));
    for (int b = 0; b < self->run.plan.grid.blocks; b++)
        register_volumes(self, b);
    keep_steps(self);
    keep_averages(self);
    if (self->run.sound)
        keep_sources(self);
    show_plane_fields(self);
    return pool_check(pool, error);
}

Status span_run_gather(Solver *solver, Error *error) {
    (void)error;
    SpanRun *self = (SpanRun *)solver;
    const SpanFlow *flow = &self->flow;
    span_means_find(&self->means, flow);
    span_first_plane_velocity(self->plane_velocity, flow);
    flow_vorticity(flow->columns.grid, flow->columns.metrics, self->plane_velocity,
                   &self->vorticity);
    span_find_shown_fields(flow);
    vortex_view_find(&self->vortices, flow, span_q_criterion(flow));
    return STATUS_OK;
}
