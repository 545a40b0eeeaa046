/* With M = 1 + mass delta^2 and H = dt/2 L, each sweep solves (M + H) e = -H change for the small
 * correction e, and adds it. Thomas's algorithm always runs across many lines at once. */
#include "flow/incompressible/implicit.h"

#include <stdint.h>
#include <string.h>

enum { TILE = 16, QUAD = 4, STRIP = 2 * LANES };
enum { LOWER, UPPER, FIRST, SECOND, SPIKE, TILE_ARRAYS };

/* Above this CFL number the left side gains some diffusion, which keeps the upwind scheme's
 * explicit damping of the shortest waves from overshooting. */
static const double DAMPED_CFL = 0.8;

typedef struct {
    const double *restrict flux, *restrict conductance, *restrict inverse_volume;
    const double *restrict first, *restrict second;
    ptrdiff_t stride;
    double half_step, diffusivity, mass;
} Line;

/* lower e[c - 1] + (1 - lower - upper) e[c] + upper e[c + 1] = first, and likewise second. */
typedef struct {
    double lower, upper, first, second;
} Equation;

static Line line_of(const Implicit *implicit, int d) {
    const Metrics *metrics = implicit->metrics;
    return (Line){implicit->flux[d],    metrics->conductance[d], metrics->inverse_volume,
                  implicit->change[0],  implicit->change[1],     block_stride(metrics->block, d),
                  0.5 * implicit->step, implicit->diffusivity,   implicit->mass};
}

ALWAYS_INLINE Equation equation_at(const Line *line, ptrdiff_t c, bool pair) {
    const ptrdiff_t s = line->stride;
    const double h = line->half_step * line->inverse_volume[c];
    const double in = line->flux[c], out = line->flux[c + s];
    const double damping = 0.125 * larger(0, 2 * h * larger(fabs(in), fabs(out)) - DAMPED_CFL);
    const double lower = -h * (0.5 * in + line->diffusivity * line->conductance[c]) - damping;
    const double upper = h * (0.5 * out - line->diffusivity * line->conductance[c + s]) - damping;
    const double mass = h > 0 ? line->mass : 0;
    const double *a = line->first, *b = line->second;
    return (Equation){lower + mass, upper + mass,
                      lower * (a[c] - a[c - s]) + upper * (a[c] - a[c + s]),
                      pair ? lower * (b[c] - b[c - s]) + upper * (b[c] - b[c + s]) : 0};
}

/* Along j, each half of the block is eliminated from its own side toward the middle, where the two
 * meet. So two threads share the work, and each stays in its own rows. */
typedef struct {
    Range columns;
    int rows;
    ptrdiff_t outside, inward; /* the ghost row at its side, and the step from there */
} Half;

static Half half_of(const Block *block, int half) {
    const Layout *layout = &block->layout;
    return (Half){thread_share_in_half(half, layout->ni, STRIP),
                  half ? layout->nj - block->middle : block->middle,
                  cell_at(layout, 0, half ? layout->nj : -1),
                  half ? -layout->pitch : layout->pitch};
}

ALWAYS_INLINE void eliminate_half(const Implicit *implicit, int which, bool pair) {
    const Block *block = implicit->metrics->block;
    const Half half = half_of(block, which);
    const Line line = line_of(implicit, 1);
    const ptrdiff_t s = half.inward;
    double *ratio = implicit->work[0], *e0 = implicit->work[1], *e1 = implicit->work[2];
    for (ptrdiff_t c = half.outside + half.columns.from; c < half.outside + half.columns.to; c++) {
        ratio[c] = which == 0 && block->body >= 0 ? -implicit->wall_sign : 0;
        e0[c] = 0;
        if (pair)
            e1[c] = 0;
    }
    for (int n = 1; n <= half.rows; n++) {
        const ptrdiff_t row = half.outside + n * s;
#pragma omp simd
        for (ptrdiff_t c = row + half.columns.from; c < row + half.columns.to; c++) {
            const double lower = equation_at(&line, c, pair).lower;
            const double upper = equation_at(&line, c, pair).upper;
            const double behind = which ? upper : lower, ahead = which ? lower : upper;
            const double pivot = 1 / (1 - lower - upper - behind * ratio[c - s]);
            const double right0 = equation_at(&line, c, pair).first;
            const double right1 = equation_at(&line, c, pair).second;
            ratio[c] = ahead * pivot;
            e0[c] = (right0 - behind * e0[c - s]) * pivot;
            if (pair)
                e1[c] = (right1 - behind * e1[c - s]) * pivot;
        }
    }
}

