#include "flow/compressible/update.h"

/* One row of a tile, with every pointer at its first cell. */
typedef struct {
    ptrdiff_t count, first;
    Variables rate, start, current, saved, next;
} Row;

static void place_row(Row *row, const GasFlow *flow, const Stage *stage, const Variables *rate,
                      ptrdiff_t in_rate) {
    for (int v = 0; v < flow->variables; v++) {
        row->rate.of[v] = rate->of[v] + in_rate;
        row->start.of[v] = flow->state.of[v] + row->first;
        row->current.of[v] = stage->current->of[v] + row->first;
        row->next.of[v] = stage->next->of[v] + row->first;
        if (flow->scheme.runge_kutta->saves)
            row->saved.of[v] = flow->saved.of[v] + row->first;
    }
}

/* To the whole rate for unit volume, where the sweeps have not left that. */
static void finish_rate(const GasFlow *flow, const Row *row, const Variables rate[3], int v,
                        ptrdiff_t at) {
    double *sum = row->rate.of[v];
    const ptrdiff_t count = whole_vectors(row->count);
    if (flow->tangents == 2) {
        const double *y = rate[1].of[v] + at, *z = rate[2].of[v] + at;
#pragma omp simd
        for (ptrdiff_t i = 0; i < count; i++)
            sum[i] = consistent_sum(sum[i], y[i], z[i]);
    } else if (flow->geometry.grid.block) {
        const double *inverse_volume = flow->geometry.inverse_volume + row->first;
#pragma omp simd
        for (ptrdiff_t i = 0; i < count; i++)
            sum[i] *= inverse_volume[i];
    }
}

KERNEL void pull_cell(const Row *row, Position g, ptrdiff_t i, int tangents) {
    const Conserved q = conserved_at(&row->current, i, tangents);
    const Conserved a = conserved_at(&row->rate, i, tangents);
    const double work = sum_of_components(g.x[0] * q.u, g.x[1] * q.v, g.x[2] * q.w, tangents);
    const Conserved sum = {a.mass, a.energy + work, fused(g.x[0], q.mass, a.u),
                           fused(g.x[1], q.mass, a.v), fused(g.x[2], q.mass, a.w)};
    put_conserved(&row->rate, i, sum, tangents);
}

/* rho g, and its work rho u . g. */
KERNEL void add_gravity(Row row, Position g, int tangents) {
#pragma omp simd
    for (ptrdiff_t i = 0; i < whole_vectors(row.count); i++)
        pull_cell(&row, g, i, tangents);
}

/* -sigma (U - U_sponge) */
static void add_sponge(const GasFlow *flow, const Row *row, Conserved sponge) {
    const double target[MOST_VARIABLES] = {sponge.mass, sponge.energy, sponge.u, sponge.v,
                                           sponge.w};
    const double *sigma = flow->sponge + row->first;
    const ptrdiff_t count = whole_vectors(row->count);
    for (int v = 0; v < flow->variables; v++) {
        const double *q = row->current.of[v], wanted = target[v];
        double *rate = row->rate.of[v];
#pragma omp simd
        for (ptrdiff_t i = 0; i < count; i++)
            rate[i] = fused(sigma[i], wanted - q[i], rate[i]);
    }
}

static RungeKuttaRun run_of(const Row *row, int v) {
    return (RungeKuttaRun){row->count,      row->start.of[v], row->current.of[v],
                           row->rate.of[v], row->saved.of[v], row->next.of[v]};
}

KERNEL double advance_variable(const Row *row, int v, ptrdiff_t i, double keep, double step,
                               bool spends) {
    const double rate = row->rate.of[v][i];
    return runge_kutta_next(keep, row->start.of[v][i], row->current.of[v][i],
                            spends ? fused(step, rate, row->saved.of[v][i]) : step * rate);
}

KERNEL long advance_cell(const Row *row, ptrdiff_t i, double keep, double step, bool spends,
                         int tangents) {
    const Conserved q = {
        advance_variable(row, DENSITY, i, keep, step, spends),
        advance_variable(row, ENERGY, i, keep, step, spends),
        advance_variable(row, MOMENTUM, i, keep, step, spends),
        tangents > 0 ? advance_variable(row, MOMENTUM + 1, i, keep, step, spends) : 0,
        tangents > 1 ? advance_variable(row, MOMENTUM + 2, i, keep, step, spends) : 0};
    put_conserved(&row->next, i, q, tangents);
    return !is_physical(q, tangents);
}

KERNEL bool advance_cells(Row row, double keep, double step, bool spends, int tangents) {
    long failed = 0;
#pragma omp simd reduction(| : failed)
    for (ptrdiff_t i = 0; i < row.count; i++)
        failed |= advance_cell(&row, i, keep, step, spends, tangents);
    return !failed;
}

/* Returns whether the row is physical. */
static bool advance_row(const GasFlow *flow, const Stage *stage, const Row *row, bool again) {
    const RungeKutta *method = flow->scheme.runge_kutta;
    if (flow->problem->advection) {
        const RungeKuttaRun run = run_of(row, DENSITY);
        runge_kutta_advance(method, stage->index, stage->dt, &run);
        return true;
    }
    for (int v = 0; v < flow->variables && method->saves && !again; v++) {
        const RungeKuttaRun run = run_of(row, v);
        runge_kutta_save(method, stage->index, &run);
    }
    const double keep = method->stages[stage->index].keep,
                 step = method->stages[stage->index].weight * stage->dt;
    return runge_kutta_spends(method, stage->index)
               ? WITH_TANGENTS(flow->tangents, advance_cells, *row, keep, step, true)
               : WITH_TANGENTS(flow->tangents, advance_cells, *row, keep, step, false);
}

bool update_tile(const GasFlow *flow, const Stage *stage, Box tile, const Variables rate[3],
                 bool again) {
    const GasProblem *problem = flow->problem;
    const Position g = {{problem->gravity[0], problem->gravity[1], problem->gravity[2]}};
    const bool gravity = !problem->advection && (g.x[0] != 0 || g.x[1] != 0 || g.x[2] != 0);
    const Conserved target =
        flow->sponge ? gas_conserved_state(problem, problem->sponge_state) : (Conserved){0};

    bool physical = true;
    Row row = {box_length(tile, 0), 0,           rate[0],     flow->state,
               *stage->current,     flow->saved, *stage->next};
    for (long r = 0; r < box_rows(tile); r++) {
        row.first = gas_cell(&flow->geometry, box_row(tile, r));
        place_row(&row, flow, stage, rate, r * tile_pitch(tile));
        for (int v = 0; v < flow->variables; v++)
            finish_rate(flow, &row, rate, v, r * tile_pitch(tile));
        if (gravity)
            WITH_TANGENTS(flow->tangents, add_gravity, row, g);
        if (flow->sponge)
            add_sponge(flow, &row, target);
        physical &= advance_row(flow, stage, &row, again);
    }
    return physical;
}
