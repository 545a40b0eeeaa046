/* The public API, on top of app/run/simulation.h and app/run/run.h. */
#include <aeolian/aeolian.h>
#include <fftw3.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <omp.h>
#include <stdlib.h>

#include "app/run/run.h"
#include "app/run/simulation.h"
#include "app/run/solver_lists.h"
#include "core/version.h"
#include "io/text/text.h"

struct AeolianCase {
    Pool pool;
    CaseSource source;
    const char **changes;
};

struct AeolianSimulation {
    Simulation simulation;
    bool failed;
    char *summary;
};

static AeolianStatus tell(Status status, const Error *cause, AeolianError *error) {
    if (status != STATUS_OK && error)
        snprintf(error->message, sizeof error->message, "%s", cause->message);
    return (AeolianStatus)status;
}

/* A call that computes. Each kind of work uses the members that it needs. */
typedef struct ApiCall {
    Status (*work)(const struct ApiCall *call, Error *error);
    const AeolianCase *input;
    AeolianSimulation *self;
    const char *folder;
} ApiCall;

/* FFTW has one planner of each precision for the whole process, and locks it only on request. That
 * must come before any thread of the host program is inside it, so it is made as the library is
 * loaded. */
__attribute__((constructor)) static void lock_fftw_planner(void) {
    fftw_make_planner_thread_safe();
    fftwf_make_planner_thread_safe();
}

/* Collective functions (core/threads.h) would wait for ever for the rest of the caller's team. Only
 * then is there a team of one, since the regions within it must start their threads afresh. */
static Status work_alone(const ApiCall *call, Error *error) {
    if (omp_get_num_threads() == 1)
        return call->work(call, error);
    Status status = STATUS_OK;
#pragma omp parallel num_threads(1)
    status = call->work(call, error);
    return status;
}

/* The calling program gets back what it has set. GSL's usual handler would abort it, and a locale
 * with decimal commas would spoil the scripts of the plots. */
static AeolianStatus make_call(ApiCall call, AeolianError *error) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), locale = uselocale(plain);
    gsl_error_handler_t *handler = gsl_set_error_handler_off();
    Error cause;
    const Status status = work_alone(&call, &cause);
    gsl_set_error_handler(handler);
    uselocale(locale);
    if (plain)
        freelocale(plain);
    return tell(status, &cause, error);
}

const char *aeolian_version(void) {
    return PROGRAM_VERSION;
}

/* With no text, reads the file. */
static Status fill_case(AeolianCase *self, const char *path, const char *yaml, Error *error) {
    if (!self)
        return OUT_OF_MEMORY(error);
    Text text;
    if (!yaml)
        TRY(text_read(&text, path, CASE_MOST_BYTES, &self->pool, error));
    self->source.path = pool_copy_text(&self->pool, path);
    self->source.text = yaml ? pool_copy_text(&self->pool, yaml) : text.data;
    return pool_check(&self->pool, error);
}

static AeolianStatus new_case(const char *path, const char *yaml, AeolianCase **result,
                              AeolianError *error) {
    Error cause;
    *result = calloc(1, sizeof **result);
    const Status status = fill_case(*result, path, yaml, &cause);
    if (status != STATUS_OK) {
        aeolian_case_destroy(*result);
        *result = NULL;
    }
    return tell(status, &cause, error);
}

AeolianStatus aeolian_case_create(const char *yaml, AeolianCase **result, AeolianError *error) {
    return new_case("case", yaml ? yaml : "", result, error);
}

AeolianStatus aeolian_case_read(const char *path, AeolianCase **result, AeolianError *error) {
    return new_case(path, NULL, result, error);
}

AeolianStatus aeolian_case_set(AeolianCase *self, const char *key, const char *value,
                               AeolianError *error) {
    Error cause;
    const size_t size = strlen(key) + strlen(value) + 2;
    char *change = POOL_NEW(&self->pool, char, size);
    const char **changes =
        change ? realloc(self->changes, (size_t)(self->source.change_count + 1) * sizeof *changes)
               : NULL;
    if (!changes)
        return tell(OUT_OF_MEMORY(&cause), &cause, error);
    snprintf(change, size, "%s=%s", key, value);
    changes[self->source.change_count++] = change;
    self->source.changes = self->changes = changes;
    return AEOLIAN_OK;
}

static Status run(const ApiCall *call, Error *error) {
    const RunOptions options = {
        .source = call->input->source, .folder = call->folder, .ranks = ONE_RANK};
    return run_case(&options, NULL, error);
}

AeolianStatus aeolian_case_run(const AeolianCase *self, const char *folder, AeolianError *error) {
    return make_call((ApiCall){run, .input = self, .folder = folder}, error);
}

void aeolian_case_destroy(AeolianCase *self) {
    if (!self)
        return;
    pool_release(&self->pool);
    free(self->changes);
    free(self);
}

static Status start(const ApiCall *call, Error *error) {
    if (!call->self)
        return OUT_OF_MEMORY(error);
    TRY(simulation_plan(&call->self->simulation, &call->input->source, ONE_RANK, error));
    return simulation_create(&call->self->simulation, error);
}

AeolianStatus aeolian_simulation_create(const AeolianCase *input, AeolianSimulation **result,
                                        AeolianError *error) {
    *result = calloc(1, sizeof **result);
    const AeolianStatus status =
        make_call((ApiCall){start, .input = input, .self = *result}, error);
    if (status != AEOLIAN_OK) {
        aeolian_simulation_destroy(*result);
        *result = NULL;
    }
    return status;
}

static Status step(const ApiCall *call, Error *error) {
    AeolianSimulation *self = call->self;
    if (aeolian_simulation_finished(self))
        return FAIL(error, STATUS_BAD_INPUT, "the simulation has ended");
    for (Table *table = self->simulation.solver->tables; table; table = table->next)
        table->rows.count = 0;
    const Status status = simulation_step(&self->simulation, error);
    self->failed = status != STATUS_OK;
    return status;
}

AeolianStatus aeolian_simulation_step(AeolianSimulation *self, AeolianError *error) {
    return make_call((ApiCall){step, .self = self}, error);
}

bool aeolian_simulation_finished(const AeolianSimulation *self) {
    const Solver *solver = self->simulation.solver;
    return self->failed || self->summary || solver->type->finished(solver);
}

double aeolian_simulation_time(const AeolianSimulation *self) {
    return self->simulation.solver->time * self->simulation.solver->time_unit;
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

static Status summarise(const ApiCall *call, Error *error) {
    AeolianSimulation *self = call->self;
    if (self->failed)
        return FAIL(error, STATUS_FAILED, "the simulation failed, and has no summary");
    json_t *summary;
    TRY(simulation_gather(&self->simulation, error));
    TRY(simulation_conclude(&self->simulation, &summary, error));
    const size_t size = json_dumpb(summary, NULL, 0, JSON_STYLE);
    Pool *pool = &self->simulation.solver->pool;
    self->summary = POOL_NEW(pool, char, size + 1);
    if (self->summary)
        json_dumpb(summary, self->summary, size, JSON_STYLE);
    json_decref(summary);
    return pool_check(pool, error);
}

AeolianStatus aeolian_simulation_summary(AeolianSimulation *self, const char **json,
                                         AeolianError *error) {
    const AeolianStatus status =
        self->summary ? AEOLIAN_OK : make_call((ApiCall){summarise, .self = self}, error);
    self->failed = status != AEOLIAN_OK;
    *json = self->summary;
    return status;
}

void aeolian_simulation_destroy(AeolianSimulation *self) {
    if (self)
        simulation_destroy(&self->simulation);
    free(self);
}
