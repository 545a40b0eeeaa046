/* THINC (Wakimura 2025, 3.4.5, whose equations are cited below): a hyperbolic tangent of steepness
 * beta between a cell's two neighbours, placed so that it has the cell's average. It is written in
 * the symmetric form (5.25)-(5.29), with beta fixed or taken from the data (4.3.1, 4.3.3).
 *
 * Flat data give 0/0 here. The NaN fails the next comparison, which then picks the flat answer, so
 * no small number is needed and none sets a scale. */
#include "core/schemes/interleave.h"

#include "core/schemes/polynomial.h"

typedef struct {
    double over, under;
} Fraction;

/* tanh(x/2) by its [7/6] Pade approximant: within 3e-11 for |x| up to 2.5, and exactly odd. */
KERNEL Fraction tanh_half(double x) {
    const double y = x * x;
    return (Fraction){x * fused(fused(y + 1512, y, 277200), y, 8648640),
                      fused(fused(fused(56, y, 25200), y, 1995840), y, 17297280)};
}

/* (5.28): where the jump lies. It is between -1 and 1 only if the data are monotone. */
KERNEL double position(const double *q, ptrdiff_t s) {
    const double behind = q[0] - q[-s], ahead = q[s] - q[0];
    return (behind - ahead) / (behind + ahead);
}

/* (5.29), with T1 and T2 kept as fractions, so that the two faces share one division. Where there
 * is no jump they take the cell's own value. */
KERNEL FaceValues thinc(const double *q, ptrdiff_t s, double alpha, double beta) {
    const Fraction t1 = tanh_half(beta), t2 = tanh_half(alpha * beta);
    const double even = square(t1.over) * t2.under, weight = square(t1.under);
    const double plus = t2.under + t2.over, minus = t2.under - t2.over;
    const double scale = (q[s] - q[-s]) / (2 * t1.over * t1.under * (plus * minus));
    const double mean = 0.5 * (q[-s] + q[s]);
    const double low = fused(-scale, fused(-weight, t2.over, even) * plus, mean);
    const double high = fused(scale, fused(weight, t2.over, even) * minus, mean);
    return (FaceValues){fabs(alpha) < 1 ? low : q[0], fabs(alpha) < 1 ? high : q[0]};
}

/* (4.20), with delta = -ln(2)/4. There the tanh of a logarithm is (1 - 2 m^4)/(1 + 2 m^4), where m
 * is the gradient ratio (4.22) taken so that it is below 1. */
KERNEL double variable(const double *q, ptrdiff_t s) {
    const double beta_s = 1.1, beta_l = 1.6;
    const double behind = fabs(q[0] - q[-s]), ahead = fabs(q[s] - q[0]);
    const double m = smaller(behind, ahead) / larger(behind, ahead);
    const double m4 = square(fused(m, m, 1e-30));
    return beta_s + (beta_l - beta_s) / fused(2, m4, 1);
}

/* The gradient ratio near/far of (4.27) and (4.28), held between r_s and r_l as in (4.26). A flat
 * far side counts as steep, even where rounding has given it the wrong sign. */
KERNEL Fraction held_ratio(double near, double far) {
    const double r_s = 1.5, r_l = 3, under = fused(1e-14, near, far), size = fabs(under);
    return (Fraction){clamp(under < 0 ? -near : near, r_s * size, r_l * size), size};
}

/* (4.25), with p = 3. */
KERNEL double variable_5_cells(const double *q, ptrdiff_t s) {
    const double beta_s = 1.0986122886681098 /* ln 3 */, beta_l = 2.5, r_l_to_the_6 = 729;
    const Fraction behind = held_ratio(q[0] - q[-s], q[-s] - q[-2 * s]);
    const Fraction ahead = held_ratio(q[s] - q[0], q[2 * s] - q[s]);
    const double r = behind.over * ahead.over / (behind.under * ahead.under);
    return fused((beta_l - beta_s) / r_l_to_the_6 * r, r * r, beta_s);
}

typedef double Steepness(const double *q, ptrdiff_t s);

enum { BLOCK = 128 };

/* One or both faces of a run of cells. `steepness` is NULL for a fixed beta. Each division waits
 * for the one before, so a block goes in two short loops, which the processor overlaps better. */
KERNEL void thinc_faces(const double *restrict q, ptrdiff_t s, ptrdiff_t count,
                        Steepness *steepness, double fixed, double *restrict low,
                        double *restrict high, bool lows, bool highs) {
    _Alignas(64) double alpha[BLOCK];
    _Alignas(64) double beta[BLOCK];
    for (ptrdiff_t first = 0; first < count; first += BLOCK) {
        const ptrdiff_t size = count - first < BLOCK ? count - first : BLOCK;
#pragma omp simd
        for (ptrdiff_t b = 0; b < size; b++) {
            alpha[b] = position(q + first + b, s);
            if (steepness)
                beta[b] = steepness(q + first + b, s);
        }
#pragma omp simd
        for (ptrdiff_t b = 0; b < size; b++) {
            const FaceValues faces = thinc(q + first + b, s, alpha[b], steepness ? beta[b] : fixed);
            if (lows)
                low[first + b] = faces.low;
            if (highs)
                high[first + b] = faces.high;
        }
    }
}

KERNEL void thinc_run(const CellRun *run, Steepness *steepness, double fixed) {
    const ptrdiff_t stride = run->stride, spacing = run->spacing, count = run->count;
    if (spacing == 0) {
        thinc_faces(run->q, stride, count, steepness, fixed, run->low, run->high, true, true);
    } else {
        thinc_faces(run->q, spacing, count, steepness, fixed, run->low, NULL, true, false);
        thinc_faces(run->q + stride - spacing, spacing, count, steepness, fixed, NULL, run->high,
                    false, true);
    }
}

static void thinc_fixed(const CellRun *run, double beta) {
    thinc_run(run, NULL, beta);
}

void thinc_variable(const CellRun *run) {
    thinc_run(run, variable, 0);
}

void thinc_variable_5_cells(const CellRun *run) {
    thinc_run(run, variable_5_cells, 0);
}

void p4_and_thinc_variable_5_cells(const CellRun *run, double *restrict p4_low,
                                   double *restrict p4_high) {
    const double *restrict q = run->q;
    double *restrict low = run->low, *restrict high = run->high;
    const ptrdiff_t s = run->stride, count = run->count;
    /* Between the two loops, `low` holds alpha and `high` holds beta. */
#pragma omp simd
    for (ptrdiff_t c = 0; c < count; c++) {
        const FaceValues p4 = polynomial(q + c, s, 2);
        const double alpha = position(q + c, s), beta = variable_5_cells(q + c, s);
        p4_low[c] = p4.low;
        p4_high[c] = p4.high;
        low[c] = alpha;
        high[c] = beta;
    }
#pragma omp simd
    for (ptrdiff_t c = 0; c < count; c++) {
        const FaceValues faces = thinc(q + c, s, low[c], high[c]);
        low[c] = faces.low;
        high[c] = faces.high;
    }
}

void thinc_1_1(const CellRun *run) {
    thinc_fixed(run, 1.1);
}

void thinc_1_2(const CellRun *run) {
    thinc_fixed(run, 1.2);
}

void thinc_1_4(const CellRun *run) {
    thinc_fixed(run, 1.4);
}

void thinc_1_6(const CellRun *run) {
    thinc_fixed(run, 1.6);
}

void thinc_1_8(const CellRun *run) {
    thinc_fixed(run, 1.8);
}
