/* The keys of the split solver and of its two halves. */
#ifndef APP_SETUPS_SPLIT_KEYS_H
#define APP_SETUPS_SPLIT_KEYS_H

#include "io/case/key.h"
#include "io/case/setting.h"

extern const Key flow_grid_keys[];    /* split, incompressible */
extern const Key density_keys[];      /* the same */
extern const Key acoustic_keys[];     /* those, and acoustic */
extern const Key sound_source_keys[]; /* acoustic */

/* setting_automatic for a length or a time that the case gives in `unit`s. */
static inline double automatic_in(Setting *root, const char *path, double value, double unit) {
    return setting_automatic(root, path, value * unit) / unit;
}

#endif
