/* What to expect of a wake before it is computed, for sizing grids and steps. */
#ifndef APP_SETUPS_SHEDDING_H
#define APP_SETUPS_SHEDDING_H

#include "grids/overset/arrangement.h"

/* The Strouhal number, on the unit of length, to be expected of the smallest body. */
double expected_strouhal(const Arrangement *arrangement, double reynolds);

#endif
