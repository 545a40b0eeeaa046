/* The Laurent series of a curve's map is the Fourier series of its wall, z(theta). */
#include "grids/shapes/curve_map.h"

#include "core/fft_planning.h"
#include "grids/shapes/symm.h"

enum { SAMPLES = 2 * MAP_MOST_TERMS };

static Status transform_in_place(double complex *values, Error *error) {
    fftw_plan plan = fftw_plan_dft_1d(SAMPLES, values, values, FFTW_BACKWARD, FFT_PLAN_FLAGS);
    if (!plan)
        return OUT_OF_MEMORY(error);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    for (int k = 0; k < SAMPLES; k++)
        values[k] /= SAMPLES;
    return STATUS_OK;
}

/* How many terms are needed, if the rest may add up to a millionth. */
static int terms_needed(const double complex *a) {
    int terms = MAP_MOST_TERMS;
    for (double dropped = 0; terms > 2 && dropped + cabs(a[terms - 1]) < 1e-6; terms--)
        dropped += cabs(a[terms - 1]);
    return terms;
}

static bool is_mirror_symmetric(const ClosedCurve *curve) {
    const int stride = 1 + curve->count / 200;
    for (int k = 0; k < curve->count; k++) {
        const Point image = {curve->point[k].x, -curve->point[k].y};
        if ((k % stride == 0 || curve->corner[k]) &&
            distance(image, polygon_nearest(curve_polygon(curve), image)) > 2e-5)
            return false;
    }
    return true;
}

static void choose_start(ConformalMap *map, const ClosedCurve *curve) {
    const bool symmetric = is_mirror_symmetric(curve);
    conformal_map_start_at(map, symmetric || map->corners == 0 ? -carg(map->scale)
                                                               : map->corner_angle[0]);
    if (!symmetric)
        return;
    map->scale = creal(map->scale);
    for (int k = 0; k < map->terms; k++)
        map->a[k] = creal(map->a[k]);
}

static Status find_series(ConformalMap *map, const ClosedCurve *curve, Pool *pool, Pool *scratch,
                          Error *error) {
    Correspondence found = {.samples = SAMPLES, .wall = POOL_NEW(scratch, double complex, SAMPLES)};
    TRY(pool_check(scratch, error));
    TRY(symm_solve(&found, curve, scratch, error));
    TRY(transform_in_place(found.wall, error));
    const int terms = terms_needed(found.wall);
    *map = (ConformalMap){.scale = found.wall[SAMPLES - 1],
                          .terms = terms,
                          .a = POOL_NEW(pool, double complex, terms),
                          .corners = found.corners};
    TRY(pool_check(pool, error));
    for (int k = 0; k < terms; k++)
        map->a[k] = found.wall[k];
    for (int k = 0; k < found.corners; k++)
        map->corner_angle[k] = found.corner_angle[k];
    choose_start(map, curve);
    return STATUS_OK;
}

Status curve_map(ConformalMap *map, const ClosedCurve *curve, Pool *pool, Error *error) {
    Pool scratch = {0};
    const Status status = find_series(map, curve, pool, &scratch, error);
    pool_release(&scratch);
    return status;
}
