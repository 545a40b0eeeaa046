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

bool outline_is_length_unit(Slice unit) {
    return slice_among("m mm cm dm um µm μm in inch inches ft mil \"", unit);
}

static int split_header(Slice line, Slice fields[OUTLINE_COLUMNS]) {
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
    return count;
}

static Slice unit_in(Slice field) {
    Slice suffix = {field.start + field.length, 0};
    while (suffix.start > field.start && suffix.start[-1] != '_')
        suffix = (Slice){suffix.start - 1, suffix.length + 1};
    return outline_is_length_unit(suffix) ? suffix
           : slice_has(field, "%")        ? slice_of("%")
                                          : column_name(field).unit;
}

/* "y/c" is an ordinate, and "y_c" may be one. */
static void find_camber_and_thickness(OutlineHeader *header, const Slice *fields, int count) {
    for (int k = 0; k < count; k++) {
        const ColumnName name = column_name(fields[k]);
        const Slice joined = slice_of(name.joined);
        if (name_has_word(&name, "camber camberline meanline mean skelett") ||
            slice_among("ycamber ycc zcc", joined) ||
            (slice_among("yc zc", joined) && !slice_has(fields[k], "/")))
            header->camber = k;
        const bool half = slice_among("yt zt ytc ztc", joined) || slice_has(joined, "halfthick");
        if (half || slice_has(joined, "thick") || slice_among("t tc dicke", joined)) {
            header->thickness = k;
            header->half_thickness = half;
        }
    }
}

bool outline_header_read(OutlineHeader *header, Slice line) {
    Slice fields[OUTLINE_COLUMNS];
    const int count = split_header(line, fields);
    int z[2] = {-1, -1};
    *header = (OutlineHeader){.x = {-1, -1}, .y = {-1, -1}, .z = -1, .camber = -1, .thickness = -1};
    find_camber_and_thickness(header, fields, count);
    for (int k = 0; k < count; k++) {
        bool of_surface;
        const char axis = axis_of(fields[k], &of_surface);
        if (axis && k != header->camber && k != header->thickness)
            assign(axis == 'x' ? header->x : axis == 'y' ? header->y : z, k);
        header->unit[k] = unit_in(fields[k]);
    }
    if (header->y[0] < 0 && z[0] < 0 && header->camber >= 0) {
        header->y[0] = header->camber;
        header->y[1] = header->thickness;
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

void outline_header_read_units(OutlineHeader *header, Slice line) {
    Slice units[OUTLINE_COLUMNS];
    int count = 0;
    line = header_bare(line);
    const char separator = text_separator(line);
    for (Slice field; count < OUTLINE_COLUMNS && text_next_field(&line, separator, &field);) {
        if (field.length > 2 && strchr("([", field.start[0]))
            field = slice_trim((Slice){field.start + 1, field.length - 2});
        if (!outline_is_length_unit(field) && !unit_is_none(field) && !slice_is(field, "%"))
            return;
        units[count++] = unit_is_none(field) ? slice_of("") : field;
    }
    for (int k = 0; count > larger_int(header->x[0], header->y[0]) && k < count; k++)
        header->unit[k] = units[k].length > 0 ? units[k] : header->unit[k];
}