/* The half's ghost row, which is finished with, carries the solution from row to row. */
static void substitute_half(const Implicit *implicit, int which, int field) {
    const Half half = half_of(implicit->metrics->block, which);
    const double *ratio = implicit->work[0], *e = implicit->work[1 + field];
    double *carried = implicit->work[1 + field] + half.outside, *change = implicit->change[field];
    const ptrdiff_t own = half.outside + half.rows * half.inward, other = own + half.inward;
    if (half.rows == 0)
        return;
#pragma omp simd
    for (ptrdiff_t i = half.columns.from; i < half.columns.to; i++)
        carried[i] = (e[other + i] - ratio[other + i] * e[own + i]) /
                     (1 - ratio[other + i] * ratio[own + i]);
    for (ptrdiff_t row = own; row != half.outside; row -= half.inward) {
#pragma omp simd
        for (ptrdiff_t i = half.columns.from; i < half.columns.to; i++) {
            carried[i] = e[row + i] - ratio[row + i] * carried[i];
            change[row + i] += carried[i];
        }
    }
}

static void eliminate(const Implicit *implicit) {
    if (implicit->change[1]) {
        eliminate_half(implicit, 0, true);
        eliminate_half(implicit, 1, true);
    } else {
        eliminate_half(implicit, 0, false);
        eliminate_half(implicit, 1, false);
    }
}

void implicit_sweep_j(const Implicit *implicit, int blocks) {
    Team *team = implicit->metrics->block->team;
    team_wait(team);
    for (int b = 0; b < blocks; b++)
        eliminate(&implicit[b]);
    team_wait(team);
    for (int b = blocks - 1; b >= 0; b--)
        for (int half = 1; half >= 0; half--)
            for (int field = 0; field < 2 && implicit[b].change[field]; field++)
                substitute_half(&implicit[b], half, field);
    team_wait_in_half(team);
}

/* Along i the lines are the rows, so TILE of them at a time are turned on their side. The
 * compiler does not find these shuffles itself, and they halve the sweep's time. The
 * plain form of both sweeps is in tests/unit/incompressible/test_implicit.c. */
typedef double Quad __attribute__((vector_size(QUAD * sizeof(double))));

/* Clang has only the first of these built-ins, and GCC before version 12 only the second. */
#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
typedef int64_t QuadIndex __attribute__((vector_size(sizeof(Quad))));
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (QuadIndex){__VA_ARGS__})
#endif

ALWAYS_INLINE void transpose(const double *from, ptrdiff_t from_pitch, double *to,
                             ptrdiff_t to_pitch) {
    Quad r[QUAD];
    for (int k = 0; k < QUAD; k++)
        memcpy(&r[k], from + k * from_pitch, sizeof(Quad));
    const Quad even01 = SHUFFLE(r[0], r[1], 0, 4, 2, 6);
    const Quad odd01 = SHUFFLE(r[0], r[1], 1, 5, 3, 7);
    const Quad even23 = SHUFFLE(r[2], r[3], 0, 4, 2, 6);
    const Quad odd23 = SHUFFLE(r[2], r[3], 1, 5, 3, 7);
    r[0] = SHUFFLE(even01, even23, 0, 1, 4, 5);
    r[1] = SHUFFLE(odd01, odd23, 0, 1, 4, 5);
    r[2] = SHUFFLE(even01, even23, 2, 3, 6, 7);
    r[3] = SHUFFLE(odd01, odd23, 2, 3, 6, 7);
    for (int k = 0; k < QUAD; k++)
        memcpy(to + k * to_pitch, &r[k], sizeof(Quad));
}

typedef struct {
    double *side[TILE_ARRAYS]; /* [i][row of the tile], from i = -1 */
    double *flat[SPIKE];       /* [row of a quad][i] */
    ptrdiff_t pitch;
    int ni;
} LineTile;

ptrdiff_t implicit_scratch(const Layout *layout) {
    return (TILE_ARRAYS * TILE + SPIKE * QUAD) * (layout->pitch + 2);
}

static LineTile tile_in(double *scratch, const Layout *layout) {
    LineTile tile = {.pitch = layout->pitch, .ni = layout->ni};
    for (int a = 0; a < TILE_ARRAYS; a++, scratch += TILE * (tile.pitch + 1))
        tile.side[a] = scratch + TILE;
    for (int a = 0; a < SPIKE; a++, scratch += QUAD * tile.pitch)
        tile.flat[a] = scratch;
    return tile;
}

/* Rows from `nj` on repeat the one before it, and are solved for nothing. */
ALWAYS_INLINE void load_quad(const LineTile *tile, const Line *line, int j, int nj, int lane,
                             bool pair) {
    const ptrdiff_t p = tile->pitch;
    for (int k = 0; k < QUAD; k++) {
        const ptrdiff_t row = smaller_int(j + k, nj - 1) * p;
        double *lower = tile->flat[LOWER] + k * p, *upper = tile->flat[UPPER] + k * p;
        double *first = tile->flat[FIRST] + k * p, *second = tile->flat[SECOND] + k * p;
#pragma omp simd
        for (ptrdiff_t i = 0; i < tile->ni; i++) {
            const double l = equation_at(line, row + i, pair).lower;
            const double u = equation_at(line, row + i, pair).upper;
            const double right0 = equation_at(line, row + i, pair).first;
            const double right1 = equation_at(line, row + i, pair).second;
            lower[i] = l;
            upper[i] = u;
            first[i] = right0;
            if (pair)
                second[i] = right1;
        }
    }
    for (int a = LOWER; a <= (pair ? SECOND : FIRST); a++)
        for (int i = 0; i < tile->ni; i += QUAD)
            transpose(tile->flat[a] + i, p, tile->side[a] + i * TILE + lane, TILE);
}

