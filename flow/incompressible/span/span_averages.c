#include "flow/incompressible/span/span_averages.h"

#include <string.h>

#include "flow/incompressible/ghosts.h"
#include "flow/incompressible/span/span_wake.h"

/* A variance below this, over U^2, is the rounding of single precision. */
static const double LEAST_VARIANCE = 1e-6;

SpanAverages span_averages_new(const Grid *grid, Pool *pool) {
    SpanAverages averages = {0};
    GridField *const others[] = {&averages.spanwise_variance_sum, &averages.mean_velocity[0],
                                 &averages.mean_velocity[1],      &averages.mean_pressure,
                                 &averages.rms_velocity[0],       &averages.rms_velocity[1],
                                 &averages.rms_velocity[2],       &averages.rms_pressure,
                                 &averages.shear_stress,          &averages.eddy_viscosity_ratio};
    for (int f = 0; f < COUNT_OF(others); f++)
        *others[f] = grid_field_new(grid, pool);
    for (int m = 0; m < MOMENTS; m++) {
        averages.sum[m] = grid_field_new(grid, pool);
        averages.sample[m] = grid_field_new(grid, pool);
    }
    return averages;
}

void span_averages_clear(SpanAverages *averages, const SpanFlow *flow) {
    const size_t bytes = (size_t)flow->columns.count * sizeof(double);
    for (int m = 0; m < MOMENTS; m++)
        memset(by_column(&flow->columns, &averages->sum[m]), 0, bytes);
    memset(by_column(&flow->columns, &averages->spanwise_variance_sum), 0, bytes);
    averages->samples = 0;
}

double span_averages_sample(const SpanAverages *averages, const SpanFlow *flow) {
    const Columns *columns = &flow->columns;
    span_moments_find(averages->sample, flow);
    double energy = 0;
    for (int c = 0; c < columns->count; c++)
        energy += columns->column[c].volume * by_column(columns, &averages->sample[MOMENT_WW])[c];
    return energy;
}

void span_averages_add_sample(SpanAverages *averages, const SpanFlow *flow) {
    const Columns *columns = &flow->columns;
    const GridField *sample = averages->sample;
    for (int m = 0; m < MOMENTS; m++)
        for (int c = 0; c < columns->count; c++)
            by_column(columns, &averages->sum[m])[c] += by_column(columns, &sample[m])[c];
    for (int m = 0; m < 3; m++)
        for (int c = 0; c < columns->count; c++)
            by_column(columns, &averages->spanwise_variance_sum)[c] +=
                by_column(columns, &sample[MOMENT_UU + m])[c] -
                square(by_column(columns, &sample[MOMENT_U + m])[c]);
    averages->samples++;
}

static void finish_column(const SpanAverages *averages, const SpanFlow *flow, int c) {
    const Columns *columns = &flow->columns;
    double mean[MOMENTS];
    for (int m = 0; m < MOMENTS; m++)
        mean[m] = by_column(columns, &averages->sum[m])[c] / averages->samples;
    by_column(columns, &averages->mean_velocity[0])[c] = mean[MOMENT_U] + flow->settings.stream.x;
    by_column(columns, &averages->mean_velocity[1])[c] = mean[MOMENT_V] + flow->settings.stream.y;
    by_column(columns, &averages->mean_pressure)[c] = mean[MOMENT_P];
    for (int m = 0; m < 4; m++)
        by_column(columns, m < 3 ? &averages->rms_velocity[m] : &averages->rms_pressure)[c] =
            sqrt(larger(0, mean[MOMENT_UU + m] - square(mean[MOMENT_U + m])));
    by_column(columns, &averages->shear_stress)[c] =
        mean[MOMENT_UV] - mean[MOMENT_U] * mean[MOMENT_V];
    by_column(columns, &averages->eddy_viscosity_ratio)[c] = larger(0, mean[MOMENT_VISCOSITY] - 1);
}

void span_averages_finish(const SpanAverages *averages, const SpanFlow *flow) {
    const Grid *grid = flow->columns.grid;
    if (averages->samples == 0)
        return;
    for (int n = 0; n < flow->columns.active.count; n++)
        finish_column(averages, flow, flow->columns.active.column[n]);
    const BoundaryVelocity boundary = boundary_velocity_of_stream(flow->settings.spin);
    ghosts_fill_velocity(grid, averages->mean_velocity, &boundary, 2);
    const GridField *const scalars[] = {&averages->mean_pressure,       &averages->rms_velocity[0],
                                        &averages->rms_velocity[1],     &averages->rms_velocity[2],
                                        &averages->rms_pressure,        &averages->shear_stress,
                                        &averages->eddy_viscosity_ratio};
    for (int f = 0; f < COUNT_OF(scalars); f++)
        ghosts_fill_scalar(grid, scalars[f], 2);
}

