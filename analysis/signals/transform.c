#include "analysis/signals/transform.h"

#include "core/fft_planning.h"
#include "core/maths.h"

static int power_of_two_from(int count) {
    int length = 8;
    while (length < count)
        length *= 2;
    return length;
}

/* In place, between samples and FFTW's half-complex order: real parts upward, imaginary ones
 * downward. */
static Status execute(double *values, int count, fftw_r2r_kind kind, Error *error) {
    fftw_plan plan = fftw_plan_r2r_1d(count, values, values, kind, FFT_PLAN_FLAGS | FFTW_UNALIGNED);
    if (!plan)
        return OUT_OF_MEMORY(error);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    return STATUS_OK;
}

/* Tukey's window, at sample n of `count`. */
static double window(const Transform *transform, int n, int count) {
    const double from_end = smaller_int(n, count - n) / (transform->spacing * count);
    return from_end < transform->taper ? square(sin(M_PI / 2 * from_end / transform->taper)) : 1;
}

/* The mean of sin^4 is 3/8. */
static double window_rms(const Transform *transform) {
    return sqrt(1 - 1.25 * transform->taper * transform->spacing);
}

static void taper_about_mean(const Transform *transform, double *values, int count) {
    double sum = 0, weights = 0;
    for (int n = 0; n < count; n++) {
        sum += window(transform, n, count) * values[n];
        weights += window(transform, n, count);
    }
    for (int n = 0; n < count; n++)
        values[n] = window(transform, n, count) * (values[n] - sum / weights);
}

Status transform_of(Signal signal, Interval interval, double period, Transform *transform,
                    Pool *pool, Error *error) {
    const double length = interval_length(interval);
    const int samples = larger_int(signal_within(signal, interval).count, 2);
    const int count = power_of_two_from(samples);
    *transform = (Transform){.interval = interval,
                             .taper = smaller(period, 0.5 * length),
                             .bins = samples / 2,
                             .spacing = 1 / length,
                             .amplitude = POOL_NEW(pool, double complex, samples / 2)};
    TRY(pool_check(pool, error));
    Pool scratch = {0};
    double *values = POOL_NEW(&scratch, double, count);
    TRY(pool_check(&scratch, error));
    signal_resample_over(signal, (Interval){interval.from, interval.to - length / count}, values,
                         count);
    taper_about_mean(transform, values, count);
    const Status status = execute(values, count, FFTW_R2HC, error);
    const double scale = 2 / (count * window_rms(transform));
    for (int k = 1; k < transform->bins; k++)
        transform->amplitude[k] = scale * (values[k] - I * values[count - k]);
    pool_release(&scratch);
    return status;
}

Transform transform_like(const Transform *model, double highest, Pool *pool) {
    Transform transform = *model;
    transform.bins = (int)smaller(model->bins, highest / model->spacing + 2);
    transform.amplitude = POOL_NEW(pool, double complex, transform.bins);
    return transform;
}

Spectrum transform_periodogram(const Transform *transform, Pool *pool) {
    const Spectrum spectrum = spectrum_of_zeros(transform->bins, transform->spacing, pool);
    for (int k = 0; k < spectrum.bins; k++) {
        const double complex a = transform->amplitude[k];
        spectrum.density[k] = 0.5 * (square(creal(a)) + square(cimag(a))) / transform->spacing;
    }
    return spectrum;
}

static int first_bin_from(const Transform *transform, double frequency) {
    return (int)clamp(ceil(frequency / transform->spacing), 0, transform->bins);
}

double complex transform_cross_power(const Transform *a, const Transform *b, double low,
                                     double high) {
    const int end = smaller_int(first_bin_from(a, high), b->bins);
    double complex sum = 0;
    for (int k = first_bin_from(a, low); k < end; k++)
        sum += a->amplitude[k] * conj(b->amplitude[k]);
    return 0.5 * sum;
}

Status transform_synthesise(const double complex *amplitude, int bins, double *values, int count,
                            Error *error) {
    for (int n = 0; n < count; n++)
        values[n] = 0;
    for (int k = 1; k < bins; k++) {
        values[k] = 0.5 * creal(amplitude[k]);
        values[count - k] = -0.5 * cimag(amplitude[k]);
    }
    values[0] = bins > 0 ? creal(amplitude[0]) : 0;
    return execute(values, count, FFTW_HC2R, error);
}

/* Gives `count` even samples of the whole interval their times, and drops the tapered ends. */
static Status untapered_part(const Transform *transform, const double *values, int count,
                             Signal *signal, Pool *pool, Error *error) {
    const Interval all = transform->interval;
    double *time = POOL_NEW(pool, double, count);
    TRY(pool_check(pool, error));
    for (int n = 0; n < count; n++)
        time[n] = all.from + interval_length(all) * n / count;
    *signal = signal_within((Signal){time, values, count},
                            (Interval){all.from + transform->taper, all.to - transform->taper});
    return STATUS_OK;
}

Status transform_signal(const Transform *transform, Signal *signal, Pool *pool, Error *error) {
    const int count = power_of_two_from(2 * transform->bins);
    double *values = POOL_NEW(pool, double, count);
    TRY(pool_check(pool, error));
    TRY(transform_synthesise(transform->amplitude, transform->bins, values, count, error));
    for (int n = 0; n < count; n++)
        values[n] *= window_rms(transform);
    return untapered_part(transform, values, count, signal, pool, error);
}

/* Half the squared envelope: the band, moved down to zero, and its quadrature. */
Status transform_power_history(const Transform *transform, double low, double high, Signal *power,
                               Pool *pool, Error *error) {
    const int first = first_bin_from(transform, low);
    const int bins = first_bin_from(transform, high) - first, count = power_of_two_from(2 * bins);
    double complex *turned = POOL_NEW(pool, double complex, bins);
    double *values = POOL_NEW(pool, double, count), *quadrature = POOL_NEW(pool, double, count);
    TRY(pool_check(pool, error));
    for (int k = 0; k < bins; k++)
        turned[k] = I * transform->amplitude[first + k];
    TRY(transform_synthesise(transform->amplitude + first, bins, values, count, error));
    TRY(transform_synthesise(turned, bins, quadrature, count, error));
    for (int n = 0; n < count; n++)
        values[n] =
            0.5 * square(window_rms(transform)) * (square(values[n]) + square(quadrature[n]));
    return untapered_part(transform, values, count, power, pool, error);
}
