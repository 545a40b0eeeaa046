#include "io/histories/history_header.h"

#include <stdio.h>

#include "core/maths.h"
#include "io/text/words.h"

static const char AXES[] = "xyz";

static Lines lines_of(Slice header) {
    return (Lines){.rest = header};
}

static Slice after(Slice slice, size_t count) {
    return slice_trim((Slice){slice.start + count, slice.length - count});
}

/* "Time (s)" and "time[ms]" without their units. */
static Slice stem(Slice name) {
    for (size_t k = 1; k < name.length; k++)
        if (strchr("([/,", name.start[k]))
            return slice_trim((Slice){name.start, k});
    return name;
}

static bool is_one_of(Slice name, const char *list) {
    for (Slice word; words_next(&list, '|', &word);)
        if (words_equal(name, word))
            return true;
    return false;
}

bool name_is_time(Slice name) {
    return is_one_of(stem(name),
                     "time|t|flow-time|flow time|flow_time|flowtime|cur_time|time_s|t_s|"
                     "time_ms|t_ms|physical time|physical_time|zeit|temps|tiempo|seconds");
}

bool name_is_step(Slice name) {
    return is_one_of(name, "time step|time-step|timestep|time_iter|step|iteration|iter|outer_iter|"
                           "inner_iter|index|sample|#|row");
}

static const char *name_printf(History *history, const char *stem, int number, char axis) {
    char name[64];
    int length = snprintf(name, sizeof name, number < 0 ? "%s" : "%s%d", stem, number);
    if (axis)
        snprintf(name + length, sizeof name - (size_t)length, "_%c", axis);
    return pool_copy_text(&history->pool, name);
}

/* Without the marks of a comment, Tecplot's "VARIABLES =", or Fluent's parentheses. */
static Slice bare(Slice line) {
    line = slice_trim(line);
    while (line.length > 0 && strchr("#%/", line.start[0]) && !slice_starts(line, "#,"))
        line = after(line, 1);
    const char *equals = line.length > 0 ? memchr(line.start, '=', line.length) : NULL;
    if (equals && slice_starts(line, "variables"))
        line = after(line, (size_t)(equals - line.start) + 1);
    if (slice_starts(line, "(\"") && line.start[line.length - 1] == ')')
        line = (Slice){line.start + 1, line.length - 2};
    return line;
}

/* Between blanks, "(s)" belongs to the name before it, and "(a b c)" is three names. */
static int mend_fields(Slice *fields, int count) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
        Slice field = fields[k];
        const bool opens = slice_starts(field, "(") || slice_starts(field, "[");
        const bool closes = field.length > 1 && strchr(")]", field.start[field.length - 1]);
        if (opens && closes && kept > 0) {
            fields[kept - 1].length = (size_t)(field.start - fields[kept - 1].start) + field.length;
            continue;
        }
        if (opens && !closes)
            field = after(field, 1);
        else if (closes && !slice_has(field, "(") && !slice_has(field, "["))
            field.length--;
        fields[kept++] = field;
    }
    return kept;
}

static int split_names(Slice line, char separator, Slice *fields) {
    const int count =
        smaller_int(text_fields(bare(line), separator, fields, MOST_COLUMNS), MOST_COLUMNS);
    return separator == ' ' ? mend_fields(fields, count) : count;
}

/* 0 if the line does not name `columns` columns, 2 if it does and one is a time or a step. */
static int fitness(Slice line, char separator, int columns, Slice *fields) {
    const char separators[] = {separator, '\t', ';', ',', ' '};
    for (int s = 0; s < COUNT_OF(separators); s++)
        if (split_names(line, separators[s], fields) == columns) {
            for (int k = 0; k < columns; k++)
                if (name_is_time(fields[k]) || name_is_step(fields[k]))
                    return 2;
            return 1;
        }
    return 0;
}

/* The last line that fits best, since a row of units may stand below the names. */
static Status name_from_lines(History *history, Slice header, char separator, Error *error) {
    Slice *fields = POOL_NEW(&history->pool, Slice, MOST_COLUMNS);
    TRY(pool_check(&history->pool, error));
    Lines best = {0}, last = {0};
    int best_fitness = 1;
    for (Lines lines = lines_of(header); text_next_line(&lines);) {
        const int fit = fitness(lines.line, separator, history->columns, fields);
        if (fit >= best_fitness) {
            best = lines;
            best_fitness = fit;
        }
        last = bare(lines.line).length > 0 ? lines : last;
    }
    const int count = last.number > 0 ? split_names(last.line, separator, fields) : 0;
    const bool timed = count > 1 && name_is_time(fields[0]);
    if (timed && count < history->columns && best.number == 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s:%d: names %d columns, but the rows have %d%s",
                    history->path, last.number, count, history->columns,
                    separator == ',' ? "; with decimal commas, part the fields by semicolons" : "");
    /* These names count for more than a title that has a word for each column by chance. */
    history->named = timed && count > history->columns && separator != ' ' && best_fitness == 1;
    if (history->named)
        notes_add(&history->notes, "the columns from `%.*s` on have no values",
                  SLICE_PRINTED(fields[history->columns]));
    else if (best.number > 0)
        history->named = fitness(best.line, separator, history->columns, fields) > 0;
    for (int k = 0; history->named && k < history->columns; k++)
        history->names[k] = fields[k].length > 0 ? slice_copy(fields[k], &history->pool) : "index";
    return STATUS_OK;
}

