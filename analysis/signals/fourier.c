#include "analysis/signals/fourier.h"

#include "core/fft_planning.h"
#include "core/maths.h"

Status fourier_create(Fourier *fourier, int length, Error *error) {
    *fourier = (Fourier){.length = length, .bins = length / 2 + 1};
    fourier->samples = POOL_NEW(&fourier->pool, double, length);
    fourier->power = POOL_NEW(&fourier->pool, double, fourier->bins);
    fourier->transform = POOL_NEW(&fourier->pool, double, length);
    if (!fourier->pool.exhausted)
        fourier->plan = fftw_plan_r2r_1d(length, fourier->samples, fourier->transform, FFTW_R2HC,
                                         FFT_PLAN_FLAGS);
    if (fourier->plan)
        return STATUS_OK;
    pool_release(&fourier->pool);
    return OUT_OF_MEMORY(error);
}

void fourier_power(const Fourier *fourier) {
    fftw_execute(fourier->plan);
    const double *parts = fourier->transform; /* real parts upward, imaginary ones downward */
    for (int k = 0; k < fourier->bins; k++) {
        const bool is_real = k == 0 || 2 * k == fourier->length;
        fourier->power[k] = square(parts[k]) + (is_real ? 0 : square(parts[fourier->length - k]));
    }
}

void fourier_destroy(Fourier *fourier) {
    fftw_destroy_plan(fourier->plan);
    pool_release(&fourier->pool);
}
