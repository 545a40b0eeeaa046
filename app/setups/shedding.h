/* What to expect of a wake before it is computed, for sizing grids and steps. */
#ifndef APP_SETUPS_SHEDDING_H
#define APP_SETUPS_SHEDDING_H

#include "analysis/sound/strouhal.h"
#include "grids/overset/arrangement.h"

/* The Strouhal number, on the unit of length, to be expected of the smallest body. */
static inline double expected_strouhal(const Arrangement *arrangement, double reynolds) {
    const int k = arrangement->smallest;
    return strouhal_expected(arrangement->body[k].size, arrangement->height[k], reynolds);
}

#endif
