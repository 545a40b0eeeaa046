#include "io/text/timestamp.h"

#include <stdio.h>
#include <stdlib.h>

static const int64_t SECOND = 1000000000, HOUR = 3600 * (int64_t)1000000000;

static bool take_one_of(Slice *rest, const char *marks) {
    const bool there = rest->length > 0 && strchr(marks, rest->start[0]);
    *rest = slice_from(*rest, there);
    return there;
}

static bool take_word(Slice *rest, const char *word) {
    const bool there = slice_starts(*rest, word);
    *rest = slice_from(*rest, there ? strlen(word) : 0);
    return there;
}

/* Returns how many digits it took. */
static int take_integer(Slice *rest, int most_digits, int *value) {
    int digits = 0;
    for (*value = 0; digits < most_digits && slice_starts_with_digit(*rest); digits++) {
        *value = 10 * *value + (rest->start[0] - '0');
        *rest = slice_from(*rest, 1);
    }
    return digits;
}

static bool take_month_name(Slice *rest, int *month) {
    static const char *const names[] = {"jan", "feb", "mar", "apr", "may", "jun",
                                        "jul", "aug", "sep", "oct", "nov", "dec"};
    for (*month = 1; *month <= 12; ++*month)
        if (take_word(rest, names[*month - 1])) {
            while (take_one_of(rest, "abcehilmorstuy")) {
            }
            return true;
        }
    return false;
}

/* The Gregorian calendar, with years that begin in March. -1 if there is no such day. */
static int day_number(int year, int month, int day) {
    if (month < 1 || month > 12 || day < 1 || day > 31)
        return -1;
    year += 400 - (month < 3);
    return 365 * year + year / 4 - year / 100 + year / 400 + (153 * ((month + 9) % 12) + 2) / 5 +
           day;
}

/* "Mar 5, 2024" */
static bool take_date_by_month(Slice *rest, int day[2]) {
    int month, number, year;
    if (!take_month_name(rest, &month) || !take_one_of(rest, " ") ||
        take_integer(rest, 2, &number) == 0)
        return false;
    take_one_of(rest, ",");
    if (!take_one_of(rest, " ") || take_integer(rest, 4, &year) != 4)
        return false;
    day[0] = day[1] = day_number(year, month, number);
    return day[0] >= 0;
}

static bool take_date(Slice *rest, int day[2]) {
    if (!slice_starts_with_digit(*rest))
        return take_date_by_month(rest, day);
    int first, second, third;
    const int first_digits = take_integer(rest, 4, &first);
    if (rest->length == 0)
        return false;
    const char mark[] = {rest->start[0], '\0'};
    if (!take_one_of(rest, "-/. "))
        return false;
    const bool by_name = take_integer(rest, 2, &second) == 0;
    if ((by_name ? !take_month_name(rest, &second) : mark[0] == ' ') || !take_one_of(rest, mark) ||
        take_integer(rest, first_digits == 4 ? 2 : 4, &third) == 0)
        return false;
    day[0] =
        first_digits == 4 ? day_number(first, second, third) : day_number(third, second, first);
    day[1] = first_digits == 4 || by_name ? day[0] : day_number(third, first, second);
    for (int k = 0; k < 2; k++)
        day[k] = day[k] < 0 ? day[1 - k] : day[k];
    return day[0] >= 0;
}

static int64_t take_fraction(Slice *rest) {
    int64_t nanoseconds = 0;
    for (int64_t place = SECOND / 10; slice_starts_with_digit(*rest); place /= 10) {
        nanoseconds += place * (rest->start[0] - '0');
        *rest = slice_from(*rest, 1);
    }
    return nanoseconds;
}

/* Its offset from UTC, or 0 if there is none. */
static int64_t take_zone(Slice *rest) {
    if (take_word(rest, "z") || take_word(rest, "utc") || take_word(rest, "gmt"))
        *rest = slice_trim(*rest);
    const int sign = slice_starts(*rest, "-") ? -1 : 1;
    int hours = 0, minutes = 0;
    if (take_one_of(rest, "+-") && take_integer(rest, 2, &hours) > 0) {
        take_one_of(rest, ":");
        take_integer(rest, 2, &minutes);
    }
    return sign * (hours * HOUR + minutes * (60 * SECOND));
}

