/* OpenFOAM's probes, and its forces.dat, whose headers do not name the columns one by one. */
#include "io/histories/formats/formats.h"

#include <stdio.h>

#include "core/maths.h"
#include "io/histories/columns.h"
#include "io/text/header_split.h"

static const char AXES[] = "xyz";

static void name_column(History *history, int column, const char *stem, int number, int axis) {
    char name[64];
    const int length = number < 0 ? snprintf(name, sizeof name, "%s", stem)
                                  : snprintf(name, sizeof name, "%s%d", stem, number);
    if (axis)
        snprintf(name + length, sizeof name - (size_t)length, "_%c", axis);
    columns_set_name(history, column, slice_of(name));
}

/* From "# magUInf : 1.0". */
static double stated(Slice preamble, const char *key) {
    double value = 0;
    for (Lines lines = slice_lines(preamble); text_next_line(&lines);) {
        Slice fields[2];
        if (text_fields(header_bare(lines.line), ':', fields, 2) == 2 && slice_is(fields[0], key))
            text_number_or_comma(fields[1], &value);
    }
    return value;
}

static bool take_probe_number(Slice *rest, int *number) {
    Slice field;
    double value;
    if (!text_next_field(rest, ' ', &field) || !text_number(field, &value) || value < 0 ||
        value > 1e9)
        return false;
    *number = (int)value;
    return true;
}

/* "# Time 1 2" or "# Probe 1 2" lists the probes that have columns. Failing that, each has a line
 * "# Probe 1 (2 0 0)", and those marked "Not Found" may have none. Returns how many there are. */
static int find_probes(History *history, Slice preamble, int *numbers) {
    const int most = history->columns - 1;
    int declared = 0, found = 0, listed = 0;
    int *all = numbers + most, *in_mesh = numbers + 2 * most;
    for (Lines lines = slice_lines(preamble); text_next_line(&lines);) {
        const Slice line = header_bare(lines.line);
        const bool is_probe = slice_starts(line, "probe");
        if (!is_probe && !slice_starts(line, "time"))
            continue;
        Slice rest = slice_from(line, is_probe ? 5 : 4);
        int number;
        if (!slice_has(line, "(")) {
            for (int k = 0; k < most && take_probe_number(&rest, &numbers[k]);)
                listed = ++k;
        } else if (is_probe && take_probe_number(&rest, &number)) {
            if (declared++ < most)
                all[declared - 1] = number;
            if (slice_has(line, "not found"))
                notes_add(&history->notes, "OpenFOAM did not find probe %d in its mesh", number);
            else if (found++ < most)
                in_mesh[found - 1] = number;
        }
    }
    if (declared == 0 || (listed > 0 && most % listed == 0))
        return declared > 0 ? listed : 0;
    bool is_marked = false; /* a probe that is kept though it was not found reads -1e300 */
    for (int k = 1; k <= most; k++)
        is_marked |= isinf(history->column[k].cells[0]) != 0;
    const int count = is_marked ? declared : found;
    if (count == 0 || most % count != 0)
        return 0;
    memcpy(numbers, is_marked ? all : in_mesh, (size_t)count * sizeof *numbers);
    return count;
}

/* Their values are scalars, vectors or tensors. */
static Status name_probes(History *history, Slice preamble, Error *error) {
    int *numbers = POOL_NEW(&history->pool, int, 3 * history->columns);
    TRY(pool_check(&history->pool, error));
    const int probes = history->columns > 1 ? find_probes(history, preamble, numbers) : 0;
    if (probes == 0)
        return STATUS_OK;
    const int parts = (history->columns - 1) / probes;
    name_column(history, 0, "Time", -1, 0);
    for (int k = 0; k < history->columns - 1; k++) {
        const int axis = parts == 3 ? AXES[k % 3] : parts > 1 && parts < 10 ? '1' + k % parts : 0;
        name_column(history, 1 + k, "probe", numbers[k / parts], axis);
    }
    return STATUS_OK;
}

/* With a coordinate system, OpenFOAM 4 and its like follow each row with one in the local axes. */
static void drop_local_rows(History *history) {
    const double *time = history->column[0].cells;
    int kept = 0;
    for (int r = 0; r < history->rows; kept++) {
        const int next = r + 1 + (r + 1 < history->rows && time[r + 1] == time[r]);
        for (int k = 0; k < history->columns; k++)
            history->column[k].cells[kept] = history->column[k].cells[r];
        history->lines[kept] = history->lines[r];
        r = next;
    }
    if (kept < history->rows)
        notes_add(&history->notes,
                  "used the forces in the global axes, and left out the %d rows in local axes",
                  history->rows - kept);
    history->rows = kept;
}

/* "# Time [CofR] forces(pressure viscous [porous]) moments(...) [localForces(...) ...]" */
static Status name_forces(History *history, Slice line, int number, Error *error) {
    static const char *const stems[4][3] = {
        {"pressure", "viscous", "porous"},
        {"pressure_moment", "viscous_moment", "porous_moment"},
        {"local_pressure", "local_viscous", "local_porous"},
        {"local_pressure_moment", "local_viscous_moment", "local_porous_moment"}};
    const int first = slice_has(line, "CofR") ? 4 : 1, count = history->columns - first;
    const int parts = count % 18 == 0 && (slice_has(line, "porous") || count == 18) ? 3 : 2;
    if (count != 6 * parts && count != 12 * parts)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s:%d: the rows have %d numbers, which are not the forces and moments that "
                    "this line names",
                    history->path, number, history->columns);
    if (slice_has(line, "local") && count == 6 * parts)
        drop_local_rows(history);
    name_column(history, 0, "Time", -1, 0);
    for (int k = 1; k < first; k++)
        name_column(history, k, "CofR", -1, AXES[k - 1]);
    for (int k = 0; k < count; k++)
        name_column(history, first + k, stems[k / (3 * parts)][k / 3 % parts], -1, AXES[k % 3]);
    for (int axis = 0; axis < 3; axis++) {
        HistoryColumn *total = columns_add(history, "");
        name_column(history, history->columns - 1, "total", -1, AXES[axis]);
        for (total->part_count = 0; total->part_count < parts; total->part_count++)
            total->parts[total->part_count] = first + 3 * total->part_count + axis;
    }
    notes_add(&history->notes, "summed the parts of the force as total_x, total_y and total_z");
    return STATUS_OK;
}

Status openfoam_read_header(History *history, Slice preamble, Error *error) {
    history->speed = stated(preamble, "magUInf");
    history->area = stated(preamble, "Aref");
    for (Lines lines = slice_lines(preamble); text_next_line(&lines);)
        if (slice_has(lines.line, "forces(pressure"))
            return name_forces(history, lines.line, lines.number, error);
    return name_probes(history, preamble, error);
}
