/* Properties that every reconstruction in the table must have, on seeded rough data. */
#include "core/maths.h"
#include "core/pool.h"
#include "core/reconstruction.h"
#include "tests/unit/check.h"
#include "tests/unit/seeded.h"

enum { CELLS = 61, GHOSTS = 14, ALL = CELLS + 2 * GHOSTS, TRIALS = 40 };

typedef struct {
    double q[ALL];
} Data;

typedef struct {
    double low[CELLS], high[CELLS];
} Result;

static void apply(const Reconstruction *scheme, CellRun run) {
    Pool pool = {0};
    run.scratch = POOL_NEW(&pool, double, reconstruction_scratch(scheme, run.stride, run.count));
    scheme->reconstruct(&run);
    pool_release(&pool);
}

static Result faces_of(const Reconstruction *scheme, const Data *data) {
    Result result;
    apply(scheme, (CellRun){.q = data->q + GHOSTS,
                            .stride = 1,
                            .count = CELLS,
                            .low = result.low,
                            .high = result.high});
    return result;
}

/* Plateaus, ramps, waves and jumps. */
static Data rough_data(uint64_t *seed) {
    Data data;
    double level = 0, slope = 0, wave = 0;
    for (int c = 0; c < ALL; c++) {
        if (seeded_between(seed, 0, 1) < 0.2) {
            level = seeded_between(seed, -1, 1);
            slope = larger(0, seeded_between(seed, -0.1, 0.1));
            wave = larger(0, seeded_between(seed, -1, 1));
        }
        level += slope;
        data.q[c] = level + wave * sin(0.4 * c);
    }
    return data;
}

static void constants_are_kept_exactly(void **state) {
    (void)state;
    const double levels[] = {0, 0.1, -3e-300, 7e20};
    for (int s = 0; reconstruction_at(s); s++) {
        const Reconstruction *scheme = reconstruction_at(s);
        for (int l = 0; l < COUNT_OF(levels); l++) {
            Data data;
            for (int c = 0; c < ALL; c++)
                data.q[c] = levels[l];
            const Result result = faces_of(scheme, &data);
            for (int c = 0; c < CELLS; c++)
                assert_true(result.low[c] == levels[l] && result.high[c] == levels[l]);
        }
    }
}

static void a_mirror_and_a_change_of_sign_give_the_same_bits(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int s = 0; reconstruction_at(s); s++) {
        const Reconstruction *scheme = reconstruction_at(s);
        for (int trial = 0; trial < TRIALS; trial++) {
            const Data data = rough_data(&seed);
            const double sign = trial % 2 ? -1 : 1;
            Data mirror;
            for (int c = 0; c < ALL; c++)
                mirror.q[c] = sign * data.q[ALL - 1 - c];
            const Result a = faces_of(scheme, &data), b = faces_of(scheme, &mirror);
            for (int c = 0; c < CELLS; c++) {
                assert_near(sign * b.high[CELLS - 1 - c], a.low[c], 0);
                assert_near(sign * b.low[CELLS - 1 - c], a.high[c], 0);
            }
        }
    }
}

static void the_scale_of_the_data_does_not_matter(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int s = 0; reconstruction_at(s); s++) {
        const Reconstruction *scheme = reconstruction_at(s);
        const bool has_scale = scheme == reconstruction_named("weno-loc"); /* by its definition */
        for (int trial = 0; trial < TRIALS && !has_scale; trial++) {
            const double scale = trial % 2 ? 0x1p-60 : 0x1p90;
            Data data = rough_data(&seed);
            const Result a = faces_of(scheme, &data);
            for (int c = 0; c < ALL; c++)
                data.q[c] *= scale;
            const Result b = faces_of(scheme, &data);
            for (int c = 0; c < CELLS; c++)
                assert_near(b.high[c] / scale, a.high[c], 1e-12);
        }
    }
}

static void nothing_beyond_the_reach_matters(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int s = 0; reconstruction_at(s); s++) {
        const Reconstruction *scheme = reconstruction_at(s);
        for (int trial = 0; trial < TRIALS; trial++) {
            Data data = rough_data(&seed);
            const Result a = faces_of(scheme, &data);
            for (int g = 0; g < GHOSTS - scheme->reach; g++)
                data.q[g] = data.q[ALL - 1 - g] = NAN;
            const Result b = faces_of(scheme, &data);
            assert_memory_equal(&a, &b, sizeof a);
        }
    }
}

static void columns_give_the_same_bits_as_rows(void **state) {
    (void)state;
    enum { WIDTH = 3 };
    uint64_t seed = 4;
    for (int s = 0; reconstruction_at(s); s++) {
        const Reconstruction *scheme = reconstruction_at(s);
        const Data data = rough_data(&seed);
        double q[ALL * WIDTH], low[CELLS * WIDTH], high[CELLS * WIDTH];
        for (int c = 0; c < ALL * WIDTH; c++)
            q[c] = c % WIDTH == 1 ? data.q[c / WIDTH] : seeded_between(&seed, -1, 1);
        apply(scheme, (CellRun){.q = q + GHOSTS * WIDTH,
                                .stride = WIDTH,
                                .count = CELLS * WIDTH,
                                .low = low,
                                .high = high});
        const Result row = faces_of(scheme, &data);
        for (int c = 0; c < CELLS; c++)
            assert_true(low[c * WIDTH + 1] == row.low[c] && high[c * WIDTH + 1] == row.high[c]);
    }
}

