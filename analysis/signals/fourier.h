/* The squared size of the discrete Fourier transform of real samples, by FFTW. */
#ifndef ANALYSIS_SIGNALS_FOURIER_H
#define ANALYSIS_SIGNALS_FOURIER_H

#include "core/pool.h"

typedef struct {
    int length, bins; /* bins = length / 2 + 1 */
    double *samples;  /* zero at first */
    double *power;
    double *transform;
    struct fftw_plan_s *plan;
    Pool pool;
} Fourier;

Status fourier_create(Fourier *fourier, int length, Error *error);

/* From `samples`, which it leaves as they are, to `power`. */
void fourier_power(const Fourier *fourier);

void fourier_destroy(Fourier *fourier);

#endif
