/* The report of a run with bodies: its order, its fields and its table of forces. */
#include "app/report/tone.h"

#include "app/report/fields.h"
#include "app/report/sound.h"
#include "app/report/summary.h"

enum { WAKE_PIXELS = 540 * 180, CURLE_PIXELS = 140 * 140 };

/* False if there is no tone, or it does not repeat. */
static bool paint_curle(const ToneReport *report, Window window, Raster *raster) {
    Error error;
    if (!(summary_number(report->summary, "wake.strouhal") > 0) ||
        tone_record_is_broadband(report->record) ||
        raster_create(raster, window, CURLE_PIXELS, page_pool(report->page), &error) != STATUS_OK)
        return false;
    for (int p = 0; p < raster->nx * raster->ny; p++) {
        double terms[3];
        tone_record_curle(report->record, raster_point(raster, p % raster->nx, p / raster->nx),
                          terms);
        raster->value[p] = (float)(terms[0] + terms[2]); /* the second is steady */
    }
    return true;
}

static void add_sound_field(ToneReport *report, const Animation *animation) {
    const Conditions *conditions = report->setup->conditions;
    const int bodies = report->setup->body_count;
    Pool *pool = page_pool(report->page);
    Point *places = POOL_NEW(pool, Point, conditions->microphone_count);
    if (!places || !(report->setup->farthest > 0) || !tone_record_has_sound(report->record))
        return;
    for (int k = 0; k < conditions->microphone_count; k++)
        places[k] = conditions->microphones[k].at;
    report->bodies[bodies] = curve_of_points(places, conditions->microphone_count, pool);
    report->bodies[bodies].style = CURVE_MARKS;
    report->bodies[bodies].ink = INK_BLACK;
    const Window window = window_about_origin(report->setup->farthest);
    Raster curle;
    const SoundPicture picture = {
        window,
        "x / D",
        "y / D",
        page_format(report->page, "pressure (%s)", report->pressure_unit),
        report->units.pressure,
        0.95,
        report->bodies,
        bodies + 1,
        "The sound at the last instant; the stream comes from the left. Rings mark the "
        "microphones. The colours are clipped near the body, and the corners lie in the "
        "absorbing layer.",
        paint_curle(report, window, &curle) ? &curle : NULL};
    report_sound(report->page, report->solver, &picture, animation);
}

/* Round the bodies, and a dozen of their sizes downstream. */
static Window wake_window(const ToneSetup *setup) {
    Window w = NO_WINDOW;
    double largest = 0;
    for (const Body *body = setup->bodies; body < setup->bodies + setup->body_count; body++) {
        largest = larger(largest, body->size);
        for (int k = 0; k < body->points; k++)
            w = window_union(w, (Window){body->outline[k], body->outline[k]});
    }
    const double size = clamp(w.high.y - w.low.y, 0.4 * largest, largest);
    return (Window){{w.low.x - 1.5 * size, w.low.y - 2.5 * size},
                    {w.high.x + 15.5 * size, w.high.y + 2.5 * size}};
}

static void add_wake(const ToneReport *report) {
    const Window window = wake_window(report->setup);
    Raster raster;
    if (!fields_raster(report->solver, (FieldView){"vorticity", 0}, window, WAKE_PIXELS, &raster,
                       page_pool(report->page)))
        return;
    const double limit = larger(raster_magnitude(&raster, 0.98), 1e-12);
    const Plot plot = {.name = "vorticity",
                       .x = {"x / D"},
                       .y = {"y / D"},
                       .wide = true,
                       .curves = report->bodies,
                       .curve_count = report->setup->body_count,
                       .raster = &raster,
                       .colour = {"vorticity (U / D)", -limit, limit},
                       .palette = PALETTE_DIVERGING};
    page_plot(report->page, &plot, "The wake at the last instant. Red turns anticlockwise.");
}

static void add_bodies(const ToneReport *report) {
    const bool has_span = report->setup->planes > 0;
    const Column columns[] = {
        {"Strouhal number", "strouhal", "%.4f"},
        {"Mean drag", "drag_mean", "%.4f"},
        {"Drag amplitude", "drag_amplitude", "%.4f"},
        {"Mean lift", "lift_mean", "%.4f"},
        {"Lift amplitude", "lift_amplitude", "%.4f"},
        {has_span ? "Rms lift of a section" : "Rms lift", "lift_rms", "%.4f"},
        {"Of the span's mean", "span_lift_rms", "%.4f"},
        {page_format(report->page, "Correlation length (%s)", report->length_unit),
         "correlation_length", "%.3g"},
        {page_format(report->page, "Wake length (%s)", report->length_unit), "wake_length",
         "%.4g"}};
    summary_table(report->page, summary_at(report->summary, "bodies"), "Body", columns,
                  COUNT_OF(columns));
    page_text(report->page,
              "Drag and lift are coefficients: the force per unit span over ρU²D / 2.");
}

Status report_tone(Solver *solver, const ToneRecord *record, const Animation *animation,
                   const json_t *summary, Folder *folder, Error *error) {
    if (!report_wanted(solver))
        return STATUS_OK;
    const ToneSetup *setup = tone_record_setup(record);
    const Units units = setup->conditions->units;
    ToneReport report = {.solver = solver,
                         .record = record,
                         .setup = setup,
                         .summary = summary,
                         .units = units,
                         .pressure_unit = units.si ? "Pa" : "ρU²",
                         .length_unit = units.si ? "m" : "D"};
    TRY(report_begin(&report.page, solver, folder, "Aeolian tone", error));
    for (int b = 0; b < setup->body_count; b++)
        report.bodies[b] = curve_of_outline(setup->bodies[b].outline, setup->bodies[b].points,
                                            page_pool(report.page));
    tone_add_answer(&report);
    tone_add_microphones(&report);
    tone_plot_broadband(&report);
    add_sound_field(&report, animation);
    tone_plot_directivity(&report);
    tone_plot_decay(&report);
    page_heading(report.page, "Wake, forces and spectra");
    add_bodies(&report);
    add_wake(&report);
    if (setup->add_to_report)
        setup->add_to_report(report.page, solver, summary);
    tone_plot_span(&report);
    tone_plot_forces(&report);
    tone_plot_spectra(&report);
    if (setting_flag(solver->settings, "report.profiles"))
        tone_plot_profiles(&report);
    return report_finish(report.page, solver, summary, error);
}
