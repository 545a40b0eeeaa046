/* Eight floats that are worked on together. Unlike a loop that the compiler vectorises, this has no
 * remainder, so a value is rounded alike in whichever lane it stands. */
#ifndef CORE_LANES_H
#define CORE_LANES_H

#include <stdint.h>

#include "core/maths.h"

enum { FLOAT_LANES = 8 };

typedef float Lanes __attribute__((vector_size(32)));
typedef float UnalignedLanes __attribute__((vector_size(32), aligned(4)));
typedef int32_t LaneBits __attribute__((vector_size(32)));

ALWAYS_INLINE Lanes lanes_at(const float *from) {
    return *(const UnalignedLanes *)from;
}

ALWAYS_INLINE void lanes_put(float *to, Lanes a) {
    *(UnalignedLanes *)to = a;
}

ALWAYS_INLINE Lanes lanes_of(float a) {
    return (Lanes){a, a, a, a, a, a, a, a};
}

ALWAYS_INLINE Lanes lanes_abs(Lanes a) {
    return (Lanes)((LaneBits)a & INT32_MAX);
}

#ifdef __AVX__
ALWAYS_INLINE Lanes lanes_larger(Lanes a, Lanes b) {
    return __builtin_ia32_maxps256(a, b);
}

ALWAYS_INLINE Lanes lanes_sqrt(Lanes a) {
    return __builtin_ia32_sqrtps256(a);
}
#else
ALWAYS_INLINE Lanes lanes_larger(Lanes a, Lanes b) {
    const LaneBits first = a > b;
    return (Lanes)(((LaneBits)a & first) | ((LaneBits)b & ~first));
}

ALWAYS_INLINE Lanes lanes_sqrt(Lanes a) {
    for (int l = 0; l < FLOAT_LANES; l++)
        a[l] = sqrtf(a[l]);
    return a;
}
#endif

ALWAYS_INLINE float lanes_largest(Lanes a) {
    a = lanes_larger(a, (Lanes){a[4], a[5], a[6], a[7], a[0], a[1], a[2], a[3]});
    a = lanes_larger(a, (Lanes){a[2], a[3], a[0], a[1], a[6], a[7], a[4], a[5]});
    return a[0] > a[1] ? a[0] : a[1];
}

/* A sum that does not depend on the order of its terms: each is rounded to a multiple of 2^-34, and
 * such numbers add exactly in double precision while the sum is under 2^19. Zero it to begin. */
typedef double HalfLanesWide __attribute__((vector_size(32)));

ALWAYS_INLINE HalfLanesWide exact_sum_add(HalfLanesWide sum, Lanes a) {
    const double shift = 0x1.8p18;
    const HalfLanesWide low = {a[0], a[1], a[2], a[3]}, high = {a[4], a[5], a[6], a[7]};
    return sum + (((low + shift) - shift) + ((high + shift) - shift));
}

ALWAYS_INLINE double exact_sum_total(HalfLanesWide sum) {
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

/* Subnormal floats are slow on many processors, and short waves decay to them. Between these two
 * calls the calling thread takes them as zero. */
static inline unsigned subnormals_flush(void) {
#ifdef __SSE__
    enum { FLUSH_TO_ZERO = 0x8000 };
    const unsigned before = __builtin_ia32_stmxcsr();
    __builtin_ia32_ldmxcsr(before | FLUSH_TO_ZERO);
    return before;
#else
    return 0;
#endif
}

static inline void subnormals_restore(unsigned before) {
#ifdef __SSE__
    __builtin_ia32_ldmxcsr(before);
#else
    (void)before;
#endif
}

#endif
