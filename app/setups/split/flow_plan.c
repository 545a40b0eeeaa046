#include "app/setups/split/flow_plan.h"

#include "app/results/tone_record.h"
#include "app/setups/split/keys.h"
#include "flow/incompressible/pressure.h"
#include "grids/overset/flow_domain.h"
#include "grids/overset/span_domain.h"

enum { MOST_LINKS = 10000 };

static int planes_of(const FlowNeeds *needs) {
    return larger_int(needs->planes, 1);
}

Status plan_blocks(Solver *solver, const Grid *grid, int planes, double bytes_per_cell,
                   Patch *patches[MOST_BLOCKS], Error *error) {
    for (int b = 0; b < grid->blocks; b++) {
        const Block *block = &grid->block[b];
        const double cells[3] = {block->layout.ni, block->layout.nj, planes};
        TRY(solver_plan_block(solver, block->name, cells, bytes_per_cell, error));
        patches[b] = solver_add_block(solver, block->name, block);
    }
    return pool_check(&solver->pool, error);
}

/* A list with one number a body. The user's lone number stands for all. */
static Status read_per_body(Setting *root, const char *path, double unit, double *values, int count,
                            Error *error) {
    const int given = setting_count(root, path);
    if (given > 1 && given != count)
        return REFUSE(root, path, error,
                      "has %d values for %d bodies: give one for each body, or one for all", given,
                      count);
    for (int k = 0; k < count; k++)
        values[k] *= unit;
    setting_automatic_numbers(root, path, values, given ? given : count);
    for (int k = count - 1; k >= 0; k--)
        values[k] = values[given == 1 ? 0 : k] / unit;
    return STATUS_OK;
}

static Status read_rings(FlowGridPlan *layout, Setting *root, double unit, Error *error) {
    const int count = layout->arrangement->count;
    double around[MOST_BODIES], wall[MOST_BODIES], radius[MOST_BODIES], rings[MOST_BODIES] = {0};
    for (int k = 0; k < count; k++) {
        around[k] = layout->ring[k].around;
        wall[k] = layout->ring[k].wall_cell;
        radius[k] = layout->ring[k].radius;
    }
    TRY(read_per_body(root, "grid.o_grid.cells_around", 1, around, count, error));
    TRY(read_per_body(root, "grid.o_grid.wall_cell", unit, wall, count, error));
    TRY(read_per_body(root, "grid.o_grid.radius", unit, radius, count, error));
    if (setting_has(root, "grid.o_grid.rings"))
        TRY(read_per_body(root, "grid.o_grid.rings", 1, rings, count, error));
    for (int k = 0; k < count; k++) {
        const double inner = body_far_radius(&layout->arrangement->body[k]);
        if (radius[k] < inner + larger(rings[k], 2) * wall[k])
            return REFUSE(
                root, "grid.o_grid.radius", error,
                "%g leaves no room for the rings of body %d, which start at %g and are at "
                "least %g thick",
                radius[k] * unit, k + 1, inner * unit, wall[k] * unit);
        layout->ring[k] = (RingPlan){(int)around[k], wall[k], radius[k], (int)rings[k]};
    }
    return STATUS_OK;
}

static Status read_domain(FlowGridPlan *layout, Setting *root, double unit, double source_radius,
                          Error *error) {
    const double needed = flow_domain_least_half_width(layout, source_radius);
    const double half = flow_domain_default_half_width(layout, source_radius);
    const Point center = layout->arrangement->center;
    const double middle[2] = {center.x, center.y};
    const char *const paths[2] = {"grid.cartesian.x", "grid.cartesian.y"};
    double ends[2][2];
    for (int d = 0; d < 2; d++) {
        ends[d][0] = (middle[d] - half) * unit;
        ends[d][1] = (middle[d] + half) * unit;
        setting_automatic_numbers(root, paths[d], ends[d], 2);
        if (ends[d][0] / unit > middle[d] - needed || ends[d][1] / unit < middle[d] + needed)
            return REFUSE(root, paths[d], error,
                          "must reach at least from %g to %g, to contain the O-grids and the "
                          "acoustic sources",
                          (middle[d] - needed) * unit, (middle[d] + needed) * unit);
    }
    layout->low = (Point){ends[0][0] / unit, ends[1][0] / unit};
    layout->high = (Point){ends[0][1] / unit, ends[1][1] / unit};
    setting_integers(root, "grid.cartesian.cells", layout->cells, 2);
    layout->growth = setting_automatic(root, "grid.cartesian.growth", layout->growth);
    return STATUS_OK;
}

