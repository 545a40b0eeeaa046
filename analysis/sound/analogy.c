#include "analysis/sound/analogy.h"

static Point from_to(Point from, Point to) {
    return (Point){to.x - from.x, to.y - from.y};
}

/* The c of Kato et al. (2005), eq. (24): the speed of sound along a ray, c (sqrt(1 - M^2 sin^2) + M
 * cos). */
static double ray_speed(double mach, Point x) {
    const double r = hypot(x.x, x.y);
    return (sqrt(1 - square(mach * x.y / r)) + mach * x.x / r) / mach;
}

double analogy_travel_time(double mach, Point from, Point to) {
    const double r = distance(from, to);
    return r > 0 ? r / ray_speed(mach, from_to(from, to)) : 0;
}

/* For F = Re(F exp(-iwt)), the integral in Kato's eq. (24) of F(t') / sqrt(tau - t') up to tau = t
 * - r/c is F sqrt(pi/w) exp(i (wr/c + pi/4)), and that of dF/dt' is -iw times as much. */
static double complex curle(Analogy terms, double mach, double omega, double complex Fx,
                            double complex Fy, Point x) {
    const double r = hypot(x.x, x.y), c = ray_speed(mach, x);
    const double complex integral =
        (x.x * Fx + x.y * Fy) / r * sqrt(M_PI / omega) * cexp(I * (omega * r / c + M_PI / 4));
    const double complex dp1 = -I * omega * integral / (pow(2, 1.5) * M_PI * sqrt(c * r));
    const double complex dp3 = sqrt(c) * integral / (pow(2, 2.5) * M_PI * pow(r, 1.5));
    return terms == ANALOGY_CURLE_FIRST ? dp1 : terms == ANALOGY_CURLE_THIRD ? dp3 : dp1 + dp3;
}

double complex analogy_point_pressure(Analogy analogy, double mach, double omega,
                                      double complex drag, double complex lift, Point x) {
    const double complex Fx = FORCE_ON_FLUID * drag, Fy = FORCE_ON_FLUID * lift;
    return analogy == ANALOGY_DIPOLE || analogy == ANALOGY_FWH
               ? exact_dipole((Stream){1 / mach, mach}, omega, Fx, Fy, x)
               : curle(analogy, mach, omega, Fx, Fy, x);
}

double analogy_steady_point_pressure(Point mean_force, Point x) {
    return FORCE_ON_FLUID * (x.x * mean_force.x + x.y * mean_force.y) /
           (2 * M_PI * (square(x.x) + square(x.y)));
}

static double complex load_pressure(const Sources *sources, Analogy analogy, const Load *load,
                                    int n, Point at) {
    return analogy_point_pressure(analogy, sources->mach, 2 * M_PI * (n + 1) * sources->frequency,
                                  load->drag[n], load->lift[n], from_to(load->at, at));
}

/* No fluid crosses a wall, so the thickness term of Ffowcs Williams and Hawkings has no
 * fluctuation. Their loading term is left: p = -(integral over the wall of f . grad G). */
static double complex body_pressure(const Sources *sources, Analogy analogy, const BodyLoad *body,
                                    int n, Point at) {
    if (analogy != ANALOGY_FWH)
        return load_pressure(sources, analogy, &body->whole, n, at);
    double complex sum = 0;
    for (int p = 0; p < body->panel_count; p++)
        sum += load_pressure(sources, analogy, &body->panels[p], n, at);
    return sum;
}

double complex analogy_pressure(const Sources *sources, Analogy analogy, int body, int n,
                                Point at) {
    ToneAverage average = {0};
    for (int s = 0; s < sources->segment_count; s++) {
        double complex sum = 0;
        for (int b = 0; b < sources->body_count; b++)
            if (body == ALL_BODIES || b == body)
                sum += body_pressure(sources, analogy, &sources->segments[s].bodies[b], n, at);
        average_add(&average, sum);
    }
    return average_tone(&average);
}

double analogy_steady_pressure(const Sources *sources, Point at) {
    double sum = 0;
    for (int s = 0; s < sources->segment_count; s++)
        for (int b = 0; b < sources->body_count; b++) {
            const BodyLoad *body = &sources->segments[s].bodies[b];
            sum += analogy_steady_point_pressure(body->mean, from_to(body->whole.at, at));
        }
    return sum / sources->segment_count;
}

void average_add(ToneAverage *average, double complex amplitude) {
    average->sum += amplitude;
    average->squares += square(cabs(amplitude));
    average->count++;
}

double complex average_tone(const ToneAverage *average) {
    return sqrt(average->squares / average->count) * cexp(I * carg(average->sum));
}

void harmonics_align(double complex harmonic[TONE_HARMONICS], double complex reference) {
    for (int n = 0; n < TONE_HARMONICS; n++)
        harmonic[n] *= cexp(-I * ((n + 1) * carg(reference)));
}

void analogy_curle_terms(const Sources *sources, Point at, double time, double terms[3]) {
    Sources latest = *sources;
    terms[0] = terms[1] = terms[2] = NAN;
    if (latest.frequency == 0 || latest.mach == 0)
        return;
    latest.segment_count = 1;
    Tone first = {.frequency = latest.frequency}, third = first;
    for (int n = 0; n < TONE_HARMONICS; n++) {
        first.harmonic[n] = analogy_pressure(&latest, ANALOGY_CURLE_FIRST, ALL_BODIES, n, at);
        third.harmonic[n] = analogy_pressure(&latest, ANALOGY_CURLE_THIRD, ALL_BODIES, n, at);
    }
    terms[0] = tone_value(&first, time);
    terms[1] = analogy_steady_pressure(&latest, at);
    terms[2] = tone_value(&third, time);
}

double complex analogy_lift(const Sources *sources, int body) {
    ToneAverage lift = {0};
    for (int s = 0; s < sources->segment_count; s++)
        average_add(&lift, sources->segments[s].bodies[body].whole.lift[0]);
    return average_tone(&lift);
}

double analogy_body_radius(const BodyLoad *body) {
    double radius = body->panel_count > 0 ? 0 : 0.5;
    for (int p = 0; p < body->panel_count; p++)
        radius = larger(radius, distance(body->panels[p].at, body->whole.at));
    return radius;
}
