/* What a study is asked, apart from its case and its folder. */
#ifndef APP_REQUESTS_STUDY_REQUEST_H
#define APP_REQUESTS_STUDY_REQUEST_H

#include "app/requests/arguments.h"
#include "app/study/options.h"

/* clang-format off */
#define STUDY_OPTIONS                                                                              \
    {"vary", "KEY=A,B,C", .repeats = true,                                                         \
     .help = "Run the case for each value; A,B,...,Z is a range. Several give every combination."},\
    {"together", .help = "Take the n-th values of all keys as one run, not every combination."},   \
    {"sweep", "WAY",                                                                               \
     .help = "Start each run from its neighbour's flow, going up, down or both ways along the "    \
             "first numeric key. Both ways show any hysteresis."},                                 \
    {"show", "FIGURE", .repeats = true,                                                            \
     .help = "Tabulate and plot this figure of the summary; * matches anything."},                 \
    {"level-error", "DB", .help = "Accuracy wanted of a study of points per wavelength (0.5)."},   \
    {"phase-error", "DEGREES", .help = "The same in phase (10)."}
/* clang-format on */

/* Leaves `run` and `json` zeroed. */
Status study_request_read(const Arguments *arguments, StudyOptions *study, Error *error);

#endif
