/* Nek5000 prints its forces into its log: the step, the time, the total, its pressure and viscous
 * parts, and a label such as "1dragy" that names the object and the component. */
#include "io/histories/formats/formats.h"

#include <stdio.h>

#include "core/maths.h"
#include "io/histories/columns.h"
#include "io/text/words.h"

enum { MOST_LABELS = 64 };

typedef struct {
    double numbers[5];
    char label[24];
} NekLine;

static bool parse_line(Slice line, NekLine *parsed) {
    line = slice_trim(line);
    if (line.length < 15 ||
        !slice_among("dragx dragy dragz torqx torqy torqz", slice_from(line, line.length - 5)))
        return false;
    Slice fields[7];
    const int count = text_fields(line, ' ', fields, 7);
    if (count < 6 || count > 7 || fields[5].length > 8 || fields[count - 1].length > 8)
        return false;
    for (int k = 0; k < 5; k++)
        if (!text_number(fields[k], &parsed->numbers[k])) {
            if (k < 2)
                return false;
            parsed->numbers[k] = INFINITY;
        }
    snprintf(parsed->label, sizeof parsed->label, "%.*s%.*s", SLICE_PRINTED(fields[5]),
             count == 7 ? (int)fields[6].length : 0, fields[count - 1].start);
    return true;
}

bool nek5000_recognises(Slice start) {
    NekLine parsed;
    for (Lines lines = slice_lines(start); text_next_line(&lines);)
        if (parse_line(lines.line, &parsed))
            return true;
    return false;
}

typedef struct {
    char text[MOST_LABELS][24];
    int count;
} NekLabels;

/* Adds a label that is new. -1 if there are too many. */
static int label_number(NekLabels *labels, const char *label) {
    int number = 0;
    while (number < labels->count && strcmp(labels->text[number], label) != 0)
        number++;
    if (number == MOST_LABELS)
        return -1;
    if (number == labels->count)
        snprintf(labels->text[labels->count++], sizeof labels->text[0], "%s", label);
    return number;
}

static void name_columns(History *history, const NekLabels *labels) {
    static const char *const parts[] = {"", "_pressure", "_viscous"};
    columns_set_name(history, 0, slice_of("step"));
    columns_set_name(history, 1, slice_of("time"));
    for (int k = 0; k < 3 * labels->count; k++) {
        char name[40];
        snprintf(name, sizeof name, "%s%s", labels->text[k / 3], parts[k % 3]);
        columns_set_name(history, 2 + k, slice_of(name));
    }
}

Status nek5000_read(History *history, Text text, Error *error) {
    NekLabels labels = {0};
    NekLine parsed;
    size_t rows = 0;
    double step = NAN;
    for (Lines lines = text_lines(&text); text_next_line(&lines);) {
        if (!parse_line(lines.line, &parsed))
            continue;
        if (label_number(&labels, parsed.label) < 0)
            return FAIL(error, STATUS_BAD_INPUT, "%s:%d: has more than %d forces and torques",
                        history->path, lines.number, MOST_LABELS);
        rows += parsed.numbers[0] != step;
        step = parsed.numbers[0];
    }
    if (rows == 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s: holds no rows of numbers", history->path);
    TRY(columns_create(history, 2 + 3 * labels.count, rows, error));
    history->format = "Nek5000 forces";
    name_columns(history, &labels);
    step = NAN;
    for (Lines lines = text_lines(&text); text_next_line(&lines);) {
        if (!parse_line(lines.line, &parsed))
            continue;
        if (parsed.numbers[0] != step) {
            for (int k = 0; k < history->columns; k++)
                history->column[k].cells[history->rows] = k < 2 ? parsed.numbers[k] : NAN;
            history->lines[history->rows++] = lines.number;
        }
        step = parsed.numbers[0];
        const int first = 2 + 3 * label_number(&labels, parsed.label);
        for (int k = 0; k < 3; k++)
            history->column[first + k].cells[history->rows - 1] = parsed.numbers[2 + k];
    }
    return STATUS_OK;
}
