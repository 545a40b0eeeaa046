#include "io/case/key.h"

#include "io/text/words.h"

Slice key_choice(const Key *key, int index) {
    const char *rest = key->choices;
    for (Slice word; words_next(&rest, ' ', &word); index--)
        if (index == 0)
            return word;
    const char *name = key->choice_at ? key->choice_at(index) : NULL;
    return name ? slice_of(name) : (Slice){0};
}
