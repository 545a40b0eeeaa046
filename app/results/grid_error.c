#include "app/results/grid_error.h"

#include "app/results/sound_json.h"

static void add_to_level(json_t *fine, const json_t *coarse) {
    const json_t *parts = json_object_get(fine, "level_error_parts");
    if (parts)
        sound_put_error(
            fine, (LevelError){.averaging = json_get(parts, "averaging"),
                               .span = json_get(parts, "span"),
                               .grid = fabs(json_get(fine, "level") - json_get(coarse, "level"))});
}

static void add_to_sound(json_t *fine, const json_t *coarse) {
    add_to_level(fine, coarse);
    add_to_level(json_object_get(fine, "finite_span"), json_object_get(coarse, "finite_span"));
}

void grid_error_add(json_t *summary, const json_t *companion) {
    static const char *const analogies[] = {"curle", "dipole", "fwh"};
    const json_t *microphones = json_object_get(summary, "microphones");
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        json_t *fine = json_array_get(microphones, m);
        const json_t *coarse = json_array_get(json_object_get(companion, "microphones"), m);
        add_to_sound(fine, coarse);
        for (int a = 0; a < COUNT_OF(analogies); a++)
            add_to_sound(json_object_get(fine, analogies[a]),
                         json_object_get(coarse, analogies[a]));
    }
    json_object_set_new(summary, "companion",
                        json_pack("{ss sf sO* sO* sO*}", "folder", COMPANION_FOLDER, "refinement",
                                  COMPANION_REFINEMENT, "status",
                                  json_object_get(companion, "status"), "cells",
                                  json_object_get(companion, "cells"), "bodies",
                                  json_object_get(companion, "bodies")));
}
