#include "io/case/formula.h"

#include <math.h>
#include <muParserDLL.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/case/comparison_chains.h"
#include "io/text/words.h"

struct Formula {
    muParserHandle_t parser;
    int count;
    char names[FORMULA_MOST_VARIABLES][32];
    double values[FORMULA_MOST_VARIABLES];
    bool used[FORMULA_MOST_VARIABLES];
};

/* muParser would take a lone "=" for an assignment, and a formula meant as a test would run. */
static Status check_characters(const char *text, Error *error) {
    if (strlen(text) > FORMULA_MOST_LENGTH)
        return FAIL(error, STATUS_BAD_INPUT, "a formula may have at most %d characters",
                    FORMULA_MOST_LENGTH);
    for (const char *c = text; *c; c++) {
        if (*c == '=' && c[1] != '=' && (c == text || !strchr("=<>!", c[-1])))
            return FAIL(error, STATUS_BAD_INPUT, "a formula compares with ==, not with =");
        if (*c == '"' || (unsigned char)*c > '~')
            return FAIL(error, STATUS_BAD_INPUT,
                        "character %d of the formula is not a letter, a digit or an operator",
                        (int)(c - text) + 1);
    }
    return STATUS_OK;
}

/* The result has the sign of the divisor, so that mod(x, L) is periodic through x = 0. */
static double wrapped_remainder(double a, double b) {
    const double remainder = fmod(a, b);
    return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
}

static void define_names(Formula *formula, const char *variables) {
    mupDefineConst(formula->parser, "pi", M_PI);
    mupDefineConst(formula->parser, "_pi", M_PI); /* muParser's own has 13 digits */
    mupDefineFun1(formula->parser, "floor", floor, 1);
    mupDefineFun1(formula->parser, "ceil", ceil, 1);
    mupDefineFun1(formula->parser, "erf", erf, 1);
    mupDefineFun2(formula->parser, "hypot", hypot, 1);
    mupDefineFun2(formula->parser, "mod", wrapped_remainder, 1);
    mupDefineFun2(formula->parser, "pow", pow, 1);
    for (Slice word;
         formula->count < FORMULA_MOST_VARIABLES && words_next(&variables, ' ', &word);) {
        const int v = formula->count++;
        snprintf(formula->names[v], sizeof formula->names[v], "%.*s", (int)word.length, word.start);
        mupDefineVar(formula->parser, formula->names[v], &formula->values[v]);
    }
}

static Status compile(Formula *formula, const char *text, const char *variables, Error *error) {
    muParserHandle_t parser = formula->parser;
    int results = 0;
    mupSetExpr(parser, text);
    bool failed = mupError(parser);
    if (!failed) {
        mupEvalMulti(parser, &results);
        failed = mupError(parser);
    }
    if (failed)
        return FAIL(error, STATUS_BAD_INPUT, "in the formula: %.300s (its variables are: %s)",
                    mupGetErrorMsg(parser), formula->count ? variables : "none");
    if (results != 1)
        return FAIL(error, STATUS_BAD_INPUT,
                    "the formula has a comma outside a function: decimals take a point");
    return STATUS_OK;
}

/* After the user's own text has compiled, so that a message speaks of that. */
static Status compile_chains(Formula *formula, const char *text, const char *variables,
                             Error *error) {
    Pool pool = {0};
    const char *chained;
    Status status = comparison_chains_rewrite(text, &chained, &pool, error);
    if (status == STATUS_OK && chained) {
        mupDefineMultFun(formula->parser, COMPARISON_CHAIN_FUNCTION, comparison_chain_value, 1);
        status = compile(formula, chained, variables, error);
    }
    pool_release(&pool);
    return status;
}

static void find_used_variables(Formula *formula) {
    muParserHandle_t parser = formula->parser;
    for (int u = mupGetExprVarNum(parser) - 1; u >= 0; u--) {
        const char *name = NULL;
        double *place = NULL;
        mupGetExprVar(parser, (unsigned)u, &name, &place);
        if (place)
            formula->used[place - formula->values] = true;
    }
}

Status formula_create(const char *text, const char *variables, Formula **result, Error *error) {
    *result = NULL;
    TRY(check_characters(text, error));
    Formula *formula = calloc(1, sizeof *formula);
    if (!formula)
        return OUT_OF_MEMORY(error);
    formula->parser = mupCreate(muBASETYPE_FLOAT);
    define_names(formula, variables);
    Status status = compile(formula, text, variables, error);
    if (status == STATUS_OK)
        status = compile_chains(formula, text, variables, error);
    if (status != STATUS_OK) {
        formula_destroy(formula);
        return status;
    }
    find_used_variables(formula);
    *result = formula;
    return STATUS_OK;
}

void formula_destroy(Formula *formula) {
    if (formula)
        mupRelease(formula->parser);
    free(formula);
}

double formula_value(Formula *formula, const double *values) {
    for (int v = 0; v < formula->count; v++)
        formula->values[v] = values[v];
    return mupEval(formula->parser);
}

bool formula_uses(const Formula *formula, const char *variable) {
    for (int v = 0; v < formula->count; v++)
        if (strcmp(formula->names[v], variable) == 0)
            return formula->used[v];
    return false;
}
