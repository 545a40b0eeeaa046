#include "flow/compressible/blocks/gravity.h"

#include "flow/compressible/blocks/ghosts.h"

typedef struct {
    InitialState base;
    const GasProblem *problem;
} ProblemStart;

static GasState start_at(const InitialState *self, Position at) {
    const GasProblem *problem = ((const ProblemStart *)self)->problem;
    return problem->initial(problem, at);
}

static Position node_at(const GasGrid *grid, Index node) {
    Position at = {{0}};
    for (int d = 0; d < grid->dimensions; d++)
        at.x[d] = grid->block ? (d == 0 ? grid->block->node.x
                                        : grid->block->node.y)[index_in(&grid->block->layout, node)]
                              : gas_box_coordinate(grid, d, node.at[d]);
    return at;
}

static void drop_plumblines(const GasProblem *problem, Plumbline lines[ATMOSPHERE_LINES]) {
    const GasGrid *grid = &problem->grid;
    Box nodes = {.end = {{1, 1, 1}}};
    for (int d = 0; d < grid->dimensions; d++)
        nodes.end.at[d] = grid->block ? grid->cells[d] + 1 : 2;
    for (long n = 0; n < box_count(nodes); n++) {
        Index node = box_cell(nodes, n);
        for (int d = 0; d < grid->dimensions && !grid->block; d++)
            node.at[d] *= grid->cells[d];
        plumblines_take_in(lines, problem->gravity, node_at(grid, node), n == 0);
    }
}

/* Nothing holds up a gas that can fall through one periodic side and come back at the other. */
static bool falls_for_ever(const GasProblem *problem, const Plumbline *line) {
    const GasGrid *grid = &problem->grid;
    const double *g = problem->gravity;
    const double depth = gravity_potential(g, line->top) - gravity_potential(g, line->bottom);
    for (int d = 0; d < grid->dimensions; d++) {
        Index far = {{0}};
        far.at[d] = grid->cells[d];
        if (grid->periodic[d] &&
            fabs(gravity_potential(g, node_at(grid, far)) -
                 gravity_potential(g, node_at(grid, (Index){{0}}))) > 1e-12 * depth)
            return true;
    }
    return false;
}

/* The first cell of each line that runs in a direction. */
static Box lines_along(const GasGeometry *geometry, int d) {
    Box lines = geometry->cells;
    lines.end.at[d] = 1;
    return lines;
}

static Status take_fields(Gravity *gravity, const GasFlow *flow, Pool *pool, Error *error) {
    const GasGeometry *geometry = &flow->geometry;
    gravity->density = gas_field_new(geometry, pool, 0);
    gravity->pressure = gas_field_new(geometry, pool, 0);
    for (int d = 0; d <= flow->tangents; d++) {
        gravity->acts[d] = geometry->grid.block || flow->problem->gravity[d] != 0;
        if (!gravity->acts[d])
            continue;
        gravity->face_pressure[d] = gas_field_new(geometry, pool, 0);
        for (int high = 0; high < 2; high++) {
            gravity->ends[d][high] = POOL_NEW(pool, OpenEnd, box_count(lines_along(geometry, d)));
            if (geometry->grid.block)
                gravity->fall[d][high] = gas_field_new(geometry, pool, 0);
        }
    }
    return pool_check(pool, error);
}

static Index next_cell(Index cell, int d, int step) {
    cell.at[d] += step;
    return cell;
}

/* Unlike gas_face_center, it does not take the last face of a periodic line for the first. */
static Position face_of(const GasGeometry *geometry, Index cell, int d, int high) {
    Index node = next_cell(cell, d, high);
    node.at[1] += geometry->offset.at[1];
    const Position a = node_at(&geometry->grid, node),
                   b = node_at(&geometry->grid, next_cell(node, 1 - d, 1));
    return (Position){{0.5 * (a.x[0] + b.x[0]), 0.5 * (a.x[1] + b.x[1])}};
}

static void measure_falls(const Gravity *gravity, const GasFlow *flow) {
    const GasGeometry *geometry = &flow->geometry;
    const double *g = flow->problem->gravity;
    for (long n = 0; n < box_count(geometry->cells); n++) {
        const Index cell = box_cell(geometry->cells, n);
        const ptrdiff_t c = gas_cell(geometry, cell);
        const double potential = gravity_potential(g, gas_center(geometry, cell));
        for (int d = 0; d < 2; d++) {
            gravity->fall[d][0][c] =
                gravity_potential(g, face_of(geometry, cell, d, 0)) - potential;
            gravity->fall[d][1][c] =
                potential - gravity_potential(g, face_of(geometry, cell, d, 1));
        }
    }
}

