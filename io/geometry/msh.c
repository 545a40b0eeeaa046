/* The sections are described in chapter 9 of Gmsh's reference manual. */
#include "io/geometry/msh.h"

#include <stdio.h>
#include <stdlib.h>

#include "io/geometry/msh_cursor.h"

enum { TYPE_LINE = 1, TYPE_TRIANGLE = 2, TYPE_POINT = 15, LONGEST_NAME = 100 };

typedef struct {
    long tag;
    int index;
} NodeTag;

/* The physical groups of a curve: 0 for none. One more than the first is enough to refuse it. */
typedef struct {
    long tag;
    int group[2];
} CurveGroups;

typedef struct {
    int group;
    Slice name;
} GroupName;

typedef struct {
    MshCursor at;
    bool version_4;
    Pool *pool, scratch;
    MeshDraft draft; /* until the end, an edge's `side` is its physical group */
    NodeTag *tags;   /* sorted */
    double *z;
    CurveGroups *curves; /* sorted */
    GroupName *names;
    int curve_count, name_count;
    int last_group; /* of the latest triangle */
} MshReader;

static bool is_well(MshReader *r) {
    if (r->at.status == STATUS_OK && (r->pool->exhausted || r->scratch.exhausted))
        r->at.status = OUT_OF_MEMORY(r->at.error);
    return r->at.status == STATUS_OK;
}

/* For structs that begin with their tag. */
static int compare_tags(const void *first, const void *second) {
    const long a = *(const long *)first, b = *(const long *)second;
    return (a > b) - (a < b);
}

/* The parts of a binary file that are text all the same. */
static int count_on_its_line(MshReader *r, int bytes) {
    r->at.binary = false;
    const long count = msh_size(&r->at);
    msh_line(&r->at);
    r->at.binary = r->at.binary_file;
    return msh_plausible(&r->at, count, bytes);
}

static void read_format(MshReader *r) {
    MshCursor *at = &r->at;
    at->binary = false;
    const double version = msh_double(at);
    const int binary = msh_int(at), size = msh_int(at);
    r->version_4 = version == 4.1;
    if (!r->version_4 && !(version >= 2 && version <= 2.2))
        msh_fail(at, "this is version %g of the MSH format; save it as 4.1 or 2.2", version);
    if ((binary == 1) != at->binary_file || (binary && size != 8))
        msh_fail(at, "this kind of binary file cannot be read; save it as text");
    if (!at->binary_file)
        return;
    msh_line(at);
    at->binary = true;
    const int one = msh_int(at);
    at->swapped = one == 1 << 24;
    if (one != 1 && !at->swapped)
        msh_fail(at, "the binary data are damaged, as by a transfer in text mode");
}

static void read_names(MshReader *r) {
    const int count = count_on_its_line(r, 5);
    r->names = POOL_NEW(&r->scratch, GroupName, count);
    r->name_count = 0;
    r->at.binary = false;
    for (int n = 0; n < count && is_well(r); n++) {
        const int dimension = msh_int(&r->at), group = msh_int(&r->at);
        MshCursor before = r->at;
        const Slice quoted = msh_line(&r->at);
        if (quoted.length < 2 || quoted.start[0] != '"' || quoted.start[quoted.length - 1] != '"' ||
            quoted.length > LONGEST_NAME + 2) {
            msh_fail(&before, "expected a name of at most %d letters, in plain double quotes",
                     LONGEST_NAME);
            r->at = before;
        } else if (dimension == 1) {
            r->names[r->name_count++] =
                (GroupName){abs(group), slice_trim((Slice){quoted.start + 1, quoted.length - 2})};
        }
    }
}

static CurveGroups read_entity(MshCursor *at, int dimension) {
    CurveGroups entity = {.tag = msh_int(at)};
    for (int k = 0; k < (dimension == 0 ? 3 : 6); k++)
        at->binary ? (void)msh_double(at) : (void)msh_word(at); /* an empty box may be infinite */
    const int groups = msh_plausible(at, msh_size(at), 2);
    for (int g = 0; g < groups; g++)
        entity.group[g > 0] = abs(msh_int(at));
    for (int bounds = dimension > 0 ? msh_plausible(at, msh_size(at), 2) : 0; bounds > 0; bounds--)
        msh_int(at);
    return entity;
}

