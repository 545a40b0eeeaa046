#include "analysis/record/run_length.h"

#include "core/maths.h"

static const double PERIODS_TO_MEASURE = 3, TURBULENT_TRANSIENT_PERIODS = 18;
static const double PERIODS_FOR_ONE_DECIBEL = 40;
/* About the Reynolds numbers from which this solver's two-dimensional wakes stop repeating. */
static const double IRREGULAR_ROUND = 2500, IRREGULAR_SHARP = 400;

bool run_expects_irregular_wake(const WakeOutlook *outlook) {
    const double onset = outlook->three_dimensional ? WAKE_IS_THREE_DIMENSIONAL
                         : outlook->has_corners     ? IRREGULAR_SHARP
                                                    : IRREGULAR_ROUND;
    return outlook->wakes_collide || outlook->reynolds > onset;
}

double run_periods_to_average(double level_error) {
    return larger(FEWEST_AVERAGED_PERIODS, PERIODS_FOR_ONE_DECIBEL / square(level_error));
}

RunLength run_expected_length(const WakeOutlook *outlook) {
    const double period = outlook->period, delay = outlook->sound_delay;
    const double shedding = larger(PERIODS_BEFORE_SOUND * period, outlook->not_before);
    if (!run_expects_irregular_wake(outlook))
        return (RunLength){shedding, shedding + delay + PERIODS_TO_MEASURE * period};
    const double averaging = run_periods_to_average(outlook->level_error) * period;
    if (outlook->three_dimensional)
        return (RunLength){shedding, larger(TURBULENT_TRANSIENT_PERIODS * period, shedding) +
                                         delay + averaging};
    const double known = larger(PERIODS_TO_KNOW_IRREGULAR * period, outlook->not_before);
    return (RunLength){known,
                       delay > 0 ? known + delay + averaging : larger(known, 1.5 * averaging)};
}
