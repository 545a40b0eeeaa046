/* The analogies for prescribed forces, and the finite span, against closed forms. */
#include "analysis/sound/fluid.h"
#include "analysis/sound/segments.h"
#include "analysis/sound/span.h"
#include "tests/unit/check.h"

enum { PANELS = 96 };

typedef struct {
    Load panels[PANELS];
    BodyLoad body;
    SegmentLoads segment;
    Sources sources;
} Cylinder;

/* The pressure on a wall of that radius is -lift sin(angle) / (pi radius), as a coefficient. */
static void load_cylinder(Cylinder *c, double mach, double radius, double complex lift) {
    *c = (Cylinder){.body = {.whole.lift = {lift}, .panel_count = PANELS, .panels = c->panels},
                    .segment = {&c->body},
                    .sources = {mach, 0.2, 1, 1, &c->segment}};
    for (int p = 0; p < PANELS; p++) {
        const double angle = 2 * M_PI * (p + 0.5) / PANELS;
        const double complex push = 2 * lift * sin(angle) / PANELS;
        c->panels[p] = (Load){
            {radius * cos(angle), radius * sin(angle)}, {push * cos(angle)}, {push * sin(angle)}};
    }
}

static double complex pressure(const Cylinder *c, Analogy analogy, double r, double angle) {
    return analogy_pressure(&c->sources, analogy, ALL_BODIES, 0,
                            (Point){r * cos(radians(angle)), r * sin(radians(angle))});
}

static double complex hankel1(double z) {
    return j1(z) + I * y1(z);
}

static void every_analogy_is_the_hankel_solution_far_from_a_compact_body_at_rest(void **state) {
    (void)state;
    Cylinder c;
    const double mach = 1e-4, k = 2 * M_PI * 0.2 * mach, r = 500 / k;
    const double complex lift = 0.5 * cexp(0.7 * I);
    load_cylinder(&c, mach, 0.5, lift);
    const Analogy analogies[] = {ANALOGY_CURLE, ANALOGY_CURLE_FIRST, ANALOGY_DIPOLE, ANALOGY_FWH};
    for (int a = 0; a < COUNT_OF(analogies); a++)
        for (int angle = -90; angle <= 90; angle += 180) {
            /* The force on the fluid is -lift/2. */
            const double complex exact =
                -0.5 * lift * I * k / 4 * hankel1(k * r) * sin(radians(angle));
            assert_below(cabs(pressure(&c, analogies[a], r, angle) / exact - 1), 1e-3);
        }
}

static void near_a_body_the_pressure_is_high_on_the_side_away_from_the_lift(void **state) {
    (void)state;
    Cylinder c;
    load_cylinder(&c, 1e-3, 0.5, 1);
    assert_near(creal(pressure(&c, ANALOGY_DIPOLE, 2, -90)), 0.5 / (2 * M_PI * 2), 1e-5);
    c.body.mean = (Point){1, 0};
    assert_near(analogy_steady_pressure(&c.sources, (Point){-2, 0}), 0.5 / (2 * M_PI * 2), 1e-12);
}

/* The integrals of (24), with t' = tau - s^2 and a force that faded in long ago. */
static void curle_at_a_tone_equals_his_integrals_in_time(void **state) {
    (void)state;
    Cylinder cylinder;
    const double M = 0.3, r = 20, angle = radians(135), omega = 2 * M_PI * 0.2, t = 1.1, ds = 2e-3;
    const double c = (sqrt(1 - square(M * sin(angle))) + M * cos(angle)) / M;
    load_cylinder(&cylinder, M, 0.5, 1);
    double force = 0, rate = 0;
    for (int n = 0; n < 20000; n++) {
        const double s = (n + 0.5) * ds, weight = 2 * ds * exp(-pow(s / 20, 8)) * sin(angle);
        force += weight * -0.5 * cos(omega * (t - r / c - s * s));
        rate += weight * 0.5 * omega * sin(omega * (t - r / c - s * s));
    }
    const double complex now = cexp(-I * omega * t);
    const double dp1 = rate / (pow(2, 1.5) * M_PI * sqrt(c * r));
    const double dp3 = sqrt(c) * force / (pow(2, 2.5) * M_PI * pow(r, 1.5));
    assert_near(creal(now * pressure(&cylinder, ANALOGY_CURLE_FIRST, r, 135)) / dp1, 1, 1e-6);
    assert_near(creal(now * pressure(&cylinder, ANALOGY_CURLE_THIRD, r, 135)) / dp3, 1, 1e-6);
    assert_near(creal(now * pressure(&cylinder, ANALOGY_CURLE, r, 135)) / (dp1 + dp3), 1, 1e-6);
}

static void in_a_stream_curle_has_the_travel_time_of_the_exact_dipole(void **state) {
    (void)state;
    Cylinder c;
    load_cylinder(&c, 0.3, 0.5, 1);
    for (int angle = 30; angle < 180; angle += 30)
        assert_near(carg(pressure(&c, ANALOGY_CURLE, 3000, angle) /
                         pressure(&c, ANALOGY_DIPOLE, 3000, angle)),
                    0, 1e-3);
}

