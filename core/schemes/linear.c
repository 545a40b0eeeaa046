/* The linear schemes, named by their degree. */
#include "core/schemes/polynomial.h"

KERNEL FaceValues p0(const double *q, ptrdiff_t s) {
    return polynomial(q, s, 0);
}

void linear_p0(const CellRun *run) {
    each_cell(run, p0);
}

KERNEL FaceValues p2(const double *q, ptrdiff_t s) {
    return polynomial(q, s, 1);
}

void linear_p2(const CellRun *run) {
    each_cell(run, p2);
}

KERNEL FaceValues p4(const double *q, ptrdiff_t s) {
    return polynomial(q, s, 2);
}

void linear_p4(const CellRun *run) {
    each_cell(run, p4);
}

KERNEL FaceValues p6(const double *q, ptrdiff_t s) {
    return polynomial(q, s, 3);
}

void linear_p6(const CellRun *run) {
    each_cell(run, p6);
}

KERNEL FaceValues p8(const double *q, ptrdiff_t s) {
    return polynomial(q, s, 4);
}

void linear_p8(const CellRun *run) {
    each_cell(run, p8);
}

KERNEL FaceValues p10(const double *q, ptrdiff_t s) {
    return polynomial(q, s, 5);
}

void linear_p10(const CellRun *run) {
    each_cell(run, p10);
}

KERNEL FaceValues p12(const double *q, ptrdiff_t s) {
    return polynomial(q, s, 6);
}

void linear_p12(const CellRun *run) {
    each_cell(run, p12);
}

KERNEL FaceValues p14(const double *q, ptrdiff_t s) {
    return polynomial(q, s, 7);
}

void linear_p14(const CellRun *run) {
    each_cell(run, p14);
}
