/* Arithmetic for code whose results must be symmetric to the last bit (Wakimura 2025, 5.1).
 *
 * Left to itself, a compiler turns a b + c d into fma(a, b, c d), which changes when the two
 * products change places, as they do in a mirror. So the files that use this header are compiled
 * with -ffp-contract=off, and ask for each fused multiply-add by name. */
#ifndef CORE_EXACT_ARITHMETIC_H
#define CORE_EXACT_ARITHMETIC_H

#include "core/maths.h"

/* For a point function inside a vector loop, and for a loop that is specialised by a constant. */
#define KERNEL static inline __attribute__((always_inline))

/* a b + c, with one rounding where the processor can do that. */
KERNEL double fused(double a, double b, double c) {
#if defined(__FMA__) || defined(__ARM_FEATURE_FMA) || defined(FP_FAST_FMA)
    return __builtin_fma(a, b, c);
#else
    return a * b + c;
#endif
}

KERNEL float fused_float(float a, float b, float c) {
#if defined(__FMA__) || defined(FP_FAST_FMAF)
    return __builtin_fmaf(a, b, c);
#else
    return a * b + c;
#endif
}

/* Wakimura (2025), (5.3): a + b + c, the same in any order, and odd in (a, b, c). */
KERNEL double consistent_sum(double a, double b, double c) {
    const double s1 = (a + b) + c, s2 = (b + c) + a, s3 = (c + a) + b;
    return 0.5 * (larger(larger(s1, s2), s3) + smaller(smaller(s1, s2), s3));
}

#endif
