/* A Plot3D file: refused, or else every node of its grid is there, and finite. */
#include "io/geometry/plot3d.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Pool pool = {0};
    Text text;
    NodeGrid grid;
    Error error;
    if (decoded(&text, data, size, &pool) &&
        taken(plot3d_parse(&grid, &text, "input", &pool, &error), &error)) {
        require(grid.ni > 1 && grid.nj > 1, "a grid has cells");
        for (long n = 0; n < (long)grid.ni * grid.nj; n++)
            require(isfinite(grid.node[n].x) && isfinite(grid.node[n].y), "nodes are finite");
    }
    pool_release(&pool);
    return 0;
}
