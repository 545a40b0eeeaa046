/* Formulas in case files, through muParser: + - * / ^, comparisons, a < x < b, && and ||, a ? b :
 * c, the usual functions, and pi. */
#ifndef IO_CASE_FORMULA_H
#define IO_CASE_FORMULA_H

#include <stdbool.h>

#include "core/error.h"

enum { FORMULA_MOST_LENGTH = 4000, FORMULA_MOST_VARIABLES = 16 };

typedef struct Formula Formula;

/* `variables` are parted by spaces: "x y z t". On failure *result is NULL. */
Status formula_create(const char *text, const char *variables, Formula **result, Error *error);
void formula_destroy(Formula *formula); /* takes NULL too */

/* `values` are in the order of the variables. One thread at a time may use a formula. */
double formula_value(Formula *formula, const double *values);

bool formula_uses(const Formula *formula, const char *variable);

#endif