static void an_offset_at_each_face_is_handed_back(void **state) {
    (void)state;
    enum { MIDDLE = 8 };
    uint64_t seed = 5;
    for (int s = 0; reconstruction_at(s); s++) {
        const Reconstruction *scheme = reconstruction_at(s);
        Data data;
        for (int c = 0; c < ALL; c++)
            data.q[c] = seeded_between(&seed, 0, 1) + 0.5 * c;
        double seen[2 * MIDDLE * ALL];
        for (int k = -MIDDLE; k < MIDDLE; k++)
            for (int f = 0; f < ALL; f++)
                seen[(k + MIDDLE) * ALL + f] = data.q[(f + k + ALL) % ALL] + f;
        Result b;
        apply(scheme, (CellRun){.q = seen + MIDDLE * ALL + GHOSTS,
                                .stride = 1,
                                .count = CELLS,
                                .low = b.low,
                                .high = b.high,
                                .spacing = ALL});
        const Result a = faces_of(scheme, &data);
        for (int c = 0; c < CELLS; c++) {
            assert_near(b.low[c] - (GHOSTS + c), a.low[c], 1e-11);
            assert_near(b.high[c] - (GHOSTS + c + 1), a.high[c], 1e-11);
        }
    }
}

/* The error at the middle cell's high face, from the averages of exp(x) on cells of width h. */
static double error_on_exponential(const Reconstruction *scheme, double h) {
    Data data;
    for (int c = 0; c < ALL; c++)
        data.q[c] = exp(h * (c - GHOSTS - 30)) * -expm1(-h) / h;
    return fabs(faces_of(scheme, &data).high[30] - 1);
}

static void smooth_data_show_the_stated_order(void **state) {
    (void)state;
    for (int s = 0; reconstruction_at(s); s++) {
        const Reconstruction *scheme = reconstruction_at(s);
        const double h = scheme->order > 7 ? 0.6 : scheme->order > 2 ? 0.1 : 0.02;
        const double ratio = error_on_exponential(scheme, h) / error_on_exponential(scheme, h / 2);
        assert_above(log2(ratio), scheme->order - 0.5);
    }
}

static void limited_schemes_do_not_overshoot_at_a_step(void **state) {
    (void)state;
    Data data;
    for (int c = 0; c < ALL; c++)
        data.q[c] = c < 40 ? 0 : 1;
    for (int s = 0; reconstruction_at(s); s++) {
        const Result result = faces_of(reconstruction_at(s), &data);
        for (int c = 0; c < CELLS && reconstruction_at(s)->limited; c++)
            assert_between(result.high[c], -1e-12, 1 + 1e-12);
    }
}

static void muscl_and_thinc_stay_between_the_neighbours(void **state) {
    (void)state;
    uint64_t seed = 6;
    for (int s = 0; reconstruction_at(s); s++) {
        const Reconstruction *scheme = reconstruction_at(s);
        for (int trial = 0; trial < TRIALS && scheme->limited && scheme->radius == 1; trial++) {
            const Data data = rough_data(&seed);
            const Result result = faces_of(scheme, &data);
            const double *q = data.q + GHOSTS;
            for (int c = 0; c < CELLS; c++)
                assert_between(result.high[c], smaller(q[c], q[c + 1]) - 1e-14,
                               larger(q[c], q[c + 1]) + 1e-14);
        }
    }
}

static void thinc_recovers_a_hyperbolic_tangent(void **state) {
    (void)state;
    const double beta = 1.6;
    for (int step = -8; step <= 8; step++) {
        const double jump_at = 0.25 * step;
        Data data;
        for (int c = 0; c < ALL; c++)
            data.q[c] = c < GHOSTS ? -1 : 1;
        data.q[GHOSTS] = log(cosh(beta * (0.5 - jump_at)) / cosh(beta * (0.5 + jump_at))) / beta;
        const Result result = faces_of(reconstruction_named("thinc"), &data);
        assert_near(result.low[0], tanh(beta * (-0.5 - jump_at)), 1e-11);
        assert_near(result.high[0], tanh(beta * (0.5 - jump_at)), 1e-11);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(constants_are_kept_exactly),
        cmocka_unit_test(a_mirror_and_a_change_of_sign_give_the_same_bits),
        cmocka_unit_test(the_scale_of_the_data_does_not_matter),
        cmocka_unit_test(nothing_beyond_the_reach_matters),
        cmocka_unit_test(columns_give_the_same_bits_as_rows),
        cmocka_unit_test(an_offset_at_each_face_is_handed_back),
        cmocka_unit_test(smooth_data_show_the_stated_order),
        cmocka_unit_test(limited_schemes_do_not_overshoot_at_a_step),
        cmocka_unit_test(muscl_and_thinc_stay_between_the_neighbours),
        cmocka_unit_test(thinc_recovers_a_hyperbolic_tangent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
