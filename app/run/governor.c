#include "app/run/governor.h"

#include "core/maths.h"

/* A window spans several of the scheduler's time slices. */
static const double WINDOW = 0.03, FIRST_WAIT = 0.25, LONGEST_WAIT = 4;
static const double GAIN = 1.05;        /* that a trial must show */
static const double SLOWDOWN = 1.6;     /* that calls for a trial at once */
static const double TRIAL_SHARE = 0.02; /* of the run's time, that failed trials may waste */

enum { WARM_STEPS = 3 }; /* by which the caches have followed a change of threads */

Governor governor_start(int most) {
    return (Governor){.most = most, .threads = most, .settled = most, .least_wait = FIRST_WAIT};
}

static void begin_trial(Governor *self) {
    const bool more = self->settled == 1 || (self->try_more && self->settled < self->most);
    self->threads = more ? smaller_int(2 * self->settled, self->most) : (self->settled + 1) / 2;
}

static void end_trial(Governor *self, double step_seconds) {
    const bool more = self->threads > self->settled;
    if (step_seconds * GAIN < self->step_seconds) {
        self->settled = self->threads;
        self->try_more = more;
        self->least_wait = FIRST_WAIT;
        /* Go on the same way at once; from either end, the way back has just been measured. */
        const bool at_end = self->settled == (more ? self->most : 1);
        const double saved = smaller(self->step_seconds - step_seconds, 1);
        self->wait = at_end ? larger(FIRST_WAIT, saved / TRIAL_SHARE) : 0;
        self->step_seconds = step_seconds;
        return;
    }
    self->threads = self->settled;
    self->try_more = !more;
    self->wait = larger(self->least_wait,
                        (step_seconds - self->step_seconds) * (double)self->steps / TRIAL_SHARE);
    self->least_wait = smaller(2 * self->least_wait, LONGEST_WAIT);
}

/* Fewer threads are tried in case the cores are busy, and their steps are then no slower than the
 * settled count's. So on a quiet machine a few steps are enough to end the trial. */
static bool trial_is_lost(const Governor *self) {
    return self->threads < self->settled && self->steps >= WARM_STEPS &&
           self->fastest > self->step_seconds;
}

void governor_note(Governor *self, double seconds) {
    self->fastest = self->steps > 0 ? smaller(self->fastest, seconds) : seconds;
    self->seconds += seconds;
    self->steps++;
    if (self->most == 1 || (self->seconds < WINDOW && !trial_is_lost(self)))
        return;
    const double step_seconds = self->seconds / (double)self->steps;
    if (self->threads != self->settled) {
        end_trial(self, step_seconds);
    } else {
        const bool slowed = self->settled > 1 && step_seconds > SLOWDOWN * self->step_seconds;
        self->step_seconds = step_seconds;
        self->wait -= self->seconds;
        self->try_more = self->try_more && !slowed;
        if (slowed || self->wait <= 0)
            begin_trial(self);
    }
    self->seconds = 0;
    self->steps = 0;
}
