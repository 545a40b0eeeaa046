#include "app/requests/history_options.h"

#include <math.h>
#include <unistd.h>

#include "app/results/history_tone.h"

Status option_times(const Arguments *arguments, TimeOptions *options, Error *error) {
    *options = WHOLE_HISTORY;
    options->column = option_text(arguments, "time-column");
    options->unit = option_text(arguments, "time-unit");
    TRY(options_exclude(arguments, "dt time-unit", error));
    TRY(option_quantity(arguments, "dt", "s", "[1e-30, 1e30]", &options->step, error));
    TRY(option_quantity(arguments, "from", "s", NULL, &options->kept.from, error));
    TRY(option_quantity(arguments, "to", "s", NULL, &options->kept.to, error));
    if (options->kept.from >= options->kept.to)
        return FAIL(error, STATUS_BAD_INPUT, "--from must be before --to");
    return STATUS_OK;
}

Status option_column(const Arguments *arguments, const char *name, const History *history,
                     int *column, Error *error) {
    const char *wanted = option_text(arguments, name);
    return wanted ? history_column(history, wanted, column, error) : STATUS_OK;
}

Status option_unit(const Arguments *arguments, History *history, int column, ValueUnit *unit,
                   Error *error) {
    HistoryColumn *self = &history->column[column];
    const char *given = option_text(arguments, "unit");
    if (given) {
        self->unit = given;
        for (int p = 0; p < self->part_count; p++)
            history->column[self->parts[p]].unit = given;
    }
    const Status status = history_unit(history, column, unit, error);
    self->unconverted = !given && option_given(arguments, "scale");
    if (!self->unconverted)
        return status;
    if (status != STATUS_OK || unit->factor != 1)
        notes_warn(&history->notes,
                   "--scale multiplies the numbers of `%.60s` as they stand, in place of their "
                   "unit, %.*s; to have both, give --unit too",
                   self->name, SLICE_PRINTED(unit->text));
    return STATUS_OK;
}

static char *path_within(const char *folder, const char *name, Pool *pool) {
    const size_t size = strlen(folder) + strlen(name) + 2;
    char *path = POOL_NEW(pool, char, size);
    if (path)
        snprintf(path, size, "%s/%s", folder, name);
    return path;
}

HistorySource history_source_within(HistorySource source, const char *name, Pool *pool) {
    const char *path = source.path ? path_within(source.path, name, pool) : NULL;
    if (path && (access(path, F_OK) == 0 || history_is_of_run(path)))
        source.path = path;
    return source;
}

Status history_source_read(HistorySource source, History *history, Error *error) {
    return source.path ? history_read(history, source.path, error)
                       : history_of_arrays(history, source.arrays, error);
}

void history_notes_put(json_t *results, const Notes *notes) {
    Notes warnings = {0};
    for (int n = 0; n < notes->count; n++)
        if (notes->is_warning[n])
            notes_add(&warnings, "%s", notes->text[n]);
    json_object_set_new(results, "notes", notes_json(notes));
    json_object_set_new(results, "warnings", notes_json(&warnings));
}
