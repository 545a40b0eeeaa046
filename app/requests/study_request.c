#include "app/requests/study_request.h"

#include "io/text/text.h"

static Status option_sweep(const Arguments *arguments, SweepDirection *sweep, Error *error) {
    static const char *const ways[] = {
        [SWEEP_UP] = "up", [SWEEP_DOWN] = "down", [SWEEP_BOTH] = "both"};
    const char *way = option_text(arguments, "sweep");
    for (SweepDirection w = SWEEP_UP; way && w <= SWEEP_BOTH; w++)
        if (slice_is(slice_of(way), ways[w]))
            *sweep = w;
    if (way && *sweep == SWEEP_NONE)
        return FAIL(error, STATUS_BAD_INPUT, "--sweep: '%.60s' is not one of: up, down, both", way);
    return STATUS_OK;
}

Status study_request_read(const Arguments *arguments, StudyOptions *study, Error *error) {
    const Words varied = option_all(arguments, "vary"), shown = option_all(arguments, "show");
    *study = (StudyOptions){.varied = varied.items,
                            .varied_count = varied.count,
                            .together = option_given(arguments, "together"),
                            .shown = shown.items,
                            .shown_count = shown.count,
                            .accuracy = {.level = 0.5, .phase = 10}};
    TRY(option_sweep(arguments, &study->sweep, error));
    TRY(option_quantity(arguments, "level-error", "dB", "(0, 20]", &study->accuracy.level, error));
    return option_quantity(arguments, "phase-error", "degree", "(0, 180]", &study->accuracy.phase,
                           error);
}
