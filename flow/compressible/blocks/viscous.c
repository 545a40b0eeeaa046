/* In the frame of a face, with normal n and tangents t:
 *
 *     tau_nn = mu (4/3 du_n/dn - 2/3 sum du_t/dt),   tau_nt = mu (du_t/dn + du_n/dt),
 *
 * and the energy's flux is u . tau + kappa dT/dn. */
#include "flow/compressible/blocks/viscous.h"

#include "core/parallel_loop.h"
#include "flow/compressible/blocks/differences.h"

typedef struct {
    ParallelLoop loop;
    const GasFlow *flow;
    const Variables *state;
    Box box;
} Preparation;

static double prepare_row(const ParallelLoop *loop, long row, int thread) {
    (void)thread;
    const Preparation *job = (const Preparation *)loop;
    const GasFlow *flow = job->flow;
    const ptrdiff_t first = gas_cell(&flow->geometry, box_row(job->box, row));
    flow->model->to_diffused(flow->model, job->state, &flow->diffused, first,
                             first + box_length(job->box, 0));
    return 0;
}

void viscous_prepare(const GasFlow *flow, const Variables *state, Box cells) {
    const Box box = box_grown(cells, flow->tangents + 1, 2);
    const Preparation job = {
        {prepare_row, box_rows(box), parallel_grain(box_length(box, 0)), 0}, flow, state, box};
    parallel_loop_run(&job.loop);
}

/* What the loops read, copied so that the compiler can keep it in registers. The velocities and the
 * strides are in the panel's order: the normal first, on a box. */
typedef struct {
    const double *temperature, *u, *v, *w, *lowered;
    ptrdiff_t stride[3];
    double inverse_width[3];
    FaceMetrics metrics;
    double mu, kappa;
    double *energy_flux, *momentum_flux[3];
} Diffusion;

typedef struct {
    double un_n, uv_n, uw_n; /* along the normal, */
    double un_v, uv_v;       /* the first tangent, */
    double un_w, uw_w;       /* and the second */
    double heat_n;
    double un, uv, uw; /* the velocity itself */
} Gradients;

KERNEL double face_mean(const double *q, ptrdiff_t s) {
    return 0.5 * (q[-s] + q[0]);
}

/* A `compact` face, beside a cell of lowered order, sees only its two cells. The wider stencil can
 * draw heat out of a cold cell. */
KERNEL double across(const double *q, ptrdiff_t s, bool compact) {
    const double wide = difference_across(q, s);
    return compact ? q[0] - q[-s] : wide;
}

KERNEL double along(const double *q, ptrdiff_t s, ptrdiff_t t, bool compact) {
    const double wide = difference_along(q, s, t);
    return compact ? 0 : wide;
}

KERNEL Gradients gradients_in_box(const Diffusion *a, ptrdiff_t c, bool compact, int tangents) {
    const ptrdiff_t s = a->stride[0];
    Gradients g = {.un_n = across(a->u + c, s, compact) * a->inverse_width[0],
                   .heat_n = across(a->temperature + c, s, compact) * a->inverse_width[0],
                   .un = face_mean(a->u + c, s)};
    if (tangents > 0) {
        g.uv_n = across(a->v + c, s, compact) * a->inverse_width[0];
        g.un_v = along(a->u + c, s, a->stride[1], compact) * a->inverse_width[1];
        g.uv_v = along(a->v + c, s, a->stride[1], compact) * a->inverse_width[1];
        g.uv = face_mean(a->v + c, s);
    }
    if (tangents > 1) {
        g.uw_n = across(a->w + c, s, compact) * a->inverse_width[0];
        g.un_w = along(a->u + c, s, a->stride[2], compact) * a->inverse_width[2];
        g.uw_w = along(a->w + c, s, a->stride[2], compact) * a->inverse_width[2];
        g.uw = face_mean(a->w + c, s);
    }
    return g;
}

