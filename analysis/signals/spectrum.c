#include "analysis/signals/spectrum.h"

#include "analysis/signals/fourier.h"
#include "core/maths.h"

enum { SHORTEST_SEGMENT = 16 };

static const SpectralWindow windows[] = {
    {"hann", {0.5, 0.5}},
    {"hamming", {0.54, 0.46}},
    {"blackman", {0.42, 0.5, 0.08}},
    {"blackman-harris", {0.35875, 0.48829, 0.14128, 0.01168}},
    {"flat-top", {0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368}},
    {"rectangular", {1}}};

const SpectralWindow *spectrum_window(int index) {
    return index >= 0 && index < COUNT_OF(windows) ? &windows[index] : NULL;
}

static void fill_window(const SpectralWindow *shape, double *window, int length) {
    for (int n = 0; n < COUNT_OF(shape->cosine) && shape->cosine[n] != 0; n++)
        for (int k = 0; k < length; k++)
            window[k] += (n % 2 ? -1 : 1) * shape->cosine[n] * cos(2 * M_PI * n * k / length);
}

static void remove_mean(double *values, int count) {
    double sum = 0;
    for (int k = 0; k < count; k++)
        sum += values[k];
    for (int k = 0; k < count; k++)
        values[k] -= sum / count;
}

static void average_periodograms(Spectrum *spectrum, const Fourier *fourier, const double *values,
                                 int count, const double *window) {
    const int length = fourier->length;
    double sum = 0, squares = 0;
    for (int k = 0; k < length; k++) {
        sum += window[k];
        squares += square(window[k]);
    }
    spectrum->noise_bandwidth = spectrum->spacing * length * squares / square(sum);
    const double scale = 1 / (spectrum->segments * squares * length * spectrum->spacing);
    for (long s = 0; s < spectrum->segments; s++) {
        const double *segment =
            values + s * (count - length) / larger_int(spectrum->segments - 1, 1);
        for (int k = 0; k < length; k++)
            fourier->samples[k] = window[k] * segment[k];
        fourier_power(fourier);
        for (int k = 0; k < spectrum->bins; k++)
            spectrum->density[k] += (k == 0 || 2 * k == length ? 1 : 2) * scale * fourier->power[k];
    }
}

Status spectrum_welch(Spectrum *spectrum, Signal signal, const SpectralWindow *shape, int segments,
                      Pool *pool, Error *error) {
    const int count = signal.count;
    if (count < 4)
        return FAIL(error, STATUS_BAD_INPUT, "a spectrum needs 4 samples, and there are %d", count);
    segments = larger_int(smaller_int(segments, count / (SHORTEST_SEGMENT / 2) - 1), 1);
    const int length = (int)(2L * count / (segments + 1));
    const double step = interval_length(signal_interval(signal)) / (count - 1);
    *spectrum =
        (Spectrum){.bins = length / 2 + 1, .spacing = 1 / (length * step), .segments = segments};
    spectrum->frequency = POOL_NEW(pool, double, spectrum->bins);
    spectrum->density = POOL_NEW(pool, double, spectrum->bins);
    double *values = POOL_NEW(pool, double, count), *window = POOL_NEW(pool, double, length);
    if (!spectrum->frequency || !spectrum->density || !values || !window)
        return OUT_OF_MEMORY(error);
    for (int k = 0; k < spectrum->bins; k++)
        spectrum->frequency[k] = k * spectrum->spacing;
    signal_resample(signal, values, count);
    remove_mean(values, count);
    fill_window(shape, window, length);
    Fourier fourier;
    TRY(fourier_create(&fourier, length, error));
    average_periodograms(spectrum, &fourier, values, count, window);
    fourier_destroy(&fourier);
    return STATUS_OK;
}

/* Each bin spreads its power evenly over half a spacing to either side. */
double spectrum_power(const Spectrum *spectrum, double low, double high) {
    double power = 0;
    const double df = spectrum->spacing;
    for (int k = (int)clamp(low / df, 0, spectrum->bins); k < spectrum->bins; k++) {
        const double from = larger(k - 0.5, 0) * df, to = (k + 0.5) * df;
        if (from >= high)
            break;
        const double share = larger(smaller(to, high) - larger(from, low), 0) / (to - from);
        power += share * spectrum->density[k] * df;
    }
    return power;
}
