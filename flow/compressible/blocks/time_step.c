/* The time step (Wakimura 2025, 3.112): the CFL number over the largest, in any cell, of
 *
 *     sum over the directions of (|u| + c)/dx + 3 nu/dx^2,   nu = max(4/3, gamma/Pr) mu/rho.
 *
 * Alpha-damping takes the shortest wave down at 16/3 nu/dx^2. The factor 3 keeps that inside each
 * method's region of stability at that method's largest CFL number. */
#include "flow/compressible/blocks/time_step.h"

#include "core/parallel_loop.h"
#include "flow/compressible/blocks/surface_tension.h"

enum { PIECE = 256 }; /* cells of a row whose speeds are held at once */

typedef struct {
    ParallelLoop loop;
    const GasFlow *flow;
    Box box;
} RateSearch;

/* What the loops read, copied so that the compiler can keep it in registers. */
typedef struct {
    SignalSpeeds speeds;
    double diffusion, inverse_width[3];
    FaceMetrics faces[2];
    const double *inverse_volume;
    ptrdiff_t pitch;
} StepLimits;

KERNEL double rate_in_box(const StepLimits *a, ptrdiff_t i, int tangents) {
    double *const *u = a->speeds.velocity;
    const double *k = a->inverse_width;
    return plus_tangential(fabs(u[0][i]) * k[0], tangents > 0 ? fabs(u[1][i]) * k[1] : 0,
                           tangents > 1 ? fabs(u[2][i]) * k[2] : 0, tangents) +
           a->speeds.sound_speed[i] * (k[0] + k[1] + k[2]) +
           a->diffusion * (k[0] * k[0] + k[1] * k[1] + k[2] * k[2]) * a->speeds.specific_volume[i];
}

/* One direction's share, with the mean of the cell's two faces. */
KERNEL double rate_through(const StepLimits *limits, const FaceMetrics *faces, ptrdiff_t i,
                           ptrdiff_t low, ptrdiff_t high) {
    const SignalSpeeds *speeds = &limits->speeds;
    const double a = 0.5 * faces->area[low] * limits->inverse_volume[low];
    const double b = 0.5 * faces->area[high] * limits->inverse_volume[low];
    const double u =
        speeds->velocity[0][i] * (a * faces->normal_x[low] + b * faces->normal_x[high]) +
        speeds->velocity[1][i] * (a * faces->normal_y[low] + b * faces->normal_y[high]);
    const double nu = limits->diffusion * speeds->specific_volume[i];
    return fabs(u) + (speeds->sound_speed[i] + nu * (a + b)) * (a + b);
}

KERNEL double rate_in_block(const StepLimits *a, ptrdiff_t i, ptrdiff_t cell) {
    return rate_through(a, &a->faces[0], i, cell, cell + 1) +
           rate_through(a, &a->faces[1], i, cell, cell + a->pitch);
}

KERNEL double fastest_in_piece(StepLimits a, ptrdiff_t first, int count, bool curved,
                               int tangents) {
    double fastest = 0;
#pragma omp simd reduction(max : fastest)
    for (ptrdiff_t i = 0; i < count; i++)
        fastest = larger(fastest,
                         curved ? rate_in_block(&a, i, first + i) : rate_in_box(&a, i, tangents));
    return fastest;
}

