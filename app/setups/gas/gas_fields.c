#include "app/setups/gas/gas_fields.h"

#include "flow/compressible/models/two_phase/two_phase.h"

typedef struct {
    const char *name;
    double **values;
    bool wanted;
} ShownField;

enum { SHOWN_FIELDS = 9 };

static void list_fields(GasFields *fields, const GasModel *model, ShownField list[SHOWN_FIELDS]) {
    const Mixture *mixture = mixture_of(model);
    const bool moves = !model->prescribed_velocity;
    const ShownField all[SHOWN_FIELDS] = {
        {"density", &fields->density, mixture},
        {"velocity_x", &fields->velocity[0], moves},
        {"velocity_y", &fields->velocity[1], moves && model->dimensions > 1},
        {"velocity_z", &fields->velocity[2], moves && model->dimensions > 2},
        {"pressure", &fields->pressure, moves},
        {"mach", &fields->mach, moves},
        {"volume_fraction", &fields->volume_fraction, mixture},
        {"mass_fraction_2", &fields->mass_fraction_2, mixture},
        {"temperature", &fields->temperature,
         mixture && mixture->law.phase[0].cv > 0 && mixture->law.phase[1].cv > 0}};
    for (int f = 0; f < SHOWN_FIELDS; f++)
        list[f] = all[f];
}

void gas_fields_take(GasFields *fields, const GasModel *model, const Patch *patch, Pool *pool) {
    ShownField list[SHOWN_FIELDS];
    list_fields(fields, model, list);
    for (int f = 0; f < SHOWN_FIELDS; f++)
        *list[f].values = list[f].wanted
                              ? field_new(pool, patch->slab ? &patch->slab->own : &patch->layout)
                              : NULL;
}

void gas_fields_show(GasFields *fields, const GasModel *model, Variables *conserved, Patch *patch) {
    ShownField list[SHOWN_FIELDS];
    list_fields(fields, model, list);
    if (!mixture_of(model))
        solver_show(patch, "density", &conserved->of[0]);
    for (int f = 0; f < SHOWN_FIELDS; f++)
        if (list[f].wanted)
            solver_show(patch, list[f].name, list[f].values);
}

void gas_fields_refresh(const GasFields *fields, const GasModel *model, const Variables *conserved,
                        ptrdiff_t first, ptrdiff_t end) {
    const Mixture *mixture = mixture_of(model);
    for (ptrdiff_t c = first; c < end && !model->prescribed_velocity; c++) {
        const GasState a = model_state_at(model, conserved, c);
        for (int d = 0; d < model->dimensions; d++)
            fields->velocity[d][c] = a.velocity[d];
        fields->pressure[c] = a.pressure;
        fields->mach[c] = model_mach_number(model, a);
        if (!mixture)
            continue;
        fields->density[c] = a.density;
        fields->volume_fraction[c] = a.volume_fraction;
        fields->mass_fraction_2[c] = conserved->of[PARTIAL_DENSITY + 1][c] / a.density;
        if (fields->temperature)
            fields->temperature[c] = mixture_temperature(mixture, a);
    }
}

static void count_for_mixture(Solver *solver, const Mixture *mixture, GasFallbacks *counts) {
    solver_count(
        solver, "first_order_faces",
        "a reconstructed state of the two phases could not exist, and the cell's own was used",
        &counts->face_states);
    solver_count(solver, "first_order_cells",
                 "a cell's volume fraction, densities or pressure would have left their range, and "
                 "it was updated at first order",
                 &counts->cells);
    if (!mixture->six_equations)
        return;
    solver_count(solver, "floored_phase_pressures",
                 "a phase's pressure fell below -pi, and was relaxed from there",
                 &counts->relaxations.floored);
    solver_count(solver, "exhausted_phases",
                 "a phase evaporated or condensed fully, and a trace of it was left",
                 &counts->relaxations.exhausted);
    solver_count(solver, "skipped_relaxations",
                 "a cell had no thermal or chemical equilibrium, and was not relaxed to one",
                 &counts->relaxations.unbalanced);
}

static void count_for_one_phase(Solver *solver, GasFallbacks *counts) {
    solver_count(solver, "first_order_faces",
                 "a reconstructed state was negative or far too dense, and the cell's own was used",
                 &counts->face_states);
    solver_count(solver, "hlle_fluxes", "HLLC's waves were out of order, and HLLE's flux was used",
                 &counts->fluxes);
    solver_count(solver, "first_order_cells",
                 "a cell's density or pressure would have turned negative, and it was updated at "
                 "first order",
                 &counts->cells);
}

void gas_fallbacks_count(Solver *solver, const GasModel *model, GasFallbacks *counts) {
    if (mixture_of(model))
        count_for_mixture(solver, mixture_of(model), counts);
    else
        count_for_one_phase(solver, counts);
    solver_count(solver, "halved_steps", "a step failed even at first order, and was halved",
                 &counts->steps);
}
