/* The wall clock. It paces progress, checkpoints and the choice of threads, and never reaches a
 * result. */
#ifndef APP_RUN_CLOCK_H
#define APP_RUN_CLOCK_H

#include <stdio.h>
#include <time.h>

static inline double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

typedef struct {
    char text[32];
} Duration;

static inline Duration duration_of(double seconds) {
    Duration duration;
    const double value = seconds < 120 ? seconds : seconds < 7200 ? seconds / 60 : seconds / 3600;
    const char *unit = seconds < 120 ? "s" : seconds < 7200 ? "min" : "h";
    snprintf(duration.text, sizeof duration.text, value < 9.95 ? "%.2g %s" : "%.0f %s",
             value < 0.001 ? 0.001 : value, unit);
    return duration;
}

#endif
