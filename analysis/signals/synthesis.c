#include "analysis/signals/synthesis.h"

#include "analysis/signals/level.h"
#include "core/maths.h"

/* Over a twentieth of a second, so that the ends do not click. */
static double fade(Clip clip, int k) {
    const double part = smaller(smaller(k, clip.count - 1 - k) / (clip.rate / 20), 1);
    return square(sin(M_PI / 2 * part));
}

void synthesise_tone(Tone tone, Clip clip) {
    for (int n = 0; n < TONE_HARMONICS; n++)
        tone.harmonic[n] *= level_is_audible((n + 1) * tone.frequency);
    for (int k = 0; k < clip.count; k++)
        clip.samples[k] = fade(clip, k) * tone_value(&tone, k / clip.rate);
}

double tone_peak_bound(const Tone *tone) {
    double peak = 0;
    for (int n = 0; n < TONE_HARMONICS; n++)
        peak += cabs(tone->harmonic[n]);
    return peak;
}
