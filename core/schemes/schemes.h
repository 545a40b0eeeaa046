/* The schemes behind the table in core/reconstruction.c, and the loop that they share.
 * Equation numbers in this folder are those of Wakimura (2025). */
#ifndef CORE_SCHEMES_SCHEMES_H
#define CORE_SCHEMES_SCHEMES_H

#include "core/exact_arithmetic.h"
#include "core/reconstruction.h"

typedef struct {
    double low, high;
} FaceValues;

/* The face values of cell q[0], whose neighbours are q[-s], q[s] and so on. */
typedef FaceValues PointScheme(const double *q, ptrdiff_t s);

/* Applies a point function to a run. Where each face has its own basis, the compiler drops the
 * half of each call that is not used. */
KERNEL void each_cell(const CellRun *run, PointScheme *scheme) {
    const double *restrict q = run->q;
    double *restrict low = run->low, *restrict high = run->high;
    const ptrdiff_t stride = run->stride, spacing = run->spacing, count = run->count;
    if (spacing == 0) {
#pragma omp simd
        for (ptrdiff_t c = 0; c < count; c++) {
            const FaceValues faces = scheme(q + c, stride);
            low[c] = faces.low;
            high[c] = faces.high;
        }
        return;
    }
#pragma omp simd
    for (ptrdiff_t c = 0; c < count; c++) {
        low[c] = scheme(q + c, spacing).low;
        high[c] = scheme(q + c + stride - spacing, spacing).high;
    }
}

typedef void RunScheme(const CellRun *run);

RunScheme linear_p0, linear_p2, linear_p4, linear_p6, linear_p8, linear_p10, linear_p12, linear_p14;
RunScheme muscl_minmod, muscl_van_leer, muscl_superbee;
RunScheme eno3, weno_loc, weno_js, weno_z, teno;

/* Named by their steepness: thinc_1_6 has beta = 1.6. */
RunScheme thinc_1_1, thinc_1_2, thinc_1_4, thinc_1_6, thinc_1_8;
RunScheme thinc_variable, thinc_variable_5_cells;

/* Both candidates of P4Tbv5c-BVD, from one reading of the cells. The run's `spacing` must be 0. */
void p4_and_thinc_variable_5_cells(const CellRun *run, double *restrict p4_low,
                                   double *restrict p4_high);

RunScheme bvd_p4_t2, bvd_p6_t3, bvd_p8_t3, bvd_p10_t3, bvd_p12_t3, bvd_p14_t3;
RunScheme bvd_p4_tbv, bvd_p4_tbv5c, bvd_p14_tbv5c;
RunScheme bvd_muscl_thinc, bvd_adaptive_thinc;

/* For a choice that compares candidates up to `margin` cells away. */
ptrdiff_t bvd_scratch(int margin, ptrdiff_t stride, ptrdiff_t count);

#endif
