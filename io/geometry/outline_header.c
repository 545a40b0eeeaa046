/* The names of an outline's columns: "x/c", "Y (mm)", "y_upper", "xl", "Points:0". */
#include "io/geometry/outline_tables.h"

#include "io/text/column_name.h"
#include "io/text/header_split.h"

static const char SURFACES[] = "upper lower up low lo top bottom bot suction pressure ss ps oben "
                               "unten extrados intrados";

/* 'x', 'y', 'z', or 0. `of_surface` tells whether the name says which surface it belongs to. */
static char axis_of(Slice field, bool *of_surface) {
    const ColumnName name = column_name(field);
    const Slice joined = slice_of(name.joined), first = {name.words, strcspn(name.words, " ")};
    *of_surface = name_has_word(&name, SURFACES) || name_has_word(&name, "u l");
    if (slice_among("points0 points1 points2", joined))
        return "xyz"[name.joined[6] - '0'];
    if (joined.length > 0 && strchr("xyz", name.joined[0])) {
        const Slice rest = slice_from(first, 1);
        *of_surface |= slice_among(SURFACES, rest) || slice_among("u l o", rest);
        if (rest.length == 0 || *of_surface || slice_among("c coord", rest))
            return name.joined[0];
    }
    if (*of_surface || name_has_word(&name, "position coordinate coord location")) {
        if (name_has_word(&name, "x station stations"))
            return 'x';
        if (name_has_word(&name, "y z"))
            return name_has_word(&name, "y") ? 'y' : 'z';
    }
    if (name_has_word(&name, "station"))
        return 'x';
    return name_has_word(&name, "ordinate") ||
                   (*of_surface && name_has_word(&name, SURFACES) && joined.length < 16)
               ? 'y'
               : 0;
}

static void assign(int columns[2], int column) {
    if (columns[1] < 0)
        columns[columns[0] >= 0] = column;
}

bool outline_header_read(OutlineHeader *header, Slice line) {
    Slice fields[OUTLINE_COLUMNS];
    line = header_bare(line);
    const char separator = (char)(slice_has(line, ";")    ? ';'
                                  : slice_has(line, ",")  ? ','
                                  : slice_has(line, "\t") ? '\t'
                                                          : ' ');
    int count = header_split(line, separator, fields, OUTLINE_COLUMNS);
    if (separator == '\t') { /* which may only align the names */
        int kept = 0;
        for (int k = 0; k < count; k++)
            if (fields[k].length > 0)
                fields[kept++] = fields[k];
        count = kept;
    }
    int z[2] = {-1, -1};
    *header = (OutlineHeader){.x = {-1, -1}, .y = {-1, -1}, .z = -1};
    for (int k = 0; k < count; k++) {
        bool of_surface;
        const char axis = axis_of(fields[k], &of_surface);
        if (axis)
            assign(axis == 'x' ? header->x : axis == 'y' ? header->y : z, k);
        header->unit[k] = column_name(fields[k]).unit;
    }
    if (header->x[0] < 0 && z[0] >= 0) {
        memcpy(header->x, header->y, sizeof header->x);
        header->y[0] = -1;
    }
    if (header->y[0] < 0)
        memcpy(header->y, z, sizeof z);
    else
        header->z = z[0];
    return header->x[0] >= 0 && header->y[0] >= 0;
}
