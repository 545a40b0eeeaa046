#include "app/setups/gas/measures.h"

#include "flow/compressible/models/two_phase/two_phase.h"
#include "io/text/json.h"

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

/* Round an axis, only the momentum along it has a total. */
static json_t *totals_of(const GasModel *model, Totals sums, bool revolved) {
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
    for (int d = 0; d < model->dimensions - revolved; d++)
        put_total(totals, model->names[model->scalars + d], &sums, model->scalars + d, 1);
    return totals;
}

static Status put_symmetry_errors(const GasSolver *solver, json_t *summary, Error *error) {
    static const char *const names[3][3] = {{"x", "xy", "xz"}, {"", "y", "yz"}, {"", "", "z"}};
    const GasGrid *grid = &solver->flow.problem->grid;
    json_t *errors = json_object();
    if (json_object_set_new(summary, "symmetry_error", errors))
        return OUT_OF_MEMORY(error);
    for (int a = 0; a < grid->dimensions; a++) {
        for (int b = a; b < grid->dimensions; b++) {
            double worst;
            if (grid->cells[a] != grid->cells[b])
                continue;
            TRY(measure_symmetry_error(&worst, solver->flow.model, solver->base.slab,
                                       &solver->flow.state, a, b, error));
            json_put(errors, names[a][b], worst);
        }
    }
    return STATUS_OK;
}

static void add_potential_energy(json_t *totals, const Totals *sums) {
    const json_t *energy = json_object_get(totals, "energy");
    json_object_set_new(
        totals, "energy_with_potential",
        json_pack("{so so}", "initial",
                  json_finite(json_get(energy, "initial") + sums->potential_energy[0]), "final",
                  json_finite(json_get(energy, "final") + sums->potential_energy[1])));
}

Status gas_measures_put_fields(const Solver *solver, const GasModel *model, Totals sums,
                               bool revolved, json_t *summary, Error *error) {
    const Patch *patch = solver->patches;
    json_t *ranges = json_object(), *totals = totals_of(model, sums, revolved);
    if (setting_count(solver->settings, "gravity") > 0)
        add_potential_energy(totals, &sums);
    if (json_object_set_new(summary, "ranges", ranges) |
        json_object_set_new(summary, "totals", totals))
        return OUT_OF_MEMORY(error);
    for (const PatchField *field = patch->fields; field < patch->fields + patch->field_count;
         field++) {
        FieldRange range;
        if (patch->slab)
            TRY(measure_slab_range(&range, patch->slab, field->values, error));
        else
            range = measure_range(&patch->layout, *field->values);
        json_object_set_new(
            ranges, field->name,
            json_pack("{so so}", "min", json_finite(range.least), "max", json_finite(range.most)));
    }
    return STATUS_OK;
}

Status gas_measures_put(const GasSolver *solver, json_t *summary, Error *error) {
    const GasProblem *problem = solver->flow.problem;
    Totals sums;
    TRY(measure_totals(&sums, problem, solver->base.slab, &solver->flow.state, error));
    TRY(gas_measures_put_fields(&solver->base, problem->model, sums, problem->grid.radial_power > 0,
                                summary, error));
    return problem->grid.block ? STATUS_OK : put_symmetry_errors(solver, summary, error);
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
