/* aeolian init */
#include <errno.h>
#include <stdio.h>

#include "app/cli/command.h"
#include "io/text/words.h"

/* The files of cases/, which the build writes out as C (cmake/Examples.cmake). */
static const struct {
    const char *name;
    const unsigned char *text;
} examples[] = {
#include "examples.inc"
    {0}};

static void list_examples(void) {
    for (int e = 0; examples[e].name; e++) {
        const char *text = (const char *)examples[e].text;
        const int length = text[0] == '#' ? (int)strcspn(text + 1, "\n") : 0;
        printf("%-26s%.*s\n", examples[e].name, length, text + 1);
    }
}

static Status write_example(const char *text, const char *path, bool force, Error *error) {
    if (strcmp(path, "-") == 0) {
        fputs(text, stdout);
        return STATUS_OK;
    }
    FILE *stream = fopen(path, force ? "w" : "wx");
    if (!stream && errno == EEXIST)
        return FAIL(error, STATUS_BAD_INPUT, "%s exists: name another file, or give --force", path);
    if (!stream)
        return FAIL(error, STATUS_BAD_INPUT, "cannot write %s: %s", path, strerror(errno));
    const bool written = fputs(text, stream) >= 0;
    if (fclose(stream) != 0 || !written)
        return FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
    fprintf(stderr, "Wrote %s. 'aeolian run' runs it, and 'aeolian manual keys' lists its keys.\n",
            path);
    return STATUS_OK;
}

static Status init(const Arguments *arguments, Error *error) {
    if (option_given(arguments, "list")) {
        list_examples();
        return STATUS_OK;
    }
    const char *name =
        option_given(arguments, "example") ? option_text(arguments, "example") : "cylinder";
    const char *path = arguments->operands.count ? arguments->operands.items[0] : "case.yaml";
    Nearest nearest = nearest_to(slice_of(name));
    for (int e = 0; examples[e].name; e++) {
        if (slice_is(slice_of(name), examples[e].name))
            return write_example((const char *)examples[e].text, path,
                                 option_given(arguments, "force"), error);
        nearest_offer(&nearest, slice_of(examples[e].name));
    }
    if (!nearest.is_close)
        return FAIL(error, STATUS_BAD_INPUT, "there is no example '%.60s'; --list names them all",
                    name);
    return FAIL(error, STATUS_BAD_INPUT,
                "there is no example '%.60s'; the nearest is '%.*s', and --list names them all",
                name, SLICE_PRINTED(nearest.word));
}

static const Option options[] = {
    {"example", "NAME", .help = "Which example to write. Without it, cylinder."},
    {"list", .help = "List the examples."},
    {"force", .help = "Write over the file."},
    {0}};

const Command init_command = {
    .name = "init",
    .operands = "[FILE]",
    .most = 1,
    .summary = "Write an example case to start from.",
    .details = "The file is case.yaml unless it is named; - is standard output.",
    .options = options,
    .examples = "aeolian init\naeolian init --list\naeolian init tube.yaml --example sod\n",
    .run = init};
