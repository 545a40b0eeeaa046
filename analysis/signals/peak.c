#include "analysis/signals/peak.h"

#include <gsl/gsl_statistics_double.h>

#include "analysis/signals/spectrum.h"
#include "core/maths.h"

enum { MOST_SIDE_BINS = 256, LOBE = 2 /* half the main lobe of Hann's window, in bins */ };

/* In samples. It bounds the memory that a very long record takes. */
enum { HALF_LONGEST_SEGMENT = 1 << 21 };

/* The median density on one side of the peak, which another tone there does not raise. */
static double side_band_median(const Spectrum *spectrum, double bin, int side) {
    const double near = larger(LOBE, 0.2 * bin), far = near + larger(8, 0.4 * bin);
    const double stride = larger((far - near) / MOST_SIDE_BINS, 1);
    double densities[MOST_SIDE_BINS];
    size_t count = 0;
    for (int n = 0; n < MOST_SIDE_BINS && near + n * stride < far; n++) {
        const long k = lround(bin + side * (near + 0.5 + n * stride));
        if (k >= 1 && k < spectrum->bins)
            densities[count++] = spectrum->density[k];
    }
    return count > 0 ? gsl_stats_median(densities, 1, count) : 0;
}

static Peak judge(const Spectrum *spectrum, double frequency) {
    const double bin = frequency / spectrum->spacing, width = larger(LOBE, 0.2 * bin);
    const double background =
        larger(side_band_median(spectrum, bin, -1), side_band_median(spectrum, bin, 1));
    double top = 0, moment = 0;
    Peak peak = {0};
    for (int k = (int)larger(ceil(bin - width), 0); k <= bin + width && k < spectrum->bins; k++) {
        const double excess = (spectrum->density[k] - background) * spectrum->spacing;
        top = fabs(k - bin) <= 1 ? larger(top, spectrum->density[k]) : top;
        peak.power += excess;
        moment += excess * spectrum->frequency[k];
    }
    /* A single periodogram of noise has tall peaks of its own; averaging flattens them. */
    peak.stands_out = top > background * (3 + 60.0 / spectrum->segments);
    peak.centroid =
        peak.power > 0 ? clamp(moment / peak.power, 0.8 * frequency, 1.2 * frequency) : frequency;
    return peak;
}

/* Averaging shows a broad peak best, and one long segment a faint sharp one. */
Status peak_at(Signal signal, double frequency, Peak *peak, Error *error) {
    const double periods = frequency * interval_length(signal_interval(signal));
    const int fewest = 1 + signal.count / HALF_LONGEST_SEGMENT;
    const int segments[] = {(int)clamp(periods / 8 - 1, 1, 31), fewest};
    *peak = (Peak){0};
    for (int k = 0; k < (segments[0] > fewest ? 2 : 1) && !peak->stands_out; k++) {
        Pool pool = {0};
        Spectrum spectrum;
        const Status status =
            spectrum_welch(&spectrum, signal, spectrum_window(0), segments[k], &pool, error);
        if (status == STATUS_OK)
            *peak = judge(&spectrum, frequency);
        pool_release(&pool);
        TRY(status);
    }
    return STATUS_OK;
}

/* The top of a parabola through the logarithms of three bins. */
static double highest_from(const Spectrum *spectrum, double lowest) {
    const double *density = spectrum->density;
    int best = 0;
    for (int k = 1 + (int)(lowest / spectrum->spacing); k + 1 < spectrum->bins; k++)
        if (density[k] > larger(density[k - 1], density[k + 1]) &&
            (best == 0 || density[k] > density[best]))
            best = k;
    if (best == 0)
        return 0;
    const double before = log(density[best - 1] / density[best] + 1e-30);
    const double after = log(density[best + 1] / density[best] + 1e-30);
    return (best + 0.5 * (before - after) / (before + after)) * spectrum->spacing;
}

Status peak_highest(Signal signal, double rough, double *frequency, Error *error) {
    const double periods = rough * interval_length(signal_interval(signal));
    Pool pool = {0};
    Spectrum spectrum;
    const Status status = spectrum_welch(&spectrum, signal, spectrum_window(0),
                                         (int)clamp(periods / 6 - 1, 1, 63), &pool, error);
    *frequency = status == STATUS_OK ? highest_from(&spectrum, 0.4 * rough) : 0;
    pool_release(&pool);
    return status;
}
