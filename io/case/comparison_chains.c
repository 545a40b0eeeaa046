#include "io/case/comparison_chains.h"

#include <stdio.h>
#include <string.h>

typedef enum { AT_MOST, AT_LEAST, BELOW, ABOVE, EQUAL, UNEQUAL, NO_RELATION } Relation;

static const char *const signs[] = {"<=", ">=", "<", ">", "==", "!="};

static Relation relation_at(const char *text) {
    Relation relation = AT_MOST;
    while (relation < NO_RELATION && strncmp(text, signs[relation], strlen(signs[relation])) != 0)
        relation++;
    return relation;
}

double comparison_chain_value(const double *arguments, int count) {
    for (int k = 0; k + 2 < count; k += 2) {
        const double a = arguments[k], b = arguments[k + 2];
        const bool holds[] = {[AT_MOST] = a <= b,
                              [AT_LEAST] = a >= b,
                              [BELOW] = a<b, [ABOVE] = a> b,
                              [EQUAL] = a == b};
        const double code = arguments[k + 1];
        if (!(code >= AT_MOST && code <= EQUAL && holds[(int)code]))
            return 0;
    }
    return 1;
}

/* A stretch of text with no operator that binds less tightly than a comparison, outside brackets.
 */
typedef struct {
    const char *end;
    int orderings, equalities, inequalities;
    Relation last;
} Comparisons;

static Comparisons comparisons_from(const char *text) {
    Comparisons found = {.end = text};
    for (int depth = 0; *found.end && (depth > 0 || !strchr("?:,&|)", *found.end));) {
        const Relation relation = depth == 0 ? relation_at(found.end) : NO_RELATION;
        depth += (*found.end == '(') - (*found.end == ')');
        found.end += relation == NO_RELATION ? 1 : strlen(signs[relation]);
        found.orderings += relation < EQUAL;
        found.equalities += relation == EQUAL;
        found.inequalities += relation == UNEQUAL;
        found.last = relation == NO_RELATION ? found.last : relation;
    }
    return found;
}

/* "x > 0.5 == 1" tests the result of a comparison, as it would in C. */
static bool tests_a_result(Comparisons found) {
    const char *operand = found.end;
    while (operand[-1] != '=')
        operand--;
    operand += strspn(operand, " ");
    return found.orderings == 1 && found.equalities + found.inequalities == 1 &&
           found.last >= EQUAL && (*operand == '0' || *operand == '1') &&
           operand + 1 + strspn(operand + 1, " ") == found.end;
}

static Status find_chain(Comparisons found, bool *is_chain, Error *error) {
    const int count = found.orderings + found.equalities + found.inequalities;
    *is_chain = count > 1 && (found.orderings == count || found.equalities == count);
    if (count > 1 && !*is_chain && !tests_a_result(found))
        return FAIL(error, STATUS_BAD_INPUT,
                    "the formula has == or != in a row with other comparisons: join them with && "
                    "or ||, or add brackets");
    return STATUS_OK;
}

typedef struct {
    const char *end;
    bool is_chain;
} OpenStretch;

Status comparison_chains_rewrite(const char *text, const char **chained, Pool *pool, Error *error) {
    char *const start = POOL_NEW(pool, char, 5 * strlen(text) + 1), *out = start;
    OpenStretch *level =
        POOL_NEW(pool, OpenStretch, strlen(text) + 1); /* one for each open bracket */
    TRY(pool_check(pool, error));
    *chained = NULL;
    for (const char *c = text;; c++) {
        if (c == text || strchr("(?:,&|", c[-1])) {
            level += c > text && c[-1] == '(';
            const Comparisons found = comparisons_from(c);
            level->end = found.end;
            TRY(find_chain(found, &level->is_chain, error));
            if (level->is_chain) {
                out = stpcpy(out, COMPARISON_CHAIN_FUNCTION "(");
                *chained = start;
            }
        }
        if (c == level->end && level->is_chain)
            *out++ = ')';
        if (!*c)
            return STATUS_OK;
        const Relation relation = level->is_chain ? relation_at(c) : NO_RELATION;
        if (relation == NO_RELATION) {
            *out++ = *c;
            level -= *c == ')';
        } else {
            out += sprintf(out, ",%d,", (int)relation);
            c += strlen(signs[relation]) - 1;
        }
    }
}
