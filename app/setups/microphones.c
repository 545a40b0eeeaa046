/* The key `microphones`, whose items are points, rings or lines. */
#include "app/setups/conditions.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 60, USUAL_RING_POINTS = 36 };

#define POSITION .unit = "m", .range = "[-1e9, 1e9]"

const Key microphone_keys[] = {
    {"r", KEY_NUMBER, .unit = "m", .range = "(0, 1e9]",
     .help = "Distance from the origin; goes with `angle`."},
    {"angle", KEY_NUMBER, .unit = "degree", .range = "[-360, 360]",
     .help = "Degrees anticlockwise from downstream. For a ring, that of its first microphone."},
    {"x", KEY_NUMBER, POSITION, .help = "Position downstream; goes with `y`."},
    {"y", KEY_NUMBER, POSITION, .help = "Position across the stream."},
    {"z", KEY_NUMBER, POSITION,
     .help = "Position along the span, from its middle. It needs `flow.span`, and changes only the "
             "levels of that finite span."},
    {"ring", KEY_NUMBER, .unit = "m", .range = "(0, 1e9]",
     .help = "The radius of a ring of microphones about the origin."},
    {"from", KEY_NUMBERS, POSITION, .least = 2, .most = 3,
     .help = "One end of a line of microphones: x, y and perhaps z."},
    {"to", KEY_NUMBERS, POSITION, .least = 2, .most = 3, .help = "Its other end."},
    {"points", KEY_INTEGER, .range = "[2, 360]",
     .help = "How many microphones the line or the ring has. Without it, a ring has 36."},
    {"name", KEY_TEXT,
     .help = "Its name in the results; otherwise mic1, mic2 and so on. Those of a ring or a line "
             "get -1, -2 and so on after it."},
    {0}};

static int count_keys(const Setting *item, const char *first, const char *second) {
    return setting_has(item, first) + setting_has(item, second);
}

static bool is_line(const Setting *item) {
    return setting_count(item, "from") + setting_count(item, "to") > 0;
}

static Status count_item(const Setting *item, int *count, Error *error) {
    const int polar = count_keys(item, "r", "angle"), cartesian = count_keys(item, "x", "y");
    const bool ring = setting_has(item, "ring");
    *count = setting_has(item, "points") ? setting_integer(item, "points")
             : ring                      ? USUAL_RING_POINTS
                                         : 1;
    if (ring && (setting_has(item, "r") || cartesian > 0 || is_line(item)))
        return REFUSE(item, "ring", error, "a ring takes only points, angle, z and name");
    if (is_line(item) && (polar + cartesian > 0 || setting_has(item, "z") || *count == 1 ||
                          setting_count(item, "from") != setting_count(item, "to")))
        return REFUSE(
            item, "", error,
            "a line is {from: [x, y], to: [x, y], points: N}, with z in both ends or in neither");
    if (ring || is_line(item))
        return STATUS_OK;
    if (polar + cartesian != 2 || polar == 1 || *count > 1)
        return REFUSE(
            item, "", error,
            "give either r and angle, or x and y; or else a ring, as {ring: R, points: N}, "
            "or a line, as {from: [x, y], to: [x, y], points: N}");
    return STATUS_OK;
}

/* Number k of the `count` in its item. */
static void place(Microphone *microphone, int k, int count, double D) {
    const Setting *item = microphone->setting;
    microphone->z = setting_has(item, "z") ? setting_number(item, "z") / D : 0;
    if (setting_has(item, "ring") || setting_has(item, "r")) {
        const double first = setting_has(item, "angle") ? setting_number(item, "angle") : 0;
        microphone->angle = count > 1 ? first + 360.0 * k / count : first;
        microphone->at =
            point_at_angle(setting_number(item, count > 1 ? "ring" : "r") / D, microphone->angle);
        return;
    }
    microphone->at = (Point){setting_number(item, "x") / D, setting_number(item, "y") / D};
    if (count > 1) {
        double from[3] = {0}, to[3] = {0}, at[3];
        setting_numbers(item, "from", from, 3);
        setting_numbers(item, "to", to, 3);
        for (int d = 0; d < 3; d++)
            at[d] = (from[d] * (count - 1 - k) + to[d] * k) / ((count - 1) * D);
        microphone->at = (Point){at[0], at[1]};
        microphone->z = at[2];
    }
    microphone->angle = degrees(atan2(microphone->at.y, microphone->at.x));
}

/* `number` is its place in a ring or a line, from 1; or 0. */
static Status read_name(Microphone *microphones, int m, int number, Pool *pool, Error *error) {
    const Setting *item = microphones[m].setting;
    const char *given = setting_text(item, "name");
    char name[LONGEST_NAME + 16];
    if (given && (given[0] == '\0' || strlen(given) > LONGEST_NAME || strcmp(given, "time") == 0))
        return REFUSE(item, "name", error, "a name has 1 to %d bytes, and is not `time`",
                      LONGEST_NAME);
    if (given)
        snprintf(name, sizeof name, "%s%.0d", given, -number);
    else
        snprintf(name, sizeof name, "mic%d", m + 1);
    for (int other = 0; other < m; other++)
        if (strcmp(microphones[other].name, name) == 0)
            return REFUSE(item, "name", error, "another microphone is named `%s` too", name);
    microphones[m].name = pool_copy_text(pool, name);
    return pool_check(pool, error);
}

Status conditions_read_microphones(Conditions *conditions, Setting *root, Pool *pool,
                                   Error *error) {
    conditions->microphone_count = 0;
    conditions->microphones = POOL_NEW(pool, Microphone, MOST_MICROPHONES);
    TRY(pool_check(pool, error));
    for (int i = 0; i < setting_count(root, "microphones"); i++) {
        Setting *item = setting_item(root, "microphones", i);
        int count;
        TRY(count_item(item, &count, error));
        if (conditions->microphone_count + count > MOST_MICROPHONES)
            return REFUSE(item, "", error, "this makes more than %d microphones in all",
                          MOST_MICROPHONES);
        for (int k = 0; k < count; k++) {
            const int m = conditions->microphone_count++;
            conditions->microphones[m].setting = item;
            place(&conditions->microphones[m], k, count, conditions->units.length);
            if (conditions->microphones[m].z != 0 && setting_is(root, "solver", "acoustic"))
                return REFUSE(item, "", error, "sound alone is two-dimensional, and has no z");
            if (conditions->microphones[m].z != 0 && !setting_has(root, "flow.span"))
                return REFUSE(item, "", error,
                              "z is measured along the span, and so needs flow.span");
            TRY(read_name(conditions->microphones, m, count > 1 ? k + 1 : 0, pool, error));
        }
    }
    return STATUS_OK;
}

double conditions_reach(const Conditions *conditions) {
    double reach = 0;
    for (int m = 0; m < conditions->microphone_count; m++)
        reach = larger(reach, distance(conditions->microphones[m].at, (Point){0, 0}));
    return reach;
}
