/* What `aeolian spectrum` and `aeolian curle` say of the tone that they sought in a history. */
#ifndef APP_RESULTS_HISTORY_TONE_H
#define APP_RESULTS_HISTORY_TONE_H

#include <jansson.h>

#include "analysis/signals/tone_search.h"
#include "io/text/notes.h"

/* "settled", "levelling", "wandering", "constant", "too short", "noise", "dying" or "growing". */
const char *finding_name(const ToneFinding *finding);

/* Why there is no settled tone, to follow "no settled tone: ". */
typedef struct {
    char text[200];
} Cause;

Cause finding_cause(const ToneFinding *finding, Signal signal);

/* Notes a start-up that was left out, and any doubt about the amplitude. */
void finding_note(const ToneFinding *finding, Signal signal, Notes *notes);

json_t *notes_json(const Notes *notes);

#endif
