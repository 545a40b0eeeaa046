#include "io/case/case_identity.h"

#include "io/case/setting.h"
#include "io/text/words.h"

enum { DIGEST_LETTERS = 16 };

/* A file counts by its digest: the same bytes under another name are the same case. */
static Slice value_of(const Setting *setting) {
    return setting->file ? (Slice){strchr(setting->file->name, '/') + 1, DIGEST_LETTERS}
                         : slice_of(setting->text);
}

static char on_one_line(char c) {
    return (char)(c == '\n' ? ' ' : c);
}

void identity_write(const Setting *setting, const char *left_out, FILE *stream) {
    const SettingName name = setting_name(setting);
    if ((setting->key && setting->key->may_change) || words_have(left_out, name.text))
        return;
    if (setting->form == FORM_TEXT) {
        const Slice value = value_of(setting);
        fprintf(stream, "%s = ", name.text);
        for (size_t i = 0; i < value.length; i++)
            fputc(on_one_line(value.start[i]), stream);
        fputc('\n', stream);
    }
    for (int c = 0; c < setting->count; c++)
        identity_write(setting->children[c], left_out, stream);
}

static bool has_value(const Setting *setting, Slice stored) {
    const Slice value = value_of(setting);
    for (size_t i = 0; i < value.length && i < stored.length; i++)
        if (on_one_line(value.start[i]) != stored.start[i])
            return false;
    return value.length == stored.length;
}

/* The key may since have been given an alias, or have become a list. */
static bool match_line(const Setting *root, Slice line) {
    SettingName name;
    const char *sign = strstr(line.start, " = "); /* a name of the user's may have spaces */
    const size_t length = sign ? (size_t)(sign - line.start) : line.length,
                 head = length + strlen(" = ");
    if (head > line.length)
        return false;
    snprintf(name.text, sizeof name.text, "%.*s", (int)length, line.start);
    Setting *setting = setting_find(root, name.text);
    if (setting && setting->form == FORM_LIST && setting->count == 1)
        setting = setting->children[0];
    if (!setting || setting->form != FORM_TEXT)
        return false;
    setting->used = true;
    return has_value(setting, (Slice){line.start + head, line.length - head});
}

static void forget_matches(Setting *setting) {
    setting->used = false;
    for (int c = 0; c < setting->count; c++)
        forget_matches(setting->children[c]);
}

static bool is_users_own(const Setting *setting) {
    const char *preset = setting->key ? setting->key->preset : NULL;
    return (setting->line || setting->change) && !(preset && strcmp(preset, setting->text) == 0);
}

/* A value that the stored case lacks counts only if it is the user's own, so that a later release
 * may add keys with defaults and still resume. */
static const Setting *first_added(const Setting *setting) {
    if (setting->key && setting->key->may_change)
        return NULL;
    if (setting->form == FORM_TEXT)
        return !setting->used && is_users_own(setting) ? setting : NULL;
    const Setting *added = NULL;
    for (int c = 0; !added && c < setting->count; c++)
        added = first_added(setting->children[c]);
    return added;
}

Status identity_match(Setting *root, const char *stored, Error *error) {
    forget_matches(root);
    for (Slice line; words_next(&stored, '\n', &line);)
        if (!match_line(root, line))
            return FAIL(error, STATUS_BAD_INPUT, "which has %.*s", SLICE_PRINTED(line));
    const Setting *added = first_added(root);
    if (added)
        return FAIL(error, STATUS_BAD_INPUT, "without %s = %.*s", setting_name(added).text,
                    SLICE_PRINTED(value_of(added)));
    return STATUS_OK;
}

static Slice stored_value(const char *stored, const Key *key) {
    const size_t name = strlen(key->name), head = name + strlen(" = ");
    for (Slice line; words_next(&stored, '\n', &line);)
        if (line.length > head && strncmp(line.start, key->name, name) == 0 &&
            strncmp(line.start + name, " = ", head - name) == 0)
            return (Slice){line.start + head, line.length - head};
    return slice_of(key->formerly);
}

void identity_restore_automatic(Setting *root, const KeyTable *tables, const char *stored) {
    for (KeyCursor at = {.table = tables}; key_next(&at);) {
        if (!at.key->formerly)
            continue;
        char text[64];
        snprintf(text, sizeof text, "%.*s", SLICE_PRINTED(stored_value(stored, at.key)));
        if (strcmp(text, AUTOMATIC) != 0)
            setting_automatic_text(root, at.key->name, text);
    }
}
