#include "grids/overset/flow_grid.h"

#include <stdio.h>

enum { QUADRATIC = 3, USUAL_LAYERS = 3 };

/* Cells are this much longer along a wake than across it, which is where the error comes from. */
static const double ASPECT = 1.3;

/* Growth from cell to cell of the Cartesian block. */
static const double WAKE_GROWTH = 0.04, FAR_GROWTH = 0.12;

RingPlan flow_grid_usual_rings(const Arrangement *arrangement, int body, double reynolds,
                               double reach) {
    const Body *own = &arrangement->body[body];
    const double wall = body_far_radius(own), own_reynolds = reynolds * own->size;
    /* A large body stands in the wake of the small ones. */
    const double ratio = own->size / arrangement->body[arrangement->smallest].size;
    const double demand = larger(pow(own_reynolds / 300, 0.25), sqrt(ratio));
    const int around = 32 * (int)ceil(5 * larger(1, demand) - 0.5);
    const double owned = reach > 0 ? reach : arrangement_near_radius(arrangement, body);
    return (RingPlan){.around = around,
                      .wall_cell = 0.3 * wall / sqrt(larger(own_reynolds, 100)),
                      .radius =
                          owned * exp(overset_margin(USUAL_LAYERS) * ASPECT * 2 * M_PI / around)};
}

void flow_grid_change_rings(RingPlan *ring, int around, double wall_cell) {
    ring->radius *=
        exp(overset_margin(USUAL_LAYERS) * ASPECT * 2 * M_PI * (1.0 / around - 1.0 / ring->around));
    ring->around = around;
    ring->wall_cell = wall_cell;
}

static Status ring_radii(Division *radii, const FlowGridPlan *plan, int body, int around,
                         Pool *pool, Error *error) {
    const RingPlan *ring = &plan->ring[body];
    const double wall = body_far_radius(&plan->arrangement->body[body]);
    const double sector = ASPECT * 2 * M_PI / around;
    Spacing spacing = {0};
    if (ring->rings > 0) {
        const double growth = geometric_growth(ring->wall_cell, ring->radius - wall, ring->rings);
        const double rate = log1p(growth) / plan->refine;
        spacing_add(&spacing, (SpacingZone){wall, wall, ring->wall_cell * rate / growth, rate, 0});
    } else {
        const double first = ring->wall_cell / plan->refine;
        spacing_add(&spacing, (SpacingZone){wall, wall, first, 1.25 * sector, 0});
        spacing_add(&spacing, (SpacingZone){wall, wall, larger(first, sector * wall), sector, 0});
        arrangement_resolve_gap(plan->arrangement, body, plan->layers, plan->refine, &spacing);
        spacing.near_to = plan->wake_radius;
        spacing.far_growth = plan->wake_radius > 0 ? FAR_GROWTH / plan->refine : 0;
    }
    /* The radius holds the usual margin. What the O-grid owns stays the same as it is refined. */
    const double margins = overset_margin(plan->layers) * sector -
                           overset_margin(USUAL_LAYERS) * ASPECT * 2 * M_PI / ring->around;
    const double radius = ring->radius * (ring->rings > 0 ? 1 : exp(margins));
    int rings;
    TRY(count_cells(&spacing, wall, radius, around, &rings, error));
    if (rings < larger_int(plan->ghosts, overset_margin(plan->layers) + 4))
        return FAIL(error, STATUS_BAD_INPUT,
                    "the O-grid of body %d would have %d rings, too few to overlap the next block",
                    body + 1, rings);
    return division_spaced(radii, &spacing, wall, radius, rings, 0, pool, error);
}

static Status sketch_rings(OGrid *spec, const FlowGridPlan *plan, int body, Pool *pool,
                           Error *error) {
    const Body *own = &plan->arrangement->body[body];
    *spec = (OGrid){.around = own->grid_ni, .radii.cells = own->grid_nj, .ghosts = plan->ghosts};
    snprintf(spec->name, sizeof spec->name, "flow_body%d", body + 1);
    if (own->grid_ni > 0)
        return STATUS_OK;
    const int wanted = 2 * (int)lround(0.5 * plan->ring[body].around * plan->refine);
    spec->around = own->corners > 0 ? body_points_round(own, wanted) : wanted;
    return ring_radii(&spec->radii, plan, body, spec->around, pool, error);
}

Status flow_grid_rings(Block *block, const char *name, const FlowGridPlan *plan, int body,
                       Pool *pool, Error *error) {
    OGrid spec;
    TRY(sketch_rings(&spec, plan, body, pool, error));
    snprintf(spec.name, sizeof spec.name, "%s", name);
    return o_grid_on_body(block, &spec, &plan->arrangement->body[body], body, pool, error);
}

/* Cells as fine as the O-grid's last, over it and on along its wake to the last body. Where the
 * O-grid holds all that matters they may be coarser. */