static bool take_clock(Slice *rest, Timestamp *stamp) {
    int part[3] = {0}, count = 0;
    do {
        if (take_integer(rest, count == 0 ? 3 : 2, &part[count]) == 0 ||
            (count > 0 && part[count] > 60))
            return false;
    } while (++count < 3 && take_one_of(rest, ":"));
    const bool has_fraction = take_one_of(rest, count == 3 ? ".,:" : ".,");
    /* Without a date or a fraction, 02:59 may be hours and minutes, or minutes and seconds. */
    if (count == 1 || (count == 2 && has_fraction == stamp->has_date))
        return false;
    stamp->has_hours = count == 3 || stamp->has_date;
    stamp->nanoseconds = has_fraction ? take_fraction(rest) : 0;
    *rest = slice_trim(*rest);
    const bool afternoon = take_word(rest, "pm");
    if (afternoon || take_word(rest, "am"))
        part[0] = part[0] % 12 + 12 * afternoon;
    stamp->nanoseconds += SECOND * (stamp->has_hours ? 3600 * part[0] + 60 * part[1] + part[2]
                                                     : 60 * part[0] + part[1]);
    *rest = slice_trim(*rest);
    stamp->nanoseconds -= take_zone(rest);
    return true;
}

/* Python's "1 day, " and pandas' "0 days ". */
static bool take_days(Slice *rest, int day[2]) {
    Slice ahead = *rest;
    if (take_integer(&ahead, 4, &day[0]) == 0 || !take_word(&ahead, " day"))
        return false;
    take_one_of(&ahead, "s");
    take_one_of(&ahead, ",");
    day[1] = day[0];
    *rest = ahead;
    return true;
}

bool timestamp_parse(Slice field, Timestamp *stamp) {
    char extended[64]; /* from ISO 8601's basic form, 20240305T140259.9 */
    const char *c = field.start;
    if (field.length >= 15 && field.length < 50 && c[8] == 'T' && slice_starts_with_digit(field) &&
        !memchr(c, ':', 15)) {
        snprintf(extended, sizeof extended, "%.4s-%.2s-%.5s:%.2s:%.*s", c, c + 4, c + 6, c + 11,
                 (int)field.length - 13, c + 13);
        field = slice_of(extended);
    }
    if (field.length < 5 || !memchr(field.start, ':', field.length))
        return false;
    Slice rest = field;
    *stamp = (Timestamp){0};
    stamp->has_date = (take_days(&rest, stamp->day) || take_date(&rest, stamp->day)) &&
                      take_one_of(&rest, "Tt _");
    rest = slice_trim(stamp->has_date ? rest : field);
    return take_clock(&rest, stamp) && rest.length == 0;
}

bool timestamp_is_date(Slice field) {
    int day[2];
    return take_date(&field, day) && field.length == 0;
}

/* Of the two readings of a date, the right one moves the least from row to row. */
static int days_between(Timestamp before, Timestamp after) {
    int days = after.day[0] - before.day[0];
    for (int k = 1; k < 4; k++) {
        const int other = after.day[k % 2] - before.day[k / 2];
        days = abs(other) < abs(days) ? other : days;
    }
    return days;
}

double timestamp_elapsed(ElapsedTime *elapsed, Timestamp stamp) {
    const Timestamp before = elapsed->started ? elapsed->previous : stamp;
    int64_t change = stamp.nanoseconds - before.nanoseconds;
    if (stamp.has_date && before.has_date)
        elapsed->nanoseconds += 86400e9 * days_between(before, stamp);
    else if (!stamp.has_hours && change < -HOUR / 2)
        change += HOUR;
    else if (before.nanoseconds / HOUR == 12 && stamp.nanoseconds / HOUR == 1)
        change += 12 * HOUR; /* a clock of twelve hours */
    else if (change < -12 * HOUR)
        change += 24 * HOUR;
    elapsed->nanoseconds += (double)change;
    elapsed->previous = stamp;
    elapsed->started = true;
    return elapsed->nanoseconds / 1e9;
}
