/* The saturation curve, and the relaxation of the six equations. */
#include "flow/compressible/models/two_phase/two_phase.h"
#include "tests/unit/check.h"
#include "tests/unit/seeded.h"

static Mixture boiling(const char *liquid, bool thermal, bool chemical) {
    const NamedFluid *fluid = named_fluid(liquid);
    Mixture mixture =
        six_equation_model(1, (StiffenedGas[]){fluid->gas, named_fluid(fluid->vapour)->gas});
    assert_true(six_equation_relax_further(&mixture, thermal, chemical));
    return mixture;
}

/* (2.84e) of Wakimura (2025), which the solver itself never forms. */
static double gibbs_energy(const StiffenedGas *gas, double p, double t) {
    return (gas->gamma * gas->cv - gas->eta_prime) * t + gas->eta -
           gas->cv * t * (gas->gamma * log(t) - (gas->gamma - 1) * log(p + gas->pi));
}

typedef struct {
    double alpha, mass[2], energy[2], momentum;
} MixedState;

static MixedState cell_of(const Mixture *m, double alpha, const double p[2], const double t[2],
                          double u) {
    MixedState cell = {.alpha = alpha};
    for (int k = 0; k < 2; k++) {
        const double share = k ? 1 - alpha : alpha;
        cell.mass[k] = share > 0 ? share / stiffened_gas_volume(&m->law.phase[k], p[k], t[k]) : 0;
        cell.energy[k] = phase_energy(&m->law, k, share, cell.mass[k], p[k], 0.5 * u * u);
    }
    cell.momentum = (cell.mass[0] + cell.mass[1]) * u;
    return cell;
}

static double pressure_of(const Mixture *m, MixedState cell, int k) {
    const StiffenedGas *gas = &m->law.phase[k];
    const double u = cell.momentum / (cell.mass[0] + cell.mass[1]);
    const double internal = cell.energy[k] - cell.mass[k] * (gas->eta + 0.5 * u * u);
    return (gas->gamma - 1) * internal / (k ? 1 - cell.alpha : cell.alpha) - gas->gamma * gas->pi;
}

static double temperature_of(const Mixture *m, MixedState cell, int k) {
    return stiffened_gas_temperature(&m->law.phase[k], pressure_of(m, cell, k),
                                     cell.mass[k] / (k ? 1 - cell.alpha : cell.alpha));
}

static MixedState relaxed(const Mixture *m, MixedState before, RelaxationCounts *counts) {
    MixedState a = before;
    const Variables q = {
        {&a.alpha, &a.mass[0], &a.mass[1], &a.energy[0], &a.energy[1], &a.momentum}};
    m->model.relax(&m->model, &q, 0, 1, counts);
    assert_true(model_admits_cell(&m->model, &q, 0));
    assert_between(a.alpha, 0, 1);
    assert_near((a.mass[0] + a.mass[1]) / (before.mass[0] + before.mass[1]), 1, 1e-15);
    assert_near(a.energy[0] + a.energy[1], before.energy[0] + before.energy[1],
                1e-15 * (fabs(a.energy[0]) + fabs(a.energy[1]) + fabs(before.energy[0]) +
                         fabs(before.energy[1])));
    return a;
}

static MixedState random_cell(const Mixture *m, uint64_t *seed) {
    const double share = pow(10, seeded_between(seed, -3, -0.3));
    double p[2], t[2];
    for (int k = 0; k < 2; k++) {
        p[k] = pow(10, seeded_between(seed, 4, 6.5));
        t[k] = seeded_between(seed, 300, 550);
    }
    const double alpha = seeded_between(seed, 0, 1) < 0.5 ? share : 1 - share;
    return cell_of(m, alpha, p, t, seeded_between(seed, -100, 100));
}

static void water_boils_where_the_thesis_says(void **state) {
    (void)state;
    const Saturation water = boiling("water", true, true).saturation;
    assert_near(saturation_pressure(&water, 372.88), 1e5, 20);
    assert_near(saturation_pressure(&water, 394.25), 2e5, 40);
    assert_true(saturation_is_superheated(&water, 1e5, 373));
    assert_false(saturation_is_superheated(&water, 1e5, 372.8));
    assert_true(saturation_is_superheated(&water, -1e5, 300));
}

/* There the bare comparison of Gibbs energies says that it boils. */
static void compressed_dodecane_does_not_boil(void **state) {
    (void)state;
    const Mixture m = boiling("dodecane", true, true);
    assert_above(gibbs_energy(&m.law.phase[0], 1e8, 640), gibbs_energy(&m.law.phase[1], 1e8, 640));
    assert_false(saturation_is_superheated(&m.saturation, 1e8, 640));
    assert_between(m.saturation.highest_pressure, 5e6, 13.9e6);
}

static void two_gases_have_no_saturation_curve(void **state) {
    (void)state;
    Saturation curve;
    assert_false(saturation_create(&curve, named_fluid("air")->gas, named_fluid("helium")->gas));
}

