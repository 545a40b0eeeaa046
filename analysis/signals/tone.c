#include "analysis/signals/tone.h"

#include <gsl/gsl_linalg.h>
#include <stdbool.h>

#include "analysis/signals/fourier.h"
#include "core/maths.h"

enum { MAX_TERMS = 2 * TONE_HARMONICS + 4, MAX_ITERATIONS = 20, PADDING = 4 };

/* A longer transform is not padded: its guess is still far within the reach of tone_refine. */
enum { LONGEST_PADDED = 1 << 22 };

/* The terms are the cosine and sine of each harmonic, the powers of s = (t - middle)/half, and,
 * when the frequency is sought, the derivative of the last fit with respect to w half. */
typedef struct {
    Signal signal;
    Interval interval;
    double middle, half, omega;
    double offset; /* taken from every value, so that a large mean costs no digits */
    int harmonics, powers;
    bool tapered;
    double coefficient[MAX_TERMS];
} Fit;

static Fit fit_for(Signal signal, Interval interval, double frequency) {
    const Interval all = signal_interval(signal);
    interval = (Interval){larger(interval.from, all.from), smaller(interval.to, all.to)};
    signal = signal_around(signal, interval);
    const double periods = frequency * interval_length(interval);
    const double cycles_per_step =
        frequency * interval_length(signal_interval(signal)) / larger(signal.count - 1, 1);
    return (Fit){.signal = signal,
                 .interval = interval,
                 .middle = 0.5 * (interval.from + interval.to),
                 .half = 0.5 * interval_length(interval),
                 .omega = 2 * M_PI * frequency,
                 .offset = signal_moments(signal, interval).mean,
                 .harmonics = (int)clamp(0.42 / larger(cycles_per_step, 0.01), 1, TONE_HARMONICS),
                 .powers = 1 + (periods >= 1.2) + (periods >= 3),
                 .tapered = periods >= 3};
}

static bool fit_is_possible(const Fit *fit) {
    return fit->signal.count >= 3 && fit->half > 0 && fit->omega > 0;
}

/* Returns the weight of sample k. */
static double terms_at(const Fit *fit, int k, double *term) {
    const double t = fit->signal.time[k] - fit->middle, s = t / fit->half;
    const double c1 = cos(fit->omega * t), s1 = sin(fit->omega * t);
    double cosine = c1, sine = s1, slope = 0, power = 1;
    int used = 0;
    for (int n = 1; n <= fit->harmonics; n++, used += 2) {
        term[used] = cosine;
        term[used + 1] = sine;
        slope += n * s * (fit->coefficient[used + 1] * cosine - fit->coefficient[used] * sine);
        cosine = term[used] * c1 - sine * s1;
        sine = term[used] * s1 + sine * c1;
    }
    for (int n = 0; n < fit->powers; n++, power *= s)
        term[used++] = power;
    term[used] = slope;
    const double taper = fit->tapered ? 1 + cos(M_PI * clamp(s, -1, 1)) : 1;
    return taper * signal_weight(fit->signal, k, fit->interval) / (2 * fit->half);
}

static int linear_terms(const Fit *fit) {
    return 2 * fit->harmonics + fit->powers;
}

/* The normal equations for the first `terms` terms. A trace of ridge keeps them regular. */
static void solve(Fit *fit, int terms) {
    double normal[MAX_TERMS][MAX_TERMS] = {{0}}, right[MAX_TERMS] = {0}, term[MAX_TERMS] = {0};
    for (int k = 0; k < fit->signal.count; k++) {
        const double weight = terms_at(fit, k, term);
        for (int a = 0; a < terms; a++) {
            right[a] += weight * term[a] * (fit->signal.value[k] - fit->offset);
            for (int b = 0; b < MAX_TERMS; b++)
                normal[a][b] += weight * term[a] * term[b];
        }
    }
    for (int a = 0; a < terms; a++)
        normal[a][a] += 1e-13 * normal[a][a] + 1e-200;
    const size_t n = (size_t)terms;
    size_t order[MAX_TERMS];
    gsl_permutation pivots = {n, order};
    gsl_matrix_view matrix = gsl_matrix_view_array_with_tda(&normal[0][0], n, n, MAX_TERMS);
    gsl_vector_view b = gsl_vector_view_array(right, n);
    gsl_vector_view x = gsl_vector_view_array(fit->coefficient, n);
    gsl_linalg_pcholesky_decomp(&matrix.matrix, &pivots);
    gsl_linalg_pcholesky_solve(&matrix.matrix, &pivots, &b.vector, &x.vector);
}

