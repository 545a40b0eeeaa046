/* The report of a compressible run without bodies. */
#include <string.h>

#include "app/report/fields.h"
#include "app/report/report.h"
#include "app/report/summary.h"

static void add_profile(Page *page, const Patch *patch, const char *field,
                        const FieldProfiles *exact) {
    const int cells = patch->layout.ni;
    double *x = POOL_NEW(page_pool(page), double, cells);
    const double *values = patch_whole_field(patch, field, page_pool(page));
    if (!x || !values)
        return;
    for (int i = 0; i < cells; i++)
        x[i] = patch->low[0] + (i + 0.5) * (patch->high[0] - patch->low[0]) / cells;
    Curve curves[] = {
        {"computed", cells, x, values, .style = cells > 1000 ? CURVE_LINE : CURVE_LINE_POINTS},
        {"exact", .ink = INK_BLACK, .style = CURVE_THIN}};
    for (const FieldProfile *e = exact->of; e < exact->of + exact->count; e++) {
        if (strcmp(e->field, field) == 0) {
            curves[0].style = CURVE_POINTS;
            curves[1].count = e->count;
            curves[1].x = e->x;
            curves[1].y = e->values;
        }
    }
    if (curves[1].count == 0)
        curves[0].label = NULL;
    double least = INFINITY, most = 0;
    for (int i = 0; i < cells; i++) {
        least = smaller(least, curves[0].y[i]);
        most = larger(most, curves[0].y[i]);
    }
    const bool of_gas =
        patch_field(patch, "pressure") && (!strcmp(field, "density") || !strcmp(field, "pressure"));
    const Plot plot = {.name = field,
                       .x = {"x", patch->low[0], patch->high[0]},
                       .y = {field, .log = of_gas && least > 0 && most > 500 * least},
                       .curves = curves,
                       .curve_count = COUNT_OF(curves)};
    page_plot(page, &plot, "%s in each of the %d cells.", field, cells);
}

static void add_plane(Page *page, const Solver *solver, const char *field, int across) {
    static const char *const suffixes[] = {"", "-xz", "-yz"}, *const cuts[] = {"z", "y", "x"};
    const char *where =
        solver->patches->layout.dimensions == 3
            ? page_format(page, ", in the plane through the middle of %s", cuts[across])
            : "";
    const bool two_phases = fields_find(solver, "volume_fraction");
    report_field(
        page, solver,
        &(FieldPicture){"volume_fraction", page_format(page, "volume_fraction%s", suffixes[across]),
                        .caption = page_format(
                            page, "The interface, as the volume fraction of phase 1%s.", where),
                        .low = 0, .high = 1, .across = across});
    report_field(page, solver,
                 &(FieldPicture){field, page_format(page, "%s%s", field, suffixes[across]),
                                 .caption = page_format(page, "The %s%s.", field, where),
                                 .across = across});
    report_field(page, solver,
                 &(FieldPicture){field, page_format(page, "schlieren%s", suffixes[across]),
                                 .caption = page_format(page, "Schlieren picture%s.", where),
                                 .label = two_phases ? "ln density" : NULL, .schlieren = true,
                                 .relative = two_phases, .across = across});
}

static void add_line(Page *page, const FieldProfile *profile) {
    const Curve curve = {.count = profile->count,
                         .x = profile->x,
                         .y = profile->values,
                         .style = profile->count > 1000 ? CURVE_LINE : CURVE_LINE_POINTS};
    const Plot plot = {.name = page_format(page, "line-%s", profile->field),
                       .x = {"distance along the line", 0, profile->x[profile->count - 1]},
                       .y = {profile->field},
                       .curves = &curve,
                       .curve_count = 1};
    page_plot(page, &plot, "%s along output.line.", profile->field);
}

Status report_compressible(Solver *solver, FieldProfiles exact, FieldProfiles line,
                           const json_t *summary, Folder *folder, Error *error) {
    const Patch *patch = solver->patches;
    if (!report_wanted(solver))
        return STATUS_OK;
    Page *page;
    TRY(report_begin(&page, solver, folder, "Compressible flow", error));
    const char *scheme = setting_text(solver->settings, "scheme.reconstruction");
    page_answer(page, "The flow at t = %.6g, after %ld steps of %s on %.0f cells.", solver->time,
                solver->steps, scheme ? scheme : "the scheme", solver->plan.cells);
    if (summary_at(summary, "exact.l1_error.density")) {
        page_figure(page, "Density's error in L1", "%.4g",
                    summary_number(summary, "exact.l1_error.density"));
        page_figure(page, "Its largest error", "%.4g",
                    summary_number(summary, "exact.max_error.density"));
    }
    if (patch && patch->field_count > 0 && patch_dimensions(patch) == 1) {
        for (int f = 0; f < patch->field_count; f++)
            add_profile(page, patch, patch->fields[f].name, &exact);
    } else if (patch && patch->field_count > 0) {
        const char *field = fields_find(solver, "density") ? "density" : patch->fields[0].name;
        for (int across = 0; across < (patch->layout.dimensions == 3 ? 3 : 1); across++)
            add_plane(page, solver, field, across);
        const bool two_phases = fields_find(solver, "volume_fraction");
        if (patch_dimensions(patch) == 2)
            report_field(page, solver,
                         &(FieldPicture){
                             "pressure", .interface = two_phases,
                             .caption = two_phases ? "The pressure, with the interface as a line."
                                                   : "The pressure."});
        report_field(page, solver,
                     &(FieldPicture){"mass_fraction_2", .caption = "The mass fraction of phase 2.",
                                     .low = 0, .high = 1});
    }
    for (int k = 0; k < line.count; k++)
        add_line(page, &line.of[k]);
    return report_finish(page, solver, summary, error);
}
