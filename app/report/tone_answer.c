/* The top of the report of a run with bodies: the answer, and the table of microphones. */
#include <string.h>

#include "app/report/summary.h"
#include "app/report/tone.h"

int tone_loudest_microphone(const ToneReport *report) {
    int loudest = -1;
    double highest = -INFINITY;
    for (int m = 0; m < summary_count(report->summary, "microphones"); m++) {
        const double level = summary_number(
            sound_main_level(summary_item(report->summary, "microphones", m)), "level");
        if (level > highest) {
            highest = level;
            loudest = m;
        }
    }
    return loudest;
}

static const char *level_sentence(const ToneReport *report) {
    Page *page = report->page;
    const int loudest = tone_loudest_microphone(report);
    if (loudest < 0)
        return "";
    const json_t *at = summary_item(report->summary, "microphones", loudest),
                 *answer = sound_main_level(at);
    const double span = summary_number(answer, "span"),
                 error = summary_number(answer, "level_error");
    const double difference = summary_number(at, "curle.difference.level");
    return page_format(
        page,
        " At the loudest microphone, %.4g %s away at %.4g°, its sound pressure level is %.1f%s dB "
        "for %s. %s",
        summary_number(at, "r"), report->length_unit, summary_number(at, "angle"),
        summary_number(answer, "level"), error >= 0.05 ? page_format(page, " ± %.1f", error) : "",
        isnan(span) ? "an infinite span"
                    : page_format(page, "a span of %g %s", span, report->length_unit),
        isnan(difference)
            ? "That comes from the forces, by the exact dipole; no sound field was computed."
            : page_format(page, "That is %.2f dB %s Curle's prediction.", fabs(difference),
                          difference > 0 ? "above" : "below"));
}

static const char *frequency_text(const ToneReport *report, const json_t *tone) {
    return report->units.si
               ? page_format(report->page, "%.4g Hz", summary_number(tone, "frequency"))
               : page_format(report->page, "a Strouhal number of %.4f",
                             summary_number(tone, "strouhal"));
}

static void add_estimate(const ToneReport *report) {
    Page *page = report->page;
    const json_t *estimate = summary_at(report->summary, "estimate");
    const int loudest = tone_loudest_microphone(report);
    const json_t *there = loudest < 0 ? NULL : summary_item(estimate, "microphones", loudest);
    if (summary_at(report->summary, "caution"))
        page_warning(page, "%s", summary_text(report->summary, "caution"));
    if (estimate)
        page_text(page,
                  "For comparison, fits to measurements on circular rods put the tone at %s%s. "
                  "They do not enter the computed answer.",
                  frequency_text(report, estimate),
                  summary_at(there, "level")
                      ? page_format(page, ", and its level there at %.1f ± %.1f dB%s",
                                    summary_number(there, "level"),
                                    summary_number(there, "level_error"),
                                    summary_at(estimate, "span") ? "" : " for an endless rod")
                      : "");
}

void tone_add_answer(const ToneReport *report) {
    Page *page = report->page;
    const json_t *summary = report->summary, *wake = summary_at(summary, "wake");
    const char *status = summary_text(summary, "status");
    const double strouhal = summary_number(wake, "strouhal");
    const bool irregular = strcmp(summary_text(wake, "kind"), "irregular") == 0;
    const char *doubt =
        irregular ? page_format(page, "The wake is irregular, and is averaged over %.0f periods. ",
                                summary_number(wake, "periods"))
        : strcmp(status, "settled") == 0 ? ""
                                         : "The run has not settled. So far: ";
    if (strcmp(status, "steady") == 0)
        page_answer(page, "The wake is steady, so there is no tone.");
    else if (!(strouhal > 0))
        page_answer(page, "The run ended before the wake had settled, and found no tone.");
    else
        page_answer(page, "%sThe %s is at %s.%s", doubt,
                    tone_record_is_broadband(report->record) ? "vortex shedding peak" : "tone",
                    frequency_text(report, wake), level_sentence(report));
    const Conditions *conditions = report->setup->conditions;
    page_figure(page, "Reynolds number", "%.5g", conditions->reynolds);
    if (conditions->mach > 0)
        page_figure(page, "Mach number", "%.3g", conditions->mach);
    if (strouhal > 0)
        page_figure(page, "Strouhal number", "%.4f", strouhal);
    if (summary_number(wake, "wavelength") > 0)
        page_figure(page, "Wavelength", "%.3g %s", summary_number(wake, "wavelength"),
                    report->length_unit);
    add_estimate(report);
    const int warnings = summary_count(summary, "warnings");
    if (warnings > 0)
        page_warning(page, "Read the %s at the end of this page before using these figures.",
                     warnings == 1 ? "warning" : page_format(page, "%d warnings", warnings));
}

