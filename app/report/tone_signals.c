/* The histories and spectra of forces and microphones. */
#include "analysis/signals/spectrum.h"
#include "app/report/sound.h"
#include "app/report/summary.h"
#include "app/report/tone.h"

enum { MOST_SIGNALS = 6 };

const char *tone_time_label(const ToneReport *report) {
    return report->units.si ? "time (ms)" : "time (D / U)";
}

double tone_time_unit(const ToneReport *report) {
    return report->units.si ? 1e3 * report->units.time : 1;
}

static const char *force_label(const ToneReport *report, int body, int axis) {
    const char *name = axis == 0 ? "drag" : "lift";
    return report->setup->body_count > 1 ? page_format(report->page, "%s %d", name, body + 1)
                                         : name;
}

static int shown_bodies(const ToneReport *report) {
    return smaller_int(report->setup->body_count, MOST_SIGNALS / 2);
}

static int shown_microphones(const ToneReport *report) {
    return smaller_int(report->setup->conditions->microphone_count, MOST_SIGNALS / 2);
}

/* The m-th microphone's curves are at 2m, and Curle's beside them. */
static void name_pair(const ToneReport *report, Curve *curves, int m) {
    Curve *computed = &curves[2 * m], *curle = computed + 1;
    computed->label = report->setup->conditions->microphones[m].name;
    computed->ink = curle->ink = (Ink)(INK_BLUE + m);
    curle->label = page_format(report->page, "%s, Curle", computed->label);
    curle->style = CURVE_DASHED;
}

static void plot_microphones(const ToneReport *report) {
    const double period = 1 / summary_number(report->summary, "wake.strouhal");
    Pool *pool = page_pool(report->page);
    Curve curves[MOST_SIGNALS];
    int count = 0;
    for (int m = 0; period > 0 && m < shown_microphones(report); m++, count += 2) {
        const Signal all = tone_record_pressure(report->record, m);
        if (all.count < 2)
            return;
        const Interval interval = interval_before(all.time[all.count - 1], 3 * period, 0);
        const Signal last = signal_within(all, interval);
        const double mean = signal_moments(last, signal_interval(last)).mean;
        curves[count] =
            curve_of_signal(last, tone_time_unit(report), mean, report->units.pressure, pool);
        curves[count + 1] =
            curve_of_signal(tone_record_curle_signal(report->record, m, last, pool),
                            tone_time_unit(report), 0, report->units.pressure, pool);
        name_pair(report, curves, m);
    }
    const Plot plot = {.name = "microphones",
                       .x = {tone_time_label(report)},
                       .y = {page_format(report->page, "pressure (%s)", report->pressure_unit)},
                       .curves = curves,
                       .curve_count = count};
    if (count > 0)
        page_plot(report->page, &plot,
                  "The sound pressure at the microphones in the last three periods.");
}

void tone_plot_forces(const ToneReport *report) {
    Curve curves[MOST_SIGNALS];
    Axis y = {"force coefficient", INFINITY, -INFINITY, .log = false};
    for (int c = 0; c < 2 * shown_bodies(report); c++) {
        curves[c] = curve_of_signal(tone_record_force(report->record, c / 2, c % 2),
                                    tone_time_unit(report), 0, 1, page_pool(report->page));
        curves[c].label = force_label(report, c / 2, c % 2);
        for (int k = curves[c].count / 10; k < curves[c].count; k++) { /* past the start's spike */
            y.low = smaller(y.low, curves[c].y[k]);
            y.high = larger(y.high, curves[c].y[k]);
        }
    }
    const double margin = 0.1 * (y.high - y.low);
    y.low -= margin;
    y.high += margin;
    const Plot plot = {.name = "forces",
                       .x = {tone_time_label(report)},
                       .y = y,
                       .curves = curves,
                       .curve_count = 2 * shown_bodies(report)};
    page_plot(report->page, &plot, "Drag and lift coefficients%s.",
              report->setup->planes > 0 ? ", averaged over the span" : "");
    if (!tone_record_is_broadband(report->record))
        plot_microphones(report);
}

