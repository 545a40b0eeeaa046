/* The fast reconstructions on triangles, against plain twins and their properties. */
#include "flow/compressible/triangles/bvd.h"
#include "flow/compressible/triangles/thinc_qq.h"
#include "grids/triangles/sample.h"
#include "tests/unit/check.h"
#include "tests/unit/triangle_trial.h"

/* P/L = g . r + r . H r/2, in a triangle whose corners are r from its centre. */
typedef struct {
    Point r[3], g;
    double xx, xy, yy;
} PlainFront;

static double curved_part(const PlainFront *f, Point r) {
    return 0.5 * (f->xx * r.x * r.x + 2 * f->xy * r.x * r.y + f->yy * r.y * r.y);
}

static double plain_jump(const PlainFront *f, double d, double a, double b) {
    const double c = 1 - a - b;
    const Point r = {a * f->r[0].x + b * f->r[1].x + c * f->r[2].x,
                     a * f->r[0].y + b * f->r[1].y + c * f->r[2].y};
    const double p = f->g.x * r.x + f->g.y * r.y + curved_part(f, r);
    return 1 / (1 + exp(-2 * THINC_QQ_BETA * (p + d))); /* (1 + tanh)/2, without its rounding */
}

/* By bisection, with the midpoint rule on 900 small triangles. */
static double plain_shift(const PlainFront *f, double average) {
    enum { N = 30 };
    double low = -10, high = 10;
    while (high - low > 1e-6) {
        const double d = (low + high) / 2;
        double sum = 0;
        for (int i = 0; i < N; i++)
            for (int j = 0; i + j < N; j++)
                for (int up = 1; up <= (i + j < N - 1 ? 2 : 1); up++)
                    sum += plain_jump(f, d, (i + up / 3.0) / N, (j + up / 3.0) / N) / (N * N);
        *(sum > average ? &high : &low) = d;
    }
    return low;
}

static PlainFront random_front(uint64_t *seed) {
    PlainFront f = {.xx = seeded_between(seed, -1, 1),
                    .xy = seeded_between(seed, -1, 1),
                    .yy = seeded_between(seed, -1, 1)};
    const double direction = seeded_between(seed, 0, 2 * M_PI);
    f.g = (Point){cos(direction), sin(direction)};
    Point center = {0, 0};
    for (int k = 0; k < 3; k++) {
        const double angle = 2 * M_PI * k / 3 + seeded_between(seed, -0.8, 0.8);
        f.r[k] = (Point){0.5 * cos(angle), 0.5 * sin(angle)};
        center = (Point){center.x + f.r[k].x / 3, center.y + f.r[k].y / 3};
    }
    for (int k = 0; k < 3; k++)
        f.r[k] = point_minus(f.r[k], center);
    return f;
}

static void thinc_qq_is_the_tangent_that_has_the_cells_average(void **state) {
    (void)state;
    enum { FRONTS = 40 };
    uint64_t seed = 3;
    PlainFront fronts[FRONTS];
    ThincRun run;
    for (int n = 0; n < FRONTS; n++) {
        const PlainFront f = fronts[n] = random_front(&seed);
        for (int k = 0; k < 3; k++)
            run.quadratic[k][n] = (float)curved_part(&f, f.r[k]);
        for (int k = 0; k < 2; k++)
            run.linear[k][n] = (float)(f.g.x * f.r[k].x + f.g.y * f.r[k].y);
        run.average[n] = (float)(n % 4 ? seeded_between(&seed, 0.01, 0.5) : n % 8 ? 0.5 : 1e-8);
    }
    thinc_qq(&run, FRONTS);
    for (int n = 0; n < FRONTS; n++) {
        const double d = plain_shift(&fronts[n], run.average[n]);
        for (int k = 0; k < 3; k++) {
            double mean = 0;
            for (int g = -1; g <= 1; g += 2) {
                double w[3] = {0, 0, 0};
                w[k] = (1 + g / sqrt(3)) / 2;
                w[(k + 1) % 3] = 1 - w[k];
                mean += plain_jump(&fronts[n], d, w[0], w[1]) / 2;
            }
            assert_near(run.edge[k][n] / mean, 1, 3e-3);
        }
    }
}

/* One tile that covers a periodic mesh. Its four variables are a smooth wave, a jump across a
 * circle that is smeared over a cell or two, noise, and a constant. */