static void lay_atmosphere(const Gravity *gravity, const GasFlow *flow, Atmosphere *atmosphere) {
    const GasGeometry *geometry = &flow->geometry;
    const Box all = box_grown(geometry->cells, flow->tangents + 1, geometry->layout.ghosts);
    for (long n = 0; n < box_count(all); n++) {
        const Index cell = box_cell(all, n);
        const ptrdiff_t c = gas_cell(geometry, cell);
        const Position at = gas_center(geometry, gas_nearest_inside(geometry, cell, -1));
        gravity->pressure[c] = atmosphere_pressure(atmosphere, at);
        for (int d = 0; d <= flow->tangents; d++)
            if (gravity->acts[d])
                gravity->face_pressure[d][c] =
                    atmosphere_pressure(atmosphere, gas_face_center(geometry, cell, d));
    }
    for (long n = 0; n < box_count(geometry->cells); n++) {
        const Index cell = box_cell(geometry->cells, n);
        const ptrdiff_t c = gas_cell(geometry, cell);
        gravity->density[c] = atmosphere_density(atmosphere, gas_center(geometry, cell),
                                                 model_density_at(flow->model, &flow->state, c));
    }
}

static OpenCell open_cell(const GasFlow *flow, const Variables *state, int d, int high,
                          ptrdiff_t edge) {
    const GasState a = model_state_at(flow->model, state, edge);
    const FaceMetrics *faces = &flow->geometry.faces[d];
    const ptrdiff_t f = edge + high * flow->geometry.stride[d];
    const double u = flow->geometry.grid.block
                         ? a.velocity[0] * faces->normal_x[f] + a.velocity[1] * faces->normal_y[f]
                         : a.velocity[d];
    return (OpenCell){.state = a,
                      .excess_pressure = a.pressure - flow->gravity->pressure[edge],
                      .outward_speed = high ? u : -u};
}

static void describe_ends(const Gravity *gravity, const GasFlow *flow, int d, int high) {
    const GasGeometry *geometry = &flow->geometry;
    const GasProblem *problem = flow->problem;
    const Box lines = lines_along(geometry, d);
    for (long n = 0; n < box_count(lines); n++) {
        const Index edge =
            next_cell(box_cell(lines, n), d, high ? geometry->cells.end.at[d] - 1 : 0);
        const Index face = next_cell(edge, d, high);
        const double rise = problem->initial(problem, gas_face_center(geometry, face, d)).pressure -
                            problem->initial(problem, gas_center(geometry, edge)).pressure;
        const double at_rest = gravity->face_pressure[d][gas_cell(geometry, face)] -
                               gravity->pressure[gas_cell(geometry, edge)];
        const OpenCell start = open_cell(flow, &flow->state, d, high, gas_cell(geometry, edge));
        gravity->ends[d][high][n] = open_end_of(start, rise, at_rest);
    }
}

Status gravity_create(GasFlow *flow, Pool *pool, Error *error) {
    const GasProblem *problem = flow->problem;
    if (!gas_has_gravity(problem))
        return STATUS_OK;
    Gravity *gravity = flow->gravity = POOL_NEW(pool, Gravity, 1);
    Atmosphere *atmosphere = POOL_NEW(pool, Atmosphere, 1);
    TRY(pool_check(pool, error));
    TRY(take_fields(gravity, flow, pool, error));
    if (flow->geometry.grid.block)
        measure_falls(gravity, flow);
    const ProblemStart start = {.base.at = start_at, .problem = problem};
    Plumbline lines[ATMOSPHERE_LINES] = {0};
    drop_plumblines(problem, lines);
    if (falls_for_ever(problem, &lines[0]) ||
        !atmosphere_find(atmosphere, flow->model, &start.base, problem->gravity, lines))
        return STATUS_OK;
    lay_atmosphere(gravity, flow, atmosphere);
    for (int s = 0; s < 2 * (flow->tangents + 1); s++)
        if (gravity->acts[s / 2] && gas_is_boundary(&flow->geometry, s / 2, s % 2))
            describe_ends(gravity, flow, s / 2, s % 2);
    return STATUS_OK;
}

/* One end of a line of cells. */
typedef struct {
    const GasFlow *flow;
    const Variables *state;
    int direction, high;
    Index cell;     /* the last, */
    ptrdiff_t edge; /* and its place in a field */
    ptrdiff_t outward;
} LineEnd;

