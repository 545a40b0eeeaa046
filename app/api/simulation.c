/* The public API: a simulation that is stepped in memory. */
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "app/api/call.h"
#include "app/api/patch_arrays.h"
#include "app/api/progress.h"
#include "app/run/interim.h"
#include "app/run/solver_lists.h"
#include "io/text/csv.h"

/* All the rows of a table so far. When they outgrow their memory, it stays in the solver's pool, so
 * the columns that a caller has been given stay true. */
typedef struct {
    double *values;
    long count, capacity;
} KeptTable;

struct AeolianSimulation {
    Simulation simulation;
    atomic_int holders; /* the caller, and each result that points into it */
    int threads;
    bool failed;
    const char *summary;
    AeolianProgress progress;
    KeptTable *kept; /* for each table that grows */
    int kept_count;
};

static Status keep_rows(AeolianSimulation *self, Error *error) {
    Solver *solver = self->simulation.solver;
    const Table *table = solver->tables;
    for (int t = 0; t < self->kept_count; t++, table = table->next) {
        KeptTable *kept = &self->kept[t];
        if (kept->count + table->rows.count > kept->capacity) {
            const long capacity = 2 * (kept->count + table->rows.count);
            double *values = POOL_NEW(&solver->pool, double, capacity);
            TRY(pool_check(&solver->pool, error));
            for (long k = 0; k < kept->count; k++)
                values[k] = kept->values[k];
            *kept = (KeptTable){.values = values, .count = kept->count, .capacity = capacity};
        }
        for (long k = 0; k < table->rows.count; k++)
            kept->values[kept->count++] = table->rows.values[k];
    }
    return STATUS_OK;
}

static Status start(const ApiCall *call, Error *error) {
    AeolianSimulation *self = call->simulation;
    if (!self)
        return OUT_OF_MEMORY(error);
    atomic_init(&self->holders, 1);
    self->threads = call->threads;
    TRY(simulation_plan(&self->simulation, &call->input->source, ONE_RANK, error));
    TRY(simulation_create(&self->simulation, error));
    Solver *solver = self->simulation.solver;
    for (const Table *table = solver->tables; table; table = table->next)
        self->kept_count++;
    self->kept = POOL_NEW(&solver->pool, KeptTable, self->kept_count);
    TRY(pool_check(&solver->pool, error));
    self->progress = progress_of(solver, "");
    return keep_rows(self, error);
}

AeolianStatus aeolian_simulation_create(const AeolianCase *input, AeolianSimulation **result,
                                        AeolianError *error) {
    *result = calloc(1, sizeof **result);
    const AeolianStatus status = api_call(
        (ApiCall){start, .threads = input->threads, .input = input, .simulation = *result}, error);
    if (status != AEOLIAN_OK) {
        aeolian_simulation_destroy(*result);
        *result = NULL;
    }
    return status;
}

static ApiCall call_on(AeolianSimulation *self, Status (*work)(const ApiCall *, Error *)) {
    return (ApiCall){work, .threads = self->threads, .simulation = self};
}

static Status step(const ApiCall *call, Error *error) {
    AeolianSimulation *self = call->simulation;
    if (aeolian_simulation_finished(self))
        return FAIL(error, STATUS_BAD_INPUT, "the simulation has ended");
    for (Table *table = self->simulation.solver->tables; table; table = table->next)
        table->rows.count = 0;
    Status status = simulation_step(&self->simulation, error);
    if (status == STATUS_OK)
        status = keep_rows(self, error);
    self->progress = progress_of(self->simulation.solver, "");
    self->failed = status != STATUS_OK;
    return status;
}

AeolianStatus aeolian_simulation_step(AeolianSimulation *self, AeolianError *error) {
    return api_call(call_on(self, step), error);
}

bool aeolian_simulation_finished(const AeolianSimulation *self) {
    const Solver *solver = self->simulation.solver;
    return self->failed || self->summary || solver->type->finished(solver);
}

double aeolian_simulation_time(const AeolianSimulation *self) {
    return self->progress.time;
}

const AeolianProgress *aeolian_simulation_progress(const AeolianSimulation *self) {
    return &self->progress;
}

bool aeolian_simulation_microphone(const AeolianSimulation *self, int index, double *time,
                                   double *pressure) {
    const Table *table = self->simulation.solver->tables;
    while (table && strcmp(table->file, "microphones.csv") != 0)
        table = table->next;
    if (!table || table->rows.count == 0 || index < 0 || index >= table->columns - 1)
        return false;
    const double *row = table->rows.values + table->rows.count - table->columns;
    *time = row[0];
    *pressure = row[1 + index];
    return true;
}

