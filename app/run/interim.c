#include "app/run/interim.h"

#include "app/run/solver_lists.h"

static Status save_numbers(const Solver *solver, Series *saved, Error *error) {
    for (const StateItem *item = solver->state; item; item = item->next)
        if (item->numbers)
            TRY(series_append(saved, item->numbers, item->count, error));
    return STATUS_OK;
}

static void restore_numbers(const Solver *solver, const Series *saved) {
    long next = 0;
    for (const StateItem *item = solver->state; item; item = item->next)
        for (long k = 0; item->numbers && k < item->count && next < saved->count; k++)
            item->numbers[k] = saved->values[next++];
}

static Status conclude_apart(Interim *self, Simulation *simulation, Error *error) {
    Solver *solver = simulation->solver;
    Warning **warnings_end = &solver->warnings;
    while (*warnings_end)
        warnings_end = &(*warnings_end)->next;
    Table **tables_end = &solver->tables;
    while (*tables_end)
        tables_end = &(*tables_end)->next;
    const Pool own = solver->pool;
    solver->pool = (Pool){0};

    const Status status = simulation_conclude(simulation, &self->summary, error);

    self->pool = solver->pool;
    solver->pool = own;
    self->tables = *tables_end;
    *tables_end = NULL;
    *warnings_end = NULL;
    return status;
}

Status interim_conclude(Interim *self, Simulation *simulation, Error *error) {
    *self = (Interim){0};
    Series saved = {0};
    Status status = save_numbers(simulation->solver, &saved, error);
    if (status == STATUS_OK) {
        status = conclude_apart(self, simulation, error);
        restore_numbers(simulation->solver, &saved);
    }
    series_release(&saved);
    return status;
}

void interim_release(Interim *self) {
    json_decref(self->summary);
    for (Table *table = self->tables; table; table = table->next)
        series_release(&table->rows);
    pool_release(&self->pool);
}
