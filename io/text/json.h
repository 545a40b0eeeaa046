/* Numbers and texts that JSON cannot hold as they are. */
#ifndef IO_TEXT_JSON_H
#define IO_TEXT_JSON_H

#include <jansson.h>
#include <math.h>

/* JSON has no NaN or infinity: they become null. */
static inline json_t *json_finite(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static inline void json_put(json_t *object, const char *key, double value) {
    json_object_set_new(object, key, json_finite(value));
}

/* NAN if it is absent or null. */
static inline double json_get(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

/* A path, or a word of the command line, need not be UTF-8. */
json_t *json_of_text(const char *text);

#endif
