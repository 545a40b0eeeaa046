#include "io/histories/force_columns.h"

#include <stdio.h>

#include "core/maths.h"
#include "io/histories/columns.h"
#include "io/text/plain_text.h"
#include "io/text/words.h"

enum { RANK_BY_WORD = 50, RANK_OF_PART = 100, MOST_PARTS = 64 };

/* Whole names, without their marks and in the order of preference. */
static const char *const symbols[] = {
    [FORCE_DRAG] = "cd cdrag drag x f1 cfx fx forcex xforce cx dragx fd fdrag forcesx",
    [FORCE_LIFT] = "cl clift lift y f2 cfy fy forcey yforce cy dragy fl flift forcesy"};

static const char *const part_words[] = {
    [PART_WHOLE] = "total tot net sum",
    [PART_PRESSURE] = "pressure press pres pre inviscid inv form p",
    [PART_VISCOUS] = "viscous visc vis friction fric shear skin v f",
    [PART_POROUS] = "porous"};

static int place_in(const char *list, Slice word) {
    int place = 0;
    for (Slice each; words_next(&list, ' ', &each); place++)
        if (words_equal(each, word))
            return place;
    return -1;
}

static bool match_symbol(ForceName *force, Slice stem) {
    for (ForceDirection direction = FORCE_DRAG; direction <= FORCE_LIFT; direction++)
        if (place_in(symbols[direction], stem) >= 0) {
            force->direction = direction;
            force->rank = place_in(symbols[direction], stem);
            force->by_axis = stem.length == 1;
            snprintf(force->stem, sizeof force->stem, "%.*s", SLICE_PRINTED(stem));
            return true;
        }
    return false;
}

/* A symbol with a part's word anywhere in it: "total_y", "F2-visc", "f_yp", "Fpy", "CLv". */
static bool match_symbol_and_part(ForceName *force, const char *joined) {
    for (ForcePart part = PART_WHOLE; part <= PART_POROUS; part++) {
        const char *list = part_words[part];
        for (Slice word; words_next(&list, ' ', &word);)
            for (size_t k = 0; joined[k]; k++) {
                if (strncmp(joined + k, word.start, word.length) != 0)
                    continue;
                char stem[sizeof force->stem];
                snprintf(stem, sizeof stem, "%.*s%s", (int)k, joined, joined + k + word.length);
                if (match_symbol(force, slice_of(stem))) {
                    force->part = part;
                    force->by_axis &= part != PART_WHOLE;
                    return true;
                }
            }
    }
    return false;
}

static ForceDirection direction_by_words(const ColumnName *name) {
    const bool is_force = name_has_word(name, "f force forces kraft");
    const bool lift = strstr(name->joined, "lift") || (is_force && name_has_word(name, "y")) ||
                      name_has_word(name, "cl fy cfy dragy auftrieb portance");
    const bool drag = (strstr(name->joined, "drag") && !name_has_word(name, "dragy dragz")) ||
                      (is_force && name_has_word(name, "x")) ||
                      name_has_word(name, "cd fx cfx widerstand traînée");
    if (lift == drag || name_has_word(name, "moment moments torque"))
        return FORCE_NONE;
    return lift ? FORCE_LIFT : FORCE_DRAG;
}

/* Longer names: "cylinder_lift", "cl-1", "Lift Monitor: Force", "body1 viscous force y". */
static void match_words(ForceName *force, const ColumnName *name) {
    force->direction = direction_by_words(name);
    force->rank = RANK_BY_WORD + name_has_word(name, "avg mean average tavg rms cauchy max min");
    const char *rest = name->words;
    for (Slice word; words_next(&rest, ' ', &word);) {
        ForcePart part = PART_WHOLE;
        while (part <= PART_POROUS && (!slice_among(part_words[part], word) || slice_is(word, "f")))
            part++;
        const size_t used = strlen(force->stem);
        if (part > PART_POROUS)
            snprintf(force->stem + used, sizeof force->stem - used, "%.*s", SLICE_PRINTED(word));
        else if (part != PART_WHOLE)
            force->part = part;
    }
}

