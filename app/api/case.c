/* The public API: cases. */
#include <stdio.h>
#include <stdlib.h>

#include "app/api/call.h"
#include "core/version.h"
#include "io/text/text.h"

enum { MOST_THREADS = 1024 };

const char *aeolian_version(void) {
    return PROGRAM_VERSION;
}

/* With no text, reads the file. */
static Status fill_case(AeolianCase *self, const char *path, const char *yaml, Error *error) {
    if (!self)
        return OUT_OF_MEMORY(error);
    Text text;
    if (!yaml)
        TRY(text_read(&text, path, CASE_MOST_BYTES, &self->pool, error));
    self->source.path = pool_copy_text(&self->pool, path);
    self->source.text = yaml ? pool_copy_text(&self->pool, yaml) : text.data;
    return pool_check(&self->pool, error);
}

static AeolianStatus new_case(const char *path, const char *yaml, AeolianCase **result,
                              AeolianError *error) {
    Error cause;
    *result = calloc(1, sizeof **result);
    const Status status = fill_case(*result, path, yaml, &cause);
    if (status != STATUS_OK) {
        aeolian_case_destroy(*result);
        *result = NULL;
    }
    return api_tell(status, &cause, error);
}

AeolianStatus aeolian_case_create(const char *yaml, AeolianCase **result, AeolianError *error) {
    return new_case("case", yaml ? yaml : "", result, error);
}

AeolianStatus aeolian_case_read(const char *path, AeolianCase **result, AeolianError *error) {
    return new_case(path, NULL, result, error);
}

AeolianStatus aeolian_case_set(AeolianCase *self, const char *key, const char *value,
                               AeolianError *error) {
    Error cause;
    const size_t size = strlen(key) + strlen(value) + 2;
    char *change = POOL_NEW(&self->pool, char, size);
    const char **changes =
        change ? realloc(self->changes, (size_t)(self->source.change_count + 1) * sizeof *changes)
               : NULL;
    if (!changes)
        return api_tell(OUT_OF_MEMORY(&cause), &cause, error);
    snprintf(change, size, "%s=%s", key, value);
    changes[self->source.change_count++] = change;
    self->source.changes = self->changes = changes;
    return AEOLIAN_OK;
}

AeolianStatus aeolian_case_set_threads(AeolianCase *self, int threads, AeolianError *error) {
    Error cause;
    if (threads < 0 || threads > MOST_THREADS)
        return api_tell(FAIL(&cause, STATUS_BAD_INPUT,
                             "threads: %d is neither between 1 and %d, nor 0 for OpenMP's choice",
                             threads, MOST_THREADS),
                        &cause, error);
    self->threads = threads;
    return AEOLIAN_OK;
}

void aeolian_case_watch(AeolianCase *self, AeolianWatcher *watcher, void *context, double seconds) {
    self->watcher = watcher;
    self->context = context;
    self->watch_seconds = seconds;
}

void aeolian_case_destroy(AeolianCase *self) {
    if (!self)
        return;
    pool_release(&self->pool);
    free(self->changes);
    free(self);
}
