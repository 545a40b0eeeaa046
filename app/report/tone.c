/* The report of a run with bodies: the answer, the fields, and the tables. */
#include "app/report/tone.h"

#include <string.h>

#include "app/report/fields.h"
#include "app/report/sound.h"
#include "app/report/summary.h"

enum { WAKE_PIXELS = 540 * 180, CURLE_PIXELS = 140 * 140 };

static const json_t *loudest_microphone(const json_t *summary, const char *path) {
    const json_t *loudest = NULL;
    for (int k = 0; k < summary_count(summary, "microphones"); k++) {
        const json_t *microphone = summary_item(summary, "microphones", k);
        if (summary_number(microphone, path) > (loudest ? summary_number(loudest, path) : 0))
            loudest = microphone;
    }
    return loudest;
}

static const char *level_sentence(const ToneReport *report) {
    const json_t *computed = loudest_microphone(report->summary, "amplitude");
    const json_t *at = computed ? computed : loudest_microphone(report->summary, "curle.amplitude");
    if (!at)
        return "";
    Page *page = report->page;
    const json_t *tone = computed ? at : summary_at(at, "curle");
    const double difference = summary_number(at, "level") - summary_number(at, "curle.level");
    const char *curle = !computed ? " That is Curle's prediction; no sound was computed."
                        : isfinite(difference)
                            ? page_format(page, " That is %.2f dB %s Curle's prediction.",
                                          fabs(difference), difference > 0 ? "above" : "below")
                            : "";
    return page_format(page,
                       " At the loudest microphone, %.4g %s away at %.4g°, its amplitude is %.3g %s"
                       ", or %.1f dB for an infinite span.%s",
                       summary_number(at, "r"), report->length_unit, summary_number(at, "angle"),
                       summary_number(tone, "amplitude"), report->pressure_unit,
                       summary_number(tone, "level"), curle);
}

static void add_answer(const ToneReport *report) {
    Page *page = report->page;
    const json_t *summary = report->summary;
    const char *status = summary_text(summary, "status");
    const double strouhal = summary_number(summary, "wake.strouhal");
    const char *doubt = strcmp(status, "settled") == 0 ? "" : "The run has not settled. So far: ";
    if (strcmp(status, "steady") == 0)
        page_answer(page, "The wake is steady, so there is no tone.");
    else if (!(strouhal > 0))
        page_answer(page, "The run ended before the wake had settled, and found no tone.");
    else if (report->units.si)
        page_answer(page, "%sThe tone is at %.4g Hz.%s", doubt,
                    summary_number(summary, "wake.frequency"), level_sentence(report));
    else
        page_answer(page, "%sThe tone is at a Strouhal number of %.4f.%s", doubt, strouhal,
                    level_sentence(report));
    const Conditions *conditions = report->setup->conditions;
    page_figure(page, "Reynolds number", "%.4g", conditions->reynolds);
    if (conditions->mach > 0)
        page_figure(page, "Mach number", "%.3g", conditions->mach);
    if (strouhal > 0)
        page_figure(page, "Strouhal number", "%.4f", strouhal);
    if (summary_number(summary, "wake.wavelength") > 0)
        page_figure(page, "Wavelength", "%.3g %s", summary_number(summary, "wake.wavelength"),
                    report->length_unit);
    const int warnings = summary_count(summary, "warnings");
    if (warnings > 0)
        page_warning(page, "Read the %s at the end of this page before using these figures.",
                     warnings == 1 ? "warning" : page_format(page, "%d warnings", warnings));
}

static void add_microphones(const ToneReport *report) {
    Page *page = report->page;
    const Column columns[] = {
        {"Microphone", "name", NULL},
        {page_format(page, "r (%s)", report->length_unit), "r", "%.4g"},
        {"Angle (°)", "angle", "%.4g"},
        {page_format(page, "Amplitude (%s)", report->pressure_unit), "amplitude", "%.4g"},
        {"Level (dB)", "level", "%.2f"},
        {"Curle (dB)", "curle.level", "%.2f"},
        {"Dipole (dB)", "dipole.level", "%.2f"},
        {"FW-H (dB)", "fwh.level", "%.2f"},
        {"Phase (°)", "phase", "%.1f"},
        {"Curle (°)", "curle.phase", "%.1f"},
        {"A-weighted (dB)", "level_a", "%.1f"},
        {"Finite span (dB)", "finite_span.level", "%.1f"}};
    if (summary_count(report->summary, "microphones") == 0 ||
        !(summary_number(report->summary, "wake.strouhal") > 0))
        return;
    summary_table(page, summary_at(report->summary, "microphones"), NULL, columns,
                  COUNT_OF(columns));
    page_text(page,
              "Levels are re %g µPa%s, and for an infinite span unless the column says otherwise. "
              "Phase is the lag behind the first body's lift. Angles are anticlockwise from "
              "downstream.",
              1e6 * report->setup->conditions->reference_pressure,
              report->units.si ? "" : " in a gas at one atmosphere");
}

/* False if there is no tone. */
static bool paint_curle(const ToneReport *report, Window window, Raster *raster) {
    Error error;
    if (!(summary_number(report->summary, "wake.strouhal") > 0) ||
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
    static const Column columns[] = {
        {"Strouhal number", "strouhal", "%.4f"},      {"Mean drag", "drag_mean", "%.4f"},
        {"Drag amplitude", "drag_amplitude", "%.4f"}, {"Mean lift", "lift_mean", "%.4f"},
        {"Lift amplitude", "lift_amplitude", "%.4f"}, {"Rms lift", "lift_rms", "%.4f"},
        {"Wake length", "wake_length", "%.4g"}};
    summary_table(report->page, summary_at(report->summary, "bodies"), "Body", columns,
                  COUNT_OF(columns));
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
    add_answer(&report);
    add_microphones(&report);
    add_sound_field(&report, animation);
    tone_plot_directivity(&report);
    tone_plot_decay(&report);
    page_heading(report.page, "Wake, forces and spectra");
    add_bodies(&report);
    add_wake(&report);
    if (setup->add_to_report)
        setup->add_to_report(report.page, solver, summary);
    tone_plot_forces(&report);
    tone_plot_spectra(&report);
    if (setting_flag(solver->settings, "report.profiles"))
        tone_plot_profiles(&report);
    return report_finish(report.page, solver, summary, error);
}
