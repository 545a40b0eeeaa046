/* The sound at one place, as JSON in the case's units. A run's summary and `aeolian curle` give
 * the same. */
#ifndef APP_RESULTS_SOUND_JSON_H
#define APP_RESULTS_SOUND_JSON_H

#include "analysis/sound/observer.h"
#include "app/setups/conditions.h"
#include "io/text/json.h"

/* Sets `flow` and `units`. */
void sound_put_conditions(json_t *object, const Conditions *conditions);
bool sound_is_si(const json_t *results);

/* Sets `strouhal`, `frequency` and `wavelength`. */
void sound_put_frequency(json_t *object, const Conditions *conditions, double strouhal);

/* Sets `name`, `r`, `angle`, `x`, `y`, and `z` if it is not 0. */
void sound_put_place(json_t *object, const Conditions *conditions, const Microphone *microphone);

/* Sets `level_error` and `level_error_parts`. */
void sound_put_error(json_t *object, LevelError error);

typedef struct {
    const Conditions *conditions;
    const Microphone *microphone; /* without a name it is a field probe, which gets less detail */
    const ObserverSound *sound;
    double frequency; /* 0 without a tone */
    int body_count;
    double resolved; /* the highest frequency that the acoustic grid carries there, or NAN */
} Observation;

/* NULL if there is no memory. What it takes from the pool is not needed afterwards. */
json_t *sound_at(const Observation *observation, Pool *pool);

/* The spectrum that a microphone would record: of the finite span if there is one, computed as
 * far as the grid resolves it, and the exact dipole's above. It has no bins for a tone. */
Spectrum sound_best_spectrum(const Observation *observation, Pool *pool);

/* The part of such an entry that holds its answer: the computed sound, or else the exact dipole;
 * for the finite span, if there is one. */
const json_t *sound_main_level(const json_t *microphone);

/* "mic1, at r = 1 m and 90 degrees", from what sound_put_place() set. */
void sound_describe_place(const json_t *microphone, bool si, FILE *stream);

/* The frequency that sound_put_frequency() put in `tone`, and the forces of results.bodies. */
void sound_describe_tone(const json_t *results, const json_t *tone, FILE *stream);

/* A table of the entries that sound_at() made, listed in `microphones` beside `units`. */
void sound_describe(const json_t *results, FILE *stream);

#endif
