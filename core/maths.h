/* Small point functions. Unlike fmin and fmax, these become one vector instruction. */
#ifndef CORE_MATHS_H
#define CORE_MATHS_H

#include <math.h>

typedef struct {
    double x, y;
} Point;

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* For a kernel whose flags must be constants in each copy of it. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

static inline double square(double a) {
    return a * a;
}

static inline double smaller(double a, double b) {
    return a < b ? a : b;
}

static inline double larger(double a, double b) {
    return a > b ? a : b;
}

static inline double clamp(double a, double low, double high) {
    return smaller(larger(a, low), high);
}

static inline int smaller_int(int a, int b) {
    return a < b ? a : b;
}

static inline int larger_int(int a, int b) {
    return a > b ? a : b;
}

static inline double radians(double angle) {
    return angle * (M_PI / 180);
}

static inline double degrees(double angle) {
    return angle * (180 / M_PI);
}

/* The angle is in degrees. */
static inline Point point_at_angle(double r, double angle) {
    return (Point){r * cos(radians(angle)), r * sin(radians(angle))};
}

static inline double distance(Point a, Point b) {
    return sqrt(square(a.x - b.x) + square(a.y - b.y));
}

#endif
