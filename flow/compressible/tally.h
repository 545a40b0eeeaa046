/* A stage passes over its cells again for as long as new ones turn out inadmissible. This is its
 * account of one pass, on any grid. */
#ifndef FLOW_COMPRESSIBLE_TALLY_H
#define FLOW_COMPRESSIBLE_TALLY_H

#include "core/ranks.h"
#include "flow/compressible/stepping.h"

/* Zero it to begin. */
typedef struct {
    long newly_lowered, still_failing;
    GasFallbacks fallbacks;
} PassTally;

/* Adds the fallbacks of one tile's latest pass. */
void tally_fallbacks(PassTally *tally, const GasFallbacks *tile);

/* Sets `lowered` to 1 in those cells from `first` up to `end` that are not admissible. */
void tally_failed_cells(PassTally *tally, const GasModel *model, const Variables *next,
                        double *lowered, ptrdiff_t first, ptrdiff_t end);

/* Sums the tally over all ranks, and adds to `total` what is final. Returns whether to pass over
 * the cells again, with the lowered ones at first order. */
bool tally_calls_for_another_pass(PassTally *tally, Ranks ranks, GasFallbacks *total);

#endif