static Status read_layout(FlowPlan *plan, Setting *root, const FlowNeeds *needs, Error *error) {
    const Reconstruction *scheme = needs->density_scheme;
    FlowGridPlan *layout = &plan->layout;
    *layout = (needs->planes ? span_domain_default_plan : flow_domain_default_plan)(
        needs->arrangement, needs->conditions->reynolds, needs->source_radius,
        setting_number(root, "grid.refine"));
    if (scheme)
        flow_domain_fit_scheme(layout, scheme->reach, scheme->radius);
    const double unit = needs->conditions->units.length;
    TRY(read_rings(layout, root, unit, error));
    plan->near_bodies = flow_domain_overlaps_near_bodies(layout);
    return read_domain(layout, root, unit, needs->source_radius, error);
}

static Status check_links(const Solver *solver, double links, Error *error) {
    if (links > MOST_LINKS)
        return REFUSE(solver->settings, "grid", error,
                      "the blocks would meet at about %.0f fringe cells, and the limit of the "
                      "pressure solver is %d: use fewer bodies or a coarser grid",
                      links, MOST_LINKS);
    return STATUS_OK;
}

Status flow_plan_layout(FlowPlan *plan, Solver *solver, const FlowNeeds *needs, Error *error) {
    Setting *root = solver->settings;
    tone_record_warn(solver, needs->conditions, needs->arrangement);
    TRY(read_layout(plan, root, needs, error));
    Sketch sketch;
    const bool by_bodies = needs->arrangement->count > 1 && !setting_given(root, "grid");
    TRY(setting_blame_input(flow_grid_sketch(&sketch, &plan->layout, &solver->pool, error), root,
                            by_bodies ? "bodies" : "grid", error));
    const double cells = sketch_cells(&sketch) * planes_of(needs), links = sketch_seam(&sketch);
    TRY(check_links(solver, links, error));
    plan->cost = (GridCost){cells, cells * needs->bytes_a_cell + pressure_link_bytes(links)};
    return solver_afford(solver, plan->cost, error);
}

static Status draw_grid(FlowPlan *plan, Solver *solver, Error *error) {
    Setting *root = solver->settings;
    const char *at_fault = setting_has(root, "grid.cartesian.cells") ? "grid.cartesian.cells"
                           : plan->layout.arrangement->count > 1     ? "bodies"
                                                                     : "grid";
    TRY(setting_blame_input(flow_grid_create(&plan->grid, &plan->layout, &solver->pool, error),
                            root, at_fault, error));
    if (plan->grid.attempts > 1)
        solver_warn(solver,
                    "the blocks of the flow grid overlapped too little for interpolation, so the "
                    "grid was made %.2f times finer than the case asks",
                    pow(GRID_ATTEMPT_FACTOR, plan->grid.attempts - 1));
    return check_links(solver, pressure_cost(&plan->grid).links, error);
}

Status flow_plan_grid(FlowPlan *plan, Solver *solver, const FlowNeeds *needs,
                      Patch *patches[MOST_BLOCKS], Error *error) {
    TRY(draw_grid(plan, solver, error));
    return plan_blocks(solver, &plan->grid, planes_of(needs), needs->bytes_a_cell, patches, error);
}