/* The fall of the potential over half a cell, toward that end. */
static double outward_fall(const LineEnd *end, ptrdiff_t c) {
    const GasFlow *flow = end->flow;
    const int d = end->direction;
    const double fall = flow->geometry.grid.block
                            ? flow->gravity->fall[d][end->high][c]
                            : 0.5 * flow->problem->gravity[d] * flow->geometry.width[d];
    return end->high ? fall : -fall;
}

/* The rise of p - p0 that holds up half a cell. */
static double excess_weight(const LineEnd *end, ptrdiff_t c) {
    return (model_density_at(end->flow->model, end->state, c) - end->flow->gravity->density[c]) *
           outward_fall(end, c);
}

/* The ghost cells hold a mirror image, and p - p0 must go on hydrostatically. */
static void fill_behind_wall(const LineEnd *end) {
    const GasGeometry *geometry = &end->flow->geometry;
    double *p0 = end->flow->gravity->pressure, rise = 0;
    for (int g = 0; g < geometry->layout.ghosts; g++) {
        const int depth = smaller_int(g, geometry->cells.end.at[end->direction] - 1);
        const double weight = excess_weight(end, end->edge - depth * end->outward);
        p0[end->edge + (g + 1) * end->outward] =
            p0[end->edge - g * end->outward] - 2 * (rise + weight);
        rise += 2 * weight;
    }
}

/* The rise of p - p0 over half a cell, beyond an open end that the atmosphere holds up. */
static double rise_beyond(const LineEnd *end, const OpenEnd *start) {
    const OpenCell now = open_cell(end->flow, end->state, end->direction, end->high, end->edge);
    return excess_weight(end, end->edge) +
           open_end_restoring(start, end->flow->model, now, outward_fall(end, end->edge));
}

/* The ghost cells copy the last cell. Unless that started hydrostatic, p itself has no gradient,
 * and the gas is free to fall. */
static void fill_behind_outflow(const LineEnd *end, const OpenEnd *start) {
    const Gravity *gravity = end->flow->gravity;
    const double half_cell = start->hydrostatic
                                 ? -rise_beyond(end, start)
                                 : gravity->density[end->edge] * outward_fall(end, end->edge);
    for (int g = 1; g <= end->flow->geometry.layout.ghosts; g++)
        gravity->pressure[end->edge + g * end->outward] =
            gravity->pressure[end->edge] + 2 * g * half_cell;
}

/* The given pressure may be the boundary's own in every ghost cell, or may go on hydrostatically.
 * Either way p0 follows it, as far as the weight of the gas can explain. */
static void fill_behind_inflow(const LineEnd *end, double pressure_at_face) {
    const GasFlow *flow = end->flow;
    const Gravity *gravity = flow->gravity;
    const double at_face =
        gravity->face_pressure[end->direction][end->edge + end->high * end->outward];
    const GasGeometry *geometry = &flow->geometry;
    const int d = end->direction;
    const double face_potential = gravity_potential(
        flow->problem->gravity, gas_face_center(geometry, next_cell(end->cell, d, end->high), d));
    for (int g = 1; g <= flow->geometry.layout.ghosts; g++) {
        const ptrdiff_t ghost = end->edge + g * end->outward;
        const double rise =
            model_state_at(flow->model, end->state, ghost).pressure - pressure_at_face;
        const Position at = gas_center(geometry, next_cell(end->cell, d, end->high ? g : -g));
        const double most = 4 * gravity->density[end->edge] *
                            (face_potential - gravity_potential(flow->problem->gravity, at));
        gravity->pressure[ghost] = at_face + clamp(rise, smaller(most, 0), larger(most, 0));
    }
}

static void fill_side(const GasFlow *flow, const Variables *state, int d, int high) {
    const GasGeometry *geometry = &flow->geometry;
    const Box lines = lines_along(geometry, d);
    const ptrdiff_t s = geometry->stride[d];
    for (long n = 0; n < box_count(lines); n++) {
        const Index line = box_cell(lines, n);
        const Index last = next_cell(line, d, high ? geometry->cells.end.at[d] - 1 : 0);
        const BoundaryFace *face = ghosts_boundary_face(flow, d, high, line);
        const LineEnd end = {.flow = flow,
                             .state = state,
                             .direction = d,
                             .high = high,
                             .cell = last,
                             .edge = gas_cell(geometry, last),
                             .outward = high ? s : -s};
        if (face->kind == BOUNDARY_INFLOW)
            fill_behind_inflow(&end, face->pressure);
        else if (face->kind == BOUNDARY_OUTFLOW)
            fill_behind_outflow(&end, &flow->gravity->ends[d][high][n]);
        else
            fill_behind_wall(&end);
    }
}

