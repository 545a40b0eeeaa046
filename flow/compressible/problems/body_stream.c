/* The boundaries, sponge and start of a stream past a body. */
#include "flow/compressible/problems/body_stream.h"

#include "flow/compressible/blocks/time_step.h"
#include "grids/shapes/polygon.h"

static GasState undisturbed(const GasProblem *problem, Position at) {
    (void)at;
    return problem->sponge_state;
}

static Boundary boundary_at(const GasProblem *problem, const BoundaryPlace *place) {
    if (place->high)
        return (Boundary){.kind = BOUNDARY_INFLOW, .state = problem->sponge_state};
    const Body *body = ((const BodyStream *)problem)->body;
    const Point arm = {place->face.x[0] - body->center.x, place->face.x[1] - body->center.y};
    const double rate = body->spin == 0 ? 0 : body->spin / hypot(arm.x, arm.y);
    return (Boundary){.kind = BOUNDARY_NO_SLIP, .state.velocity = {-rate * arm.y, rate * arm.x}};
}

/* It grows as the square of the depth. Sound that crosses it once falls by exp(-3). */
static double sponge_at(const GasProblem *problem, Position at) {
    const BodyStream *stream = (const BodyStream *)problem;
    const StreamConditions *c = &stream->conditions;
    const double radius = distance((Point){at.x[0], at.x[1]}, body_far_center(stream->body));
    const double width = c->sponge_end - c->sponge_start;
    return 9 / (c->mach * width) * square(larger(radius - c->sponge_start, 0) / width);
}

void body_stream_pose(BodyStream *stream, const Body *body, const Block *block,
                      StreamConditions conditions) {
    const GasProblem problem = {
        .grid = {.dimensions = 2,
                 .cells = {block->layout.ni, block->layout.nj, 1},
                 .periodic = {true},
                 .block = block},
        .model = &stream->gas.model,
        .initial = undisturbed,
        .boundary = boundary_at,
        .sponge = sponge_at,
        .sponge_state = {.density = 1,
                         .velocity = {1},
                         .pressure = 1 / (conditions.gamma * square(conditions.mach))}};
    *stream = (BodyStream){.problem = problem,
                           .gas = navier_stokes_model(2, conditions.gamma, 1 / conditions.reynolds,
                                                      conditions.prandtl),
                           .body = body,
                           .conditions = conditions};
}

/* The smallest cells are at the wall, where the gas is at rest. */
double body_stream_fastest_rate(const BodyStream *stream) {
    const GasProblem *problem = &stream->problem;
    const GasState rest = {.density = 1, .pressure = problem->sponge_state.pressure};
    double fastest = 0;
    for (int i = 0; i < problem->grid.cells[0]; i++)
        fastest = larger(fastest, time_step_rate_estimate(problem, (Index){{i}}, rest));
    return fastest;
}

/* At a node: the potential flow, plus an eddy that breaks the symmetry so that shedding starts at
 * once, both brought to rest at the wall. */
static double stream_function(const BodyStream *stream, int i, int j) {
    const Block *block = stream->problem.grid.block;
    const double radius = body_far_radius(stream->body);
    const double complex center = to_complex(body_far_center(stream->body));
    const double far = 1e6, out = block->chart[1][j] - block->chart[1][0];
    const double turn = carg(body_map(stream->body, far) - center);
    const double potential = 2 * radius * sinh(out) * sin(block->chart[0][i] + turn);
    const ptrdiff_t node = cell_at(&block->layout, i, j);
    const double complex z = (block->node.x[node] + I * block->node.y[node] - center) / radius;
    const double eddy = 1.5 * radius * exp(-square(cabs(z - 3) / 1.5));
    return (potential + eddy) * -expm1(-out / 0.15);
}

/* The velocity that carries the stream function's flux through the cell's two pairs of faces. It
 * has no divergence, so the start makes little sound. */
static Point velocity_in(const BodyStream *stream, int i, int j) {
    const Block *block = stream->problem.grid.block;
    const ptrdiff_t a = cell_at(&block->layout, i, j), b = a + 1, d = a + block->layout.pitch,
                    c = d + 1;
    const double *x = block->node.x, *y = block->node.y;
    const double rising = stream_function(stream, i + 1, j + 1) - stream_function(stream, i, j);
    const double falling = stream_function(stream, i, j + 1) - stream_function(stream, i + 1, j);
    const double jacobian = (x[c] - x[a]) * (y[d] - y[b]) - (y[c] - y[a]) * (x[d] - x[b]);
    return (Point){(falling * (x[c] - x[a]) - rising * (x[d] - x[b])) / jacobian,
                   (falling * (y[c] - y[a]) - rising * (y[d] - y[b])) / jacobian};
}

Status body_stream_start(const BodyStream *stream, GasFlow *flow, Error *error) {
    const GasGeometry *geometry = &flow->geometry;
    for (long n = 0; n < box_count(geometry->cells); n++) {
        const Index cell = box_cell(geometry->cells, n);
        const Point u = velocity_in(stream, cell.at[0], cell.at[1] + geometry->offset.at[1]);
        const GasState state = {.density = 1,
                                .velocity = {u.x, u.y},
                                .pressure = stream->problem.sponge_state.pressure};
        model_put_state(flow->model, &flow->state, gas_cell(geometry, cell), state);
    }
    return gas_flow_restart(flow, 0, error);
}

/* The stream's own pressure is left out: it sums to nothing, but would swamp each face's share. */
Point body_stream_forces(const BodyStream *stream, const GasFlow *flow, Point *on_faces) {
    const Block *block = stream->problem.grid.block;
    const double ambient = stream->problem.sponge_state.pressure;
    Point sum = {0, 0};
    gas_flow_wall_flux(flow, on_faces);
    for (int i = 0; i < block->layout.ni; i++) {
        on_faces[i] = (Point){2 * (ambient * block->normal[1].x[i] - on_faces[i].x),
                              2 * (ambient * block->normal[1].y[i] - on_faces[i].y)};
        sum = (Point){sum.x + on_faces[i].x, sum.y + on_faces[i].y};
    }
    return sum;
}
