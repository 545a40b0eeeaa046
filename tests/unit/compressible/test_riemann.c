/* Properties of the Riemann solvers on seeded states, and the exact shock tube. */
#include "analysis/shocks/shock_tube.h"
#include "flow/compressible/models/euler_point.h"
#include "flow/compressible/models/euler_riemann.h"
#include "tests/unit/check.h"
#include "tests/unit/seeded.h"

enum { TRIALS = 2000, COPIES = 13 }; /* enough copies for a vector loop and its remainder */
static const double GAMMA = 1.4;

static Primitive random_state(uint64_t *seed, double fastest) {
    const double rho = exp(seeded_between(seed, -7, 7)), p = exp(seeded_between(seed, -7, 7));
    const double u = fastest * sqrt(GAMMA * p / rho);
    return (Primitive){rho, p, seeded_between(seed, -u, u), seeded_between(seed, -u, u),
                       seeded_between(seed, -u, u)};
}

/* As the solver would have it: HLLE's where this one gives up. */
static Conserved flux_between(const RiemannSolver *solver, Primitive l, Primitive r) {
    double arrays[3][MOST_VARIABLES][COPIES];
    const IdealGas gas = euler_model(3, GAMMA);
    FaceRun run = {.model = &gas.model, .count = COPIES};
    for (int v = 0; v < MOST_VARIABLES; v++) {
        run.left.of[v] = arrays[0][v];
        run.right.of[v] = arrays[1][v];
        run.flux.of[v] = arrays[2][v];
    }
    for (int f = 0; f < COPIES; f++) {
        put_primitive(&run.left, f, l, 2);
        put_primitive(&run.right, f, r, 2);
    }
    const bool solved = solver->solve(&run);
    const Conserved first = conserved_at(&run.flux, 0, 2),
                    last = conserved_at(&run.flux, COPIES - 1, 2);
    assert_true(solved == !isnan(first.mass));
    if (!solved) {
        model_solve_safely(&run, 1);
        return conserved_at(&run.flux, 1, 2);
    }
    assert_memory_equal(&first, &last, sizeof first);
    return first;
}

static void assert_same_flux(Conserved a, Conserved b, Primitive scale, double tolerance) {
    const double speed = sqrt(scale.p / scale.rho + speed_squared(scale, 2)),
                 mass = tolerance * scale.rho * speed;
    assert_near(a.mass, b.mass, mass);
    assert_near(a.u, b.u, mass * speed);
    assert_near(a.v, b.v, mass * speed);
    assert_near(a.w, b.w, mass * speed);
    assert_near(a.energy, b.energy, mass * speed * speed);
}

static Conserved true_flux(Primitive a) {
    const double mass = a.rho * a.u;
    const double enthalpy =
        GAMMA / (GAMMA - 1) * a.p / a.rho + 0.5 * (a.u * a.u + a.v * a.v + a.w * a.w);
    return (Conserved){mass, mass * enthalpy, mass * a.u + a.p, mass * a.v, mass * a.w};
}

static void equal_states_give_eulers_flux(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int s = 0; riemann_at(s); s++) {
        for (int trial = 0; trial < TRIALS; trial++) {
            const Primitive a = random_state(&seed, 3);
            assert_same_flux(flux_between(riemann_at(s), a, a), true_flux(a), a, 1e-14);
        }
    }
}

static Primitive mirrored(Primitive a) {
    return (Primitive){a.rho, a.p, -a.u, a.w, a.v};
}

static void a_mirror_and_a_swap_of_tangents_give_the_same_bits(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int s = 0; riemann_at(s); s++) {
        for (int trial = 0; trial < TRIALS; trial++) {
            const Primitive l = random_state(&seed, 3), r = random_state(&seed, 3);
            const Conserved a = flux_between(riemann_at(s), l, r);
            const Conserved b = flux_between(riemann_at(s), mirrored(r), mirrored(l));
            assert_same_flux(a, (Conserved){-b.mass, -b.energy, b.u, -b.w, -b.v}, l, 0);
        }
    }
}

static void nothing_passes_a_wall_however_hard_it_is_hit(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int s = 0; riemann_at(s); s++) {
        for (int trial = 0; trial < TRIALS; trial++) {
            const Primitive a = random_state(&seed, 30), image = {a.rho, a.p, -a.u, a.v, a.w};
            const Conserved flux = flux_between(riemann_at(s), a, image);
            assert_true(flux.mass == 0 && flux.energy == 0 && flux.v == 0 && flux.w == 0);
            assert_true(a.u < 0 || flux.u > a.p);
        }
    }
}

static void hllc_is_exact_at_a_contact_with_shear(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (int trial = 0; trial < TRIALS; trial++) {
        const Primitive l = random_state(&seed, 2);
        const Primitive r = {l.rho * seeded_between(&seed, 0.01, 10), l.p, l.u, l.w, -l.v};
        assert_same_flux(flux_between(riemann_named("hllc"), l, r), true_flux(l.u > 0 ? l : r), l,
                         1e-12);
    }
}

