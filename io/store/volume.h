/* A block that is extruded along a span, as a list of hexahedra with the plane as the fastest
 * index. It is stored beside the block, in a group whose name ends in _3d. Everything is written in
 * pieces. */
#ifndef IO_STORE_VOLUME_H
#define IO_STORE_VOLUME_H

#include "io/store/patch.h"
#include "io/store/store.h"

/* For a patch with at least one volume field. */
Path volume_group(const Patch *patch);
long volume_nodes(const Patch *patch);
long volume_cells(const Patch *patch);
void volume_put_grid(Store *store, const Patch *patch);
void volume_put_fields(Store *store, const Patch *patch);

/* One array of a checkpoint. Each rank reads its own planes. */
void volume_put_array(Store *store, const char *name, const ExtrudedArray *array);
Status volume_get_array(const Store *store, const char *name, const ExtrudedArray *array,
                        Error *error);

#endif
