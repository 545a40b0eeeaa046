/* Units inside a formula, as in "x < 30 cm ? 1 bar : 0.1 bar" or "sin(30°)". */
#ifndef IO_CASE_FORMULA_UNITS_H
#define IO_CASE_FORMULA_UNITS_H

#include "io/case/formula.h"
#include "io/text/units.h"

typedef struct {
    char text[FORMULA_MOST_LENGTH + 1];
    bool had_dimension; /* some number had a unit, and not one of angle */
} FormulaInSi;

/* Replaces each number that has a unit by its value in SI, and an angle by its radians. The unit
 * has no spaces, and measures a length, a time, an angle, or what `unit` does, which may be NULL.
 * Anything else is left for formula_create to refuse. */
Status formula_in_si(FormulaInSi *result, const char *text, const char *unit, Error *error);

/* Whether any word of a text is x, y, z, t or pi, and so not meant as a unit. */
bool formula_names_variable(Slice text);

#endif
