#include "app/run/checkpoint.h"

#include <inttypes.h>

#include "app/run/table_file.h"
#include "io/store/digest.h"
#include "io/store/seal.h"
#include "io/store/volume.h"

#define FORMAT "aeolian checkpoint"

static Path item_path(const StateItem *item) {
    return item->patch ? path_in(path_in("blocks", item->patch->name).text, item->name)
                       : path_in("state", item->name);
}

/* From rows that follow one another without a gap, to their places. */
static void spread_rows(KeptRows rows, long width) {
    for (long r = rows.rows - 1; r >= 0 && width < rows.capacity; r--) {
        double *row = rows.numbers + r * rows.capacity;
        memmove(row, rows.numbers + r * width, (size_t)width * sizeof *row);
        for (long k = width; k < rows.capacity && r * rows.capacity + k < rows.rows * width; k++)
            row[k] = 0;
    }
}

static void put_rows(Store *store, const char *name, KeptRows rows) {
    const long width = *rows.used > rows.least ? *rows.used : rows.least;
    for (long r = 1; r < rows.rows && width < rows.capacity; r++)
        memmove(rows.numbers + r * width, rows.numbers + r * rows.capacity,
                (size_t)width * sizeof *rows.numbers);
    store_put_numbers(store, name, LIST_OF(rows.rows * width), rows.numbers);
    spread_rows(rows, width);
}

static Status get_rows(const Store *store, const char *name, KeptRows rows, Error *error) {
    const long stored = store_count(store, name) / rows.rows;
    const long width = stored < rows.least      ? rows.least
                       : stored > rows.capacity ? rows.capacity
                                                : stored;
    TRY(store_get_numbers(store, name, rows.rows * width, rows.numbers, error));
    spread_rows(rows, width);
    return STATUS_OK;
}

static void put_item(Store *store, const StateItem *item) {
    const Path name = item_path(item);
    if (item->field && item->patch->slab)
        store_put_slab_field(store, name.text, item->patch->slab, item->field,
                             item->patch->layout.ghosts, false);
    else if (item->field)
        store_put_field(store, name.text, &item->patch->layout, item->patch->layout.ghosts,
                        *item->field);
    else if (item->volume)
        volume_put_array(store, name.text, item->volume);
    else if (item->rows.numbers)
        put_rows(store, name.text, item->rows);
    else if (item->series)
        store_put_numbers(store, name.text, LIST_OF(item->series->count), item->series->values);
    else if (item->integers)
        store_put_integers(store, name.text, LIST_OF(item->count), item->integers);
    else
        store_put_numbers(store, name.text, LIST_OF(item->count), item->numbers);
}

static Status get_item(const Store *store, const StateItem *item, Error *error) {
    const Path name = item_path(item);
    if (item->field && !*item->field)
        return STATUS_OK;
    if (item->field && item->patch->slab)
        return store_get_slab_field(store, name.text, item->patch->slab, *item->field, error);
    if (item->field)
        return store_get_field(store, name.text, &item->patch->layout, item->patch->layout.ghosts,
                               *item->field, error);
    if (item->volume)
        return volume_get_array(store, name.text, item->volume, error);
    if (item->rows.numbers)
        return get_rows(store, name.text, item->rows, error);
    if (item->integers)
        return store_get_integers(store, name.text, item->count, item->integers, error);
    if (!item->series)
        return store_get_numbers(store, name.text, item->count, item->numbers, error);
    const long count = store_count(store, name.text);
    TRY(series_resize(item->series, count < 0 ? 0 : count, error));
    return store_get_numbers(store, name.text, item->series->count, item->series->values, error);
}

static Path warning_path(int number) {
    return path_in("warnings", text_of_number(number, 9).text);
}

