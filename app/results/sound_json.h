/* Tones and analogies at one place, as JSON in the case's units. A run's summary and
 * `aeolian curle` give the same. */
#ifndef APP_RESULTS_SOUND_JSON_H
#define APP_RESULTS_SOUND_JSON_H

#include "analysis/sound/analogy.h"
#include "app/setups/conditions.h"
#include "io/text/json.h"

/* Sets `flow` and `units`. */
void sound_put_conditions(json_t *object, const Conditions *conditions);

/* Sets `strouhal`, `frequency` and `wavelength`. */
void sound_put_frequency(json_t *object, const Conditions *conditions, double strouhal);

/* Without a tone, sources->frequency is 0. `computed` is the computed sound, or NULL. A microphone
 * with no name is a field probe, which gets less detail. */
json_t *sound_at(const Conditions *conditions, const Sources *sources, const Microphone *microphone,
                 const Tone *computed);

/* The frequency that sound_put_frequency() put in `tone`, and the forces of results.bodies. */
void sound_describe_tone(const json_t *results, const json_t *tone, FILE *stream);

/* A table of the entries that sound_at() made, listed in `microphones` beside `units`. */
void sound_describe(const json_t *results, FILE *stream);

#endif
