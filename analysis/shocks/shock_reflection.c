/* The triple point's angle by four theories, and the limits of regular reflection. Equation
 * numbers are those of Nadamitsu and Honda. */
#include "analysis/shocks/shock_reflection.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_roots.h>

#include "core/maths.h"

/* NaN unless the function changes sign between the bounds. */
static double find_root(gsl_function function, double low, double high) {
    if (!(GSL_FN_EVAL(&function, low) * GSL_FN_EVAL(&function, high) <= 0))
        return NAN;
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    gsl_root_fsolver_set(solver, &function, low, high);
    for (int k = 0; k < 200 && gsl_root_test_interval(solver->x_lower, solver->x_upper, 0, 1e-13);
         k++)
        gsl_root_fsolver_iterate(solver);
    const double root = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    return root;
}

ShockJump shock_jump(double mach, double gamma) {
    const double m2 = square(mach);
    return (ShockJump){.density = (gamma + 1) * m2 / ((gamma - 1) * m2 + 2),
                       .pressure = 1 + 2 * gamma / (gamma + 1) * (m2 - 1),
                       .velocity = 2 / (gamma + 1) * (mach - 1 / mach)};
}

/* The paper prints 1 / (gamma + 1), but only 2 / (gamma + 1) gives K = 0.394 for strong shocks. */
double chester_k(double mach, double gamma) {
    const double m2 = square(mach);
    const double mu = sqrt(((gamma - 1) * m2 + 2) / (2 * gamma * m2 - (gamma - 1)));
    return 2 / ((1 + 2 / (gamma + 1) * (1 - mu * mu) / mu) * (2 * mu + 1 + 1 / m2));
}

/* A ray tube whose shock has strengthened by s = log((M^2 - 1) / (M0^2 - 1)). In s, the area
 * relations are regular however weak the shock. */
typedef struct {
    Reflection reflection;
    bool milton;
} Tube;

/* M^2 - M0^2. */
static double mach_gain(const Tube *tube, double s) {
    return (square(tube->reflection.mach) - 1) * expm1(s);
}

/* Equations (3) and (6), for log(A / A0). */
static int area_rate(double s, const double log_area[], double rate[], void *parameters) {
    const Tube *tube = parameters;
    const double gamma = tube->reflection.gamma;
    const double gain = mach_gain(tube, s), m2 = square(tube->reflection.mach) + gain;
    const double eta =
        (sqrt(gamma * (gamma - 1) / 2) + 1) / (2 * gamma) * gain / m2 - log_area[0] / 2;
    rate[0] = -1 / chester_k(sqrt(m2), gamma) - (tube->milton ? eta * (m2 - 1) / (2 * m2) : 0);
    return GSL_SUCCESS;
}

static double log_area_at(Tube *tube, double s) {
    const gsl_odeiv2_system system = {area_rate, NULL, 1, tube};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 0.1, 1e-14, 1e-12);
    double from = 0, log_area = 0;
    gsl_odeiv2_driver_apply(driver, &from, s, &log_area);
    gsl_odeiv2_driver_free(driver);
    return log_area;
}

/* Equation (2): the wedge that strengthens the shock by s, less the actual one. */
static double wedge_excess(double s, void *parameters) {
    Tube *tube = parameters;
    const double m0 = tube->reflection.mach, gain = mach_gain(tube, s);
    const double log_area = log_area_at(tube, s);
    return atan2(sqrt(-gain * expm1(2 * log_area)), m0 + exp(log_area) * sqrt(m0 * m0 + gain)) -
           tube->reflection.wedge;
}

static StraightStem ray_shock(Tube tube) {
    const double s = find_root((gsl_function){wedge_excess, &tube}, 0, 80);
    if (!(s > 0))
        return (StraightStem){NAN, NAN};
    const double gain = mach_gain(&tube, s), m2 = square(tube.reflection.mach) + gain;
    const double log_area = log_area_at(&tube, s);
    /* Equation (1). */
    return (StraightStem){atan(exp(log_area) * sqrt(-gain / m2 / expm1(2 * log_area))), sqrt(m2)};
}

StraightStem reflection_ray_shock(Reflection reflection) {
    return ray_shock((Tube){reflection, false});
}

StraightStem reflection_milton(Reflection reflection) {
    return ray_shock((Tube){reflection, true});
}

/* The paper's (7) lacks the factor M0^2 - 1. */
double reflection_acoustic(Reflection reflection) {
    const double m2 = square(reflection.mach), gamma = reflection.gamma;
    const double chi =
        atan(sqrt((m2 - 1) * ((gamma - 1) * m2 + 2) / (gamma + 1)) / m2) - reflection.wedge;
    return chi > 0 ? chi : NAN;
}