static void match_o_grid(const FlowGridPlan *plan, BoundingBox extent, Spacing along[2]) {
    const Arrangement *all = plan->arrangement;
    const bool holds_all = extent.high.y - all->center.y >= 0.85 * plan->resolved;
    const double size = extent.cell * (holds_all ? 2 : 1), refine = plan->refine;
    const double wake = holds_all ? plan->growth : smaller(WAKE_GROWTH, plan->growth);
    spacing_add(&along[0],
                (SpacingZone){extent.low.x, larger(extent.high.x, all->center.x + all->radius),
                              holds_all ? size : ASPECT * size, wake / refine,
                              (plan->growth - wake) / refine});
    spacing_add(&along[1],
                (SpacingZone){extent.low.y, extent.high.y, size, plan->growth / refine, 0});
}

/* Where one O-grid holds the whole resolved wake, the Cartesian block has only the potential flow
 * round it. Its cells start as thick as the O-grid's last ring, and grow 2.5 times as fast. */
static Spacing beyond_the_wake(const FlowGridPlan *plan, double from, double to) {
    const double growth = FAR_GROWTH / plan->refine;
    return (Spacing){
        {{.from = from, .to = to, .size = 0.6 * growth * (to - from), .growth = 2.5 * growth}},
        .zones = 1};
}

static Status sketch_background(Sketch *sketch, const FlowGridPlan *plan, Pool *pool,
                                Error *error) {
    const Point center = plan->arrangement->center;
    const double middle[2] = {center.x, center.y};
    const double low[2] = {plan->low.x, plan->low.y}, high[2] = {plan->high.x, plan->high.y};
    Spacing along[2] = {0};
    for (int k = 0; k < plan->arrangement->count; k++)
        match_o_grid(plan, sketch->owned[k], along);
    sketch->box =
        (Cartesian){.name = "flow", .direction = {{0, 1}, {1, 0}}, .ghosts = plan->ghosts};
    int cells = 1;
    for (int d = 0; d < 2; d++) {
        along[d].near_from = middle[d] - plan->resolved;
        along[d].near_to = middle[d] + plan->resolved;
        along[d].far_growth = FAR_GROWTH / plan->refine;
        const BoundingBox *box = &sketch->owned[0];
        if (plan->wake_radius > 0 && box->high.y - center.y > 4 * plan->wake_radius)
            along[d] =
                beyond_the_wake(plan, d ? box->low.y : box->low.x, d ? box->high.y : box->high.x);
        const Spacing given = {
            {{.from = low[d], .size = (high[d] - low[d]) / (plan->cells[d] * plan->refine)}},
            .zones = 1};
        TRY(count_cells(plan->cells[d] > 0 ? &given : &along[d], low[d], high[d], cells, &cells,
                        error));
        cells = larger_int(cells, larger_int(plan->ghosts, 2 * overset_margin(plan->layers)));
        TRY(division_spaced(&sketch->box.axis[1 - d], &along[d], low[d], high[d], cells, 0, pool,
                            error));
    }
    return STATUS_OK;
}

Status flow_grid_sketch(Sketch *sketch, const FlowGridPlan *plan, Pool *pool, Error *error) {
    *sketch = (Sketch){0};
    for (int k = 0; k < plan->arrangement->count; k++) {
        TRY(sketch_rings(&sketch->ring[k], plan, k, pool, error));
        sketch->owned[k] =
            owned_extent(&sketch->ring[k], &plan->arrangement->body[k], plan->layers);
    }
    return sketch_background(sketch, plan, pool, error);
}

static Status create_blocks(Grid *grid, const FlowGridPlan *plan, Pool *pool, Error *error) {
    Sketch sketch;
    TRY(flow_grid_sketch(&sketch, plan, pool, error));
    TRY(sketch_draw(grid, &sketch, plan->arrangement, plan->arrangement->center, pool, error));
    Block *background = &grid->block[grid->blocks - 1];
    background->side[0][0] = background->side[0][1] = BOUNDARY_SLIP;
    background->side[1][0] = BOUNDARY_INFLOW;
    background->side[1][1] = BOUNDARY_OUTFLOW;
    return STATUS_OK;
}

/* The stream would not feel a body whose O-grid is a donor to no cell, and the pressure would have
 * no solution. */
static Status check_o_grids_are_donors(const Grid *grid, Error *error) {
    bool is_donor[MOST_BLOCKS] = {false}, has_hole = false;
    for (const Receiver *to = grid->receiver; to < grid->receiver + grid->receivers; to++) {
        is_donor[to->donor.block] = true;
        has_hole |= to->block == grid->blocks - 1;
    }
    for (int k = 0; k < grid->blocks - 1; k++)
        if (!is_donor[k] || !has_hole)
            return FAIL(error, STATUS_BAD_INPUT,
                        "the Cartesian block is too coarse: the O-grid of body %d falls between "
                        "its cells",
                        k + 1);
    return STATUS_OK;
}

Status flow_grid_create(Grid *grid, const FlowGridPlan *plan, Pool *pool, Error *error) {
    FlowGridPlan attempt = *plan;
    Status status = STATUS_BAD_INPUT;
    for (grid->attempts = 0; status == STATUS_BAD_INPUT && grid->attempts < GRID_ATTEMPTS;
         grid->attempts++) {
        TRY(create_blocks(grid, &attempt, pool, error));
        status = grid_assemble(grid, plan->layers, QUADRATIC, pool, error);
        if (status == STATUS_OK)
            status = check_o_grids_are_donors(grid, error);
        attempt.refine *= GRID_ATTEMPT_FACTOR;
    }
    return status;
}
