/* A history: refused, or else its usual column is finite at rising times. */
#include "io/histories/history.h"
#include "tests/fuzz/fuzz.h"

static void take_signal(History *history) {
    const int column = history_usual_column(history, NULL);
    Signal signal;
    Error error;
    if (column < 0 ||
        !taken(history_signal(history, column, WHOLE_HISTORY, &signal, &error), &error))
        return;
    for (int n = 0; n < signal.count; n++) {
        require(isfinite(signal.time[n]) && isfinite(signal.value[n]), "samples are finite");
        require(n == 0 || signal.time[n] > signal.time[n - 1], "times rise");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Pool pool = {0};
    Text text;
    if (decoded(&text, data, size, &pool)) {
        History history;
        Error error;
        if (taken(history_parse(&history, text, "input", &error), &error))
            take_signal(&history);
        history_release(&history);
    }
    pool_release(&pool);
    return 0;
}
