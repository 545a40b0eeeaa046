#include "app/setups/gas/measures.h"

#include "flow/compressible/models/two_phase/two_phase.h"
#include "flow/compressible/problems/measures.h"
#include "io/text/json.h"

static json_t *range_of(const GasSolver *solver, const double *field) {
    const FieldRange range = measure_range(&solver->patch->layout, field);
    return json_pack("{so so}", "min", json_finite(range.least), "max", json_finite(range.most));
}

static void put_total(json_t *totals, const char *name, const Totals *sums, int first, int count) {
    double initial = 0, final = 0;
    for (int v = first; v < first + count; v++) {
        initial += sums->initial.of[v];
        final += sums->final.of[v];
    }
    json_object_set_new(
        totals, name,
        json_pack("{so so}", "initial", json_finite(initial), "final", json_finite(final)));
}

static json_t *totals_of(const GasSolver *solver) {
    const GasModel *model = solver->flow.model;
    const Totals sums =
        measure_totals(solver->flow.problem, &solver->patch->layout, &solver->whole);
    json_t *totals = json_object();
    if (!mixture_of(model)) {
        for (int v = 0; v < model->scalars; v++)
            put_total(totals, v == 0 ? "mass" : model->names[v], &sums, v, 1);
        return totals;
    }
    put_total(totals, "mass", &sums, PARTIAL_DENSITY, 2);
    put_total(totals, "energy", &sums, MIXTURE_ENERGY, model->scalars - MIXTURE_ENERGY);
    put_total(totals, "mass_1", &sums, PARTIAL_DENSITY, 1);
    put_total(totals, "mass_2", &sums, PARTIAL_DENSITY + 1, 1);
    put_total(totals, "volume_1", &sums, VOLUME_FRACTION, 1);
    /* Round an axis, only the momentum along it has a total. */
    for (int d = 0; d < model->dimensions - (solver->flow.problem->grid.radial_power > 0); d++)
        put_total(totals, model->names[model->scalars + d], &sums, model->scalars + d, 1);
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
    const int width =
        json_object_get(json_object_get(summary, "ranges"), "volume_fraction") ? 15 : 12;
    const char *name;
    json_t *value;
    json_object_foreach(json_object_get(summary, "ranges"), name, value) {
        fprintf(stream, "  %-*s %.6g to %.6g\n", width, name, json_get(value, "min"),
                json_get(value, "max"));
    }
    json_object_foreach(json_object_get(summary, "totals"), name, value) {
        fprintf(stream, "  %-*s %.12g in all, changed by %.3g\n", width, name,
                json_get(value, "final"), json_get(value, "final") - json_get(value, "initial"));
    }
    int exact = 0;
    json_object_foreach(json_object_get(summary, "symmetry_error"), name, value) {
        if (json_is_number(value) && json_number_value(value) == 0)
            fprintf(stream, "%s%s", exact++ ? ", " : "  Exactly symmetric in ", name);
    }
    if (exact)
        fputc('\n', stream);
}