typedef struct {
    TriangleMesh mesh;
    Subdomain part;
    MeshTiles tiles;
    PackFields fields;
    double *field[PACK];
    Pool pool;
} TileTrial;

static const double RADIUS = 0.3, WIDTH = 0.035;

static double jump_at(Point at) {
    return 1 + 0.5 * tanh((RADIUS - hypot(at.x - 0.5, at.y - 0.5)) / WIDTH);
}

static void set_up_tile(TileTrial *t) {
    Error error;
    assert_ok(rough_mesh(&t->mesh, (RoughBox){22, 22, 1, 1, true, true}, &t->pool, &error));
    assert_ok(subdomain_create(&t->part, &t->mesh, tiles_subdomain_shape(true, 1), ONE_RANK,
                               &t->pool, &error));
    assert_ok(tiles_create(&t->tiles, &t->part, true, &t->pool, &error));
    t->fields = (PackFields){.cell = POOL_NEW(&t->pool, Pack, t->mesh.cells),
                             .vertex = POOL_NEW(&t->pool, VertexValues, t->mesh.nodes),
                             .edge = POOL_NEW(&t->pool, Pack, 3 * t->mesh.cells)};
    assert_int_equal(t->tiles.count, 1);
    for (int l = 0; l < PACK; l++)
        t->field[l] = POOL_NEW(&t->pool, double, t->mesh.cells);
    uint64_t seed = 5;
    for (int c = 0; c < t->mesh.cells; c++) {
        const Point at = mesh_center(&t->mesh, c);
        const Pack q = {{sin(2 * M_PI * at.x), jump_at(at), seeded_between(&seed, 0, 1), 1e9}};
        t->fields.cell[t->part.place[c]] = q;
        for (int l = 0; l < PACK; l++)
            t->field[l][c] = q.of[l];
    }
    mlp_reconstruct(t->tiles.tile, &t->fields);
}

static double value_at(const TileTrial *t, int edge, int l) {
    return t->fields.edge[3 * t->part.place[edge / 3] + edge % 3].of[l];
}

static double plain_muscl(const TileTrial *t, int edge, int l) {
    return mesh_value_in(&t->mesh, t->field[l], edge / 3, mesh_edge_point(&t->mesh, edge, 0.5));
}

static void the_fast_limiter_is_the_plain_one(void **state) {
    (void)state;
    TileTrial t = {0};
    set_up_tile(&t);
    for (int e = 0; e < 3 * t.mesh.cells; e++)
        for (int l = 0; l < PACK; l++)
            assert_near(value_at(&t, e, l), plain_muscl(&t, e, l), 1e-11);
    pool_release(&t.pool);
}

static void bvd_takes_thinc_at_a_jump_and_muscl_on_a_slope_and_makes_no_extremum(void **state) {
    (void)state;
    TileTrial t = {0};
    set_up_tile(&t);
    const BvdArrays arrays = bvd_arrays_new(&t.tiles, &t.pool);
    bvd_choose(t.tiles.tile, &t.fields, NULL, &arrays);
    double on_slope = 0, muscl_variation = 0, bvd_variation = 0;
    for (int e = 0; e < 3 * t.mesh.cells; e++) {
        const int twin = t.mesh.across[e];
        on_slope += fabs(value_at(&t, e, 0) - plain_muscl(&t, e, 0)) > 1e-11;
        muscl_variation += fabs(plain_muscl(&t, e, 1) - plain_muscl(&t, twin, 1));
        bvd_variation += fabs(value_at(&t, e, 1) - value_at(&t, twin, 1));
        assert_between(value_at(&t, e, 1), 0.5, 1.5);
        assert_between(value_at(&t, e, 2), 0, 1);
        assert_true(value_at(&t, e, 3) == 1e9);
    }
    assert_below(on_slope, 0.1 * 3 * t.mesh.cells);
    assert_below(bvd_variation / muscl_variation, 0.9);
    pool_release(&t.pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(thinc_qq_is_the_tangent_that_has_the_cells_average),
        cmocka_unit_test(the_fast_limiter_is_the_plain_one),
        cmocka_unit_test(bvd_takes_thinc_at_a_jump_and_muscl_on_a_slope_and_makes_no_extremum)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
