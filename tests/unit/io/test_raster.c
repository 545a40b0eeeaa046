#include "io/plot/raster.h"
#include "tests/unit/check.h"

static Error error;

static Block ring(double inner, double outer, int ni, int nj, Pool *pool) {
    Block block;
    assert_ok(block_create(&block, "ring", layout_2d(ni, nj, 1), pool, &error));
    block.periodic[0] = true;
    for (int j = 0; j <= nj; j++) {
        for (int i = 0; i <= ni; i++) {
            const double r = inner + (outer - inner) * j / nj, angle = 2 * M_PI * i / ni;
            block.node.x[cell_at(&block.layout, i, j)] = r * cos(angle);
            block.node.y[cell_at(&block.layout, i, j)] = r * sin(angle);
        }
    }
    assert_ok(block_measure(&block, &error));
    return block;
}

static Raster canvas(Pool *pool) {
    Raster raster;
    assert_ok(raster_create(&raster, (Window){{-4, -4}, {4, 4}}, 81 * 81, pool, &error));
    return raster;
}

static double *uniform(const Block *block, double value, Pool *pool) {
    double *field = field_new(pool, &block->layout);
    field_fill(&block->layout, field, value);
    return field;
}

static void a_linear_field_is_painted_exactly_across_the_seam(void **state) {
    (void)state;
    Pool pool = {0};
    const Block block = ring(1, 3, 64, 20, &pool);
    Raster raster = canvas(&pool);
    raster_paint(&raster, &block, block.center.y);
    for (int p = 0; p < raster.nx * raster.ny; p++) {
        const Point at = raster_point(&raster, p % raster.nx, p / raster.nx);
        const double r = hypot(at.x, at.y);
        if (r > 1.06 && r < 2.93)
            assert_near(raster.value[p], at.y, 1e-6);
        if (r < 0.99 || r > 3)
            assert_true(isnan(raster.value[p]));
        if (r > 1 && r < 2.99)
            assert_true(isfinite(raster.value[p]));
    }
    pool_release(&pool);
}

static void the_finer_block_shows_in_either_order_and_holes_never(void **state) {
    (void)state;
    Pool pool = {0};
    const Block blocks[] = {ring(1, 2, 64, 20, &pool), ring(0.3, 4, 32, 12, &pool)};
    double *fields[] = {uniform(&blocks[0], 1, &pool), uniform(&blocks[1], 2, &pool)};
    for (int c = 0; c < 32; c++) {
        blocks[1].role[c] = CELL_HOLE;
        fields[1][c] = 1e9;
    }
    for (int first = 0; first < 2; first++) {
        Raster raster = canvas(&pool);
        raster_paint(&raster, &blocks[first], fields[first]);
        raster_paint(&raster, &blocks[1 - first], fields[1 - first]);
        double low, high;
        raster_range(&raster, &low, &high);
        assert_near(high, 2, 0);
        assert_near(raster.value[40 * 81 + 55], 1, 0);
        assert_near(raster.value[40 * 81 + 70], 2, 0);
        assert_near(raster_magnitude(&raster, 0.1), 1, 0.03);
        assert_near(raster_magnitude(&raster, 0.9), 2, 0.06);
    }
    pool_release(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_linear_field_is_painted_exactly_across_the_seam),
        cmocka_unit_test(the_finer_block_shows_in_either_order_and_holes_never)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
