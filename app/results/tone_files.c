/* The files that a tone record leaves at the end: sources.json, and a WAV file per microphone. */
#include "app/results/tone_state.h"

#include "analysis/signals/level.h"
#include "analysis/signals/synthesis.h"
#include "app/results/sound_json.h"
#include "app/results/sources_file.h"
#include "io/store/wav.h"

enum { SOUND_LENGTH = 2 * WAV_RATE };

typedef struct {
    char text[32];
} SoundName;

/* By number, since a user's name for a microphone need not be fit for a file. */
static SoundName sound_name(int microphone) {
    SoundName name;
    snprintf(name.text, sizeof name.text, "microphone%d.wav", microphone + 1);
    return name;
}

/* In Pa, and the same for all the files, so that they compare. 0 if there are none to write. */
static double full_scale(const ToneRecord *record) {
    const Conditions *conditions = record->setup.conditions;
    if (!conditions->units.si ||
        !level_is_audible(record->sources.frequency / conditions->units.time))
        return 0;
    double loudest = 0;
    for (int m = 0; m < conditions->microphone_count; m++)
        loudest = larger(loudest, tone_peak_bound(&record->microphone_tones[m]));
    return 4 * loudest * conditions->pascals;
}

void tone_record_name_sounds(const ToneRecord *record, json_t *microphones) {
    const double scale = full_scale(record);
    for (int m = 0; scale > 0 && m < record->setup.conditions->microphone_count; m++) {
        const SoundName name = sound_name(m);
        json_object_set_new(json_array_get(microphones, (size_t)m), "wav",
                            json_pack("{ss sf}", "file", name.text, "full_scale", scale));
    }
}

static void play(const Conditions *conditions, Tone tone, double scale, double *samples) {
    tone.frequency /= conditions->units.time;
    for (int n = 0; n < TONE_HARMONICS; n++)
        tone.harmonic[n] *= conditions->pascals / scale;
    synthesise_tone(tone, (Clip){samples, SOUND_LENGTH, WAV_RATE});
}

Status tone_record_write(ToneRecord *record, Folder *folder, Error *error) {
    const Conditions *conditions = record->setup.conditions;
    TRY(sources_write(folder, conditions, &record->sources, record->status, error));
    const double scale = full_scale(record);
    if (!(scale > 0))
        return STATUS_OK;
    double *samples = POOL_NEW(&record->solver->pool, double, SOUND_LENGTH);
    TRY(pool_check(&record->solver->pool, error));
    char comment[80];
    snprintf(comment, sizeof comment, "Full scale is %.6g Pa, for an infinite span.", scale);
    for (int m = 0; m < conditions->microphone_count; m++) {
        const SoundName name = sound_name(m);
        Path path;
        TRY(folder_claim(folder, name.text, &path, error));
        play(conditions, record->microphone_tones[m], scale, samples);
        TRY(wav_write(path.text, samples, SOUND_LENGTH, comment, error));
    }
    return STATUS_OK;
}
