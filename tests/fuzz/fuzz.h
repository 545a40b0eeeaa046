/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/text/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The parser of UDUNITS loses a word, a few bytes, when a unit such as "m.00us" breaks its grammar.
 */
const char *__lsan_default_suppressions(void); // NOLINT(*-reserved-identifier,cert-dcl*)
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void) {
    return "leak:^utlex$";
}

static inline void require(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "not so: %s\n", what);
        abort();
    }
}

/* True if the input was taken. Any refusal must be as bad input, and must name the file. */
static inline bool taken(Status status, const Error *error) {
    if (status != STATUS_OK)
        require(status == STATUS_BAD_INPUT &&
                    (strstr(error->message, "input") || strstr(error->message, "--set")),
                error->message);
    return status == STATUS_OK;
}

static inline bool decoded(Text *text, const uint8_t *data, size_t size, Pool *pool) {
    Error error;
    return taken(text_decode(text, (const char *)data, size, "input", pool, &error), &error);
}

#endif
