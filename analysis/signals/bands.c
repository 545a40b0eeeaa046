#include "analysis/signals/bands.h"

#include "core/maths.h"

Spectrum spectrum_of_zeros(int bins, double spacing, Pool *pool) {
    Spectrum spectrum = {.bins = bins,
                         .frequency = POOL_NEW(pool, double, bins),
                         .density = POOL_NEW(pool, double, bins),
                         .spacing = spacing,
                         .noise_bandwidth = spacing,
                         .segments = 1};
    if (!spectrum.frequency || !spectrum.density)
        return (Spectrum){0};
    for (int k = 0; k < bins; k++)
        spectrum.frequency[k] = k * spacing;
    return spectrum;
}

Spectrum band_smooth(const Spectrum *fine, double spacing, Pool *pool) {
    if (fine->bins == 0)
        return (Spectrum){0};
    const double ratio = fine->spacing / spacing;
    Spectrum smooth = spectrum_of_zeros((int)((fine->bins - 1) * ratio) + 2, spacing, pool);
    smooth.noise_bandwidth = 1.5 * spacing;
    for (int k = 0; smooth.bins > 0 && k < fine->bins; k++) {
        const int below = (int)(k * ratio);
        const double share = k * ratio - below;
        smooth.density[below] += (1 - share) * ratio * fine->density[k];
        smooth.density[below + 1] += share * ratio * fine->density[k];
    }
    return smooth;
}

Spectrum band_filter(const Spectrum *spectrum, Signal gain, Pool *pool) {
    const Spectrum result = spectrum_of_zeros(spectrum->bins, spectrum->spacing, pool);
    for (int k = 0; k < result.bins; k++)
        result.density[k] = spectrum->density[k] * signal_at(gain, spectrum->frequency[k]);
    return result;
}

Spectrum band_splice(const Spectrum *lower, const Spectrum *upper, double frequency, Pool *pool) {
    const Spectrum result = spectrum_of_zeros(upper->bins, upper->spacing, pool);
    for (int k = 0; k < result.bins; k++)
        result.density[k] =
            (k < lower->bins && result.frequency[k] < frequency ? lower : upper)->density[k];
    return result;
}

/* In bins: where the density, going one way from the top, has first fallen to `half`. */
static double half_power_point(const Spectrum *smooth, int top, int way, double half) {
    int k = top;
    while (k + way >= 0 && k + way < smooth->bins && smooth->density[k + way] > half)
        k += way;
    if (k + way < 0 || k + way >= smooth->bins)
        return k;
    return k + way * (smooth->density[k] - half) / (smooth->density[k] - smooth->density[k + way]);
}

SpectralPeak band_peak(const Spectrum *smooth, double lowest) {
    const double *density = smooth->density;
    int top = 0;
    for (int k = 1; k + 1 < smooth->bins; k++)
        if (smooth->frequency[k] >= lowest && density[k] > larger(density[k - 1], density[k + 1]) &&
            (top == 0 || density[k] > density[top]))
            top = k;
    if (top == 0)
        return (SpectralPeak){NAN, NAN, NAN};
    const double from = half_power_point(smooth, top, -1, 0.5 * density[top]);
    const double to = half_power_point(smooth, top, 1, 0.5 * density[top]);
    /* The centroid of the top, which is exact for a line that band_smooth() has shared out. */
    double moment = 0, power = 0;
    for (int k = (int)floor(from); k <= (int)ceil(to); k++) {
        moment += density[k] * smooth->frequency[k];
        power += density[k];
    }
    return (SpectralPeak){.frequency = moment / power,
                          .density = density[top],
                          .width = (to - from) * smooth->spacing};
}

double band_a_weighted_power(const Spectrum *spectrum, double low, double high, double hertz) {
    double power = 0;
    const double df = spectrum->spacing;
    for (int k = (int)clamp(low / df, 1, spectrum->bins); k < spectrum->bins; k++) {
        const double part = smaller((k + 0.5) * df, high) - larger((k - 0.5) * df, low);
        if (part > 0)
            power += part * spectrum->density[k] * pow(10, 0.1 * level_a_weighting(k * df * hertz));
        else if (k * df > high)
            break;
    }
    return power;
}

BandRange band_third_octaves(const Spectrum *spectrum, double hertz) {
    const Band unit = third_octave(0);
    const double relative_width = (unit.high - unit.low) / unit.middle;
    if (spectrum->bins < 2)
        return (BandRange){0, -1};
    return (BandRange){third_octave_number(2 * spectrum->spacing * hertz / relative_width) + 1,
                       third_octave_number(spectrum->frequency[spectrum->bins - 1] * hertz) - 1};
}
