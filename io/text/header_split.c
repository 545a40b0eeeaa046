#include "io/text/header_split.h"

#include "core/maths.h"

Slice header_bare(Slice line) {
    line = slice_trim(line);
    while (line.length > 0 && strchr("#%/!", line.start[0]) &&
           !(line.length > 1 && line.start[0] == '#' && strchr(",;", line.start[1])))
        line = slice_trim(slice_from(line, 1));
    if (slice_starts(line, "(\"") && line.start[line.length - 1] == ')')
        line = (Slice){line.start + 1, line.length - 2};
    if (slice_starts(line, "(labels \"") && line.start[line.length - 1] == ')') /* Fluent's plots */
        return (Slice){line.start + 8, line.length - 9};
    static const char *const labels[] = {"-- ", "columns:", "fields:", "variables:", "names:"};
    for (int k = 0; k < COUNT_OF(labels); k++)
        if (slice_starts(line, labels[k]))
            return slice_trim(slice_from(line, strlen(labels[k])));
    return line;
}

/* Between blanks, "(s)" belongs to the name before it, and "(a b c)" is three names. */
static int split_at_blanks(Slice line, Slice *fields, int capacity) {
    int kept = 0;
    for (Slice field; text_next_field(&line, ' ', &field);) {
        const bool opens = slice_starts(field, "(") || slice_starts(field, "[");
        const bool closes = field.length > 1 && strchr(")]", field.start[field.length - 1]);
        if (opens && closes && kept > 0 && !strchr(")]", fields[kept - 1].start[0]) &&
            !slice_starts(fields[kept - 1], "(") && !slice_starts(fields[kept - 1], "[")) {
            fields[kept - 1].length = (size_t)(field.start - fields[kept - 1].start) + field.length;
            continue;
        }
        if (kept == capacity)
            break;
        if (opens && !closes)
            field = slice_from(field, 1);
        else if (closes && !slice_has(field, "(") && !slice_has(field, "["))
            field.length--;
        fields[kept++] = field;
    }
    return kept;
}

int header_split(Slice line, char separator, Slice *fields, int capacity) {
    return separator == ' ' ? split_at_blanks(line, fields, capacity)
                            : smaller_int(text_fields(line, separator, fields, capacity), capacity);
}

/* Where names that have blanks or commas in them end. None ends inside brackets or quotes. */
typedef enum {
    AT_WIDE_BLANKS, /* "Time (s)    Lift force (N)", as in columns of a fixed width */
    AFTER_UNITS,    /* "Time (s) Lift force (N)" */
    BEFORE_WORDS,   /* "time (s) moment (N m)" */
    AT_COMMAS       /* "Time (s),Pressure (Pa), Point: (0.1, 0.5)": not those before a blank */
} NameEnd;

static bool ends_name(Slice line, size_t k, NameEnd rule) {
    const Slice rest = slice_trim(slice_from(line, k + 1));
    const bool blank = line.start[k] == ' ' || line.start[k] == '\t';
    if (rule == AT_COMMAS)
        return line.start[k] == ',' && rest.start == line.start + k + 1;
    if (!blank || rest.length == 0 || k == 0 || strchr(" \t", line.start[k - 1]))
        return false;
    if (line.start[k] == '\t' || rest.start > line.start + k + 1)
        return true;
    return rule != AT_WIDE_BLANKS && !strchr("([,/", rest.start[0]) &&
           (rule == AFTER_UNITS ? strchr(")]", line.start[k - 1]) != NULL
                                : line.start[k - 1] != '/');
}

static int split_by_rule(Slice line, NameEnd rule, Slice *fields, int capacity) {
    int count = 0, depth = 0;
    bool quoted = false;
    for (size_t k = 0, start = 0; k <= line.length && count < capacity; k++) {
        if (k < line.length) {
            quoted ^= line.start[k] == '"';
            depth += (strchr("([", line.start[k]) != NULL) - (strchr(")]", line.start[k]) != NULL);
            if (quoted || depth > 0 || !ends_name(line, k, rule))
                continue;
        }
        Slice field = slice_trim((Slice){line.start + start, k - start});
        if (field.length >= 2 && field.start[0] == '"' && field.start[field.length - 1] == '"')
            field = slice_trim((Slice){field.start + 1, field.length - 2});
        fields[count++] = field;
        start = k + 1;
    }
    return count;
}

bool header_split_into(Slice line, char separator, Slice *fields, int count) {
    if (line.length == 0)
        return false;
    if (separator != ' ' && header_split(line, separator, fields, count + 1) == count)
        return true;
    if (separator == ',' && split_by_rule(line, AT_COMMAS, fields, count + 1) == count)
        return true;
    /* Commas that part the names as they do the rows leave no other way. */
    if (separator != ' ' && separator != '\t' && memchr(line.start, separator, line.length))
        return false;
    return header_split(line, '\t', fields, count + 1) == count ||
           split_by_rule(line, AT_WIDE_BLANKS, fields, count + 1) == count ||
           (!slice_has(line, "), ") && header_split(line, ';', fields, count + 1) == count) ||
           (!slice_has(line, "Point:") && header_split(line, ',', fields, count + 1) == count) ||
           header_split(line, ' ', fields, count + 1) == count ||
           split_by_rule(line, AFTER_UNITS, fields, count + 1) == count ||
           split_by_rule(line, BEFORE_WORDS, fields, count + 1) == count;
}
