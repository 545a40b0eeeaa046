#include "app/setups/gas/exact_solution.h"

#include "analysis/error_norms.h"
#include "flow/compressible/models/euler.h"
#include "flow/compressible/models/two_phase/two_phase.h"
#include "flow/compressible/problems/initial_state.h"
#include "io/text/json.h"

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
        return !reached && gas_same_state(boundary.state, beside);
    return boundary.kind == BOUNDARY_OUTFLOW ||
           (!reached && gas_same_velocity(boundary.state, beside) && boundary.temperature == 0);
}

static TubeState tube_state(GasState a) {
    return (TubeState){a.density, a.velocity[0], a.pressure};
}

/* False unless the state is one material, with at most a trace of the other. */
static bool find_material(const GasModel *model, GasState a, TubeMaterial *material) {
    const Mixture *mixture = mixture_of(model);
    if (!mixture) {
        *material = (TubeMaterial){.gamma = ideal_gas_of(model)->gamma};
        return true;
    }
    const int k = a.volume_fraction < 0.5;
    const double trace = k == 0 ? 1 - a.volume_fraction : a.volume_fraction;
    *material = (TubeMaterial){mixture->law.phase[k].gamma, mixture->law.phase[k].pi};
    return !mixture->chemical && trace < 1e-4 && trace * a.phase_density[1 - k] < 2e-3 * a.density;
}

/* In six equations a liquid's trace of gas expands rather than bear tension. */
static bool cavitates(const GasModel *model, const ShockTube *tube) {
    const Mixture *mixture = mixture_of(model);
    return mixture && mixture->six_equations &&
           tube->pressure + smaller(mixture->law.phase[0].pi, mixture->law.phase[1].pi) <= 0;
}

static bool find_shock_tube(ExactSolution *exact) {
    const GasProblem *problem = exact->problem;
    if (problem->grid.dimensions > 1 || problem->grid.periodic[0] ||
        problem->grid.radial_power > 0 || problem->model->viscosity > 0 || problem->gravity[0] != 0)
        return false;
    const int face = initial_state_diaphragm(problem);
    if (face == 0)
        return false;
    const GasState left = initial_state_in(problem, (Index){{face - 1}});
    const GasState right = initial_state_in(problem, (Index){{face}});
    exact->diaphragm = gas_box_coordinate(&problem->grid, 0, face);
    TubeMaterial material[2];
    if (!find_material(problem->model, left, &material[0]) ||
        !find_material(problem->model, right, &material[1]))
        return false;
    exact->tube = shock_tube_solve_materials(
        (const TubeState[]){tube_state(left), tube_state(right)}, material);
    exact->volume_fraction[0] = left.volume_fraction;
    exact->volume_fraction[1] = right.volume_fraction;
    return !cavitates(problem->model, &exact->tube) && end_is_quiet(exact, 0, left) &&
           end_is_quiet(exact, 1, right);
}

ExactSolution exact_solution_find(const GasProblem *problem, double time) {
    ExactSolution exact = {.problem = problem, .time = time};
    if (problem->grid.block)
        return exact;
    if (problem->model->prescribed_velocity && initial_state_is_uniform_stream(problem))
        exact.kind = EXACT_ADVECTION;
    else if (!problem->model->prescribed_velocity && find_shock_tube(&exact))
        exact.kind = EXACT_SHOCK_TUBE;
    return exact;
}

GasState exact_solution_at(const ExactSolution *exact, Position at) {
    if (exact->kind == EXACT_SHOCK_TUBE) {
        const double speed = (at.x[0] - exact->diaphragm) / exact->time;
        const TubeState a = shock_tube_at(&exact->tube, speed);
        return (GasState){.density = a.density,
                          .velocity = {a.velocity},
                          .pressure = a.pressure,
                          .volume_fraction = exact->volume_fraction[speed > exact->tube.velocity]};
    }
    return initial_state_advected(exact->problem, at, exact->time);
}

/* Against the exact values at the cells' centres. */
void exact_solution_put(const ExactSolution *exact, SlabReader *state, json_t *summary) {
    static const char *const names[] = {"density", "velocity_x", "pressure"};
    if (exact->kind == EXACT_UNKNOWN)
        return;
    const bool tube = exact->kind == EXACT_SHOCK_TUBE;
    const Box cells = gas_grid_cells(&exact->problem->grid);
    ErrorNorms norms[3] = {0};
    for (long n = 0; n < box_count(cells); n++) {
        const Index cell = box_cell(cells, n);
        const GasState a = exact_solution_at(exact, gas_grid_center(&exact->problem->grid, cell));
        const GasState b = gas_read_state(state, exact->problem->model, cell);
        error_norms_add(&norms[0], a.density - b.density);
        error_norms_add(&norms[1], a.velocity[0] - b.velocity[0]);
        error_norms_add(&norms[2], a.pressure - b.pressure);
    }
    json_t *l1 = json_object(), *largest = json_object();
    for (int f = 0; f < (tube ? 3 : 1); f++) {
        json_put(l1, names[f], error_norms_l1(&norms[f]));
        json_put(largest, names[f], norms[f].largest);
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
