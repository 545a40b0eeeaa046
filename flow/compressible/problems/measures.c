#include "flow/compressible/problems/measures.h"

#include "flow/compressible/triangles/initial.h"

static Box cells_of(const Layout *layout) {
    return (Box){.end = {{layout->ni, layout->nj, layout->nk}}};
}

FieldRange measure_range(const Layout *layout, const double *field) {
    const Box cells = cells_of(layout);
    FieldRange range = {.least = INFINITY, .most = -INFINITY};
    for (long row = 0; row < box_rows(cells); row++) {
        const double *q = field + index_in(layout, box_row(cells, row));
        for (int i = 0; i < layout->ni; i++) {
            range.least = smaller(range.least, q[i]);
            range.most = larger(range.most, q[i]);
        }
    }
    return range;
}

static double cell_volume(const GasGrid *grid, Index cell) {
    /* A whole ring, or a whole shell. */
    double volume = grid->radial_power == 0
                        ? 1
                        : 2 * M_PI * grid->radial_power * gas_grid_mean_radial_weight(grid, cell);
    if (grid->block)
        return volume * grid->block->volume[index_in(&grid->block->layout, cell)];
    for (int d = 0; d < grid->dimensions; d++)
        volume *= (grid->high[d] - grid->low[d]) / grid->cells[d];
    return volume;
}

/* In long doubles, so that the sums' own rounding stays below the solver's. */
typedef struct {
    long double initial[MOST_VARIABLES], final[MOST_VARIABLES];
} LongTotals;

static void add_cell(LongTotals *sums, const GasModel *model, StateVector start,
                     const Variables *state, ptrdiff_t cell, double volume) {
    for (int v = 0; v < model->variables; v++) {
        sums->initial[v] += (long double)start.of[v] * volume;
        sums->final[v] += (long double)state->of[v][cell] * volume;
    }
}

static Totals rounded(const LongTotals *sums) {
    Totals totals;
    for (int v = 0; v < MOST_VARIABLES; v++) {
        totals.initial.of[v] = (double)sums->initial[v];
        totals.final.of[v] = (double)sums->final[v];
    }
    return totals;
}

Totals measure_totals(const GasProblem *problem, const Layout *layout, const Variables *state) {
    const Box cells = cells_of(layout);
    LongTotals sums = {0};
    for (long n = 0; n < box_count(cells); n++) {
        const Index cell = box_cell(cells, n);
        const GasState initial = problem->initial(problem, gas_grid_center(&problem->grid, cell));
        add_cell(&sums, problem->model, problem->model->conserved(problem->model, initial), state,
                 index_in(layout, cell), cell_volume(&problem->grid, cell));
    }
    return rounded(&sums);
}

Totals measure_triangle_totals(const TriangleProblem *problem, const Variables *state) {
    const TriangleMesh *mesh = problem->mesh;
    LongTotals sums = {0};
    for (int c = 0; c < mesh->cells; c++) {
        StateVector start;
        Error unused; /* the flow has begun from these states */
        triangle_initial_state(problem, c, &start, &unused);
        add_cell(&sums, problem->model, start, state, c, mesh_area(mesh, c));
    }
    return rounded(&sums);
}

double measure_symmetry_error(const GasModel *model, const Layout *layout, const Variables *state,
                              int a, int b) {
    const Box cells = cells_of(layout);
    double worst = 0;
    for (long n = 0; n < box_count(cells); n++) {
        const Index cell = box_cell(cells, n);
        Index image = cell;
        image.at[a] = cell.at[b];
        image.at[b] = a == b ? cells.end.at[a] - 1 - cell.at[a] : cell.at[a];
        for (int v = 0; v < model->variables; v++) {
            const int axis = v - model->scalars;
            const int twin = axis == a ? model->scalars + b : axis == b ? model->scalars + a : v;
            const double sign = a == b && axis == a ? -1 : 1;
            worst = larger(worst, fabs(state->of[v][index_in(layout, cell)] -
                                       sign * state->of[twin][index_in(layout, image)]));
        }
    }
    return worst;
}
