/* The report of a wedge's run: the theories, drawn over the computed flow. */
#include "app/report/report.h"
#include "app/setups/wedge/results.h"
#include "app/setups/wedge/theory_plots.h"
#include "io/text/json.h"

enum { MOST_CURVES = MOST_THEORY_CURVES + 2 };

static void add_cell(Page *page, double value, int decimals) {
    if (isfinite(value))
        page_cell(page, "%.*f", decimals, value);
    else
        page_cell(page, "none");
}

static void add_row(Page *page, const char *title, double foot, double ratio, double chi) {
    page_row(page);
    page_cell(page, "%s", title);
    add_cell(page, foot, 4);
    add_cell(page, ratio, 4);
    add_cell(page, chi, 1);
}

static void add_numbers(Page *page, const Theory *theory, const json_t *stem) {
    if (isfinite(json_get(stem, "chi")))
        page_answer(page,
                    "A Mach reflection. The stem's foot is at %.4f U₀t and runs at Mach %.4f; the "
                    "triple point's path is %.1f° from the wedge.",
                    json_get(stem, "foot"), json_get(stem, "wall_mach"), json_get(stem, "chi"));
    else
        page_answer(page, "No Mach stem shows on this grid. Regular reflection begins at %.1f°.",
                    theory->detachment_angle);
    static const char *const heads[] = {"", "foot X / U₀t", "M / M₀ at the wall", "χ (°)"};
    page_row(page);
    for (int k = 0; k < COUNT_OF(heads); k++)
        page_cell(page, "%s", heads[k]);
    add_row(page, "computed", json_get(stem, "foot"), json_get(stem, "wall_mach_ratio"),
            json_get(stem, "chi"));
    for (StemChoice choice = 0; choice < STEM_CHOICES; choice++) {
        const double mach = theory_stem_wall_mach(theory, choice);
        add_row(page, page_format(page, "curved stem, %s", stem_choice_title(choice)),
                theory_foot(theory, mach), mach / theory->mach, theory->chi[THEORY_ACOUSTIC]);
    }
    for (TheoryName name = 0; name < THEORIES; name++)
        add_row(page, theory_title(name), theory_foot(theory, theory->wall_mach[name]),
                theory->wall_mach[name] / theory->mach, theory->chi[name]);
}

/* The angle from x below which the stem lies, by the computation or by any theory. */
static double stem_top(const WedgeResults *results) {
    const Theory *theory = &results->theory;
    const double chi = fmax(theory->chi[THEORY_ACOUSTIC], theory->chi[THEORY_RAY_SHOCK]);
    return radians(theory->wedge) + fmax(radians(chi), results->front.chi);
}

/* Most of the density's range is in the incident shock, so the scale starts just below its top. */
static void range_behind_shock(FieldPicture *picture, const Solver *solver, double incident,
                               Pool *pool) {
    const Patch *patch = solver->patches;
    const double *field = patch_whole_field(patch, picture->field, pool);
    const double *pressure = patch_whole_field(patch, "pressure", pool);
    if (!field || !pressure)
        return;
    const double shocked = 0.999 * pressure[cell_at(&patch->layout, 0, patch->layout.nj - 1)];
    double low = incident, high = incident;
    for (int j = 0; j < patch->layout.nj; j++)
        for (int i = 0; i < patch->layout.ni; i++) {
            const ptrdiff_t c = cell_at(&patch->layout, i, j);
            if (pressure[c] >= shocked && fabs(patch->block->center.x[c]) > 0.03) {
                low = smaller(low, field[c]);
                high = larger(high, field[c]);
            }
        }
    picture->low = low - 0.1 * (high - low);
    picture->high = high;
}

