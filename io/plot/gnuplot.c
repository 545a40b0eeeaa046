#include "io/plot/gnuplot.h"

#include <errno.h>
#include <limits.h>
#include <omp.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "io/program.h"

static char *joined(Pool *pool, const char *first, const char *second, const char *third) {
    const size_t size = strlen(first) + strlen(second) + strlen(third) + 1;
    char *text = POOL_NEW(pool, char, size);
    if (text)
        snprintf(text, size, "%s%s%s", first, second, third);
    return text;
}

/* gnuplot's arguments; see pool_check. */
static char **every_other_script(const char *const *names, int count, const char *format,
                                 Pool *pool) {
    char **arguments = POOL_NEW(pool, char *, count + 5);
    if (!arguments)
        return NULL;
    arguments[0] = "gnuplot";
    arguments[1] = "--default-settings";
    arguments[2] = "-e";
    arguments[3] = joined(pool, "format='", format, "'");
    for (int k = 0; 2 * k < count; k++)
        arguments[4 + k] = joined(pool, "./", names[2 * k], ".gp");
    return arguments;
}

/* There are two processes however many threads there are, since a picture's bytes can depend on
 * the one that the process drew before it. */
static Status draw_in_two(const char *folder, char *const *first, char *const *second,
                          Error *error) {
    const Program one = program_start(folder, first);
    if (!second)
        return program_finish(one, error);
    if (omp_get_max_threads() == 1) {
        TRY(program_finish(one, error));
        return program_finish(program_start(folder, second), error);
    }
    const Status status = program_finish(program_start(folder, second), error);
    TRY(program_finish(one, error));
    return status;
}

Status gnuplot_run(const char *folder, const char *const *names, int count, const char *format,
                   Error *error) {
    Pool pool = {0};
    char **first = every_other_script(names, count, format, &pool);
    char **second = count > 1 ? every_other_script(names + 1, count - 1, format, &pool) : NULL;
    Status status = pool_check(&pool, error);
    if (status == STATUS_OK)
        status = draw_in_two(folder, first, second, error);
    pool_release(&pool);
    return status;
}

static const char *format_named(const char *extension) {
    static const char *const formats[] = {"svg", "png", "pdf"};
    for (int k = 0; k < COUNT_OF(formats); k++)
        if (strcasecmp(extension, formats[k]) == 0)
            return formats[k];
    return NULL;
}

/* Whether the file is absent or empty, or else has this beginning, if one is given. */
static bool may_replace(const char *folder, const char *name, const char *extension,
                        const char *beginning) {
    char path[PATH_MAX + NAME_MAX + 8], found[32] = "";
    snprintf(path, sizeof path, "%s/%s.%s", folder, name, extension);
    FILE *file = fopen(path, "rbe");
    if (!file)
        return access(path, F_OK) != 0;
    const size_t count = fread(found, 1, sizeof found - 1, file);
    fclose(file);
    return count == 0 || (beginning && strncmp(found, beginning, strlen(beginning)) == 0);
}

/* Numbers the name until its files are none of the user's: the plot force.svg of a history
 * force.dat keeps its data in force-2.dat. `wanted` is the picture's file, which is replaced. */
static void avoid_users_files(const char *folder, char *name, const char *wanted,
                              const char *format) {
    const size_t length = strlen(name);
    for (int number = 2;; number++) {
        char drawn[NAME_MAX + 8];
        snprintf(drawn, sizeof drawn, "%s.%s", name, format);
        if (may_replace(folder, name, "gp", PLOT_SCRIPT_BEGINNING) &&
            may_replace(folder, name, "dat", PLOT_DATA_BEGINNING) &&
            (strcmp(drawn, wanted) == 0 || may_replace(folder, name, format, NULL)))
            return;
        snprintf(name + length, NAME_MAX - length, "-%d", number);
    }
}

Status gnuplot_draw(const Plot *plot, const char *path, Error *error) {
    const char *slash = strrchr(path, '/'), *file = slash ? slash + 1 : path;
    const char *dot = strrchr(file, '.'), *format = dot ? format_named(dot + 1) : NULL;
    if (!format || dot == file || dot - file > NAME_MAX - 16)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: a plot needs a name that ends in .svg, .png or .pdf", path);
    char folder[PATH_MAX], name[NAME_MAX], drawn[PATH_MAX + NAME_MAX + 8];
    snprintf(folder, sizeof folder, "%.*s.", (int)(file - path), path);
    snprintf(name, sizeof name, "%.*s", (int)(dot - file), file);
    plot_make_name(name);
    avoid_users_files(folder, name, file, format);
    Plot named = *plot;
    named.name = name;
    TRY(plot_write(&named, folder, error));
    TRY(gnuplot_run(folder, &named.name, 1, format, error));
    snprintf(drawn, sizeof drawn, "%s/%s.%s", folder, name, format);
    if (rename(drawn, path) != 0)
        return FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
    return STATUS_OK;
}
