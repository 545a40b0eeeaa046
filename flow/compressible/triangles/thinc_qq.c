/* With e = exp(2 beta P/L) and X = exp(2 beta d/L), H = X e/(1 + X e). So the exponentials are
 * taken once, and Newton's method works on a rational function of X. Each step waits for the one
 * before, so the work is cut into short loops, in which the processor overlaps several vectors.
 *
 * H is only a shape, which is scaled to the cell's range afterwards, so single precision serves. */
#include "flow/compressible/triangles/thinc_qq.h"

#include "core/exact_arithmetic.h"

/* The six-point rule of degree 4: two sets of three points, each on the line from the centre to a
 * corner, at this fraction of the way. */
static const float FRACTION[2] = {1 - 3 * 0.44594849F, 1 - 3 * 0.09157621F};
static const float WEIGHT[2] = {0.22338159F, 0.10995174F};

/* An edge's Gauss points are this far from its middle: 1/(2 sqrt 3). */
static const float GAUSS_OFFSET = 0.28867513F;

KERNEL float squared(float a) {
    return a * a;
}

/* exp(2 beta x), from a Taylor series of its fourth root. It is positive for any x, and within
 * 2e-4 on a plane front in an equilateral cell. The error only shapes the front, and costs no mass.
 */
KERNEL float steepened(float x) {
    const float k = (float)THINC_QQ_BETA / 2;
    const float high = fused_float(fused_float(k * k * k * k / 24, x, k * k * k / 6), x, k * k / 2);
    return squared(squared(fused_float(fused_float(high, x, k), x, 1)));
}

/* The product of 1 + X e over one set of points is 1 + s1 X + s2 X^2 + s3 X^3. */
typedef struct {
    _Alignas(64) float s1[THINC_RUN];
    float s2[THINC_RUN], s3[THINC_RUN];
} PointSet;

/* First P/L, and then e: at the six points inside, and at the two on each edge. */
enum { ON_EDGES = 6, POINTS = 12 };

typedef struct {
    _Alignas(64) float at[POINTS][THINC_RUN];
} PointValues;

/* Those toward corner a, and on the edge from it to b. At the Gauss points the mean of the
 * quadratic part is a sixth of its sum over the corners, on every edge. */
KERNEL void place_points(PointValues *p, int n, int a, float linear_a, float linear_b, float qa,
                         float qb, float sixth) {
    p->at[a][n] = FRACTION[0] * fused_float(FRACTION[0], qa, linear_a);
    p->at[3 + a][n] = FRACTION[1] * fused_float(FRACTION[1], qa, linear_a);
    const float middle = fused_float(0.5F, linear_a + linear_b, sixth);
    const float rise = (linear_b + qb) - (linear_a + qa);
    p->at[ON_EDGES + 2 * a][n] = fused_float(-GAUSS_OFFSET, rise, middle);
    p->at[ON_EDGES + 2 * a + 1][n] = fused_float(GAUSS_OFFSET, rise, middle);
}

KERNEL void sum_set(const PointValues *e, int n, int s, PointSet *sets) {
    const float e0 = e->at[3 * s][n], e1 = e->at[3 * s + 1][n], e2 = e->at[3 * s + 2][n];
    sets[s].s1[n] = (e0 + e1) + e2;
    sets[s].s2[n] = fused_float(e0 + e1, e2, e0 * e1);
    sets[s].s3[n] = e0 * e1 * e2;
}

/* X is C/(1 - C) over a mean of e, which goes from the arithmetic one at C = 0 to about the
 * geometric one at C = 1/2. The harmonic mean stands for the value at C = 1. */
KERNEL float first_guess(const PointSet *sets, float average, int n) {
    const float arithmetic = fused_float(WEIGHT[0], sets[0].s1[n], WEIGHT[1] * sets[1].s1[n]);
    const float product = sets[0].s3[n] * sets[1].s3[n];
    const float inverse =
        fused_float(WEIGHT[0] * sets[0].s2[n], sets[1].s3[n],
                    WEIGHT[1] * sets[1].s2[n] * sets[0].s3[n]); /* times `product` */
    return average * fused_float(average * inverse, arithmetic, (1 - average) * product) /
           ((1 - average) * arithmetic * product);
}

/* The sum of H over a set is sum/whole, and its derivative by ln X is slope/whole^2. */
typedef struct {
    float whole, sum, slope;
} SetSums;

KERNEL SetSums sums_of(const PointSet *set, float x, int n) {
    const float t1 = set->s1[n] * x, t2 = set->s2[n] * (x * x), t3 = set->s3[n] * (x * x * x);
    const float whole = (1 + t1) + (t2 + t3), sum = fused_float(3, t3, fused_float(2, t2, t1));
    return (SetSums){whole, sum,
                     fused_float(fused_float(9, t3, fused_float(4, t2, t1)), whole, -sum * sum)};
}

/* On (7.19). From that guess one step comes as close as the quadrature does. The limit on it
 * keeps X positive even in a cell of extreme shape. */
KERNEL float newton_step(const PointSet *sets, float average, float x, int n) {
    const SetSums a = sums_of(&sets[0], x, n), b = sums_of(&sets[1], x, n);
    const float whole = a.whole * b.whole;
    const float excess = fused_float(WEIGHT[0] * a.sum, b.whole,
                                     fused_float(WEIGHT[1] * b.sum, a.whole, -average * whole));
    const float slope =
        fused_float(WEIGHT[0] * a.slope, squared(b.whole), WEIGHT[1] * b.slope * squared(a.whole));
    const float factor = 1 - excess * whole / slope;
    return x * (factor > 0.25F ? factor : 0.25F);
}

void thinc_qq(ThincRun *run, int count) {
    PointValues e;
    PointSet sets[2];
    _Alignas(64) float x[THINC_RUN];
#pragma omp simd
    for (int n = 0; n < count; n++) {
        const float a = run->linear[0][n], b = run->linear[1][n], c = -(a + b);
        const float qa = run->quadratic[0][n], qb = run->quadratic[1][n], qc = run->quadratic[2][n];
        const float sixth = (qa + qb + qc) * (1.0F / 6);
        place_points(&e, n, 0, a, b, qa, qb, sixth);
        place_points(&e, n, 1, b, c, qb, qc, sixth);
        place_points(&e, n, 2, c, a, qc, qa, sixth);
    }
    for (int point = 0; point < POINTS; point += 2) {
#pragma omp simd
        for (int n = 0; n < count; n++) {
            const float first = e.at[point][n], second = e.at[point + 1][n];
            e.at[point][n] = steepened(first);
            e.at[point + 1][n] = steepened(second);
        }
    }
#pragma omp simd
    for (int n = 0; n < count; n++) {
        sum_set(&e, n, 0, sets);
        sum_set(&e, n, 1, sets);
    }
#pragma omp simd
    for (int n = 0; n < count; n++)
        x[n] = first_guess(sets, run->average[n], n);
#pragma omp simd
    for (int n = 0; n < count; n++)
        x[n] = newton_step(sets, run->average[n], x[n], n);
    for (int k = 0; k < 3; k++) {
#pragma omp simd
        for (int n = 0; n < count; n++) {
            const float first = x[n] * e.at[ON_EDGES + 2 * k][n],
                        second = x[n] * e.at[ON_EDGES + 2 * k + 1][n];
            const float both = first * second, sum = first + second;
            run->edge[k][n] = fused_float(0.5F, sum, both) / ((1 + both) + sum);
        }
    }
}
