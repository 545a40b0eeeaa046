/* Finds a phrase in a preamble, however its words are joined: "sample rate" finds "SampleRate" and
 * "sample_rate". */
#ifndef IO_HISTORIES_PREAMBLE_SEARCH_H
#define IO_HISTORIES_PREAMBLE_SEARCH_H

#include "io/text/text.h"

/* for (PhraseSearch search = phrase_search(preamble, "dt|time step", 0); phrase_next(&search);) */
typedef struct {
    Slice preamble;
    const char *phrases; /* those not yet tried, parted by "|". After "^", one must begin a line */
    int skipped_line;
    Slice phrase;
    Lines lines;
    size_t place;
    Slice rest; /* of the line, after the phrase that was found */
} PhraseSearch;

PhraseSearch phrase_search(Slice preamble, const char *phrases, int skipped_line);
bool phrase_next(PhraseSearch *search);

/* Moves past any of the marks, and returns what it passed. */
Slice phrase_skip(Slice *rest, const char *marks);

/* Takes the text up to one of the marks, trimmed. */
Slice phrase_take_until(Slice *rest, const char *marks);

/* Siglent puts "CH1:" before a value. */
void phrase_skip_channel(Slice *rest);

#endif
