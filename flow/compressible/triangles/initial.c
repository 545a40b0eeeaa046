/* A rule of degree 2, from the centre and from three points near the corners. Where those do not
 * lie on a plane, the triangle is cut into four. */
#include "flow/compressible/triangles/initial.h"

enum { MOST_CUTS = 4 };

static const double TOWARD_CORNER = 0.98; /* so that no point lies on the boundary */
static const double MOST_BEND = 0.2;      /* over the range; a jump has 1/3 or more */

static Point between(Point a, Point b, double part) {
    return (Point){a.x + part * (b.x - a.x), a.y + part * (b.y - a.y)};
}

/* With an atmosphere, its density is averaged as one more variable. */
typedef struct {
    const TriangleProblem *problem;
    Atmosphere *atmosphere;
    double central_pressure; /* p0 */
} CellAverager;

static Status state_at(const CellAverager *cell, Point point, StateVector *q, Error *error) {
    const GasModel *model = cell->problem->model;
    const Position at = position_of(point);
    const GasState state = cell->problem->initial(cell->problem, at);
    TRY(model_check_state(model, state, "the initial state", at, error));
    if (!cell->atmosphere) {
        *q = model->conserved(model, state);
        return STATUS_OK;
    }
    GasState level = state;
    level.pressure =
        (state.pressure - atmosphere_pressure(cell->atmosphere, at)) + cell->central_pressure;
    char objection[256];
    *q = model->conserved(
        model, model->objection(model, level, objection, sizeof objection) ? state : level);
    q->of[model->variables] = atmosphere_density(cell->atmosphere, at, state.density);
    return STATUS_OK;
}

/* Sums are of differences, so that a uniform state comes out exactly. */
static Status average_over(const CellAverager *cell, const Point corner[3], int cuts,
                           StateVector *average, Error *error) {
    const int variables = cell->problem->model->variables + (cell->atmosphere != NULL);
    const Point center = between(between(corner[0], corner[1], 0.5), corner[2], 1.0 / 3);
    StateVector q[4];
    TRY(state_at(cell, center, &q[3], error));
    for (int k = 0; k < 3; k++)
        TRY(state_at(cell, between(center, corner[k], TOWARD_CORNER), &q[k], error));
    bool smooth = true;
    for (int v = 0; v < variables; v++) {
        const double middle = q[3].of[v], a = q[0].of[v] - middle, b = q[1].of[v] - middle,
                     c = q[2].of[v] - middle;
        const double bend = (a + b + c) / 3;
        const double range =
            larger(larger(a, b), larger(c, 0)) - smaller(smaller(a, b), smaller(c, 0));
        smooth &= fabs(bend) <= MOST_BEND * range + 1e-12 * fabs(middle);
        average->of[v] = middle + bend / square(2 * TOWARD_CORNER);
    }
    if (smooth || cuts == MOST_CUTS)
        return STATUS_OK;
    const Point half[] = {between(corner[0], corner[1], 0.5), between(corner[1], corner[2], 0.5),
                          between(corner[2], corner[0], 0.5)};
    TRY(average_over(cell, half, cuts + 1, &q[3], error));
    for (int k = 0; k < 3; k++)
        TRY(average_over(cell, (Point[]){corner[k], half[k], half[(k + 2) % 3]}, cuts + 1, &q[k],
                         error));
    for (int v = 0; v < variables; v++) {
        const double middle = q[3].of[v];
        average->of[v] =
            middle + ((q[0].of[v] - middle) + (q[1].of[v] - middle) + (q[2].of[v] - middle)) / 4;
    }
    return STATUS_OK;
}

Status triangle_initial_state(const TriangleProblem *problem, Atmosphere *atmosphere,
                              const TriangleMesh *mesh, int cell, CellStart *start, Error *error) {
    Point corner[3];
    for (int k = 0; k < 3; k++)
        corner[k] = mesh_corner(mesh, 3 * cell + k);
    const Position center = position_of(mesh_center(mesh, cell));
    const CellAverager averager = {.problem = problem,
                                   .atmosphere = atmosphere,
                                   .central_pressure =
                                       atmosphere ? atmosphere_pressure(atmosphere, center) : 0};
    *start = (CellStart){0};
    TRY(average_over(&averager, corner, 0, &start->conserved, error));
    start->rest_density = start->conserved.of[problem->model->variables];
    start->conserved.of[problem->model->variables] = 0;
    return STATUS_OK;
}
