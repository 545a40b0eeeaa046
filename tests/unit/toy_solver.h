/* The least solver that uses all that the run loop offers. A "flow" u grows by x + 10 y each step,
 * on a block with a hole; after DEVELOPED steps a "sound" p in a box gathers `loudness` times u. */
#ifndef TESTS_UNIT_TOY_SOLVER_H
#define TESTS_UNIT_TOY_SOLVER_H

#include <signal.h>

#include "app/setups/catalogue.h"

enum { DEVELOPED = 5, TOY_NI = 4, TOY_NJ = 3 };

/* Set by the tests, and by the solver for them. */
static volatile sig_atomic_t toy_stop;
static long toy_stop_step, toy_steps_taken;

typedef struct {
    Solver solver;
    Block block;
    Layout box;
    double *u[2], *p; /* u's two buffers change places at each step */
    double total;
    long floors;
    Series history;
    Table *flow_table, *sound_table;
} Toy;

static Status toy_plan(Solver *solver, Error *error) {
    return solver_plan_block(solver, "ring", (double[]){TOY_NI, TOY_NJ, 1}, 100, error);
}

static Status toy_create(Solver *solver, Error *error) {
    Toy *toy = (Toy *)solver;
    Block *block = &toy->block;
    TRY(block_create(block, "ring", layout_2d(TOY_NI, TOY_NJ, 2), &solver->pool, error));
    for (int j = 0; j <= TOY_NJ; j++)
        for (int i = 0; i <= TOY_NI; i++) {
            block->node.x[cell_at(&block->layout, i, j)] = i;
            block->node.y[cell_at(&block->layout, i, j)] = j;
        }
    TRY(block_measure(block, error));
    block->role[cell_at(&block->layout, 1, 1)] = CELL_HOLE;
    const int dimensions = setting_integer(solver->settings, "dimensions");
    toy->box = dimensions == 1   ? layout_1d(5, 1)
               : dimensions == 2 ? layout_2d(5, 3, 1)
                                 : layout_3d(5, 3, 2, 1);
    toy->u[0] = field_new(&solver->pool, &block->layout);
    toy->u[1] = field_new(&solver->pool, &block->layout);
    toy->p = field_new(&solver->pool, &toy->box);

    Patch *ring = solver_add_block(solver, "ring", block);
    Patch *box = solver_add_box(solver, "box", toy->box, (double[]){5, 0, 0}, (double[]){10, 3, 2});
    solver_show(ring, "u", &toy->u[0]);
    solver_show(box, "p", &toy->p);
    solver_keep_field(solver, ring, "u", &toy->u[0], STATE_FLOW | STATE_WATCHED);
    solver_keep_field(solver, box, "p", &toy->p, 0);
    solver_keep_numbers(solver, "total", &toy->total, 1, 0);
    solver_keep_series(solver, "history", &toy->history, STATE_FLOW);
    solver_count(solver, "floors", "a floor was applied", &toy->floors);
    toy->flow_table = solver_add_table(solver, "flow.csv", "time,u", 2, STATE_FLOW);
    toy->sound_table = solver_add_table(solver, "sound.csv", "time,total", 2, 0);
    return STATUS_OK;
}

static Status toy_step_sound(Toy *toy, Error *error) {
    const double gain = setting_number(toy->solver.settings, "loudness") * toy->u[0][0];
    for (int k = 0; k < toy->box.nk; k++)
        for (int j = 0; j < toy->box.nj; j++)
            for (int i = 0; i < toy->box.ni; i++)
                toy->p[cell_at_3d(&toy->box, i, j, k)] += gain * (1 + i + 10 * j + 100 * k);
    toy->total += toy->p[0];
    return table_add_row(toy->sound_table, (double[]){toy->solver.time, toy->total}, error);
}

static Status toy_step(Solver *solver, Error *error) {
    Toy *toy = (Toy *)solver;
    const Block *block = &toy->block;
    double *u = toy->u[1];
    for (int j = 0; j < TOY_NJ; j++)
        for (int i = 0; i < TOY_NI; i++) {
            const ptrdiff_t c = cell_at(&block->layout, i, j);
            u[c] = block->role[c] == CELL_HOLE
                       ? NAN
                       : toy->u[0][c] + block->center.x[c] + 10 * block->center.y[c];
        }
    toy->u[1] = toy->u[0];
    toy->u[0] = u;
    solver->time += 0.5;
    const long step = solver->steps + 1;
    if (step == setting_integer(solver->settings, "nan_step"))
        u[cell_at(&block->layout, 3, 2)] = NAN;
    if (step == 2)
        solver_warn(solver, "an early warning");
    toy->floors += step % 2;
    toy_steps_taken++;
    toy_stop = step == toy_stop_step;
    TRY(series_append(&toy->history, u, 1, error));
    TRY(table_add_row(toy->flow_table, (double[]){solver->time, u[0]}, error));
    solver->flow_developed = step >= DEVELOPED;
    return step > DEVELOPED ? toy_step_sound(toy, error) : STATUS_OK;
}

static bool toy_finished(const Solver *solver) {
    return solver->time >= solver_time(solver, "time.end");
}

static Status toy_conclude(Solver *solver, json_t *summary, Error *error) {
    const Toy *toy = (Toy *)solver;
    Table *table = solver_add_table(solver, "history.csv", "u", 1, 0);
    for (long n = 0; n < toy->history.count; n++)
        TRY(table_add_row(table, &toy->history.values[n], error));
    json_object_set_new(summary, "total", json_real(toy->total));
    return STATUS_OK;
}

static void toy_destroy(Solver *solver) {
    series_release(&((Toy *)solver)->history);
}

static const SolverType toy_type = {.name = "toy",
                                    .size = sizeof(Toy),
                                    .sound_keys = "loudness",
                                    .plan = toy_plan,
                                    .create = toy_create,
                                    .step = toy_step,
                                    .finished = toy_finished,
                                    .conclude = toy_conclude,
                                    .destroy = toy_destroy};

static const Key toy_keys[] = {{"loudness", KEY_NUMBER, .preset = "1", .help = "."},
                               {"dimensions", KEY_INTEGER, .preset = "3", .help = "."},
                               {"nan_step", KEY_INTEGER, .help = "."},
                               {0}};
static const SolverType *const toy_types[] = {&toy_type, NULL};
static const KeyTable toy_tables[] = {{"Toy", NULL, toy_keys}, {"Output", NULL, output_keys}, {0}};
static const Catalogue toy_catalogue = {toy_types, toy_tables};

#endif
