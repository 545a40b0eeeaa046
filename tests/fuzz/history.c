/* A history: refused, or else each of its columns is refused, or is finite at rising times. An
 * input that begins as a sound file does is read as one, from a file. */
#include <unistd.h>

#include "io/histories/history.h"
#include "tests/fuzz/fuzz.h"

static void take_signal(History *history, int column, TimeOptions options) {
    Signal signal;
    Error error;
    if (column < 0 || !taken(history_signal(history, column, options, &signal, &error), &error))
        return;
    require(signal.count > 0, "a signal has samples");
    for (int n = 0; n < signal.count; n++) {
        require(isfinite(signal.time[n]) && isfinite(signal.value[n]), "samples are finite");
        require(n == 0 || signal.time[n] > signal.time[n - 1], "times rise");
    }
}

static void take_signals(History *history) {
    const int column = history_default_column(history, NULL);
    TimeOptions by_step = WHOLE_HISTORY;
    by_step.step = 0.5;
    take_signal(history, column, WHOLE_HISTORY);
    take_signal(history, history->columns - 1, by_step);
    if (column >= 0)
        take_signal(history, history_drag(history, column), WHOLE_HISTORY);
    int named;
    Error error;
    if (taken(history_column(history, "lift", &named, &error), &error) && named != column)
        take_signal(history, named, WHOLE_HISTORY);
}

static void read_recording(const uint8_t *data, size_t size) {
    char path[] = "/tmp/aeolian-input-XXXXXX";
    const int file = mkstemp(path);
    require(file >= 0 && write(file, data, size) == (ssize_t)size && close(file) == 0,
            "it is stored");
    History history;
    Error error;
    const Status status = history_read(&history, path, &error);
    unlink(path);
    if (taken(status, &error))
        take_signals(&history);
    history_release(&history);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Pool pool = {0};
    Text text;
    if (size >= 4 && (memcmp(data, "RIFF", 4) == 0 || memcmp(data, "fLaC", 4) == 0)) {
        read_recording(data, size);
    } else if (decoded(&text, data, size, &pool)) {
        History history;
        Error error;
        if (taken(history_parse(&history, text, "input", &error), &error))
            take_signals(&history);
        history_release(&history);
    }
    pool_release(&pool);
    return 0;
}
