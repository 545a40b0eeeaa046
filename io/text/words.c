#include "io/text/words.h"

#include <limits.h>

#include "core/maths.h"

enum { LONGEST = 48 };

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool words_next(const char **rest, char mark, Slice *word) {
    const char *start = *rest ? *rest : "";
    while (*start == mark)
        start++;
    const char *end = start;
    while (*end && *end != mark)
        end++;
    *word = (Slice){start, (size_t)(end - start)};
    *rest = end;
    return end > start;
}

bool words_have(const char *words, const char *word) {
    for (Slice each; words_next(&words, ' ', &each);)
        if (slice_is(each, word))
            return true;
    return false;
}

bool words_equal(Slice a, Slice b) {
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (lower(a.start[i]) != lower(b.start[i]))
            return false;
    return true;
}

/* The Damerau-Levenshtein distance, in its restricted form. */
static int edits_between(Slice a, Slice b) {
    const int m = a.length < LONGEST ? (int)a.length : LONGEST;
    const int n = b.length < LONGEST ? (int)b.length : LONGEST;
    int d[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= m; i++)
        for (int j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                d[i][j] = i + j;
                continue;
            }
            const int p = lower(a.start[i - 1]), q = lower(b.start[j - 1]);
            d[i][j] =
                smaller_int(smaller_int(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + (p != q));
            if (i > 1 && j > 1 && p == lower(b.start[j - 2]) && q == lower(a.start[i - 2]))
                d[i][j] = smaller_int(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[m][n];
}

Nearest nearest_to(Slice wanted) {
    return (Nearest){.wanted = wanted, .distance = INT_MAX};
}

/* Words that people write for one another, and whose spelling does not show it. */
static bool are_synonyms(Slice a, Slice b) {
    static const char *const groups[] = {"speed velocity u",
                                         "size diameter chord width length d",
                                         "r radius distance",
                                         "angle theta phi alpha aoa",
                                         "center position origin location",
                                         "step dt",
                                         "end duration final stop",
                                         "circle cylinder wire rod",
                                         "rectangle square box",
                                         "naca aerofoil airfoil",
                                         "microphones mics probes observers receivers"};
    for (int g = 0; g < COUNT_OF(groups); g++) {
        int found = 0;
        const char *rest = groups[g];
        for (Slice word; words_next(&rest, ' ', &word);)
            found += words_equal(word, a) != words_equal(word, b);
        if (found == 2)
            return true;
    }
    return false;
}

void nearest_offer(Nearest *nearest, Slice candidate) {
    const Slice wanted = nearest->wanted;
    int edits = are_synonyms(wanted, candidate) ? 1 : edits_between(wanted, candidate);
    /* "re" is nearer to "reynolds" than to "mach", and "reynolds_number" is too. */
    const size_t shared = wanted.length < candidate.length ? wanted.length : candidate.length;
    if (shared > 1 && words_equal((Slice){wanted.start, shared}, (Slice){candidate.start, shared}))
        edits = smaller_int(edits, 2);
    if (edits < nearest->distance) {
        nearest->word = candidate;
        nearest->distance = edits;
    }
}
