#include "io/text/csv.h"

#include <math.h>

#include "io/text/text.h"

static char *put_name(char *out, const char *name) {
    double number;
    const bool quoted = strpbrk(name, ",;\"#") != NULL;
    if (quoted)
        *out++ = '"';
    if (name[0] &&
        (strchr("=+-@ \t\r\n", name[0]) || text_number_or_comma(slice_of(name), &number)))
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

void csv_put_row(FILE *file, const double *values, int count) {
    for (int k = 0; k < count; k++) {
        const NumberText number = text_of_number(values[k], 10);
        fprintf(file, "%s%c", isfinite(values[k]) ? number.text : "", k + 1 < count ? ',' : '\n');
    }
}