/* (6.43), with p_I = p*. */
static void pressures_meet_by_the_work_of_the_interface(void **state) {
    (void)state;
    const Mixture m = boiling("water", false, false);
    uint64_t seed = 1;
    RelaxationCounts counts = {0};
    for (int trial = 0; trial < 1000; trial++) {
        const MixedState before = random_cell(&m, &seed), after = relaxed(&m, before, &counts);
        const double p = pressure_of(&m, after, 1);
        assert_near(pressure_of(&m, after, 0), p, 1e-7 * p);
        assert_near(after.energy[1] - before.energy[1], p * (after.alpha - before.alpha), 1e-7 * p);
    }
    assert_int_equal(counts.floored, 0);
}

static void each_chain_reaches_its_equilibrium(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int kind = 0; kind < 6; kind++) {
        const Mixture m = boiling(kind < 3 ? "water" : "dodecane", kind % 3 < 2, kind % 3 > 0);
        int boiled = 0, exhausted = 0;
        for (int trial = 0; trial < 1000; trial++) {
            RelaxationCounts counts = {0};
            const MixedState before = random_cell(&m, &seed), after = relaxed(&m, before, &counts);
            const bool changed = after.mass[1] != before.mass[1];
            const double p = pressure_of(&m, after, 1), t = temperature_of(&m, after, 0);
            assert_int_equal(counts.unbalanced, 0);
            exhausted += (int)counts.exhausted;
            if (counts.exhausted || after.alpha < 1e-4 || after.alpha > 1 - 1e-4)
                continue;
            if (m.thermal || changed)
                assert_near(temperature_of(&m, after, 1), t, 1e-7 * t);
            const double gap =
                gibbs_energy(&m.law.phase[0], p, t) - gibbs_energy(&m.law.phase[1], p, t);
            if (m.chemical)
                assert_between(gap, changed ? -0.1 : -INFINITY, 0.1); /* J/kg */
            boiled += changed;
        }
        assert_between(boiled, m.chemical ? 100 : 0, m.chemical ? 1000 : 0);
        assert_below(exhausted, m.chemical ? 500 : 0);
    }
}

/* With 80 % of vapour, (6.69) of the thesis would take a root near 600 K. */
static void wet_steam_stays_near_its_boiling_point(void **state) {
    (void)state;
    const Mixture m = boiling("water", true, true);
    RelaxationCounts counts = {0};
    const MixedState before = cell_of(&m, 1.37e-4, (double[]){1e5, 1e5}, (double[]){375, 375}, 0);
    const MixedState after = relaxed(&m, before, &counts);
    assert_above(after.mass[1], before.mass[1] * (1 + 1e-4));
    assert_between(temperature_of(&m, after, 0), 372.5, 373.2);
}

static void a_liquid_may_boil_away(void **state) {
    (void)state;
    const Mixture m = boiling("water", true, true);
    RelaxationCounts counts = {0};
    const MixedState after =
        relaxed(&m, cell_of(&m, 1.2e-4, (double[]){1e6, 1e6}, (double[]){700, 700}, 0), &counts);
    assert_int_equal(counts.exhausted, 1);
    assert_between(after.alpha, 0, 1e-9);
}

static void pure_water_bears_tension_and_a_trace_of_steam_relieves_it(void **state) {
    (void)state;
    const Mixture m = boiling("water", false, false);
    const double p[] = {-1e7, 1e5}, t[] = {350, 350};
    RelaxationCounts counts = {0};
    const MixedState pure = relaxed(&m, cell_of(&m, 1, p, t, 3), &counts);
    assert_true(pure.alpha == 1);
    assert_near(pressure_of(&m, pure, 0), -1e7, 1e-4);
    const MixedState seeded = relaxed(&m, cell_of(&m, 1 - 1e-6, p, t, 3), &counts);
    assert_near(1 - seeded.alpha, 1e7 / 2.35e9, 1e-4); /* the strain that the tension stood for */
    assert_between(pressure_of(&m, seeded, 1), 0, 100);
    assert_int_equal(counts.floored, 0);
}

static void a_gas_at_a_negative_pressure_is_floored_and_counted(void **state) {
    (void)state;
    const Mixture m = boiling("water", false, false);
    MixedState cell = cell_of(&m, 0.999, (double[]){1e7, 1e5}, (double[]){350, 350}, 0);
    cell.energy[1] = phase_energy(&m.law, 1, 0.001, cell.mass[1], -1e3, 0);
    RelaxationCounts counts = {0};
    relaxed(&m, cell, &counts);
    assert_int_equal(counts.floored, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(water_boils_where_the_thesis_says),
        cmocka_unit_test(compressed_dodecane_does_not_boil),
        cmocka_unit_test(two_gases_have_no_saturation_curve),
        cmocka_unit_test(pressures_meet_by_the_work_of_the_interface),
        cmocka_unit_test(each_chain_reaches_its_equilibrium),
        cmocka_unit_test(wet_steam_stays_near_its_boiling_point),
        cmocka_unit_test(a_liquid_may_boil_away),
        cmocka_unit_test(pure_water_bears_tension_and_a_trace_of_steam_relieves_it),
        cmocka_unit_test(a_gas_at_a_negative_pressure_is_floored_and_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
