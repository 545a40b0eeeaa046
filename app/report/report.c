/* What every run's report has: its keys, its beginning and end, and pictures of fields. */
#include "app/report/report.h"

#include "app/report/fields.h"
#include "app/report/summary.h"

const Key report_keys[] = {
    {"report.enabled", KEY_FLAG, .preset = "true", .may_change = true,
     .help = "Write report.html and its plots."},
    {"report.animation", KEY_FLAG, .preset = "false",
     .help = "Add an animation of the sound field to the report."},
    {"report.profiles", KEY_FLAG, .preset = "false", .may_change = true,
     .help = "Add the last instant's pressure along rays, beside the terms of Curle's solution."},
    {0}};

bool report_wanted(const Solver *solver) {
    return setting_flag(solver->settings, "report.enabled");
}

Status report_begin(Page **page, const Solver *solver, Folder *folder, const char *title,
                    Error *error) {
    const char *own = setting_text(solver->settings, "title");
    return page_create(page, folder, own && *own ? own : title, error);
}

static void add_resolution(Page *page, const Solver *solver) {
    const Plan *plan = &solver->plan;
    page_heading(page, "Resolution");
    page_figure(page, "Cells", "%.0f", plan->cells);
    page_figure(page, "Steps", "%ld", solver->steps);
    if (plan->points_per_wavelength > 0)
        page_figure(page, "Least points per wavelength", "%.3g", plan->points_per_wavelength);
    page_row(page);
    page_cell(page, "Block");
    page_cell(page, "Cells");
    for (const PlannedBlock *block = plan->blocks; block; block = block->next) {
        const char *cells = page_format(page, "%d", block->cells[0]);
        for (int d = 1; d < 3 && block->cells[d] > 1; d++)
            cells = page_format(page, "%s × %d", cells, block->cells[d]);
        page_row(page);
        page_cell(page, "%s", block->name);
        page_cell(page, "%s", cells);
    }
    page_text(page, "One run cannot show its own error. A study of its resolution does: see "
                    "aeolian study --help.");
}

static void add_warnings(Page *page, const json_t *summary) {
    page_heading(page, "Warnings");
    if (summary_count(summary, "warnings") == 0)
        page_text(page, "None.");
    for (int k = 0; k < summary_count(summary, "warnings"); k++)
        page_warning(page, "%s", summary_text(summary_item(summary, "warnings", k), ""));
}

Status report_finish(Page *page, Solver *solver, const json_t *summary, Error *error) {
    add_resolution(page, solver);
    add_warnings(page, summary);
    page_listing(page, "The case, with every default", summary_text(summary, "case"));
    page_text(page, "Every number is in summary.json, and each plot's script and data in plots/.");
    Error notice;
    const Status status = page_write(page, &notice, error);
    page_destroy(page);
    if (status == STATUS_OK && notice.message[0])
        solver_warn(solver, "%s", notice.message);
    return status;
}

/* Turns the plot into one of the gradient's size, over the two decades below its steepest fronts.
 */
static void make_schlieren(Page *page, Plot *plot, Raster *slope) {
    Error error;
    if (raster_gradient(slope, plot->raster, page_pool(page), &error) != STATUS_OK)
        return;
    const double steepest = raster_magnitude(slope, 0.998), top = steepest > 0 ? steepest : 1;
    for (int p = 0; p < slope->nx * slope->ny; p++)
        if (slope->value[p] < top / 100)
            slope->value[p] = (float)(top / 100);
    plot->raster = slope;
    plot->colour =
        (Axis){page_format(page, "|grad %s|", plot->colour.label), top / 100, top, .log = true};
    plot->palette = PALETTE_GREY;
}

/* Contours come at least in pairs, so the second lies beyond any fraction. */
static Contours interface_in(const Raster *fraction) {
    double least, most;
    raster_range(fraction, &least, &most);
    return (Contours){
        .raster = least < 0.5 && most > 0.5 ? fraction : NULL, .count = 2, .low = 0.5, .high = 2};
}

void report_field(Page *page, const Solver *solver, const FieldPicture *picture) {
    const FieldView view = {picture->field, picture->across};
    double cells;
    const Window whole = fields_window(solver, view, &cells);
    const Window window = picture->window.high.x > picture->window.low.x ? picture->window : whole;
    const Patch *patch = fields_find(solver, picture->field);
    const int pixels =
        (int)clamp(patch && (patch->block || patch->mesh) ? 4 * cells : cells, 40e3, 640e3);
    Raster raster, slope, coarse;
    if (!fields_raster(solver, view, window, pixels, &raster, page_pool(page)))
        return;
    Plot plot = {
        .name = picture->name ? picture->name : picture->field,
        .x = {picture->across == 2 ? "y" : "x"},
        .y = {picture->across == 0 ? "y" : "z"},
        .wide = raster.nx > 1.9 * raster.ny,
        .curves = picture->overlay,
        .curve_count = picture->overlay_count,
        .raster = &raster,
        .colour = {picture->label ? picture->label : picture->field, picture->low, picture->high}};
    if (picture->contours > 0 &&
        fields_raster(solver, view, window, smaller_int(pixels, 90000), &coarse, page_pool(page)))
        plot.contours = (Contours){&coarse, picture->contours, picture->low, picture->high};
    if (picture->interface &&
        fields_raster(solver, (FieldView){"volume_fraction", picture->across}, window,
                      smaller_int(pixels, 90000), &coarse, page_pool(page)))
        plot.contours = interface_in(&coarse);
    for (int p = 0; picture->relative && p < raster.nx * raster.ny; p++)
        raster.value[p] = logf(raster.value[p]);
    if (picture->schlieren)
        make_schlieren(page, &plot, &slope);
    page_plot(page, &plot, "%s", picture->caption ? picture->caption : "");
}
