#include "io/case/unknown_key.h"

#include <stdio.h>

#include "io/case/setting.h"
#include "io/text/words.h"

/* Names parted by commas, each once. */
typedef struct {
    char text[600];
    int count;
    const Key *first;
} NameList;

static void list_name(NameList *list, const char *prefix, Slice word, const Key *key) {
    char item[sizeof(SettingName) + 80];
    snprintf(item, sizeof item, " %s%.*s,", prefix, SLICE_PRINTED(word));
    if (strstr(list->text, item) || strlen(list->text) + strlen(item) >= sizeof list->text)
        return;
    memcpy(list->text + strlen(list->text), item, strlen(item) + 1);
    list->first = list->count++ ? list->first : key;
}

static Slice listed(const NameList *list) {
    return (Slice){list->text + 1, list->count ? strlen(list->text) - 2 : 0};
}

#define LISTED(list) (int)listed(list).length, listed(list).start

static const char *syntax_advice(const Setting *entry) {
    if (strpbrk(entry->name, ":="))
        return "write 'key: value', with a colon and a space";
    if (strchr(entry->name, ')') && !strchr(entry->name, '('))
        return "a list is written as [1, 0]";
    if (entry->name[0] >= '0' && entry->name[0] <= '9' && entry->form == FORM_EMPTY)
        return "inside { } a comma ends a value, so decimals take a point";
    return NULL;
}

/* As "diameter_mm", "speed (km/h)" or "temperatureK": renaming it would lose the unit. */
static bool adds_unit(const Setting *entry, Slice word, const Key *key, Slice *unit) {
    const Slice name = slice_of(entry->name);
    if (!key->unit || name.length <= word.length ||
        !words_equal((Slice){name.start, word.length}, word))
        return false;
    const char *rest = name.start + word.length;
    if (!strchr("_- ([", *rest) && !(*rest >= 'A' && *rest <= 'Z'))
        return false;
    rest += strspn(rest, "_- ([");
    rest += slice_starts(slice_of(rest), "in_") ? strlen("in_") : 0;
    *unit = (Slice){rest, strcspn(rest, ")]")};
    UnitConversion conversion;
    Error ignored;
    return unit_conversion(*unit, key->unit, &conversion, &ignored) == STATUS_OK;
}

/* Keys anywhere in the case whose last word is the entry's name. */
static void list_namesakes(const KeyTable *tables, const char *prefix, const char *name,
                           NameList *list) {
    for (KeyCursor at = {.table = tables}; key_next_name(&at);) {
        const char *dot = strrchr(at.name, '.');
        if (slice_is(slice_of(dot ? dot + 1 : at.name), name) &&
            !(list->count && list->first == at.key))
            list_name(list, prefix, slice_of(at.name), at.key);
        if (at.key->keys) {
            SettingName inner;
            snprintf(inner.text, sizeof inner.text, "%.100s%.100s.%s", prefix, at.name,
                     at.key->type == KEY_MAPS ? "N." : "");
            const bool repeated = at.key > at.table->keys && at.key[-1].keys == at.key->keys;
            if (!repeated)
                list_namesakes((const KeyTable[]){{.keys = at.key->keys}, {0}}, inner.text, name,
                               list);
        }
    }
}

static Status suggest(const Setting *entry, const char *prefix, Slice word, const Key *key,
                      Error *error) {
    return REFUSE(entry, "", error, "unknown key; the nearest is '%s%.*s'%s%s", prefix,
                  SLICE_PRINTED(word), key ? ". " : "", key ? key->help : "");
}

Status refuse_unknown_key(const Setting *entry, const KeyTable *tables, const char *prefix,
                          Error *error) {
    if (syntax_advice(entry))
        return REFUSE(entry, "", error, "unknown key; %s", syntax_advice(entry));
    Nearest nearest = nearest_to(slice_of(entry->name));
    const Key *nearest_key = NULL;
    NameList here = {0}, namesakes = {0};
    for (KeyCursor at = {.table = tables}; key_next_name(&at);) {
        const Slice word = key_word_after(at.name, prefix);
        if (!word.start)
            continue;
        const bool is_key = word.start[word.length] == '\0';
        Slice unit;
        if (is_key && words_have(at.key->mistaken.names, entry->name))
            return REFUSE(entry, "", error, "unknown key; %s", at.key->mistaken.advice);
        if (is_key && adds_unit(entry, word, at.key, &unit))
            return REFUSE(entry, "", error,
                          "unknown key; write the unit after the value, as in '%.*s: %.20s %.*s'",
                          SLICE_PRINTED(word), entry->form == FORM_TEXT ? entry->text : "1",
                          SLICE_PRINTED(unit));
        list_name(&here, "", word, NULL);
        nearest_offer(&nearest, word);
        if (nearest.word.start == word.start)
            nearest_key = is_key ? at.key : NULL;
    }
    if (nearest.is_close && nearest.distance <= 1)
        return suggest(entry, prefix, nearest.word, nearest_key, error);
    list_namesakes(entry->owner->tables, "", entry->name, &namesakes);
    if (namesakes.count == 1)
        return suggest(entry, "", listed(&namesakes), namesakes.first, error);
    if (namesakes.count > 1)
        return REFUSE(entry, "", error, "unknown key here; the keys of that name are: %.*s",
                      LISTED(&namesakes));
    if (nearest.is_close)
        return suggest(entry, prefix, nearest.word, nearest_key, error);
    if (entry->anchored && !entry->parent->parent)
        return REFUSE(entry, "", error,
                      "unknown key; if it only holds an anchor, begin its name with x-");
    return REFUSE(entry, "", error, "unknown key; the keys here are: %.*s", LISTED(&here));
}
