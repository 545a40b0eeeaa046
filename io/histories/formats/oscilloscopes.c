/* Two layouts of oscilloscopes. The others write a table under a preamble. */
#include "io/histories/formats/formats.h"

#include "core/maths.h"
#include "io/histories/columns.h"
#include "io/histories/table.h"

/* Tektronix's TDS and TBS write six columns for each channel: the name, value and unit of a
 * setting, then the time and the sample, and an empty one. */
enum { SETTING = 0, SETTING_VALUE = 1, TIME = 3, SAMPLE = 4, GROUP = 6, MOST_CHANNELS = 8 };
enum { SETTING_ROWS = 40 };

static bool find_tektronix(Slice text, TextTable *table) {
    for (Lines lines = slice_lines(text); text_next_line(&lines) && lines.number < SETTING_ROWS;)
        for (const char *separator = ",;\t"; *separator; separator++) {
            Slice fields[GROUP];
            const int count = text_fields(lines.line, *separator, fields, GROUP);
            if (count <= SAMPLE || count > GROUP * MOST_CHANNELS ||
                !slice_is(fields[SETTING], "Record Length") || text_table_is_datum(fields[2]) ||
                !text_table_is_datum(fields[TIME]) || !text_table_is_datum(fields[SAMPLE]))
                continue;
            *table = (TextTable){.separator = *separator,
                                 .width = count,
                                 .room = count,
                                 .key = TIME,
                                 .ragged = true,
                                 .first_row = lines};
            return true;
        }
    return false;
}

bool tektronix_recognises(Slice start) {
    TextTable table;
    return find_tektronix(start, &table);
}

Status tektronix_read(History *history, Text text, Error *error) {
    TextTable table = {0};
    find_tektronix((Slice){text.data, text.length}, &table);
    TRY(text_table_read(&table, history, error));
    history->format = "Tektronix waveform";
    for (int k = 0; k < history->columns; k++) {
        if (k % GROUP == TIME)
            columns_set_name(history, k, slice_of("Time"));
        else if (k % GROUP != SAMPLE)
            history->column[k].role = COLUMN_OTHER;
    }
    Lines lines = table.first_row;
    do {
        Slice fields[GROUP * MOST_CHANNELS];
        const int count = smaller_int(
            text_fields(lines.line, table.separator, fields, COUNT_OF(fields)), history->columns);
        for (int first = 0; first + SAMPLE < count; first += GROUP) {
            const Slice setting = fields[first + SETTING], value = fields[first + SETTING_VALUE];
            if (slice_is(setting, "Source") && value.length > 0)
                columns_set_name(history, first + SAMPLE, value);
            if (slice_is(setting, "Vertical Units"))
                columns_set_unit(history, first + SAMPLE, value);
            if (slice_is(setting, "Horizontal Units"))
                columns_set_unit(history, first + TIME, value);
        }
    } while (text_next_line(&lines) && lines.number < table.first_row.number + SETTING_ROWS);
    return STATUS_OK;
}

/* Rigol writes "X,CH1,Start,Increment" over "Sequence,Volt,-0.05,1.25e-4", and numbers its rows. */
void rigol_read_header(History *history, Slice preamble, char separator) {
    const int columns = history->columns;
    Slice names[MOST_CHANNELS + 3], below[MOST_CHANNELS + 3];
    for (Lines lines = slice_lines(preamble);
         columns <= MOST_CHANNELS + 1 && text_next_line(&lines);) {
        Lines next = lines;
        Sampling sampling = {0};
        if (text_fields(lines.line, separator, names, columns + 2) != columns + 2 ||
            !slice_is(names[columns], "Start") || !slice_is(names[columns + 1], "Increment") ||
            !text_next_line(&next) ||
            text_fields(next.line, separator, below, columns + 2) != columns + 2 ||
            !text_number_or_comma(below[columns], &sampling.start) ||
            !text_number_or_comma(below[columns + 1], &sampling.step) || sampling.step <= 0)
            continue;
        for (int k = 0; k < columns; k++) {
            columns_set_name(history, k, names[k]);
            if (!slice_is(below[k], "Sequence"))
                columns_set_unit(history, k, below[k]);
        }
        history->sampling = sampling;
        history->format = "Rigol waveform";
        return;
    }
}
