/* The boundary conditions are those of Wakimura (2025), A.1. Directions are filled in turn, each
 * across the ghost cells of those before it, which fills the corners. */
#include "flow/compressible/blocks/ghosts.h"

#include "core/parallel_loop.h"
#include "flow/compressible/blocks/slabs.h"

typedef struct GasSide {
    BoundaryFace *faces; /* one for each line; NULL where the side is no boundary */
    Variables inflow;    /* conserved: for each line, its ghost cells from the nearest outward */
} GasSide;

static GasSide *side_of(const GasFlow *flow, int direction, int high) {
    return &flow->sides[2 * direction + high];
}

/* The first cell of each line that runs in a direction. */
static Box lines_of(const GasGeometry *geometry, int direction) {
    Box lines = box_grown(geometry->cells, direction, geometry->layout.ghosts);
    lines.end.at[direction] = 1;
    return lines;
}

static Position normal_of(const GasGeometry *geometry, int direction, ptrdiff_t face) {
    Position normal = {{0}};
    if (geometry->grid.block) {
        normal.x[0] = geometry->faces[direction].normal_x[face];
        normal.x[1] = geometry->faces[direction].normal_y[face];
    } else {
        normal.x[direction] = 1;
    }
    return normal;
}

static Status ask_inflow(const GasFlow *flow, BoundaryPlace place, Index line, long n,
                         Error *error) {
    const GasGeometry *geometry = &flow->geometry;
    const int d = place.direction;
    Index ghost = gas_nearest_inside(geometry, line, d);
    for (int g = 0; g < geometry->layout.ghosts; g++) {
        ghost.at[d] = place.high ? geometry->cells.end.at[d] + g : -1 - g;
        place.at = gas_center(geometry, ghost);
        const GasState a = flow->problem->boundary(flow->problem, &place).state;
        TRY(model_check_state(flow->model, a, "the inflow", place.at, error));
        model_put_state(flow->model, &side_of(flow, d, place.high)->inflow,
                        n * geometry->layout.ghosts + g, a);
    }
    return STATUS_OK;
}

static Status ask_side(const GasFlow *flow, int d, int high, double time, Error *error) {
    const GasGeometry *geometry = &flow->geometry;
    const GasSide *side = side_of(flow, d, high);
    const Box lines = lines_of(geometry, d);
    for (long n = 0; side->faces && n < box_count(lines); n++) {
        Index face = box_cell(lines, n);
        face.at[d] = high ? geometry->cells.end.at[d] : 0;
        const Position at = gas_face_center(geometry, face, d);
        const BoundaryPlace place = {d, high, at, at, time};
        const Boundary boundary = flow->problem->boundary(flow->problem, &place);
        side->faces[n] = (BoundaryFace){.kind = boundary.kind, .pressure = boundary.state.pressure};
        if (boundary.kind == BOUNDARY_INFLOW)
            TRY(ask_inflow(flow, place, face, n, error));
        else if (boundary.kind != BOUNDARY_OUTFLOW)
            TRY(wall_describe(&side->faces[n].wall, &boundary,
                              normal_of(geometry, d, gas_cell(geometry, face)), at, error));
    }
    return STATUS_OK;
}

Status ghosts_create(GasFlow *flow, Pool *pool, Error *error) {
    const GasGeometry *geometry = &flow->geometry;
    flow->sides = POOL_NEW(pool, GasSide, 6);
    TRY(pool_check(pool, error));
    for (int s = 0; s < 2 * geometry->grid.dimensions; s++) {
        if (!gas_is_boundary(geometry, s / 2, s % 2))
            continue;
        const long lines = box_count(lines_of(geometry, s / 2));
        flow->sides[s].faces = POOL_NEW(pool, BoundaryFace, lines);
        for (int v = 0; v < flow->model->variables; v++)
            flow->sides[s].inflow.of[v] = POOL_NEW(pool, double, lines * geometry->layout.ghosts);
        TRY(pool_check(pool, error));
        TRY(ask_side(flow, s / 2, s % 2, 0, error));
    }
    return STATUS_OK;
}

const BoundaryFace *ghosts_boundary_face(const GasFlow *flow, int direction, int high, Index cell) {
    const GasGeometry *geometry = &flow->geometry;
    const int ghosts = geometry->layout.ghosts;
    long n = 0; /* the line's place in lines_of */
    for (int d = 2; d >= 0; d--) {
        const int margin = d < direction ? ghosts : 0;
        if (d != direction)
            n = n * (geometry->cells.end.at[d] + 2 * margin) + cell.at[d] + margin;
    }
    return &side_of(flow, direction, high)->faces[n];
}

static void copy_cell(const GasFlow *flow, const Variables *state, ptrdiff_t from, ptrdiff_t to) {
    for (int v = 0; v < flow->model->variables; v++)
        state->of[v][to] = state->of[v][from];
}

static void mirror_cell(const GasFlow *flow, const Variables *state, const Wall *wall,
                        int direction, ptrdiff_t face, ptrdiff_t from, ptrdiff_t to) {
    const GasModel *model = flow->model;
    if (wall->plain && (!flow->geometry.grid.block || !wall->slip)) {
        copy_cell(flow, state, from, to);
        for (int v = model->scalars; v < model->variables; v++)
            if (!wall->slip || v == model->scalars + direction)
                state->of[v][to] = -state->of[v][to];
    } else {
        const Position normal = normal_of(&flow->geometry, direction, face);
        model_put_state(model, state, to,
                        wall_reflect(wall, model_state_at(model, state, from), normal));
    }
}

