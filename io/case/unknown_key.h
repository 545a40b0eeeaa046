/* What to say of a name that is no key. A hint must never lead to a wrong value, so a key is
 * suggested only where it means the same, and then with its line of help. */
#ifndef IO_CASE_UNKNOWN_KEY_H
#define IO_CASE_UNKNOWN_KEY_H

#include "io/case/setting_tree.h"

/* `tables` and `prefix` ("flow." or "") give the keys that the entry's map may have. */
Status refuse_unknown_key(const Setting *entry, const KeyTable *tables, const char *prefix,
                          Error *error);

#endif
