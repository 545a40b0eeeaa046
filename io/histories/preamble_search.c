#include "io/histories/preamble_search.h"

#include "io/text/header_split.h"
#include "io/text/words.h"

enum { LONGEST_SEARCHED = 1 << 15 };

static bool is_in_word(char c) {
    return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

Slice phrase_skip(Slice *rest, const char *marks) {
    Slice passed = {rest->start, 0};
    while (passed.length < rest->length && strchr(marks, rest->start[passed.length]))
        passed.length++;
    *rest = slice_from(*rest, passed.length);
    return passed;
}

Slice phrase_take_until(Slice *rest, const char *marks) {
    Slice taken = {rest->start, 0};
    while (taken.length < rest->length && !strchr(marks, rest->start[taken.length]))
        taken.length++;
    *rest = slice_from(*rest, taken.length);
    return slice_trim(taken);
}

void phrase_skip_channel(Slice *rest) {
    if (rest->length > 4 && slice_starts(*rest, "ch") && rest->start[3] == ':')
        *rest = slice_from(*rest, 4);
}

static bool take_phrase(Slice *rest, Slice phrase) {
    for (size_t k = 0; k < phrase.length; k++) {
        if (phrase.start[k] == ' ')
            phrase_skip(rest, " _-.");
        else if (rest->length > 0 &&
                 words_equal((Slice){rest->start, 1}, (Slice){phrase.start + k, 1}))
            *rest = slice_from(*rest, 1);
        else
            return false;
    }
    return rest->length == 0 || !is_in_word(rest->start[0]);
}

PhraseSearch phrase_search(Slice preamble, const char *phrases, int skipped_line) {
    preamble.length = preamble.length < LONGEST_SEARCHED ? preamble.length : LONGEST_SEARCHED;
    return (PhraseSearch){.preamble = preamble, .phrases = phrases, .skipped_line = skipped_line};
}

/* A phrase that must begin a line may also begin one of several statements on it. */
static bool begins_statement(Slice line, size_t place) {
    while (place > 0 && strchr(" \"", line.start[place - 1]))
        place--;
    return place == 0 || strchr(",;\t", line.start[place - 1]);
}

static bool find_in_line(PhraseSearch *search) {
    const bool anchored = search->phrase.start[0] == '^';
    const Slice line = header_bare(search->lines.line),
                phrase = slice_from(search->phrase, anchored);
    while (search->place < line.length) {
        const size_t place = search->place++;
        if ((line.start[place] | 0x20) != (phrase.start[0] | 0x20) ||
            (place > 0 &&
             (is_in_word(line.start[place - 1]) || strchr("/_", line.start[place - 1]))))
            continue;
        search->rest = slice_from(line, place);
        if (take_phrase(&search->rest, phrase) && (!anchored || begins_statement(line, place)))
            return true;
    }
    return false;
}

bool phrase_next(PhraseSearch *search) {
    for (;;) {
        if (search->lines.number > 0 && search->lines.number != search->skipped_line &&
            find_in_line(search))
            return true;
        search->place = 0;
        if (text_next_line(&search->lines))
            continue;
        if (!words_next(&search->phrases, '|', &search->phrase))
            return false;
        search->lines = slice_lines(search->preamble);
    }
}
