/* Linear upwind reconstructions (Wakimura 2025, 3.27-3.33): the polynomial of degree n = 2 r that
 * has the averages of the 2 r + 1 cells round a cell. Its order is n + 1.
 *
 * The sum is split into parts that are even and odd about the cell, so that both faces come from
 * one pass and a mirror gives the same bits (5.4.2). */
#ifndef CORE_SCHEMES_POLYNOMIAL_H
#define CORE_SCHEMES_POLYNOMIAL_H

#include "core/schemes/schemes.h"

/* The weights of cells -r to r in the value at the high face, for r from 1. */
static const struct {
    double denominator, numerators[15];
} polynomial_weights[] = {
    {6, {-1, 5, 2}},
    {60, {2, -13, 47, 27, -3}},
    {420, {-3, 25, -101, 319, 214, -38, 4}},
    {2520, {4, -41, 199, -641, 1879, 1375, -305, 55, -5}},
    {27720, {-10, 122, -703, 2597, -7303, 20417, 15797, -4003, 947, -153, 12}},
    {360360,
     {30, -425, 2851, -12164, 37886, -97249, 263111, 211631, -58639, 16436, -3584, 511, -35}},
    {360360,
     {-7, 113, -867, 4229, -14881, 41175, -98965, 261395, 216350, -63930, 20154, -5326, 1044, -132,
      8}},
};

KERNEL FaceValues polynomial(const double *q, ptrdiff_t s, int r) {
    double even = 0, odd = 0;
#pragma GCC unroll 7
    for (int k = r; k > 0; k--) {
        const double *weight = polynomial_weights[r - 1].numerators + r;
        const double half = 0.5 / polynomial_weights[r - 1].denominator;
        even = fused(half * (weight[k] + weight[-k]), fused(-2, q[0], q[k * s] + q[-k * s]), even);
        odd = fused(half * (weight[k] - weight[-k]), q[k * s] - q[-k * s], odd);
    }
    return (FaceValues){q[0] + (even - odd), q[0] + (even + odd)};
}

#endif