/* With `flags` of 0 these two take all the state; with STATE_FLOW, the flow's. */
static void put_state(Store *store, const Solver *solver, const char *identity, int flags) {
    const long developed = solver->flow_developed;
    store_put_text(store, "identity", identity);
    store_put_numbers(store, "time", SCALAR, &solver->time);
    store_put_integers(store, "steps", SCALAR, &solver->steps);
    store_put_integers(store, "flow_developed", SCALAR, &developed);
    for (const StateItem *item = solver->state; item; item = item->next)
        if ((item->flags & flags) == flags)
            put_item(store, item);
    int number = 0;
    for (const Warning *warning = solver->warnings; warning; warning = warning->next)
        if (!warning->from_setup)
            store_put_text(store, warning_path(number++).text, warning->text);
}

static Status get_state(const Store *store, Solver *solver, int flags, Pool *pool, Error *error) {
    long developed;
    TRY(store_get_numbers(store, "time", 1, &solver->time, error));
    TRY(store_get_integers(store, "steps", 1, &solver->steps, error));
    TRY(store_get_integers(store, "flow_developed", 1, &developed, error));
    solver->flow_developed = developed != 0;
    for (const StateItem *item = solver->state; item; item = item->next)
        if ((item->flags & flags) == flags)
            TRY(get_item(store, item, error));
    for (int number = 0; store_count(store, warning_path(number).text) > 0; number++) {
        char *text;
        TRY(store_get_text(store, warning_path(number).text, pool, &text, error));
        solver_warn(solver, "%s", text);
    }
    return STATUS_OK;
}

Status checkpoint_write(Simulation *simulation, Folder *folder, Error *error) {
    Store *store;
    TRY(store_create(FORMAT, CHECKPOINT_FORMAT_VERSION, &store, error));
    store_put_text(store, "case", simulation->case_text);
    put_state(store, simulation->solver, simulation->identity, 0);
    for (const Table *table = simulation->solver->tables; table; table = table->next)
        store_put_integers(store, path_in("tables", table->file).text, LIST_OF(2),
                           (const long[]){table->written, (long)table->digest});
    return store_save(store, folder, CHECKPOINT_FILE, true, error);
}

static Status check_identity(const Simulation *simulation, const char *stored, const char *path,
                             Error *error) {
    Error difference;
    if (case_match_identity(simulation->input, stored, &difference) == STATUS_OK)
        return STATUS_OK;
    return FAIL(error, STATUS_BAD_INPUT,
                "%s is from a different case, %s; --force starts this one afresh", path,
                difference.message);
}

static Status read_all(const Store *store, Simulation *simulation, const char *folder, Pool *pool,
                       Error *error) {
    Solver *solver = simulation->solver;
    char *identity;
    TRY(store_get_text(store, "identity", pool, &identity, error));
    TRY(check_identity(simulation, identity, path_in(folder, CHECKPOINT_FILE).text, error));
    TRY(get_state(store, solver, 0, pool, error));
    for (Table *table = solver->tables; table && solver->ranks.index == 0; table = table->next) {
        long facts[2];
        TRY(store_get_integers(store, path_in("tables", table->file).text, 2, facts, error));
        table->written = facts[0];
        table->digest = (uint64_t)facts[1];
        table->rows.count = 0;
        TRY(table_verify(table, folder, error));
    }
    return STATUS_OK;
}

/* The seal takes a reading of the whole file, which one rank spares the others. */
static Status open_on_ranks(Ranks ranks, const char *folder, Store **store, Error *error) {
    const Path path = path_in(folder, CHECKPOINT_FILE);
    TRY(ranks_agree(ranks,
                    ranks.index == 0
                        ? seal_check(path.text, FORMAT, CHECKPOINT_FORMAT_VERSION, error)
                        : STATUS_OK,
                    error));
    return store_open(path.text, store, error);
}

Status checkpoint_read(Simulation *simulation, const char *folder, Error *error) {
    Store *store;
    TRY(open_on_ranks(simulation->solver->ranks, folder, &store, error));
    Pool pool = {0};
    const Status status = read_all(store, simulation, folder, &pool, error);
    pool_release(&pool);
    store_close(store);
    return status;
}