static void read_entities(MshReader *r) {
    int count[4];
    for (int d = 0; d < 4; d++)
        count[d] = msh_plausible(&r->at, msh_size(&r->at), 10);
    r->curves = POOL_NEW(&r->scratch, CurveGroups, count[1]);
    r->curve_count = 0;
    for (int d = 0; d < 4; d++)
        for (int n = 0; n < count[d] && is_well(r); n++) {
            const CurveGroups entity = read_entity(&r->at, d);
            if (d == 1)
                r->curves[r->curve_count++] = entity;
        }
    if (is_well(r))
        qsort(r->curves, (size_t)r->curve_count, sizeof *r->curves, compare_tags);
}

static void read_place(MshReader *r, int node, int parameters) {
    const double x = msh_double(&r->at), y = msh_double(&r->at), z = msh_double(&r->at);
    if (!(fabs(x) + fabs(y) + fabs(z) < 1e30))
        msh_fail(&r->at, "node %ld is not at a finite place", r->tags[node].tag);
    r->draft.node[node] = (Point){x, y};
    r->z[node] = z;
    while (parameters-- > 0)
        msh_double(&r->at);
}

/* Version 4 begins a section with its blocks, its items, and their least and greatest tags. */
static int read_totals(MshReader *r, int *blocks) {
    if (!r->version_4)
        return count_on_its_line(r, 4);
    *blocks = msh_plausible(&r->at, msh_size(&r->at), 8);
    const int count = msh_plausible(&r->at, msh_size(&r->at), 4);
    msh_size(&r->at);
    msh_size(&r->at);
    return count;
}

static int block_size(MshReader *r, long count, int room) {
    if (count < 0 || count > room)
        msh_fail(&r->at, "a block has more items than its section announces");
    return is_well(r) ? (int)count : 0;
}

static int read_node_block(MshReader *r, int first, int total) {
    const int dimension = msh_int(&r->at);
    msh_int(&r->at);
    const int parameters = msh_int(&r->at) ? smaller_int(dimension, 3) : 0;
    const int end = first + block_size(r, msh_size(&r->at), total - first);
    for (int n = first; n < end; n++)
        r->tags[n] = (NodeTag){msh_size(&r->at), n};
    for (int n = first; n < end; n++)
        read_place(r, n, parameters);
    return end;
}

static void read_nodes(MshReader *r) {
    if (r->tags)
        msh_fail(&r->at, "there is a second $Nodes section");
    int blocks = 0, count = 0;
    const int total = read_totals(r, &blocks);
    r->draft.node = POOL_NEW(r->pool, Point, total);
    r->tags = POOL_NEW(&r->scratch, NodeTag, total);
    r->z = POOL_NEW(&r->scratch, double, total);
    for (; blocks > 0 && is_well(r); blocks--)
        count = read_node_block(r, count, total);
    for (; !r->version_4 && count < total && is_well(r); count++) {
        r->tags[count] = (NodeTag){msh_int(&r->at), count};
        read_place(r, count, 0);
    }
    if (!is_well(r))
        return;
    r->draft.nodes = count;
    qsort(r->tags, (size_t)count, sizeof *r->tags, compare_tags);
    for (int n = 1; n < count; n++)
        if (r->tags[n].tag == r->tags[n - 1].tag)
            msh_fail(&r->at, "$Nodes has node %ld twice", r->tags[n].tag);
}

static int read_node_of(MshReader *r, long element) {
    const long tag = r->version_4 ? msh_size(&r->at) : msh_int(&r->at);
    const NodeTag *found =
        bsearch(&tag, r->tags, (size_t)r->draft.nodes, sizeof *r->tags, compare_tags);
    if (!found)
        msh_fail(&r->at, "element %ld has node %ld, which is not in $Nodes", element, tag);
    return found ? found->index : 0;
}

static void refuse_type(MshReader *r, int type, long element) {
    static const char *const kinds[] = {[3] = "a quadrangle",
                                        [4] = "a tetrahedron",
                                        [5] = "a hexahedron",
                                        [6] = "a prism",
                                        [7] = "a pyramid",
                                        [8] = "a line of second order",
                                        [9] = "a triangle of second order",
                                        [10] = "a quadrangle of second order"};
    const Point at = r->draft.nodes > 0 ? r->draft.node[read_node_of(r, element)] : (Point){0, 0};
    msh_fail(&r->at,
             "element %ld, at (%.6g, %.6g), is %s (type %d); only triangles of three nodes can be "
             "used, so mesh in 2D, at first order, and without Recombine",
             element, at.x, at.y,
             type >= 3 && type < COUNT_OF(kinds) ? kinds[type] : "of another kind", type);
}

