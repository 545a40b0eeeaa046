/* Tecplot's ASCII files: VARIABLES names the columns, over as many lines as it likes, and each ZONE
 * holds them point by point or in blocks, with its lines broken anywhere. */
#include "io/histories/formats/formats.h"

#include "core/maths.h"
#include "io/histories/columns.h"
#include "io/histories/preamble.h"
#include "io/histories/preamble_search.h"
#include "io/histories/table.h"
#include "io/text/header_split.h"

static const char BETWEEN[] = " \t,;";

static bool begins_with_number(Slice line) {
    double value;
    phrase_skip(&line, BETWEEN);
    return text_number_or_comma(phrase_take_until(&line, BETWEEN), &value);
}

/* Leaves `lines` at that line, with only the text after the "=" in it. */
static bool find_variables(Lines *lines) {
    while (text_next_line(lines) && !begins_with_number(lines->line)) {
        const Slice line = header_bare(lines->line);
        if (!slice_starts(line, "variables"))
            continue;
        const Slice rest = slice_trim(slice_from(line, strlen("variables")));
        if (slice_starts(rest, "=")) {
            lines->line = slice_from(rest, 1);
            return true;
        }
    }
    return false;
}

bool tecplot_recognises(Slice start) {
    Lines lines = slice_lines(start);
    return find_variables(&lines);
}

/* Stores the names if `names` is not NULL, and returns how many there are. */
static int read_names(Lines lines, Slice *names) {
    int count = 0;
    for (;;) {
        Slice rest = lines.line;
        while (phrase_skip(&rest, " \t,;\\"), rest.length > 0) {
            const char *quote = rest.start[0] == '"' ? "\"" : rest.start[0] == '\'' ? "'" : NULL;
            rest = slice_from(rest, quote != NULL);
            const Slice name = phrase_take_until(&rest, quote ? quote : BETWEEN);
            rest = slice_from(rest, quote && rest.length > 0);
            const bool is_unit =
                !quote && count > 0 && (slice_starts(name, "(") || slice_starts(name, "["));
            if (names && is_unit)
                names[count - 1].length =
                    (size_t)(name.start - names[count - 1].start) + name.length;
            else if (names)
                names[count] = name;
            count += !is_unit;
        }
        const Slice ended = slice_trim(lines.line);
        const bool goes_on = ended.length == 0 || strchr(",\\", ended.start[ended.length - 1]);
        if (!text_next_line(&lines) || begins_with_number(lines.line) ||
            slice_starts(slice_trim(lines.line), "zone") ||
            !(goes_on || slice_starts(slice_trim(lines.line), "\"") ||
              slice_starts(slice_trim(lines.line), ",")))
            return count;
    }
}

static bool says_block(Slice line) {
    for (PhraseSearch search = phrase_search(line, "datapacking|f", 0); phrase_next(&search);)
        if (slice_has(phrase_skip(&search.rest, " ="), "=") && slice_starts(search.rest, "block"))
            return true;
    return false;
}

static bool next_word(Slice *rest, Slice *word) {
    phrase_skip(rest, BETWEEN);
    *word = phrase_take_until(rest, BETWEEN);
    return word->length > 0;
}

static size_t count_words(Slice line) {
    size_t count = 0;
    for (Slice word; next_word(&line, &word);)
        count++;
    return count;
}

/* The numbers from this line to the next zone, or to the end. */
static size_t zone_size(Lines lines, bool to_end) {
    size_t count = 0;
    do {
        if (begins_with_number(lines.line))
            count += count_words(lines.line);
        else if (!to_end && slice_starts(slice_trim(lines.line), "zone"))
            break;
    } while (text_next_line(&lines));
    return count;
}

/* `lines` stands at a zone's first numbers, and is left at its last. */
static Status read_zone(History *history, Lines *lines, bool in_blocks, Error *error) {
    const size_t size = zone_size(*lines, false), columns = (size_t)history->columns;
    const size_t points = size / columns;
    if (size % columns != 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: this zone has %zu numbers, which do not divide among %zu variables",
                    history->path, lines->number, size, columns);
    for (size_t n = 0; n < size;) {
        Slice rest = lines->line, word;
        for (const bool is_data = begins_with_number(rest); is_data && next_word(&rest, &word);
             n++) {
            const size_t row = (size_t)history->rows + (in_blocks ? n % points : n / columns);
            double *cell = &history->column[in_blocks ? n / points : n % columns].cells[row];
            if (!text_number(word, cell) || fabs(*cell) >= 1e100)
                *cell = INFINITY;
            history->lines[row] = lines->number;
        }
        if (n < size)
            text_next_line(lines);
    }
    history->rows += (int)points;
    return STATUS_OK;
}

static Status read_zones(History *history, Lines lines, int variables, bool in_blocks,
                         Error *error) {
    TRY(columns_create(history, variables, zone_size(lines, true) / (size_t)variables, error));
    do {
        if (begins_with_number(lines.line))
            TRY(read_zone(history, &lines, in_blocks, error));
        else
            in_blocks = says_block(lines.line) ||
                        (in_blocks && !slice_starts(slice_trim(lines.line), "zone"));
    } while (text_next_line(&lines));
    return STATUS_OK;
}

static Status read_cells(History *history, Text text, Lines variables_line, int variables,
                         Slice *preamble, Error *error) {
    Lines first = variables_line;
    bool in_blocks = false, has_numbers = false;
    while (text_next_line(&first) && !(has_numbers = begins_with_number(first.line)))
        in_blocks |= says_block(first.line);
    if (!has_numbers)
        return FAIL(error, STATUS_BAD_INPUT, "%s: holds no rows of numbers", history->path);
    *preamble = (Slice){text.data, (size_t)(first.line.start - text.data)};
    if (in_blocks || count_words(first.line) < (size_t)variables)
        return read_zones(history, first, variables, in_blocks, error);
    TextTable table;
    TRY(text_table_find(&table, text, history->path, error));
    TRY(text_table_read(&table, history, error));
    if (history->columns != variables)
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: names %d variables, but the rows have %d",
                    history->path, variables_line.number, variables, history->columns);
    return STATUS_OK;
}

Status tecplot_read(History *history, Text text, Error *error) {
    Lines lines = text_lines(&text);
    find_variables(&lines);
    const int variables = read_names(lines, NULL);
    if (variables == 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: names no variables", history->path,
                    lines.number);
    Slice *names = POOL_NEW(&history->pool, Slice, variables), preamble;
    TRY(pool_check(&history->pool, error));
    read_names(lines, names);
    TRY(read_cells(history, text, lines, variables, &preamble, error));
    for (int k = 0; k < variables; k++)
        columns_set_name(history, k, names[k]);
    TRY(pool_check(&history->pool, error));
    history_name_format(history, preamble);
    /* The variables' own lines say nothing of one another. */
    const char *end = text.data;
    for (Lines above = text_lines(&text); text_next_line(&above) && above.number < lines.number;)
        end = above.rest.start;
    TRY(preamble_read(history, (Slice){text.data, (size_t)(end - text.data)}, 0, error));
    const Slice last = names[variables - 1];
    return preamble_read(
        history, slice_from(preamble, (size_t)(last.start - text.data) + last.length), 1, error);
}
