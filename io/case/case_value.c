#include "io/case/case_value.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/case/formula.h"
#include "io/case/formula_units.h"
#include "io/case/range.h"
#include "io/store/digest.h"
#include "io/text/words.h"

static Status refuse_choice(const Setting *setting, const char *text, Error *error) {
    Nearest nearest = nearest_to(slice_of(text));
    char all[700] = "";
    Slice choice;
    for (int c = 0; (choice = key_choice(setting->key, c)).start; c++) {
        nearest_offer(&nearest, choice);
        const size_t used = strlen(all);
        snprintf(all + used, sizeof all - used, "%s%.*s", c ? ", " : "", SLICE_PRINTED(choice));
    }
    if (!nearest.is_close)
        return FAIL(error, STATUS_BAD_INPUT, "'%.60s' is not one of: %s", text, all);
    return FAIL(error, STATUS_BAD_INPUT, "'%.60s' is not known; the nearest is '%.*s', of: %s",
                text, SLICE_PRINTED(nearest.word), all);
}

static Status take_choice(Setting *setting, const char *text, Error *error) {
    Slice choice;
    for (int c = 0; (choice = key_choice(setting->key, c)).start; c++)
        if (slice_is(choice, text)) {
            setting->number = c;
            setting->text = slice_copy(choice, &setting->owner->pool);
            return STATUS_OK;
        }
    return refuse_choice(setting, text, error);
}

static Status take_flag(Setting *setting, const char *text, Error *error) {
    const bool yes = words_have("true yes on", text);
    if (!yes && !words_have("false no off", text))
        return FAIL(error, STATUS_BAD_INPUT, "'%.60s' is neither true nor false", text);
    setting->number = yes;
    setting->text = yes ? "true" : "false";
    return STATUS_OK;
}

static void note_unit(const Setting *setting) {
    const Key *key = setting->key;
    if (!setting->owner->first_with_unit && !key->is_clock_time)
        setting->owner->first_with_unit = setting;
}

static Status take_number(Setting *setting, const char *text, Error *error) {
    const Key *key = setting->key;
    if (key->type == KEY_INTEGER || key->type == KEY_INTEGERS) {
        int whole;
        TRY(range_integer(key->range, text, &whole, error));
        setting->number = whole;
    } else {
        bool had_unit;
        TRY(range_quantity(key->range, key->unit, text, &setting->number, &had_unit, error));
        if (had_unit && !words_have("degree dB", key->unit))
            note_unit(setting);
    }
    setting->text = pool_copy_text(&setting->owner->pool, exact_number(setting->number).text);
    return STATUS_OK;
}

/* Whether all of the text is one number with a unit, which may then have spaces: "1.2 kg m-3". */
static bool is_quantity(const char *text) {
    Slice number, unit;
    return unit_split(slice_of(text), &number, &unit) && !strchr("+-*/^(", unit.start[0]) &&
           !formula_names_variable(unit) && unit_is_known(unit);
}

static Status take_formula(Setting *setting, const char *text, Error *error) {
    CaseContext *owner = setting->owner;
    double number;
    if (text_number_or_comma(slice_of(text), &number))
        return take_number(setting, text, error);
    FormulaInSi plain;
    TRY(formula_in_si(&plain, text, setting->key->unit, error));
    Formula *formula;
    const Status status = formula_create(plain.text, setting->key->variables, &formula, error);
    formula_destroy(formula);
    if (status == STATUS_OK
            ? text_number(slice_of(plain.text), &number) && strcmp(plain.text, text) != 0
            : is_quantity(text))
        return take_number(setting, text, error);
    TRY(status);
    if (plain.had_dimension)
        note_unit(setting);
    setting->text = pool_copy_text(&owner->pool, plain.text);
    return STATUS_OK;
}

static Status take_text(const Setting *setting, const char *text, Error *error) {
    for (const char *c = text; *c; c++) {
        if ((unsigned char)*c > 0x7F && setting->line && setting->owner->encoding_is_guessed)
            setting->owner->guessed_text = text;
        if ((unsigned char)*c < ' ')
            return FAIL(error, STATUS_BAD_INPUT, "must be one line, with no control characters");
    }
    return STATUS_OK;
}

static void name_copy(CaseFile *file, const char *path) {
    char digest[18];
    snprintf(digest, sizeof digest, "%016" PRIx64 "-",
             digest_more(DIGEST_START, file->bytes, file->size));
    const char *own = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    if (strncmp(own, digest, strlen(digest)) == 0)
        own += strlen(digest); /* a copy of a copy */
    snprintf(file->name, sizeof file->name, "inputs/%s%.80s", digest, own);
    for (char *c = strchr(file->name, '/') + 1; *c; c++)
        if (!strchr("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-", *c))
            *c = '_';
}

static Status keep_file(Setting *setting, Error *error) {
    CaseContext *owner = setting->owner;
    const char *path = setting->text;
    struct stat facts;
    if (stat(path, &facts) != 0)
        return FAIL(error, STATUS_BAD_INPUT, "cannot open %s: %s", path, strerror(errno));
    if (!S_ISREG(facts.st_mode))
        return FAIL(error, STATUS_BAD_INPUT, "%s is not a file", path);
    const size_t size = (size_t)facts.st_size;
    if (size > CASE_MOST_FILE_BYTES - owner->file_bytes)
        return FAIL(error, STATUS_BAD_INPUT, "%s is too large: a case's files may have %d MiB",
                    path, CASE_MOST_FILE_BYTES >> 20);
    owner->file_bytes += size;
    CaseFile *file = POOL_NEW(&owner->pool, CaseFile, 1);
    char *bytes = POOL_NEW(&owner->pool, char, size);
    TRY(pool_check(&owner->pool, error));
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return FAIL(error, STATUS_BAD_INPUT, "cannot open %s: %s", path, strerror(errno));
    *file = (CaseFile){.next = owner->files, .bytes = bytes, .size = fread(bytes, 1, size, stream)};
    fclose(stream);
    name_copy(file, path);
    setting->file = owner->files = file;
    return STATUS_OK;
}

/* A path on the command line may also be relative to where the user stands. */
static Status take_file(Setting *setting, const char *text, Error *error) {
    const char *beside = setting->owner->path, *slash = strrchr(beside, '/');
    if (slash && text[0] != '/' && !(setting->change && access(text, F_OK) == 0)) {
        const size_t size = strlen(beside) + strlen(text) + 1;
        char *path = POOL_NEW(&setting->owner->pool, char, size);
        if (!path)
            return OUT_OF_MEMORY(error);
        snprintf(path, size, "%.*s/%s", (int)(slash - beside), beside, text);
        setting->text = path;
    }
    return keep_file(setting, error);
}

static Status take(Setting *setting, const char *text, Error *error) {
    switch (setting->key->type) {
    case KEY_FLAG:
        return take_flag(setting, text, error);
    case KEY_TEXT:
        return take_text(setting, text, error);
    case KEY_CHOICE:
        return take_choice(setting, text, error);
    case KEY_FORMULA:
        return take_formula(setting, text, error);
    case KEY_FILE:
        return take_file(setting, text, error);
    default:
        return take_number(setting, text, error);
    }
}

Status case_take_value(Setting *setting, const char *text, Error *error) {
    Pool *pool = &setting->owner->pool;
    setting->form = FORM_TEXT;
    setting->text = slice_copy(slice_trim(slice_of(text)), pool);
    TRY(pool_check(pool, error));
    const Status status = take(setting, setting->text, error);
    if (status != STATUS_OK)
        setting_name_place(setting, "", error);
    return status == STATUS_OK ? pool_check(pool, error) : status;
}
