#include "app/cli/history_options.h"

#include <math.h>
#include <sys/stat.h>

Status option_clock(const Arguments *arguments, Clock *clock, Error *error) {
    *clock = WHOLE_HISTORY;
    clock->column = option_text(arguments, "time-column");
    TRY(option_number(arguments, "dt", "[1e-30, 1e30]", &clock->step, error));
    TRY(option_number(arguments, "from", NULL, &clock->kept.from, error));
    TRY(option_number(arguments, "to", NULL, &clock->kept.to, error));
    if (clock->kept.from >= clock->kept.to)
        return FAIL(error, STATUS_BAD_INPUT, "--from must be before --to");
    return STATUS_OK;
}

Status option_column(const Arguments *arguments, const char *name, const History *history,
                     int *column, Error *error) {
    const char *wanted = option_text(arguments, name);
    return wanted ? history_column(history, wanted, column, error) : STATUS_OK;
}

const char *operand_file(const Arguments *arguments, const char *name, Pool *pool) {
    const char *operand = arguments->operands.items[0];
    struct stat about;
    if (stat(operand, &about) != 0 || !S_ISDIR(about.st_mode))
        return operand;
    const size_t size = strlen(operand) + strlen(name) + 2;
    char *path = POOL_NEW(pool, char, size);
    if (path)
        snprintf(path, size, "%s/%s", operand, name);
    return path ? path : operand;
}