static void add_fields(Page *page, const WedgeResults *results, const Solver *solver) {
    const Theory *theory = &results->theory;
    const double travel = results->travel, slope = tan(radians(theory->wedge));
    Curve curves[MOST_CURVES];
    int count = theory_shape_curves(theory, travel, curves, page_pool(page));
    if (isfinite(theory->chi[THEORY_ACOUSTIC])) {
        const double height = travel * tan(radians(theory->wedge + theory->chi[THEORY_ACOUSTIC]));
        curves[count] = curve_of_points((Point[]){{0, 0}, {travel, height}}, 2, page_pool(page));
        curves[count].label = "acoustic χ";
        curves[count].style = CURVE_DOTTED;
        curves[count++].ink = INK_SKY;
    }
    const ShockJump jump = shock_jump(theory->mach, theory->gamma);
    FieldPicture density = {.field = "density",
                            .label = "ρ / ρ₀",
                            .caption = "Density, with the theories' stems.",
                            .contours = 16,
                            .overlay = curves,
                            .overlay_count = count},
                 mach = density;
    mach.field = "mach";
    mach.label = "Mach number of the gas";
    mach.caption = "The gas's Mach number, seen from the wedge.";
    range_behind_shock(&density, solver, jump.density, page_pool(page));
    range_behind_shock(&mach, solver, jump.velocity / sqrt(jump.pressure / jump.density),
                       page_pool(page));
    report_field(page, solver, &density);
    report_field(page, solver, &mach);
    const double span = larger(1.25 * (tan(stem_top(results)) - slope), 0.15) * travel;
    const Point low = {travel - 0.55 * span, (travel - 0.2 * span) * slope};
    density.name = "density_at_stem";
    density.caption = "The stem, enlarged.";
    density.window = (Window){low, {travel + 0.4 * span, travel * slope + span}};
    report_field(page, solver, &density);
}

static Curve computed_curve(const WedgeResults *results, bool mach, Pool *pool) {
    const ShockFront *front = &results->front;
    Point *points = POOL_NEW(pool, Point, front->count);
    int count = 0;
    for (int j = 0; points && j < front->count; j++) {
        const FrontPoint p = front->point[j];
        if (j < 10 || atan2(p.y, p.x) < stem_top(results) + radians(3))
            points[count++] = mach
                                  ? (Point){degrees(atan2(p.y, p.x)), p.mach / results->theory.mach}
                                  : (Point){p.x, p.y};
    }
    Curve curve = curve_of_points(points, count, pool);
    curve.label = "computed";
    curve.style = CURVE_POINTS;
    curve.ink = INK_BLUE;
    return curve;
}

static void add_profiles(Page *page, const WedgeResults *results) {
    Pool *pool = page_pool(page);
    Curve curves[MOST_CURVES] = {computed_curve(results, false, pool)};
    Plot plot = {.name = "stem", .x.label = "x / U₀t", .y.label = "y / U₀t", .curves = curves};
    plot.curve_count = 1 + theory_shape_curves(&results->theory, 1, curves + 1, pool);
    page_plot(page, &plot, "The stem's shape, stretched along x.");

    curves[0] = computed_curve(results, true, pool);
    plot = (Plot){.name = "stem_mach", .x.label = "η (°)", .y.label = "M / M₀", .curves = curves};
    plot.curve_count = 1 + theory_mach_curves(&results->theory, curves + 1, pool);
    page_plot(page, &plot, "The shock's Mach number along the stem.");

    const long steps = results->history.count / 2;
    Point *points = POOL_NEW(pool, Point, steps);
    int count = 0;
    for (long k = steps / 10; points && k < steps; k++)
        points[count++] =
            (Point){results->history.values[2 * k], results->history.values[2 * k + 1]};
    curves[0] = curve_of_points(points, count, pool);
    plot = (Plot){
        .name = "foot", .x.label = "U₀t", .y.label = "X / U₀t", .curves = curves, .curve_count = 1};
    page_plot(page, &plot, "The foot's scaled position, which is constant in a self-similar flow.");
}

Status wedge_results_report(const WedgeResults *results, Solver *solver, const json_t *summary,
                            Folder *folder, Error *error) {
    if (!report_wanted(solver))
        return STATUS_OK;
    char title[96];
    snprintf(title, sizeof title, "A shock of Mach %g on a wedge of %g°", results->theory.mach,
             results->theory.wedge);
    Page *page;
    TRY(report_begin(&page, solver, folder, title, error));
    add_numbers(page, &results->theory, json_object_get(summary, "stem"));
    page_heading(page, "The flow");
    add_fields(page, results, solver);
    page_heading(page, "The stem");
    add_profiles(page, results);
    return report_finish(page, solver, summary, error);
}
