/* The last instant's pressure beside the terms of Curle's solution, as in figures 2 to 7 of Kato,
 * Men'shov and Nakamura (2005). All in units of D and rho U^2. */
#include "app/report/fields.h"
#include "app/report/tone.h"

enum { RAY_POINTS = 240, CONTOUR_PIXELS = 200 * 200 };

/* p', p* + p', p*, the first of Curle's terms, and all three. */
enum { ACOUSTIC, WHOLE, INCOMPRESSIBLE, FIRST_TERM, ALL_TERMS, QUANTITIES };

typedef struct {
    double r[RAY_POINTS], value[QUANTITIES][RAY_POINTS];
} Ray;

static void sample_ray(const ToneReport *report, double angle, double end, Ray *ray) {
    const double start = 0.5 * report->setup->bodies[0].size;
    for (int k = 0; k < RAY_POINTS; k++) {
        const double r = ray->r[k] = start + (end - start) * square((k + 1.0) / RAY_POINTS);
        const Point at = point_at_angle(r, angle);
        double terms[3];
        tone_record_curle(report->record, at, terms);
        ray->value[ACOUSTIC][k] = fields_value(report->solver, "acoustic_pressure", at);
        ray->value[INCOMPRESSIBLE][k] = fields_value(report->solver, "pressure", at);
        ray->value[WHOLE][k] = ray->value[ACOUSTIC][k] + ray->value[INCOMPRESSIBLE][k];
        ray->value[FIRST_TERM][k] = terms[0];
        ray->value[ALL_TERMS][k] = terms[0] + terms[1] + terms[2];
    }
}

static Curve ray_curve(const Ray *ray, int quantity) {
    static const char *const labels[] = {"p′", "p* + p′", "p*", "Curle, first term",
                                         "Curle, all terms"};
    return (Curve){labels[quantity],
                   RAY_POINTS,
                   ray->r,
                   ray->value[quantity],
                   .style = quantity >= FIRST_TERM ? CURVE_DASHED : CURVE_LINE,
                   .ink = (Ink)(INK_BLUE + quantity)};
}

/* Symmetric about zero, and fitted to the outer part of the ray. */
static Axis pressure_axis(const Ray *ray, int quantity) {
    double limit = 0;
    for (int k = RAY_POINTS / 4; k < RAY_POINTS; k++)
        limit = larger(fabs(ray->value[quantity][k]), limit);
    return (Axis){"pressure (ρU²)", -1.5 * limit, 1.5 * limit, .log = false};
}

static void plot_ray(const ToneReport *report, int angle, double end) {
    Ray ray;
    sample_ray(report, angle, end, &ray);
    const Curve curves[] = {ray_curve(&ray, ACOUSTIC), ray_curve(&ray, FIRST_TERM)};
    const Plot plot = {.name = page_format(report->page, "profile-%d", angle),
                       .x = {"r / D", 0, end},
                       .y = pressure_axis(&ray, FIRST_TERM),
                       .curves = curves,
                       .curve_count = COUNT_OF(curves)};
    page_plot(report->page, &plot, "The acoustic part p′ along %d°.", angle);
}

static void plot_whole(const ToneReport *report, const char *name, double end, bool with_parts) {
    Ray ray;
    sample_ray(report, 135, end, &ray);
    const Curve curves[] = {ray_curve(&ray, WHOLE), ray_curve(&ray, ALL_TERMS),
                            ray_curve(&ray, ACOUSTIC), ray_curve(&ray, INCOMPRESSIBLE),
                            ray_curve(&ray, FIRST_TERM)};
    const Plot plot = {.name = name,
                       .x = {"r / D", 0, end},
                       .y = pressure_axis(&ray, ALL_TERMS),
                       .curves = curves,
                       .curve_count = with_parts ? COUNT_OF(curves) : 2};
    page_plot(report->page, &plot, "The whole pressure along 135°%s.",
              with_parts ? ", near the body, with its incompressible and acoustic parts" : "");
}

static void plot_map(const ToneReport *report, const char *name, double reach, bool less_curle) {
    Raster raster;
    if (!fields_raster(report->solver, (FieldView){"acoustic_pressure", 0},
                       window_about_origin(reach), CONTOUR_PIXELS, &raster,
                       page_pool(report->page)))
        return;
    for (int p = 0; less_curle && p < raster.nx * raster.ny; p++) {
        double terms[3];
        tone_record_curle(report->record, raster_point(&raster, p % raster.nx, p / raster.nx),
                          terms);
        raster.value[p] = (float)fabs(raster.value[p] - terms[0]);
    }
    const double high = larger(raster_magnitude(&raster, less_curle ? 0.97 : 0.99), 1e-30);
    const Plot plot = {
        .name = name,
        .x = {"x / D"},
        .y = {"y / D"},
        .curves = report->bodies,
        .curve_count = report->setup->body_count,
        .raster = &raster,
        .colour = {less_curle ? "|p′ − Curle's first term| (ρU²)" : "p′ (ρU²)",
                   less_curle ? 0 : -high, high},
        .palette = less_curle ? PALETTE_SEQUENTIAL : PALETTE_DIVERGING,
        .contours = {&raster, less_curle ? 6 : 8, less_curle ? high / 6 : -high, high}};
    page_plot(report->page, &plot, "%s",
              less_curle ? "Where p′ differs from the far-field term." : "Contours of p′.");
}

void tone_plot_profiles(const ToneReport *report) {
    const FieldView view = {"acoustic_pressure", 0};
    if (!fields_find(report->solver, view.field) || !tone_record_has_sound(report->record))
        return;
    double cells;
    const double end = fields_window(report->solver, view, &cells).high.y;
    const double near = smaller(end, 20 * report->setup->bodies[0].size);
    page_heading(report->page, "The last instant, beside Curle's solution");
    for (int angle = 45; angle <= 135; angle += 45)
        plot_ray(report, angle, end);
    plot_whole(report, "profile-whole", end, false);
    plot_whole(report, "profile-near", near, true);
    plot_map(report, "contours", end, false);
    plot_map(report, "contours-difference", near, true);
}
