/* A step is split as L_xi(dt/2) L_eta(dt) L_xi(dt/2). In each sweep, for each face,
 *
 *     predictor   W = (W_left + W_right) / 2 - dt / (2 dx) (F_right - F_left),
 *     flux        F(W) - k/4 sum |lambda_right - lambda_left| alpha r,
 *
 * where the sum is over the waves alpha r that make up W_right - W_left. The paper writes this
 * viscosity as q0 + q1 A + q2 A^2, the polynomial in the Jacobian with the same eigenvalues. */
#include "flow/compressible/blocks/richtmyer.h"

#include "flow/compressible/blocks/ghosts.h"
#include "flow/compressible/models/euler_point.h"

enum { PLANAR = 1 }; /* `tangents` */

typedef struct {
    GasStepper base;
    double viscosity;
    Variables flux, between;
} Richtmyer;

typedef struct {
    Variables from, flux;
    FaceMetrics faces;
    const double *volume;
    ptrdiff_t stride;
    double gamma, dt, viscosity;
} RichtmyerPass;

KERNEL Conserved plus_times(Conserved a, double factor, Conserved b) {
    return (Conserved){a.mass + factor * b.mass, a.energy + factor * b.energy, a.u + factor * b.u,
                       a.v + factor * b.v, 0};
}

KERNEL Conserved turned(Conserved q, double nx, double ny) {
    const Point momentum = in_frame((Point){q.u, q.v}, nx, ny);
    return (Conserved){q.mass, q.energy, momentum.x, momentum.y, 0};
}

KERNEL Conserved viscous_term(Primitive left, Primitive right, double gamma) {
    const double rho = (left.rho + right.rho) / 2, u = (left.u + right.u) / 2;
    const double v = (left.v + right.v) / 2, kinetic = (u * u + v * v) / 2;
    const double c_left = sqrt(gamma * left.p / left.rho),
                 c_right = sqrt(gamma * right.p / right.rho);
    const double c = (c_left + c_right) / 2, enthalpy = c * c / (gamma - 1) + kinetic;
    const double du = right.u - left.u, dc = c_right - c_left, dp = (right.p - left.p) / (c * c);
    const double back = fabs(du - dc) * (dp - rho * du / c) / 2;
    const double forth = fabs(du + dc) * (dp + rho * du / c) / 2;
    const double entropy = fabs(du) * (right.rho - left.rho - dp);
    const double shear = fabs(du) * rho * (right.v - left.v), mass = back + entropy + forth;
    return (Conserved){
        mass, (back + forth) * enthalpy + (forth - back) * u * c + entropy * kinetic + shear * v,
        mass * u + (forth - back) * c, mass * v + shear, 0};
}

KERNEL void find_flux(const RichtmyerPass *pass, ptrdiff_t f) {
    const double nx = pass->faces.normal_x[f], ny = pass->faces.normal_y[f];
    const double area = pass->faces.area[f];
    const double dx = (pass->volume[f - pass->stride] + pass->volume[f]) / (2 * area);
    const Conserved left = turned(conserved_at(&pass->from, f - pass->stride, PLANAR), nx, ny);
    const Conserved right = turned(conserved_at(&pass->from, f, PLANAR), nx, ny);
    const Primitive a = primitive_of(left, pass->gamma, PLANAR);
    const Primitive b = primitive_of(right, pass->gamma, PLANAR);
    const Conserved change = plus_times(flux_of(right, b.u, b.p), -1, flux_of(left, a.u, a.p));
    const Conserved mean = plus_times(left, 0.5, plus_times(right, -1, left));
    const Conserved half = plus_times(mean, -pass->dt / (2 * dx), change);
    const Primitive middle = primitive_of(half, pass->gamma, PLANAR);
    const Conserved flux = plus_times(flux_of(half, middle.u, middle.p), -pass->viscosity / 4,
                                      viscous_term(a, b, pass->gamma));
    put_conserved(&pass->flux, f, plus_times((Conserved){0}, area, turned(flux, nx, -ny)), PLANAR);
}

static void find_row_of_fluxes(RichtmyerPass pass, ptrdiff_t first, int count) {
#pragma omp simd
    for (ptrdiff_t f = first; f < first + count; f++)
        find_flux(&pass, f);
}

static void sweep(const Richtmyer *scheme, const GasFlow *flow, int direction, double dt,
                  const Variables *from, const Variables *to) {
    const GasGeometry *geometry = &flow->geometry;
    const Layout *layout = &geometry->layout;
    const ptrdiff_t s = geometry->stride[direction];
    const Block *block = geometry->grid.block;
    const RichtmyerPass pass = {.from = *from,
                                .flux = scheme->flux,
                                .faces = geometry->faces[direction],
                                .volume = block->volume +
                                          cell_at(&block->layout, 0, geometry->offset.at[1]),
                                .stride = s,
                                .gamma = gamma_of(flow->model),
                                .dt = dt,
                                .viscosity = scheme->viscosity};
#pragma omp parallel
    {
#pragma omp for
        for (int j = 0; j < layout->nj + direction; j++)
            find_row_of_fluxes(pass, cell_at(layout, 0, j), layout->ni + 1 - direction);
#pragma omp for
        for (int j = 0; j < layout->nj; j++)
            for (int v = 0; v < flow->model->variables; v++) {
                const double *q = from->of[v], *flux = scheme->flux.of[v];
                const ptrdiff_t first = cell_at(layout, 0, j);
#pragma omp simd
                for (ptrdiff_t c = first; c < first + layout->ni; c++)
                    to->of[v][c] =
                        q[c] - dt * geometry->inverse_volume[c] * (flux[c + s] - flux[c]);
            }
    }
}

static void advance(GasStepper *stepper, const GasFlow *flow, double dt, const Variables *next) {
    const Richtmyer *scheme = (const Richtmyer *)stepper;
    Error never; /* only a boundary that changes in time can fail */
    sweep(scheme, flow, 0, dt / 2, &flow->state, next);
    ghosts_fill(flow, next, 0, &never);
    sweep(scheme, flow, 1, dt, next, &scheme->between);
    ghosts_fill(flow, &scheme->between, 0, &never);
    sweep(scheme, flow, 0, dt / 2, &scheme->between, next);
}

Status richtmyer_attach(GasFlow *flow, double viscosity, Pool *pool, Error *error) {
    const Block *block = flow->geometry.grid.block;
    if (!block || block->layout.pitch != flow->geometry.layout.pitch)
        return FAIL(error, STATUS_FAILED,
                    "Richtmyer's scheme needs a block laid out as the flow is");
    if (!ideal_gas_of(flow->model))
        return FAIL(error, STATUS_FAILED, "Richtmyer's scheme needs an ideal gas");
    Richtmyer *scheme = POOL_NEW(pool, Richtmyer, 1);
    TRY(pool_check(pool, error));
    *scheme = (Richtmyer){.base.advance = advance, .viscosity = viscosity};
    for (int v = 0; v < flow->model->variables; v++) {
        scheme->flux.of[v] = gas_field_new(&flow->geometry, pool, 0);
        scheme->between.of[v] = gas_field_new(&flow->geometry, pool, v < MOMENTUM ? 1 : 0);
    }
    flow->stepper = &scheme->base;
    return pool_check(pool, error);
}
