#include "flow/compressible/triangles/expansion.h"

/* Sound changes the density by rho du/c. A change this many times larger is a contact's. */
static const double CONTACT = 10;

/* Of one slot in a cell, in any unit that is the same for all slots. */
KERNEL Point gradient_of(const PackFields *packs, int slot, const int at[3], Point ab, Point ac) {
    const VertexValues *vertex = packs[slot / PACK].vertex;
    const double first = vertex[at[0]].value.of[slot % PACK];
    const double to_b = vertex[at[1]].value.of[slot % PACK] - first;
    const double to_c = vertex[at[2]].value.of[slot % PACK] - first;
    return (Point){to_b * ac.y - to_c * ab.y, to_c * ab.x - to_b * ac.x};
}

void expansions_mark(const GasModel *model, const MeshTile *tile, const PackFields *packs,
                     const SignalSpeeds *speeds, Pack *const *allowed) {
    const int u = model->primitive_scalars, pressure = u - 1, count = pack_count(model);
    const int first_mass = model->constituents[0].mass;
    const int last_mass = model->constituents[model->constituent_count - 1].mass;
    /* By how many of the two tests a cell fails. Slots to spare take no part. */
    Pack choices[MOST_PACKS][3];
    for (int slot = 0; slot < MOST_PACKS * PACK; slot++)
        for (int failed = 0; failed < 3; failed++)
            choices[slot / PACK][failed].of[slot % PACK] =
                slot < slot_count(model) && failed < (slot < pressure ? 2 : 1);
    for (int c = 0; c < tile->reconstructed; c++) {
        const int *at = &tile->vertex_at[3 * c];
        const ShortVector a = tile->shape[c].corner[0], b = tile->shape[c].corner[1];
        const Point ab = {b.x - a.x, b.y - a.y}, ac = {-2 * a.x - b.x, -2 * a.y - b.y};
        const double divergence =
            gradient_of(packs, u, at, ab, ac).x + gradient_of(packs, u + 1, at, ab, ac).y;
        const Point first = gradient_of(packs, first_mass, at, ab, ac);
        const Point last = gradient_of(packs, last_mass, at, ab, ac);
        const double jump2 =
            larger(square(first.x) + square(first.y), square(last.x) + square(last.y));
        const bool is_sound = square(CONTACT * divergence) >
                              jump2 * square(speeds->sound_speed[c] * speeds->specific_volume[c]);
        const int failed = (divergence > 0) * (1 + is_sound);
        for (int p = 0; p < count; p++)
            allowed[p][c].all = choices[p][failed].all;
    }
}
