/* The integrals are all smooth, and are taken by Gauss's rule on panels that each hold at most
 * about one wave of the integrand. */
#include "analysis/sound/exact.h"

enum { NODES = 8, MAX_ORDER = 1000 };

/* exp(-TAIL^2) is below rounding. */
static const double TAIL = 6;

typedef struct {
    double length;
    int count; /* of nodes in all */
} Rule;

typedef struct {
    double at, weight;
} Node;

/* For the interval from 0 to `length`, and an integrand no faster than cos(rate s). */
static Rule rule_for(double length, double rate) {
    return (Rule){length, NODES * (8 + (int)(length * rate / 4))};
}

static Node rule_node(Rule rule, int k) {
    static const double at[] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267,
                                0.9602898564975363};
    static const double weight[] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745,
                                    0.1012285362903763};
    const int panel = k / NODES, pair = k % NODES / 2;
    const double half = 0.5 * rule.length * NODES / rule.count;
    return (Node){half * (2 * panel + 1 + (k % 2 ? at[pair] : -at[pair])), half * weight[pair]};
}

/* Crowds the nodes towards zero, where a Hankel function has its logarithm. It doubles the rate. */
static Node crowded_node(Rule rule, int k) {
    const Node node = rule_node(rule, k);
    const double u = node.at / rule.length;
    return (Node){node.at * u, 2 * u * node.weight};
}

Green exact_green(Stream stream, double omega, Point at) {
    const double M = stream.mach, b2 = 1 - M * M, k = omega / stream.sound_speed / b2;
    const double R = sqrt(square(at.x) + b2 * square(at.y));
    const double complex factor = I / (4 * sqrt(b2)) * cexp(-I * M * k * at.x);
    const double complex G = factor * (j0(k * R) + I * y0(k * R));
    const double complex slope = -factor * (j1(k * R) + I * y1(k * R)) * k / R;
    return (Green){G, slope * at.x - I * M * k * G, slope * b2 * at.y};
}

double complex exact_dipole(Stream stream, double omega, double complex force_x,
                            double complex force_y, Point at) {
    const Green G = exact_green(stream, omega, at);
    return -(force_x * G.dx + force_y * G.dy);
}

double complex exact_monopole(Stream stream, double omega, Point at) {
    const Green G = exact_green(stream, omega, at);
    return -I * omega * G.value + stream.mach * stream.sound_speed * G.dx;
}

/* Point sources are summed in polar coordinates about the observer, whose r dr cancels the pole
 * of DG/Dt; or, for an observer outside the source, about its centre. */
double complex exact_gaussian_source(Stream stream, double omega, double a, Point at) {
    const double reach = TAIL / sqrt(a), r = hypot(at.x, at.y);
    const double k = omega / stream.sound_speed / (1 - stream.mach);
    const Point pole = r < reach ? at : (Point){0, 0};
    const Rule rule = rule_for(r < reach ? r + reach : reach, 2 * (k + sqrt(a)));
    const int spokes = (r < reach ? 96 : 32) + 2 * (int)(k * rule.length);
    double complex sum = 0;
    for (int n = 0; n < rule.count; n++) {
        const Node node = crowded_node(rule, n);
        for (int s = 0; s < spokes; s++) {
            const double angle = 2 * M_PI * s / spokes;
            const Point y = {pole.x + node.at * cos(angle), pole.y + node.at * sin(angle)};
            const double exponent = a * (square(y.x) + square(y.y));
            if (exponent < square(TAIL))
                sum += node.weight * node.at * exp(-exponent) *
                       exact_monopole(stream, omega, (Point){at.x - y.x, at.y - y.y});
        }
    }
    return sum * 2 * M_PI / spokes;
}

/* p = 1/(2a) times the integral over s > 0 of exp(-s^2/(4a)) cos(sct) J0(sr) s ds, with r
 * measured from the convected centre. */
double exact_pulse(Stream stream, double a, Point at, double time) {
    const double ct = stream.sound_speed * time, r = hypot(at.x - stream.mach * ct, at.y);
    const Rule rule = rule_for(2 * TAIL * sqrt(a), r + fabs(ct));
    double sum = 0;
    for (int n = 0; n < rule.count; n++) {
        const Node node = rule_node(rule, n);
        const double s = node.at;
        sum += node.weight * exp(-s * s / (4 * a)) * cos(s * ct) * j0(s * r) * s;
    }
    return sum / (2 * a);
}

/* H_n(z), for n = 0, 1, 2, ... in turn. The recurrence loses J_n once n > z, but only where it
 * is negligible beside Y_n. */
typedef struct {
    double z;
    double complex value, next;
} Hankel;

static Hankel hankel_first(double z) {
    return (Hankel){z, j0(z) + I * y0(z), j1(z) + I * y1(z)};
}

static Hankel hankel_after(Hankel h, int n) {
    return (Hankel){h.z, h.next, 2 * (n + 1) / h.z * h.next - h.value};
}

/* What the cylinder adds to the wave H0(s |x - source|):
 * -sum of e_n J_n'(sa)/H_n'(sa) H_n(s r_source) H_n(s r) cos(n angle), e_0 = 1, else 2. */
static double complex scattered_wave(const Scattering *problem, Point at, double s) {
    const double angle = atan2(at.y, at.x) - atan2(problem->source.y, problem->source.x);
    const double z = s * problem->radius;
    Hankel wall = hankel_first(z), observer = hankel_first(s * hypot(at.x, at.y));
    Hankel source = hankel_first(s * hypot(problem->source.x, problem->source.y));
    double complex sum = 0;
    double bessel = j0(z);
    for (int n = 0; n < MAX_ORDER; n++) {
        const double bessel_next = jn(n + 1, z);
        const double complex term = (n / z * bessel - bessel_next) * source.value *
                                    (observer.value / (n / z * wall.value - wall.next));
        if (!isfinite(cabs(term)) || (n > z + 2 && cabs(term) < 1e-14))
            break;
        sum -= (n ? 2 : 1) * term * cos(n * angle);
        bessel = bessel_next;
        wall = hankel_after(wall, n);
        observer = hankel_after(observer, n);
        source = hankel_after(source, n);
    }
    return sum;
}

/* Outside itself the Gaussian radiates each wavenumber as a point source would, so the J0 of the
 * free pulse, the real part of H0, gains the real part of the scattered wave. */
void exact_scattered_pulse(const Scattering *problem, Point at, const double *times, int count,
                           double *pressures) {
    const double a = problem->a, c = problem->sound_speed;
    const double path = hypot(at.x, at.y) + hypot(problem->source.x, problem->source.y);
    double longest = 0;
    for (int k = 0; k < count; k++) {
        longest = larger(longest, fabs(c * times[k]));
        pressures[k] = 0;
    }
    const Rule rule = rule_for(2 * TAIL * sqrt(a), 1.5 * (path + longest));
    for (int n = 0; n < rule.count; n++) {
        const Node node = crowded_node(rule, n);
        const double s = node.at;
        const double wave =
            j0(s * distance(at, problem->source)) + creal(scattered_wave(problem, at, s));
        const double weight = node.weight * exp(-s * s / (4 * a)) * s * wave / (2 * a);
        for (int k = 0; k < count; k++)
            pressures[k] += weight * cos(s * c * times[k]);
    }
}
