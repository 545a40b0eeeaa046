/* A log labels its numbers in each row: "t = 0.5 ms  lift: 3 mN". A table may have a column of
 * units. */
#include "io/histories/table.h"

#include "core/maths.h"
#include "io/histories/columns.h"

enum { MOST_LABELLED = 64 };

static Status check_unit_stays(const TextTable *table, const History *history, int column,
                               Slice unit, Error *error) {
    Slice fields[MOST_LABELLED];
    int row = 0;
    Lines lines = table->first_row;
    do {
        if (lines.number != history->lines[row])
            continue;
        row++;
        if (text_fields(lines.line, table->separator, fields, column + 1) > column &&
            (fields[column].length != unit.length ||
             memcmp(fields[column].start, unit.start, unit.length) != 0))
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s:%d: has `%.*s` where the first row has the unit `%.*s`; write one unit "
                        "throughout",
                        history->path, lines.number, SLICE_PRINTED(fields[column]),
                        SLICE_PRINTED(unit));
    } while (row < history->rows && text_next_line(&lines));
    return STATUS_OK;
}

/* "t =", "t=" or "t:" before field k; empty if there is none. */
static Slice label_before(const Slice *fields, int k) {
    Slice label = fields[k - 1];
    if (label.length == 0 || !strchr(":=", label.start[label.length - 1]))
        return slice_of("");
    label.length--;
    return label.length > 0 || k < 2 ? label : fields[k - 2];
}

Status text_table_read_labels(const TextTable *table, History *history, Error *error) {
    Slice fields[MOST_LABELLED];
    const int count =
        smaller_int(text_fields(table->first_row.line, table->separator, fields, MOST_LABELLED),
                    smaller_int(history->columns, MOST_LABELLED));
    const bool named = history->named;
    for (int k = 0; k < count; k++) {
        if (!text_table_is_datum(fields[k]))
            continue;
        if (!named && k > 0 && label_before(fields, k).length > 0)
            columns_set_name(history, k, label_before(fields, k));
        if (k + 1 == count || !unit_is_common(fields[k + 1]) || history->column[k].timestamps ||
            (k + 2 < count && slice_among("= :", fields[k + 2])))
            continue;
        const char *heading = history->column[k + 1].name;
        if (named && !(heading && (slice_has(slice_of(heading), "unit") ||
                                   slice_has(slice_of(heading), "einheit"))))
            continue;
        TRY(check_unit_stays(table, history, k + 1, fields[k + 1], error));
        columns_set_unit(history, k, fields[k + 1]);
    }
    return pool_check(&history->pool, error);
}
