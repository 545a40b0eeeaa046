#include "app/study/variation.h"

#include <ctype.h>
#include <stdio.h>

#include "core/maths.h"
#include "io/case/range.h"

/* Up to the next comma that is outside brackets and quotes. */
static size_t value_length(const char *text) {
    int depth = 0;
    char quote = 0;
    size_t n = 0;
    for (; text[n] && (text[n] != ',' || depth > 0 || quote); n++) {
        if (quote)
            quote = (char)(text[n] == quote ? 0 : quote);
        else if (n == strspn(text, " ") && strchr("\"'", text[n]))
            quote = text[n];
        else
            depth += (strchr("([{", text[n]) != NULL) - (strchr(")]}", text[n]) != NULL);
    }
    return n;
}

static const char *trimmed_copy(Pool *pool, const char *text, size_t length) {
    for (; length > 0 && isspace((unsigned char)*text); length--)
        text++;
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    char *copy = POOL_NEW(pool, char, length + 1);
    return copy ? memcpy(copy, text, length) : "";
}

/* A value as "2.5" or "30 km/h". */
typedef struct {
    double number;
    Slice unit; /* with the space before it; empty for a bare number */
} WrittenNumber;

static bool read_written(const char *text, WrittenNumber *written) {
    Slice digits = slice_of(text), unit;
    if (!text_number(digits, &written->number) && !unit_split(digits, &digits, &unit))
        return false;
    written->unit = slice_of(text + digits.length);
    return text_number(digits, &written->number);
}

static bool same_unit(WrittenNumber a, WrittenNumber b) {
    const Slice one = slice_trim(a.unit), other = slice_trim(b.unit);
    return one.length == other.length && memcmp(one.start, other.start, one.length) == 0;
}

static Status add_value(Variation *variation, const char *value, Error *error) {
    if (variation->count == MOST_STUDY_RUNS)
        return FAIL(error, STATUS_BAD_INPUT, "a study has at most %d runs", MOST_STUDY_RUNS);
    variation->texts[variation->count++] = value;
    return STATUS_OK;
}

static bool is_ellipsis(const char *value) {
    return strcmp(value, "...") == 0 || strcmp(value, "…") == 0;
}

/* Adds the values between the last so far and `end`, in the step of the last two. */
static Status fill_range(Variation *variation, const char *end, Pool *pool, Error *error) {
    WrittenNumber first, second, last;
    const char *const *before = variation->texts + variation->count;
    if (variation->count < 2 || !read_written(before[-2], &first) ||
        !read_written(before[-1], &second) || !read_written(end, &last) ||
        !same_unit(first, second) || !same_unit(first, last))
        return FAIL(
            error, STATUS_BAD_INPUT,
            "'...' needs two numbers before it and one after, all in one unit, as in 2,2.5,...,5");
    const double step = second.number - first.number, steps = (last.number - first.number) / step;
    if (!(steps > 1.5 && fabs(steps - round(steps)) < 1e-6))
        return FAIL(error, STATUS_BAD_INPUT, "steps of %g do not lead from %.60s to %.60s", step,
                    before[-1], end);
    for (int k = 2; k < steps - 0.5; k++) {
        const double value = first.number + (last.number - first.number) * k / round(steps);
        char text[128];
        snprintf(text, sizeof text, "%s%.*s",
                 text_of_number(fabs(value) < 1e-9 * fabs(step) ? 0 : value, 12).text,
                 SLICE_PRINTED(first.unit));
        TRY(add_value(variation, trimmed_copy(pool, text, strlen(text)), error));
    }
    return pool_check(pool, error);
}

/* `rest` is at the equals sign. */
static Status read_values(Variation *variation, const char *rest, bool is_numeric, Pool *pool,
                          Error *error) {
    bool in_range = false;
    while (*rest++) {
        const size_t length = value_length(rest);
        const char *value = trimmed_copy(pool, rest, length);
        rest += length;
        if (!*value)
            return FAIL(error, STATUS_BAD_INPUT, "value %d is empty", variation->count + 1);
        if (in_range)
            TRY(fill_range(variation, value, pool, error));
        in_range = is_numeric && is_ellipsis(value);
        if (!in_range)
            TRY(add_value(variation, value, error));
    }
    return in_range ? fill_range(variation, "", pool, error) : STATUS_OK;
}

