/* A self-similar shock whose rays make the angle theta(eta) with x obeys
 *
 *     (10)  dM/deta = M tan(eta - theta) dtheta/deta,
 *     (11)  tan(eta - theta) = k1 c(M),   c = (K(M) (1 - 1/M^2) / 2)^(1/2).
 *
 * It leaves the triple point with theta = 0 and M = M0, and meets the wedge squarely, where k1 = 0.
 * The paper holds K fixed when it differentiates (11); here K varies, so that theta does reach the
 * wedge's angle. */
#include "analysis/shocks/curved_stem.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

#include "core/maths.h"

typedef struct {
    Reflection reflection;
    StemChoice choice;
    double chi;
    double a, b; /* k1 = a d^2 + b d, with d = eta - wedge */
} Model;

static double ray_speed(double mach, double gamma) {
    return sqrt(chester_k(mach, gamma) * (1 - 1 / square(mach)) / 2);
}

/* The state is theta and M. */
static int stem_rate(double eta, const double state[], double rate[], void *parameters) {
    const Model *model = parameters;
    const double gamma = model->reflection.gamma, mach = state[1], z = tan(eta - state[0]);
    if (!(mach > 1))
        return GSL_EDOM; /* asks for a shorter step */
    if (model->choice == STEM_CONSTANT_TURNING) {
        rate[0] = -model->reflection.wedge / model->chi;
    } else {
        const double d = eta - model->reflection.wedge, k1 = (model->a * d + model->b) * d;
        const double h = 1e-4 * (mach - 1);
        const double dc = (ray_speed(mach + h, gamma) - ray_speed(mach - h, gamma)) / (2 * h);
        rate[0] = (1 + z * z - ray_speed(mach, gamma) * (2 * model->a * d + model->b)) /
                  (1 + z * z + k1 * dc * mach * z);
    }
    rate[1] = mach * z * rate[0];
    return GSL_SUCCESS;
}

static bool integrate(CurvedStem *stem, Model *model) {
    const Reflection r = model->reflection;
    const gsl_odeiv2_system system = {stem_rate, NULL, 2, model};
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rkck,
                                                              -model->chi / STEM_POINTS, 1e-11, 0);
    gsl_odeiv2_driver_set_nmax(driver, 10000);
    double eta = r.wedge + model->chi, state[2] = {0, r.mach};
    bool solved = true;
    for (int k = STEM_POINTS - 1; k >= 0 && solved; k--) {
        const double next = smaller(eta, r.wedge + model->chi * k / (STEM_POINTS - 1));
        solved = gsl_odeiv2_driver_apply(driver, &eta, next, state) == GSL_SUCCESS;
        stem->eta[k] = eta;
        stem->theta[k] = state[0];
        stem->mach[k] = state[1];
        /* Equations (12) and (13). */
        stem->x[k] = state[1] / r.mach / (cos(state[0]) + sin(state[0]) * tan(eta));
        stem->y[k] = stem->x[k] * tan(eta);
    }
    gsl_odeiv2_driver_free(driver);
    return solved && fabs(stem->theta[0] - r.wedge) < 1e-5;
}

bool curved_stem(CurvedStem *stem, Reflection reflection, StemChoice choice) {
    const double chi = reflection_acoustic(reflection), gamma = reflection.gamma;
    if (isnan(chi))
        return false;
    const double top = tan(chi + reflection.wedge) / ray_speed(reflection.mach, gamma);
    Model model = {reflection, choice, chi, .a = 0, .b = top / chi};
    if (choice != STEM_QUADRATIC)
        return integrate(stem, &model);
    /* The rays stop turning at the wall if b c(M_wall) = 1, and M_wall depends on b. */
    double wall_mach = reflection.mach;
    for (int iteration = 0; iteration < 100; iteration++) {
        model.b = 1 / ray_speed(wall_mach, gamma);
        model.a = (top / chi - model.b) / chi;
        if (!integrate(stem, &model))
            return false;
        if (fabs(stem->mach[0] - wall_mach) < 1e-10 * wall_mach)
            return true;
        wall_mach = stem->mach[0];
    }
    return false;
}

const char *stem_choice_key(StemChoice choice) {
    static const char *const keys[] = {"constant_turning", "linear", "quadratic"};
    return keys[choice];
}

const char *stem_choice_title(StemChoice choice) {
    static const char *const titles[] = {"constant turning", "linear k1", "quadratic k1"};
    return titles[choice];
}
