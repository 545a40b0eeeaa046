#include "app/setups/gas/samples.h"

#include <string.h>

#include "io/text/csv.h"

enum { MOST_POINTS = 200, LONGEST_POINT_NAME = 64 };

#define COORDINATE .unit = "m", .range = "[-1e30, 1e30]"
#define END_OF_LINE KEY_NUMBERS, COORDINATE, .least = 1, .most = 3, .preset = REQUIRED

static const Key point_keys[] = {
    {"x", KEY_NUMBER, COORDINATE, .preset = REQUIRED, .help = "Its position."},
    {"y", KEY_NUMBER, COORDINATE, .help = "Needed in two and three dimensions."},
    {"z", KEY_NUMBER, COORDINATE, .help = "Needed in three dimensions."},
    {"name", KEY_TEXT, .help = "Its name in the columns; otherwise p1, p2 and so on."},
    {0}};

static const Key line_keys[] = {
    {"from", END_OF_LINE, .help = "The first point, with a coordinate for each dimension."},
    {"to", END_OF_LINE, .help = "The last point."},
    {"points", KEY_INTEGER, .range = "[2, 100000]", .preset = "200",
     .help = "How many, evenly spaced."},
    {0}};

const Key gas_sample_keys[] = {
    {"output.points", KEY_MAPS, .keys = point_keys, .most = MOST_POINTS,
     .help =
         "Points whose pressure, density and velocity are written to points.csv at every step."},
    {"output.line", KEY_MAP, .keys = line_keys, .may_change = true,
     .help = "A line along which the last state is written to line.csv."},
    {0}};

static Status read_place(Position *at, const Setting *point, int dimensions, double unit,
                         Error *error) {
    static const char *const axes[] = {"x", "y", "z"};
    for (int d = 0; d < 3; d++) {
        const bool given = setting_has(point, axes[d]);
        if (d < dimensions && !given)
            return REFUSE(point, axes[d], error, "is needed on a %dD grid", dimensions);
        at->x[d] = given ? setting_number(point, axes[d]) / unit : 0;
        if (d >= dimensions && at->x[d] != 0)
            return REFUSE(point, axes[d], error, "a %dD grid has no such coordinate", dimensions);
    }
    return STATUS_OK;
}

static Status read_name(const GasSamples *samples, const Setting *point, int k, Pool *pool,
                        Error *error) {
    char numbered[16];
    snprintf(numbered, sizeof numbered, "p%d", k + 1);
    const char *name = setting_has(point, "name") ? setting_text(point, "name") : numbered;
    if (name[0] == '\0' || strlen(name) > LONGEST_POINT_NAME)
        return REFUSE(point, "name", error, "a name has 1 to %d bytes", LONGEST_POINT_NAME);
    for (int other = 0; other < k; other++)
        if (strcmp(samples->names[other], name) == 0)
            return REFUSE(point, "name", error, "another point is named `%s` too", name);
    samples->names[k] = pool_copy_text(pool, name);
    return pool_check(pool, error);
}

/* Zeros may follow the coordinates that the grid has. */
static Status read_end(double end[3], const Setting *line, const char *key, int dimensions,
                       Error *error) {
    const int given = setting_numbers(line, key, end, 3);
    if (given < dimensions || (dimensions < 2 && end[1] != 0) || (dimensions < 3 && end[2] != 0))
        return REFUSE(line, key, error, "has %d coordinate%s, and the grid is %dD", given,
                      given > 1 ? "s" : "", dimensions);
    return STATUS_OK;
}

static Status read_line(const GasSamples *samples, const Setting *line, int dimensions,
                        Error *error) {
    double from[3] = {0}, to[3] = {0};
    TRY(read_end(from, line, "from", dimensions, error));
    TRY(read_end(to, line, "to", dimensions, error));
    if (from[0] == to[0] && from[1] == to[1] && from[2] == to[2])
        return REFUSE(line, "to", error, "is the same point as `from`");
    const int last = samples->count - samples->points - 1;
    for (int k = 0; k <= last; k++)
        for (int d = 0; d < dimensions; d++)
            samples->of[samples->points + k].at.x[d] =
                (k == last ? to[d] : from[d] + (to[d] - from[d]) * k / last) /
                samples->units.length;
    return STATUS_OK;
}

