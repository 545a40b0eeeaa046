/* A model that the solver has never seen: a colour that is carried but not conserved,
 *
 *     d colour/dt + u . grad colour = 0,   du/dt = 0,
 *
 * with a relaxation that sets a second scalar to twice the colour. */
#include <omp.h>

#include "tests/unit/gas_trial.h"

enum { COLOUR, TWICE, CARRIER };

static StateVector colour_conserved(const GasModel *model, GasState a) {
    (void)model;
    return (StateVector){{[COLOUR] = a.density, [CARRIER] = a.velocity[0], a.velocity[1]}};
}

static GasState colour_state(const GasModel *model, const StateVector *q) {
    (void)model;
    return (GasState){.density = q->of[COLOUR],
                      .velocity = {q->of[CARRIER], q->of[CARRIER + 1]},
                      .pressure = q->of[TWICE]};
}

static bool colour_solve(const FaceRun *run) {
    for (ptrdiff_t f = 0; f < run->count; f++) {
        const double u = 0.5 * (run->left.of[CARRIER][f] + run->right.of[CARRIER][f]);
        const double jump = run->right.of[COLOUR][f] - run->left.of[COLOUR][f];
        for (int v = 0; v < run->model->variables; v++)
            run->flux.of[v][f] = 0;
        run->flux.of[COLOUR][f] = smaller(u, 0) * jump;
        run->right_flux.of[COLOUR][f] = -larger(u, 0) * jump;
        if (!run->left_cell.of[COLOUR])
            continue;
        run->flux.of[COLOUR][f] += u * (run->left.of[COLOUR][f] - run->left_cell.of[COLOUR][f]);
        run->right_flux.of[COLOUR][f] +=
            u * (run->right.of[COLOUR][f] - run->right_cell.of[COLOUR][f]);
    }
    return true;
}

static void colour_within(const FaceRun *run) {
    for (ptrdiff_t c = 0; c < run->count; c++)
        run->flux.of[COLOUR][c] = 0.5 * (run->left.of[CARRIER][c] + run->right.of[CARRIER][c]) *
                                  (run->right.of[COLOUR][c] - run->left.of[COLOUR][c]);
}

static void colour_relax(const GasModel *model, const Variables *q, ptrdiff_t first, ptrdiff_t end,
                         RelaxationCounts *counts) {
    (void)model;
    for (ptrdiff_t c = first; c < end; c++)
        q->of[TWICE][c] = 2 * q->of[COLOUR][c];
    counts->floored += end - first;
}

static bool admits_all(const GasModel *model, const Variables *q, ptrdiff_t first, ptrdiff_t end) {
    (void)model, (void)q, (void)first, (void)end;
    return true;
}

static const RiemannSolver *colour_riemann(const char *name) {
    static const RiemannSolver solver = {.name = "upwind", .solve = colour_solve};
    (void)name;
    return &solver;
}

static double bump(double x, double y) {
    return 1 + exp(-20 * (x * x + y * y));
}

/* The velocity has a divergence, so a conserved colour would fade. */
static GasState spreading(const GasProblem *problem, Position at) {
    (void)problem;
    return (GasState){.density = bump(at.x[0], at.x[1]), .velocity = {at.x[0], 0.5 * at.x[1]}};
}

static double colour_error(int n, bool curved) {
    const double end = 0.25;
    const GasModel model = {.name = "colour",
                            .dimensions = 2,
                            .variables = CARRIER + 2,
                            .scalars = CARRIER,
                            .primitive_scalars = TWICE,
                            .conserved = colour_conserved,
                            .state = colour_state,
                            .objection = advection_model(2).objection,
                            .admits_conserved = admits_all,
                            .riemann_named = colour_riemann,
                            .nonconservative = 1U << COLOUR,
                            .within_cells = colour_within,
                            .relax = colour_relax};
    GasTrial trial = trial_of(2, n, "p2", PRIMITIVE);
    trial.problem.model = &model;
    trial.problem.initial = spreading;
    trial.scheme.time_step = 0.5 / n;
    if (curved)
        trial_map(&trial, wavy);
    trial_run(&trial, end);
    double worst = 0;
    for (long c = 0; c < trial_cells(&trial); c++) {
        const Position at = trial_center(&trial, c);
        const GasState a = trial_state(&trial, c);
        worst = larger(worst, fabs(a.density - bump(at.x[0] * exp(-end), at.x[1] * exp(-end / 2))));
        assert_near(a.pressure, 2 * a.density, 0);
    }
    assert_int_equal(trial.flow.fallbacks.relaxations.floored, 3L * trial.steps * n * n);
    pool_release(&trial.pool);
    return worst;
}

static void a_nonconservative_term_converges_and_every_stage_is_relaxed(void **state) {
    (void)state;
    for (int curved = 0; curved < 2; curved++) {
        const double coarse = colour_error(48, curved), fine = colour_error(96, curved);
        assert_below(coarse, 0.005);
        assert_above(log2(coarse / fine), 1.8);
    }
}

int main(void) {
    omp_set_num_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_nonconservative_term_converges_and_every_stage_is_relaxed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
