#include "app/results/microphone_sound.h"

#include "analysis/signals/synthesis.h"
#include "io/store/wav.h"

enum { SOUND_LENGTH = 2 * WAV_RATE };

static const char *const SPECTRUM_NAMES[] = {"", " computed", " curle", " dipole", " fwh"};

static Status keep_sound(const Observation *observation, MicrophoneSound *kept, Pool *pool,
                         Pool *scratch, Error *error) {
    const ObserverSound *sound = observation->sound;
    *kept = (MicrophoneSound){.tone = {.frequency = observation->frequency}};
    for (int n = 0; n < TONE_HARMONICS && observation->frequency > 0; n++)
        kept->tone.harmonic[n] = observer_best(sound)->harmonic[n];
    if (sound->dipole.bins == 0)
        return STATUS_OK;
    const Spectrum best = sound_best_spectrum(observation, scratch);
    const Spectrum *spectra[] = {[SPECTRUM_BEST] = &best,
                                 [SPECTRUM_COMPUTED] = &sound->computed.spectrum,
                                 [SPECTRUM_CURLE] = &sound->analogy[ANALOGY_CURLE].spectrum,
                                 [SPECTRUM_DIPOLE] = &sound->analogy[ANALOGY_DIPOLE].spectrum,
                                 [SPECTRUM_FWH] = &sound->analogy[ANALOGY_FWH].spectrum};
    TRY(pool_check(scratch, error));
    for (int k = 0; k < SPECTRUM_KINDS; k++)
        kept->spectrum[k] =
            band_smooth(spectra[k], smooth_spacing(observation->frequency, sound->interval), pool);
    TRY(transform_signal(&sound->curle, &kept->curle, pool, error));
    return transform_signal(&sound->dipole, &kept->dipole, pool, error);
}

static Status observe(const Conditions *conditions, const SoundSources *sources,
                      const ObserverInput *input, json_t *list, MicrophoneSound *kept, Pool *pool,
                      Pool *scratch, Error *error) {
    ObserverSound sound;
    const bool broadband = sources->broadband.frequency > 0;
    if (broadband) {
        TRY(broadband_sound(&sources->broadband, &input->request, input->signal, &sound, scratch,
                            error));
    } else {
        TRY(observer_tone(&sources->tone, &input->request, input->tone, &sound, scratch, error));
        sound.error.averaging = sound.finite_error.averaging = input->tone_error;
    }
    const Observation observation = {.conditions = conditions,
                                     .microphone = input->microphone,
                                     .sound = &sound,
                                     .frequency = broadband ? sources->broadband.frequency
                                                            : sources->tone.frequency,
                                     .body_count = sources->tone.body_count,
                                     .resolved = input->resolved};
    if (json_array_append_new(list, sound_at(&observation, scratch)) != 0)
        return OUT_OF_MEMORY(error);
    return kept ? keep_sound(&observation, kept, pool, scratch, error) : STATUS_OK;
}

Status microphone_observe(const Conditions *conditions, const SoundSources *sources,
                          const ObserverInput *input, json_t *list, MicrophoneSound *kept,
                          Pool *pool, Error *error) {
    Pool scratch = {0};
    const Status status = observe(conditions, sources, input, list, kept, pool, &scratch, error);
    pool_release(&scratch);
    return status;
}

/* A table whose columns are curves, read at the abscissae of its rows. */
typedef struct {
    const char **names;
    Signal *curves;
    int count;
    double x_unit, y_unit;
} CurveTable;

static Status table_start(CurveTable *table, const char *first, int most, Pool *pool,
                          Error *error) {
    table->names = POOL_NEW(pool, const char *, most + 1);
    table->curves = POOL_NEW(pool, Signal, most + 1);
    TRY(pool_check(pool, error));
    table->names[table->count++] = first;
    return STATUS_OK;
}

static void table_add(CurveTable *table, const char *name, const char *kind, Signal curve,
                      Pool *pool) {
    char text[96];
    snprintf(text, sizeof text, "%s%s", name, kind);
    table->names[table->count] = pool_copy_text(pool, text);
    table->curves[table->count++] = curve;
}

