/* Nanoseconds of CPU time for one cell and one Runge-Kutta stage of the two-phase models with
 * MUSCL-THINC-BVD, beside Euler's equations with WENO-Z on primitive variables: one thread,
 * 400 x 400 cells, the default flux, ssp-rk3, whole steps. Each line is `name value unit`.
 * tests/bench/speed holds the ratios to their limits. */
#include <omp.h>

#include "flow/compressible/blocks/gas_flow.h"
#include "flow/compressible/models/euler.h"
#include "flow/compressible/models/two_phase/two_phase.h"
#include "tests/bench/timing.h"

enum { SIDE = 400, STEPS = 3, ROUNDS = 5 };

/* A lattice of drops in steam, with a ripple in every variable so that no cell is idle. One phase
 * alone has the same densities. */
static GasState drops(const GasProblem *problem, Position at) {
    (void)problem;
    const double x = at.x[0], y = at.x[1], ripple = 0.05 * sin(37 * x) * cos(29 * y);
    const double inside = 0.5 + 0.5 * tanh(20 * (cos(6 * M_PI * x) + cos(6 * M_PI * y) - 0.5));
    const double alpha = 1e-6 * (1 + ripple) + (1 - 3e-6) * inside;
    const double liquid = 1090 + ripple, vapour = 0.6 * (1 + ripple);
    return (GasState){.density = alpha * liquid + (1 - alpha) * vapour,
                      .velocity = {20 * (1 + ripple), -10 * (1 - ripple)},
                      .pressure = 1e5 * (1 + ripple),
                      .volume_fraction = alpha,
                      .phase_density = {liquid, vapour}};
}

static Boundary open_side(const GasProblem *problem, const BoundaryPlace *place) {
    (void)problem, (void)place;
    return (Boundary){.kind = BOUNDARY_OUTFLOW};
}

typedef struct {
    const char *name;
    const GasModel *model;
    const char *reconstruction;
    double least;
} Contestant;

/* The fastest of a few steps, since other work on the machine can only slow one down. */
static void time_stages(Contestant *who) {
    const GasProblem problem = {.grid = {.dimensions = 2,
                                         .cells = {SIDE, SIDE, 1},
                                         .low = {-0.5, -0.5},
                                         .high = {0.5, 0.5}},
                                .model = who->model,
                                .initial = drops,
                                .boundary = open_side};
    const GasScheme scheme = {.reconstruction = reconstruction_named(who->reconstruction),
                              .flux = DAMPED_HLLC,
                              .runge_kutta = runge_kutta_named("ssp-rk3"),
                              .cfl = 0.5,
                              .curvature_passes = 5};
    Pool pool = {0};
    GasFlow flow;
    Error error;
    require(gas_flow_create(&flow, &problem, &scheme, ONE_RANK, &pool, &error), &error);
    double time = 0;
    for (int step = 0; step < STEPS; step++) {
        const double start = cpu_seconds();
        require(gas_flow_step(&flow, &time, INFINITY, &error), &error);
        const double cost = 1e9 * (cpu_seconds() - start) / (3.0 * SIDE * SIDE);
        who->least = who->least > 0 ? smaller(who->least, cost) : cost;
    }
    pool_release(&pool);
}

int main(void) {
    omp_set_num_threads(1);
    const StiffenedGas phases[] = {named_fluid("water")->gas, named_fluid("steam")->gas};
    const IdealGas gas = euler_model(2, 1.4);
    const Mixture five = five_equation_model(2, phases, 0),
                  tense = five_equation_model(2, phases, 0.07);
    const Mixture six = six_equation_model(2, phases);
    Mixture boiling = six;
    six_equation_relax_further(&boiling, true, true);
    Contestant all[] = {
        {.name = "euler.weno-z", .model = &gas.model, .reconstruction = "weno-z"},
        {.name = "five.bvd", .model = &five.model, .reconstruction = "muscl-thinc-bvd"},
        {.name = "six.p.bvd", .model = &six.model, .reconstruction = "muscl-thinc-bvd"},
        {.name = "five.muscl", .model = &five.model, .reconstruction = "muscl-van-leer"},
        {.name = "five.surface-tension.bvd",
         .model = &tense.model,
         .reconstruction = "muscl-thinc-bvd"},
        {.name = "six.p-pT-pTG.bvd", .model = &boiling.model, .reconstruction = "muscl-thinc-bvd"}};
    for (int round = 0; round < ROUNDS; round++) /* so that a busy moment falls on all */
        for (int k = 0; k < COUNT_OF(all); k++)
            time_stages(&all[k]);
    for (int k = 0; k < COUNT_OF(all); k++) {
        const double ratio = all[k].least / all[0].least;
        printf("two_phase.%s.time %.1f ns/cell/stage\n", all[k].name, all[k].least);
        if (k > 0)
            printf("two_phase.%s.over_euler %.2f ratio\n", all[k].name, ratio);
    }
    return 0;
}