/* "# Probe 3 (1 0 0)" comes once for each. Their values are scalars, vectors or tensors. */
static bool name_probes(History *history, Slice header) {
    int probes = 0;
    for (Lines lines = lines_of(header); text_next_line(&lines);)
        probes += slice_starts(bare(lines.line), "probe ") && slice_has(lines.line, "(");
    if (probes == 0 || history->columns == 1 || (history->columns - 1) % probes != 0)
        return false;
    const int parts = (history->columns - 1) / probes;
    history->names[0] = "Time";
    for (int k = 0; k < history->columns - 1; k++) {
        const int axis = parts == 3 ? AXES[k % 3] : parts > 1 && parts < 10 ? '1' + k % parts : 0;
        history->names[1 + k] = name_printf(history, "probe", k / parts, (char)axis);
    }
    return true;
}

bool history_lacks_totals(Slice header) {
    return slice_has(header, "forces(pressure");
}

static int force_parts(const History *history) {
    return (history->columns - 4) % 18 == 0 ? 3 : 2;
}

static void name_forces(History *history) {
    static const char *const stems[2][3] = {{"pressure", "viscous", "porous"},
                                            {"pressure_moment", "viscous_moment", "porous_moment"}};
    const int parts = force_parts(history);
    history->names[0] = "Time";
    for (int k = 0; k < 6 * parts && k + 4 < history->columns; k++)
        history->names[1 + k] =
            name_printf(history, stems[k / (3 * parts)][k / 3 % parts], -1, AXES[k % 3]);
    for (int axis = 0; axis < 3; axis++)
        history->names[history->columns - 3 + axis] = name_printf(history, "total", -1, AXES[axis]);
}

void history_add_totals(History *history) {
    for (int r = 0; r < history->rows; r++) {
        double *row = history->cells + (size_t)r * (size_t)history->columns;
        for (int k = 0; k < 3 * force_parts(history); k++)
            row[history->columns - 3 + k % 3] += row[1 + k];
    }
    notes_add(&history->notes, "summed the parts of the force as total_x, total_y and total_z");
}

/* From "# magUInf : 1.0". */
static double stated(Slice header, const char *key) {
    double value = 0;
    for (Lines lines = lines_of(header); text_next_line(&lines);) {
        Slice fields[2];
        if (text_fields(bare(lines.line), ':', fields, 2) == 2 && slice_is(fields[0], key))
            text_number_or_comma(fields[1], &value);
    }
    return value;
}

static const char *format_of(Slice header) {
    static const char *const signs[][2] = {{"force coefficients", "OpenFOAM coefficients"},
                                           {"magUInf", "OpenFOAM coefficients"},
                                           {"CofR", "OpenFOAM forces"},
                                           {"forces(pressure", "OpenFOAM forces"},
                                           {"# Probe ", "OpenFOAM probes"},
                                           {"acting on bodies", "Nektar++ forces"},
                                           {"\"Time Step\"", "Fluent report"},
                                           {"Time_Iter", "SU2 history"},
                                           {"Inner_Iter", "SU2 history"},
                                           {"Linear_Solver_Iterations", "SU2 history"}};
    for (int k = 0; k < COUNT_OF(signs); k++)
        if (slice_has(header, signs[k][0]))
            return signs[k][1];
    return "table";
}

Status history_name_columns(History *history, Slice header, char separator, Error *error) {
    history->format = format_of(header);
    history->speed = stated(header, "magUInf");
    history->area = stated(header, "Aref");
    if (history_lacks_totals(header) && history->columns >= 16) {
        name_forces(history);
        history->named = true;
    } else if (name_probes(history, header)) {
        history->named = true;
    } else {
        TRY(name_from_lines(history, header, separator, error));
    }
    for (int k = 0; k < history->columns; k++)
        if (!history->names[k])
            history->names[k] = name_printf(history, "column", k + 1, 0);
    return pool_check(&history->pool, error);
}
