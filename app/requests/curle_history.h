/* For `aeolian curle`: the sources of sound in another program's history of forces. */
#ifndef APP_REQUESTS_CURLE_HISTORY_H
#define APP_REQUESTS_CURLE_HISTORY_H

#include "analysis/sound/segments.h"
#include "app/requests/history_options.h"
#include "app/setups/conditions.h"

/* Asks for the options that the file cannot stand in for. Fails if the lift is neither a tone
 * nor broadband. */
Status curle_from_history(const Arguments *arguments, History *history, Conditions *conditions,
                          ForceHistory *forces, Error *error);

#endif
