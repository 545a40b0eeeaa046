#include "analysis/hysteresis.h"

#include <math.h>

static double gap_between(double up, double down) {
    return !isnan(up) != !isnan(down) ? INFINITY : fabs(up - down);
}

Hysteresis hysteresis_of(const double *up, const double *down, int count, FigureScale scale) {
    double size = 0;
    for (int k = 0; k < count; k++)
        size = fmax(size, fmax(fabs(up[k]), fabs(down[k])));
    const double limit = scale == SCALE_DECIBELS ? HYSTERESIS_DECIBELS : HYSTERESIS_SHARE * size;
    int widest = -1;
    for (int k = 0; k < count; k++)
        if (gap_between(up[k], down[k]) >
            (widest < 0 ? limit : gap_between(up[widest], down[widest])))
            widest = k;
    int first = widest, last = widest;
    while (first > 0 && gap_between(up[first - 1], down[first - 1]) > limit)
        first--;
    while (last >= 0 && last + 1 < count && gap_between(up[last + 1], down[last + 1]) > limit)
        last++;
    return (Hysteresis){.first = first, .last = last, .widest = widest};
}
