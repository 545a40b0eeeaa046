/* Boundary variation diminishing schemes (Wakimura 2025, 4.2, 4.3, 6.3.1, whose equations are
 * cited below): of several candidates, each cell takes the one that leaves the smaller jumps at its
 * two faces, since those jumps are what a Riemann solver turns into dissipation. */
#include "core/field.h"
#include "core/schemes/schemes.h"

enum { SCRATCH_ARRAYS = 5 };

typedef struct {
    double *low, *high;
} Candidate;

/* One round of a selection. Where the challenger wins in a cell, it also takes the cells up to
 * `spread` away. */
typedef struct {
    RunScheme *challenger;
    int spread;
} Round;

/* A loop may run on to the end of a vector. */
static ptrdiff_t array_size(int margin, ptrdiff_t stride, ptrdiff_t count) {
    return (whole_vectors(count + 2 * margin * stride) + LANES) | LANES;
}

ptrdiff_t bvd_scratch(int margin, ptrdiff_t stride, ptrdiff_t count) {
    return margin > 0 ? SCRATCH_ARRAYS * array_size(margin, stride, count) : 0;
}

/* Indexed like the run, with room for `margin` more cells on each side. The first of those begins
 * a cache line. */
static double *scratch_array(const CellRun *run, int margin, int index) {
    return run->scratch + index * array_size(margin, run->stride, run->count) +
           margin * run->stride;
}

static Candidate scratch_candidate(const CellRun *run, int margin, int index) {
    return (Candidate){scratch_array(run, margin, 2 * index),
                       scratch_array(run, margin, 2 * index + 1)};
}

static CellRun widened(const CellRun *run, int margin, Candidate into) {
    const ptrdiff_t extra = margin * run->stride;
    return (CellRun){.q = run->q - extra,
                     .stride = run->stride,
                     .count = run->count + 2 * extra,
                     .low = into.low - extra,
                     .high = into.high - extra,
                     .spacing = run->spacing};
}

static void evaluate(RunScheme *scheme, const CellRun *run, int margin, Candidate into) {
    const CellRun wide = widened(run, margin, into);
    scheme(&wide);
}

/* By how much the challenger lessens the jump (4.7) at the high face of each cell. */
static void measure_gain(const CellRun *run, int margin, Candidate held, Candidate challenger,
                         double *restrict gain) {
    const ptrdiff_t s = run->stride, first = -margin * s;
    const ptrdiff_t end = first + whole_vectors(run->count + (2 * margin - 1) * s);
#pragma omp simd
    for (ptrdiff_t c = first; c < end; c++)
        gain[c] =
            fabs(held.high[c] - held.low[c + s]) - fabs(challenger.high[c] - challenger.low[c + s]);
}

/* (4.10): the challenger wins a cell if its total boundary variation (4.9) is the smaller. Two
 * cells side by side share a face, so one sum serves for the better of them. */
KERNEL void choose(const CellRun *run, int margin, int spread, const double *restrict gain,
                   Candidate held, Candidate challenger, Candidate into) {
    const ptrdiff_t s = run->stride, first = -margin * s, end = run->count + margin * s;
#pragma omp simd
    for (ptrdiff_t c = first; c < end; c++) {
        double best = gain[c + spread * s - s] + gain[c + spread * s];
#pragma GCC unroll 3
        for (int k = -spread; k < spread; k += 2)
            best = larger(best, gain[c + k * s] + larger(gain[c + k * s - s], gain[c + k * s + s]));
        const FaceValues old = {held.low[c], held.high[c]};
        const FaceValues new = {challenger.low[c], challenger.high[c]};
        into.low[c] = best > 0 ? new.low : old.low;
        into.high[c] = best > 0 ? new.high : old.high;
    }
}

/* Selection algorithm IV, in rounds. Each round uses up spread + 1 cells of the margin. */
KERNEL void select_in_rounds(const CellRun *run, RunScheme *polynomial, const Round *rounds,
                             int round_count) {
    int margin = 0;
    for (int r = 0; r < round_count; r++)
        margin += rounds[r].spread + 1;
    const Candidate held = scratch_candidate(run, margin, 0);
    const Candidate challenger = scratch_candidate(run, margin, 1);
    const Candidate result = {run->low, run->high};
    double *gain = scratch_array(run, margin, 4);

    evaluate(polynomial, run, margin, held);
#pragma GCC unroll 3
    for (int r = 0; r < round_count; r++) {
        evaluate(rounds[r].challenger, run, margin, challenger);
        measure_gain(run, margin, held, challenger, gain);
        margin -= rounds[r].spread + 1;
        choose(run, margin, rounds[r].spread, gain, held, challenger, margin > 0 ? held : result);
    }
}

