#include "app/study/design.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 96 };

int study_spacing_power(const char *key) {
    static const struct {
        const char *key;
        int power;
    } keys[] = {{"grid.refine", -1},  {"grid.cells", -1}, {"acoustic.points_per_wavelength", -1},
                {"grid.cells.0", -1}, {"time.step", 1},   {"time.cfl", 1}};
    for (int k = 0; k < COUNT_OF(keys); k++)
        if (strcasecmp(key, keys[k].key) == 0)
            return keys[k].power;
    return 0;
}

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

/* A number, or item `item` of a list of numbers. Otherwise NaN. */
static double number_in(const char *text, int item) {
    const bool list = *text == '[';
    if (!list && item > 0)
        return NAN;
    for (text += list;; item--) {
        char *end;
        const double number = strtod(text, &end);
        const char *next = end + strspn(end, " ");
        if (end == text || !isfinite(number) || (list ? *next != ',' && *next != ']' : *next))
            return NAN;
        if (item == 0)
            return number;
        text = next + 1;
    }
}

/* The numbers along which to plot: for lists, the first item that tells all the values apart. */
static double *distinct_numbers(const Variation *variation, Pool *pool) {
    double *numbers = POOL_NEW(pool, double, variation->count);
    for (int item = 0; numbers && item < 3; item++) {
        bool distinct = true;
        for (int v = 0; distinct && v < variation->count; v++) {
            numbers[v] = number_in(variation->texts[v], item);
            distinct = !isnan(numbers[v]);
            for (int w = 0; distinct && w < v; w++)
                distinct = numbers[w] != numbers[v];
        }
        if (distinct)
            return numbers;
    }
    return NULL;
}

static Status read_variation(Variation *variation, const char *text, bool may_repeat, Pool *pool,
                             Error *error) {
    const char *rest = strchr(text, '=');
    if (!rest || rest == text)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--vary %s: expected KEY=A,B,C, such as flow.mach=0.1,0.2,0.3", text);
    const char *key = variation->key = trimmed_copy(pool, text, (size_t)(rest - text));
    variation->texts = POOL_NEW(pool, const char *, strlen(rest));
    TRY(pool_check(pool, error));
    while (*rest++) {
        const size_t length = value_length(rest);
        const char *value = trimmed_copy(pool, rest, length);
        if (!*value)
            return FAIL(error, STATUS_BAD_INPUT, "--vary %s: value %d is empty", key,
                        variation->count + 1);
        if (variation->count == MOST_STUDY_RUNS)
            return FAIL(error, STATUS_BAD_INPUT, "--vary %s: a study has at most %d runs", key,
                        MOST_STUDY_RUNS);
        for (int v = 0; !may_repeat && v < variation->count; v++)
            if (strcmp(variation->texts[v], value) == 0)
                return FAIL(error, STATUS_BAD_INPUT, "--vary %s: %s is given twice", key, value);
        variation->texts[variation->count++] = value;
        rest += length;
    }
    variation->numbers = distinct_numbers(variation, pool);
    return STATUS_OK;
}

static Status read_variations(Study *study, Error *error) {
    const StudyOptions *options = study->options;
    if (options->varied_count < 1 || options->varied_count > MOST_VARIED_KEYS)
        return FAIL(error, STATUS_BAD_INPUT,
                    "a study needs --vary KEY=A,B,C, for one key or for up to %d",
                    MOST_VARIED_KEYS);
    double runs = 1;
    for (int k = 0; k < options->varied_count; k++) {
        Variation *variation = &study->variations[study->variation_count++];
        TRY(read_variation(variation, options->varied[k], options->together, &study->pool, error));
        for (int other = 0; other < k; other++)
            if (strcasecmp(study->variations[other].key, variation->key) == 0)
                return FAIL(error, STATUS_BAD_INPUT, "--vary %s is given twice", variation->key);
        if (options->together && k > 0 && variation->count != study->variations[0].count)
            return FAIL(error, STATUS_BAD_INPUT,
                        "--together needs as many values of %s (%d) as of %s (%d)", variation->key,
                        variation->count, study->variations[0].key, study->variations[0].count);
        runs = options->together ? variation->count : runs * variation->count;
    }
    if (runs > MOST_STUDY_RUNS)
        return FAIL(error, STATUS_BAD_INPUT, "that would be %.0f runs; a study has at most %d",
                    runs, MOST_STUDY_RUNS);
    study->run_count = (int)runs;
    return STATUS_OK;
}

