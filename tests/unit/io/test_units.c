#include "io/text/units.h"

#include <stdlib.h>

#include "core/maths.h"
#include "tests/unit/check.h"

static Status read_quantity(const char *text, const char *to, double *value, Error *error) {
    Slice number, unit;
    assert_true(unit_split(slice_of(text), &number, &unit));
    assert_true(text_number_or_comma(number, value));
    return unit_value(*value, unit, to, value, error);
}

typedef struct {
    const char *text, *to;
    double value;
} Sample;

static void check_samples(const Sample *samples, int count, double tolerance) {
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        Error error;
        double value;
        assert_ok(read_quantity(sample->text, sample->to, &value, &error));
        if (!(fabs(value - sample->value) <= tolerance * fabs(sample->value)))
            fail_msg("%s is %.17g %s, not %.17g", sample->text, value, sample->to, sample->value);
    }
}

static void a_short_decimal_converts_to_the_last_bit(void **state) {
    (void)state;
    static const Sample samples[] = {{"9 mm", "m", 0.009},
                                     {"9MM", "m", 0.009},
                                     {"0,25mm", "m", 0.00025},
                                     {"7 um", "m", 7e-6},
                                     {"7 µm", "m", 7e-6},
                                     {"7 μm", "m", 7e-6},
                                     {"0.5\"", "m", 0.0127},
                                     {"3 inches", "m", 0.0762},
                                     {"2dm", "m", 0.2},
                                     {"3 ms", "s", 0.003},
                                     {"3 msec", "s", 0.003},
                                     {"3 mS", "s", 0.003},
                                     {"3 Seconds", "s", 3},
                                     {"36 km/h", "m/s", 10},
                                     {"36 kph", "m/s", 10},
                                     {"36 KM/H", "m/s", 10},
                                     {"36 km / hr", "m/s", 10},
                                     {"50 mph", "m/s", 22.352},
                                     {"9 ms-1", "m/s", 9},
                                     {"9 m s⁻¹", "m/s", 9},
                                     {"10 fps", "m/s", 3.048},
                                     {"293 K", "degC", 19.85},
                                     {"273.15 kelvin", "degC", 0},
                                     {"273.16K", "degC", 0.01},
                                     {"20 C", "degC", 20},
                                     {"20°C", "degC", 20},
                                     {"20 Â°C", "degC", 20},
                                     {"20 deg C", "K", 293.15},
                                     {"68 °F", "degC", 20},
                                     {"20 degrees Celsius", "degC", 20},
                                     {"20 ℃", "degC", 20},
                                     {"90°", "degree", 90},
                                     {"-90 deg", "degree", -90},
                                     {"0.5 pi rad", "degree", 90},
                                     {"1.5 kpa", "Pa", 1500},
                                     {"1 atm", "Pa", 101325},
                                     {"3e5Pa", "Pa", 3e5},
                                     {"2 MPa", "Pa", 2e6},
                                     {"2 mPa", "Pa", 2e-3},
                                     {"2 N/m^2", "Pa", 2},
                                     {"2 kN", "N", 2000},
                                     {"2 mN", "N", 2e-3},
                                     {"2 Nm", "N m", 2},
                                     {"1 cP", "Pa s", 1e-3},
                                     {"18 µPa·s", "Pa s", 18e-6},
                                     {"2 kg/m s", "Pa s", 2},
                                     {"15 cSt", "m2/s", 15e-6},
                                     {"15 mm²/s", "m2/s", 15e-6},
                                     {"1 g/cm**3", "kg/m3", 1000},
                                     {"4 kJ/kg K", "J/(kg K)", 4e3},
                                     {"4 J/kgK", "J/(kg K)", 4},
                                     {"3000 RPM", "Hz", 50},
                                     {"2 KHz", "Hz", 2000},
                                     {"5 1/s", "Hz", 5},
                                     {"5 /s", "Hz", 5},
                                     {"5 cps", "Hz", 5},
                                     {"0.5 db", "dB", 0.5},
                                     {"5 %", "1", 0.05},
                                     {"9\u202Fmm", "m", 0.009}};
    check_samples(samples, COUNT_OF(samples), 0);
}

static void turns_and_radians_are_told_apart(void **state) {
    (void)state;
    static const Sample samples[] = {{"60 rpm", "rad/s", 2 * M_PI},
                                     {"1 Hz", "rad/s", 2 * M_PI},
                                     {"1 rad/s", "Hz", 0.5 / M_PI},
                                     {"1 rad", "degree", 180 / M_PI},
                                     {"1 kn", "m/s", 1852.0 / 3600}};
    check_samples(samples, COUNT_OF(samples), 1e-14);
}

static void anything_doubtful_is_refused(void **state) {
    (void)state;
    static const char *const samples[][3] = {{"3 Hz", "s", "cannot be converted"},
                                             {"3 s", "m", "cannot be converted"},
                                             {"3 %", "dB", "cannot be converted"},
                                             {"3 %", "degree", "cannot be converted"},
                                             {"3 1/s", "rad/s", "cannot be converted"},
                                             {"20°", "degC", "cannot be converted"},
                                             {"3 m from3", "m", ""},
                                             {"3 mpa", "Pa", "not known"},
                                             {"3 psig", "Pa", "not known"},
                                             {"3 m)", "m", "not known"},
                                             {"3 m @ 2", "m", "not known"},
                                             {"3 \xff", "m", "not known"},
                                             {"3 lg(re Pa)", "Pa", "not known"},
                                             {"1 500 mm", "m", "one decimal"},
                                             {"1/2 in", "m", "one decimal"},
                                             {"3 m 20", "m", "one decimal"},
                                             {"1.5.2 m", "m", "one decimal"},
                                             {"2*3 m", "m", "one decimal"},
                                             {"1e308 km", "m", "too large"}};
    for (int s = 0; s < COUNT_OF(samples); s++) {
        Error error = {""};
        double value;
        if (read_quantity(samples[s][0], samples[s][1], &value, &error) != STATUS_BAD_INPUT ||
            !strstr(error.message, samples[s][2]))
            fail_msg("%s: %s", samples[s][0], error.message);
    }
}

static void a_column_may_state_a_factor(void **state) {
    (void)state;
    Error error;
    UnitConversion conversion;
    assert_ok(unit_conversion(slice_of("1e-3 s"), "s", &conversion, &error));
    assert_near(unit_convert(conversion, 2), 2e-3, 1e-18);
    assert_true(unit_is_known(slice_of("mV")));
    assert_false(unit_is_known(slice_of("lift")));
    assert_false(unit_is_known(slice_of("2")));
    assert_false(unit_is_known(slice_of("")));
}

/* This comes first, since the database is read only once. */
static void the_commonest_units_need_no_database(void **state) {
    (void)state;
    setenv("UDUNITS2_XML_PATH", "/no/such/udunits2.xml", 1);
    Error error;
    double value;
    assert_ok(read_quantity("8 mm", "m", &value, &error));
    assert_ok(read_quantity("28 m/s", "m/s", &value, &error));
    assert_ok(read_quantity("90°", "degree", &value, &error));
    assert_int_equal(read_quantity("1 ft", "m", &value, &error), STATUS_FAILED);
    unsetenv("UDUNITS2_XML_PATH");
    assert_ok(read_quantity("1 ft", "m", &value, &error));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_commonest_units_need_no_database),
                                       cmocka_unit_test(a_short_decimal_converts_to_the_last_bit),
                                       cmocka_unit_test(turns_and_radians_are_told_apart),
                                       cmocka_unit_test(anything_doubtful_is_refused),
                                       cmocka_unit_test(a_column_may_state_a_factor)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