#define PLACE_COLUMNS(report)                                                                      \
    {"Microphone", "name", NULL},                                                                  \
        {page_format((report)->page, "r (%s)", (report)->length_unit), "r", "%.4g"},               \
        {"Angle (°)", "angle", "%.4g"}, {                                                          \
        page_format((report)->page, "z (%s)", (report)->length_unit), "z", "%.4g"                  \
    }

static const char *level_reference(const ToneReport *report) {
    return page_format(report->page, "Sound pressure levels are re %g µPa%s",
                       1e6 * report->setup->conditions->reference_pressure,
                       report->units.si ? "" : " in a gas at one atmosphere");
}

static void add_tone_table(const ToneReport *report) {
    Page *page = report->page;
    const Column columns[] = {
        PLACE_COLUMNS(report),
        {page_format(page, "Amplitude (%s)", report->pressure_unit), "amplitude", "%.4g"},
        {"Level (dB)", "level", "%.2f"},
        {"Grid error (dB)", "level_error_parts.grid", "%.2f"},
        {"Curle (dB)", "curle.level", "%.2f"},
        {"Dipole (dB)", "dipole.level", "%.2f"},
        {"FW-H (dB)", "fwh.level", "%.2f"},
        {"Phase (°)", "phase", "%.1f"},
        {"Curle (°)", "curle.phase", "%.1f"},
        {"A-weighted (dB)", "level_a", "%.1f"},
        {"Finite span (dB)",
         summary_at(report->summary, "microphones.0.level") ? "finite_span.level"
                                                            : "dipole.finite_span.level",
         "%.1f"}};
    summary_table(page, summary_at(report->summary, "microphones"), NULL, columns,
                  COUNT_OF(columns));
    page_text(page,
              "%s, and for an infinite span unless the column says otherwise. Phase is the lag "
              "behind the first body's lift. "
              "Angles are anticlockwise from downstream.",
              level_reference(report));
}

static void add_broadband_table(const ToneReport *report) {
    Page *page = report->page;
    const bool computed = summary_at(report->summary, "microphones.0.level") != NULL;
    const bool finite = !isinf(report->setup->conditions->span);
    const char *span = finite ? "finite_span." : "", *hertz = report->units.si ? "Hz" : "U / D";
    const char *answer = page_format(page, "%s%s", computed ? "" : "dipole.", span);
    const Column columns[] = {
        PLACE_COLUMNS(report),
        {"Peak level (dB)", page_format(page, "%slevel", answer), "%.1f"},
        {"± (dB)", page_format(page, "%slevel_error", answer), "%.1f"},
        {"Overall (dB)", page_format(page, "%soverall.level", answer), "%.1f"},
        {"Overall (dB(A))", page_format(page, "%soverall.level_a", answer), "%.1f"},
        {page_format(page, "Peak (%s)", hertz), page_format(page, "%speak.frequency", answer),
         "%.4g"},
        {page_format(page, "Width (%s)", hertz), page_format(page, "%speak.width", answer), "%.3g"},
        {"Dipole (dB)", page_format(page, "dipole.%slevel", span), "%.1f"},
        {"FW-H (dB)", page_format(page, "fwh.%slevel", span), "%.1f"}};
    summary_table(page, summary_at(report->summary, "microphones"), NULL, columns,
                  COUNT_OF(columns));
    const json_t *loudest = summary_item(report->summary, "microphones",
                                         larger_int(tone_loudest_microphone(report), 0));
    const json_t *parts = summary_at(sound_main_level(loudest), "level_error_parts");
    page_text(page,
              "%s, for %s. The peak level is that of the band from a half to one and a half times "
              "the shedding frequency. "
              "At the loudest microphone its standard error is %.1f dB from averaging%s%s.",
              level_reference(report),
              finite ? "the bodies' real length" : "an infinite span that sheds in phase",
              summary_number(parts, "averaging"),
              summary_at(parts, "span")
                  ? page_format(page, ", %.1f dB from the correlation along the span",
                                summary_number(parts, "span"))
                  : "",
              summary_at(parts, "grid")
                  ? page_format(page, ", and %.1f dB from the grid", summary_number(parts, "grid"))
                  : "; the grid's part is not included unless grid.error_estimate is set");
}

void tone_add_microphones(const ToneReport *report) {
    if (summary_count(report->summary, "microphones") == 0 ||
        !(summary_number(report->summary, "wake.strouhal") > 0))
        return;
    if (tone_record_is_broadband(report->record))
        add_broadband_table(report);
    else
        add_tone_table(report);
}
