#include "io/text/csv.h"

#include <math.h>

#include "io/text/text.h"

static bool needs_apostrophe(const char *name) {
    double number;
    return name[0] &&
           (strchr("=+-@ \t\r\n", name[0]) || text_number_or_comma(slice_of(name), &number));
}

static char *put_name(char *out, const char *name) {
    const bool quoted = strpbrk(name, ",;\"#") != NULL;
    if (quoted)
        *out++ = '"';
    if (needs_apostrophe(name))
        *out++ = '\'';
    for (; *name; name++) {
        if (*name == '"')
            *out++ = '"';
        *out++ = (char)((unsigned char)*name < ' ' ? ' ' : *name);
    }
    if (quoted)
        *out++ = '"';
    return out;
}

char *csv_header(const char *const *names, int count, Pool *pool) {
    size_t size = 1;
    for (int k = 0; k < count; k++)
        size += 2 * strlen(names[k]) + 4;
    char *header = POOL_NEW(pool, char, size), *out = header;
    for (int k = 0; header && k < count; k++) {
        if (k > 0)
            *out++ = ',';
        out = put_name(out, names[k]);
    }
    return header;
}

const char *const *csv_header_names(const char *header, int count, Pool *pool) {
    const char **names = POOL_NEW(pool, const char *, count);
    char *out = POOL_NEW(pool, char, strlen(header) + (size_t)count);
    for (int k = 0; names && out && k < count; k++) {
        const char *name = out;
        for (bool quoted = false; *header && (quoted || *header != ','); header++)
            if (*header != '"')
                *out++ = *header;
            else if (quoted && header[1] == '"')
                *out++ = *header++;
            else
                quoted = !quoted;
        *out++ = '\0';
        header += *header == ',';
        names[k] = name + (name[0] == '\'' && needs_apostrophe(name + 1));
    }
    return out ? names : NULL;
}

void csv_put_row(FILE *file, const double *values, int count) {
    for (int k = 0; k < count; k++) {
        const NumberText number = text_of_number(values[k], 10);
        fprintf(file, "%s%c", isfinite(values[k]) ? number.text : "", k + 1 < count ? ',' : '\n');
    }
}

Status csv_put_table(FILE *file, NumberTable table, Pool *pool, Error *error) {
    const char *header = csv_header(table.names, table.columns, pool);
    TRY(pool_check(pool, error));
    fprintf(file, "%s\n", header);
    for (long r = 0; r < table.rows; r++)
        csv_put_row(file, table.values + r * table.columns, table.columns);
    return STATUS_OK;
}