/* A shock seen from a point that slides along it. */
typedef struct {
    double deflection, mach_behind;
} Oblique;

/* `normal` and `along` are the parts of the oncoming Mach number. */
static Oblique oblique_shock(double normal, double along, double gamma) {
    const ShockJump jump = shock_jump(normal, gamma);
    const double behind = normal / jump.density;
    return (Oblique){atan2(normal, along) - atan2(behind, along),
                     hypot(behind, along) / sqrt(jump.pressure / jump.density)};
}

/* The shock polar: tan^2 of the deflection at a pressure ratio. Negative past a normal shock. */
static double polar(double mach, double ratio, double gamma) {
    const double m2 = square(mach);
    const double reach = (2 * gamma * m2 - (gamma - 1) - (gamma + 1) * ratio);
    return reach <= 0 ? reach
                      : square((ratio - 1) / (gamma * m2 - ratio + 1)) * reach /
                            ((gamma + 1) * ratio + gamma - 1);
}

typedef struct {
    double stem_mach;
    double turn;     /* that the reflected shock must give, for the two streams to be parallel */
    double mismatch; /* tan^2 of the turn that it does give at the stem's pressure, less that */
} TriplePoint;

static TriplePoint triple_point(Reflection r, double chi) {
    const double speed = r.mach / cos(r.wedge + chi), stem_mach = speed * cos(chi);
    const Oblique incident = oblique_shock(r.mach, speed * sin(r.wedge + chi), r.gamma);
    const double turn =
        incident.deflection - oblique_shock(stem_mach, speed * sin(chi), r.gamma).deflection;
    const double ratio =
        shock_jump(stem_mach, r.gamma).pressure / shock_jump(r.mach, r.gamma).pressure;
    return (TriplePoint){stem_mach, turn,
                         polar(incident.mach_behind, ratio, r.gamma) - square(tan(turn))};
}

static double triple_point_mismatch(double chi, void *parameters) {
    return triple_point(*(const Reflection *)parameters, chi).mismatch;
}

/* Where the flow behind the incident shock can just carry the reflected one, as a normal shock,
 * the mismatch is negative: a solution lies between there and the first chi that is positive. */
StraightStem reflection_three_shock(Reflection reflection, bool *standard) {
    enum { STEPS = 20000 };
    const double step = (M_PI / 2 - reflection.wedge) / STEPS;
    *standard = false;
    if (triple_point(reflection, 0).mismatch > 0) /* past von Neumann's criterion: no stem */
        return (StraightStem){NAN, NAN};
    for (int k = 1; k < STEPS; k++)
        if (triple_point(reflection, k * step).mismatch > 0) {
            const double chi = find_root((gsl_function){triple_point_mismatch, &reflection},
                                         (k - 1) * step, k * step);
            const TriplePoint found = triple_point(reflection, chi);
            *standard = found.turn >= 0;
            return (StraightStem){chi, found.stem_mach};
        }
    return (StraightStem){NAN, NAN};
}

typedef struct {
    double mach, gamma;
    bool sonic;
} Limit;

/* The deflection that the reflected shock has in hand, beyond undoing that of the incident one.
 * The shock angles at the largest deflection and at sonic flow are from NACA Report 1135. */
static double spare_deflection(double wedge, void *parameters) {
    const Limit *limit = parameters;
    const double g = limit->gamma;
    const Oblique incident = oblique_shock(limit->mach, limit->mach * tan(wedge), g);
    const double m2 = square(incident.mach_behind);
    if (m2 <= 1)
        return -incident.deflection;
    const double linear = limit->sonic ? g - 3 : -4;
    const double root = limit->sonic ? (g + 1) * m2 * m2 + 2 * (g - 3) * m2 + g + 9
                                     : (g + 1) * m2 * m2 + 8 * (g - 1) * m2 + 16;
    const double normal2 = ((g + 1) * m2 + linear + sqrt((g + 1) * root)) / (4 * g);
    return oblique_shock(sqrt(normal2), sqrt(larger(m2 - normal2, 0)), g).deflection -
           incident.deflection;
}

static double limiting_angle(Limit limit) {
    return find_root((gsl_function){spare_deflection, &limit}, 1e-7, radians(89));
}

double reflection_detachment_angle(double mach, double gamma) {
    return limiting_angle((Limit){mach, gamma, false});
}

double reflection_sonic_angle(double mach, double gamma) {
    return limiting_angle((Limit){mach, gamma, true});
}
