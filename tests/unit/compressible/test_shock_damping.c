/* The default flux keeps a strong shock plane, and is plain HLLC away from one. */
#include <omp.h>

#include "flow/compressible/models/two_phase/two_phase.h"
#include "tests/unit/gas_trial.h"

static const StiffenedGas WATER_AND_AIR[] = {{.gamma = 4.4, .pi = 6000}, {.gamma = 1.4}};

static GasState air(double density, double speed, double pressure) {
    return (GasState){.density = density,
                      .velocity = {speed},
                      .pressure = pressure,
                      .volume_fraction = 1e-8,
                      .phase_density = {1000, density}};
}

/* Quirk's test: a Mach 6 shock meets a faint disturbance from row to row, on cells of size 1. */
static GasState duct(const GasProblem *problem, Position at) {
    (void)problem;
    return at.x[0] < 10 ? air(7.37560976, 4.86111111, 41.8333333)
                        : air(1.4 * (1 + 1e-6 * sin(M_PI * at.x[1]) * (at.x[0] < 12)), 0, 1);
}

/* Model 0 is Euler's, and 1 and 2 have five and six equations. */
typedef struct {
    GasTrial trial;
    Mixture mixture;
} ModelTrial;

static GasTrial *trial_in(ModelTrial *both, int model, int dimensions, int n, const char *flux) {
    both->trial = model == 0 ? trial_of(dimensions, n, "p4-tbv5c-bvd", CHARACTERISTIC)
                             : trial_of(dimensions, n, "muscl-thinc-bvd", PRIMITIVE);
    both->mixture = model == 1 ? five_equation_model(dimensions, WATER_AND_AIR, 0)
                               : six_equation_model(dimensions, WATER_AND_AIR);
    both->trial.problem.model = model == 0 ? NULL : &both->mixture.model;
    both->trial.scheme.flux = flux;
    return &both->trial;
}

static double cross_velocity(int model, const char *flux) {
    ModelTrial both;
    GasTrial *trial = trial_in(&both, model, 2, 6, flux);
    trial->problem.grid =
        (GasGrid){.dimensions = 2, .cells = {160, 6, 1}, .low = {0, 0}, .high = {160, 6}};
    trial->problem.initial = duct;
    trial->sides[1][0].kind = trial->sides[1][1].kind = BOUNDARY_SLIP;
    trial_run(trial, 24);
    double most = 0;
    for (long n = 0; n < trial_cells(trial); n++)
        most = larger(most, fabs(trial_state(trial, n).velocity[1]));
    pool_release(&trial->pool);
    return most;
}

static void odd_and_even_rows_part_only_with_plain_hllc(void **state) {
    (void)state;
    for (int model = 0; model < 3; model++) {
        assert_above(cross_velocity(model, "hllc"), 0.02);
        assert_below(cross_velocity(model, DAMPED_HLLC), 1e-3);
    }
}

/* A sheared contact that lies askew, and a weak shock. */
static GasState shear_layer(const GasProblem *problem, Position at) {
    (void)problem;
    const bool above = at.x[1] > 0.3 * at.x[0];
    return air(above ? 1 : 8, above ? 0.1 : -0.1, at.x[0] < 0 ? 1.4 : 1);
}

static void contacts_and_weak_shocks_have_the_bits_of_plain_hllc(void **state) {
    (void)state;
    for (int model = 0; model < 3; model++) {
        ModelTrial both[2];
        for (int damped = 0; damped < 2; damped++) {
            GasTrial *trial = trial_in(&both[damped], model, 2, 16, damped ? DAMPED_HLLC : "hllc");
            trial->problem.initial = shear_layer;
            trial_run(trial, 0.3);
        }
        for (long n = 0; n < trial_cells(&both[0].trial); n++)
            assert_near(trial_state(&both[1].trial, n).density,
                        trial_state(&both[0].trial, n).density, 0);
        pool_release(&both[0].trial.pool);
        pool_release(&both[1].trial.pool);
    }
}

static GasState blast(const GasProblem *problem, Position at) {
    (void)problem;
    const double r2 = consistent_sum(square(at.x[0]), square(at.x[1]), square(at.x[2]));
    return air(1, 0, r2 < 0.2 ? 50 : 1);
}

static void a_damped_blast_keeps_its_energy_and_every_symmetry(void **state) {
    (void)state;
    for (int model = 0; model < 3; model++) {
        ModelTrial both;
        GasTrial *trial = trial_in(&both, model, 3, 10, DAMPED_HLLC);
        trial->problem.initial = blast;
        trial_wall_in(trial, BOUNDARY_SLIP);
        trial_run(trial, 0.08);
        const Totals sums = trial_totals(trial);
        const GasModel *equations = trial->problem.model;
        double before = 0, after = 0;
        for (int v = equations->constituents[0].energy; v < equations->scalars; v++) {
            before += sums.initial.of[v];
            after += sums.final.of[v];
        }
        assert_near(after / before, 1, 1e-14);
        for (int a = 0; a < 3; a++)
            for (int b = a; b < 3; b++)
                assert_near(trial_symmetry_error(trial, a, b), 0, 0);
        pool_release(&trial->pool);
    }
}

int main(void) {
    omp_set_num_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(odd_and_even_rows_part_only_with_plain_hllc),
        cmocka_unit_test(contacts_and_weak_shocks_have_the_bits_of_plain_hllc),
        cmocka_unit_test(a_damped_blast_keeps_its_energy_and_every_symmetry),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