static Tone tone_of(Fit *fit) {
    Tone tone = {.frequency = fit->omega / (2 * M_PI), .mean = fit->offset};
    if (!fit_is_possible(fit))
        return tone;
    solve(fit, linear_terms(fit));
    const double *c = fit->coefficient;
    tone.mean += c[2 * fit->harmonics];
    for (int n = 0; n < fit->harmonics; n++)
        tone.harmonic[n] =
            (c[2 * n] + I * c[2 * n + 1]) * cexp(I * ((n + 1) * fit->omega * fit->middle));
    double squares = 0, term[MAX_TERMS];
    for (int k = 0; k < fit->signal.count; k++) {
        const double weight = terms_at(fit, k, term);
        double left = fit->signal.value[k] - fit->offset;
        for (int a = 0; a < linear_terms(fit); a++)
            left -= c[a] * term[a];
        squares += weight * square(left);
    }
    tone.residual = sqrt(squares);
    return tone;
}

Tone tone_fit(Signal signal, Interval interval, double frequency) {
    Fit fit = fit_for(signal, interval, frequency);
    return tone_of(&fit);
}

/* Gauss-Newton, in steps of at most a twelfth of a cycle at the ends of the interval. */
Tone tone_refine(Signal signal, Interval interval, double guess) {
    Fit fit = fit_for(signal, interval, guess);
    if (!fit_is_possible(&fit))
        return tone_of(&fit);
    solve(&fit, linear_terms(&fit));
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        solve(&fit, linear_terms(&fit) + 1);
        const double step = fit.coefficient[linear_terms(&fit)];
        if (!(fabs(step) > 1e-7))
            break;
        fit.omega = larger(fit.omega + clamp(step, -0.5, 0.5) / fit.half, 0.75 * fit.omega);
    }
    return tone_of(&fit);
}

/* Takes out the line and the parabola, which are orthogonal about the middle sample. */
static void remove_drift(double *values, int count) {
    const double middle = 0.5 * (count - 1), spread = (square(count) - 1) / 12;
    for (int degree = 0; degree <= 2; degree++) {
        double product = 0, norm = 0;
        for (int pass = 0; pass < 2; pass++)
            for (int k = 0; k < count; k++) {
                const double s = k - middle;
                const double shape = degree == 0 ? 1 : degree == 1 ? s : s * s - spread;
                if (pass == 0) {
                    product += shape * values[k];
                    norm += shape * shape;
                } else {
                    values[k] -= shape * product / norm;
                }
            }
    }
}

/* In bins, between which a parabola interpolates. */
static double highest_peak(const double *power, int first, int bins) {
    int best = 0;
    for (int k = larger_int(first, 1); k + 1 < bins; k++)
        if (power[k] > power[k - 1] && power[k] >= power[k + 1] &&
            (best == 0 || power[k] > power[best]))
            best = k;
    if (best == 0)
        return 0;
    const double before = power[best - 1], after = power[best + 1];
    return best + 0.5 * (before - after) / (before - 2 * power[best] + after);
}

Status tone_guess(Signal signal, double *frequency, Error *error) {
    *frequency = 0;
    const int count = signal.count;
    if (count < 8)
        return STATUS_OK;
    int length = 64;
    while (length < count || (length / PADDING < count && length < LONGEST_PADDED))
        length *= 2;
    Fourier fourier;
    TRY(fourier_create(&fourier, length, error));
    signal_resample(signal, fourier.samples, count);
    remove_drift(fourier.samples, count);
    for (int k = 0; k < count; k++)
        fourier.samples[k] *= 1 - cos(2 * M_PI * (k + 0.5) / count);
    fourier_power(&fourier);
    const double step = interval_length(signal_interval(signal)) / (count - 1);
    *frequency = highest_peak(fourier.power, length / count, fourier.bins) / (length * step);
    fourier_destroy(&fourier);
    return STATUS_OK;
}

double tone_value(const Tone *tone, double time) {
    const double complex turn = cexp(-I * (2 * M_PI * tone->frequency * time));
    double complex sum = 0;
    for (int n = TONE_HARMONICS - 1; n >= 0; n--)
        sum = (sum + tone->harmonic[n]) * turn;
    return creal(sum);
}
