/* A Gmsh file: refused, or else a mesh whose cells have area and whose edges all lead somewhere. */
#include "io/geometry/msh.h"
#include "tests/fuzz/fuzz.h"

static void check_mesh(const TriangleMesh *mesh) {
    for (int e = 0; e < 3 * mesh->cells; e++) {
        const int across = mesh->across[e];
        require(mesh_area(mesh, e / 3) > 0, "a cell has area");
        require(across < 0 ? side_across(across) < mesh->sides : mesh->across[across] == e,
                "an edge has a side, or a twin");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Pool pool = {0};
    TriangleMesh mesh;
    Error error;
    if (taken(msh_parse(&mesh, (Slice){(const char *)data, size}, "input", &pool, &error),
              &error)) {
        check_mesh(&mesh);
        for (int s = 0; s < mesh.sides; s++)
            mesh.side[s].periodic = mesh.side[s].name[0] == 'p';
        if (mesh_close(&mesh, &pool, &error) == STATUS_OK) {
            check_mesh(&mesh);
            for (int j = 0; j < 3 * mesh.cells; j++)
                require(isfinite(mesh.ring[j].value), "weights are finite");
        }
    }
    pool_release(&pool);
    return 0;
}