/* By Graf's addition theorem, that wall radiates 2 J1'(ka) times what a point does. */
static void fwh_holds_for_a_body_that_is_not_compact(void **state) {
    (void)state;
    Cylinder c;
    const double mach = 1e-6, k = 2 * M_PI * 0.2 * mach, ka = 3;
    load_cylinder(&c, mach, ka / k, 1);
    const double complex exact =
        -0.5 * I * k / 4 * hankel1(7) * sin(1) * 2 * (j0(ka) - j1(ka) / ka);
    assert_below(cabs(pressure(&c, ANALOGY_FWH, 7 / k, degrees(1)) / exact - 1), 1e-4);
}

/* Two panels carry opposite forces, which a compact sum would cancel. */
static void fwh_in_a_stream_hears_forces_that_sum_to_nothing(void **state) {
    (void)state;
    Cylinder c;
    const double h = 1e-4, omega = 2 * M_PI * 0.2;
    load_cylinder(&c, 0.3, 0.5, 0);
    c.body.panel_count = 2;
    c.panels[0] = (Load){{h, 0}, .lift = {1 / h}};
    c.panels[1] = (Load){{-h, 0}, .lift = {-1 / h}};
    /* A lateral quadrupole, -d2G/dxdy, from differences of G itself. */
    double complex exact = 0;
    for (int k = 0; k < 4; k++) {
        const double sx = k % 2 ? 1 : -1, sy = k / 2 ? 1 : -1, d = 1e-3;
        exact -= sx * sy / (4 * d * d) *
                 exact_green(sources_stream(&c.sources), omega, (Point){sx * d, 9 + sy * d}).value;
    }
    assert_below(cabs(pressure(&c, ANALOGY_FWH, 9, 90) / exact - 1), 1e-5);
    assert_below(cabs(pressure(&c, ANALOGY_DIPOLE, 9, 90)), 1e-15);
}

static void a_microphone_is_measured_against_the_lift_despite_a_drift(void **state) {
    (void)state;
    enum { COUNT = 600 };
    double time[COUNT], lift[COUNT], sound[COUNT];
    const double omega = 2 * M_PI * 0.18;
    for (int k = 0; k < COUNT; k++) {
        const double t = time[k] = 100 + 0.06 * k, phase = omega * t - 2;
        lift[k] = 0.5 * cos(phase);
        sound[k] = 3e-3 * cos(phase - 1) + 1e-4 * cos(2 * phase + 0.5) + 1e-3 * t;
    }
    const Segments segments =
        segments_for((Wake){WAKE_PERIODIC, .frequency = 0.18}, time[COUNT - 1]);
    const Signal heard = {time, sound, COUNT}, reference = {time, lift, COUNT};
    const Tone tone = measure_tone(heard, reference, 10, segments);
    assert_below(cabs(tone.harmonic[0] - 3e-3 * cexp(I)), 1e-10);
    assert_below(cabs(tone.harmonic[1] - 1e-4 * cexp(-0.5 * I)), 1e-10);
    assert_below(measure_error(heard, reference, 10, segments, 0), 1e-5);
    for (int k = 0; k < COUNT; k++)
        sound[k] = lift[k] * (1 - 0.5 * exp(-0.1 * (time[k] - 100)));
    const double left = 1 - 2 * cabs(measure_tone(heard, reference, 10, segments).harmonic[0]);
    assert_between(measure_error(heard, reference, 10, segments, 0) / left, 0.7, 1.5);
}

static void a_finite_span_has_its_three_limits(void **state) {
    (void)state;
    const Stream stream = {5, 0};
    const double omega = 1, k = 0.2, r = 1e4;
    const Point at = {0, r};
    assert_near(span_correction((Span){10, INFINITY}, stream, omega, at),
                10 * log10(100 * k / (2 * M_PI * r)), 0.01);
    assert_near(span_correction((Span){200, 1}, stream, omega, at),
                10 * log10(2 * (200 - 1) * k / (2 * M_PI * r)), 0.01);
    assert_near(span_correction((Span){1e9, INFINITY}, (Stream){3, 0.33}, omega, (Point){-9, 20}),
                0, 0.01);
}

/* The U.S. Standard Atmosphere at sea level, and tabulated water at 20 degrees. */
static void air_and_water_have_their_tabulated_properties(void **state) {
    (void)state;
    const Fluid air = fluid_air(15, STANDARD_PRESSURE), water = fluid_water(20);
    assert_near(air.density, 1.2250, 1e-4);
    assert_near(air.viscosity, 1.7894e-5, 1e-9);
    assert_near(air.sound_speed, 340.29, 0.01);
    assert_near(water.density, 998.21, 0.05);
    assert_near(water.viscosity, 1.002e-3, 2e-6);
    assert_near(water.sound_speed, 1482.35, 0.1);
    assert_near(water.prandtl, 7.0, 0.05);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_analogy_is_the_hankel_solution_far_from_a_compact_body_at_rest),
        cmocka_unit_test(near_a_body_the_pressure_is_high_on_the_side_away_from_the_lift),
        cmocka_unit_test(curle_at_a_tone_equals_his_integrals_in_time),
        cmocka_unit_test(in_a_stream_curle_has_the_travel_time_of_the_exact_dipole),
        cmocka_unit_test(fwh_holds_for_a_body_that_is_not_compact),
        cmocka_unit_test(fwh_in_a_stream_hears_forces_that_sum_to_nothing),
        cmocka_unit_test(a_microphone_is_measured_against_the_lift_despite_a_drift),
        cmocka_unit_test(a_finite_span_has_its_three_limits),
        cmocka_unit_test(air_and_water_have_their_tabulated_properties),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
