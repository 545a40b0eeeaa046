#include "app/setups/gas/measures.h"

#include "flow/compressible/problems/measures.h"
#include "io/text/json.h"

static json_t *range_of(const GasSolver *solver, const double *field) {
    const FieldRange range = measure_range(&solver->patch->layout, field);
    return json_pack("{so so}", "min", json_finite(range.least), "max", json_finite(range.most));
}

static json_t *totals_of(const GasSolver *solver) {
    const GasModel *model = solver->flow.model;
    const Totals sums =
        measure_totals(solver->flow.problem, &solver->patch->layout, &solver->whole);
    json_t *totals = json_object();
    for (int v = 0; v < model->scalars; v++)
        json_object_set_new(totals, v == 0 ? "mass" : model->names[v],
                            json_pack("{so so}", "initial", json_finite(sums.initial.of[v]),
                                      "final", json_finite(sums.final.of[v])));
    return totals;
}

static json_t *symmetry_errors(const GasSolver *solver) {
    static const char *const names[3][3] = {{"x", "xy", "xz"}, {"", "y", "yz"}, {"", "", "z"}};
    const GasGrid *grid = &solver->flow.problem->grid;
    json_t *errors = json_object();
    for (int a = 0; a < grid->dimensions; a++)
        for (int b = a; b < grid->dimensions; b++)
            if (grid->cells[a] == grid->cells[b])
                json_put(errors, names[a][b],
                         measure_symmetry_error(solver->flow.model, &solver->patch->layout,
                                                &solver->whole, a, b));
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
