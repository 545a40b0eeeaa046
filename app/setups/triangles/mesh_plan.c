#include "app/setups/triangles/mesh_plan.h"

#include "app/setups/bodies.h"
#include "io/geometry/gmsh.h"
#include "io/geometry/msh.h"

#define MESH_FILE "mesh.msh"

static const Key corner_keys[] = {
    {"from", KEY_NUMBERS, .unit = "m", .range = "[-1e15, 1e15]", .least = 2, .most = 2,
     .preset = REQUIRED, .help = "A corner. A straight line goes from it to the next."},
    {"side", KEY_TEXT, .preset = REQUIRED,
     .help = "That line's name in `boundaries`. Several lines may share one."},
    {0}};

const Key mesh_keys[] = {
    {"grid.triangles", KEY_NUMBER, .unit = "m", .range = "[1e-15, 1e15]",
     .help = "The length of a triangle's edge. Gmsh fills the box of `grid.x` and `grid.y`, or "
             "`grid.outline`, and leaves a hole for each of `bodies`."},
    {"grid.outline", KEY_MAPS, .keys = corner_keys, .least = 3,
     .help = "The corners of a polygon, in order, either way round."},
    {"grid.file", KEY_FILE,
     .help = "A Gmsh mesh of triangles: format 2.2 or 4.1, text or binary. Its physical curves are "
             "the sides in `boundaries`."},
    {0}};

static Status refuse_any(const Setting *root, const char *const *keys, const char *reason,
                         Error *error) {
    for (; *keys; keys++)
        if (setting_has(root, *keys) && (setting_text(root, *keys) || setting_count(root, *keys)))
            return REFUSE(root, *keys, error, "%s", reason);
    return STATUS_OK;
}

static Status parse_file(MeshPlan *plan, Pool *pool, Error *error) {
    Pool scratch = {0};
    Slice bytes;
    Status status = bytes_read(&bytes, plan->file, MSH_MOST_BYTES, &scratch, error);
    if (status == STATUS_OK)
        status = msh_parse(&plan->mesh, bytes, plan->file, pool, error);
    pool_release(&scratch);
    return status;
}

static Status share_name(const char **name, Ranks ranks, Pool *pool, Error *error) {
    const int size = ranks_largest(ranks, ranks.index == 0 ? (int)strlen(*name) + 1 : 0);
    char *copy = ranks.index == 0 ? pool_copy_text(pool, *name) : POOL_NEW(pool, char, size);
    TRY(ranks_agree(ranks, pool_check(pool, error), error));
    ranks_broadcast(ranks, copy, size);
    *name = copy;
    return STATUS_OK;
}

/* The other ranks learn of a file no more than its size and its sides. */
static Status share_sides(MeshPlan *plan, Ranks ranks, Pool *pool, Error *error) {
    plan->cells = ranks_largest(ranks, plan->mesh.cells);
    plan->sides = ranks_largest(ranks, plan->mesh.sides);
    plan->side = ranks.index == 0 ? plan->mesh.side : POOL_NEW(pool, MeshSide, plan->sides);
    TRY(ranks_agree(ranks, pool_check(pool, error), error));
    for (MeshSide *side = plan->side; side < plan->side + plan->sides; side++) {
        side->edges = ranks_largest(ranks, side->edges);
        side->inner_edges = ranks_largest(ranks, side->inner_edges);
        TRY(share_name(&side->name, ranks, pool, error));
    }
    return STATUS_OK;
}

static Status read_file(MeshPlan *plan, Solver *solver, Error *error) {
    const Setting *root = solver->settings;
    TRY(refuse_any(
        root,
        (const char *[]){"grid.triangles", "grid.outline", "grid.x", "grid.y", "bodies", NULL},
        "does not go with grid.file, which is the whole mesh", error));
    if (setting_number(root, "grid.refine") != 1)
        return REFUSE(root, "grid.refine", error, "cannot refine the mesh of grid.file");
    const Ranks ranks = solver->ranks;
    const Status status = ranks.index == 0 ? parse_file(plan, &solver->pool, error) : STATUS_OK;
    TRY(ranks_agree(ranks, setting_blame_input(status, root, "grid.file", error), error));
    return share_sides(plan, ranks, &solver->pool, error);
}

/* Its number, or -1 if there is no room for another. */
static int side_named(MeshPlan *plan, const char *name) {
    for (int s = 0; s < plan->sides; s++)
        if (slice_is(slice_of(name), plan->side[s].name))
            return s;
    if (plan->sides == MESH_MOST_SIDES)
        return -1;
    plan->side[plan->sides].name = name;
    return plan->sides++;
}

