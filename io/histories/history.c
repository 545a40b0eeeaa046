/* Chooses the reader for a file. To add a format, write its file in formats/, and list it here. */
#include "io/histories/history.h"

#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "core/maths.h"
#include "io/histories/columns.h"
#include "io/histories/force_columns.h"
#include "io/histories/formats/formats.h"
#include "io/histories/header.h"
#include "io/histories/preamble.h"
#include "io/histories/table.h"

enum { LONGEST_PREAMBLE_SEARCHED = 1 << 16 };

/* Layouts whose rows are not those of a plain table. Each is known by the start of the file. */
static const struct {
    bool (*recognises)(Slice start);
    Status (*read)(History *history, Text text, Error *error);
} layouts[] = {{labview_recognises, labview_read},
               {tektronix_recognises, tektronix_read},
               {tecplot_recognises, tecplot_read},
               {nek5000_recognises, nek5000_read}};

static const char *format_of(Slice preamble) {
    static const char *const signs[][2] = {{"force coefficients", "OpenFOAM coefficients"},
                                           {"magUInf", "OpenFOAM coefficients"},
                                           {"CofR", "OpenFOAM forces"},
                                           {"forces(pressure", "OpenFOAM forces"},
                                           {"# Probe ", "OpenFOAM probes"},
                                           {"acting on bodies", "Nektar++ forces"},
                                           {"\"Time Step\"", "Fluent report"},
                                           {"Time_Iter", "SU2 history"},
                                           {"Inner_Iter", "SU2 history"},
                                           {"Linear_Solver_Iterations", "SU2 history"}};
    for (int k = 0; k < COUNT_OF(signs); k++)
        if (slice_has(preamble, signs[k][0]))
            return signs[k][1];
    return "table";
}

void history_name_format(History *history, Slice preamble) {
    history->format = format_of(preamble);
    history->plain_names = history_is(history, "SU2 history");
}

static Status read_table(History *history, Text text, Error *error) {
    TextTable table;
    int header_line = 0;
    TRY(text_table_find(&table, text, history->path, error));
    TRY(text_table_read(&table, history, error));
    history_name_format(history, table.preamble);
    TRY(openfoam_read_header(history, table.preamble, error));
    if (!history->named)
        rigol_read_header(history, table.preamble, table.separator);
    if (!history->named)
        TRY(header_read(history, table.preamble, table.separator, &header_line, error));
    TRY(text_table_read_labels(&table, history, error));
    TRY(columns_name_the_rest(history, error));
    TRY(preamble_read(history, table.preamble, header_line, error));
    TRY(preamble_read(history, table.footer, 0, error));
    nektar_average_span(history);
    return STATUS_OK;
}

Status history_parse_cells(History *history, Text text, const char *path, Error *error) {
    *history = (History){.path = path, .format = "table"};
    const Slice start = {text.data, text.length < LONGEST_PREAMBLE_SEARCHED
                                        ? text.length
                                        : LONGEST_PREAMBLE_SEARCHED};
    for (int k = 0; k < COUNT_OF(layouts); k++)
        if (layouts[k].recognises(start)) {
            TRY(layouts[k].read(history, text, error));
            return columns_name_the_rest(history, error);
        }
    return read_table(history, text, error);
}

Status history_read_cells(History *history, const char *path, Error *error) {
    *history = (History){0};
    Pool pool = {0};
    Text text;
    Status status = text_read(&text, path, LARGEST_HISTORY, &pool, error);
    if (status == STATUS_OK)
        status = history_parse_cells(history, text, path, error);
    pool_release(&pool);
    return status;
}

static Status interpret_columns(History *history, Error *error) {
    columns_assign_roles(history);
    return force_columns_add_totals(history, error);
}

Status history_parse(History *history, Text text, const char *path, Error *error) {
    TRY(history_parse_cells(history, text, path, error));
    return interpret_columns(history, error);
}

Status history_of_arrays(History *history, HistoryArrays arrays, Error *error) {
    *history = (History){.path = "arrays", .format = "table"};
    if (arrays.columns < 1 || arrays.rows < 1)
        return FAIL(error, STATUS_BAD_INPUT, "the arrays have no rows");
    TRY(columns_create(history, arrays.columns, arrays.rows, error));
    history->rows = (int)arrays.rows;
    for (int r = 0; r < history->rows; r++)
        history->lines[r] = r + 1;
    for (int k = 0; k < arrays.columns; k++) {
        const double *values = arrays.values ? arrays.values[k] : NULL;
        if (!values)
            return FAIL(error, STATUS_BAD_INPUT, "arrays: column %d is NULL", k + 1);
        for (int r = 0; r < history->rows; r++)
            history->column[k].cells[r] = fabs(values[r]) >= LARGEST_CELL ? INFINITY : values[r];
        if (arrays.names && arrays.names[k])
            columns_set_name(history, k, slice_of(arrays.names[k]));
    }
    TRY(columns_name_the_rest(history, error));
    return interpret_columns(history, error);
}

bool history_is_of_run(const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    char index[PATH_MAX];
    snprintf(index, sizeof index, "%.*saeolian-files.txt", (int)(name - path), path);
    return slice_among("microphones.csv points.csv forces.csv sources.json", slice_of(name)) &&
           access(index, F_OK) == 0;
}

Status history_read(History *history, const char *path, Error *error) {
    *history = (History){.path = path};
    if (restarts_recognises(path))
        TRY(restarts_read(history, error));
    else if (audio_recognises(path))
        TRY(audio_read(history, error));
    else
        TRY(history_read_cells(history, path, error));
    history->plain_names |= history_is_of_run(path);
    return interpret_columns(history, error);
}

void history_release(History *history) {
    pool_release(&history->pool);
}
