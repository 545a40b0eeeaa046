/* The theories of a shock on a wedge, in words and as JSON, for `aeolian ray-shock` and for a
 * wedge's run. */
#ifndef APP_SETUPS_WEDGE_THEORY_H
#define APP_SETUPS_WEDGE_THEORY_H

#include <jansson.h>

#include "analysis/shocks/reflection_theory.h"

/* As a JSON key, and in words. */
const char *theory_key(TheoryName name);
const char *theory_title(TheoryName name);

/* With `shapes`, each curved stem also lists its points. */
json_t *theory_json(const Theory *theory, bool shapes);

#endif
