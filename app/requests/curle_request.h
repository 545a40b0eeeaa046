/* The sound that the analogies give for a finished run or a history of forces. */
#ifndef APP_REQUESTS_CURLE_REQUEST_H
#define APP_REQUESTS_CURLE_REQUEST_H

#include "app/requests/history_options.h"
#include "app/results/microphone_sound.h"

/* clang-format off */
#define CURLE_OPTIONS                                                                              \
    {"at", "R,ANGLE", .help = "An observer; without any, a run's own microphones.",                \
     .repeats = true},                                                                             \
    {"xy", "X,Y", .help = "An observer.", .repeats = true},                                        \
    {"ring", "R", .help = "An observer every 10 degrees."},                                        \
    {"z", "LENGTH", .help = "Move the observers this far along the span, from its middle."},       \
    {"mach", "M", .help = "Mach number, for results in units of D and U."},                        \
    {"span", "LENGTH", .help = "Give the levels of this finite span too."},                        \
    {"correlation-length", "LENGTH", .help = "Of the lift along that span (infinite)."},           \
    {"speed", "U", .help = "The stream's speed, in a history's units."},                           \
    {"diameter", "D", .help = "The body's size, in a history's units."},                           \
    {"fluid", "NAME", .help = "Air or water, for a history in SI."},                               \
    {"temperature", "CELSIUS", .help = "Of that fluid (20)."},                                     \
    {"density", "RHO", .help = "Of another fluid, or the one on which a history's forces rest."},  \
    {"sound-speed", "C", .help = "Of another fluid, in m/s."},                                     \
    {"lift", "NAME", .help = "The column of the lift, if its name does not show it."},             \
    {"drag", "NAME", .help = "The column of the drag, likewise."},                                 \
    {"values", "KIND", .help = "Whether those hold coefficients or forces, likewise."},            \
    {"depth", "LENGTH", .help = "The span over which the forces were summed."},                    \
    {"scale", "FACTOR", .help = "Multiply lift and drag."},                                        \
    HISTORY_OPTIONS
/* clang-format on */

typedef struct {
    Conditions conditions;
    SoundSources sources;
    MicrophoneSound *sounds; /* for each of the conditions' microphones */
    History history;         /* for a run, only its notes are used */
    json_t *results;
    Pool pool;
} CurleAnswer;

/* Release the answer whether or not it fails. */
Status curle_request_answer(const Arguments *arguments, HistorySource source, CurleAnswer *answer,
                            Error *error);

/* Only then do the sounds have spectra and signals. */
static inline bool curle_answer_is_irregular(const CurleAnswer *answer) {
    return answer->sources.broadband.frequency > 0;
}

void curle_answer_release(CurleAnswer *answer);

#endif
