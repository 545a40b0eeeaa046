#include "analysis/signals/period_mean.h"

enum { BEGUN, LATEST };

void period_mean_add(PeriodMean *mean, OffsetField field, double time, double period) {
    const Layout *layout = field.layout;
    const double weight = time - mean->clock[LATEST], span = time - mean->clock[BEGUN];
    const bool whole = span + weight / 2 >= period;
    for (int j = 0; j < layout->nj; j++)
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++) {
            mean->sum[c] += weight * (field.values[c] - field.offset);
            if (whole) {
                mean->mean[c] = mean->sum[c] / span;
                mean->sum[c] = 0;
            }
        }
    mean->clock[LATEST] = time;
    if (whole)
        mean->clock[BEGUN] = time;
}

void period_mean_fluctuation(const PeriodMean *mean, OffsetField field, double *fluctuation) {
    const Layout *layout = field.layout;
    for (int j = 0; j < layout->nj; j++)
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++)
            fluctuation[c] = field.values[c] - field.offset - mean->mean[c];
}