static void add_triangle(MshReader *r, DraftCell cell, int group) {
    MeshDraft *draft = &r->draft;
    /* Version 2 writes a triangle once for each physical group that it is in. */
    const bool again = draft->cells > 0 && group != r->last_group &&
                       draft->cell[draft->cells - 1].surface == cell.surface &&
                       memcmp(draft->cell[draft->cells - 1].node, cell.node, sizeof cell.node) == 0;
    r->last_group = group;
    if (draft->cells == MESH_MOST_CELLS && !again)
        msh_fail(&r->at, "the mesh has more than the limit of %d triangles", MESH_MOST_CELLS);
    else if (!again)
        draft->cell[draft->cells++] = cell;
}

static void read_element(MshReader *r, int type, long element, int entity, const int group[2]) {
    if (type != TYPE_LINE && type != TYPE_TRIANGLE && type != TYPE_POINT) {
        refuse_type(r, type, element);
        return;
    }
    int node[3] = {0, 0, 0};
    for (int k = 0; k < (type == TYPE_POINT ? 1 : type + 1); k++)
        node[k] = read_node_of(r, element);
    if (type == TYPE_TRIANGLE)
        add_triangle(r, (DraftCell){{node[0], node[1], node[2]}, entity, element}, group[0]);
    for (int g = 0; type == TYPE_LINE && g < 2 && group[g] != 0; g++)
        r->draft.edge[r->draft.edges++] = (DraftEdge){{node[0], node[1]}, group[g]};
}

/* These two read one block, and return how many elements it has. */
static int read_block_of_version_4(MshReader *r, int room) {
    const int dimension = msh_int(&r->at), entity = msh_int(&r->at), type = msh_int(&r->at);
    const int count = block_size(r, msh_size(&r->at), room);
    const CurveGroups *curve = dimension == 1 && r->curves
                                   ? bsearch(&(long){entity}, r->curves, (size_t)r->curve_count,
                                             sizeof *r->curves, compare_tags)
                                   : NULL;
    for (int n = 0; n < count && is_well(r); n++)
        read_element(r, type, msh_size(&r->at), entity, curve ? curve->group : (int[]){0, 0});
    return count;
}

/* As text, each element is a block of its own, with its number first. */
static int read_block_of_version_2(MshReader *r, int room) {
    MshCursor *at = &r->at;
    const int number = at->binary ? 0 : msh_int(at), type = msh_int(at);
    const int count = at->binary ? block_size(r, msh_int(at), room) : 1;
    const int tag_count = msh_plausible(at, msh_int(at), 2);
    for (int n = 0; n < count && is_well(r); n++) {
        const int element = at->binary ? msh_int(at) : number;
        int tags[3] = {0, 0, 0};
        for (int t = 0; t < tag_count; t++)
            tags[smaller_int(t, 2)] = msh_int(at);
        read_element(r, type, element, tags[1], (int[]){abs(tags[0]), 0});
    }
    return count;
}

static void read_elements(MshReader *r) {
    if (!r->tags || r->draft.cell)
        msh_fail(&r->at, "$Elements must come once, and after $Nodes");
    int blocks = 0;
    int room = read_totals(r, &blocks);
    r->draft.cell = POOL_NEW(&r->scratch, DraftCell, smaller_int(room, MESH_MOST_CELLS));
    r->draft.edge = POOL_NEW(&r->scratch, DraftEdge, 2 * room);
    while ((r->version_4 ? blocks-- > 0 : room > 0) && is_well(r))
        room -= r->version_4 ? read_block_of_version_4(r, room) : read_block_of_version_2(r, room);
}

static void read_section(MshReader *r, Slice section) {
    static const struct {
        const char *name;
        void (*read)(MshReader *r);
    } sections[] = {{"$MeshFormat", read_format},
                    {"$PhysicalNames", read_names},
                    {"$Entities", read_entities},
                    {"$Nodes", read_nodes},
                    {"$Elements", read_elements}};
    if (slice_is(section, "$PartitionedEntities"))
        msh_fail(&r->at, "this mesh is partitioned; save it whole, and aeolian will divide it");
    if (r->at.binary_file)
        msh_line(&r->at);
    r->at.binary = r->at.binary_file;
    for (int s = 0; s < COUNT_OF(sections); s++)
        if (slice_is(section, sections[s].name)) {
            sections[s].read(r);
            msh_end_section(&r->at, section);
            return;
        }
    msh_skip_section(&r->at, section);
}

