/* The pictures of a three-dimensional wake, for the report. */
#include "app/setups/span/span_run.h"

enum { WALL_CURVES = 3 };

static void add_vortices(Page *page, const SpanRun *self) {
    const VortexView *view = &self->vortices;
    const Window window = {{view->low.x, 0}, {view->high.x, self->span.length}};
    Raster raster = {.window = window, .nx = view->nx, .ny = view->nz};
    raster.value = POOL_NEW(page_pool(page), float, (long)view->nx * view->nz);
    if (!raster.value)
        return;
    for (long n = 0; n < (long)view->nx * view->nz; n++)
        raster.value[n] = (float)vortex_view_height(view, n);
    page_plot(
        page,
        &(Plot){.name = "vortices",
                .x = {.label = "x / D"},
                .y = {.label = "z / D"},
                .raster = &raster,
                .colour = {.label = "y / D", .low = view->low.y, .high = view->high.y}},
        "The vortices at the end of the run, seen from above: the surface on which the Q "
        "criterion is %.2g U²/D², coloured by its height. The stream runs from left to right.",
        view->threshold);
}

static void add_mean_fields(Page *page, const SpanRun *self) {
    const Window window = {self->vortices.low, self->vortices.high};
    report_field(
        page, &self->run.base,
        &(FieldPicture){.field = "mean_velocity_x",
                        .label = "mean u / U",
                        .caption = "The streamwise velocity, averaged over time and the span.",
                        .window = window,
                        .low = -0.4,
                        .high = 1.6,
                        .contours = 11});
    report_field(page, &self->run.base,
                 &(FieldPicture){.field = "rms_velocity_y",
                                 .label = "rms v / U",
                                 .caption =
                                     "The rms of the velocity across the stream. The vortices "
                                     "form where it is largest.",
                                 .window = window});
}

static void add_wall(Page *page, const SpanRun *self, int k) {
    const int faces = self->run.plan.grid.block[k].layout.ni;
    const double scale =
        0.1 * sqrt(self->run.conditions.reynolds * self->run.arrangement.body[k].size);
    double *x = POOL_NEW(page_pool(page), double, (WALL_CURVES + 1) * faces);
    if (!x)
        return;
    double *pressure = x + faces, *rms = pressure + faces, *friction = rms + faces;
    for (int i = 0; i < faces; i++) {
        const WallAverage wall = span_averages_on_wall(&self->averages, &self->flow, k, i);
        x[i] = wall.at.x;
        pressure[i] = wall.pressure;
        rms[i] = wall.pressure_rms;
        friction[i] = scale * fabs(wall.friction);
    }
    const Curve curves[WALL_CURVES] = {
        {.label = "mean pressure", .count = faces, .x = x, .y = pressure},
        {.label = "rms pressure", .count = faces, .x = x, .y = rms},
        {.label = page_format(page, "friction × %.3g", scale),
         .count = faces,
         .x = x,
         .y = friction}};
    page_plot(
        page,
        &(Plot){.name = page_format(page, "wall_body%d", k + 1),
                .x = {.label = "x / D"},
                .y = {.label = "coefficient"},
                .curves = curves,
                .curve_count = WALL_CURVES},
        "The pressure coefficient and the size of the skin friction coefficient on both sides "
        "of body %d. The boundary layer separates where the friction first falls to zero.",
        k + 1);
}

void span_run_add_to_report(Page *page, const Solver *solver, const json_t *summary) {
    (void)summary;
    const SpanRun *self = (const SpanRun *)solver;
    page_text(
        page,
        "The flow is three-dimensional, with a periodic span of %.3g D in %d cells. The subgrid "
        "model is %s. The vorticity is shown in the first plane.",
        self->span.length, self->span.planes, self->settings.model->name);
    add_vortices(page, self);
    if (self->averages.samples == 0)
        return;
    for (int k = 0; k < self->run.arrangement.count; k++)
        add_wall(page, self, k);
    add_mean_fields(page, self);
}