static Status take_loop(OutlineLoop *loop, int count, Pool *pool, Error *error) {
    *loop = (OutlineLoop){count, POOL_NEW(pool, Point, count), POOL_NEW(pool, int, count)};
    return pool_check(pool, error);
}

static Status read_box(MeshPlan *plan, Solver *solver, Error *error) {
    static const char *const keys[] = {"grid.x", "grid.y"};
    static const char *const names[] = {"bottom", "right", "top", "left"};
    const Setting *root = solver->settings;
    double ends[2][2];
    for (int d = 0; d < 2; d++) {
        if (setting_numbers(root, keys[d], ends[d], 2) < 2)
            return REFUSE(root, keys[d], error,
                          "is needed for a box of triangles; or else give grid.outline");
        if (!(ends[d][1] - ends[d][0] > 1e-30))
            return REFUSE(root, keys[d], error, "must rise, and goes from %g to %g", ends[d][0],
                          ends[d][1]);
    }
    OutlineLoop *loop = plan->outline.loop;
    TRY(take_loop(loop, 4, &solver->pool, error));
    for (int k = 0; k < 4; k++) {
        loop->point[k] = (Point){ends[0][k == 1 || k == 2], ends[1][k >= 2]};
        loop->side[k] = side_named(plan, names[k]);
        plan->usual[k] = BOUNDARY_OUTFLOW;
        plan->has_usual[k] = true;
    }
    return STATUS_OK;
}

static Status read_polygon(MeshPlan *plan, Solver *solver, Error *error) {
    const Setting *root = solver->settings;
    TRY(refuse_any(root, (const char *[]){"grid.x", "grid.y", NULL},
                   "does not go with grid.outline", error));
    OutlineLoop *loop = plan->outline.loop;
    TRY(take_loop(loop, setting_count(root, "grid.outline"), &solver->pool, error));
    for (int k = 0; k < loop->count; k++) {
        const Setting *corner = setting_item(root, "grid.outline", k);
        double from[2];
        setting_numbers(corner, "from", from, 2);
        loop->point[k] = (Point){from[0], from[1]};
        const char *name = setting_text(corner, "side");
        if (!gmsh_takes_name(name))
            return REFUSE(
                corner, "side", error,
                "a name has from 1 to 60 letters, with no \" or \\, and no space at its ends");
        if ((loop->side[k] = side_named(plan, name)) < 0)
            return REFUSE(corner, "side", error, "there may be at most %d names", MESH_MOST_SIDES);
    }
    return setting_blame_input(outline_check_polygon(loop_polygon(loop), error), root,
                               "grid.outline", error);
}

static Status add_hole(MeshPlan *plan, const Body *body, Pool *pool, Error *error) {
    Outline *outline = &plan->outline;
    char name[32];
    snprintf(name, sizeof name, "body_%d", outline->loops);
    const char *kept = pool_copy_text(pool, name);
    TRY(pool_check(pool, error));
    const int side = side_named(plan, kept);
    if (side < 0 || side < plan->sides - 1 || plan->side[side].name != kept)
        return FAIL(error, STATUS_BAD_INPUT,
                    "needs the name %s, for which grid.outline leaves no room", name);
    plan->usual[side] = BOUNDARY_SLIP;
    plan->has_usual[side] = true;
    TRY(outline_hole(&outline->loop[outline->loops], (Polygon){body->points, body->outline}, side,
                     outline->cell_size, pool, error));
    return outline_check_hole(outline, outline->loops++, error);
}

static Status check_cell_count(const Outline *outline, const Setting *root, Error *error) {
    if (outline_cells(outline) <= MESH_MOST_CELLS)
        return STATUS_OK;
    return REFUSE(root, "grid.triangles", error,
                  "would give about %.3g triangles, and the limit is %d", outline_cells(outline),
                  MESH_MOST_CELLS);
}

static Status read_outline(MeshPlan *plan, Solver *solver, Error *error) {
    const Setting *root = solver->settings;
    if (!setting_has(root, "grid.triangles"))
        return REFUSE(root, "grid.triangles", error,
                      "is needed, as the length of a triangle's edge");
    plan->side = POOL_NEW(&solver->pool, MeshSide, MESH_MOST_SIDES);
    plan->outline = (Outline){
        .cell_size = setting_number(root, "grid.triangles") / setting_number(root, "grid.refine"),
        .loops = 1,
        .loop = POOL_NEW(&solver->pool, OutlineLoop, 1 + setting_count(root, "bodies")),
        .side = plan->side};
    TRY(pool_check(&solver->pool, error));
    TRY(setting_has(root, "grid.outline") ? read_polygon(plan, solver, error)
                                          : read_box(plan, solver, error));
    Body *bodies;
    int count;
    TRY(bodies_read_outlines(&bodies, &count, solver, error));
    for (int b = 0; b < count; b++)
        TRY(setting_blame_input(add_hole(plan, &bodies[b], &solver->pool, error),
                                setting_item(root, "bodies", b), "", error));
    plan->outline.sides = plan->sides;
    return check_cell_count(&plan->outline, root, error);
}

