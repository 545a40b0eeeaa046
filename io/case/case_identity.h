/* The lines "key = value" that tell one case from another. Checkpoints store them. */
#ifndef IO_CASE_CASE_IDENTITY_H
#define IO_CASE_CASE_IDENTITY_H

#include <stdio.h>

#include "io/case/setting_tree.h"

/* See case_identity and case_match_identity. */
void identity_write(const Setting *setting, const char *left_out, FILE *stream);
Status identity_match(Setting *root, const char *stored, Error *error);

/* See Key.formerly. */
void identity_restore_automatic(Setting *root, const KeyTable *tables, const char *stored);

#endif