/* A resolution if one is varied, else the first key that is a number, else the first key. */
static int choose_axis(const Study *study) {
    int axis = 0, best = 0;
    for (int k = 0; k < study->variation_count; k++) {
        const Variation *variation = &study->variations[k];
        const int merit = !variation->numbers || variation->count < 2 ? 0
                          : study_spacing_power(variation->key)       ? 2
                                                                      : 1;
        if (merit > best) {
            best = merit;
            axis = k;
        }
    }
    return axis;
}

/* "flow.mach=0.1,grid.refine=2". It depends on the values alone, so a study can be given more of
 * them later. Where letters had to be changed or cut, a hash (FNV-1a) keeps names apart. */
static const char *folder_name(const char *const *changes, int count, Pool *pool) {
    char name[LONGEST_NAME + 16];
    size_t length = 0;
    unsigned hash = 2166136261U;
    bool faithful = true;
    for (int k = 0; k < count; k++) {
        if (k > 0 && length < LONGEST_NAME)
            name[length++] = ',';
        for (const unsigned char *c = (const unsigned char *)changes[k]; *c; c++) {
            const bool plain = *c < 128 && (isalnum(*c) || (length > 0 && strchr("=._+-", *c)));
            faithful = faithful && plain && length < LONGEST_NAME;
            hash = (hash ^ *c) * 16777619U;
            if (length < LONGEST_NAME)
                name[length++] = (char)(plain ? *c : '_');
        }
    }
    snprintf(name + length, sizeof name - length, faithful ? "" : "-%08x", hash);
    return pool_copy_text(pool, name);
}

/* The last key changes fastest. */
static Status design_run(Study *study, int index, Error *error) {
    StudyRun *run = &study->runs[index];
    const CaseSource *base = &study->options->run.source;
    const char **changes =
        POOL_NEW(&study->pool, const char *, base->change_count + study->variation_count);
    TRY(pool_check(&study->pool, error));
    for (int c = 0; c < base->change_count; c++)
        changes[c] = base->changes[c];
    for (int k = study->variation_count - 1, rest = index; k >= 0; k--) {
        const Variation *variation = &study->variations[k];
        run->choice[k] = study->options->together ? index : rest % variation->count;
        rest /= variation->count;
        const char *value = variation->texts[run->choice[k]];
        const size_t size = strlen(variation->key) + strlen(value) + 2;
        char *change = POOL_NEW(&study->pool, char, size);
        if (!change)
            return OUT_OF_MEMORY(error);
        snprintf(change, size, "%s=%s", variation->key, value);
        changes[base->change_count + k] = change;
    }
    run->source = *base;
    run->source.changes = changes;
    run->source.change_count += study->variation_count;
    run->name = folder_name(changes + base->change_count, study->variation_count, &study->pool);
    TRY(pool_check(&study->pool, error));
    for (int other = 0; other < index; other++)
        if (strcmp(study->runs[other].name, run->name) == 0)
            return FAIL(error, STATUS_BAD_INPUT, "the run %s is given twice", run->name);
    return STATUS_OK;
}

Status study_design(Study *study, Error *error) {
    TRY(read_variations(study, error));
    study->axis = choose_axis(study);
    study->runs = POOL_NEW(&study->pool, StudyRun, study->run_count);
    TRY(pool_check(&study->pool, error));
    for (int index = 0; index < study->run_count; index++)
        TRY(design_run(study, index, error));
    return STATUS_OK;
}