/* The rows are those of the first curve that lie within all the others. */
static Status table_fill(const CurveTable *table, NumberTable *numbers, Pool *pool, Error *error) {
    Signal rows = table->curves[1];
    for (int c = 2; c < table->count; c++)
        rows = signal_within(rows, signal_interval(table->curves[c]));
    double *row = POOL_NEW(pool, double, (size_t)rows.count *(size_t)table->count);
    TRY(pool_check(pool, error));
    *numbers = (NumberTable){table->names, table->count, rows.count, row};
    for (int k = 0; k < rows.count; k++, row += table->count) {
        row[0] = rows.time[k] * table->x_unit;
        for (int c = 1; c < table->count; c++)
            row[c] = signal_at(table->curves[c], rows.time[k]) * table->y_unit;
    }
    return STATUS_OK;
}

Status microphone_spectra(const Conditions *conditions, const MicrophoneSound *sounds,
                          NumberTable *numbers, Pool *pool, Error *error) {
    const Units units = conditions->units;
    CurveTable table = {.x_unit = 1 / units.time, .y_unit = square(units.pressure) * units.time};
    TRY(table_start(&table, "frequency", SPECTRUM_KINDS * conditions->microphone_count, pool,
                    error));
    for (int m = 0; m < conditions->microphone_count; m++)
        for (int k = 0; k < SPECTRUM_KINDS; k++) {
            const Spectrum *spectrum = &sounds[m].spectrum[k];
            if (spectrum->bins > 0)
                table_add(&table, conditions->microphones[m].name, SPECTRUM_NAMES[k],
                          (Signal){spectrum->frequency, spectrum->density, spectrum->bins}, pool);
        }
    return table_fill(&table, numbers, pool, error);
}

Status microphone_signals(const Conditions *conditions, const MicrophoneSound *sounds,
                          NumberTable *numbers, Pool *pool, Error *error) {
    CurveTable table = {.x_unit = conditions->units.time, .y_unit = conditions->units.pressure};
    TRY(table_start(&table, "time", 2 * conditions->microphone_count, pool, error));
    for (int m = 0; m < conditions->microphone_count; m++) {
        table_add(&table, conditions->microphones[m].name, " dipole", sounds[m].dipole, pool);
        table_add(&table, conditions->microphones[m].name, " curle", sounds[m].curle, pool);
    }
    return table_fill(&table, numbers, pool, error);
}

double microphone_full_scale(const Conditions *conditions, const MicrophoneSound *sounds) {
    if (!conditions->units.si || conditions->microphone_count == 0 ||
        !level_is_audible(sounds->tone.frequency / conditions->units.time))
        return 0;
    double loudest = 0;
    for (const MicrophoneSound *sound = sounds; sound < sounds + conditions->microphone_count;
         sound++) {
        const Spectrum *noise = &sound->spectrum[SPECTRUM_BEST];
        loudest = larger(loudest, noise->bins > 0 ? 2 * sqrt(spectrum_power(noise, 0, INFINITY))
                                                  : tone_peak_bound(&sound->tone));
    }
    return 4 * loudest * conditions->pascals;
}

static Status play(const Conditions *conditions, const MicrophoneSound *sound, double full_scale,
                   Clip clip, Error *error) {
    if (sound->spectrum[SPECTRUM_BEST].bins > 0)
        return synthesise_noise(&sound->spectrum[SPECTRUM_BEST], 1 / conditions->units.time,
                                full_scale / conditions->pascals, clip, error);
    Tone tone = sound->tone;
    tone.frequency /= conditions->units.time;
    for (int n = 0; n < TONE_HARMONICS; n++)
        tone.harmonic[n] *= conditions->pascals / full_scale;
    synthesise_tone(tone, clip);
    return STATUS_OK;
}

Status microphone_write_wav(const Conditions *conditions, const MicrophoneSound *sound,
                            double full_scale, const char *path, Error *error) {
    Pool pool = {0};
    const Clip clip = {POOL_NEW(&pool, double, SOUND_LENGTH), SOUND_LENGTH, WAV_RATE};
    TRY(pool_check(&pool, error));
    const bool finite = sound->spectrum[SPECTRUM_BEST].bins > 0 && !isinf(conditions->span);
    char comment[80];
    snprintf(comment, sizeof comment, "Full scale is %.6g Pa, for %s span.", full_scale,
             finite ? "the finite" : "an infinite");
    Status status = play(conditions, sound, full_scale, clip, error);
    if (status == STATUS_OK)
        status = wav_write(path, clip.samples, clip.count, comment, error);
    pool_release(&pool);
    return status;
}
