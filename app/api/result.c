/* The public API: results. */
#include "app/api/result.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "app/api/call.h"
#include "app/run/simulation.h"
#include "io/store/stored_arrays.h"

const char *json_text(const json_t *json, Pool *pool) {
    const size_t size = json_dumpb(json, NULL, 0, JSON_STYLE);
    char *text = POOL_NEW(pool, char, size + 1);
    if (text)
        json_dumpb(json, text, size, JSON_STYLE);
    return text;
}

void result_add(AeolianResult *self, AeolianArray array) {
    if (self->count == self->capacity) {
        const int capacity = 16 + 2 * self->capacity;
        AeolianArray *arrays = POOL_NEW(&self->pool, AeolianArray, capacity);
        if (!arrays)
            return;
        for (int k = 0; k < self->count; k++)
            arrays[k] = self->arrays[k];
        self->arrays = arrays;
        self->capacity = capacity;
    }
    array.group = pool_copy_text(&self->pool, array.group);
    array.name = pool_copy_text(&self->pool, array.name);
    self->arrays[self->count++] = array;
}

AeolianArray array_packed(AeolianArray array) {
    static const ptrdiff_t sizes[] = {[AEOLIAN_FLOAT64] = sizeof(double),
                                      [AEOLIAN_FLOAT32] = sizeof(float),
                                      [AEOLIAN_INT64] = sizeof(int64_t),
                                      [AEOLIAN_INT32] = sizeof(int32_t),
                                      [AEOLIAN_UINT8] = sizeof(uint8_t)};
    ptrdiff_t stride = sizes[array.type];
    for (int d = array.rank - 1; d >= 0; d--) {
        array.strides[d] = stride;
        stride *= array.shape[d];
    }
    return array;
}

void result_add_table(AeolianResult *self, const char *name, NumberTable table) {
    static const double nothing = 0; /* so that `data` is never NULL */
    char group[64];
    snprintf(group, sizeof group, "%.*s", (int)strcspn(name, "."), name);
    for (int c = 0; table.names && c < table.columns; c++)
        result_add(self, (AeolianArray){.group = group,
                                        .name = table.names[c],
                                        .data = table.rows > 0 ? table.values + c : &nothing,
                                        .type = AEOLIAN_FLOAT64,
                                        .rank = 1,
                                        .shape = {table.rows},
                                        .strides = {table.columns * (ptrdiff_t)sizeof(double)}});
}

const char *aeolian_result_json(const AeolianResult *self) {
    return self->json ? self->json : "{}";
}

const AeolianArray *aeolian_result_array(const AeolianResult *self, int index) {
    return index >= 0 && index < self->count ? &self->arrays[index] : NULL;
}

const AeolianArray *aeolian_result_find(const AeolianResult *self, const char *group,
                                        const char *name) {
    for (int k = 0; k < self->count; k++)
        if (strcmp(self->arrays[k].group, group) == 0 && strcmp(self->arrays[k].name, name) == 0)
            return &self->arrays[k];
    return NULL;
}

void aeolian_result_destroy(AeolianResult *self) {
    if (!self)
        return;
    aeolian_simulation_destroy(self->holds);
    pool_release(&self->pool);
    free(self);
}

static Status read_stored(const ApiCall *call, Error *error) {
    static const AeolianType types[] = {[STORED_FLOAT64] = AEOLIAN_FLOAT64,
                                        [STORED_FLOAT32] = AEOLIAN_FLOAT32,
                                        [STORED_INT64] = AEOLIAN_INT64,
                                        [STORED_INT32] = AEOLIAN_INT32};
    const StoredArray *stored;
    TRY(stored_arrays_read(call->path, &call->result->pool, &stored, error));
    for (; stored; stored = stored->next) {
        AeolianArray array = {.group = stored->group,
                              .name = stored->name,
                              .data = stored->bytes,
                              .type = types[stored->type],
                              .rank = stored->shape.rank};
        for (int d = 0; d < array.rank; d++)
            array.shape[d] = stored->shape.size[d];
        result_add(call->result, array_packed(array));
    }
    return STATUS_OK;
}

AeolianStatus aeolian_result_read(const char *path, AeolianResult **result, AeolianError *error) {
    return api_call_for_result((ApiCall){read_stored, .path = path}, result, error);
}
