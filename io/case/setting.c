#include "io/case/setting.h"

#include <math.h>

#include "io/case/case_value.h"
#include "io/case/range.h"

Setting *setting_at(const Setting *in, const char *path) {
    return setting_find(in, path);
}

bool setting_has(const Setting *in, const char *path) {
    const Setting *setting = setting_at(in, path);
    return setting && setting->form != FORM_EMPTY;
}

bool setting_given(const Setting *in, const char *path) {
    const Setting *setting = setting_at(in, path);
    return setting && (setting->line || setting->change);
}

const char *setting_text(const Setting *in, const char *path) {
    const Setting *setting = setting_at(in, path);
    return setting && setting->form == FORM_TEXT ? setting->text : NULL;
}

bool setting_is(const Setting *in, const char *path, const char *text) {
    const char *value = setting_text(in, path);
    return value && strcmp(value, text) == 0;
}

double setting_number(const Setting *in, const char *path) {
    const Setting *setting = setting_at(in, path);
    if (setting && setting->form == FORM_LIST && setting->count == 1)
        setting = setting->children[0];
    return setting && setting->form == FORM_TEXT ? setting->number : NAN;
}

int setting_integer(const Setting *in, const char *path) {
    const double number = setting_number(in, path);
    return isnan(number) ? 0 : (int)number;
}

bool setting_flag(const Setting *in, const char *path) {
    return setting_integer(in, path) != 0;
}

int setting_choice(const Setting *in, const char *path) {
    return setting_has(in, path) ? setting_integer(in, path) : -1;
}

int setting_count(const Setting *in, const char *path) {
    const Setting *setting = setting_at(in, path);
    return setting && setting->form == FORM_LIST ? setting->count : 0;
}

Setting *setting_item(const Setting *in, const char *path, int index) {
    return index >= 0 && index < setting_count(in, path) ? setting_at(in, path)->children[index]
                                                         : NULL;
}

const char *setting_name_at(const Setting *in, const char *path, int index) {
    const Setting *map = setting_at(in, path);
    return map && map->form == FORM_MAP && index < map->count ? map->children[index]->name : NULL;
}

int setting_numbers(const Setting *in, const char *path, double *values, int capacity) {
    int count = 0;
    for (const Setting *item; count < capacity && (item = setting_item(in, path, count));)
        values[count++] = item->number;
    return count;
}

int setting_integers(const Setting *in, const char *path, int *values, int capacity) {
    int count = 0;
    for (const Setting *item; count < capacity && (item = setting_item(in, path, count));)
        values[count++] = (int)item->number;
    return count;
}

/* Gives the value of an automatic setting or, if it is a list, its next item. The case remembers
 * the first that a user could not have given, since the filled-in case would not run again. */
static void fill(Setting *setting, const char *text) {
    CaseContext *owner = setting->owner;
    const Key *key = setting->key;
    Error error;
    Status status = STATUS_OK;
    if (key->type == KEY_NUMBERS || key->type == KEY_INTEGERS) {
        setting->form = FORM_LIST;
        status = setting_add(owner, setting, slice_of(""), &setting, &error);
        setting->key = key;
    }
    if (status == STATUS_OK)
        status = case_take_value(setting, text, &error);
    if (status != STATUS_OK && owner->automatic_status == STATUS_OK) {
        owner->automatic_status = status;
        error_write(&owner->automatic_error,
                    "%s (the value was worked out from the rest of the case)", error.message);
    }
}

static Setting *still_automatic(Setting *in, const char *path) {
    Setting *setting = setting_at(in, path);
    return setting && setting->form == FORM_EMPTY ? setting : NULL;
}

double setting_automatic(Setting *in, const char *path, double value) {
    if (setting_has(in, path))
        return setting_number(in, path);
    if (still_automatic(in, path))
        fill(still_automatic(in, path), exact_number(value).text);
    return value;
}

int setting_automatic_integer(Setting *in, const char *path, int value) {
    return (int)setting_automatic(in, path, value);
}

const char *setting_automatic_text(Setting *in, const char *path, const char *value) {
    if (still_automatic(in, path))
        fill(still_automatic(in, path), value);
    return setting_has(in, path) ? setting_text(in, path) : value;
}

void setting_automatic_numbers(Setting *in, const char *path, double *values, int count) {
    Setting *list = still_automatic(in, path);
    for (int i = 0; list && i < count; i++)
        fill(list, exact_number(values[i]).text);
    if (!list)
        setting_numbers(in, path, values, count);
}

void setting_blame(const Setting *in, const char *path, Error *error) {
    setting_name_place(in, path, error);
}
