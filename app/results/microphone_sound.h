/* What is kept of each microphone's sound once its JSON is made, and the files that hold it: the
 * spectra, the analogies' signals and the WAV files. Runs and `aeolian curle` share it. */
#ifndef APP_RESULTS_MICROPHONE_SOUND_H
#define APP_RESULTS_MICROPHONE_SOUND_H

#include <stdio.h>

#include "analysis/sound/broadband.h"
#include "app/results/sound_json.h"
#include "io/text/csv.h"

#define SPECTRA_FILE "spectra.csv"
#define ANALOGIES_FILE "analogies.csv"

/* The wake is irregular if broadband.frequency is above 0. */
typedef struct {
    Sources tone;
    BroadbandSources broadband;
    bool three_dimensional;
} SoundSources;

typedef enum {
    SPECTRUM_BEST, /* see sound_best_spectrum() */
    SPECTRUM_COMPUTED,
    SPECTRUM_CURLE,
    SPECTRUM_DIPOLE,
    SPECTRUM_FWH,
    SPECTRUM_KINDS
} SpectrumKind;

typedef struct {
    Tone tone; /* as computed, or else the exact dipole's */
    /* Of an irregular wake only. The spectra are smoothed, and have no bins where there is none. */
    Spectrum spectrum[SPECTRUM_KINDS];
    Signal curle, dipole;
} MicrophoneSound;

/* All that is known at one observer, besides the sources. */
typedef struct {
    const Microphone *microphone;
    ObserverRequest request;
    ComputedSound signal; /* for an irregular wake; it may be empty */
    const Tone *tone;     /* for a periodic one; it may be NULL */
    double tone_error;    /* in dB, or NAN */
    double resolved;      /* as in an Observation */
} ObserverInput;

/* Appends the observer's JSON to `list`. If `kept` is not NULL, fills it from the pool. */
Status microphone_observe(const Conditions *conditions, const SoundSources *sources,
                          const ObserverInput *input, json_t *list, MicrophoneSound *kept,
                          Pool *pool, Error *error);

/* These take one sound for each of the conditions' microphones, from an irregular wake. */
typedef Status SoundTableMaker(const Conditions *conditions, const MicrophoneSound *sounds,
                               NumberTable *numbers, Pool *pool, Error *error);
SoundTableMaker microphone_spectra, microphone_signals;

/* In Pa, and the same for all the WAV files, so that they compare. 0 if the case is not in SI, or
 * its tone is inaudible. */
double microphone_full_scale(const Conditions *conditions, const MicrophoneSound *sounds);

Status microphone_write_wav(const Conditions *conditions, const MicrophoneSound *sound,
                            double full_scale, const char *path, Error *error);

#endif
