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

static int folded(char c) {
    return c == '-' || c == ' ' ? '_' : lower(c);
}

static bool is_same_name(Slice a, Slice b) {
    for (size_t i = 0; a.length == b.length && i < a.length; i++)
        if (folded(a.start[i]) != folded(b.start[i]))
            return false;
    return a.length == b.length;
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
            const int p = folded(a.start[i - 1]), q = folded(b.start[j - 1]);
            d[i][j] =
                smaller_int(smaller_int(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + (p != q));
            if (i > 1 && j > 1 && p == folded(b.start[j - 2]) && q == folded(a.start[i - 2]))
                d[i][j] = smaller_int(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[m][n];
}

Nearest nearest_to(Slice wanted) {
    return (Nearest){.wanted = wanted, .distance = INT_MAX};
}

/* Words that people write for one another with the same meaning. */
static bool are_synonyms(Slice a, Slice b) {
    static const char *const groups[] = {
        "speed velocity u u0 u_inf wind_speed flow_speed freestream_velocity",
        "size diameter chord d",
        "r radius distance",
        "angle theta alpha aoa angle_of_attack incidence",
        "center centre position origin location",
        "step dt time_step timestep",
        "end duration final stop end_time t_end",
        "cfl courant courant_number",
        "reynolds re reynolds_number",
        "mach ma mach_number",
        "prandtl pr prandtl_number",
        "strouhal st strouhal_number",
        "density rho",
        "viscosity mu dynamic_viscosity",
        "kinematic_viscosity nu",
        "sound_speed speed_of_sound sound_velocity c c0",
        "gamma heat_capacity_ratio specific_heat_ratio",
        "fluid medium",
        "circle cylinder wire rod",
        "rectangle square box",
        "naca aerofoil airfoil",
        "slip symmetry free_slip",
        "inflow inlet",
        "outflow outlet",
        "microphones mics probes observers receivers"};
    for (int g = 0; g < COUNT_OF(groups); g++) {
        int found = 0;
        const char *rest = groups[g];
        for (Slice word; words_next(&rest, ' ', &word);)
            found += is_same_name(word, a) != is_same_name(word, b);
        if (found == 2)
            return true;
    }
    return false;
}

/* "temp" for "temperature", but not "corner" for "corner_radius", nor "speed_of_sound" for "speed".
 */
static bool abbreviates(Slice wanted, Slice candidate) {
    return wanted.length >= 3 && wanted.length < candidate.length &&
           words_equal(wanted, (Slice){candidate.start, wanted.length}) &&
           !memchr(candidate.start + wanted.length, '_', candidate.length - wanted.length) &&
           !memchr(candidate.start + wanted.length, '-', candidate.length - wanted.length);
}

/* One letter changed turns a short word into another, as "span" into "spin" or "z" into "x". */
static bool is_misspelling(Slice wanted, Slice candidate, int edits) {
    const size_t length = wanted.length < candidate.length ? wanted.length : candidate.length;
    if (length > 4 || edits != 1)
        return edits <= (length > 7 ? 2 : length > 4 ? 1 : 0);
    int changed = 0;
    for (size_t i = 0; i < length; i++)
        changed += lower(wanted.start[i]) != lower(candidate.start[i]);
    return length >= 3 && (wanted.length != candidate.length || changed == 2);
}

void nearest_offer(Nearest *nearest, Slice candidate) {
    enum { FAR = 3 };
    const Slice wanted = nearest->wanted;
    const int edits = edits_between(wanted, candidate);
    const int distance = edits > 0 && are_synonyms(wanted, candidate) ? 1
                         : is_misspelling(wanted, candidate, edits)   ? edits
                         : abbreviates(wanted, candidate)             ? 2
                                                                      : FAR + edits;
    if (distance < nearest->distance)
        *nearest = (Nearest){
            .wanted = wanted, .word = candidate, .distance = distance, .is_close = distance < FAR};
    else if (distance == nearest->distance && !words_equal(candidate, nearest->word))
        nearest->is_close = false;
}
