#include "acoustic/base_flow.h"

#include <string.h>

static void start_block(Background *background, const Block *block, int b, const Medium *medium,
                        const Taper *taper) {
    const Layout *layout = &block->layout;
    const Taper blending = {taper->center, larger(taper->inner, 0.75 * taper->outer), taper->outer};
    field_fill(layout, background->velocity[0].on[b], medium->stream);
    field_fill(layout, background->density.on[b], 1);
    field_fill(layout, background->sound_speed.on[b], medium->sound_speed);
    field_fill(layout, background->stiffness.on[b], square(medium->sound_speed));
    for (int j = 0; j < layout->nj; j++) {
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++) {
            const Point center = block_center(block, c);
            if (block->role[c] == CELL_HOLE || taper_factor(taper, center) == 0)
                continue;
            background->taper.on[b][c] = taper_factor(taper, center);
            background->blend.on[b][c] = taper_factor(&blending, center);
            background->rows[b] = j + 1;
        }
    }
}

Status background_create(Background *background, const Grid *grid, const Medium *medium,
                         const Taper *taper, Pool *pool, Error *error) {
    *background = (Background){0};
    GridField *const fields[] = {&background->velocity[0], &background->velocity[1],
                                 &background->density,     &background->sound_speed,
                                 &background->stiffness,   &background->source[0],
                                 &background->source[1],   &background->source[2],
                                 &background->taper,       &background->blend};
    for (int f = 0; f < COUNT_OF(fields); f++)
        *fields[f] = grid_field_new(grid, pool);
    TRY(pool_check(pool, error));
    for (int b = 0; b < grid->blocks; b++)
        start_block(background, &grid->block[b], b, medium, taper);
    return STATUS_OK;
}

static void update_flow_row(const Background *background, const Layout *layout, int b, int j,
                            const Medium *medium, const BaseFlow *base) {
    const double *blend = background->blend.on[b];
    const double *given_u = base->velocity[0].on[b], *given_v = base->velocity[1].on[b];
    const double *given_p = base->pressure.on[b], *given_rho = base->density.on[b];
    double *u = background->velocity[0].on[b], *v = background->velocity[1].on[b];
    double *density = background->density.on[b], *speed = background->sound_speed.on[b];
    double *stiffness = background->stiffness.on[b];
    const double stream = medium->stream, far = square(medium->sound_speed), gamma = medium->gamma;
    const double varying = medium->uniform_sound_speed ? 0 : 1;
#pragma omp simd
    for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++) {
        const double rho = 1 + blend[c] * given_rho[c], inverse = 1 / rho;
        const double local = (far + gamma * blend[c] * given_p[c]) * inverse; /* Kato's (15) */
        const double c2 = far + varying * (local - far);
        u[c] = stream + blend[c] * (given_u[c] - stream);
        v[c] = blend[c] * given_v[c];
        density[c] = rho;
        speed[c] = sqrt(c2);
        stiffness[c] = c2 * inverse;
    }
}

static void update_sources_row(const Background *background, const Layout *layout, int b, int j,
                               const BaseFlow *base) {
    const double *given[] = {base->mass_source.on[b], base->momentum_source[0].on[b],
                             base->momentum_source[1].on[b]};
    const double *taper = background->taper.on[b];
    for (int v = 0; v < COUNT_OF(given) && given[v]; v++) {
        double *source = background->source[v].on[b];
#pragma omp simd
        for (ptrdiff_t c = cell_at(layout, 0, j); c < cell_at(layout, layout->ni, j); c++)
            source[c] = taper[c] * given[v][c];
    }
}

void mirror_in_wall(const Block *block, int layers, double *scalar, VectorField vector) {
    const double *sx = block->normal[1].x, *sy = block->normal[1].y;
    const ptrdiff_t p = block->layout.pitch;
    for (ptrdiff_t g = 0; g < layers && block->body >= 0; g++) {
        const ptrdiff_t inner = g * p, ghost = -(g + 1) * p;
#pragma omp simd
        for (ptrdiff_t i = 0; i < block->layout.ni; i++) {
            const double x = vector.x[inner + i], y = vector.y[inner + i];
            const double normal = 2 * (x * sx[i] + y * sy[i]) / (sx[i] * sx[i] + sy[i] * sy[i]);
            scalar[ghost + i] = scalar[inner + i];
            vector.x[ghost + i] = x - normal * sx[i];
            vector.y[ghost + i] = y - normal * sy[i];
        }
    }
}

static void fill_ghosts(const Background *background, const Block *block, int b, int j) {
    double *const fields[] = {background->sound_speed.on[b], background->stiffness.on[b],
                              background->density.on[b], background->velocity[0].on[b],
                              background->velocity[1].on[b]};
    if (j == 0 && block->body >= 0) {
        mirror_in_wall(block, 1, fields[2], (VectorField){fields[3], fields[4]});
        for (int f = 0; f < 2; f++)
            memcpy(fields[f] - block->layout.pitch, fields[f],
                   (size_t)block->layout.ni * sizeof(double));
    }
    for (int f = 0; f < COUNT_OF(fields); f++)
        block_wrap_rows(block, fields[f], j, j + 1);
}

void background_update(const Background *background, const Grid *grid, int b, Range rows,
                       const Medium *medium, const BaseFlow *base) {
    const Layout *layout = &grid->block[b].layout;
    for (int j = rows.from; j < smaller_int(rows.to, background->rows[b]); j++) {
        update_sources_row(background, layout, b, j, base);
        if (base->velocity[0].on[b]) {
            update_flow_row(background, layout, b, j, medium, base);
            fill_ghosts(background, &grid->block[b], b, j);
        }
    }
}
