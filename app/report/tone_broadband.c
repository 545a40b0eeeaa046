/* The plots of an irregular wake: its sound's spectrum, and its lift along the span. */
#include "app/report/sound.h"
#include "app/report/summary.h"
#include "app/report/tone.h"

enum { SHOWN_PERIODS = 12, SECTION_PIXELS = 480 * 120 };

/* The range of a spectrum's plot: in shedding frequencies, and in dB below its top. */
static const double LOWEST = 0.1, HIGHEST = 12, DEPTH = 80;

/* In dB re the reference pressure squared, per unit of frequency. Raises *top to its highest. */
static Curve curve_of_levels(const ToneReport *report, const Spectrum *spectrum, double *top) {
    const Conditions *conditions = report->setup->conditions;
    const double shedding = summary_number(report->summary, "wake.strouhal");
    double *x = POOL_NEW(page_pool(report->page), double, spectrum->bins);
    double *y = POOL_NEW(page_pool(report->page), double, spectrum->bins);
    int count = 0;
    for (int k = 1;
         x && y && k + 1 < spectrum->bins && spectrum->frequency[k] <= HIGHEST * shedding;
         k++, count++) {
        x[count] = spectrum->frequency[k] / report->units.time;
        y[count] = level_of_power(
            spectrum->density[k] * square(conditions->pascals) * report->units.time + 1e-300,
            conditions->reference_pressure);
        *top = larger(*top, y[count]);
    }
    return (Curve){.count = count, .x = x, .y = y};
}

static void plot_levels(const ToneReport *report, const char *name, Curve *curves, int count,
                        double top, const char *caption) {
    const double shedding = summary_number(report->summary, "wake.frequency");
    const Plot plot = {.name = name,
                       .x = {report->units.si ? "frequency (Hz)" : "Strouhal number",
                             LOWEST * shedding, HIGHEST * shedding, .log = true},
                       .y = {report->units.si ? "PSD (dB per Hz)" : "PSD (dB per unit of St)",
                             top - DEPTH, top + 5},
                       .curves = curves,
                       .curve_count = count};
    if (isfinite(top))
        page_plot(report->page, &plot, "%s", caption);
}

static void plot_spectra(const ToneReport *report, int microphone) {
    static const struct {
        SpectrumKind kind;
        const char *label;
        CurveStyle style;
    } shown[] = {{SPECTRUM_COMPUTED, "computed", CURVE_LINE},
                 {SPECTRUM_DIPOLE, "exact dipole", CURVE_DASHED},
                 {SPECTRUM_FWH, "FW-H", CURVE_DOTTED}};
    const MicrophoneSound *sound = tone_record_sound(report->record, microphone);
    const json_t *entry = summary_item(report->summary, "microphones", microphone);
    const double resolved = summary_number(entry, "resolved_frequency"), x[] = {resolved, resolved};
    Curve curves[COUNT_OF(shown) + 1];
    double top = -INFINITY;
    int count = 0;
    for (int k = 0; k < COUNT_OF(shown); k++) {
        curves[count] = curve_of_levels(report, &sound->spectrum[shown[k].kind], &top);
        curves[count].label = shown[k].label;
        curves[count].style = shown[k].style;
        count += curves[count].count > 0;
    }
    const double y[] = {top - DEPTH, top + 5};
    if (!isnan(resolved))
        curves[count++] = (Curve){.label = "limit of the grid",
                                  .count = 2,
                                  .x = x,
                                  .y = y,
                                  .style = CURVE_THIN,
                                  .ink = INK_GREY};
    plot_levels(
        report, "sound-spectrum", curves, count, top,
        page_format(report->page, "The spectrum at %s, for an infinite span.%s",
                    summary_text(entry, "name"),
                    isnan(resolved)
                        ? ""
                        : " Above its limit the acoustic grid may damp the computed sound by "
                          "over 1 dB; acoustic.highest_frequency raises that."));
    if (isinf(report->setup->conditions->span))
        return;
    top = -INFINITY;
    curves[0] = curve_of_levels(report, &sound->spectrum[SPECTRUM_BEST], &top);
    plot_levels(report, "finite-spectrum", curves, 1, top,
                isnan(resolved) ? "The same for the bodies' real length."
                                : "The same for the bodies' real length: the computed sound as far "
                                  "as the grid resolves it, and the exact dipole's above.");
}

static void plot_third_octaves(const ToneReport *report, int microphone) {
    const json_t *entry = summary_item(report->summary, "microphones", microphone);
    const json_t *finite = summary_at(entry, "finite_span.third_octaves");
    const json_t *bands = finite ? finite : summary_at(entry, "third_octaves");
    const double top = summary_number(sound_main_level(entry), "overall.level");
    Curve curves[] = {summary_curve(bands, "frequency", "level", page_pool(report->page)),
                      summary_curve(bands, "frequency", "level_a", page_pool(report->page))};
    curves[0].label = "unweighted";
    curves[1].label = "A-weighted";
    curves[0].style = curves[1].style = CURVE_LINE_POINTS;
    const Plot plot = {.name = "third-octaves",
                       .x = {"frequency (Hz)", .log = true},
                       .y = {"sound pressure level (dB)", top - DEPTH, top + 5},
                       .curves = curves,
                       .curve_count = COUNT_OF(curves)};
    if (curves[0].count > 1)
        page_plot(report->page, &plot, "Third-octave bands at %s, for %s.",
                  summary_text(entry, "name"),
                  finite ? "the bodies' real length" : "an infinite span");
}

