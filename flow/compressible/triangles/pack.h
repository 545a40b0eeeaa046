/* Four variables of one cell, vertex or point, side by side.
 *
 * Where a kernel follows the mesh's connections, a pack is fetched by one vector load, while a
 * vector of one variable in four cells would take four loads. So those kernels are vectorised
 * across a pack, and all the others across cells. */
#ifndef FLOW_COMPRESSIBLE_TRIANGLES_PACK_H
#define FLOW_COMPRESSIBLE_TRIANGLES_PACK_H

#include "flow/compressible/models/model.h"

enum { PACK = 4, MOST_PACKS = (MOST_VARIABLES + PACK - 1) / PACK };

/* The primitive variables fill the packs' slots in their order: the scalars, and then the velocity.
 */
static inline int slot_count(const GasModel *model) {
    return model->primitive_scalars + 2;
}

static inline int pack_count(const GasModel *model) {
    return (slot_count(model) + PACK - 1) / PACK;
}

static inline int variable_in_slot(const GasModel *model, int slot) {
    return slot < model->primitive_scalars ? slot
                                           : slot - model->primitive_scalars + model->scalars;
}

/* Most kernels loop over `of`. Sums round a vertex use `all`, which stays in a register. */
typedef union {
    double of[PACK];
    double all __attribute__((vector_size(PACK * sizeof(double))));
} Pack;

#endif
