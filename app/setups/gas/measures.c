#include "app/setups/gas/measures.h"

#include "io/text/json.h"

static json_t *range_of(const GasSolver *solver, const double *field) {
    const Box cells = gas_grid_cells(&solver->flow.problem->grid);
    double least = INFINITY, most = -INFINITY;
    for (long row = 0; row < box_rows(cells); row++) {
        const double *q = field + index_in(&solver->patch->layout, box_row(cells, row));
        for (int i = 0; i < box_length(cells, 0); i++) {
            least = smaller(least, q[i]);
            most = larger(most, q[i]);
        }
    }
    return json_pack("{so so}", "min", json_finite(least), "max", json_finite(most));
}

static double cell_volume(const GasSolver *solver, ptrdiff_t c) {
    const GasGeometry *geometry = &solver->flow.geometry;
    double volume = 1;
    for (int d = 0; d < geometry->grid.dimensions; d++)
        volume *= geometry->width[d];
    return geometry->grid.block ? geometry->grid.block->volume[c] : volume;
}

/* In long doubles, so that the sums' own rounding stays below the solver's. */
static json_t *totals_of(const GasSolver *solver) {
    const GasProblem *problem = solver->flow.problem;
    const Box cells = gas_grid_cells(&problem->grid);
    long double initial[2] = {0, 0}, final[2] = {0, 0};
    const int count = problem->advection ? 1 : 2;
    for (long n = 0; n < box_count(cells); n++) {
        const Index cell = box_cell(cells, n);
        const ptrdiff_t c = index_in(&solver->patch->layout, cell);
        const Conserved q = gas_conserved_state(
            problem, problem->initial(problem, gas_grid_center(&problem->grid, cell)));
        const double start[] = {[DENSITY] = q.mass, [ENERGY] = q.energy};
        for (int v = 0; v < count; v++) {
            initial[v] += (long double)start[v] * cell_volume(solver, c);
            final[v] += (long double)solver->whole.of[v][c] * cell_volume(solver, c);
        }
    }
    json_t *totals = json_object();
    for (int v = 0; v < count; v++)
        json_object_set_new(totals, v == DENSITY ? "mass" : "energy",
                            json_pack("{so so}", "initial", json_finite((double)initial[v]),
                                      "final", json_finite((double) final[v])));
    return totals;
}

/* The largest difference in any conserved variable between a cell and its image (Wakimura 2025,
 * 5.2): in the mirror across direction a if a = b, and else with directions a and b swapped. */
static double symmetry_error(const GasSolver *solver, int a, int b) {
    const Box cells = gas_grid_cells(&solver->flow.problem->grid);
    const Layout *layout = &solver->patch->layout;
    double worst = 0;
    for (long n = 0; n < box_count(cells); n++) {
        const Index cell = box_cell(cells, n);
        Index image = cell;
        image.at[a] = cell.at[b];
        image.at[b] = a == b ? cells.end.at[a] - 1 - cell.at[a] : cell.at[a];
        for (int v = 0; v < solver->flow.variables; v++) {
            const int axis = v - MOMENTUM;
            const int twin = axis == a ? MOMENTUM + b : axis == b ? MOMENTUM + a : v;
            const double sign = a == b && axis == a ? -1 : 1;
            worst = larger(worst, fabs(solver->whole.of[v][index_in(layout, cell)] -
                                       sign * solver->whole.of[twin][index_in(layout, image)]));
        }
    }
    return worst;
}

static json_t *symmetry_errors(const GasSolver *solver) {
    static const char *const names[3][3] = {{"x", "xy", "xz"}, {"", "y", "yz"}, {"", "", "z"}};
    const GasGrid *grid = &solver->flow.problem->grid;
    json_t *errors = json_object();
    for (int a = 0; a < grid->dimensions; a++)
        for (int b = a; b < grid->dimensions; b++)
            if (grid->cells[a] == grid->cells[b])
                json_put(errors, names[a][b], symmetry_error(solver, a, b));
    return errors;
}

void gas_measures_put(const GasSolver *solver, json_t *summary) {
    json_t *ranges = json_object();
    for (int f = 0; f < solver->patch->field_count; f++) {
        const PatchField *field = &solver->patch->fields[f];
        json_object_set_new(ranges, field->name, range_of(solver, *field->values));
    }
    json_object_set_new(summary, "ranges", ranges);
    json_object_set_new(summary, "totals", totals_of(solver));
    if (!solver->flow.problem->grid.block)
        json_object_set_new(summary, "symmetry_error", symmetry_errors(solver));
}

void gas_measures_describe(const json_t *summary, FILE *stream) {
    const char *name;
    json_t *value;
    json_object_foreach(json_object_get(summary, "ranges"), name, value) {
        fprintf(stream, "  %-12s %.6g to %.6g\n", name, json_get(value, "min"),
                json_get(value, "max"));
    }
    json_object_foreach(json_object_get(summary, "totals"), name, value) {
        fprintf(stream, "  %-12s %.12g in all, changed by %.3g\n", name, json_get(value, "final"),
                json_get(value, "final") - json_get(value, "initial"));
    }
    int exact = 0;
    json_object_foreach(json_object_get(summary, "symmetry_error"), name, value) {
        if (json_is_number(value) && json_number_value(value) == 0)
            fprintf(stream, "%s%s", exact++ ? ", " : "  Exactly symmetric in ", name);
    }
    if (exact)
        fputc('\n', stream);
}
