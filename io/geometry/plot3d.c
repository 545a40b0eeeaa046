/* Plot3D: the number of blocks, the block's dimensions, all its x, all its y, and perhaps all its z
 * and its blanking, in Fortran's free format. */
#include "io/geometry/plot3d.h"

enum { MOST_BYTES = 256 << 20, MOST_NODES = 4000000 };

typedef struct {
    const char *name;
    Lines lines; /* `line` is what is left of the current one */
} Plot3dReader;

static bool is_separator(char c) {
    return c == ' ' || c == '\t' || c == ',';
}

/* The next word of the current line; empty at its end. */
static Slice next_word(Plot3dReader *reader) {
    Slice *line = &reader->lines.line;
    size_t start = 0;
    while (start < line->length && is_separator(line->start[start]))
        start++;
    size_t end = start;
    while (end < line->length && !is_separator(line->start[end]))
        end++;
    const Slice word = {line->start + start, end - start};
    *line = (Slice){line->start + end, line->length - end};
    return word;
}

static bool next_filled_line(Plot3dReader *reader) {
    while (text_next_line(&reader->lines)) {
        const Slice line = slice_trim(reader->lines.line);
        if (line.length > 0 && line.start[0] != '#')
            return true;
    }
    return false;
}

static bool read_count(Slice word, int *count) {
    double value;
    if (!text_number(word, &value) || value < 1 || value > 4.0 * MOST_NODES ||
        value != floor(value))
        return false;
    *count = (int)value;
    return true;
}

/* A line of at most four counts. */
static Status read_counts(Plot3dReader *reader, int counts[4], int *found, Error *error) {
    if (!next_filled_line(reader))
        return FAIL(error, STATUS_BAD_INPUT, "%s: the file ends before the grid's dimensions",
                    reader->name);
    const Slice whole = slice_trim(reader->lines.line);
    *found = 0;
    for (Slice word = next_word(reader); word.length > 0; word = next_word(reader))
        if (*found == 4 || !read_count(word, &counts[(*found)++]))
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s:%d: expected the dimensions of a Plot3D grid, but found \"%.*s\"",
                        reader->name, reader->lines.number, SLICE_PRINTED(whole));
    return STATUS_OK;
}

static Status read_dimensions(Plot3dReader *reader, NodeGrid *grid, Error *error) {
    int counts[4], found, size[4], used = 0;
    TRY(read_counts(reader, counts, &found, error));
    if (found == 1 && counts[0] > 1)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: this is a multi-block grid, of %d blocks, and only a single O-grid "
                    "can be used",
                    reader->name, reader->lines.number, counts[0]);
    if (found == 1)
        TRY(read_counts(reader, counts, &found, error));
    for (int k = 0; k < found; k++)
        if (counts[k] > 1)
            size[used++] = counts[k];
    if (used != 2)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: this grid is %s, and only a two-dimensional one can be used",
                    reader->name, reader->lines.number, used > 2 ? "three-dimensional" : "a line");
    if ((double)size[0] * size[1] > MOST_NODES)
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: %d x %d is more than the limit of %d nodes",
                    reader->name, reader->lines.number, size[0], size[1], MOST_NODES);
    *grid = (NodeGrid){.ni = size[0], .nj = size[1]};
    return STATUS_OK;
}

/* "0.5", or "12*0.5" for twelve of them. */
static bool read_repeated(Slice word, int *repeats, double *value) {
    const char *star = memchr(word.start, '*', word.length);
    const size_t before = star ? (size_t)(star - word.start) : 0;
    *repeats = 1;
    return star ? read_count((Slice){word.start, before}, repeats) &&
                      text_number((Slice){star + 1, word.length - before - 1}, value)
                : text_number(word, value);
}

/* Counts them all, and stores those that fit. */
static Status read_values(Plot3dReader *reader, double *values, long room, long *count,
                          Error *error) {
    *count = 0;
    while (next_filled_line(reader))
        for (Slice word = next_word(reader); word.length > 0; word = next_word(reader)) {
            int repeats;
            double value;
            if (!read_repeated(word, &repeats, &value))
                return FAIL(error, STATUS_BAD_INPUT, "%s:%d: \"%.*s\" is not a number",
                            reader->name, reader->lines.number, SLICE_PRINTED(word));
            for (long k = *count; values && k < *count + repeats && k < room; k++)
                values[k] = value;
            *count += repeats;
        }
    return STATUS_OK;
}

static double spread(const double *values, long count) {
    double low = values[0], high = values[0];
    for (long k = 1; k < count; k++) {
        low = smaller(low, values[k]);
        high = larger(high, values[k]);
    }
    return high - low;
}

/* The plane's coordinates are the two arrays that are not constant. */
static Status take_plane(NodeGrid *grid, const double *values, long arrays, const char *name,
                         Error *error) {
    const long nodes = (long)grid->ni * grid->nj;
    const double size = larger(spread(values, nodes), spread(values + nodes, nodes));
    const double *varying[4];
    int found = 0;
    for (long a = 0; a < arrays; a++)
        if (spread(values + a * nodes, nodes) > 1e-9 * size)
            varying[found++] = values + a * nodes;
    if (found != 2)
        return FAIL(error, STATUS_BAD_INPUT, "%s: %s", name,
                    found < 2 ? "the nodes all lie on one line"
                              : "the grid has blanked nodes, or does not lie in a plane of "
                                "constant x, y or z");
    for (long k = 0; k < nodes; k++)
        grid->node[k] = (Point){varying[0][k], varying[1][k]};
    return STATUS_OK;
}

Status plot3d_parse(NodeGrid *grid, const Text *text, const char *name, Pool *pool, Error *error) {
    Plot3dReader reader = {name, text_lines(text)};
    TRY(read_dimensions(&reader, grid, error));
    const long nodes = (long)grid->ni * grid->nj;
    Plot3dReader counter = reader;
    long count;
    TRY(read_values(&counter, NULL, 0, &count, error));
    if (count % nodes != 0 || count < 2 * nodes || count > 4 * nodes)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: x and y of %d x %d nodes are %ld numbers, but the file has %ld", name,
                    grid->ni, grid->nj, 2 * nodes, count);
    double *values = POOL_NEW(pool, double, count);
    grid->node = POOL_NEW(pool, Point, nodes);
    TRY(pool_check(pool, error));
    TRY(read_values(&reader, values, count, &count, error));
    return take_plane(grid, values, count / nodes, name, error);
}

Status plot3d_read(NodeGrid *grid, const char *path, Pool *pool, Error *error) {
    Text text;
    TRY(text_read(&text, path, MOST_BYTES, pool, error));
    return plot3d_parse(grid, &text, path, pool, error);
}
