#include "flow/incompressible/link_system.h"

#include <gsl/gsl_linalg.h>

bool is_pressure_link(const Grid *grid, const Receiver *receiver) {
    const Block *block = &grid->block[receiver->block];
    const Layout *layout = &block->layout;
    const int ni = layout->ni, i = (int)(receiver->cell % layout->pitch);
    const int j = (int)(receiver->cell / layout->pitch);
    for (int way = -1; way <= 1; way += 2) {
        const int a = block->periodic[0] ? (i + way + ni) % ni : i + way, b = j + way;
        if ((a >= 0 && a < ni && block->role[cell_at(layout, a, j)] == CELL_ACTIVE) ||
            (b >= 0 && b < layout->nj && block->role[cell_at(layout, i, b)] == CELL_ACTIVE))
            return true;
    }
    return false;
}

Status link_system_create(LinkSystem *system, int links, bool balances_mass, Pool *pool,
                          Error *error) {
    const ptrdiff_t size = links + balances_mass;
    *system = (LinkSystem){.links = links,
                           .size = size,
                           .entries = POOL_NEW(pool, double, size *size),
                           .order = POOL_NEW(pool, size_t, size)};
    return pool_check(pool, error);
}

/* The offset is the same both ways, so that it drives a flux. Opposite signs would only shift one
 * block's pressure. */
static void add_mass_balance(const LinkSystem *system, const Grid *grid, const Receiver *links) {
    const ptrdiff_t n = system->links;
    const int last = grid->blocks - 1;
    for (ptrdiff_t r = 0; r < n; r++) {
        const Receiver *at = &links[r];
        system->entries[n * system->size + r] = at->block == last;
        system->entries[r * system->size + n] = at->donor.block == last || at->block == last;
    }
}

Status link_system_invert(const LinkSystem *system, const Grid *grid, const Receiver *links,
                          Error *error) {
    const size_t size = (size_t)system->size;
    if (system->size > system->links)
        add_mass_balance(system, grid, links);
    gsl_matrix_view view = gsl_matrix_view_array(system->entries, size, size);
    gsl_permutation order = {size, system->order};
    int sign;
    gsl_linalg_LU_decomp(&view.matrix, &order, &sign);
    for (size_t k = 0; k < size; k++)
        if (!(fabs(system->entries[k * (size + 1)]) > 0))
            return FAIL(error, STATUS_FAILED, "the overset pressure equation is singular");
    gsl_linalg_LU_invx(&view.matrix, &order);
    return STATUS_OK;
}
