/* A piece of a grid with the fields to be shown on it: what snapshots and pictures are made from.
 */
#ifndef IO_STORE_PATCH_H
#define IO_STORE_PATCH_H

#include "core/extrusion.h"
#include "core/slab.h"
#include "grids/blocks/block.h"
#include "grids/triangles/mesh.h"

enum { PATCH_MOST_FIELDS = 24, PATCH_MOST_VOLUME_FIELDS = 8 };

typedef struct {
    char name[32];
    double *const *values; /* where the solver keeps the pointer, so that it may swap buffers */
} PatchField;

/* On a block that is extruded along a span, in the cells that are not holes. */
typedef struct {
    char name[32];
    const ExtrudedArray *array;
} VolumeField;

typedef struct Patch {
    struct Patch *next;
    char name[64];
    Layout layout;
    const Block *block;       /* a curvilinear block; or NULL for a uniform box in 1, 2 or 3D, */
    double low[3], high[3];   /* between these corners */
    const TriangleMesh *mesh; /* or NULL; if there is one, the layout is a row of its cells */
    const Slab *slab; /* NULL, unless the fields are each rank's part, with the layout slab->own */
    int field_count;
    PatchField fields[PATCH_MOST_FIELDS];
    int volume_field_count;
    VolumeField volume_fields[PATCH_MOST_VOLUME_FIELDS];
} Patch;

static inline int patch_dimensions(const Patch *patch) {
    return patch->mesh ? 2 : patch->layout.dimensions;
}

/* NULL if the patch has no such field. */
double *const *patch_field_place(const Patch *patch, const char *name);
const double *patch_field(const Patch *patch, const char *name);

/* The field with the patch's layout, but for its ghost cells. If ranks share it, it is fetched into
 * the pool, so this is for curves and curvilinear blocks. NULL also if there is no memory. */
const double *patch_whole_field(const Patch *patch, const char *name, Pool *pool);

#endif
