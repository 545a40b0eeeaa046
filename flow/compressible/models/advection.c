#include "flow/compressible/models/advection.h"

#include <stdio.h>

static StateVector conserved(const GasModel *model, GasState a) {
    (void)model;
    return (StateVector){{a.density}};
}

static GasState state(const GasModel *model, const StateVector *q) {
    (void)model;
    return (GasState){.density = q->of[0]};
}

/* It carries no sound. */
static double bulk_modulus(const GasModel *model, GasState a) {
    (void)model, (void)a;
    return 0;
}

static const char *objection(const GasModel *model, GasState a, char *text, size_t size) {
    (void)model;
    const double *u = a.velocity;
    if (isfinite(a.density + u[0] + u[1] + u[2]))
        return NULL;
    snprintf(text, size, "has density %g and velocity (%g, %g, %g): each must be a finite number",
             a.density, u[0], u[1], u[2]);
    return text;
}

/* Wakimura (2025), (3.6). */
static bool solve_upwind(const FaceRun *run) {
    const double *left = run->left.of[0], *right = run->right.of[0], *speed = run->speed;
    double *flux = run->flux.of[0];
    const ptrdiff_t count = run->count;
#pragma omp simd
    for (ptrdiff_t f = 0; f < count; f++)
        flux[f] = larger(speed[f], 0) * left[f] + smaller(speed[f], 0) * right[f];
    return true;
}

static const RiemannSolver upwind = {.name = "upwind", .solve = solve_upwind};

/* With one wave, every Riemann solver is the exact one. */
static const RiemannSolver *upwind_by_any_name(const char *name) {
    (void)name;
    return &upwind;
}

GasModel advection_model(int dimensions) {
    return (GasModel){.name = "advection",
                      .dimensions = dimensions,
                      .variables = 1,
                      .scalars = 1,
                      .primitive_scalars = 1,
                      .names = {"density"},
                      .prescribed_velocity = true,
                      .conserved = conserved,
                      .state = state,
                      .bulk_modulus = bulk_modulus,
                      .objection = objection,
                      .riemann_named = upwind_by_any_name,
                      .safe_riemann = &upwind};
}
