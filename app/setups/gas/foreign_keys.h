/* Keys that the compressible solver knows, but that belong to another of its set-ups. */
#ifndef APP_SETUPS_GAS_FOREIGN_KEYS_H
#define APP_SETUPS_GAS_FOREIGN_KEYS_H

#include "io/case/key.h"
#include "io/case/setting.h"

/* The first of the keys that the case has, or NULL. An empty list does not count. */
const char *first_key_in(const Setting *root, const Key *keys);

/* Refuses that key, if there is one. */
Status refuse_foreign_keys(const Setting *root, const Key *keys, const char *reason, Error *error);

#endif
