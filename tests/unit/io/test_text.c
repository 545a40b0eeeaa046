#include <stdlib.h>

#include "core/maths.h"
#include "io/text/text.h"
#include "tests/unit/check.h"

#define BYTES(literal)                                                                             \
    { literal, sizeof(literal) - 1 }

static void every_encoding_and_line_end_gives_the_same_text(void **state) {
    (void)state;
    const Slice files[] = {BYTES("a\xC2\xB0\n1\n"),
                           BYTES("\xEF\xBB\xBF\x61\xC2\xB0\r\n1\r\n"),
                           BYTES("a\xB0\r1\r"),
                           BYTES("a\xB0\r\r\n1\r\r\n\x1A"),
                           BYTES("\xFF\xFE\x61\0\xB0\0\r\0\n\0\x31\0\n\0"),
                           BYTES("\xFE\xFF\0a\0\xB0\0\n\0\x31\0\n"),
                           BYTES("a\0\xB0\0\n\0\x31\0\n\0")};
    Pool pool = {0};
    Error error;
    for (int k = 0; k < COUNT_OF(files); k++) {
        Text text;
        assert_ok(text_decode(&text, files[k].start, files[k].length, "file", &pool, &error));
        assert_string_equal(text.data, "a\xC2\xB0\n1\n");
    }
    pool_release(&pool);
}

static void binary_endless_and_missing_files_are_refused_by_name(void **state) {
    (void)state;
    Pool pool = {0};
    Error error;
    Text text;
    assert_int_equal(text_decode(&text, "abc\nde\0fgh", 10, "f", &pool, &error), STATUS_BAD_INPUT);
    assert_non_null(strstr(error.message, "f:2: not a text file"));
    assert_int_equal(text_read(&text, "/dev/zero", 65536, &pool, &error), STATUS_BAD_INPUT);
    assert_non_null(strstr(error.message, "limit of 64 KiB"));
    assert_int_equal(text_read(&text, ".", 65536, &pool, &error), STATUS_BAD_INPUT);
    assert_non_null(strstr(error.message, "folder"));
    pool_release(&pool);
}

static void numbers_are_read_as_people_and_fortran_write_them(void **state) {
    (void)state;
    const char *const good[] = {
        "-0.001", "-.001", "-1.0D-3", " -1e-3\t", "-0,001", "-1.0-003", "\xE2\x88\x92\x31.E-03"};
    const char *const bad[] = {"",    "-",    ".",     "1e",  "1.2.3",   "1,",     "nan",
                               "inf", "0x10", "1e999", "1 2", "2024-01", "1,234.5"};
    double value;
    for (int k = 0; k < COUNT_OF(good); k++)
        assert_true(text_number_or_comma(slice_of(good[k]), &value) && value == -0.001);
    for (int k = 0; k < COUNT_OF(bad); k++)
        assert_false(text_number_or_comma(slice_of(bad[k]), &value));
    assert_false(text_number(slice_of("0,5"), &value));
    assert_true(text_may_be_thousands(slice_of("1,500")));
    assert_false(text_may_be_thousands(slice_of("0,500")));
}

static void any_double_survives_writing_and_reading(void **state) {
    (void)state;
    for (int k = -1000; k < 1000; k++) {
        const double written = ldexp(sin(k), k);
        const NumberText number = text_of_number(written, 17);
        double read;
        assert_true(text_number(slice_of(number.text), &read) && read == written);
        const NumberText brief = text_of_number(ldexp(sin(k), k / 10), 1 + abs(k) % 16);
        assert_true(text_number(slice_of(brief.text), &read) && read == strtod(brief.text, NULL));
    }
}

static void rows_read_the_same_with_any_separator(void **state) {
    (void)state;
    const char *const rows[] = {"0.5 2",  "0.5,2",     "0.5, 2,,",     "0,5;2",
                                "0,5\t2", " 0,5  2,0", "\"0,5\",\"2\""};
    for (int k = 0; k < COUNT_OF(rows); k++) {
        double values[2];
        assert_int_equal(text_numbers(slice_of(rows[k]), values, 2), 2);
        assert_true(values[0] == 0.5 && values[1] == 2);
    }
    assert_int_equal(text_numbers(slice_of("NACA 0012"), NULL, 0), -1);
    assert_int_equal(text_numbers(slice_of(" ;; "), NULL, 0), 0);
}

static void an_accent_of_latin_1_is_kept_at_the_very_end(void **state) {
    (void)state;
    Pool pool = {0};
    Text text;
    Error error;
    assert_ok(text_decode(&text, "caf\xE9", 4, "", &pool, &error));
    assert_string_equal(text.data, "caf\xC3\xA9");
    assert_ok(text_decode(&text, "\xC3\xA9t\xC3", 4, "", &pool, &error));
    assert_string_equal(text.data, "\xC3\xA9t");
    pool_release(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_and_line_end_gives_the_same_text),
        cmocka_unit_test(an_accent_of_latin_1_is_kept_at_the_very_end),
        cmocka_unit_test(binary_endless_and_missing_files_are_refused_by_name),
        cmocka_unit_test(numbers_are_read_as_people_and_fortran_write_them),
        cmocka_unit_test(any_double_survives_writing_and_reading),
        cmocka_unit_test(rows_read_the_same_with_any_separator),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
