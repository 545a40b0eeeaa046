#include "app/setups/gas/exact_solution.h"

#include "io/text/json.h"

static bool same_velocity(GasState a, GasState b) {
    return a.velocity[0] == b.velocity[0] && a.velocity[1] == b.velocity[1] &&
           a.velocity[2] == b.velocity[2];
}

static bool same_state(GasState a, GasState b) {
    return a.density == b.density && a.pressure == b.pressure && same_velocity(a, b);
}

static GasState initial_in(const GasProblem *problem, Index cell) {
    return problem->initial(problem, gas_grid_center(&problem->grid, cell));
}

static bool is_uniform_advection(const GasProblem *problem) {
    const Box cells = gas_grid_cells(&problem->grid);
    const GasState first = initial_in(problem, cells.first);
    for (int d = 0; d < problem->grid.dimensions; d++)
        if (!problem->grid.periodic[d] && first.velocity[d] != 0)
            return false;
    for (long n = 1; n < box_count(cells); n++)
        if (!same_velocity(first, initial_in(problem, box_cell(cells, n))))
            return false;
    return true;
}

/* The first cell of the second state, if the cells start in just two; otherwise 0. */
static int find_diaphragm(const GasProblem *problem) {
    int found = 0;
    for (int i = 1; i < problem->grid.cells[0]; i++) {
        if (same_state(initial_in(problem, (Index){{i - 1}}), initial_in(problem, (Index){{i}})))
            continue;
        if (found)
            return 0;
        found = i;
    }
    return found;
}

/* Whether an end of the tube has sent no wave of its own. */
static bool end_is_quiet(const ExactSolution *exact, int high, GasState beside) {
    const GasProblem *problem = exact->problem;
    const Position end = {{high ? problem->grid.high[0] : problem->grid.low[0]}};
    const Boundary boundary = problem->boundary(problem, &(BoundaryPlace){0, high, end, end, 0});
    const double reach = exact->diaphragm + exact->time * exact->tube.front[high];
    const bool reached = high ? reach > end.x[0] : reach < end.x[0];
    if (problem->unsteady[0][high])
        return false;
    if (boundary.kind == BOUNDARY_INFLOW)
        return !reached && same_state(boundary.state, beside);
    return boundary.kind == BOUNDARY_OUTFLOW ||
           (!reached && same_velocity(boundary.state, beside) && boundary.temperature == 0);
}

static TubeState tube_state(GasState a) {
    return (TubeState){a.density, a.velocity[0], a.pressure};
}

static bool find_shock_tube(ExactSolution *exact) {
    const GasProblem *problem = exact->problem;
    if (problem->grid.dimensions > 1 || problem->grid.periodic[0] || problem->viscosity > 0 ||
        problem->gravity[0] != 0)
        return false;
    const int face = find_diaphragm(problem);
    if (face == 0)
        return false;
    const GasState left = initial_in(problem, (Index){{face - 1}});
    const GasState right = initial_in(problem, (Index){{face}});
    exact->diaphragm = gas_box_coordinate(&problem->grid, 0, face);
    exact->tube = shock_tube_solve(tube_state(left), tube_state(right), problem->gamma);
    return end_is_quiet(exact, 0, left) && end_is_quiet(exact, 1, right);
}

ExactSolution exact_solution_find(const GasProblem *problem, double time) {
    ExactSolution exact = {.problem = problem, .time = time};
    if (problem->grid.block)
        return exact;
    exact.stream = initial_in(problem, (Index){{0}});
    if (problem->advection && is_uniform_advection(problem))
        exact.kind = EXACT_ADVECTION;
    else if (!problem->advection && find_shock_tube(&exact))
        exact.kind = EXACT_SHOCK_TUBE;
    return exact;
}

GasState exact_solution_at(const ExactSolution *exact, Position at) {
    if (exact->kind == EXACT_SHOCK_TUBE) {
        const TubeState a = shock_tube_at(&exact->tube, (at.x[0] - exact->diaphragm) / exact->time);
        return (GasState){a.density, {a.velocity}, a.pressure};
    }
    const GasGrid *grid = &exact->problem->grid;
    for (int d = 0; d < grid->dimensions; d++) {
        const double period = grid->high[d] - grid->low[d];
        at.x[d] -= fmod(exact->stream.velocity[d] * exact->time, period);
        at.x[d] -= period * floor((at.x[d] - grid->low[d]) / period);
    }
    return exact->problem->initial(exact->problem, at);
}

/* (4.42) and (4.43) of Wakimura (2025), against the exact values at the cells' centres. */
void exact_solution_put(const ExactSolution *exact, const GasSolver *solver, json_t *summary) {
    static const char *const names[] = {"density", "velocity_x", "pressure"};
    if (exact->kind == EXACT_UNKNOWN)
        return;
    const bool tube = exact->kind == EXACT_SHOCK_TUBE;
    const Box cells = gas_grid_cells(&exact->problem->grid);
    double sum[3] = {0}, most[3] = {0};
    for (long n = 0; n < box_count(cells); n++) {
        const Index cell = box_cell(cells, n);
        const GasState a = exact_solution_at(exact, gas_grid_center(&exact->problem->grid, cell));
        const GasState b = gas_flow_state_at(&solver->flow, &solver->whole,
                                             index_in(&solver->patch->layout, cell));
        const double errors[] = {fabs(a.density - b.density), fabs(a.velocity[0] - b.velocity[0]),
                                 fabs(a.pressure - b.pressure)};
        for (int f = 0; f < 3; f++) {
            sum[f] += errors[f];
            most[f] = larger(most[f], errors[f]);
        }
    }
    json_t *l1 = json_object(), *largest = json_object();
    for (int f = 0; f < (tube ? 3 : 1); f++) {
        json_put(l1, names[f], sum[f] / (double)box_count(cells));
        json_put(largest, names[f], most[f]);
    }
    json_t *entry = json_pack("{ss so so}", "kind", tube ? "shock-tube" : "advection", "l1_error",
                              l1, "max_error", largest);
    if (tube) {
        json_put(entry, "contact_pressure", exact->tube.pressure);
        json_put(entry, "contact_velocity", exact->tube.velocity);
    }
    json_object_set_new(summary, "exact", entry);
}

void exact_solution_describe(const json_t *summary, FILE *stream) {
    const json_t *exact = json_object_get(summary, "exact");
    if (exact)
        fprintf(
            stream,
            "  Against the exact solution, the density's error is %.4g in L1 and %.4g at most\n",
            json_get(json_object_get(exact, "l1_error"), "density"),
            json_get(json_object_get(exact, "max_error"), "density"));
}
