/* What a three-dimensional run adds to the summary: the mean wake, the wall, and how far its grid
 * can be trusted. */
#include "app/results/sound_json.h"
#include "app/setups/span/span_run.h"
#include "flow/incompressible/wake.h"

static const double LEAST_CELLS_IN_LAYER = 4, MOST_EDDY_VISCOSITY_IN_LAYER = 0.25;
static const double MOST_SHORT_WAVES = 0.1, LARGE_CFL = 3;

static Status write_wall(SpanRun *self, Error *error) {
    Solver *solver = &self->run.base;
    const double unit = self->run.conditions.units.length;
    Table *table = solver_add_table(
        solver, "wall.csv",
        "body,x,y,angle,pressure_coefficient,pressure_coefficient_rms,friction_coefficient", 7, 0);
    TRY(pool_check(&solver->pool, error));
    for (int k = 0; k < self->run.arrangement.count; k++) {
        const Point center = self->run.arrangement.body[k].center;
        for (int i = 0; i < self->run.plan.grid.block[k].layout.ni; i++) {
            const WallAverage wall = span_averages_on_wall(&self->averages, &self->flow, k, i);
            const double row[] = {k + 1,
                                  wall.at.x * unit,
                                  wall.at.y * unit,
                                  180 + degrees(atan2(center.y - wall.at.y, center.x - wall.at.x)),
                                  wall.pressure,
                                  wall.pressure_rms,
                                  wall.friction};
            TRY(table_add_row(table, row, error));
        }
    }
    return STATUS_OK;
}

static void conclude_body(SpanRun *self, int k, json_t *body) {
    BodyRun *run = &self->run;
    const bool averaged = self->averages.samples > 0;
    const double length =
        wake_length(&run->plan.grid, &self->averages.mean_velocity[0], &run->arrangement.body[k]);
    const BoundaryLayer layer =
        span_averages_boundary_layer(&self->averages, &self->flow, &run->arrangement, k);
    json_put(body, "wake_length", averaged ? length * run->conditions.units.length : NAN);
    json_put(body, "base_pressure",
             averaged
                 ? span_averages_base_pressure(&self->averages, &self->flow, &run->arrangement, k)
                 : NAN);
    json_put(body, "boundary_layer_cells", averaged ? layer.cells : NAN);
    json_put(body, "boundary_layer_eddy_viscosity", averaged ? layer.eddy_viscosity_ratio : NAN);
    /* At a sharp corner the layer has no thickness, and the corner fixes where it separates. */
    if (averaged && layer.cells < LEAST_CELLS_IN_LAYER && run->arrangement.body[k].corners < 2)
        solver_warn(&run->base,
                    "the laminar boundary layer of body %d is only %.0f cells thick, so it may "
                    "separate in the wrong place: lower grid.o_grid.wall_cell",
                    k + 1, layer.cells);
    if (averaged && layer.eddy_viscosity_ratio > MOST_EDDY_VISCOSITY_IN_LAYER)
        solver_warn(&run->base,
                    "the eddy viscosity in the laminar boundary layer of body %d is %.2g times the "
                    "molecular one, where it should vanish: raise grid.o_grid.cells_around",
                    k + 1, layer.eddy_viscosity_ratio);
}

static void conclude_resolution(SpanRun *self, json_t *resolution) {
    BodyRun *run = &self->run;
    const Units *units = &run->conditions.units;
    const double steps = larger((double)run->base.steps, 1), mean_cfl = self->steps.cfl_sum / steps;
    const double short_waves = span_averages_short_wave_share(
        &self->averages, &self->flow, run->arrangement.center, run->plan.layout.wake_radius);
    json_put(resolution, "time_step", run->base.time / steps * units->time);
    json_put(resolution, "largest_cfl", self->steps.largest_cfl);
    json_put(resolution, "mean_cfl", mean_cfl);
    json_put(resolution, "smoothed_share", self->steps.smoothed_sum / steps);
    json_put(resolution, "span_length", self->span.length * units->length);
    json_object_set_new(resolution, "span_cells", json_integer(self->span.planes));
    json_put(resolution, "short_wave_share", short_waves);
    json_put(resolution, "fields_averaged_from", self->averaged_from * units->time);
    if (short_waves > MOST_SHORT_WAVES)
        solver_warn(
            &run->base,
            "energy has piled up at the shortest waves along the span, which hold %.0f %% of "
            "the near wake's spanwise variance: raise grid.span.cells or turbulence.damping",
            100 * short_waves);
    if (mean_cfl > LARGE_CFL)
        solver_warn(&run->base,
                    "the flow's CFL number was %.2g on average: check the result with a smaller "
                    "time.step or time.cfl",
                    mean_cfl);
}

Status span_run_conclude(Solver *solver, json_t *summary, Error *error) {
    SpanRun *self = (SpanRun *)solver;
    json_t *resolution;
    TRY(body_run_conclude(&self->run, self->flow.columns.metrics, summary, &resolution, error));
    for (int k = 0; k < self->run.arrangement.count; k++)
        conclude_body(self, k, json_array_get(json_object_get(summary, "bodies"), (size_t)k));
    conclude_resolution(self, resolution);
    return self->averages.samples > 0 ? write_wall(self, error) : STATUS_OK;
}

void span_run_describe(const Solver *solver, const json_t *summary, FILE *stream) {
    const SpanRun *self = (const SpanRun *)solver;
    body_run_describe(solver, summary, stream);
    for (int k = 0; k < self->run.arrangement.count && self->averages.samples > 0; k++) {
        const json_t *body = json_array_get(json_object_get(summary, "bodies"), (size_t)k);
        fprintf(stream, "%sMean wake of body %d: base pressure coefficient %.3f", k ? "" : "\n",
                k + 1, json_number_value(json_object_get(body, "base_pressure")));
        const json_t *length = json_object_get(body, "wake_length");
        if (json_is_number(length))
            fprintf(stream, ", recirculation length %.3g D",
                    json_number_value(length) / self->run.conditions.units.length);
        fputc('\n', stream);
    }
}
