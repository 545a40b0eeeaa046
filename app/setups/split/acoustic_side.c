#include "app/setups/split/acoustic_side.h"

#include "app/results/sound_json.h"
#include "app/setups/split/keys.h"

static const double LEAST_MACH = 0.005, MOST_MACH = 0.4;
static const double UNSTABLE = 2.5; /* times the usual step; two-stage methods allow the most */
static const double LARGE_PERTURBATION = 0.3, WRONG_STROUHAL = 1.4;

Status acoustic_side_new(AcousticSide **side, Solver *solver, const Conditions *conditions,
                         Error *error) {
    *side = NULL;
    if (conditions->mach > MOST_MACH)
        return REFUSE(
            solver->settings, conditions_mach_key(conditions), error,
            "Mach %g is above %g, the limit of the split method; use solver: compressible",
            conditions->mach, MOST_MACH);
    if (conditions->mach < LEAST_MACH)
        solver_warn(solver,
                    "below Mach %g the sound field is not computed: the sound pressure levels come "
                    "from the acoustic analogies, which are most accurate at low Mach numbers",
                    LEAST_MACH);
    else
        *side = POOL_NEW(&solver->pool, AcousticSide, 1);
    return pool_check(&solver->pool, error);
}

Status acoustic_side_read(AcousticSide *side, Setting *root, const Conditions *conditions,
                          const Arrangement *arrangement, double strouhal, Error *error) {
    const double unit = conditions->units.length;
    const double wavelength =
        1 / (conditions->mach * setting_automatic(root, "acoustic.strouhal", strouhal));
    const Taper usual = taper_default(arrangement->center, arrangement->radius, wavelength);
    double radii[2] = {usual.inner * unit, usual.outer * unit};
    setting_automatic_numbers(root, "acoustic.taper", radii, 2);
    if (radii[1] <= radii[0] || radii[0] <= arrangement->radius * unit)
        return REFUSE(root, "acoustic.taper", error,
                      "needs two rising radii, both beyond the bodies, which reach to %g",
                      arrangement->radius * unit);
    const SoundScales scales = {
        .medium = {.stream = 1,
                   .sound_speed = 1 / conditions->mach,
                   .gamma = conditions->gamma,
                   .uniform_sound_speed = setting_is(root, "acoustic.sound_speed", "uniform")},
        .taper = {.center = usual.center, .inner = radii[0] / unit, .outer = radii[1] / unit},
        .wavelength = wavelength,
        .extent = arrangement->radius};
    side->needs =
        (SoundNeeds){.conditions = conditions, .arrangement = arrangement, .scales = scales};
    return STATUS_OK;
}

Status acoustic_side_layout(AcousticSide *side, Solver *solver, const FlowGridPlan *flow,
                            bool overset, GridCost flow_cost, Error *error) {
    side->needs.overset = overset;
    side->needs.flow = setting_is(solver->settings, "acoustic.grid", "flow") ? flow : NULL;
    return sound_plan_layout(&side->plan, solver, &side->needs, flow_cost, error);
}

Status acoustic_side_plan(AcousticSide *side, Solver *solver, double step, Error *error) {
    SoundPlan *plan = &side->plan;
    const SoundScales *scales = &side->needs.scales;
    TRY(sound_plan_grid(plan, solver, &side->needs, error));
    plan->settings.step = step;
    const int substeps = plan->settings.substeps;
    const double stable = sound_stable_step(&plan->grid, &plan->settings, 0);
    if (substeps > 0 && step / substeps > UNSTABLE * stable)
        solver_warn(solver,
                    "the acoustic solver is likely to be unstable: its smallest cells need %.0f "
                    "sub-steps, but acoustic.substeps is %d",
                    ceil(step / stable), substeps);
    side->probes = sound_probe_range(scales, plan->pml, conditions_reach(side->needs.conditions));
    side->delay = plan->settings.ramp + sound_travel_time(scales, side->probes, plan->reach);
    return STATUS_OK;
}

static void register_fields(AcousticSide *side, Solver *solver) {
    Coupling *coupling = &side->coupling;
    sound_keep(&coupling->sound, &side->plan, solver);
    for (int b = 0; b < side->plan.grid.blocks; b++) {
        Patch *patch = side->plan.patch[b];
        solver_keep_field(solver, patch, "pressure_sum", &coupling->pressure_sum.on[b], 0);
        solver_keep_field(solver, patch, "pressure_mean", &coupling->pressure_mean.on[b], 0);
        solver_keep_field(solver, patch, "flow_pressure", &coupling->base.pressure.on[b], 0);
        solver_keep_field(solver, patch, "sound_speed",
                          &coupling->sound.background.sound_speed.on[b], 0);
        solver_show(patch, "sound_pressure", &coupling->sound_pressure.on[b]);
        solver_show(patch, "acoustic_pressure", &coupling->acoustic_pressure.on[b]);
    }
    solver_keep_numbers(solver, "pressure_sum_steps", &coupling->summed_steps, 1, 0);
    solver_keep_numbers(solver, "largest_perturbation", &coupling->largest_speed, 1, 0);
}

Status acoustic_side_create(AcousticSide *side, Solver *solver, const Grid *flow_grid,
                            const Point *probes, int count, Error *error) {
    TRY(coupling_create(&side->coupling, flow_grid, &side->plan.grid, &side->plan.settings,
                        &solver->pool, error));
    register_fields(side, solver);
    return coupling_place_probes(&side->coupling, probes, count, &solver->pool, error);
}

static double expected_period(const AcousticSide *side) {
    return side->needs.scales.wavelength * side->needs.conditions->mach;
}

double acoustic_side_period(const AcousticSide *side, double frequency) {
    return frequency > 0 ? 1 / frequency : expected_period(side);
}

void acoustic_side_conclude(const AcousticSide *side, Solver *solver, double frequency,
                            bool started, json_t *resolution) {
    const double expected = 1 / expected_period(side), speed = side->coupling.largest_speed;
    const double ratio = 1 / (acoustic_side_period(side, frequency) * expected);
    json_put(resolution, "points_per_wavelength", solver->plan.points_per_wavelength / ratio);
    json_object_set_new(resolution, "sound_grid_attempts", json_integer(side->plan.grid.attempts));
    json_put(resolution, "largest_perturbation_speed", speed);
    if (started && fabs(log(ratio)) > log(WRONG_STROUHAL))
        solver_warn(solver,
                    "the acoustic grid and the source taper were sized for a Strouhal number of "
                    "%.3g, but the computed one is %.3g: run again with acoustic.strouhal: %.3g",
                    expected, ratio * expected, ratio * expected);
    if (side->plan.settings.full_momentum && speed > LARGE_PERTURBATION)
        solver_warn(solver,
                    "the acoustic perturbation is no longer small: its velocity reached %.2g U, "
                    "because it has developed vorticity in the wake, which can spoil the far "
                    "field; use acoustic.equations: gradient, which cannot",
                    speed);
}
