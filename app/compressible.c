/* `solver: compressible` has three set-ups, and the case's keys say which is meant. Each refuses
 * the keys of those below it here. */
#include "app/direct/direct_case.h"
#include "app/gas/formula_case.h"
#include "app/gas/strays.h"
#include "app/wedge/wedge_case.h"

static const SolverType *variant(const Setting *root) {
    if (setting_count(root, "bodies") > 0 || first_key_in(root, direct_keys))
        return &direct_solver;
    return setting_at(root, "wedge") ? &wedge_solver : &formula_solver;
}

const SolverType compressible_solver = {.name = "compressible", .variant = variant};
