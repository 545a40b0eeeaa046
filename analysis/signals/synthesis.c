#include "analysis/signals/synthesis.h"

#include <stdint.h>

#include "analysis/signals/transform.h"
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

Status synthesise_noise(const Spectrum *spectrum, double hertz, double full_scale, Clip clip,
                        Error *error) {
    const int bins = clip.count / 2;
    const double spacing = clip.rate / clip.count;
    Pool pool = {0};
    double complex *amplitude = POOL_NEW(&pool, double complex, bins);
    TRY(pool_check(&pool, error));
    uint64_t seed = 1;
    for (int k = 1; k < bins; k++) {
        seed = seed * 6364136223846793005u + 1442695040888963407u;
        const double power =
            spectrum_power(spectrum, (k - 0.5) * spacing / hertz, (k + 0.5) * spacing / hertz);
        if (level_is_audible(k * spacing))
            amplitude[k] = sqrt(2 * power) * cexp(I * (2 * M_PI * 0x1p-53 * (double)(seed >> 11)));
    }
    const Status status = transform_synthesise(amplitude, bins, clip.samples, clip.count, error);
    for (int k = 0; k < clip.count; k++)
        clip.samples[k] *= fade(clip, k) / full_scale;
    pool_release(&pool);
    return status;
}