/* Layer by layer at both ends, since on a short line a ghost cell is the image of another. */
static void bound_line(const GasFlow *flow, const Variables *state, int d, long line,
                       ptrdiff_t first) {
    const GasGeometry *geometry = &flow->geometry;
    const ptrdiff_t s = geometry->stride[d], end = first + geometry->cells.end.at[d] * s;
    const int ghosts = geometry->layout.ghosts;
    for (int g = 0; g < ghosts; g++) {
        for (int high = 0; high < 2; high++) {
            const GasSide *side = side_of(flow, d, high);
            if (!side->faces)
                continue;
            const BoundaryFace *face = &side->faces[line];
            const ptrdiff_t edge = high ? end - s : first, out = high ? s : -s;
            const ptrdiff_t ghost = edge + (g + 1) * out;
            if (face->kind == BOUNDARY_OUTFLOW)
                copy_cell(flow, state, edge, ghost);
            else if (face->kind != BOUNDARY_INFLOW)
                mirror_cell(flow, state, &face->wall, d, high ? end : first, edge - g * out, ghost);
            else
                for (int v = 0; v < flow->model->variables; v++)
                    state->of[v][ghost] = side->inflow.of[v][line * ghosts + g];
        }
    }
}

typedef struct {
    ParallelLoop loop;
    const GasFlow *flow;
    const Variables *state;
    int direction;
    Box lines;
} Bounding;

static double bound_row(const ParallelLoop *loop, long row, int thread) {
    (void)thread;
    const Bounding *job = (const Bounding *)loop;
    const ptrdiff_t first = gas_cell(&job->flow->geometry, box_row(job->lines, row));
    const long length = box_length(job->lines, 0);
    for (long i = 0; i < length; i++)
        bound_line(job->flow, job->state, job->direction, row * length + i, first + i);
    return 0;
}

static void bound_direction(const GasFlow *flow, const Variables *state, int d) {
    const Box lines = lines_of(&flow->geometry, d);
    enum { CELLS_A_LINE = 64 }; /* what its scattered ghost cells cost */
    const long grain = parallel_grain((long)CELLS_A_LINE * box_length(lines, 0));
    const Bounding job = {{bound_row, box_rows(lines), grain, 0}, flow, state, d, lines};
    parallel_loop_run(&job.loop);
}

/* Wakimura (2025), (A.7). */
static void wrap(const GasGeometry *geometry, int d, double *field) {
    const Box lines = lines_of(geometry, d);
    const ptrdiff_t s = geometry->stride[d], period = geometry->cells.end.at[d] * s;
    for (long row = 0; row < box_rows(lines); row++) {
        double *q = field + gas_cell(geometry, box_row(lines, row));
        for (int g = 0; g < geometry->layout.ghosts; g++) {
            for (int i = 0; i < box_length(lines, 0); i++) {
                q[i - (g + 1) * s] = q[i - (g + 1) * s + period];
                q[i + g * s + period] = q[i + g * s];
            }
        }
    }
}

static void join_direction(const GasGeometry *geometry, int d, double *const *fields, int count) {
    if (d == geometry->grid.dimensions - 1 && geometry->ranks.count > 1)
        slabs_exchange(geometry, fields, count);
    else
        for (int v = 0; v < count && geometry->grid.periodic[d]; v++)
            wrap(geometry, d, fields[v]);
}

void ghosts_join(const GasGeometry *geometry, double *field) {
    for (int d = 0; d < geometry->grid.dimensions; d++)
        join_direction(geometry, d, &field, 1);
}

void ghosts_extend(const GasGeometry *geometry, double *field) {
    for (int d = 0; d < geometry->grid.dimensions; d++) {
        join_direction(geometry, d, &field, 1);
        const Box lines = lines_of(geometry, d);
        const ptrdiff_t s = geometry->stride[d], last = (geometry->cells.end.at[d] - 1) * s;
        const bool low = gas_is_boundary(geometry, d, 0), high = gas_is_boundary(geometry, d, 1);
        for (long row = 0; row < box_rows(lines); row++) {
            double *q = field + gas_cell(geometry, box_row(lines, row));
            for (int i = 0; i < box_length(lines, 0) && low; i++)
                q[i - s] = q[i];
            for (int i = 0; i < box_length(lines, 0) && high; i++)
                q[i + last + s] = q[i + last];
        }
    }
}

static Status ask_unsteady_sides(const GasFlow *flow, double time, Error *error) {
    Status status = STATUS_OK;
    bool any = false;
    for (int s = 0; s < 2 * flow->geometry.grid.dimensions && status == STATUS_OK; s++) {
        if (flow->problem->unsteady[s / 2][s % 2]) {
            any = true;
            status = ask_side(flow, s / 2, s % 2, time, error);
        }
    }
    if (status != STATUS_OK)
        error_prefix(error, "at time %.6g, ", time);
    return any ? ranks_agree(flow->geometry.ranks, status, error) : STATUS_OK;
}

Status ghosts_fill(const GasFlow *flow, const Variables *state, double time, Error *error) {
    TRY(ask_unsteady_sides(flow, time, error));
    for (int d = 0; d < flow->geometry.grid.dimensions; d++) {
        join_direction(&flow->geometry, d, state->of, flow->model->variables);
        if (!flow->geometry.grid.periodic[d])
            bound_direction(flow, state, d);
    }
    return STATUS_OK;
}