Status gas_samples_read(GasSamples *samples, Solver *solver, int dimensions, Error *error) {
    const Setting *root = solver->settings, *line = setting_at(root, "output.line");
    if (samples->units.length == 0)
        samples->units = (Units){.length = 1, .time = 1, .pressure = 1};
    samples->points = setting_count(root, "output.points");
    samples->count = samples->points + (line ? setting_integer(line, "points") : 0);
    samples->of = POOL_NEW(&solver->pool, GasSample, samples->count + 1);
    samples->names = POOL_NEW(&solver->pool, const char *, samples->points + 1);
    TRY(pool_check(&solver->pool, error));
    for (int k = 0; k < samples->points; k++) {
        const Setting *point = setting_item(root, "output.points", k);
        TRY(read_place(&samples->of[k].at, point, dimensions, samples->units.length, error));
        TRY(read_name(samples, point, k, &solver->pool, error));
    }
    return line ? read_line(samples, line, dimensions, error) : STATUS_OK;
}

Status gas_samples_check_places(const GasSamples *samples, Solver *solver, Error *error) {
    const Setting *root = solver->settings;
    for (int k = 0; k < samples->points; k++)
        if (!samples->of[k].inside)
            return REFUSE(setting_item(root, "output.points", k), "", error,
                          "lies outside the grid");
    int outside = 0;
    for (int k = samples->points; k < samples->count; k++)
        outside += !samples->of[k].inside;
    if (outside > 0 && outside == samples->count - samples->points)
        return REFUSE(root, "output.line", error, "lies outside the grid");
    if (outside > 0)
        solver_warn(
            solver,
            "%d of the %d points of output.line lie outside the grid, and have NaN in line.csv",
            outside, samples->count - samples->points);
    return STATUS_OK;
}

enum { MOST_QUANTITIES = 6 };

typedef struct {
    int count;
    const char *names[MOST_QUANTITIES];
    double values[MOST_QUANTITIES];
} SampledQuantities;

static void add_quantity(SampledQuantities *list, const char *name, double value) {
    list->names[list->count] = name;
    list->values[list->count++] = value;
}

/* The columns of profile.csv, and then the rest of the velocity. */
static SampledQuantities quantities_of(const GasSamples *samples, GasState a) {
    const double speed = samples->units.length / samples->units.time;
    SampledQuantities list = {0};
    add_quantity(&list, "density", a.density * samples->units.pressure / (speed * speed));
    add_quantity(&list, "velocity_x", a.velocity[0] * speed);
    add_quantity(&list, "pressure", a.pressure * samples->units.pressure);
    if (samples->model->constituent_count > 1)
        add_quantity(&list, "volume_fraction", a.volume_fraction);
    if (samples->model->dimensions > 1)
        add_quantity(&list, "velocity_y", a.velocity[1] * speed);
    if (samples->model->dimensions > 2)
        add_quantity(&list, "velocity_z", a.velocity[2] * speed);
    return list;
}

/* All the points' pressures come first, since they are what a spectrum is taken of. */
static int history_column(const GasSamples *samples, int point, int quantity) {
    enum { OF_PRESSURE = 2 };
    const int place = quantity == OF_PRESSURE ? 0 : quantity + (quantity < OF_PRESSURE);
    return 1 + place * samples->points + point;
}