/* (4.8)-(4.12) */
void bvd_p4_t2(const CellRun *run) {
    select_in_rounds(run, linear_p4, (const Round[]){{thinc_1_1, 1}, {thinc_1_6, 0}}, 2);
}

/* (4.13)-(4.19), with m = 3. */
static void select_t3(const CellRun *run, RunScheme *polynomial, RunScheme *first) {
    select_in_rounds(run, polynomial, (const Round[]){{first, 1}, {thinc_1_1, 1}, {thinc_1_8, 0}},
                     3);
}

void bvd_p6_t3(const CellRun *run) {
    select_t3(run, linear_p6, thinc_1_2);
}

void bvd_p8_t3(const CellRun *run) {
    select_t3(run, linear_p8, thinc_1_2);
}

void bvd_p10_t3(const CellRun *run) {
    select_t3(run, linear_p10, thinc_1_2);
}

void bvd_p12_t3(const CellRun *run) {
    select_t3(run, linear_p12, thinc_1_4);
}

void bvd_p14_t3(const CellRun *run) {
    select_t3(run, linear_p14, thinc_1_4);
}

/* (4.23), (4.24) */
void bvd_p4_tbv(const CellRun *run) {
    select_in_rounds(run, linear_p4, &(const Round){thinc_variable, 1}, 1);
}

/* (4.31), (4.32) */
void bvd_p4_tbv5c(const CellRun *run) {
    enum { SPREAD = 2, MARGIN = SPREAD + 1 };
    if (run->spacing != 0) {
        select_in_rounds(run, linear_p4, &(const Round){thinc_variable_5_cells, SPREAD}, 1);
        return;
    }
    const Candidate p4 = scratch_candidate(run, MARGIN, 0),
                    thinc = scratch_candidate(run, MARGIN, 1);
    const CellRun wide = widened(run, MARGIN, thinc);
    double *gain = scratch_array(run, MARGIN, 4);
    p4_and_thinc_variable_5_cells(&wide, p4.low - MARGIN * run->stride,
                                  p4.high - MARGIN * run->stride);
    measure_gain(run, MARGIN, p4, thinc, gain);
    choose(run, 0, SPREAD, gain, p4, thinc, (Candidate){run->low, run->high});
}

void bvd_p14_tbv5c(const CellRun *run) {
    select_in_rounds(run, linear_p14, &(const Round){thinc_variable_5_cells, 3}, 1);
}

/* (6.19): the least of the four sums is the sum of the least jump at each face. */
KERNEL double least_variation(FaceValues own, Candidate a, Candidate b, ptrdiff_t c, ptrdiff_t s) {
    return smaller(fabs(a.high[c - s] - own.low), fabs(b.high[c - s] - own.low)) +
           smaller(fabs(a.low[c + s] - own.high), fabs(b.low[c + s] - own.high));
}

KERNEL void choose_least(const CellRun *run, Candidate a, Candidate b, bool restricted) {
    double *restrict low = run->low, *restrict high = run->high;
    const double *not_steep = run->not_steep;
    const ptrdiff_t s = run->stride, count = run->count;
#pragma omp simd
    for (ptrdiff_t c = 0; c < count; c++) {
        const FaceValues of_a = {a.low[c], a.high[c]}, of_b = {b.low[c], b.high[c]};
        const bool keep = (least_variation(of_a, a, b, c, s) < least_variation(of_b, a, b, c, s)) |
                          (restricted && not_steep[c] > 0);
        low[c] = keep ? of_a.low : of_b.low;
        high[c] = keep ? of_a.high : of_b.high;
    }
}

/* Selection algorithm II, (6.20). */
static void select_by_least_variation(const CellRun *run, RunScheme *smooth, RunScheme *steep) {
    const Candidate a = scratch_candidate(run, 1, 0), b = scratch_candidate(run, 1, 1);
    evaluate(smooth, run, 1, a);
    evaluate(steep, run, 1, b);
    if (run->not_steep)
        choose_least(run, a, b, true);
    else
        choose_least(run, a, b, false);
}

void bvd_muscl_thinc(const CellRun *run) {
    select_by_least_variation(run, muscl_van_leer, thinc_1_6);
}

void bvd_adaptive_thinc(const CellRun *run) {
    select_by_least_variation(run, thinc_1_1, thinc_1_6);
}
