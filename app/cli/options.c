/* Reads a command's options and operands, through getopt_long. */
#include <getopt.h>
#include <stdio.h>

#include "app/cli/command.h"
#include "io/text/text.h"

enum { FIRST_LONG = 256, OPERAND = 1 }; /* what getopt_long returns */

static Status take_option(Arguments *arguments, int found, const char *word, Error *error) {
    if (found == ':')
        return FAIL(error, STATUS_BAD_INPUT, "%.60s needs a value", word);
    for (int o = 0; o < arguments->option_count; o++) {
        const Option *option = &arguments->options[o];
        if (found != FIRST_LONG + o && found != option->letter)
            continue;
        /* A shortened name would stop working when an option is added. */
        if (found >= FIRST_LONG && strcspn(word, "=") != 2 + strlen(option->name))
            break;
        if (option->value && slice_starts(slice_of(optarg), "--") && !strchr(word, '='))
            return FAIL(error, STATUS_BAD_INPUT, "%.60s needs a value before %.60s", word, optarg);
        return arguments_add(arguments, option, option->value ? optarg : "", error);
    }
    return arguments_refuse(arguments, word, error);
}

static Status check_operands(const Arguments *arguments, const Command *command, Error *error) {
    if (arguments->operands.count < command->least)
        return FAIL(error, STATUS_BAD_INPUT, "%s needs %s; see 'aeolian %s --help'", command->name,
                    command->operands, command->name);
    if (command->most < 0 || arguments->operands.count <= command->most)
        return STATUS_OK;
    const char *extra = arguments->operands.items[command->most];
    if (option_named(arguments, "set") && (strchr(extra, '=') || option_given(arguments, "set")))
        return FAIL(
            error, STATUS_BAD_INPUT,
            "did not expect '%.200s'; each change is --set KEY=VALUE, in quotes if it has spaces",
            extra);
    return FAIL(error, STATUS_BAD_INPUT, "did not expect '%.200s'; see 'aeolian %s --help'", extra,
                command->name);
}

Status arguments_read(Arguments *arguments, const Command *command, int count, char **words,
                      Error *error) {
    TRY(arguments_begin(arguments, command->name, command->options, count, error));
    Pool *pool = &arguments->pool;
    const int options = arguments->option_count;
    struct option *longs = POOL_NEW(pool, struct option, options + 1);
    char *letters = POOL_NEW(pool, char, 2 * options + 3), *letter = letters;
    Words *operands = &arguments->operands;
    TRY(pool_check(pool, error));
    *letter++ = '-'; /* operands come in their turn */
    *letter++ = ':'; /* and getopt_long prints nothing */
    for (int o = 0; o < options; o++) {
        const Option *option = &command->options[o];
        longs[o] = (struct option){option->name, option->value != NULL, NULL, FIRST_LONG + o};
        if (option->letter)
            letter += sprintf(letter, "%c%s", option->letter, option->value ? ":" : "");
    }

    /* getopt_long passes over the first word, which is the command's name. */
    for (int at = optind, found;
         (found = getopt_long(count + 1, words - 1, letters, longs, NULL)) != -1; at = optind)
        if (found == OPERAND)
            operands->items[operands->count++] = optarg;
        else
            TRY(take_option(arguments, found, words[at - 1], error));
    while (optind <= count)
        operands->items[operands->count++] = words[optind++ - 1];
    return check_operands(arguments, command, error);
}
