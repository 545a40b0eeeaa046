/* Nanoseconds of CPU time for a cell's stage on triangles, on one thread, with the step's limit
 * included. The flow is waves in every cell, so that THINC/QQ is worked out everywhere; in a flow
 * with uniform regions BVD costs less. It prints lines of a name and a figure: all, or the first N
 * if N is given. */
#include <omp.h>

#include "flow/compressible/models/euler.h"
#include "flow/compressible/models/two_phase/two_phase.h"
#include "tests/bench/timing.h"
#include "tests/unit/triangle_trial.h"

static GasState waves(Point at) {
    const double a = sin(2 * M_PI * (3 * at.x + at.y)), b = cos(2 * M_PI * (at.x - 2 * at.y));
    return (GasState){.density = 1 + 0.3 * a,
                      .velocity = {0.5 + 0.2 * b, 0.2 * a},
                      .pressure = 1 + 0.2 * b,
                      .volume_fraction = 0.5 + 0.3 * a,
                      .phase_density = {1 + 0.1 * b, 0.5 + 0.1 * a}};
}

typedef struct {
    const char *name;
    const GasModel *model;
    int side; /* 2 side^2 cells */
    bool bvd;
    TriangleTrial trial;
    double best;
} TimedScheme;

static void take_turn(TimedScheme *timed) {
    TriangleTrial *trial = &timed->trial;
    Error error;
    const double start = cpu_seconds();
    require(triangle_flow_step(&trial->flow, &trial->time, INFINITY, &error), &error);
    const int stages = trial->flow.scheme.runge_kutta->stage_count;
    timed->best = smaller(timed->best, 1e9 * (cpu_seconds() - start) / stages / trial->mesh.cells);
}

int main(int count, char **names) {
    omp_set_num_threads(1);
    const IdealGas gas = euler_model(2, 1.4);
    const StiffenedGas phases[] = {{.gamma = 4.4, .pi = 1}, {.gamma = 1.4}};
    const Mixture five = five_equation_model(2, phases, 0), six = six_equation_model(2, phases);
    TimedScheme all[] = {{"euler.muscl", &gas.model, 224, .bvd = false},
                         {"euler.bvd", &gas.model, 224, .bvd = true},
                         {"euler.muscl.large", &gas.model, 708, .bvd = false},
                         {"euler.bvd.large", &gas.model, 708, .bvd = true},
                         {"five-equation.muscl", &five.model, 224, .bvd = false},
                         {"five-equation.bvd", &five.model, 224, .bvd = true},
                         {"six-equation.muscl", &six.model, 224, .bvd = false},
                         {"six-equation.bvd", &six.model, 224, .bvd = true}};
    const int used =
        count > 1 ? smaller_int((int)strtol(names[1], NULL, 10), COUNT_OF(all)) : COUNT_OF(all);
    Error error;
    for (TimedScheme *t = all; t < all + used; t++) {
        t->trial = (TriangleTrial){.problem.model = t->model, .initial = waves};
        t->best = INFINITY;
        require(triangle_trial_start(&t->trial, (RoughBox){t->side, t->side, 1, 1, true, true},
                                     t->bvd, &error),
                &error);
    }
    /* They take turns, so that all meet the same disturbances. */
    for (int turn = 0; turn < 6; turn++)
        for (TimedScheme *t = all; t < all + used; t++)
            take_turn(t);
    for (TimedScheme *t = all; t < all + used; t++) {
        printf("%s %.4g\n", t->name, t->best);
        pool_release(&t->trial.pool);
    }
    return 0;
}
