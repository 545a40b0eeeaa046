#include "io/case/case_yaml.h"

#include <yaml.h>

#include "io/case/setting.h"
#include "io/text/words.h"

typedef struct Anchor {
    struct Anchor *next;
    const char *name;
    const Setting *setting;
} Anchor;

typedef struct {
    CaseContext *owner;
    const char *text;
    bool from_file;
    const Setting *top;
    yaml_parser_t parser;
    yaml_event_t event;
    Anchor *anchors;
} YamlReader;

static Status refuse_at(const YamlReader *reader, size_t line, Error *error) {
    if (reader->from_file)
        error_prefix(error, "%s:%zu: ", reader->owner->path, line + 1);
    else
        setting_blame(reader->top, "", error);
    return STATUS_BAD_INPUT;
}

static Status refuse_event(const YamlReader *reader, const char *cause, Error *error) {
    error_write(error, "%s", cause);
    return refuse_at(reader, reader->event.start_mark.line, error);
}

static Status refuse_syntax(const YamlReader *reader, Error *error) {
    const yaml_parser_t *parser = &reader->parser;
    if (parser->error == YAML_MEMORY_ERROR)
        return OUT_OF_MEMORY(error);
    size_t line = parser->problem_mark.line;
    if (parser->error == YAML_READER_ERROR)
        for (size_t i = line = 0; i < parser->problem_offset && reader->text[i]; i++)
            line += reader->text[i] == '\n';

    const Text text = {.data = (char *)reader->text, .length = strlen(reader->text)};
    Lines lines = text_lines(&text);
    while ((size_t)lines.number <= line && text_next_line(&lines))
        continue;
    const char *hint = "";
    if (lines.number > 0 && slice_has(lines.line, "\t"))
        hint = " (indent with spaces, not tabs)";
    else if (lines.number > 0 && slice_starts(lines.line, "```"))
        hint = " (leave out the lines of backticks)";
    else if (lines.number > 0 && slice_has(lines.line, "?"))
        hint = " (put a formula in double quotes)";
    else if (slice_starts(slice_of(parser->problem), "mapping values"))
        hint = " (check the indent; start a heading above with #; quote a text that has a colon)";
    if (parser->context && reader->from_file)
        error_write(error, "not valid YAML: %s, %s from line %zu%s", parser->problem,
                    parser->context, parser->context_mark.line + 1, hint);
    else
        error_write(error, "not valid YAML: %s%s", parser->problem, hint);
    return refuse_at(reader, line, error);
}

static Status advance(YamlReader *reader, Error *error) {
    yaml_event_delete(&reader->event);
    return yaml_parser_parse(&reader->parser, &reader->event) ? STATUS_OK
                                                              : refuse_syntax(reader, error);
}

static void place(const YamlReader *reader, Setting *setting) {
    setting->line = reader->from_file ? (int)reader->event.start_mark.line + 1 : 0;
    setting->change = reader->top->change;
    setting->change_number = reader->top->change_number;
}

static Status copy_tree(const Setting *from, Setting *to, Error *error) {
    to->form = from->form;
    to->text = from->text;
    for (int c = 0; c < from->count; c++) {
        const Setting *model = from->children[c];
        Setting *child;
        TRY(setting_add(to->owner, to, slice_of(model->name ? model->name : ""), &child, error));
        setting_place_like(child, model);
        TRY(copy_tree(model, child, error));
    }
    return STATUS_OK;
}

static Status read_alias(const YamlReader *reader, Setting *into, Error *error) {
    for (const Anchor *anchor = reader->anchors; anchor; anchor = anchor->next)
        if (strcmp(anchor->name, (const char *)reader->event.data.alias.anchor) == 0)
            return copy_tree(anchor->setting, into, error);
    return refuse_event(reader, "this alias has no anchor that ends before it", error);
}

static Status read_scalar(const YamlReader *reader, Setting *into, Error *error) {
    const char *value = (const char *)reader->event.data.scalar.value;
    if (reader->event.data.scalar.length > CASE_MOST_TEXT)
        return REFUSE(into, "", error, "longer than %d characters", CASE_MOST_TEXT);
    if (reader->event.data.scalar.length != strlen(value))
        return REFUSE(into, "", error, "holds a NUL character");
    const bool nothing = reader->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                         (!value[0] || words_have("~ null", value));
    into->form = nothing ? FORM_EMPTY : FORM_TEXT;
    into->text = pool_copy_text(&reader->owner->pool, value);
    return pool_check(&reader->owner->pool, error);
}