/* Solves the first n equations of each line, for the right-hand sides and for the spike: their
 * answer to a unit value in the cell that lies before the first and after the last. */
ALWAYS_INLINE void solve_open_lines(const LineTile *tile, int n, bool pair) {
    const double *lower = tile->side[LOWER];
    double *ratio = tile->side[UPPER], *spike = tile->side[SPIKE];
    double *e0 = tile->side[FIRST], *e1 = tile->side[SECOND];
    for (int k = -TILE; k < 0; k++) {
        ratio[k] = e0[k] = e1[k] = 0;
        spike[k] = 1;
    }
    for (int i = 0; i < n; i++) {
#pragma omp simd
        for (ptrdiff_t k = 0; k < TILE; k++) {
            const ptrdiff_t c = i * TILE + k;
            const double pivot = 1 / (1 - lower[c] - ratio[c] - lower[c] * ratio[c - TILE]);
            ratio[c] *= pivot;
            spike[c] = -lower[c] * spike[c - TILE] * pivot;
            e0[c] = (e0[c] - lower[c] * e0[c - TILE]) * pivot;
            if (pair)
                e1[c] = (e1[c] - lower[c] * e1[c - TILE]) * pivot;
        }
    }
    for (int c = (n - 1) * TILE; c < n * TILE; c++)
        spike[c] -= ratio[c];
    for (int i = n - 2; i >= 0; i--) {
#pragma omp simd
        for (ptrdiff_t k = 0; k < TILE; k++) {
            const ptrdiff_t c = i * TILE + k;
            spike[c] -= ratio[c] * spike[c + TILE];
            e0[c] -= ratio[c] * e0[c + TILE];
            if (pair)
                e1[c] -= ratio[c] * e1[c + TILE];
        }
    }
}

/* On a periodic line the last equation then gives the last value, and the spike the rest. */
static void close_lines(const LineTile *tile, double *e) {
    const int n = tile->ni - 1;
    const double *spike = tile->side[SPIKE];
    double last[TILE];
#pragma omp simd
    for (ptrdiff_t k = 0; k < TILE; k++) {
        const ptrdiff_t c = n * TILE + k;
        const double lower = tile->side[LOWER][c], upper = tile->side[UPPER][c];
        last[k] = e[c] = (e[c] - lower * e[c - TILE] - upper * e[k]) /
                         (1 - lower - upper + lower * spike[c - TILE] + upper * spike[k]);
    }
    for (int i = 0; i < n; i++) {
#pragma omp simd
        for (ptrdiff_t k = 0; k < TILE; k++)
            e[i * TILE + k] += last[k] * spike[i * TILE + k];
    }
}

static void add_tile(const LineTile *tile, const double *e, int rows, double *change) {
    const ptrdiff_t p = tile->pitch;
    double *flat = tile->flat[FIRST];
    for (int lane = 0; lane < rows; lane += QUAD) {
        for (int i = 0; i < tile->ni; i += QUAD)
            transpose(e + i * TILE + lane, TILE, flat + i, p);
        for (int k = 0; k < smaller_int(QUAD, rows - lane); k++) {
#pragma omp simd
            for (ptrdiff_t i = 0; i < tile->ni; i++)
                change[(lane + k) * p + i] += flat[k * p + i];
        }
    }
}

ALWAYS_INLINE void sweep_tile(const Implicit *implicit, int j, int nj, bool pair) {
    const Block *block = implicit->metrics->block;
    const LineTile tile = tile_in(scratch_mine(implicit->scratch), &block->layout);
    const Line line = line_of(implicit, 0);
    for (int lane = 0; lane < TILE; lane += QUAD)
        load_quad(&tile, &line, j + lane, nj, lane, pair);
    solve_open_lines(&tile, tile.ni - block->periodic[0], pair);
    for (int f = 0; f < (pair ? 2 : 1); f++) {
        if (block->periodic[0])
            close_lines(&tile, tile.side[FIRST + f]);
        add_tile(&tile, tile.side[FIRST + f], smaller_int(TILE, nj - j),
                 implicit->change[f] + j * tile.pitch);
    }
}

void implicit_sweep_i(const Implicit *implicit) {
    const Range rows = block_my_rows(implicit->metrics->block);
    for (int j = rows.from; j < rows.to; j += TILE) {
        if (implicit->change[1])
            sweep_tile(implicit, j, rows.to, true);
        else
            sweep_tile(implicit, j, rows.to, false);
    }
}
