#include "flow/compressible/models/model.h"

GasState model_state_at(const GasModel *model, const Variables *conserved, ptrdiff_t cell) {
    StateVector q = {{0}};
    for (int v = 0; v < model->variables; v++)
        q.of[v] = conserved->of[v][cell];
    return model->state(model, &q);
}

void model_put_state(const GasModel *model, const Variables *conserved, ptrdiff_t cell,
                     GasState state) {
    const StateVector q = model->conserved(model, state);
    for (int v = 0; v < model->variables; v++)
        conserved->of[v][cell] = q.of[v];
}

double model_mach_number(const GasModel *model, GasState state) {
    const double *u = state.velocity;
    const double speed2 = fused(u[2], u[2], fused(u[0], u[0], u[1] * u[1]));
    return sqrt(speed2 * state.density / model->bulk_modulus(model, state));
}

bool model_admits_cell(const GasModel *model, const Variables *conserved, ptrdiff_t cell) {
    return !model->admits_conserved || model->admits_conserved(model, conserved, cell, cell + 1);
}

Status model_check_state(const GasModel *model, GasState state, const char *what, Position at,
                         Error *error) {
    char text[400];
    if (!model->objection(model, state, text, sizeof text))
        return STATUS_OK;
    return FAIL(error, STATUS_BAD_INPUT, "%s at (%.6g, %.6g, %.6g) %s", what, at.x[0], at.x[1],
                at.x[2], text);
}

void model_solve_safely(const FaceRun *run, ptrdiff_t face) {
    const int variables = run->model->variables;
    FaceRun one = *run;
    one.count = 1;
    one.left = variables_from(&run->left, variables, face);
    one.right = variables_from(&run->right, variables, face);
    one.flux = variables_from(&run->flux, variables, face);
    one.right_flux = variables_from(&run->right_flux, variables, face);
    one.left_cell = variables_from(&run->left_cell, variables, face);
    one.right_cell = variables_from(&run->right_cell, variables, face);
    one.capillary = run->capillary ? run->capillary + face : NULL;
    one.speed = run->speed ? run->speed + face : NULL;
    run->model->safe_riemann->solve(&one);
}
