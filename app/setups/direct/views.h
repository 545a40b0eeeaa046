/* The fields that the report of a tone draws, worked out from the gas. */
#ifndef APP_SETUPS_DIRECT_VIEWS_H
#define APP_SETUPS_DIRECT_VIEWS_H

#include "analysis/signals/period_mean.h"
#include "app/setups/gas/gas_solver.h"

typedef struct {
    double *vorticity;
    double *sound_pressure; /* less its mean over the last whole period */
    PeriodMean pressure;
} DirectViews;

/* Shows the first two, and keeps the rest as state. */
Status direct_views_create(DirectViews *views, GasSolver *gas, Error *error);

/* These two follow gas_solver_refresh. Call the first many times a period. */
void direct_views_average(DirectViews *views, const GasSolver *gas, double period);
void direct_views_refresh(const DirectViews *views, const GasSolver *gas);

#endif
