/* The path of a Mach stem's foot in a self-similar run. The history holds, after each step, how far
 * the incident shock has come (U0 t) and the foot's x over that. */
#ifndef ANALYSIS_SHOCKS_FOOT_HISTORY_H
#define ANALYSIS_SHOCKS_FOOT_HISTORY_H

#include "core/pool.h"
#include "core/series.h"

/* The foot over U0 t at half the last U0 t, which is `travel`. NaN for an empty history. */
double foot_at_half_time(const Series *history, double travel);

/* The foot's speed over U0 in the second half of the run. Unlike its position, this has no offset
 * from the start, when the whole pattern lay within a cell. NaN with fewer than three entries
 * there. */
double foot_speed(const Series *history, double travel, Pool *pool);

#endif
