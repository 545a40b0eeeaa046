/* Clock times, with or without a date, as loggers and spreadsheets write them. */
#ifndef IO_TEXT_TIMESTAMP_H
#define IO_TEXT_TIMESTAMP_H

#include <stdint.h>

#include "io/text/text.h"

typedef struct {
    bool has_date, has_hours;
    int day[2]; /* from a fixed epoch. 03/05/2024 has two readings, a plain date one twice */
    int64_t nanoseconds; /* from midnight, in UTC if a zone is given */
} Timestamp;

/* "14:02:59.9", "2:02:59,9 PM" or "02:59.9"; or the first two after a date and a T or a blank, and
 * perhaps before a zone: "2024-03-05T14:02:59.9+01:00". */
bool timestamp_parse(Slice field, Timestamp *stamp);

/* "2024-03-05", "2024/03/05", "05.03.2024", "3/5/24" "05-Mar-2024" or "5 March 2024". */
bool timestamp_is_date(Slice field);

/* Turns successive timestamps into seconds from the first. A zeroed one is ready. */
typedef struct {
    bool started;
    Timestamp previous;
    double nanoseconds;
} ElapsedTime;

/* A clock with no date is taken to have passed midnight when it falls back by most of a day. */
double timestamp_elapsed(ElapsedTime *elapsed, Timestamp stamp);

#endif