static ForceScaling scaling_of(const ForceName *force, const ColumnName *name) {
    static const char coefficients[] = "cl cd clift cdrag cx cy cz cfx cfy cfz";
    if (strstr(name->joined, "coef") || strstr(name->joined, "beiwert") ||
        name_has_word(name, coefficients) || words_have(coefficients, force->stem) ||
        slice_starts(slice_of(name->words), "c l ") || slice_starts(slice_of(name->words), "c d "))
        return SCALING_COEFFICIENT;
    return strstr(name->joined, "force") || name_has_word(name, "fx fy fz") ||
                   words_have("fx fy fl fd flift fdrag", force->stem)
               ? SCALING_FORCE
               : SCALING_UNKNOWN;
}

ForceName force_name(Slice text) {
    const ColumnName name = column_name(text);
    ForceName force = {0};
    /* "y" and "F2" mean a force only beside a word such as "total". */
    if (words_have("x y f1 f2", name.joined))
        return force;
    if (!match_symbol(&force, slice_of(name.joined)) && !match_symbol_and_part(&force, name.joined))
        match_words(&force, &name);
    if (force.direction == FORCE_NONE && slice_starts(slice_of(name.words), "c l "))
        force.direction = FORCE_LIFT;
    if (force.direction == FORCE_NONE && slice_starts(slice_of(name.words), "c d "))
        force.direction = FORCE_DRAG;
    /* The plain name comes before the same with a remark: "CL" before "CL(flap)". */
    force.rank = 2 * force.rank + (name.may_be_remark && name.unit.length > 0);
    force.scaling = scaling_of(&force, &name);
    return force;
}

/* A sum that was added here is named "a + b", and ranks as its first part would if it were whole.
 */
static ForceName force_of(const History *history, int k) {
    const HistoryColumn *column = &history->column[k];
    if (column->role != COLUMN_VALUES)
        return (ForceName){0};
    const bool is_sum = column->part_count > 0;
    ForceName force = force_name(slice_of(history->column[is_sum ? column->parts[0] : k].name));
    if (is_sum)
        force.part = PART_WHOLE;
    else if (force.by_axis && !history_is(history, "PyFR forces"))
        force.direction = FORCE_NONE;
    force.rank += force.part != PART_WHOLE ? 2 * RANK_OF_PART : 0;
    return force;
}

/* Names that mean the drag and the lift only beside each other. */
static const char *const pairs[][2] = {
    {"cw", "ca"}, {"fw", "fa"}, {"d", "l"},           {"force0", "force1"}, {"f0", "f1"},
    {"cx", "cz"}, {"fx", "fz"}, {"forcex", "forcez"}, {"totalx", "totalz"}};

/* The first such lift, or else the drag that goes with `lift`; -1 if there is none. */
static int paired_column(const History *history, int lift) {
    for (int p = 0; p < COUNT_OF(pairs); p++) {
        const int first = columns_find(history, pairs[p][0]);
        const int second = first < 0 ? -1 : columns_find(history, pairs[p][1]);
        if (second >= 0 && history->column[second].role == COLUMN_VALUES &&
            (lift < 0 || lift == second))
            return lift < 0 ? second : first;
    }
    return -1;
}

static int named_lift(const History *history) {
    int best = -1, best_rank = 0;
    for (int k = 0; k < history->columns; k++) {
        const ForceName force = force_of(history, k);
        if (force.direction == FORCE_LIFT && (best < 0 || force.rank < best_rank)) {
            best = k;
            best_rank = force.rank;
        }
    }
    return best;
}

/* In a flow in the plane of x and z, the force along y is only round-off. */
int history_lift(const History *history) {
    const int named = named_lift(history), paired = paired_column(history, -1);
    return named < 0 || (paired >= 0 &&
                         columns_range(history, named) < 1e-6 * columns_range(history, paired))
               ? paired
               : named;
}

/* How many bytes two names do not share, at their starts and at their ends. */
static int unshared(const char *a, const char *b) {
    size_t start = 0, end = 0;
    const size_t lengths[] = {strlen(a), strlen(b)};
    const size_t shorter = lengths[0] < lengths[1] ? lengths[0] : lengths[1];
    while (start < shorter && a[start] == b[start])
        start++;
    while (start + end < shorter && a[lengths[0] - 1 - end] == b[lengths[1] - 1 - end])
        end++;
    const size_t count = lengths[0] + lengths[1] - 2 * (start + end);
    return count < 100 ? (int)count : 100;
}