CaseSource checkpoint_resumed_source(CaseSource source, const char *folder, Ranks ranks,
                                     Pool *pool) {
    Store *store;
    Error ignored;
    char *identity;
    if (open_on_ranks(ranks, folder, &store, &ignored) != STATUS_OK)
        return source;
    if (store_get_text(store, "identity", pool, &identity, &ignored) == STATUS_OK)
        source.stored_identity = identity;
    store_close(store);
    return source;
}

typedef struct {
    const char *identity;
    char file[32];
} SharedFlow;

static Status flow_of(Simulation *simulation, SharedFlow *flow, Error *error) {
    flow->identity = case_identity(simulation->input, simulation->solver->type->sound_keys);
    if (!flow->identity)
        return OUT_OF_MEMORY(error);
    snprintf(flow->file, sizeof flow->file, "%016" PRIx64 ".h5",
             digest_more(DIGEST_START, flow->identity, strlen(flow->identity)));
    return STATUS_OK;
}

static Status write_flow(const Solver *solver, const SharedFlow *flow, const Folder *folder,
                         Folder *flows, Error *error) {
    Store *store;
    TRY(store_create(FORMAT, CHECKPOINT_FORMAT_VERSION, &store, error));
    put_state(store, solver, flow->identity, STATE_FLOW);
    for (const Table *table = solver->tables; table; table = table->next) {
        if (!(table->flags & STATE_FLOW))
            continue;
        Pool pool = {0};
        char *text;
        const Status status = table_read(table, folder_path(folder), &pool, &text, error);
        if (status == STATUS_OK)
            store_put_text(store, path_in("tables", table->file).text, text);
        pool_release(&pool);
        if (status != STATUS_OK) {
            store_close(store);
            return status;
        }
    }
    return store_save(store, flows, flow->file, true, error);
}

Status checkpoint_share_flow(Simulation *simulation, const Folder *folder, const char *flows,
                             Error *error) {
    SharedFlow flow;
    TRY(flow_of(simulation, &flow, error));
    Folder *shared;
    /* If another run holds the folder just now, the only loss is time. */
    if (folder_has(flows, flow.file) ||
        folder_open(flows, FOLDER_RESUME, &shared, error) != STATUS_OK)
        return STATUS_OK;
    const Status status = write_flow(simulation->solver, &flow, folder, shared, error);
    folder_close(shared);
    return status;
}

static Status read_flow(const Store *store, Solver *solver, const SharedFlow *flow, Folder *folder,
                        Pool *pool, bool *taken, Error *error) {
    char *text;
    double time;
    TRY(store_get_text(store, "identity", pool, &text, error));
    TRY(store_get_numbers(store, "time", 1, &time, error));
    /* The run must not have ended, or begun its snapshots, by then. */
    if (strcmp(text, flow->identity) != 0 || solver_time(solver, "time.end") <= time ||
        (setting_has(solver->settings, "output.interval") &&
         solver_time(solver, "output.from") <= time))
        return STATUS_OK;
    *taken = true;
    TRY(get_state(store, solver, STATE_FLOW, pool, error));
    for (Table *table = solver->tables; table; table = table->next)
        if (table->flags & STATE_FLOW) {
            TRY(store_get_text(store, path_in("tables", table->file).text, pool, &text, error));
            TRY(table_start(table, folder, text, error));
        }
    return STATUS_OK;
}

Status checkpoint_take_flow(Simulation *simulation, Folder *folder, const char *flows, bool *taken,
                            Error *error) {
    *taken = false;
    SharedFlow flow;
    TRY(flow_of(simulation, &flow, error));
    Store *store;
    if (store_open_sealed(path_in(flows, flow.file).text, FORMAT, CHECKPOINT_FORMAT_VERSION, &store,
                          error) != STATUS_OK)
        return STATUS_OK; /* missing or damaged: the run develops its own */
    Pool pool = {0};
    const Status status = read_flow(store, simulation->solver, &flow, folder, &pool, taken, error);
    pool_release(&pool);
    store_close(store);
    return status;
}