void gravity_fill_ghosts(const GasFlow *flow, const Variables *state) {
    for (int s = 0; s < 2 * (flow->tangents + 1) && flow->gravity; s++)
        if (flow->gravity->acts[s / 2] && gas_is_boundary(&flow->geometry, s / 2, s % 2))
            fill_side(flow, state, s / 2, s % 2);
}

const double *gravity_cell_pressure(const GasPanel *panel) {
    return panel_view(panel, panel->flow->gravity->pressure, panel->flow->geometry.layout.ghosts,
                      panel->arrays->hydrostatic[0]);
}

static const double *face_pressure(const GasPanel *panel) {
    return panel_view(panel, panel->flow->gravity->face_pressure[panel->direction], 1,
                      panel->arrays->hydrostatic[1]);
}

static void add_times(double *to, double factor, const double *from, ptrdiff_t count) {
#pragma omp simd
    for (ptrdiff_t f = 0; f < count; f++)
        to[f] += factor * from[f];
}

void gravity_subtract_cell_pressure(const GasPanel *panel, const double *q, double *into) {
    const double *p0 = gravity_cell_pressure(panel);
    const ptrdiff_t ghosts = panel->flow->geometry.layout.ghosts * panel->stride;
    const ptrdiff_t end = whole_vectors(panel->length * panel->stride + ghosts);
#pragma omp simd
    for (ptrdiff_t c = -whole_vectors(ghosts); c < end; c++)
        into[c] = q[c] - p0[c];
}

void gravity_add_face_pressure(const GasPanel *panel, double *to) {
    add_times(to, 1, face_pressure(panel), panel->faces);
}

void gravity_carry_to_face(const GasPanel *panel, ptrdiff_t cell, ptrdiff_t face,
                           const Variables *states) {
    const GasModel *model = panel->flow->model;
    double *p = states->of[model_pressure(model)] + face;
    const double own = *p;
    *p = (own - panel_value(panel, panel->flow->gravity->pressure, cell)) +
         panel_value(panel, panel->flow->gravity->face_pressure[panel->direction], face);
    if (!model->admits_primitive(model, states, face, face + 1))
        *p = own;
}

void gravity_relieve_faces(const GasPanel *panel) {
    const GasModel *model = panel->flow->model;
    const FaceRun run = panel_face_run(panel);
    const double *p0 = face_pressure(panel);
    add_times(run.flux.of[model->scalars], -1, p0, run.count);
    if (model_is_nonconservative(model, model->scalars))
        add_times(run.right_flux.of[model->scalars], -1, p0, run.count);
    if (panel->flow->geometry.grid.radial_power == 0) /* only the hoop term reads these */
        return;
    add_times(run.left.of[model_pressure(model)], -1, p0, run.count);
    add_times(run.right.of[model_pressure(model)], -1, p0, run.count);
}

KERNEL void take_work(const GasPanel *panel, const double *mass_flux, double *within, bool add,
                      bool curved) {
    const GasFlow *flow = panel->flow;
    const int d = panel->direction;
    const double *low =
        curved ? panel_view(panel, flow->gravity->fall[d][0], 0, panel->arrays->hydrostatic[0])
               : NULL;
    const double *high =
        curved ? panel_view(panel, flow->gravity->fall[d][1], 0, panel->arrays->hydrostatic[1])
               : NULL;
    const double half = 0.5 * flow->problem->gravity[d] * flow->geometry.width[d];
    const ptrdiff_t s = panel->stride, count = whole_vectors(panel->length * s);
#pragma omp simd
    for (ptrdiff_t c = 0; c < count; c++) {
        const double work = curved ? low[c] * mass_flux[c] + high[c] * mass_flux[c + s]
                                   : half * (mass_flux[c] + mass_flux[c + s]);
        within[c] = (add ? within[c] : 0) - work;
    }
}

unsigned gravity_work(const GasPanel *panel) {
    const GasModel *model = panel->flow->model;
    const bool curved = panel->normal_x;
    unsigned done = 0;
    for (int k = 0; k < model->constituent_count; k++) {
        const Constituent fluid = model->constituents[k];
        const bool add = done >> fluid.energy & 1U;
        const double *mass_flux = panel->arrays->flux.of[fluid.mass];
        double *within = panel->arrays->within.of[fluid.energy];
        if (curved)
            take_work(panel, mass_flux, within, add, true);
        else
            take_work(panel, mass_flux, within, add, false);
        done |= 1U << fluid.energy;
    }
    return done;
}