/* A binary file's names are bytes of no stated encoding. */
static const char *name_of_group(MshReader *r, int group) {
    Text text = {0};
    Error unused;
    for (const GroupName *n = r->names; n && n < r->names + r->name_count; n++)
        if (n->group == group && n->name.length > 0 &&
            text_decode(&text, n->name.start, n->name.length, "", r->pool, &unused) == STATUS_OK)
            return text.data;
    return pool_copy_text(r->pool, text_of_number(group, 10).text);
}

/* Groups of one name are one side. As in a case's keys, the case of letters does not count. */
static int side_of_group(MshReader *r, int group) {
    MeshDraft *draft = &r->draft;
    const char *name = name_of_group(r, group);
    for (int s = 0; name && s < draft->sides; s++)
        if (slice_is(slice_of(draft->side[s].name), name))
            return s;
    if (draft->sides == MESH_MOST_SIDES)
        msh_fail(&r->at, "the mesh has more than the limit of %d physical curves", MESH_MOST_SIDES);
    if (!is_well(r))
        return 0;
    draft->side[draft->sides].name = name;
    return draft->sides++;
}

static void name_sides(MshReader *r) {
    r->draft.side = POOL_NEW(r->pool, MeshSide, MESH_MOST_SIDES);
    for (int e = 0, group = 0, side = 0; e < r->draft.edges && is_well(r); e++) {
        if (r->draft.edge[e].side != group)
            side = side_of_group(r, group = r->draft.edge[e].side);
        r->draft.edge[e].side = side;
    }
}

static Status check_plane(const MshReader *r, Error *error) {
    const Point *node = r->draft.node;
    for (const DraftCell *cell = r->draft.cell; cell < r->draft.cell + r->draft.cells; cell++) {
        const int *n = cell->node;
        const double size = distance(node[n[0]], node[n[1]]) + distance(node[n[1]], node[n[2]]);
        for (int k = 0; k < 3; k++)
            if (fabs(r->z[n[k]] - r->z[r->draft.cell->node[0]]) > 1e-4 * size)
                return FAIL(error, STATUS_BAD_INPUT,
                            "triangle %ld, at (%.6g, %.6g, %.6g), is out of the mesh's plane, "
                            "which must be one of constant z",
                            cell->label, node[n[k]].x, node[n[k]].y, r->z[n[k]]);
    }
    return STATUS_OK;
}

static Status make_mesh(TriangleMesh *mesh, const MshReader *r, Error *error) {
    if (r->draft.cells == 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "there are no triangles. Mesh it with gmsh -2; and since Gmsh saves only what "
                    "is in a physical group, put the surface in a Physical Surface");
    TRY(check_plane(r, error));
    return mesh_create(mesh, &r->draft, r->pool, error);
}

static bool is_binary(Slice bytes) {
    MshCursor at = {.rest = bytes};
    return slice_is(msh_word(&at), "$MeshFormat") && msh_word(&at).length > 0 &&
           slice_is(msh_word(&at), "1");
}

static Status read_file(TriangleMesh *mesh, MshReader *r, Slice bytes, Error *error) {
    MshCursor *at = &r->at;
    at->binary_file = is_binary(bytes);
    if (!at->binary_file) {
        Text text;
        TRY(text_decode(&text, bytes.start, bytes.length, at->name, &r->scratch, error));
        bytes = (Slice){text.data, text.length};
    }
    at->all = at->rest = bytes;
    bool begun = false;
    /* Like Gmsh, it passes over whatever stands between sections. */
    for (Slice word; is_well(r) && (word = msh_word(at)).length > 0;) {
        begun |= slice_is(word, "$MeshFormat");
        if (word.start[0] == '$' && begun)
            read_section(r, word);
    }
    if (!begun)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: not a Gmsh mesh of version 2.2 or 4.1: it has no $MeshFormat. From a .geo "
                    "file, gmsh -2 makes one",
                    at->name);
    name_sides(r);
    if (!is_well(r))
        return at->status;
    const Status status = make_mesh(mesh, r, error);
    if (status != STATUS_OK)
        error_prefix(error, "%s: ", at->name);
    return status;
}

Status msh_parse(TriangleMesh *mesh, Slice bytes, const char *name, Pool *pool, Error *error) {
    MshReader reader = {.at = {.name = name, .error = error}, .pool = pool};
    const Status status = read_file(mesh, &reader, bytes, error);
    pool_release(&reader.scratch);
    return status;
}