static void hold(const ApiCall *call) {
    call->result->holds = call->simulation;
    call->simulation->holders++;
}

static void add_table(AeolianResult *result, const Table *table, const double *values, long count) {
    result_add_table(
        result, table->file,
        (NumberTable){.names = csv_header_names(table->header, table->columns, &result->pool),
                      .columns = table->columns,
                      .rows = count / table->columns,
                      .values = values});
}

static Status give_tables(const ApiCall *call, Error *error) {
    const AeolianSimulation *self = call->simulation;
    hold(call);
    int t = 0;
    for (const Table *table = self->simulation.solver->tables; table; table = table->next, t++)
        if (t < self->kept_count)
            add_table(call->result, table, self->kept[t].values, self->kept[t].count);
        else /* added at the end, and whole */
            add_table(call->result, table, table->rows.values, table->rows.count);
    return pool_check(&call->result->pool, error);
}

AeolianStatus aeolian_simulation_tables(AeolianSimulation *self, AeolianResult **result,
                                        AeolianError *error) {
    return api_call_for_result(call_on(self, give_tables), result, error);
}

static Status gather_for_summary(AeolianSimulation *self, Error *error) {
    if (self->failed)
        return FAIL(error, STATUS_FAILED, "the simulation failed, and has no summary");
    return simulation_gather(&self->simulation, error);
}

static void copy_interim(AeolianResult *result, const Interim *interim) {
    result->json = json_text(interim->summary, &result->pool);
    for (const Table *table = interim->tables; table; table = table->next) {
        double *values = POOL_NEW(&result->pool, double, table->rows.count);
        if (!values)
            return;
        for (long k = 0; k < table->rows.count; k++)
            values[k] = table->rows.values[k];
        add_table(result, table, values, table->rows.count);
    }
}

static Status give_result(const ApiCall *call, Error *error) {
    AeolianSimulation *self = call->simulation;
    TRY(give_tables(call, error));
    call->result->json = self->summary;
    if (self->summary)
        return STATUS_OK;
    TRY(gather_for_summary(self, error));
    Interim interim;
    const Status status = interim_conclude(&interim, &self->simulation, error);
    if (status == STATUS_OK)
        copy_interim(call->result, &interim);
    interim_release(&interim);
    return status;
}

AeolianStatus aeolian_simulation_result(AeolianSimulation *self, AeolianResult **result,
                                        AeolianError *error) {
    return api_call_for_result(call_on(self, give_result), result, error);
}

static Status give_grid(const ApiCall *call, Error *error) {
    hold(call);
    for (const Patch *patch = call->simulation->simulation.solver->patches; patch;
         patch = patch->next)
        if (patch->field_count > 0)
            result_add_grid(call->result, patch);
    return pool_check(&call->result->pool, error);
}

AeolianStatus aeolian_simulation_grid(AeolianSimulation *self, AeolianResult **result,
                                      AeolianError *error) {
    return api_call_for_result(call_on(self, give_grid), result, error);
}

static Status give_fields(const ApiCall *call, Error *error) {
    Simulation *simulation = &call->simulation->simulation;
    TRY(simulation_gather(simulation, error));
    hold(call);
    for (const Patch *patch = simulation->solver->patches; patch; patch = patch->next)
        result_add_fields(call->result, patch);
    result_add(call->result, (AeolianArray){.group = "",
                                            .name = "time",
                                            .data = &simulation->solver->time,
                                            .type = AEOLIAN_FLOAT64});
    return STATUS_OK;
}

AeolianStatus aeolian_simulation_fields(AeolianSimulation *self, AeolianResult **result,
                                        AeolianError *error) {
    return api_call_for_result(call_on(self, give_fields), result, error);
}

static Status summarise(const ApiCall *call, Error *error) {
    AeolianSimulation *self = call->simulation;
    json_t *summary;
    TRY(gather_for_summary(self, error));
    TRY(simulation_conclude(&self->simulation, &summary, error));
    Pool *pool = &self->simulation.solver->pool;
    self->summary = json_text(summary, pool);
    json_decref(summary);
    return pool_check(pool, error);
}

AeolianStatus aeolian_simulation_summary(AeolianSimulation *self, const char **json,
                                         AeolianError *error) {
    const AeolianStatus status =
        self->summary ? AEOLIAN_OK : api_call(call_on(self, summarise), error);
    self->failed = status != AEOLIAN_OK;
    *json = self->summary;
    return status;
}

void aeolian_simulation_destroy(AeolianSimulation *self) {
    if (!self || --self->holders > 0)
        return;
    simulation_destroy(&self->simulation);
    free(self);
}
