/* muParser reads  a < x < b  as  (a < x) < b,  which compares b with 0 or 1. So such a chain is
 * rewritten as one call, whose arguments are the operands with a code for each relation between. */
#ifndef IO_CASE_COMPARISON_CHAINS_H
#define IO_CASE_COMPARISON_CHAINS_H

#include "core/pool.h"

#define COMPARISON_CHAIN_FUNCTION "_c"

/* `text` is a valid formula. *chained is NULL if it has no chain. Refuses one that could be read in
 * two ways, such as  x < 1 != y < 1. */
Status comparison_chains_rewrite(const char *text, const char **chained, Pool *pool, Error *error);

/* 1 if every relation holds, else 0. */
double comparison_chain_value(const double *arguments, int count);

#endif
