#include "grids/overset/sound_grid.h"

#include <stdio.h>
#include <stdlib.h>

enum { CUBIC = 4 };

/* Square cells, up to the largest. */
static Spacing ring_spacing(const SoundGridPlan *plan, int around) {
    Spacing spacing = {0};
    spacing_add(&spacing, (SpacingZone){.growth = 2 * M_PI / around});
    spacing_add(&spacing, (SpacingZone){.size = plan->largest});
    return spacing;
}

static Status draw_radii(OGrid *spec, const Spacing *spacing, double from, double to, int extra,
                         Pool *pool, Error *error) {
    int rings;
    TRY(count_cells(spacing, from, to, spec->around, &rings, error));
    return division_spaced(&spec->radii, spacing, from, to, larger_int(rings, spec->ghosts), extra,
                           pool, error);
}

Status sound_grid_of_one_block(Grid *grid, int layers, Pool *pool, Error *error) {
    grid->blocks = grid->attempts = 1;
    grid->block[0].side[1][1] = BOUNDARY_OUTFLOW;
    return grid_assemble(grid, layers, CUBIC, pool, error);
}

static Status sketch_single(Sketch *sketch, const SoundGridPlan *plan, Pool *pool, Error *error) {
    *sketch = (Sketch){.ring = {{.name = "sound", .around = plan->around, .ghosts = plan->ghosts}}};
    const Spacing spacing = ring_spacing(plan, plan->around);
    return draw_radii(&sketch->ring[0], &spacing, body_far_radius(plan->arrangement->body),
                      plan->radius, plan->layer_rings, pool, error);
}

static Status add_body(Sketch *sketch, const SoundGridPlan *plan, int k, double fineness,
                       Pool *pool, Error *error) {
    const Arrangement *all = plan->arrangement;
    const Body *body = &all->body[k];
    const double owned = arrangement_near_radius(all, k);
    const double ratio = sqrt(body->size / all->body[all->smallest].size);
    const double wanted = larger(plan->around_body * ratio, 2 * M_PI * owned / plan->largest);
    OGrid *spec = &sketch->ring[k];
    *spec = (OGrid){.around = LANES * (int)ceil(smaller(fineness * wanted / LANES, 1e6)),
                    .ghosts = plan->ghosts};
    snprintf(spec->name, sizeof spec->name, "sound_body%d", k + 1);
    Spacing spacing = ring_spacing(plan, spec->around);
    arrangement_resolve_gap(all, k, plan->layers, fineness, &spacing);
    TRY(draw_radii(spec, &spacing, body_far_radius(body), owned, overset_margin(plan->layers), pool,
                   error));
    sketch->owned[k] = owned_extent(spec, body, plan->layers);
    return STATUS_OK;
}

/* The radius `rings` rings in from r, or out if that is negative. */
static double rings_inward(const Spacing *spacing, double r, int rings) {
    for (int n = 0; n < abs(rings); n++)
        r += (rings > 0 ? -1 : 1) * spacing_size(spacing, r);
    return r;
}

/* The Cartesian block owns a square of this half-width: room for the far field's inner rings to
 * clear the O-grids, and not to crowd at the centre. */
static double square_half_width(const Sketch *sketch, const SoundGridPlan *plan,
                                const Spacing *far) {
    double core =
        plan->arrangement->count > 0 ? 0 : 0.75 * plan->largest * plan->around / (2 * M_PI);
    for (int k = 0; k < plan->arrangement->count; k++) {
        const BoundingBox e = sketch->owned[k];
        core = larger(core, larger(larger(e.high.x - plan->center.x, plan->center.x - e.low.x),
                                   larger(e.high.y - plan->center.y, plan->center.y - e.low.y)));
    }
    return rings_inward(far, smaller(core, larger(0.5 * plan->radius, plan->arrangement->radius)),
                        -(overset_margin(plan->layers) + 2));
}

static Status add_square(Sketch *sketch, const SoundGridPlan *plan, double half_width,
                         double edge_cell, double fineness, Pool *pool, Error *error) {
    const double reach = half_width + (overset_margin(plan->layers) + 0.5) * edge_cell;
    sketch->box = (Cartesian){.name = "sound",
                              .direction = {{1, 0}, {0, 1}},
                              .origin = plan->center,
                              .ghosts = plan->ghosts};
    int cells = 1;
    for (int d = 0; d < 2; d++) {
        Spacing spacing = {0};
        spacing_add(&spacing, (SpacingZone){.size = edge_cell});
        for (int k = 0; k < plan->arrangement->count; k++) {
            const BoundingBox e = sketch->owned[k];
            spacing_add(
                &spacing,
                (SpacingZone){d == 0 ? e.low.x - plan->center.x : e.low.y - plan->center.y,
                              d == 0 ? e.high.x - plan->center.x : e.high.y - plan->center.y,
                              e.cell, 0.12 / fineness, 0});
        }
        TRY(count_cells(&spacing, -reach, reach, cells, &cells, error));
        TRY(division_spaced(&sketch->box.axis[d], &spacing, -reach, reach, cells, 0, pool, error));
    }
    return STATUS_OK;
}

static Status sketch_overset(Sketch *sketch, const SoundGridPlan *plan, double fineness, Pool *pool,
                             Error *error) {
    *sketch =
        (Sketch){.far = {.name = "sound_far", .around = plan->around, .ghosts = plan->ghosts}};
    for (int k = 0; k < plan->arrangement->count; k++)
        TRY(add_body(sketch, plan, k, fineness, pool, error));
    const Spacing far = ring_spacing(plan, plan->around);
    const double half_width = square_half_width(sketch, plan, &far);
    TRY(add_square(sketch, plan, half_width, spacing_size(&far, half_width), fineness, pool,
                   error));
    /* The layer must lie clear of the square's corners. */
    const double radius = larger(plan->radius, rings_inward(&far, M_SQRT2 * half_width, -4));
    return draw_radii(&sketch->far, &far,
                      rings_inward(&far, half_width, overset_margin(plan->layers) + 1), radius,
                      plan->layer_rings, pool, error);
}

static bool is_single(const SoundGridPlan *plan) {
    return plan->arrangement->count == 1 && !plan->overset;
}

Status sound_grid_sketch(Sketch *sketch, const SoundGridPlan *plan, Pool *pool, Error *error) {
    return is_single(plan) ? sketch_single(sketch, plan, pool, error)
                           : sketch_overset(sketch, plan, 1, pool, error);
}

Status sound_grid_create(Grid *grid, const SoundGridPlan *plan, Pool *pool, Error *error) {
    Sketch sketch;
    if (is_single(plan)) {
        TRY(sketch_single(&sketch, plan, pool, error));
        TRY(sketch_draw(grid, &sketch, plan->arrangement, plan->center, pool, error));
        return sound_grid_of_one_block(grid, plan->layers, pool, error);
    }
    double fineness = 1;
    Status status = STATUS_BAD_INPUT;
    for (grid->attempts = 0; status == STATUS_BAD_INPUT && grid->attempts < GRID_ATTEMPTS;
         grid->attempts++) {
        TRY(sketch_overset(&sketch, plan, fineness, pool, error));
        TRY(sketch_draw(grid, &sketch, plan->arrangement, plan->center, pool, error));
        grid->block[grid->blocks - 1].side[1][1] = BOUNDARY_OUTFLOW;
        status = grid_assemble(grid, plan->layers, CUBIC, pool, error);
        fineness *= GRID_ATTEMPT_FACTOR;
    }
    return status;
}
