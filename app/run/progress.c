#include "app/run/progress.h"

#include <sys/resource.h>
#include <unistd.h>

#include "app/run/clock.h"

Progress progress_start(FILE *stream, const Solver *solver, double now) {
    return (Progress){.stream = stream,
                      .terminal = stream && isatty(fileno(stream)),
                      .began = now,
                      .last_clock = now,
                      .last_time = solver->time,
                      .first_step = solver->steps};
}

void progress_update(Progress *self, const Solver *solver, double now) {
    const double waited = now - self->last_clock;
    if (!self->stream || waited < (self->terminal ? 0.25 : clamp((now - self->began) / 5, 2, 60)))
        return;
    const double rate = (solver->time - self->last_time) / waited;
    self->rate += (rate - self->rate) * (self->rate > 0 ? smaller(1, waited / 2) : 1);
    self->last_clock = now;
    self->last_time = solver->time;

    char line[200], left[64] = "";
    if (solver->end > solver->time)
        snprintf(left, sizeof left, " of %.4g, about %s left", solver->end * solver->time_unit,
                 duration_of((solver->end - solver->time) / self->rate).text);
    snprintf(line, sizeof line, "step %ld, time %.4g%s%s%s", solver->steps,
             solver->time * solver->time_unit, left, solver->stage ? ": " : "",
             solver->stage ? solver->stage : "");
    fprintf(self->stream, self->terminal ? "\r%.79s\033[K" : "%s\n", line);
    fflush(self->stream);
    self->drawn = self->terminal;
}

void progress_erase(Progress *self) {
    if (self->drawn)
        fputs("\r\033[K", self->stream);
    self->drawn = false;
}

void progress_finish(Progress *self, const Solver *solver, RunTimings spent) {
    const double steps = (double)(solver->steps - self->first_step);
    struct rusage usage;
    if (!self->stream || steps == 0 || getrusage(RUSAGE_SELF, &usage) != 0)
        return;
    fprintf(self->stream,
            "%.0f steps of %.0f cells in %s: %.1f ns per cell and step\n"
            "output took %s, the summary and report %s; %.0f MB at most\n",
            steps, solver->plan.cells, duration_of(spent.stepping).text,
            1e9 * spent.stepping / (steps * larger(1, solver->plan.cells)),
            duration_of(spent.writing).text, duration_of(spent.reporting).text,
            (double)usage.ru_maxrss * 1024e-6);
}
