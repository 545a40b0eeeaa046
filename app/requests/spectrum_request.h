/* The tones, spectrum and levels of one column of a history. */
#ifndef APP_REQUESTS_SPECTRUM_REQUEST_H
#define APP_REQUESTS_SPECTRUM_REQUEST_H

#include "app/requests/history_options.h"
#include "app/results/signal_analysis.h"
#include "io/text/csv.h"

/* clang-format off */
#define SPECTRUM_OPTIONS                                                                           \
    {"column", "NAME",                                                                             \
     .help = "By name or number; otherwise the lift, or the first column of values."},             \
    HISTORY_OPTIONS,                                                                               \
    {"scale", "FACTOR",                                                                            \
     .help = "Multiply the file's numbers to get Pa: by a density, or a recording's full scale."}, \
    {"calibrator", "FILE", .help = "A recording of a sound calibrator, made with the same gain."}, \
    {"calibrator-level", "DB", .help = "The sound pressure level of that calibrator (94)."},       \
    {"reference", "VALUE", .help = "The value of 0 dB (20e-6; for water give 1e-6)."},             \
    {"window", "NAME",                                                                             \
     .help = "One of hann (usual), hamming, blackman, blackman-harris, flat-top or rectangular."}, \
    {"segments", "N", .help = "How many half-overlapping segments the PSD averages."}
/* clang-format on */

typedef struct {
    History history;
    const char *column;
    SignalAnalysis analysis;
    json_t *results;
    Pool pool;
} SpectrumAnswer;

/* Release the answer whether or not it fails. */
Status spectrum_request_answer(const Arguments *arguments, HistorySource source,
                               SpectrumAnswer *answer, Error *error);

/* The PSD, as "frequency", "density" and "level". */
Status spectrum_answer_table(const SpectrumAnswer *answer, NumberTable *table, Pool *pool,
                             Error *error);

void spectrum_answer_release(SpectrumAnswer *answer);

#endif