KERNEL Gradients gradients_in_block(const Diffusion *a, ptrdiff_t c, bool compact) {
    const ptrdiff_t s = a->stride[0], t = a->stride[1];
    const double *u = a->u + c, *v = a->v + c, *heat = a->temperature + c;
    const double nx = a->metrics.normal_x[c], ny = a->metrics.normal_y[c];
    const double n0 = a->metrics.to_normal[0][c], n1 = a->metrics.to_normal[1][c];
    const double t0 = a->metrics.to_tangent[0][c], t1 = a->metrics.to_tangent[1][c];
    const Point through = in_frame((Point){across(u, s, compact), across(v, s, compact)}, nx, ny);
    const Point sideways =
        in_frame((Point){along(u, s, t, compact), along(v, s, t, compact)}, nx, ny);
    const Point mean = in_frame((Point){face_mean(u, s), face_mean(v, s)}, nx, ny);
    return (Gradients){.un_n = fused(n0, through.x, n1 * sideways.x),
                       .uv_n = fused(n0, through.y, n1 * sideways.y),
                       .un_v = fused(t0, through.x, t1 * sideways.x),
                       .uv_v = fused(t0, through.y, t1 * sideways.y),
                       .heat_n =
                           fused(n0, across(heat, s, compact), n1 * along(heat, s, t, compact)),
                       .un = mean.x,
                       .uv = mean.y};
}

KERNEL void diffuse_face(const Diffusion *a, ptrdiff_t c, ptrdiff_t f, bool lowered, bool curved,
                         int tangents) {
    const bool compact = lowered && a->lowered[c - a->stride[0]] + a->lowered[c] > 0;
    const Gradients g =
        curved ? gradients_in_block(a, c, compact) : gradients_in_box(a, c, compact, tangents);
    const double tau_n = 2.0 / 3 * a->mu * plus_tangential(2 * g.un_n, -g.uv_v, -g.uw_w, tangents);
    const double tau_v = a->mu * (g.uv_n + g.un_v), tau_w = a->mu * (g.uw_n + g.un_w);
    a->energy_flux[f] -= plus_tangential(fused(g.un, tau_n, a->kappa * g.heat_n), g.uv * tau_v,
                                         g.uw * tau_w, tangents);
    a->momentum_flux[0][f] -= tau_n;
    if (tangents > 0)
        a->momentum_flux[1][f] -= tau_v;
    if (tangents > 1)
        a->momentum_flux[2][f] -= tau_w;
}

/* Reads the fields in place, a vector at a time, since the stencil leaves the panel. */
KERNEL void diffuse_panel(const GasPanel *panel, Diffusion a, bool lowered, bool curved,
                          int tangents) {
    const ptrdiff_t step = panel->direction == 0 ? LANES : a.stride[0], end = panel->faces;
    ptrdiff_t c = gas_cell(&panel->flow->geometry, panel->first);
    for (ptrdiff_t f = 0; f < end; f += LANES, c += step) {
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++)
            diffuse_face(&a, c + lane, f + lane, lowered, curved, tangents);
    }
}

void viscous_fluxes(const GasPanel *panel, bool lowered) {
    const GasFlow *flow = panel->flow;
    const GasModel *model = flow->model;
    const GasGeometry *geometry = &flow->geometry;
    Diffusion a = {.temperature = flow->diffused.temperature,
                   .lowered = flow->lowered,
                   .mu = model->viscosity,
                   .kappa = model->conductivity,
                   .energy_flux = panel->arrays->flux.of[model->constituents[0].energy]};
    const double *velocity[3];
    for (int k = 0; k < 3; k++) {
        const int place = smaller_int(k, flow->tangents); /* those past the last are not read */
        const int axis = (panel->direction + place) % geometry->grid.dimensions;
        velocity[k] = flow->diffused.velocity[geometry->grid.block ? place : axis];
        a.momentum_flux[k] = panel->arrays->flux.of[model->scalars + place];
        a.stride[k] = geometry->stride[axis];
        a.inverse_width[k] = 1 / geometry->width[axis];
    }
    a.u = velocity[0];
    a.v = velocity[1];
    a.w = velocity[2];
    const bool curved = geometry->grid.block;
    if (curved)
        a.metrics = geometry->faces[panel->direction];
    if (lowered) /* too rare to be worth a loop for each kind of grid */
        diffuse_panel(panel, a, true, curved, flow->tangents);
    else if (curved)
        diffuse_panel(panel, a, false, true, 1);
    else
        WITH_TANGENTS(flow->tangents, diffuse_panel, panel, a, false, false);
}
