/* The mean and the largest size of an error over some cells (Wakimura 2025, 4.42 and 4.43). */
#ifndef ANALYSIS_ERROR_NORMS_H
#define ANALYSIS_ERROR_NORMS_H

#include "core/maths.h"

/* Zero it to begin. */
typedef struct {
    double sum, largest;
    long count;
} ErrorNorms;

static inline void error_norms_add(ErrorNorms *norms, double error) {
    norms->sum += fabs(error);
    norms->largest = larger(norms->largest, fabs(error));
    norms->count++;
}

static inline double error_norms_l1(const ErrorNorms *norms) {
    return norms->sum / (double)norms->count;
}

#endif