/* Finds the place for the key at hand, where "flow.mach" stands for a map inside a map. */
static Status add_entry(const YamlReader *reader, Setting *map, Setting **entry, Error *error) {
    if (reader->event.type != YAML_SCALAR_EVENT)
        return refuse_event(reader, "a key must be a plain word", error);
    const char *rest = (const char *)reader->event.data.scalar.value;
    *entry = NULL;
    for (Slice word; words_next(&rest, '.', &word); map = *entry) {
        word = slice_trim(word);
        const bool last = !rest[strspn(rest, ".")];
        *entry = setting_child(map, word);
        if (*entry && (last ? !(*entry)->implied : (*entry)->form != FORM_MAP)) {
            error_write(error, "%s is given twice, first on line %d", setting_name(*entry).text,
                        (*entry)->line ? (*entry)->line : 1);
            return refuse_at(reader, reader->event.start_mark.line, error);
        }
        if (!*entry) {
            TRY(setting_add(reader->owner, map, word, entry, error));
            place(reader, *entry);
            (*entry)->form = last ? FORM_EMPTY : FORM_MAP;
            (*entry)->implied = true;
        }
    }
    if (!*entry)
        return refuse_event(reader, "a key has no name", error);
    (*entry)->implied = false;
    return STATUS_OK;
}

static Status read_value(YamlReader *reader, Setting *into, Error *error);

static bool is_merge_key(const yaml_event_t *event) {
    return event->type == YAML_SCALAR_EVENT &&
           event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
           strcmp((const char *)event->data.scalar.value, "<<") == 0;
}

/* Adds the entries that the map lacks. A map that only dotted names have mentioned is filled too.
 */
static Status merge_map(const Setting *from, Setting *into, Error *error) {
    for (int c = 0; c < from->count; c++) {
        const Setting *model = from->children[c];
        Setting *own = setting_child(into, slice_of(model->name));
        if (own && own->implied && model->form == FORM_MAP)
            TRY(merge_map(model, own, error));
        if (own)
            continue;
        TRY(setting_add(into->owner, into, slice_of(model->name), &own, error));
        setting_place_like(own, model);
        TRY(copy_tree(model, own, error));
    }
    return STATUS_OK;
}

/* The value of "<<" is a map, or a list of maps of which the first has priority. */
static Status merge(const Setting *from, Setting *into, Error *error) {
    const bool list = from->form == FORM_LIST;
    for (int m = 0; m < (list ? from->count : 1); m++) {
        const Setting *map = list ? from->children[m] : from;
        if (map->form != FORM_MAP)
            return REFUSE(from, "", error, "must be a map or a list of maps, as in <<: *name");
        TRY(merge_map(map, into, error));
    }
    return STATUS_OK;
}

/* It knows its map, for messages and for the limit on depth, but is not one of the map's entries.
 */
static Status add_merge(const YamlReader *reader, Setting *map, Setting **merged, Error *error) {
    if (*merged)
        return refuse_event(reader, "<< is given twice; to merge several maps, write <<: [*a, *b]",
                            error);
    TRY(setting_add(reader->owner, map, slice_of("<<"), merged, error));
    map->count--;
    place(reader, *merged);
    return STATUS_OK;
}

static Status read_children(YamlReader *reader, Setting *into, SettingForm form, Error *error) {
    into->form = form;
    Setting *merged = NULL;
    for (;;) {
        TRY(advance(reader, error));
        if (reader->event.type == YAML_SEQUENCE_END_EVENT ||
            reader->event.type == YAML_MAPPING_END_EVENT)
            return merged ? merge(merged, into, error) : STATUS_OK;
        Setting *child;
        if (form == FORM_LIST) {
            TRY(setting_add(reader->owner, into, slice_of(""), &child, error));
            place(reader, child);
        } else if (is_merge_key(&reader->event)) {
            TRY(add_merge(reader, into, &merged, error));
            child = merged;
        } else {
            TRY(add_entry(reader, into, &child, error));
        }
        if (form == FORM_MAP)
            TRY(advance(reader, error));
        TRY(read_value(reader, child, error));
    }
}

static Status read_value(YamlReader *reader, Setting *into, Error *error) {
    const yaml_event_t *event = &reader->event;
    const bool map = event->type == YAML_MAPPING_START_EVENT;
    const bool list = event->type == YAML_SEQUENCE_START_EVENT;
    if (into->count > 0 && !map)
        return REFUSE(into, "", error, "is given twice");
    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(reader, into, error);

    const yaml_char_t *label = map    ? event->data.mapping_start.anchor
                               : list ? event->data.sequence_start.anchor
                                      : event->data.scalar.anchor;
    Pool *pool = &reader->owner->pool;
    const char *name = label ? pool_copy_text(pool, (const char *)label) : NULL;
    Anchor *anchor = label ? POOL_NEW(pool, Anchor, 1) : NULL;
    TRY(pool_check(pool, error));
    TRY(map || list ? read_children(reader, into, map ? FORM_MAP : FORM_LIST, error)
                    : read_scalar(reader, into, error));
    if (anchor) {
        *anchor = (Anchor){reader->anchors, name, into};
        reader->anchors = anchor;
        into->anchored = true;
    }
    return STATUS_OK;
}