void gas_samples_create(GasSamples *samples, Solver *solver, const GasModel *model) {
    samples->model = model;
    const SampledQuantities list = quantities_of(samples, (GasState){0});
    const int columns = 1 + list.count * samples->points;
    const char **names = POOL_NEW(&solver->pool, const char *, columns);
    samples->row = POOL_NEW(&solver->pool, double, columns);
    if (samples->points == 0 || !names)
        return;
    names[0] = "time";
    for (int k = 0; k < samples->points; k++) {
        for (int q = 0; q < list.count; q++) {
            char name[LONGEST_POINT_NAME + 32];
            snprintf(name, sizeof name, "%s_%s", samples->names[k], list.names[q]);
            names[history_column(samples, k, q)] = pool_copy_text(&solver->pool, name);
        }
    }
    const char *header = solver->pool.exhausted ? NULL : csv_header(names, columns, &solver->pool);
    if (header)
        samples->history = solver_add_table(solver, "points.csv", header, columns, 0);
}

static Status add_history_row(const GasSamples *samples, const Solver *solver, Error *error) {
    samples->row[0] = solver->time * samples->units.time;
    for (int k = 0; k < samples->points; k++) {
        const SampledQuantities list = quantities_of(samples, samples->of[k].state);
        for (int q = 0; q < list.count; q++)
            samples->row[history_column(samples, k, q)] = list.values[q];
    }
    return table_add_row(samples->history, samples->row, error);
}

Status gas_samples_record(const GasSamples *samples, const Solver *solver, Error *error) {
    if (samples->points == 0)
        return STATUS_OK;
    const bool writes = solver->ranks.index == 0;
    return ranks_agree(solver->ranks, writes ? add_history_row(samples, solver, error) : STATUS_OK,
                       error);
}

Status gas_samples_write_line(const GasSamples *samples, Solver *solver, Error *error) {
    if (samples->count == samples->points)
        return STATUS_OK;
    const int axes = larger_int(samples->model->dimensions, 2);
    const SampledQuantities columns = quantities_of(samples, (GasState){0});
    const char *names[3 + MOST_QUANTITIES] = {"x", "y", "z"};
    memcpy(names + axes, columns.names, sizeof columns.names);
    const char *header = csv_header(names, axes + columns.count, &solver->pool);
    if (!header)
        return OUT_OF_MEMORY(error);
    Table *table = solver_add_table(solver, "line.csv", header, axes + columns.count, 0);
    for (const GasSample *sample = samples->of + samples->points;
         sample < samples->of + samples->count; sample++) {
        const SampledQuantities list = quantities_of(samples, sample->state);
        double row[3 + MOST_QUANTITIES];
        for (int d = 0; d < axes; d++)
            row[d] = sample->at.x[d] * samples->units.length;
        for (int q = 0; q < list.count; q++)
            row[axes + q] = sample->inside ? list.values[q] : NAN;
        TRY(table_add_row(table, row, error));
    }
    return STATUS_OK;
}

FieldProfiles gas_samples_line(const GasSamples *samples, Pool *pool) {
    FieldProfiles line = {0};
    const GasSample *first = samples->of + samples->points;
    const SampledQuantities columns = quantities_of(samples, (GasState){0});
    const int count = samples->count - samples->points;
    const int shown = smaller_int(columns.count, COUNT_OF(line.of));
    double *along = count > 0 ? POOL_NEW(pool, double, (1 + shown) * count) : NULL;
    if (!along)
        return line;
    for (int k = 0; k < count; k++) {
        const double *at = first[k].at.x, *from = first->at.x;
        along[k] =
            samples->units.length * hypot(hypot(at[0] - from[0], at[1] - from[1]), at[2] - from[2]);
        const SampledQuantities list = quantities_of(samples, first[k].state);
        for (int q = 0; q < shown; q++)
            along[(1 + q) * count + k] = first[k].inside ? list.values[q] : NAN;
    }
    for (; line.count < shown; line.count++)
        line.of[line.count] = (FieldProfile){.field = columns.names[line.count],
                                             .count = count,
                                             .x = along,
                                             .values = along + (1 + line.count) * count};
    return line;
}