/* Of the mean flow in cell c of an O-grid, along wall face i, anticlockwise. */
static double speed_along_wall(const SpanAverages *averages, const Block *block, int i,
                               ptrdiff_t c) {
    const double sx = block->normal[1].x[i], sy = block->normal[1].y[i];
    return (sx * averages->mean_velocity[1].on[block->body][c] -
            sy * averages->mean_velocity[0].on[block->body][c]) /
           hypot(sx, sy);
}

WallAverage span_averages_on_wall(const SpanAverages *averages, const SpanFlow *flow, int body,
                                  int face) {
    const Block *block = &flow->columns.grid->block[body];
    const double difference = speed_along_wall(averages, block, face, face) -
                              speed_along_wall(averages, block, face, face - block->layout.pitch);
    const double per_length = flow->columns.metrics[body].conductance[1][face] /
                              hypot(block->normal[1].x[face], block->normal[1].y[face]);
    return (WallAverage){.at = block_wall_point(block, face),
                         .pressure = 2 * averages->mean_pressure.on[body][face],
                         .pressure_rms = 2 * averages->rms_pressure.on[body][face],
                         .friction = 2 * flow->settings.viscosity * per_length * difference};
}

double span_averages_base_pressure(const SpanAverages *averages, const SpanFlow *flow,
                                   const Arrangement *arrangement, int body) {
    const int faces = flow->columns.grid->block[body].layout.ni;
    const double y = arrangement->body[body].center.y;
    double rear = -INFINITY, pressure = NAN;
    for (int i = 0; i < faces; i++) {
        const WallAverage one = span_averages_on_wall(averages, flow, body, i);
        const WallAverage next = span_averages_on_wall(averages, flow, body, (i + 1) % faces);
        if ((one.at.y <= y) == (next.at.y <= y) || one.at.x < rear)
            continue;
        rear = one.at.x;
        pressure =
            one.pressure + (next.pressure - one.pressure) * (y - one.at.y) / (next.at.y - one.at.y);
    }
    return pressure;
}

BoundaryLayer span_averages_boundary_layer(const SpanAverages *averages, const SpanFlow *flow,
                                           const Arrangement *arrangement, int body) {
    const Block *block = &flow->columns.grid->block[body];
    const ptrdiff_t pitch = block->layout.pitch;
    const double attached = attached_until(arrangement, body) + 0.1 * arrangement->height[body];
    int face = 0;
    double most = -1;
    for (int i = 0; i < block->layout.ni; i++) {
        const WallAverage wall = span_averages_on_wall(averages, flow, body, i);
        if (wall.at.x <= attached && fabs(wall.friction) > most) {
            most = fabs(wall.friction);
            face = i;
        }
    }
    const double wall = flow->settings.spin[body];
    double peak = 0, eddy_viscosity = 0;
    int cells = 0;
    for (; cells < block->layout.nj; cells++) {
        const ptrdiff_t c = face + cells * pitch;
        const double speed = fabs(speed_along_wall(averages, block, face, c) - wall);
        if (0.99 * speed < peak)
            break;
        peak = speed;
        eddy_viscosity += averages->eddy_viscosity_ratio.on[body][c];
    }
    return (BoundaryLayer){cells, eddy_viscosity / larger_int(cells, 1)};
}

double span_averages_short_wave_share(const SpanAverages *averages, const SpanFlow *flow,
                                      Point center, double radius) {
    const Grid *grid = flow->columns.grid;
    double short_waves = 0, variance = 0, area = 0;
    for (int b = 0; b < grid->blocks; b++) {
        const Block *block = &grid->block[b];
        for (int j = 0; j < block->layout.nj; j++) {
            for (int i = 0; i < block->layout.ni; i++) {
                const ptrdiff_t c = cell_at(&block->layout, i, j);
                if (distance(block_center(block, c), center) > radius)
                    continue;
                short_waves += block->volume[c] * averages->sum[MOMENT_SHORT_WAVES].on[b][c];
                variance += block->volume[c] * averages->spanwise_variance_sum.on[b][c];
                area += block->volume[c];
            }
        }
    }
    return variance > LEAST_VARIANCE * area * averages->samples ? short_waves / variance : NAN;
}
