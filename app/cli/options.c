/* Reads a command's options and operands, through getopt_long. */
#include <getopt.h>
#include <stdio.h>

#include "app/cli/command.h"
#include "io/case/range.h"
#include "io/text/words.h"

enum { FIRST_LONG = 256, OPERAND = 1 }; /* what getopt_long returns */

static int option_count(const Command *command) {
    int count = 0;
    while (command->options && command->options[count].name)
        count++;
    return count;
}

static int option_index(const Command *command, const char *name) {
    int o = option_count(command) - 1;
    while (o >= 0 && strcmp(command->options[o].name, name) != 0)
        o--;
    return o;
}

static Status refuse_unknown(const Command *command, const char *word, Error *error) {
    const char *name = word + strspn(word, "-");
    Nearest nearest = nearest_to((Slice){name, strcspn(name, "=")});
    nearest_offer(&nearest, slice_of("help"));
    for (int o = 0; o < option_count(command); o++)
        nearest_offer(&nearest, slice_of(command->options[o].name));
    if (words_equal(nearest.wanted, nearest.word) && strchr(name, '='))
        return FAIL(error, STATUS_BAD_INPUT, "--%.*s takes no value", SLICE_PRINTED(nearest.word));
    if (!nearest.is_close)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s has no option %.60s; 'aeolian %s --help' lists them", command->name, word,
                    command->name);
    return FAIL(error, STATUS_BAD_INPUT, "%s has no option %.60s; the nearest is --%.*s",
                command->name, word, SLICE_PRINTED(nearest.word));
}

static Status take_option(Arguments *arguments, int found, const char *word, Error *error) {
    const Command *command = arguments->command;
    if (found == ':')
        return FAIL(error, STATUS_BAD_INPUT, "%.60s needs a value", word);
    for (int o = 0; o < option_count(command); o++) {
        const Option *option = &command->options[o];
        if (found != FIRST_LONG + o && found != option->letter)
            continue;
        /* A shortened name would stop working when an option is added. */
        if (found >= FIRST_LONG && strcspn(word, "=") != 2 + strlen(option->name))
            break;
        if (option->value && slice_starts(slice_of(optarg), "--") && !strchr(word, '='))
            return FAIL(error, STATUS_BAD_INPUT, "%.60s needs a value before %.60s", word, optarg);
        Words *values = &arguments->values[o];
        if (values->count > 0 && !option->repeats)
            return FAIL(error, STATUS_BAD_INPUT, "--%s is given twice", option->name);
        values->items[values->count++] = option->value ? optarg : "";
        return STATUS_OK;
    }
    return refuse_unknown(command, word, error);
}

static Status check_operands(const Arguments *arguments, Error *error) {
    const Command *command = arguments->command;
    if (arguments->operands.count < command->least)
        return FAIL(error, STATUS_BAD_INPUT, "%s needs %s; see 'aeolian %s --help'", command->name,
                    command->operands, command->name);
    if (command->most < 0 || arguments->operands.count <= command->most)
        return STATUS_OK;
    const char *extra = arguments->operands.items[command->most];
    if (option_index(command, "set") >= 0 && (strchr(extra, '=') || option_given(arguments, "set")))
        return FAIL(
            error, STATUS_BAD_INPUT,
            "did not expect '%.200s'; each change is --set KEY=VALUE, in quotes if it has spaces",
            extra);
    return FAIL(error, STATUS_BAD_INPUT, "did not expect '%.200s'; see 'aeolian %s --help'", extra,
                command->name);
}

Status arguments_read(Arguments *arguments, const Command *command, int count, char **words,
                      Error *error) {
    *arguments = (Arguments){.command = command, .ranks = ONE_RANK};
    Pool *pool = &arguments->pool;
    const int options = option_count(command);
    struct option *longs = POOL_NEW(pool, struct option, options + 1);
    char *letters = POOL_NEW(pool, char, 2 * options + 3), *letter = letters;
    Words *operands = &arguments->operands;
    operands->items = POOL_NEW(pool, const char *, count);
    arguments->values = POOL_NEW(pool, Words, options);
    TRY(pool_check(pool, error));
    *letter++ = '-'; /* operands come in their turn */
    *letter++ = ':'; /* and getopt_long prints nothing */
    for (int o = 0; o < options; o++) {
        const Option *option = &command->options[o];
        longs[o] = (struct option){option->name, option->value != NULL, NULL, FIRST_LONG + o};
        if (option->letter)
            letter += sprintf(letter, "%c%s", option->letter, option->value ? ":" : "");
        arguments->values[o].items = POOL_NEW(pool, const char *, count);
    }
    TRY(pool_check(pool, error));

    /* getopt_long passes over the first word, which is the command's name. */
    for (int at = optind, found;
         (found = getopt_long(count + 1, words - 1, letters, longs, NULL)) != -1; at = optind)
        if (found == OPERAND)
            operands->items[operands->count++] = optarg;
        else
            TRY(take_option(arguments, found, words[at - 1], error));
    while (optind <= count)
        operands->items[operands->count++] = words[optind++ - 1];
    return check_operands(arguments, error);
}

Words option_all(const Arguments *arguments, const char *name) {
    const int o = option_index(arguments->command, name);
    return o < 0 ? (Words){0} : arguments->values[o];
}

bool option_given(const Arguments *arguments, const char *name) {
    return option_all(arguments, name).count > 0;
}

const char *option_text(const Arguments *arguments, const char *name) {
    const Words values = option_all(arguments, name);
    return values.count > 0 ? values.items[values.count - 1] : NULL;
}

Status options_exclude(const Arguments *arguments, const char *names, Error *error) {
    const char *given = NULL;
    for (const Option *option = arguments->command->options; option->name; option++) {
        if (!words_have(names, option->name) || !option_given(arguments, option->name))
            continue;
        if (given)
            return FAIL(error, STATUS_BAD_INPUT, "give only one of --%s and --%s", given,
                        option->name);
        given = option->name;
    }
    return STATUS_OK;
}

static Status blame_option(Status status, const char *name, Error *error) {
    if (status != STATUS_OK)
        error_prefix(error, "--%s: ", name);
    return status;
}

Status option_number(const Arguments *arguments, const char *name, const char *range, double *value,
                     Error *error) {
    const char *text = option_text(arguments, name);
    return text ? blame_option(range_number(range, text, value, error), name, error) : STATUS_OK;
}

Status option_quantity(const Arguments *arguments, const char *name, const char *unit,
                       const char *range, double *value, Error *error) {
    const char *text = option_text(arguments, name);
    return text ? blame_option(range_quantity(range, unit, text, value, NULL, error), name, error)
                : STATUS_OK;
}

Status option_integer(const Arguments *arguments, const char *name, const char *range, int *value,
                      Error *error) {
    const char *text = option_text(arguments, name);
    return text ? blame_option(range_integer(range, text, value, error), name, error) : STATUS_OK;
}