static Status read_document(YamlReader *reader, Setting *into, Error *error) {
    TRY(advance(reader, error)); /* the start of the stream */
    TRY(advance(reader, error));
    if (reader->event.type == YAML_STREAM_END_EVENT)
        return STATUS_OK;
    TRY(advance(reader, error));
    TRY(read_value(reader, into, error));
    do {
        TRY(advance(reader, error));
        const yaml_event_type_t type = reader->event.type;
        if (type == YAML_MAPPING_START_EVENT || type == YAML_SEQUENCE_START_EVENT ||
            (type == YAML_SCALAR_EVENT && reader->event.data.scalar.length > 0))
            return refuse_event(reader, "a second YAML document: a file holds one case", error);
    } while (reader->event.type != YAML_STREAM_END_EVENT);
    return STATUS_OK;
}

Status case_parse(Setting *into, const char *text, bool from_file, Error *error) {
    YamlReader reader = {.owner = into->owner, .text = text, .from_file = from_file, .top = into};
    if (!yaml_parser_initialize(&reader.parser))
        return OUT_OF_MEMORY(error);
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text, strlen(text));
    const Status status = read_document(&reader, into, error);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    return status;
}

/* Goes down one level for a change, making what is not there. Items that it skips stay empty, so
 * that "center.1=5" takes the other coordinate from the default. */
static Status descend(Setting **at, Slice word, const char *change, Error *error) {
    Setting *parent = *at;
    double index;
    const bool counted = strspn(word.start, "0123456789") >= word.length;
    if (parent->parent && parent->form == FORM_MAP && slice_is(word, "0"))
        return STATUS_OK; /* a lone map stands for a list of one */
    if (parent->form == FORM_EMPTY) {
        parent->form = counted ? FORM_LIST : FORM_MAP;
        parent->implied = true;
    }
    if (parent->form != (counted ? FORM_LIST : FORM_MAP))
        return FAIL(error, STATUS_BAD_INPUT, "--set %.100s: %s is %s", change,
                    parent->parent ? setting_name(parent).text : "the case",
                    parent->form == FORM_LIST  ? "a list: name an item by its number, from 0"
                    : parent->form == FORM_MAP ? "a map, not a list"
                                               : "a single value: set the whole of it");
    if (counted && (!text_number(word, &index) || index >= CASE_MOST_ITEMS))
        return FAIL(error, STATUS_BAD_INPUT, "--set %.100s: a list has at most %d items", change,
                    CASE_MOST_ITEMS);
    while (!(*at = setting_child(parent, word))) {
        TRY(setting_add(parent->owner, parent, word, at, error));
        (*at)->change = change;
    }
    return STATUS_OK;
}

Status case_change(Setting *root, const char *change, int number, Error *error) {
    const size_t length = strcspn(change, "=");
    char *path = slice_copy(slice_trim((Slice){change, length}), &root->owner->pool);
    if (!path)
        return OUT_OF_MEMORY(error);
    for (char *c = path; (c = strpbrk(c, "[]"));)
        *c = '.';
    Setting *at = root;
    const char *rest = path;
    for (Slice word; change[length] && words_next(&rest, '.', &word);)
        TRY(descend(&at, word, change, error));
    if (at == root)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--set %.100s: expected KEY=VALUE, such as flow.mach=0.1", change);

    *at = (Setting){.owner = at->owner,
                    .parent = at->parent,
                    .name = at->name,
                    .change = change,
                    .change_number = number};
    /* Only lists, maps and quotes need YAML, which would take a formula's "a ? b : c" for a map. */
    const Slice value = slice_trim(slice_of(change + length + 1));
    if (value.length > CASE_MOST_TEXT && !strchr("[{", value.start[0]))
        return REFUSE(at, "", error, "longer than %d characters", CASE_MOST_TEXT);
    if (value.length == 0 || strchr("[{\"'", value.start[0]) || slice_is(value, "null"))
        return case_parse(at, value.start, false, error);
    at->form = FORM_TEXT;
    at->text = slice_copy(value, &root->owner->pool);
    return pool_check(&root->owner->pool, error);
}