static Status refuse_repeats(const Variation *variation, Error *error) {
    for (int v = 0; v < variation->count; v++)
        for (int w = 0; w < v; w++)
            if (strcmp(variation->texts[v], variation->texts[w]) == 0)
                return FAIL(error, STATUS_BAD_INPUT, "%s is given twice", variation->texts[v]);
    return STATUS_OK;
}

/* In "10,20,30 km/h" the first two would be in m/s. */
static Status refuse_shared_unit(const Variation *variation, const char *unit, Error *error) {
    const char *bare = NULL, *with_unit = NULL;
    for (int v = 0; v < variation->count; v++) {
        WrittenNumber written;
        if (!read_written(variation->texts[v], &written))
            continue;
        if (written.unit.length == 0 && written.number != 0)
            bare = variation->texts[v];
        else if (written.unit.length > 0 &&
                 !strchr("+-*/^<>=", slice_trim(written.unit).start[0]) &&
                 !slice_is(slice_trim(written.unit), unit))
            with_unit = variation->texts[v];
    }
    if (bare && with_unit)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%.60s has a unit and %.60s has none: give every value its own", with_unit,
                    bare);
    return STATUS_OK;
}

/* A number, or item `item` of a list of numbers, in the key's unit. Otherwise NaN. */
static double number_in(Variation *variation, int v, int item, const char *unit) {
    const char *text = variation->texts[v];
    const bool list = *text == '[';
    for (text += list; item > 0; item--) {
        if (!list || !strchr(text, ','))
            return NAN;
        text = strchr(text, ',') + 1;
    }
    char field[128];
    snprintf(field, sizeof field, "%.*s", (int)strcspn(text, list ? ",]" : ""), text);
    double number;
    bool had_unit;
    Error ignored;
    if (range_quantity(NULL, unit, field, &number, &had_unit, &ignored) != STATUS_OK)
        return NAN;
    variation->unit = had_unit ? unit : variation->unit;
    return number;
}

/* The numbers along which to plot: for lists, the first item that tells all the values apart. */
static void find_numbers(Variation *variation, const char *unit, Pool *pool) {
    double *numbers = POOL_NEW(pool, double, variation->count);
    for (int item = 0; numbers && !variation->numbers && item < 3; item++) {
        bool distinct = true;
        for (int v = 0; distinct && v < variation->count; v++) {
            numbers[v] = number_in(variation, v, item, unit);
            distinct = !isnan(numbers[v]);
            for (int w = 0; distinct && w < v; w++)
                distinct = numbers[w] != numbers[v];
        }
        variation->numbers = distinct ? numbers : NULL;
    }
}

static Status read_for_key(Variation *variation, const char *rest, bool may_repeat, const Key *key,
                           Pool *pool, Error *error) {
    const char *unit = key ? key->unit : NULL;
    TRY(read_values(variation, rest, !key || key->type != KEY_TEXT, pool, error));
    if (!may_repeat)
        TRY(refuse_repeats(variation, error));
    if (unit)
        TRY(refuse_shared_unit(variation, unit, error));
    find_numbers(variation, unit, pool);
    return pool_check(pool, error);
}

Status variation_read(Variation *variation, const char *text, bool may_repeat,
                      const KeyTable *tables, Pool *pool, Error *error) {
    const char *rest = strchr(text, '=');
    if (!rest || rest == text)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--vary %s: expected KEY=A,B,C, such as flow.mach=0.1,0.2,0.3", text);
    *variation = (Variation){.key = trimmed_copy(pool, text, (size_t)(rest - text)),
                             .texts = POOL_NEW(pool, const char *, MOST_STUDY_RUNS)};
    TRY(pool_check(pool, error));
    const Status status =
        read_for_key(variation, rest, may_repeat, key_find(tables, variation->key), pool, error);
    if (status == STATUS_BAD_INPUT)
        error_prefix(error, "--vary %s: ", variation->key);
    return status;
}
