/* An outline: refused, or else at least three finite points. */
#include "io/geometry/outline_file.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Pool pool = {0};
    Text text;
    Polygon outline;
    Notes warnings = {0};
    Error error;
    if (decoded(&text, data, size, &pool) &&
        taken(outline_parse(&outline, &text, "input", &warnings, &pool, &error), &error)) {
        require(outline.count >= 3, "an outline has three points");
        for (int p = 0; p < outline.count; p++)
            require(isfinite(outline.point[p].x) && isfinite(outline.point[p].y),
                    "points are finite");
    }
    pool_release(&pool);
    return 0;
}
