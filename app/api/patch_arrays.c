#include "app/api/patch_arrays.h"

#include "io/store/volume.h"

static const char *const CENTER_NAMES[] = {"x", "y", "z"};
static const char *const NODE_NAMES[] = {"node_x", "node_y", "node_z"};

typedef enum { AT_CELLS = 0, AT_NODES = 1 } Place; /* how many more there are than cells */

/* Doubles that lie as the patch's layout says, with the slowest index first. */
static AeolianArray laid_out(const Patch *patch, Place place, const char *name,
                             const double *values) {
    const Layout *layout = &patch->layout;
    const int cells[3] = {layout->ni, layout->nj, layout->nk};
    const ptrdiff_t steps[3] = {1, layout->pitch, layout->plane};
    AeolianArray array = {.group = patch->name,
                          .name = name,
                          .data = values,
                          .type = AEOLIAN_FLOAT64,
                          .rank = layout->dimensions};
    for (int d = 0; d < array.rank && d < 3; d++) {
        array.shape[array.rank - 1 - d] = cells[d] + (int)place;
        array.strides[array.rank - 1 - d] = steps[d] * (ptrdiff_t)sizeof(double);
    }
    return array;
}

enum { BLOCK_ARRAYS = 5 };

static void describe_block(const Patch *patch, AeolianArray arrays[BLOCK_ARRAYS]) {
    const Block *block = patch->block;
    arrays[0] = laid_out(patch, AT_CELLS, CENTER_NAMES[0], block->center.x);
    arrays[1] = laid_out(patch, AT_CELLS, CENTER_NAMES[1], block->center.y);
    arrays[2] = laid_out(patch, AT_NODES, NODE_NAMES[0], block->node.x);
    arrays[3] = laid_out(patch, AT_NODES, NODE_NAMES[1], block->node.y);
    arrays[4] = (AeolianArray){.group = patch->name,
                               .name = "role",
                               .data = block->role,
                               .type = AEOLIAN_UINT8,
                               .rank = 2,
                               .shape = {patch->layout.nj, patch->layout.ni},
                               .strides = {patch->layout.pitch, 1}};
}

/* Evenly spaced from `low` to `high` along one index, and the same along the others. */
typedef struct {
    int index;
    double low, high;
} EvenAxis;

static void add_axis(AeolianResult *result, AeolianArray array, Place place, EvenAxis axis) {
    const ptrdiff_t count = array.shape[axis.index];
    const double first = place == AT_NODES ? 0 : 0.5, cells = (double)(count - place);
    double *values = POOL_NEW(&result->pool, double, count);
    for (int i = 0; values && i < count; i++)
        values[i] = axis.low + (axis.high - axis.low) * (first + i) / cells;
    for (int a = 0; a < array.rank; a++)
        array.strides[a] = a == axis.index ? sizeof(double) : 0;
    array.data = values;
    result_add(result, array);
}

static void add_box(AeolianResult *result, const Patch *patch) {
    const int rank = patch->layout.dimensions;
    for (int d = 0; d < rank && d < 3; d++) {
        const EvenAxis axis = {rank - 1 - d, patch->low[d], patch->high[d]};
        add_axis(result, laid_out(patch, AT_CELLS, CENTER_NAMES[d], NULL), AT_CELLS, axis);
        add_axis(result, laid_out(patch, AT_NODES, NODE_NAMES[d], NULL), AT_NODES, axis);
    }
}

/* An array of a block, repeated along the span as a third index. */
static AeolianArray extruded(const Patch *patch, const char *group, AeolianArray array) {
    const ptrdiff_t more_than_cells = array.shape[0] - patch->layout.nj;
    array.group = group;
    array.rank = 3;
    array.shape[2] = patch->volume_fields->array->extrusion->planes + more_than_cells;
    return array;
}

static void add_block(AeolianResult *result, const Patch *patch) {
    AeolianArray arrays[BLOCK_ARRAYS];
    describe_block(patch, arrays);
    for (int a = 0; a < BLOCK_ARRAYS; a++)
        result_add(result, arrays[a]);
    if (patch->volume_field_count == 0)
        return;
    const Path group = volume_group(patch);
    for (int a = 0; a < BLOCK_ARRAYS; a++)
        result_add(result, extruded(patch, group.text, arrays[a]));
    const EvenAxis span = {.index = 2, .high = patch->volume_fields->array->extrusion->length};
    add_axis(result, extruded(patch, group.text, laid_out(patch, AT_CELLS, CENTER_NAMES[2], NULL)),
             AT_CELLS, span);
    add_axis(result, extruded(patch, group.text, laid_out(patch, AT_NODES, NODE_NAMES[2], NULL)),
             AT_NODES, span);
}

static void add_points(AeolianResult *result, const Patch *patch, const char *const names[2],
                       const Point *points, int count) {
    for (int d = 0; d < 2; d++)
        result_add(result, (AeolianArray){.group = patch->name,
                                          .name = names[d],
                                          .data = d == 0 ? &points->x : &points->y,
                                          .type = AEOLIAN_FLOAT64,
                                          .rank = 1,
                                          .shape = {count},
                                          .strides = {sizeof *points}});
}

static void add_mesh(AeolianResult *result, const Patch *patch) {
    const TriangleMesh *mesh = patch->mesh;
    Point *centers = POOL_NEW(&result->pool, Point, mesh->cells);
    if (!centers)
        return;
    for (int c = 0; c < mesh->cells; c++)
        centers[c] = mesh_center(mesh, c);
    add_points(result, patch, CENTER_NAMES, centers, mesh->cells);
    add_points(result, patch, NODE_NAMES, mesh->node, mesh->nodes);
    result_add(result, array_packed((AeolianArray){.group = patch->name,
                                                   .name = "corners",
                                                   .data = mesh->node_at,
                                                   .type = AEOLIAN_INT32,
                                                   .rank = 2,
                                                   .shape = {mesh->cells, 3}}));
}

void result_add_grid(AeolianResult *result, const Patch *patch) {
    (patch->mesh ? add_mesh : patch->block ? add_block : add_box)(result, patch);
}

static void add_volume_field(AeolianResult *result, const Patch *patch, const VolumeField *field) {
    const Path group = volume_group(patch);
    const ptrdiff_t column = field->array->stride * (ptrdiff_t)sizeof(float);
    result_add(result,
               (AeolianArray){
                   .group = group.text,
                   .name = field->name,
                   .data = field->array->values,
                   .type = AEOLIAN_FLOAT32,
                   .rank = 3,
                   .shape = {patch->layout.nj, patch->layout.ni, field->array->extrusion->planes},
                   .strides = {patch->layout.pitch * column, column, sizeof(float)}});
}

void result_add_fields(AeolianResult *result, const Patch *patch) {
    for (int f = 0; f < patch->field_count; f++)
        result_add(result,
                   laid_out(patch, AT_CELLS, patch->fields[f].name, *patch->fields[f].values));
    for (int f = 0; f < patch->volume_field_count; f++)
        add_volume_field(result, patch, &patch->volume_fields[f]);
}
