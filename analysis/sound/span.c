/* The body is a line of three-dimensional lift dipoles, as strong per unit span as in the plane,
 * whose correlation is exp(-|z1 - z2| / correlation_length). In Prandtl and Glauert's variables,
 * k = w/(c b^2), r^2 = x^2 + b^2 y^2 and z = b times the distance along the span, each radiates
 *
 *     g(z) = (1/R - ik) exp(ikR) / R^2,   R^2 = r^2 + z^2,
 *
 * times a factor that they share. The mean square is the double integral of g(z1) conj(g(z2))
 * times the correlation. That of the infinite, coherent line is |pi k H1(kr) / r|^2. */
#include "analysis/sound/span.h"

static const double FEWEST_PIECES = 200, MOST_PIECES = 2e6;

double span_correction(Span span, Stream stream, double omega, Point at) {
    const double b = sqrt(1 - square(stream.mach)), k = omega / (stream.sound_speed * b * b);
    const double r = hypot(at.x, b * at.y);
    /* What lies beyond adds under 0.001 dB, since g falls as 1/z^2. */
    const double length = smaller(b * span.length, 400 * r);
    const double rate = k * length / hypot(2 * r, length) + 2 / r;
    const int pieces = (int)clamp(10 * length * rate, FEWEST_PIECES, MOST_PIECES);
    const double h = length / pieces;
    CorrelatedSum sum = correlated_sum_start(h / (b * span.correlation_length));
    for (int n = 0; n < pieces; n++) {
        const double R = hypot(r, (n + 0.5) * h - 0.5 * length);
        const double complex g = h * (1 / R - I * k) * cexp(I * k * R) / square(R);
        correlated_sum_add(&sum, g);
    }
    return 10 * log10(sum.power / square(M_PI * k * hypot(j1(k * r), y1(k * r)) / r));
}
