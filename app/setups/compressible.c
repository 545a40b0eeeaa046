/* `solver: compressible` has four set-ups, and the case's keys say which is meant. Each refuses
 * the keys of those below it here. */
#include "app/setups/direct/direct_case.h"
#include "app/setups/gas/foreign_keys.h"
#include "app/setups/gas/formula_case.h"
#include "app/setups/shared_keys.h"
#include "app/setups/triangles/mesh_plan.h"
#include "app/setups/triangles/triangle_case.h"
#include "app/setups/wedge/wedge_case.h"

static const SolverType *variant(const Setting *root) {
    if (first_key_in(root, mesh_keys))
        return &triangle_solver;
    if (setting_count(root, "bodies") > 0 || first_key_in(root, body_grid_keys))
        return &direct_solver;
    return setting_at(root, "wedge") ? &wedge_solver : &formula_solver;
}

const SolverType compressible_solver = {.name = "compressible", .variant = variant};
