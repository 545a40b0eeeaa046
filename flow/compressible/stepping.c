#include "flow/compressible/stepping.h"

/* A step that fails at a thousandth of its length will not be saved by going shorter. */
enum { MOST_HALVINGS = 10 };

KERNEL void advance_cells(RungeKuttaRun run, double keep, double step, bool spends) {
#pragma omp simd
    for (ptrdiff_t i = 0; i < run.count; i++)
        run.next[i] =
            runge_kutta_next(keep, run.start[i], run.current[i],
                             spends ? fused(step, run.rate[i], run.saved[i]) : step * run.rate[i]);
}

bool stepping_update(const StageRun *run, GasFallbacks *fallbacks) {
    const GasModel *model = run->model;
    const RungeKutta *method = run->method;
    const RungeKuttaStage *stage = &method->stages[run->stage];
    const ptrdiff_t first = run->first, end = first + run->count;
    for (int v = 0; v < model->variables; v++) {
        const RungeKuttaRun cells = {.count = run->count,
                                     .start = run->start->of[v] + first,
                                     .current = run->current->of[v] + first,
                                     .rate = run->rate->of[v],
                                     .saved = method->saves ? run->saved->of[v] + first : NULL,
                                     .next = run->next->of[v] + first};
        if (!model->admits_conserved) { /* so it is never updated again */
            runge_kutta_advance(method, run->stage, run->dt, &cells);
            continue;
        }
        if (method->saves && !run->again)
            runge_kutta_save(method, run->stage, &cells);
        if (runge_kutta_spends(method, run->stage))
            advance_cells(cells, stage->keep, stage->weight * run->dt, true);
        else
            advance_cells(cells, stage->keep, stage->weight * run->dt, false);
    }
    if (model->relax)
        model->relax(model, run->next, first, end, &fallbacks->relaxations);
    return !model->admits_conserved || model->admits_conserved(model, run->next, first, end);
}

Status stepping_advance(StepControl *control, double wanted, double *time, double end,
                        Error *error) {
    if (!(wanted > 1e-14 * *time))
        return FAIL(error, STATUS_FAILED, "at time %.6g the time step has shrunk to %.3g", *time,
                    wanted);
    /* The slack spares a last step that is only the rounding error of the time. */
    const double left = end - *time;
    double dt = left < wanted * (1 + 1e-6) ? left : wanted;
    const GasFallbacks before = *control->fallbacks;
    for (int halvings = 0;; halvings++) {
        *control->fallbacks = before; /* a discarded attempt leaves nothing in the result */
        control->fallbacks->steps += halvings > 0;
        bool admissible;
        TRY(control->attempt(control, *time, dt, &admissible, error));
        if (admissible)
            break;
        if (halvings == MOST_HALVINGS)
            return control->name_failure(control, *time, dt, error);
        dt /= 2;
    }
    *time = dt == left ? end : *time + dt;
    return control->accept(control, *time, error);
}
