/* A random lift along a periodic span, whose spectrum and correlation are known exactly.
 *
 * It is Re(A exp(-2 pi i f t)). The envelope A is white noise passed through two equal first-order
 * filters in time, and through one round the span. So on an endless span its correlation would be
 * exp(-|dz| / correlation_length). */
#ifndef TESTS_UNIT_RANDOM_WAKE_H
#define TESTS_UNIT_RANDOM_WAKE_H

#include <complex.h>

#include "core/maths.h"
#include "tests/unit/seeded.h"

enum { RANDOM_WAKE_MOST_PLANES = 64 };

typedef struct {
    double frequency, rms;
    double memory; /* the time constant of the filters */
    double correlation_length;
    int planes;
    double span, step;
    uint64_t seed;
    double complex filtered[2][RANDOM_WAKE_MOST_PLANES];
} RandomWake;

/* The sum over many steps makes the envelope Gaussian, whatever the noise's own distribution. */
static inline double complex random_wake_noise(uint64_t *seed) {
    const double real = seeded_between(seed, -1, 1);
    return sqrt(1.5) * (real + I * seeded_between(seed, -1, 1));
}

static inline void random_wake_advance(RandomWake *wake) {
    const int N = wake->planes;
    const double a = exp(-wake->step / wake->memory),
                 r = exp(-wake->span / N / wake->correlation_length);
    double complex noise[RANDOM_WAKE_MOST_PLANES], along = 0;
    for (int p = 0; p < N; p++) {
        noise[p] = random_wake_noise(&wake->seed);
        along = r * along + noise[p];
    }
    along /= 1 - pow(r, N); /* which closes the ring */
    for (int p = 0; p < N; p++) {
        along = r * along + noise[p];
        wake->filtered[0][p] = a * wake->filtered[0][p] + sqrt(1 - r * r) * along;
        wake->filtered[1][p] = a * wake->filtered[1][p] + wake->filtered[0][p];
    }
}

static inline void random_wake_start(RandomWake *wake) {
    for (int step = 0; step * wake->step < 6 * wake->memory; step++)
        random_wake_advance(wake);
}

static inline double random_wake_scale(const RandomWake *wake) {
    const double a2 = exp(-2 * wake->step / wake->memory);
    return wake->rms * sqrt(2 * pow(1 - a2, 3) / (1 + a2));
}

/* Adds the lift of each plane. */
static inline void random_wake_add(const RandomWake *wake, double time, double *lift) {
    const double complex turn =
        random_wake_scale(wake) * cexp(-I * (2 * M_PI * wake->frequency * time));
    for (int p = 0; p < wake->planes; p++)
        lift[p] += creal(wake->filtered[1][p] * turn);
}

/* The one-sided power spectral density of a section's lift. */
static inline double random_wake_density(const RandomWake *wake, double frequency) {
    const double a = exp(-wake->step / wake->memory);
    double density = 0;
    for (int side = -1; side <= 1; side += 2) {
        const double angle = 2 * M_PI * (frequency + side * wake->frequency) * wake->step;
        density += 0.5 * square(random_wake_scale(wake)) * wake->step /
                   square(1 - 2 * a * cos(angle) + a * a);
    }
    return density;
}

#endif
