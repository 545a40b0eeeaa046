#include "app/study/design.h"

#include <ctype.h>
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

static bool is_same_key(const char *one, const char *other) {
    const Key *key = key_find(case_tables, one);
    return strcasecmp(one, other) == 0 ||
           (key && key->alias && key == key_find(case_tables, other));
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
        TRY(variation_read(variation, options->varied[k], options->together, case_tables,
                           &study->pool, error));
        for (int other = 0; other < k; other++)
            if (is_same_key(study->variations[other].key, variation->key))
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

/* A resolution if one is varied and this is no sweep, else the first key that is a number, else the
 * first key. */
static int choose_axis(const Study *study) {
    int axis = 0, best = 0;
    for (int k = 0; k < study->variation_count; k++) {
        const Variation *variation = &study->variations[k];
        const int merit = !variation->numbers || variation->count < 2                     ? 0
                          : study_spacing_power(variation->key) && !study->options->sweep ? 2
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
    name[length] = '\0';
    if (!faithful)
        snprintf(name + length, sizeof name - length, "-%08x", hash);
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
    run->chain = index;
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