int history_drag(const History *history, int lift) {
    if (paired_column(history, lift) >= 0)
        return paired_column(history, lift);
    const ForceName twin = force_of(history, lift);
    int best = -1, best_rank = 0;
    for (int k = 0; k < history->columns; k++) {
        const ForceName force = force_of(history, k);
        const int rank = twin.direction != FORCE_LIFT
                             ? force.rank
                             : 1000 * (force.part != twin.part) + 200 * (force.rank != twin.rank) +
                                   unshared(history->column[k].name, history->column[lift].name);
        if (force.direction == FORCE_DRAG && (best < 0 || rank < best_rank)) {
            best = k;
            best_rank = rank;
        }
    }
    return best;
}

void history_note_other_lifts(History *history, int lift, const char *option) {
    const ForceName chosen = force_of(history, lift);
    const char *name = history->column[lift].name;
    ListedNames others = {0};
    for (int k = 0; k < history->columns; k++) {
        const ForceName force = force_of(history, k);
        if (k != lift && force.direction == FORCE_LIFT && force.part == chosen.part)
            listed_names_add(&others, history->column[k].name);
    }
    if (chosen.direction != FORCE_LIFT)
        notes_add(&history->notes, "guessed that `%.60s` is the lift; %s chooses another column",
                  name, option);
    else if (others.count > 0)
        notes_add(
            &history->notes,
            "guessed that `%.60s` is the lift that is wanted; %s chooses among the others: %s",
            name, option, others.text);
    if (chosen.part != PART_WHOLE)
        notes_warn(&history->notes, "`%.60s` seems to be a part of the lift, and there is no total",
                   name);
}

static bool has_total(const History *history, const ForceName *part) {
    for (int k = 0; k < history->columns; k++) {
        const ForceName force = force_of(history, k);
        if (force.direction == part->direction && force.part == PART_WHOLE &&
            (strcmp(force.stem, part->stem) == 0 || part->by_axis))
            return true;
    }
    return false;
}

static void add_total(History *history, const int parts[3], int count) {
    char name[200] = "";
    for (int p = 0; p < count; p++)
        snprintf(name + strlen(name), sizeof name - strlen(name), "%s%.60s", p > 0 ? " + " : "",
                 history->column[parts[p]].name);
    drop_cut_characters(name);
    HistoryColumn *total = columns_add(history, name);
    memcpy(total->parts, parts, sizeof total->parts);
    total->part_count = count;
    total->time_column = history->column[parts[0]].time_column;
    notes_add(&history->notes, "summed the parts of a force as `%s`", name);
}

Status force_columns_add_totals(History *history, Error *error) {
    if (history->columns >= 3 && columns_find(history, "t") == 0 &&
        columns_find(history, "px") == 1 && columns_find(history, "py") == 2)
        history->format = "PyFR forces";
    ForceName forces[MOST_PARTS];
    int column[MOST_PARTS], count = 0;
    for (int k = 0; k < history->columns && count < MOST_PARTS; k++) {
        forces[count] = force_name(slice_of(history->column[k].name));
        column[count] = k;
        count += forces[count].direction != FORCE_NONE && forces[count].part != PART_WHOLE &&
                 history->column[k].role == COLUMN_VALUES && history->column[k].cells;
    }
    for (int a = 0; a < count; a++) {
        int parts[3] = {column[a], -1, -1};
        for (int b = count - 1; b >= 0; b--)
            if (forces[b].part != PART_PRESSURE && strcmp(forces[a].stem, forces[b].stem) == 0)
                parts[forces[b].part == PART_VISCOUS ? 1 : 2] = column[b];
        if (forces[a].part == PART_PRESSURE && parts[1] >= 0 && !has_total(history, &forces[a]))
            add_total(history, parts, parts[2] >= 0 ? 3 : 2);
        TRY(pool_check(&history->pool, error));
    }
    return STATUS_OK;
}
