/* A rule of degree 2, from the centre and from three points near the corners. Where those do not
 * lie on a plane, the triangle is cut into four. */
#include "flow/compressible/triangles/initial.h"

enum { MOST_CUTS = 4 };

static const double TOWARD_CORNER = 0.98; /* so that no point lies on the boundary */
static const double MOST_BEND = 0.2;      /* over the range; a jump has 1/3 or more */

static Point between(Point a, Point b, double part) {
    return (Point){a.x + part * (b.x - a.x), a.y + part * (b.y - a.y)};
}

static Status state_at(const TriangleProblem *problem, Point at, StateVector *q, Error *error) {
    const GasState state = problem->initial(problem, position_of(at));
    TRY(model_check_state(problem->model, state, "the initial state", position_of(at), error));
    *q = problem->model->conserved(problem->model, state);
    return STATUS_OK;
}

/* Sums are of differences, so that a uniform state comes out exactly. */
static Status average_over(const TriangleProblem *problem, const Point corner[3], int cuts,
                           StateVector *average, Error *error) {
    const int variables = problem->model->variables;
    const Point center = between(between(corner[0], corner[1], 0.5), corner[2], 1.0 / 3);
    StateVector q[4];
    TRY(state_at(problem, center, &q[3], error));
    for (int k = 0; k < 3; k++)
        TRY(state_at(problem, between(center, corner[k], TOWARD_CORNER), &q[k], error));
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
    TRY(average_over(problem, half, cuts + 1, &q[3], error));
    for (int k = 0; k < 3; k++)
        TRY(average_over(problem, (Point[]){corner[k], half[k], half[(k + 2) % 3]}, cuts + 1, &q[k],
                         error));
    for (int v = 0; v < variables; v++) {
        const double middle = q[3].of[v];
        average->of[v] =
            middle + ((q[0].of[v] - middle) + (q[1].of[v] - middle) + (q[2].of[v] - middle)) / 4;
    }
    return STATUS_OK;
}

Status triangle_initial_state(const TriangleProblem *problem, int cell, StateVector *average,
                              Error *error) {
    Point corner[3];
    for (int k = 0; k < 3; k++)
        corner[k] = mesh_corner(problem->mesh, 3 * cell + k);
    *average = (StateVector){{0}};
    return average_over(problem, corner, 0, average, error);
}