static void plot_signals(const ToneReport *report, int microphone) {
    const Signal dipole = tone_record_sound(report->record, microphone)->dipole;
    const Interval all = signal_interval(dipole);
    const Interval last = {
        larger(all.from, all.to - SHOWN_PERIODS / summary_number(report->summary, "wake.strouhal")),
        all.to};
    const Signal pressure = tone_record_pressure(report->record, microphone);
    const bool computed =
        tone_record_sound(report->record, microphone)->spectrum[SPECTRUM_COMPUTED].bins > 0;
    Pool *pool = page_pool(report->page);
    Curve curves[] = {curve_of_signal(signal_within(dipole, last), tone_time_unit(report), 0,
                                      report->units.pressure, pool),
                      {0}};
    curves[0].label = "exact dipole";
    curves[0].ink = INK_RED;
    if (computed) {
        curves[1] =
            curve_of_signal(signal_within(pressure, last), tone_time_unit(report),
                            signal_moments(pressure, all).mean, report->units.pressure, pool);
        curves[1].label = "computed";
        curves[1].ink = INK_BLUE;
        curves[0].style = CURVE_DASHED;
    }
    const Plot plot = {.name = "microphones",
                       .x = {tone_time_label(report)},
                       .y = {page_format(report->page, "pressure (%s)", report->pressure_unit)},
                       .curves = curves,
                       .curve_count = 1 + computed};
    page_plot(report->page, &plot,
              "The sound pressure at %s in the last periods, for an infinite span.",
              report->setup->conditions->microphones[microphone].name);
}

void tone_plot_broadband(const ToneReport *report) {
    const int microphone = tone_loudest_microphone(report);
    if (microphone < 0 || !tone_record_is_broadband(report->record))
        return;
    plot_spectra(report, microphone);
    plot_third_octaves(report, microphone);
    plot_signals(report, microphone);
}

static void plot_correlation(const ToneReport *report, int body) {
    Page *page = report->page;
    const json_t *entry = summary_item(report->summary, "bodies", body),
                 *points = summary_at(entry, "spanwise");
    Curve curves[] = {summary_curve(points, "separation", "correlation", page_pool(page)),
                      summary_curve(points, "separation", "coherence", page_pool(page))};
    curves[0].label = "all frequencies";
    curves[1].label = "shedding peak";
    curves[1].style = CURVE_DASHED;
    const Plot plot = {
        .name = page_format(page, "correlation-%d", body + 1),
        .x = {page_format(page, "separation along the span (%s)", report->length_unit)},
        .y = {"correlation of the lift", -0.4, 1.05},
        .curves = curves,
        .curve_count = COUNT_OF(curves)};
    if (curves[0].count > 1)
        page_plot(
            page, &plot, "The correlation of body %d's lift between two sections. %s", body + 1,
            summary_at(entry, "correlation_length")
                ? page_format(page, "Its one-sided length is %.3g %s.",
                              summary_number(entry, "correlation_length"), report->length_unit)
                : "The periodic span is too short to measure its length.");
}

/* In D and D/U, over four spans' worth of time. A short span is repeated to fill the picture. */
static void plot_sections(const ToneReport *report, int body) {
    const ToneSetup *setup = report->setup;
    const Interval held = signal_interval(tone_record_section_lift(report->record, body, 0));
    const double shown =
        setup->span_length * ceil(8 * setup->bodies[body].size / setup->span_length);
    const double from = larger(held.from, held.to - 4 * shown);
    const Moments lift =
        signal_moments(tone_record_force(report->record, body, 1), (Interval){from, held.to});
    Raster raster;
    Error error;
    if (!(held.to > from) ||
        raster_create(&raster, (Window){{from, 0}, {held.to, shown}}, SECTION_PIXELS,
                      page_pool(report->page), &error) != STATUS_OK)
        return;
    for (int p = 0; p < raster.nx * raster.ny; p++) {
        const Point at = raster_point(&raster, p % raster.nx, p / raster.nx);
        const int plane = (int)(at.y / setup->span_length * setup->planes) % setup->planes;
        raster.value[p] =
            (float)(signal_at(tone_record_section_lift(report->record, body, plane), at.x) -
                    lift.mean);
    }
    const double limit = larger(raster_magnitude(&raster, 0.99), 1e-12);
    const Plot plot = {.name = page_format(report->page, "sections-%d", body + 1),
                       .x = {"time (D / U)"},
                       .y = {"z / D"},
                       .wide = true,
                       .raster = &raster,
                       .colour = {"lift coefficient", -limit, limit},
                       .palette = PALETTE_DIVERGING};
    page_plot(report->page, &plot,
              "The fluctuation of body %d's lift along the span. Upright stripes are vortex "
              "shedding in phase. The span repeats every %.3g D.",
              body + 1, setup->span_length);
}

void tone_plot_span(const ToneReport *report) {
    enum { MOST_SHOWN = 3 };
    const int shown =
        report->setup->planes > 0 ? smaller_int(report->setup->body_count, MOST_SHOWN) : 0;
    for (int b = 0; b < shown; b++)
        plot_sections(report, b);
    for (int b = 0; b < shown; b++)
        plot_correlation(report, b);
}
