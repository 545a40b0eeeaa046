/* Faces go to the model's Riemann solver in runs that fit the first-level cache. */
#include "flow/compressible/triangles/fluxes.h"

#include <string.h>

enum {
    RUN_FACES = 128,
    ROW = RUN_FACES + 8 /* spreads the rows over the cache */,
    MOST_SLOTS = MOST_PACKS * PACK
};

typedef struct {
    _Alignas(64) double of[MOST_SLOTS][ROW];
} FaceRows;

typedef struct {
    const FaceJob *job;
    const GasModel *model;
    int first, count; /* of the tile's faces */
    const int *edge[2];
    const double *normal_x, *normal_y;
    FaceRun run;
    FaceRows side[2], average[2]; /* on the left and the right, by slot */
    FaceRows flux[2];             /* by variable */
} FaceBatch;

static void unpack(double rows[][ROW], const Pack *packs, const int *index, int count) {
    int f = 0;
    for (; f + PACK <= count; f += PACK) {
        const Pack a = {.all = packs[index[f]].all}, b = {.all = packs[index[f + 1]].all};
        const Pack c = {.all = packs[index[f + 2]].all}, d = {.all = packs[index[f + 3]].all};
        for (int l = 0; l < PACK; l++) {
            const Pack across = {.all = {a.all[l], b.all[l], c.all[l], d.all[l]}};
            memcpy(&rows[l][f], &across.all, sizeof across.all);
        }
    }
    for (; f < count; f++)
        for (int l = 0; l < PACK; l++)
            rows[l][f] = packs[index[f]].of[l];
}

/* Of the cell on that side of a face. The boundary has none on its right, and takes the left one.
 */
static int cell_beside(const FaceBatch *b, int side, int f) {
    return b->edge[side && b->first + f < b->job->tile->faces.inner][f] / 3;
}

/* The scalars, which the terms that are not conservative need: (7.25), (7.26). */
static void fetch_averages(FaceBatch *b, int side) {
    int cell[RUN_FACES];
    for (int f = 0; f < b->count; f++)
        cell[f] = cell_beside(b, side, f);
    for (int pack = 0; PACK * pack < b->model->primitive_scalars; pack++)
        unpack(&b->average[side].of[PACK * pack], b->job->packs[pack].cell, cell, b->count);
}

/* (7.5) */
static void turn_velocities(FaceBatch *b, int side) {
    const double *nx = b->normal_x, *ny = b->normal_y;
    const int count = b->count;
    double *u = b->side[side].of[b->model->primitive_scalars];
    double *v = b->side[side].of[b->model->primitive_scalars + 1];
#pragma omp simd
    for (int f = 0; f < count; f++) {
        const double x = u[f], y = v[f];
        u[f] = fused(x, nx[f], y * ny[f]);
        v[f] = fused(y, nx[f], -x * ny[f]);
    }
}

/* A face between two tiles is counted by the one that has its left cell. */
static bool is_counted(const FaceBatch *b, int f) {
    return b->edge[0][f] < 3 * b->job->tile->own;
}

/* Each variable stays between its neighbours' values, but together they may still make a state that
 * cannot exist, such as a gas under a liquid's tension. That gives way to its cell's own. */
static void mend_states(FaceBatch *b, int side) {
    const GasModel *model = b->model;
    const Variables *states = side ? &b->run.right : &b->run.left;
    if (model->admits_primitive(model, states, 0, b->count))
        return;
    for (int n = 0; n < b->count; n++) {
        if (model->admits_primitive(model, states, n, n + 1))
            continue;
        const int cell = cell_beside(b, side, n);
        for (int slot = 0; slot < model->primitive_scalars; slot++)
            b->side[side].of[slot][n] = b->job->packs[slot / PACK].cell[cell].of[slot % PACK];
        b->job->fallbacks->face_states += is_counted(b, n);
    }
}

