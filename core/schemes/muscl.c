/* MUSCL (Wakimura 2025, 3.4.2): a straight line in each cell, with a slope limited so that the
 * total variation does not grow. Each limiter is written in the two one-sided differences, and is
 * symmetric in them. */
#include "core/schemes/schemes.h"

typedef struct {
    double least, most; /* the sizes of the two differences; `least` is 0 at an extremum */
    double half;        /* 1/2, with their sign */
} Slopes;

KERNEL Slopes slopes(const double *q, ptrdiff_t s) {
    const double behind = q[0] - q[-s], ahead = q[s] - q[0];
    const double least = smaller(fabs(behind), fabs(ahead));
    return (Slopes){behind * ahead > 0 ? least : 0, larger(fabs(behind), fabs(ahead)),
                    copysign(0.5, ahead)};
}

KERNEL FaceValues line(double q, double rise) {
    return (FaceValues){q - rise, q + rise};
}

KERNEL FaceValues minmod(const double *q, ptrdiff_t s) {
    const Slopes d = slopes(q, s);
    return line(q[0], d.half * d.least);
}

KERNEL FaceValues van_leer(const double *q, ptrdiff_t s) {
    const Slopes d = slopes(q, s);
    return line(q[0], d.half * (2 * d.least * d.most / (d.least + d.most + 1e-100)));
}

KERNEL FaceValues superbee(const double *q, ptrdiff_t s) {
    const Slopes d = slopes(q, s);
    return line(q[0], d.half * smaller(2 * d.least, d.most));
}

void muscl_minmod(const CellRun *run) {
    each_cell(run, minmod);
}

void muscl_van_leer(const CellRun *run) {
    each_cell(run, van_leer);
}

void muscl_superbee(const CellRun *run) {
    each_cell(run, superbee);
}