static double fastest_signal(const GasFlow *flow, ptrdiff_t first, int count) {
    const GasGeometry *geometry = &flow->geometry;
    _Alignas(64) double rows[5][PIECE];
    StepLimits limits = {.speeds = {.velocity = {rows[0], rows[1], rows[2]},
                                    .sound_speed = rows[3],
                                    .specific_volume = rows[4]},
                         .diffusion = time_step_diffusion(flow->model),
                         .faces = {geometry->faces[0], geometry->faces[1]},
                         .inverse_volume = geometry->inverse_volume,
                         .pitch = geometry->layout.pitch};
    for (int d = 0; d <= flow->tangents && !geometry->grid.block; d++)
        limits.inverse_width[d] = 1 / geometry->width[d];
    double fastest = 0;
    for (int done = 0; done < count; done += PIECE) {
        const int size = smaller_int(PIECE, count - done);
        const ptrdiff_t from = first + done;
        flow->model->signal_speeds(flow->model, &flow->state, &limits.speeds, from, from + size);
        fastest =
            larger(fastest, geometry->grid.block ? fastest_in_piece(limits, from, size, true, 1)
                                                 : WITH_TANGENTS(flow->tangents, fastest_in_piece,
                                                                 limits, from, size, false));
    }
    return fastest;
}

static double fastest_prescribed(const GasFlow *flow, ptrdiff_t first, int count) {
    const GasGeometry *geometry = &flow->geometry;
    double fastest = 0;
    for (ptrdiff_t c = first; c < first + count; c++) {
        double rate = 0;
        for (int d = 0; d <= flow->tangents; d++) {
            const ptrdiff_t next = c + geometry->stride[d];
            const double low = fabs(flow->speed[d][c]), high = fabs(flow->speed[d][next]);
            if (geometry->grid.block)
                rate +=
                    larger(low * geometry->faces[d].area[c], high * geometry->faces[d].area[next]) *
                    geometry->inverse_volume[c];
            else
                rate += larger(low, high) / geometry->width[d];
        }
        fastest = larger(fastest, rate);
    }
    return fastest;
}

static double fastest_rate(const ParallelLoop *loop, long row, int thread) {
    (void)thread;
    const RateSearch *search = (const RateSearch *)loop;
    const GasFlow *flow = search->flow;
    const ptrdiff_t first = gas_cell(&flow->geometry, box_row(search->box, row));
    const int count = box_length(search->box, 0);
    if (flow->model->prescribed_velocity)
        return fastest_prescribed(flow, first, count);
    return larger(fastest_signal(flow, first, count),
                  flow->capillary ? surface_tension_rate(flow, first, count) : 0);
}

double time_step_diffusion(const GasModel *model) {
    return 3 * model->viscosity * model->diffusion_factor;
}

double time_step_stable(const GasFlow *flow) {
    const GasGeometry *geometry = &flow->geometry;
    /* The gas just outside a boundary sends waves in, so a box's first ghost layer counts too. */
    const bool outside = !flow->model->prescribed_velocity && !geometry->grid.block;
    const Box box = box_grown(geometry->cells, flow->tangents + 1, outside ? 1 : 0);
    const RateSearch search = {.loop = {.turn = fastest_rate,
                                        .count = box_rows(box),
                                        .grain = parallel_grain(box_length(box, 0))},
                               .flow = flow,
                               .box = box};
    return flow->scheme.cfl /
           ranks_largest_number(geometry->ranks, parallel_loop_run(&search.loop));
}

double time_step_rate_estimate(const GasProblem *problem, Index cell, GasState state) {
    const GasGrid *grid = &problem->grid;
    const GasModel *model = problem->model;
    const double modulus = model->bulk_modulus(model, state);
    const double c = modulus > 0 ? sqrt(modulus / state.density) : 0;
    const double nu = model->viscosity > 0 ? time_step_diffusion(model) / state.density : 0;
    double rate = 0;
    for (int d = 0; d < grid->dimensions; d++) {
        double k = grid->cells[d] / (grid->high[d] - grid->low[d]), u = state.velocity[d];
        if (grid->block) {
            const ptrdiff_t f = index_in(&grid->block->layout, cell);
            k = hypot(grid->block->normal[d].x[f], grid->block->normal[d].y[f]) /
                grid->block->volume[f];
            u = hypot(state.velocity[0], state.velocity[1]);
        }
        rate = fused(fused(nu, k, fabs(u) + c), k, rate);
    }
    return rate;
}