Status mesh_plan_read(MeshPlan *plan, Solver *solver, Error *error) {
    *plan = (MeshPlan){.file = setting_text(solver->settings, "grid.file"),
                       .usual = POOL_NEW(&solver->pool, BoundaryKind, MESH_MOST_SIDES),
                       .has_usual = POOL_NEW(&solver->pool, bool, MESH_MOST_SIDES)};
    TRY(pool_check(&solver->pool, error));
    TRY(refuse_any(solver->settings,
                   (const char *[]){"grid.cells", "grid.z", "grid.map.x", "grid.map.y", NULL},
                   "is for a block of cells, and does not go with triangles", error));
    return plan->file ? read_file(plan, solver, error) : read_outline(plan, solver, error);
}

Status mesh_plan_join(MeshPlan *plan, Solver *solver, Error *error) {
    const Setting *root = solver->settings;
    if (plan->file) {
        const Status status =
            solver->ranks.index == 0 ? mesh_close(&plan->mesh, &solver->pool, error) : STATUS_OK;
        return ranks_agree(solver->ranks, setting_blame_input(status, root, "boundaries", error),
                           error);
    }
    const Outline *outline = &plan->outline;
    for (int l = 0; l < outline->loops; l++)
        for (int k = 0; k < outline->loop[l].count; k++) {
            const MeshSide *side = &plan->side[outline->loop[l].side[k]];
            if (side->periodic && (l > 0 || outline_periodic_partner(outline, k) < 0))
                return REFUSE(root, "boundaries", error,
                              "the side '%s' is periodic, but no other periodic side is a copy of "
                              "it, moved without turning",
                              side->name);
        }
    return STATUS_OK;
}

static Status find_bytes(const MeshPlan *plan, Solver *solver, Slice *bytes, Error *error) {
    const char *folder = solver->resumed_folder;
    return folder && folder_has(folder, MESH_FILE)
               ? bytes_read(bytes, path_in(folder, MESH_FILE).text, MSH_MOST_BYTES, &solver->pool,
                            error)
               : gmsh_mesh(&plan->outline, bytes, &solver->pool, error);
}

/* Gives the mesh's sides the outline's numbers. */
static Status adopt_sides(MeshPlan *plan, Error *error) {
    TriangleMesh *mesh = &plan->mesh;
    int number[MESH_MOST_SIDES];
    for (int s = 0; s < mesh->sides; s++) {
        number[s] = side_named(plan, mesh->side[s].name);
        if (number[s] < 0 || plan->sides > plan->outline.sides)
            return FAIL(
                error, STATUS_BAD_INPUT,
                "%s is of a different case, with a side '%s'; --force starts this one afresh",
                MESH_FILE, mesh->side[s].name);
        plan->side[number[s]].edges = mesh->side[s].edges;
    }
    for (int e = 0; e < 3 * mesh->cells; e++)
        if (mesh->across[e] < 0)
            mesh->across[e] = -1 - number[side_across(mesh->across[e])];
    mesh->sides = plan->sides;
    mesh->side = plan->side;
    return STATUS_OK;
}

static Status make_mesh(MeshPlan *plan, Solver *solver, Error *error) {
    Slice bytes;
    TRY(find_bytes(plan, solver, &bytes, error));
    solver->grid_file.name = MESH_FILE;
    solver->grid_file.bytes = bytes.start;
    solver->grid_file.size = bytes.length;
    TRY(msh_parse(&plan->mesh, bytes, MESH_FILE, &solver->pool, error));
    TRY(adopt_sides(plan, error));
    return mesh_close(&plan->mesh, &solver->pool, error);
}

Status mesh_plan_make(MeshPlan *plan, Solver *solver, Error *error) {
    const Ranks ranks = solver->ranks;
    TRY(ranks_agree(ranks, ranks.index == 0 ? make_mesh(plan, solver, error) : STATUS_OK, error));
    plan->cells = ranks_largest(ranks, plan->mesh.cells);
    return STATUS_OK;
}
