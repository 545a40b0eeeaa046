#include "acoustic/pml.h"

#include "acoustic/fluxes.h"

double pml_usual_strength(double thickness, double exponent, double sound_speed) {
    return 0.5 * log(1e4) * (exponent + 1) * sound_speed / thickness;
}

/* Ring j's radius, from the chart. Fractions of a ring are allowed. */
static double ring_radius(const Block *block, int j, double fraction) {
    const double inner = exp(block->chart[1][j]);
    return fraction > 0 ? inner + fraction * (exp(block->chart[1][j + 1]) - inner) : inner;
}

static double sigma_integral(const PmlSettings *settings, double depth, double thickness) {
    return settings->strength * thickness / (settings->exponent + 1) *
           pow(depth / thickness, settings->exponent + 1);
}

static void set_ring(Pml *pml, const Block *block, const PmlSettings *settings, double lag, int j) {
    const double start = ring_radius(block, pml->first_row, 0), r = ring_radius(block, j, 0.5);
    const double thickness = ring_radius(block, block->layout.nj, 0) - start;
    const double sigma = settings->strength * pow((r - start) / thickness, settings->exponent);
    const double integral = sigma_integral(settings, r - start, thickness);
    const double ring = ring_radius(block, j, 1) - ring_radius(block, j, 0);
    const double sector = 2 * M_PI / block->layout.ni;
    for (int i = 0; i < block->layout.ni; i++) {
        const ptrdiff_t c = cell_at(&block->layout, i, j), p = block->layout.pitch;
        const ptrdiff_t own = c - pml->first_row * p;
        const double outward = atan2(block->normal[1].y[c], block->normal[1].x[c]);
        const double g_step[2] = {-lag * integral * sin(outward) * sector,
                                  lag * sigma * cos(outward) * ring};
        pml->sigma[0][own] = settings->split ? 0 : integral / r;
        pml->sigma[1][own] = sigma;
        for (int d = 0; d < 2; d++) {
            const double *sx = block->normal[d].x, *sy = block->normal[d].y;
            const ptrdiff_t next = c + block_stride(block, d);
            pml->correction[d].x[own] = 0.5 * (sx[c] + sx[next]) * g_step[d] - (sx[next] - sx[c]);
            pml->correction[d].y[own] = 0.5 * (sy[c] + sy[next]) * g_step[d] - (sy[next] - sy[c]);
        }
    }
}

Status pml_create(Pml *pml, const Block *block, const PmlSettings *settings, const Medium *medium,
                  Pool *pool, Error *error) {
    const ptrdiff_t size = settings->cells * block->layout.pitch;
    *pml = (Pml){.first_row = block->layout.nj - settings->cells, .size = size};
    for (int d = 0; d < 2; d++) {
        pml->sigma[d] = POOL_NEW(pool, double, size);
        pml->correction[d] =
            (VectorField){POOL_NEW(pool, double, size), POOL_NEW(pool, double, size)};
    }
    double **const registers[] = {&pml->memory, &pml->stage, &pml->rate, &pml->saved};
    for (int r = 0; r < COUNT_OF(registers); r++)
        *registers[r] = POOL_NEW(pool, double, PML_MEMORIES *size);
    TRY(pool_check(pool, error));
    const double c = medium->sound_speed;
    const double lag = settings->split ? 0 : medium->stream / (c * c - square(medium->stream));
    /* Far below any frequency that the grid is there for: it lets a steady field through. */
    pml->shift = settings->split ? 0 : 0.5 * c / ring_radius(block, block->layout.nj, 0);
    for (int j = pml->first_row; j < block->layout.nj; j++)
        set_ring(pml, block, settings, lag, j);
    return STATUS_OK;
}

ALWAYS_INLINE void absorb(const Pml *pml, LocalFlow stream, bool full, const PmlRun *run) {
    const int d = run->direction;
    const ptrdiff_t s = run->stride, size = pml->size;
    const double *sigma = pml->sigma[d] + run->offset, shift = pml->shift;
    const double *wx = pml->correction[d].x + run->offset, *wy = pml->correction[d].y + run->offset;
    const double *psi = pml->stage + 3 * d * size + run->offset;
    double *psi_rate = pml->rate + 3 * d * size + run->offset;
    const PmlRun r = *run;
#pragma omp simd
    for (ptrdiff_t c = 0; c < r.count; c++) {
        const SoundFlux through = physical_flux(
            full, (SoundVector){r.q[0][c], r.q[1][c], r.q[2][c]}, stream, wx[c], wy[c]);
        const double extra[3] = {through.mass, through.x, through.y};
#pragma GCC unroll 3
        for (int v = 0; v < 3; v++) {
            const double part = r.inverse_volume[c] * (r.flux[v][c + s] - r.flux[v][c] + extra[v]);
            r.rate[v][c] += psi[v * size + c] - r.inverse_volume[c] * extra[v];
            psi_rate[v * size + c] = sigma[c] * part - (sigma[c] + shift) * psi[v * size + c];
        }
    }
}

void pml_absorb(const Pml *pml, const Medium *medium, bool full, const PmlRun *run) {
    const LocalFlow stream = {medium->stream, 0, 1, medium->sound_speed,
                              square(medium->sound_speed)};
    if (full)
        absorb(pml, stream, true, run);
    else
        absorb(pml, stream, false, run);
}
