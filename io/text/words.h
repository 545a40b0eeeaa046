/* Lists of words parted by spaces, and the nearest word to one that is misspelt. Letter case never
 * matters. */
#ifndef IO_TEXT_WORDS_H
#define IO_TEXT_WORDS_H

#include "io/text/text.h"

/* Takes the next word off *rest, where any `mark` ends a word. False at the end. */
bool words_next(const char **rest, char mark, Slice *word);

bool words_have(const char *words, const char *word);
bool words_equal(Slice a, Slice b);

/* Start from nearest_to, offer it every candidate, and read `word`. */
typedef struct {
    Slice wanted, word; /* word.start is NULL until one is offered */
    int distance;       /* in letters added, dropped, changed or swapped */
    /* `word` is `wanted` misspelt, shortened or by a synonym, and no other is as near. Suggest it
     * only then: the nearest word may well mean something else. */
    bool is_close;
} Nearest;

Nearest nearest_to(Slice wanted);
void nearest_offer(Nearest *nearest, Slice candidate);

#endif
