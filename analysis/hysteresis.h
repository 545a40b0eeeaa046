/* Where a figure differs between the way up a range and the way down. */
#ifndef ANALYSIS_HYSTERESIS_H
#define ANALYSIS_HYSTERESIS_H

#define HYSTERESIS_DECIBELS 1.0
#define HYSTERESIS_SHARE 0.1 /* of the largest size that the figure has on either way */

typedef enum { SCALE_LINEAR, SCALE_DECIBELS } FigureScale;

/* Places in the range: that at which the two ways differ most, and the ends of the unbroken stretch
 * round it in which they differ. All are -1 if they agree everywhere. */
typedef struct {
    int first, last, widest;
} Hysteresis;

/* A figure that only one way has (the other is NaN), such as the frequency of a wake that has
 * become steady, differs more than any other. */
Hysteresis hysteresis_of(const double *up, const double *down, int count, FigureScale scale);

#endif
