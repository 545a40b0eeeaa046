/* A field that the ranks share, as a source of values for a store. */
#include "io/store/store.h"

typedef struct {
    StoreSource source;
    const Slab *slab;
    double *const *field;
    Box box;
} SlabSource;

static void fill_from_slab(StoreSource *source, long first_row, long rows, StorePiece into) {
    const SlabSource *self = (const SlabSource *)source;
    const int d = self->slab->whole.dimensions - 1;
    Box box = self->box;
    box.first.at[d] += (int)first_row;
    box.end.at[d] = box.first.at[d] + (int)rows;
    slab_fetch(self->slab, self->field, box, into.numbers);
}

void store_put_slab_field(Store *store, const char *name, const Slab *slab, double *const *field,
                          int ghosts, bool flat) {
    const SlabSource values = {.source = {.shape = dataset_shape_of(&slab->whole, ghosts),
                                          .flat = flat,
                                          .fill = fill_from_slab},
                               .slab = slab,
                               .field = field,
                               .box =
                                   box_grown(box_of(&slab->whole), slab->whole.dimensions, ghosts)};
    store_put_source(store, name, &values.source, sizeof values);
}
