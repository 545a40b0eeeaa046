#include "flow/incompressible/span/eddy_viscosity.h"
#include "tests/unit/check.h"

enum { SIDE = 3, PLANES = 8 };

static const double WIDTH[3] = {0.1, 0.2, 0.4}, ANGLE = 0.7;

/* In a cell that is turned about z, of the velocity u_a = gradient[a][b] x_b. */
static double eddy_viscosity(const char *model, const double gradient[3][3]) {
    const SpanPlanes span = span_of(PLANES, PLANES * WIDTH[2], ONE_RANK);
    const double axis[2][2] = {{cos(ANGLE), sin(ANGLE)}, {-sin(ANGLE), cos(ANGLE)}};
    Pool pool = {0};
    const SpanField velocity = span_field_new(&span, SIDE * SIDE, 3, &pool);
    const SpanField viscosity = span_field_new(&span, 1, 1, &pool);
    ColumnMetrics columns[SIDE * SIDE];
    for (int c = 0; c < SIDE * SIDE; c++) {
        const int i = c % SIDE, j = c / SIDE;
        columns[c] = (ColumnMetrics){.pitch = SIDE, .volume = (float)(WIDTH[0] * WIDTH[1])};
        double x[3] = {0};
        for (int d = 0; d < 2; d++) {
            columns[c].width[d] = (float)WIDTH[d];
            x[d] = i * WIDTH[0] * axis[0][d] + j * WIDTH[1] * axis[1][d];
            for (int a = 0; a < 2; a++)
                columns[c].normal[d][a] = (float)(WIDTH[1 - d] * axis[d][a]);
        }
        for (int a = 0; a < 3; a++)
            for (int k = 0; k < PLANES; k++)
                span_column(&velocity, c)[a * span.depth + k] =
                    (float)(gradient[a][0] * x[0] + gradient[a][1] * x[1] +
                            gradient[a][2] * k * WIDTH[2]);
    }
    const int middle = SIDE + 1;
    eddy_viscosity_named(model)->fill(&(ViscosityColumn){.span = &span,
                                                         .column = &columns[middle],
                                                         .velocity = span_column(&velocity, middle),
                                                         .coming = velocity.values,
                                                         .stride = velocity.stride},
                                      viscosity.values);
    const double result = viscosity.values[2];
    pool_release(&pool);
    return result;
}

static void every_model_vanishes_in_a_uniform_stream_and_in_plane_shear(void **state) {
    (void)state;
    const double uniform[3][3] = {{0}}, shear[3][3] = {{0, 10, 0}},
                 oblique[3][3] = {{0}, {0}, {6, 8, 0}};
    for (int m = 0; eddy_viscosity_name_at(m); m++) {
        assert_near(eddy_viscosity(eddy_viscosity_name_at(m), uniform), 0, 0);
        assert_near(eddy_viscosity(eddy_viscosity_name_at(m), shear), 0, 1e-7);
        assert_near(eddy_viscosity(eddy_viscosity_name_at(m), oblique), 0, 1e-7);
    }
}

static void sigma_vanishes_in_any_plane_flow(void **state) {
    (void)state;
    const double plane[3][3] = {{1, 3, 0}, {-2, -1, 0}};
    assert_near(eddy_viscosity("sigma", plane), 0, 1e-9);
    assert_above(eddy_viscosity("vreman", plane), 1e-4);
}

/* There S is zero, and Sd:Sd is 2/3. */
static void wale_has_the_value_of_its_formula_in_solid_rotation(void **state) {
    (void)state;
    const double rotation[3][3] = {{0, -1, 0}, {1, 0, 0}};
    assert_near(eddy_viscosity("wale", rotation) / square(0.325 * 0.2), pow(2.0 / 3, 0.25), 1e-4);
}

static void a_strain_has_the_values_of_the_formulas(void **state) {
    (void)state;
    const double c = cos(ANGLE), s = sin(ANGLE);
    /* 3, -2 and -1 along the cell's own axes. */
    const double strain[3][3] = {
        {3 * c * c - 2 * s * s, 5 * c * s, 0}, {5 * c * s, 3 * s * s - 2 * c * c, 0}, {0, 0, -1}};
    const double beta[3] = {square(3 * WIDTH[0]), square(2 * WIDTH[1]), square(WIDTH[2])};
    const double b = beta[0] * beta[1] + beta[1] * beta[2] + beta[2] * beta[0];
    assert_near(eddy_viscosity("vreman", strain), 0.07 * sqrt(b / 14), 1e-7);
    assert_near(eddy_viscosity("sigma", strain) / square(1.35 * 0.2), 1.0 / 9, 1e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_model_vanishes_in_a_uniform_stream_and_in_plane_shear),
        cmocka_unit_test(sigma_vanishes_in_any_plane_flow),
        cmocka_unit_test(wale_has_the_value_of_its_formula_in_solid_rotation),
        cmocka_unit_test(a_strain_has_the_values_of_the_formulas),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
