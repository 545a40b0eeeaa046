#include "app/requests/arguments.h"

#include <stdio.h>

#include "io/case/range.h"
#include "io/text/words.h"

Status arguments_begin(Arguments *arguments, const char *command, const Option *options, int most,
                       Error *error) {
    *arguments = (Arguments){.command = command, .options = options, .ranks = ONE_RANK};
    while (options && options[arguments->option_count].name)
        arguments->option_count++;
    Pool *pool = &arguments->pool;
    arguments->operands.items = POOL_NEW(pool, const char *, most);
    arguments->values = POOL_NEW(pool, Words, arguments->option_count);
    for (int o = 0; arguments->values && o < arguments->option_count; o++)
        arguments->values[o].items = POOL_NEW(pool, const char *, most);
    return pool_check(pool, error);
}

Status arguments_add(Arguments *arguments, const Option *option, const char *value, Error *error) {
    Words *values = &arguments->values[option - arguments->options];
    if (values->count > 0 && !option->repeats)
        return FAIL(error, STATUS_BAD_INPUT, "--%s is given twice", option->name);
    values->items[values->count++] = value;
    return STATUS_OK;
}

Status arguments_refuse(const Arguments *arguments, const char *word, Error *error) {
    const char *name = word + strspn(word, "-"), *command = arguments->command;
    Nearest nearest = nearest_to((Slice){name, strcspn(name, "=")});
    nearest_offer(&nearest, slice_of("help"));
    for (int o = 0; o < arguments->option_count; o++)
        nearest_offer(&nearest, slice_of(arguments->options[o].name));
    if (words_equal(nearest.wanted, nearest.word) && strchr(name, '='))
        return FAIL(error, STATUS_BAD_INPUT, "--%.*s takes no value", SLICE_PRINTED(nearest.word));
    if (!nearest.is_close)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s has no option %.60s; 'aeolian %s --help' lists them", command, word,
                    command);
    return FAIL(error, STATUS_BAD_INPUT, "%s has no option %.60s; the nearest is --%.*s", command,
                word, SLICE_PRINTED(nearest.word));
}

const Option *option_named(const Arguments *arguments, const char *name) {
    for (int o = 0; o < arguments->option_count; o++)
        if (strcmp(arguments->options[o].name, name) == 0)
            return &arguments->options[o];
    return NULL;
}

static Status take_word(Arguments *arguments, const char *word, Error *error) {
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    const Option *option = option_named(arguments, name);
    const char *equals = strchr(word, '=');
    if (!option || (equals && !option->value))
        return arguments_refuse(arguments, word, error);
    if (option->value && !equals)
        return FAIL(error, STATUS_BAD_INPUT, "--%s needs a value", name);
    return arguments_add(arguments, option, equals ? equals + 1 : "", error);
}

Status arguments_take(Arguments *arguments, const char *command, const Option *options,
                      const char *const *words, Error *error) {
    int count = 0;
    while (words && words[count])
        count++;
    TRY(arguments_begin(arguments, command, options, count, error));
    for (int w = 0; w < count; w++)
        TRY(take_word(arguments, words[w], error));
    return STATUS_OK;
}

Words option_all(const Arguments *arguments, const char *name) {
    const Option *option = option_named(arguments, name);
    return option ? arguments->values[option - arguments->options] : (Words){0};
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
    for (const Option *option = arguments->options; option->name; option++) {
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