/* One step of first order in the middle of three cells, with no wave crossing half a cell. */
static void the_safe_flux_keeps_density_and_pressure_positive(void **state) {
    (void)state;
    uint64_t seed = 5;
    for (int trial = 0; trial < 10 * TRIALS; trial++) {
        Primitive a[3];
        double fastest = 0;
        for (int c = 0; c < 3; c++) {
            a[c] = random_state(&seed, 20);
            fastest =
                larger(fastest, sqrt(speed_squared(a[c], 2)) + sqrt(GAMMA * a[c].p / a[c].rho));
        }
        const Conserved in = flux_between(&riemann_hlle, a[0], a[1]),
                        out = flux_between(&riemann_hlle, a[1], a[2]);
        const Conserved q = conserved_of(a[1], GAMMA, 2);
        const double k = 0.5 / fastest;
        assert_true(is_physical((Conserved){q.mass + k * (in.mass - out.mass),
                                            q.energy + k * (in.energy - out.energy),
                                            q.u + k * (in.u - out.u), q.v + k * (in.v - out.v),
                                            q.w + k * (in.w - out.w)},
                                2));
    }
}

/* For weak waves the exact flux is that of linear acoustics, which HLLC must have to first order.
 */
static void hllc_approaches_the_exact_flux_for_weak_waves(void **state) {
    (void)state;
    uint64_t seed = 6;
    for (int trial = 0; trial < TRIALS / 10; trial++) {
        const Primitive l = {1, 1, seeded_between(&seed, -2, 2), 0, 0};
        const Primitive r = {1 + seeded_between(&seed, -1e-4, 1e-4),
                             1 + seeded_between(&seed, -1e-4, 1e-4),
                             l.u + seeded_between(&seed, -1e-4, 1e-4), 0, 0};
        const ShockTube tube =
            shock_tube_solve((TubeState){l.rho, l.u, l.p}, (TubeState){r.rho, r.u, r.p}, GAMMA);
        const TubeState a = shock_tube_at(&tube, 0);
        assert_same_flux(flux_between(riemann_named("hllc"), l, r),
                         true_flux((Primitive){a.density, a.pressure, a.velocity, 0, 0}), l, 1e-7);
    }
}

/* Mass, momentum and energy between the fronts must be what has flowed in past them. */
static void the_exact_shock_tube_conserves_everything(void **state) {
    (void)state;
    enum { POINTS = 20000 };
    uint64_t seed = 7;
    for (int trial = 0; trial < 20; trial++) {
        TubeState side[2];
        for (int s = 0; s < 2; s++)
            side[s] = (TubeState){seeded_between(&seed, 0.1, 2), seeded_between(&seed, -8, 8),
                                  seeded_between(&seed, 0.01, 1)};
        const ShockTube tube = shock_tube_solve(side[0], side[1], GAMMA);
        const double width = (tube.front[1] - tube.front[0]) / POINTS;
        double held[3] = {0}, entered[3] = {0};
        for (int p = 0; p < POINTS; p++) {
            const TubeState a = shock_tube_at(&tube, tube.front[0] + (p + 0.5) * width);
            const Conserved q =
                conserved_of((Primitive){a.density, a.pressure, a.velocity, 0, 0}, GAMMA, 0);
            held[0] += width * q.mass;
            held[1] += width * q.u;
            held[2] += width * q.energy;
        }
        for (int s = 0; s < 2; s++) {
            const Primitive a = {side[s].density, side[s].pressure, side[s].velocity, 0, 0};
            const Conserved q = conserved_of(a, GAMMA, 0), flux = true_flux(a);
            const double inward = s == 0 ? 1 : -1;
            entered[0] += inward * (flux.mass - tube.front[s] * q.mass);
            entered[1] += inward * (flux.u - tube.front[s] * q.u);
            entered[2] += inward * (flux.energy - tube.front[s] * q.energy);
        }
        assert_near(held[0], entered[0], 1e-3 * entered[0]);
        assert_near(held[1], entered[1], 1e-3 * sqrt(entered[0] * entered[2]));
        assert_near(held[2], entered[2], 1e-3 * entered[2]);
    }
}

static void sods_tube_has_its_well_known_plateaus(void **state) {
    (void)state;
    const ShockTube tube =
        shock_tube_solve((TubeState){1, 0, 1}, (TubeState){0.125, 0, 0.1}, GAMMA);
    assert_near(tube.pressure, 0.30313, 1e-5);
    assert_near(tube.velocity, 0.92745, 1e-5);
    assert_near(shock_tube_at(&tube, 0.5).density, 0.42632, 1e-5);
    assert_near(shock_tube_at(&tube, 1.5).density, 0.26557, 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_states_give_eulers_flux),
        cmocka_unit_test(a_mirror_and_a_swap_of_tangents_give_the_same_bits),
        cmocka_unit_test(nothing_passes_a_wall_however_hard_it_is_hit),
        cmocka_unit_test(hllc_is_exact_at_a_contact_with_shear),
        cmocka_unit_test(the_safe_flux_keeps_density_and_pressure_positive),
        cmocka_unit_test(hllc_approaches_the_exact_flux_for_weak_waves),
        cmocka_unit_test(the_exact_shock_tube_conserves_everything),
        cmocka_unit_test(sods_tube_has_its_well_known_plateaus),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