static void damp_shocks(const FaceBatch *b) {
    static const unsigned char none[LANES] = {0};
    const unsigned char *marks = b->job->in_shock + b->first;
    for (int n = 0; n < b->count; n += LANES)
        if (memcmp(marks + n, none, LANES) != 0)
            b->job->flow->scheme.riemann->damp(&b->run, n, marks + n);
}

static void solve(FaceBatch *b) {
    const bool solved = b->job->flow->scheme.riemann->solve(&b->run);
    if (b->job->in_shock)
        damp_shocks(b);
    const bool *first_order = b->job->first_order;
    for (int n = 0; (!solved || first_order) && n < b->count; n++) {
        const bool lowered = first_order && first_order[b->first + n];
        const bool gave_up = isnan(b->run.flux.of[0][n]);
        if (lowered || gave_up)
            model_solve_safely(&b->run, n);
        b->job->fallbacks->fluxes += gave_up && !lowered && is_counted(b, n);
    }
}

static void put_gains(const FaceBatch *b) {
    const GasModel *model = b->model;
    const TileFaces *faces = &b->job->tile->faces;
    const double *length = faces->length + b->first, *nx = b->normal_x, *ny = b->normal_y;
    const int count = b->count, to_right = faces->count;
    for (int v = 0; v < model->scalars; v++) {
        const double *left = b->flux[0].of[v],
                     *right = b->flux[model_is_nonconservative(model, v)].of[v];
        double *gain = b->job->gain->of[v] + b->first;
#pragma omp simd
        for (int f = 0; f < count; f++) {
            gain[f] = -length[f] * left[f];
            gain[to_right + f] = length[f] * right[f];
        }
    }
    const double *normal = b->flux[0].of[model->scalars],
                 *tangent = b->flux[0].of[model->scalars + 1];
    double *x = b->job->gain->of[model->scalars] + b->first;
    double *y = b->job->gain->of[model->scalars + 1] + b->first;
#pragma omp simd
    for (int f = 0; f < count; f++) {
        const double n = length[f] * normal[f];
        const double t = length[f] * tangent[f];
        const double along_x = fused(n, nx[f], -t * ny[f]), along_y = fused(n, ny[f], t * nx[f]);
        x[f] = -along_x;
        y[f] = -along_y;
        x[to_right + f] = along_x;
        y[to_right + f] = along_y;
    }
}

static void point_run_at_rows(FaceBatch *b) {
    const GasModel *model = b->model;
    b->run = (FaceRun){.model = model};
    for (int slot = 0; slot < slot_count(model); slot++) {
        b->run.left.of[variable_in_slot(model, slot)] = b->side[0].of[slot];
        b->run.right.of[variable_in_slot(model, slot)] = b->side[1].of[slot];
    }
    for (int v = 0; v < model->primitive_scalars && model->nonconservative; v++) {
        b->run.left_cell.of[v] = b->average[0].of[v];
        b->run.right_cell.of[v] = b->average[1].of[v];
    }
    for (int v = 0; v < model->variables; v++) {
        b->run.flux.of[v] = b->flux[0].of[v];
        b->run.right_flux.of[v] = b->flux[1].of[v];
    }
}

void faces_find_fluxes(const FaceJob *job) {
    const TileFaces *faces = &job->tile->faces;
    FaceBatch b;
    b.job = job;
    b.model = job->flow->problem->model;
    point_run_at_rows(&b);
    for (b.first = 0; b.first < faces->count; b.first += RUN_FACES) {
        b.count = smaller_int(RUN_FACES, faces->count - b.first);
        b.run.count = b.count;
        b.edge[0] = faces->left + b.first;
        b.edge[1] = faces->right + b.first;
        b.normal_x = faces->normal_x + b.first;
        b.normal_y = faces->normal_y + b.first;
        for (int side = 0; side < 2; side++) {
            for (int pack = 0; pack < pack_count(b.model); pack++)
                unpack(&b.side[side].of[PACK * pack], job->packs[pack].edge, b.edge[side], b.count);
            if (b.model->nonconservative)
                fetch_averages(&b, side);
            turn_velocities(&b, side);
            mend_states(&b, side);
        }
        solve(&b);
        put_gains(&b);
    }
}
