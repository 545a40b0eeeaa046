#include "analysis/signals/measure.h"

#include "analysis/signals/settling.h"

/* In periods: the least from which tone_fit() takes out a drift, and what it tapers. */
static const double SHORT_STRETCH = 1.25, LONG_STRETCH = 3.01;
static const double SPACING = 0.5;       /* of the fits that tell whether a tone still changes */
static const double PHASE_WEIGHT = 0.25; /* 0.02 dB counts as much as half a degree */

enum { LONG_STRETCHES = 8 };

Stretches stretches_for(Wake wake, double end) {
    const double f = wake.frequency;
    return wake.kind == WAKE_IRREGULAR ? (Stretches){f, end, LONG_STRETCH / f, LONG_STRETCHES}
                                       : (Stretches){f, end, SHORT_STRETCH / f, 1};
}

Tone measure_stretch(Signal signal, Signal lift, double delay, Stretches stretches, int s) {
    const Interval now = interval_before(stretches.end, stretches.length, s);
    const Interval then = interval_before(stretches.end - delay, stretches.length, s);
    Tone tone = tone_fit(signal, now, stretches.frequency);
    harmonics_align(tone.harmonic, tone_fit(lift, then, stretches.frequency).harmonic[0]);
    return tone;
}

Tone measure_tone(Signal signal, Signal lift, double delay, Stretches stretches) {
    Tone mean = {.frequency = stretches.frequency};
    ToneAverage averages[TONE_HARMONICS] = {{0}};
    for (int s = 0; s < stretches.count; s++) {
        const Tone tone = measure_stretch(signal, lift, delay, stretches, s);
        mean.mean += tone.mean / stretches.count;
        mean.residual += tone.residual / stretches.count;
        for (int n = 0; n < TONE_HARMONICS; n++)
            average_add(&averages[n], tone.harmonic[n]);
    }
    for (int n = 0; n < TONE_HARMONICS; n++)
        mean.harmonic[n] = average_tone(&averages[n]);
    return mean;
}

Load measure_load(Point at, Signal drag, Signal lift, Signal reference, Stretches stretches,
                  int s) {
    const Tone x = measure_stretch(drag, reference, 0, stretches, s);
    const Tone y = measure_stretch(lift, reference, 0, stretches, s);
    Load load = {.at = at};
    for (int n = 0; n < TONE_HARMONICS; n++) {
        load.drag[n] = x.harmonic[n];
        load.lift[n] = y.harmonic[n];
    }
    return load;
}

/* The standard error of the root mean square. */
static double scatter(Signal pressure, Stretches stretches, double floor) {
    double sum = 0, squares = 0;
    const int n = stretches.count;
    for (int s = 0; s < n; s++) {
        const Interval stretch = interval_before(stretches.end, stretches.length, s);
        const double power =
            square(cabs(tone_fit(pressure, stretch, stretches.frequency).harmonic[0]));
        sum += power;
        squares += square(power);
    }
    const double variance = larger(squares - square(sum) / n, 0) / (n - 1);
    return 0.5 * sqrt(variance / n) / larger(sum / n, square(floor));
}

double measure_error(Signal pressure, Signal lift, double delay, Stretches stretches,
                     double floor) {
    if (stretches.count > 1)
        return scatter(pressure, stretches, floor);
    double complex P[3];
    for (int n = 0; n < 3; n++, stretches.end -= SPACING / stretches.frequency)
        P[n] = measure_stretch(pressure, lift, delay, stretches, 0).harmonic[0];
    const double complex turn = cexp(-I * carg(P[0]));
    const double size = settling_error(cabs(P[0]), cabs(P[1]), cabs(P[2]));
    const double phase = settling_error(0, cimag(P[1] * turn), cimag(P[2] * turn));
    return larger(size, PHASE_WEIGHT * phase) / larger(cabs(P[0]), floor);
}
