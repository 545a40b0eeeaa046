#include "io/case/key_reference.h"

#include "io/text/words.h"

void markdown_cell(const char *text, FILE *stream) {
    for (bool code = false; text && *text; text++) {
        code ^= *text == '`';
        if (*text == '|' || (!code && strchr("*<", *text)))
            fputc('\\', stream);
        fputc(*text, stream);
    }
}

static void write_code_words(const char *words, FILE *stream) {
    int count = 0;
    for (Slice word; words_next(&words, ' ', &word);)
        fprintf(stream, "%s`%.*s`", count++ ? ", " : "", SLICE_PRINTED(word));
}

static void write_values(const Key *key, FILE *stream) {
    static const char *const types[] = {
        [KEY_NUMBER] = "number", [KEY_INTEGER] = "integer", [KEY_FLAG] = "`true`, `false`",
        [KEY_TEXT] = "text",     [KEY_CHOICE] = "",         [KEY_FORMULA] = "formula",
        [KEY_FILE] = "file",     [KEY_NUMBERS] = "numbers", [KEY_INTEGERS] = "integers",
        [KEY_MAP] = "map",       [KEY_MAPS] = "maps"};
    if (key->type == KEY_NUMBERS || key->type == KEY_INTEGERS || key->type == KEY_MAPS) {
        fputs("list of ", stream);
        if (key->most > key->least)
            fprintf(stream, "%d to ", key->least);
        if (key->most > 0)
            fprintf(stream, "%d ", key->most);
    }
    fputs(types[key->type], stream);
    Slice choice;
    for (int c = 0; key->type == KEY_CHOICE && (choice = key_choice(key, c)).start; c++)
        fprintf(stream, "%s`%.*s`", c ? ", " : "", SLICE_PRINTED(choice));
    if (key->variables) {
        fputs(" in ", stream);
        write_code_words(key->variables, stream);
    } else if (key->range) {
        fprintf(stream, " in %s", key->range);
    }
    if (key->unit)
        fprintf(stream, "; `%s`", key->unit);
    if (key->shorthand)
        fprintf(stream, ", or a `%s` alone", key->shorthand);
}

static void write_condition(const char *lead, const char *when, FILE *stream) {
    const int length = (int)strcspn(when, ":");
    fprintf(stream, " %s `%.*s` ", lead, length, when);
    write_code_words(when + length + 1, stream);
}

static void write_exception(const KeyException *except, FILE *stream) {
    write_condition("With", except->when, stream);
    const char *mark = ":";
    if (except->range)
        fprintf(stream, "%s in %s", mark, except->range), mark = ",";
    if (except->most)
        fprintf(stream, "%s at most %d item%s", mark, except->most, except->most > 1 ? "s" : ""),
            mark = ",";
    if (except->preset)
        fprintf(stream, "%s `%s` by default", mark, except->preset), mark = ",";
    if (except->may_change)
        fprintf(stream, "%s (R)", mark);
    fputc('.', stream);
}

static void write_keys(const Key *keys, const char *prefix, FILE *stream) {
    for (const Key *key = keys; key->name; key++) {
        fprintf(stream, "| `%s%s` ", prefix, key->name);
        if (key->alias)
            fprintf(stream, "or `%s%s` ", prefix, key->alias);
        fputs("| ", stream);
        write_values(key, stream);
        const char *preset = key->preset ? key->preset : "";
        fprintf(stream,
                !preset[0] || words_have(REQUIRED " " AUTOMATIC, preset) ? " | %s | "
                                                                         : " | `%s` | ",
                preset);
        markdown_cell(key->help, stream);
        if (key->when) {
            write_condition("Only with", key->when, stream);
            fputc('.', stream);
        }
        if (key->except.when)
            write_exception(&key->except, stream);
        const Key *twin = keys;
        while (twin->keys != key->keys)
            twin++;
        if (key->keys && twin != key)
            fprintf(stream, " Its keys are those of `%s%s`.", prefix, twin->name);
        fputs(key->may_change ? " (R) |\n" : " |\n", stream);
        if (key->keys && twin == key) {
            char inner[256];
            snprintf(inner, sizeof inner, "%s%s.%s", prefix, key->name,
                     key->type == KEY_MAPS ? "N." : "");
            write_keys(key->keys, inner, stream);
        }
    }
}

void key_reference_write(const KeyTable *tables, FILE *stream) {
    fputs("# Case keys\n\n"
          "Every key of a [case file](../guide/cases.md). Dots stand for nested maps, and `N` for "
          "an item of a\n"
          "list, counted from 0. An automatic value follows from the rest of the case, and is "
          "written into\n"
          "the run's `case.yaml`. (R) marks a key that may change on `--resume`.\n\n"
          "A unit after the values marks a dimensional key, whose value may carry\n"
          "[any unit of that kind](../guide/units.md). A bare number is in the unit shown, except "
          "that a case\n"
          "with `flow.reynolds` or `flow.mach` has its lengths in D and its times in D/U.\n"
          "`aeolian manual keys` prints this page from the program's tables.\n",
          stream);
    for (const KeyTable *table = tables; table->keys; table++) {
        fprintf(stream, "\n## %s\n\n", table->title);
        if (table->solvers) {
            fputs("With `solver` ", stream);
            write_code_words(table->solvers, stream);
            fputs(".\n\n", stream);
        }
        fputs("| Key | Values | Default | Meaning |\n|---|---|---|---|\n", stream);
        write_keys(table->keys, "", stream);
    }
}
