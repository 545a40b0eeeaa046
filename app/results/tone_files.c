/* The files that a tone record leaves at the end: sources.json, a WAV file for each microphone,
 * and for an irregular wake the spectra and the analogies' signals. */
#include "app/results/tone_state.h"

#include "app/results/sources_file.h"

typedef struct {
    char text[32];
} SoundName;

/* By number, since a user's name for a microphone need not be fit for a file. */
static SoundName sound_name(int microphone) {
    SoundName name;
    snprintf(name.text, sizeof name.text, "microphone%d.wav", microphone + 1);
    return name;
}

void tone_record_name_sounds(const ToneRecord *record, json_t *microphones) {
    const Conditions *conditions = record->setup.conditions;
    const double scale = microphone_full_scale(conditions, record->sounds);
    const bool finite = tone_record_is_broadband(record) && !isinf(conditions->span);
    for (int m = 0; scale > 0 && m < conditions->microphone_count; m++) {
        const SoundName name = sound_name(m);
        json_object_set_new(json_array_get(microphones, (size_t)m), "wav",
                            json_pack("{ss sf ss}", "file", name.text, "full_scale", scale, "span",
                                      finite ? "finite" : "infinite"));
    }
}

/* One from before a resume would contradict the summary, so it goes if there is no new one. */
static Status write_table(ToneRecord *record, Folder *folder, const char *name,
                          SoundTableMaker *make, Error *error) {
    const Conditions *conditions = record->setup.conditions;
    if (!tone_record_is_broadband(record) || conditions->microphone_count == 0)
        return folder_remove(folder, name, error);
    NumberTable table;
    TRY(make(conditions, record->sounds, &table, &record->solver->pool, error));
    FILE *stream;
    TRY(folder_begin(folder, name, &stream, error));
    const Status status = csv_put_table(stream, table, &record->solver->pool, error);
    if (status == STATUS_OK)
        return folder_finish(folder, name, stream, error);
    fclose(stream);
    return status;
}

Status tone_record_write(ToneRecord *record, Folder *folder, Error *error) {
    const Conditions *conditions = record->setup.conditions;
    TRY(sources_write(folder, conditions, &record->sources, record->status, error));
    TRY(write_table(record, folder, SPECTRA_FILE, microphone_spectra, error));
    TRY(write_table(record, folder, ANALOGIES_FILE, microphone_signals, error));
    const double scale = microphone_full_scale(conditions, record->sounds);
    for (int m = 0; scale > 0 && m < conditions->microphone_count; m++) {
        const SoundName name = sound_name(m);
        Path path;
        TRY(folder_claim(folder, name.text, &path, error));
        TRY(microphone_write_wav(conditions, &record->sounds[m], scale, path.text, error));
    }
    return STATUS_OK;
}
