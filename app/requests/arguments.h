/* The options of a request, whether they come from the command line or from the public API.
 *
 * This folder reads and answers the requests that both can make, and prints nothing. So the two
 * take the same options, and refuse them in the same words. */
#ifndef APP_REQUESTS_ARGUMENTS_H
#define APP_REQUESTS_ARGUMENTS_H

#include <stdbool.h>

#include "core/pool.h"
#include "core/ranks.h"

typedef struct {
    const char *name;  /* "column" for --column */
    const char *value; /* "NAME" in the help; NULL if it takes none */
    const char *help;
    char letter;  /* 'o' for -o, or 0 */
    bool repeats; /* otherwise giving it twice is refused */
} Option;

typedef struct {
    const char **items;
    int count;
} Words;

typedef struct {
    const char *command;   /* its name */
    const Option *options; /* ending with {0} */
    int option_count;
    Words operands;
    Words *values; /* for each option */
    Ranks ranks;   /* ONE_RANK, unless the command `divides` */
    Pool pool;
} Arguments;

/* With room for `most` operands and values. Release the pool whether or not it fails. */
Status arguments_begin(Arguments *arguments, const char *command, const Option *options, int most,
                       Error *error);

/* Gives an option a value, which is "" if it takes none. */
Status arguments_add(Arguments *arguments, const Option *option, const char *value, Error *error);

/* Says why `word`, such as "--colum=2", is not an option. */
Status arguments_refuse(const Arguments *arguments, const char *word, Error *error);

/* Begins them, and adds each "name=value" or "name" of a list that ends with NULL, or is NULL. */
Status arguments_take(Arguments *arguments, const char *command, const Option *options,
                      const char *const *words, Error *error);

/* NULL if there is none of that name. */
const Option *option_named(const Arguments *arguments, const char *name);

bool option_given(const Arguments *arguments, const char *name);
const char *option_text(const Arguments *arguments, const char *name); /* NULL if not given */
Words option_all(const Arguments *arguments, const char *name);

/* Refuses more than one of the options named, which are parted by spaces. */
Status options_exclude(const Arguments *arguments, const char *names, Error *error);

/* These leave *value alone if the option is not given. `range` is as in io/case/key.h, or NULL. */
Status option_number(const Arguments *arguments, const char *name, const char *range, double *value,
                     Error *error);
/* The value may carry a unit. The range, the result and a bare number are in `unit`: "m/s". */
Status option_quantity(const Arguments *arguments, const char *name, const char *unit,
                       const char *range, double *value, Error *error);
Status option_integer(const Arguments *arguments, const char *name, const char *range, int *value,
                      Error *error);

#endif
