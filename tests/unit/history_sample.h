/* Histories made from a pattern, and what is read from them. */
#ifndef TESTS_UNIT_HISTORY_SAMPLE_H
#define TESTS_UNIT_HISTORY_SAMPLE_H

#include <stdio.h>

#include "core/maths.h"
#include "io/histories/history.h"
#include "tests/unit/check.h"

/* The default column of a file with that text. Release the history whatever happens. */
static inline Status read_default(History *history, const char *file, double step, Signal *signal,
                                  Error *error) {
    Pool pool = {0};
    Text text;
    *history = (History){0};
    *signal = (Signal){0};
    Status status = text_decode(&text, file, strlen(file), "f", &pool, error);
    if (status == STATUS_OK)
        status = history_parse(history, text, "f", error);
    pool_release(&pool);
    TRY(status);
    const int column = history_default_column(history, NULL);
    if (column < 0)
        return FAIL(error, STATUS_BAD_INPUT, "f: no column");
    TimeOptions options = WHOLE_HISTORY;
    options.step = step;
    return history_signal(history, column, options, signal, error);
}

static inline bool has_note(const History *history, const char *words, bool as_warning) {
    for (int n = 0; n < history->notes.count; n++)
        if (strstr(history->notes.text[n], words) && history->notes.is_warning[n] == as_warning)
            return true;
    return false;
}

enum { SAMPLE_ROWS = 60 };
static const double SAMPLE_STEP = 0.0005;

static inline double sample_value(int row) {
    return 2 * sin(0.4 * row + 1);
}

/* In a row's pattern, $n and $N count from 0 and 1; $t, $m and $u are the time in s, ms and us, and
 * $c a clock time that passes midnight, on the day $d; $v is the value, $k a thousandth of it, $K
 * a thousand times it, and $a and $b are two parts of it; $w is another signal. */
static inline void put_sample_row(FILE *file, const char *pattern, int row) {
    const double v = sample_value(row), t = SAMPLE_STEP * row;
    const double numbers[] = {row,
                              row + 1,
                              t,
                              1e3 * t,
                              1e6 * t,
                              v,
                              1e-3 * v,
                              1e3 * v,
                              0.75 * v,
                              0.25 * v,
                              1.3 + 0.1 * cos(0.8 * row)};
    static const char codes[] = "nNtmuvkKabw";
    for (const char *c = pattern; *c; c++) {
        if (*c != '$')
            fputc(*c, file);
        else if (*++c == 'c')
            fprintf(file, "%s%07.4f",
                    row < 20 ? "23:59:" : "00:00:", row < 20 ? 59.99 + t : fabs(t - 0.01));
        else if (*c == 'd')
            fputs(row < 20 ? "04" : "05", file);
        else
            fprintf(file, "%.10g", numbers[strchr(codes, *c) - codes]);
    }
    fputc('\n', file);
}

/* The caller frees it. */
static inline char *sample_text(const char *preamble, const char *pattern, const char *footer) {
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    fputs(preamble, file);
    for (int row = 0; row < SAMPLE_ROWS; row++)
        put_sample_row(file, pattern, row);
    fputs(footer ? footer : "", file);
    fclose(file);
    return text;
}

#endif
