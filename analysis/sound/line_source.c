#include "analysis/sound/line_source.h"

static const double FEWEST_PIECES = 8, MOST_PIECES = 1e5, PIECES_PER_RADIAN = 4;
/* In distances from the observer. The integrand falls as 1/z^2, and what lies beyond adds under
 * 0.05 dB. */
static const double FARTHEST = 40;

/* The pressure of a unit length of the lines, `z` along the span from the observer. */
static double complex section_pressure(const LineForce *forces, int count, Stream stream,
                                       double omega, Point at, double z) {
    const double M = stream.mach, b2 = 1 - M * M, k = omega / (stream.sound_speed * b2);
    double complex sum = 0;
    for (const LineForce *F = forces; F < forces + count; F++) {
        const double x = at.x - F->at.x, y = at.y - F->at.y;
        const double R = sqrt(x * x + b2 * (y * y + z * z));
        const double complex G = cexp(I * (k * (R - M * x))) / (4 * M_PI * R);
        const double complex radial = (I * k - 1 / R) / R;
        sum -= G * (F->x * (radial * x - I * (k * M)) + F->y * (radial * b2 * y));
    }
    return sum;
}

double line_source_power(const LineForce *forces, int count, Span span, Stream stream, double omega,
                         ObserverPlace observer) {
    const double beyond = larger(fabs(observer.z) - 0.5 * span.length, 0);
    const double r = hypot(distance(observer.at, forces->at), beyond);
    const double from = larger(-0.5 * span.length - observer.z, -FARTHEST * r);
    const double to = smaller(0.5 * span.length - observer.z, FARTHEST * r);
    const double reach = larger(fabs(from), fabs(to));
    const double k = omega / (stream.sound_speed * sqrt(1 - square(stream.mach)));
    const double rate = k * reach / hypot(distance(observer.at, forces->at), reach) + 2 / r;
    const int pieces =
        (int)clamp(PIECES_PER_RADIAN * (to - from) * rate, FEWEST_PIECES, MOST_PIECES);
    const double h = (to - from) / pieces;
    CorrelatedSum sum = correlated_sum_start(h / span.correlation_length);
    for (int n = 0; n < pieces; n++)
        correlated_sum_add(&sum, h * section_pressure(forces, count, stream, omega, observer.at,
                                                      from + (n + 0.5) * h));
    return sum.power;
}

double complex line_source_plane_pressure(const LineForce *forces, int count, Stream stream,
                                          double omega, Point at) {
    double complex sum = 0;
    for (const LineForce *F = forces; F < forces + count; F++)
        sum += exact_dipole(stream, omega, F->x, F->y, (Point){at.x - F->at.x, at.y - F->at.y});
    return sum;
}
