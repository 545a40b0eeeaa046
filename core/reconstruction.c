#include "core/reconstruction.h"

#include <string.h>

#include "core/schemes/schemes.h"

static const Reconstruction schemes[] = {
    /* name, reach, radius, order, limited, function, unsteepened */
    {"p0", 0, 0, 1, false, linear_p0, NULL},
    {"p2", 1, 1, 3, false, linear_p2, NULL},
    {"p4", 2, 2, 5, false, linear_p4, NULL},
    {"p6", 3, 3, 7, false, linear_p6, NULL},
    {"p8", 4, 4, 9, false, linear_p8, NULL},
    {"p10", 5, 5, 11, false, linear_p10, NULL},
    {"p12", 6, 6, 13, false, linear_p12, NULL},
    {"p14", 7, 7, 15, false, linear_p14, NULL},
    {"muscl-minmod", 1, 1, 2, true, muscl_minmod, NULL},
    {"muscl-van-leer", 1, 1, 2, true, muscl_van_leer, NULL},
    {"muscl-superbee", 1, 1, 2, true, muscl_superbee, NULL},
    {"eno3", 2, 2, 3, true, eno3, NULL},
    {"weno-loc", 2, 2, 4, true, weno_loc, NULL},
    {"weno-js", 2, 2, 5, true, weno_js, NULL},
    {"weno-z", 2, 2, 5, true, weno_z, NULL},
    {"teno", 2, 2, 5, true, teno, NULL},
    {"thinc", 1, 1, 1, true, thinc_1_6, muscl_van_leer},
    {"p4-t2-bvd", 5, 2, 5, true, bvd_p4_t2, weno_z},
    {"p6-t3-bvd", 8, 3, 7, true, bvd_p6_t3, weno_z},
    {"p8-t3-bvd", 9, 4, 9, true, bvd_p8_t3, weno_z},
    {"p10-t3-bvd", 10, 5, 11, true, bvd_p10_t3, weno_z},
    {"p12-t3-bvd", 11, 6, 13, true, bvd_p12_t3, weno_z},
    {"p14-t3-bvd", 12, 7, 15, true, bvd_p14_t3, weno_z},
    {"p4-tbv-bvd", 4, 2, 5, true, bvd_p4_tbv, weno_z},
    {"p4-tbv5c-bvd", 5, 2, 5, true, bvd_p4_tbv5c, weno_z},
    {"p14-tbv5c-bvd", 11, 7, 15, true, bvd_p14_tbv5c, weno_z},
    {"muscl-thinc-bvd", 2, 1, 2, true, bvd_muscl_thinc, muscl_van_leer},
    {"adaptive-thinc-bvd", 2, 1, 1, true, bvd_adaptive_thinc, muscl_van_leer},
};

const Reconstruction *reconstruction_at(int index) {
    return index >= 0 && index < COUNT_OF(schemes) ? &schemes[index] : NULL;
}

const char *reconstruction_name_at(int index) {
    const Reconstruction *scheme = reconstruction_at(index);
    return scheme ? scheme->name : NULL;
}

const Reconstruction *reconstruction_named(const char *name) {
    for (int s = 0; s < COUNT_OF(schemes); s++)
        if (strcmp(schemes[s].name, name) == 0)
            return &schemes[s];
    return NULL;
}

ptrdiff_t reconstruction_scratch(const Reconstruction *scheme, ptrdiff_t stride, ptrdiff_t count) {
    return bvd_scratch(scheme->reach - scheme->radius, stride, count);
}

void reconstruction_steepen_except(const Reconstruction *scheme, CellRun run,
                                   const double *not_steep, double *const spare[2]) {
    run.not_steep = not_steep;
    scheme->reconstruct(&run);
    /* These two choose between their candidates only once, and heed `not_steep` as they do. */
    if (!scheme->unsteepened || scheme->reconstruct == bvd_muscl_thinc ||
        scheme->reconstruct == bvd_adaptive_thinc)
        return;
    double *low = run.low, *high = run.high;
    run.low = spare[0];
    run.high = spare[1];
    scheme->unsteepened(&run);
#pragma omp simd
    for (ptrdiff_t c = 0; c < run.count; c++) {
        const FaceValues steep = {low[c], high[c]}, plain = {run.low[c], run.high[c]};
        low[c] = not_steep[c] > 0 ? plain.low : steep.low;
        high[c] = not_steep[c] > 0 ? plain.high : steep.high;
    }
}
