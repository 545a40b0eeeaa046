#include "flow/compressible/problems/measures.h"

#include "flow/compressible/triangles/initial.h"

FieldRange measure_range(const Layout *layout, const double *field) {
    const Box cells = box_of(layout);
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

Status measure_slab_range(FieldRange *range, const Slab *slab, double *const *field, Error *error) {
    Pool pool = {0};
    SlabReader reader;
    const Status status =
        slab_reader_create(&reader, slab, field, 1, slab->whole.dimensions - 1, &pool, error);
    const Box cells = box_of(&slab->whole);
    *range = (FieldRange){.least = INFINITY, .most = -INFINITY};
    for (long n = 0; n < box_count(cells) && status == STATUS_OK; n++) {
        double value;
        slab_read(&reader, box_cell(cells, n), &value);
        range->least = smaller(range->least, value);
        range->most = larger(range->most, value);
    }
    pool_release(&pool);
    return status;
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
    long double potential_energy[2];
} LongTotals;

static void add_cell(LongTotals *sums, const GasModel *model, StateVector start, StateVector now,
                     double volume, double potential) {
    for (int v = 0; v < model->variables; v++) {
        sums->initial[v] += (long double)start.of[v] * volume;
        sums->final[v] += (long double)now.of[v] * volume;
    }
    for (int k = 0; k < model->constituent_count; k++) {
        const int mass = model->constituents[k].mass;
        sums->potential_energy[0] += (long double)start.of[mass] * volume * potential;
        sums->potential_energy[1] += (long double)now.of[mass] * volume * potential;
    }
}

static Totals rounded(const LongTotals *sums) {
    Totals totals = {
        .potential_energy = {(double)sums->potential_energy[0], (double)sums->potential_energy[1]}};
    for (int v = 0; v < MOST_VARIABLES; v++) {
        totals.initial.of[v] = (double)sums->initial[v];
        totals.final.of[v] = (double)sums->final[v];
    }
    return totals;
}

Status measure_totals(Totals *totals, const GasProblem *problem, const Slab *slab,
                      const Variables *state, Error *error) {
    const GasModel *model = problem->model;
    Pool pool = {0};
    SlabReader reader;
    const Status status = slab_reader_create(&reader, slab, state->of, model->variables,
                                             model->dimensions - 1, &pool, error);
    const Box cells = box_of(&slab->whole);
    LongTotals sums = {0};
    for (long n = 0; n < box_count(cells) && status == STATUS_OK; n++) {
        const Index cell = box_cell(cells, n);
        const Position at = gas_grid_center(&problem->grid, cell);
        StateVector now;
        slab_read(&reader, cell, now.of);
        add_cell(&sums, model, model->conserved(model, problem->initial(problem, at)), now,
                 cell_volume(&problem->grid, cell), gravity_potential(problem->gravity, at));
    }
    *totals = rounded(&sums);
    pool_release(&pool);
    return status;
}

Totals measure_triangle_totals(const TriangleFlow *flow, const Variables *state) {
    const TriangleProblem *problem = flow->problem;
    const TriangleMesh *mesh = problem->mesh;
    LongTotals sums = {0};
    for (int c = 0; c < mesh->cells; c++) {
        CellStart start;
        Error unused; /* the flow has begun from these states */
        triangle_initial_state(problem, flow->atmosphere, mesh, c, &start, &unused);
        StateVector now;
        for (int v = 0; v < problem->model->variables; v++)
            now.of[v] = state->of[v][c];
        const Point at = mesh_center(mesh, c);
        add_cell(&sums, problem->model, start.conserved, now, mesh_area(mesh, c),
                 gravity_potential(problem->gravity, (Position){{at.x, at.y}}));
    }
    return rounded(&sums);
}

static double worst_difference(const GasModel *model, SlabReader *own, SlabReader *images, int a,
                               int b) {
    const Box cells = box_of(&own->slab->whole);
    double worst = 0;
    for (long n = 0; n < box_count(cells); n++) {
        const Index cell = box_cell(cells, n);
        Index image = cell;
        image.at[a] = cell.at[b];
        image.at[b] = a == b ? cells.end.at[a] - 1 - cell.at[a] : cell.at[a];
        StateVector here, there;
        slab_read(own, cell, here.of);
        slab_read(images, image, there.of);
        for (int v = 0; v < model->variables; v++) {
            const int axis = v - model->scalars;
            const int twin = axis == a ? model->scalars + b : axis == b ? model->scalars + a : v;
            const double sign = a == b && axis == a ? -1 : 1;
            worst = larger(worst, fabs(here.of[v] - sign * there.of[twin]));
        }
    }
    return worst;
}

Status measure_symmetry_error(double *worst, const GasModel *model, const Slab *slab,
                              const Variables *state, int a, int b, Error *error) {
    const int last = model->dimensions - 1, its_image = last == b ? a : last;
    Pool pool = {0};
    SlabReader own, images;
    Status status = slab_reader_create(&own, slab, state->of, model->variables, last, &pool, error);
    if (status == STATUS_OK)
        status =
            slab_reader_create(&images, slab, state->of, model->variables, its_image, &pool, error);
    if (status == STATUS_OK)
        *worst = worst_difference(model, &own, &images, a, b);
    pool_release(&pool);
    return status;
}