/* Whole periods at the end, so that a tone falls on a bin: those after `from`, within limits. */
static Interval last_periods(const ToneReport *report, double from, double end) {
    enum { FEWEST = 3, MOST = 8 };
    const double strouhal = summary_number(report->summary, "wake.strouhal");
    return interval_before(end, clamp(floor((end - from) * strouhal), FEWEST, MOST) / strouhal, 0);
}

/* Up to the fifth harmonic, in the case's units. Raises *peak to its highest density. */
static Curve curve_of_spectrum(const ToneReport *report, Signal signal, double value_unit,
                               double *peak) {
    enum { SEGMENT_PERIODS = 12 };
    const double strouhal = summary_number(report->summary, "wake.strouhal");
    const int segments = larger_int(
        (int)(2 * strouhal * interval_length(signal_interval(signal)) / SEGMENT_PERIODS) - 1, 1);
    Spectrum spectrum;
    Error error;
    if (signal.count < 16 || spectrum_welch(&spectrum, signal, spectrum_window(0), segments,
                                            page_pool(report->page), &error) != STATUS_OK)
        return (Curve){0};
    int count = 0;
    for (; count < spectrum.bins && spectrum.frequency[count] < 5.5 * strouhal; count++) {
        spectrum.frequency[count] /= report->units.time;
        spectrum.density[count] *= square(value_unit) * report->units.time;
        *peak = larger(*peak, spectrum.density[count]);
    }
    return (Curve){.count = count, .x = spectrum.frequency, .y = spectrum.density};
}

static void plot_spectrum(const ToneReport *report, const char *name, const char *label,
                          const Curve *curves, int count, double peak) {
    const Plot plot = {.name = name,
                       .x = {report->units.si ? "frequency (Hz)" : "frequency (U / D)"},
                       .y = {label, 1e-9 * peak, 5 * peak, .log = true},
                       .curves = curves,
                       .curve_count = count};
    if (peak > 0)
        page_plot(
            report->page, &plot, "%s",
            tone_record_is_broadband(report->record)
                ? "Spectra of the drag and lift coefficients, over the time that was averaged."
                : "Spectra of the last periods, under Hann's window, which sets the peaks' width.");
}

static void plot_force_spectra(const ToneReport *report) {
    const double end = signal_interval(tone_record_force(report->record, 0, 0)).to;
    const Interval interval =
        tone_record_is_broadband(report->record)
            ? (Interval){summary_number(report->summary, "wake.from") / report->units.time, end}
            : last_periods(report, 0.25 * end, end);
    Curve curves[MOST_SIGNALS];
    double peak = 0;
    for (int c = 0; c < 2 * shown_bodies(report); c++) {
        const Signal force = tone_record_force(report->record, c / 2, c % 2);
        curves[c] = curve_of_spectrum(report, signal_within(force, interval), 1, &peak);
        curves[c].label = force_label(report, c / 2, c % 2);
    }
    plot_spectrum(report, "force-spectrum",
                  report->units.si ? "PSD of force (1 / Hz)" : "PSD of force (D / U)", curves,
                  2 * shown_bodies(report), peak);
}

/* The computed sound and Curle's are taken at the same times, after the sound has arrived. */
static void plot_tone_spectra(const ToneReport *report) {
    Curve curves[MOST_SIGNALS];
    double peak = 0;
    for (int m = 0; m < shown_microphones(report); m++) {
        const Signal all = tone_record_pressure(report->record, m);
        if (all.count == 0)
            return;
        const Signal computed =
            signal_within(all, last_periods(report, tone_record_sound_from(report->record),
                                            signal_interval(all).to));
        const Signal curle =
            tone_record_curle_signal(report->record, m, computed, page_pool(report->page));
        curves[2 * m] = curve_of_spectrum(report, computed, report->units.pressure, &peak);
        curves[2 * m + 1] = curve_of_spectrum(report, curle, report->units.pressure, &peak);
        name_pair(report, curves, m);
    }
    plot_spectrum(report, "sound-spectrum",
                  report->units.si ? "PSD of pressure (Pa² / Hz)" : "PSD of pressure (ρ²U³D)",
                  curves, 2 * shown_microphones(report), peak);
}

void tone_plot_spectra(const ToneReport *report) {
    if (!(summary_number(report->summary, "wake.strouhal") > 0))
        return;
    plot_force_spectra(report);
    if (!tone_record_is_broadband(report->record))
        plot_tone_spectra(report);
}
