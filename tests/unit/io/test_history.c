/* Every file here has the lift 1.5, -2.5, 3.5 at the times 0.5, 1, 1.5. */
#include "io/text/csv.h"
#include "tests/unit/history_sample.h"
#include "tests/unit/seeded.h"

static void expect_lift(const char *file, double step, const char *note) {
    History history;
    Signal signal = {0};
    Error error;
    assert_ok(read_default(&history, file, step, &signal, &error));
    bool right = signal.count == 3, noted = !note;
    for (int k = 0; right && k < 3; k++)
        right = signal.time[k] == 0.5 * (k + 1) && signal.value[k] == (k == 1 ? -2.5 : 1.5 + k);
    for (int n = 0; n < history.notes.count && note; n++)
        noted |= strstr(history.notes.text[n], note) != NULL;
    history_release(&history);
    if (!right || !noted)
        fail_msg("%s:\n%s", right ? "no note" : "misread", file);
}

static const char *const programs[] = {
    "# Force coefficients\n# magUInf : 1\n# Time \tCm \tCd \tCl \tCl(f) \t\n"
    "0.5 \t0\t9\t1.5\t0\n1 \t0\t9\t-2.5\t0\n1.5 \t0\t9\t3.5\t0\n",
    "# Force\n# CofR : (0 0 0)\n#\n# Time \ttotal_x total_y total_z\tpressure_x pressure_y "
    "pressure_z\n0.5  9 1.5 0 1 1 1\n1  9 -2.5 0 1 1 1\n1.5  9 3.5 0 1 1 1\n",
    "# Force\n# Time \t(total_x total_y total_z)\n0.5\t(9 1.5 0)\n1\t(9 -2.5 0)\n1.5\t(9 3.5 0)\n",
    "# Forces\n# Time forces(pressure viscous)\tmoments(pressure viscous)\n"
    "0.5\t((9 1 0) (9 0.5 0)) ((7 7 7) (7 7 7))\n1\t((9 -2 0) (9 -0.5 0)) ((7 7 7) (7 7 7))\n"
    "1.5\t((9 3 0) (9 0.5 0)) ((7 7 7) (7 7 7))\n",
    "# Probe 0 (1 0 0)\n# Probe 1 (2 0 0)\n#  Probe 0 1\n#  Time\n 0.5 1.5 9\n 1 -2.5 9\n 1.5 3.5 "
    "9\n",
    "# Probe 0 (1 0 0)\n# Time 0\n0.5 (1.5 9 9)\n1 (-2.5 9 9)\n1.5 (3.5 9 9)\n",
    "\"cl-rfile\"\n\"Time Step\" \"cl etc..\"\n(\"Time Step\" \"cl-1\" \"flow-time\")\n"
    "7 1.5 0.5\n8 -2.5 1\n9 3.5 1.5\n",
    "\"Time_Iter\",\"Inner_Iter\", \"  Time(sec)  \", \"  Cur_Time  \", \"  CD  \", \"  CL  \"\n"
    "0, 0, 3, 0.5, 9, 8\n0, 1, 4, 0.5, 9, 1.5\n1, 0, 5, 1, 9, -2.5\n2, 0, 6, 1.5, 9, 3.5\n",
    "TITLE = \"SU2\"\nVARIABLES = \"Time_Iter\",\"Time_Step\",\"CL\"\nZONE T= \"history\"\n"
    "1, 0.5, 1.5\n2, 0.5, -2.5\n3, 0.5, 3.5\n",
    "# Forces and moments acting on bodies\n# Direction 1  = (  1  0  0)\n# Boundary regions: 0\n"
    "#  Time  F1-total  F2-press  F2-total  Plane\n 0.5 9 9 8 0\n 0.5 9 9 1.5 average\n"
    " 1 9 9 8 0\n 1 9 9 -2.5 average\n 1.5 9 9 8 0\n 1.5 9 9 3.5 average\n"};

static void the_files_of_other_programs_are_read(void **state) {
    (void)state;
    for (int k = 0; k < COUNT_OF(programs); k++)
        expect_lift(programs[k], 0, NULL);
    expect_lift("\"Time_Iter\",\"Time(sec)\",\"CL\"\n1,7,1.5\n2,8,-2.5\n3,9,3.5\n", 0.5, NULL);
}

static void tables_are_read_as_people_save_them(void **state) {
    (void)state;
    const char *const files[] = {
        "time,drag,lift\n0.5,9,1.5\n1,9,-2.5\n1.5,9,3.5",
        "Run 12\n2024\n\nTIME;Drag;LIFT\r\n0,5;9;1,5\r\n;;\r\n1;;-2,5\r\n1,5;9;3,5\r\n",
        "Time (s)\tdrag force\tlift force\n0,5\t\t1,5\n1\t9\t-2,5\n1,5\t9\t3,5\n",
        "t [s]  p [Pa]\n 5.0D-1 1.5D0\n 1.0D0 -2.5D0\n 1.5D0 3.5D0\n",
        "time,lift\ns,N\n\"0,5\",\"1,5\"\n\"1\",\"-2,5\"\n\"1,5\",\"3,5\"\n",
        ",time,p\n0,0.5,1.5\n1,1,-2.5\n2,1.5,3.5\n",
        "date,time,p\n2024-01-02,0.5,1.5\n2024-01-02,1,-2.5\n2024-01-02,1.5,3.5\n",
        "time,p\n1.5,3.5\n1,-2.5\n0.5,1.5\n",
        "0.5 1.5\n1 -2.5\n1.5 3.5\n"};
    for (int k = 0; k < COUNT_OF(files); k++)
        expect_lift(files[k], 0, NULL);
}

static void what_is_mended_is_told(void **state) {
    (void)state;
    expect_lift("t,p\n0.5,1.5\n1,7\n1.5,7\n2,7\nt,p\n1,-2.5\n1.5,3.5\n", 0, "left out 3 earlier");
    expect_lift("t,p\n0.5,1.5e0\n1,-2.5e0\n1.5,3.5e0\n2,4.5", 0,
                "line 5, the last, which is cut off");
    expect_lift("t p q\n0.5 1.5 0\n0.7 1.\n1 -2.5 0\n1.5 3.5 0\n", 0, "cut short");
    expect_lift("t,p\n0.5,1.5\n0.7,\n1,-2.5\n1.5,3.5\n", 0, "is empty");
    expect_lift("t,p\nnan,0.1\n0.5,1.5\n1,-2.5\n1.5,3.5\n", 0, "the first on line 2");
    expect_lift("t,p,lift\n0.5,1.5,\n1,-2.5,\n1.5,3.5,\n", 0, "`lift` on have no values");
    expect_lift("t,p,q,r\n0.5,1.5,0,0\n1,-2.5,0,0\n1.5,3.5,0,0\n2,\n", 0, "cut short");
    expect_lift("time (ms),p\n500,1.5\n1000,-2.5\n1500,3.5\n", 0, "into seconds");
}

static void what_cannot_be_told_is_refused_with_its_cause(void **state) {
    (void)state;
    const char *const files[][2] = {
        {"", "no rows of numbers"},
        {"time,lift\n", "no rows of numbers"},
        {"t,p\n0,1\n1,nan\n2,1\n", "f:3: `p` is not a finite number"},
        {"t,p\n0,1\n1,1,2\n2,1\n3,1\n", "f:3: has 3 fields"},
        {"t,p\n0,5,1,5\n1,0,2,5\n", "f:1: names 2 columns"},
        {"t;p\n0.5;1,500\n1;2,500\n", "f:2: a number has a comma"},
        {"t;p\n1;1,500\n2;2,500\n", "decimals or thousands"},
        {"\"Time_Iter\",\"Time(sec)\",\"CL\"\n1,7,1.5\n2,8,-2.5\n", "--dt"},
        {"t,p,q\n0,1,1\n1,(0.5),1\n2,1,1\n", "f:3: `p` is not"},
        {"p\n1\n2\n", "--dt"}};
    for (int k = 0; k < COUNT_OF(files); k++) {
        History history;
        Signal signal;
        Error error = {""};
        const Status status = read_default(&history, files[k][0], 0, &signal, &error);
        history_release(&history);
        if (status != STATUS_BAD_INPUT || !strstr(error.message, files[k][1]))
            fail_msg("`%s` is not in `%s`", files[k][1], error.message);
    }
}

static void a_damaged_file_is_refused_by_name_or_gives_finite_values_in_order(void **state) {
    (void)state;
    uint64_t seed = 1;
    const char bytes[] = "0123456789.,;-e\"#() \t\n\n";
    for (int trial = 0; trial < 1500; trial++) {
        char file[400];
        const int length = snprintf(file, sizeof file, "%s", programs[trial % COUNT_OF(programs)]);
        for (int n = 0; n <= trial % 7; n++)
            file[(int)seeded_between(&seed, 0, length)] =
                bytes[(int)seeded_between(&seed, 0, sizeof bytes)];
        History history;
        Signal signal = {0};
        Error error;
        const Status status = read_default(&history, file, 0, &signal, &error);
        assert_true(status == STATUS_OK || (status == STATUS_BAD_INPUT && error.message[0] == 'f'));
        for (int k = 0; status == STATUS_OK && k < signal.count; k++)
            assert_true(isfinite(signal.value[k] + signal.time[k]) &&
                        (k == 0 || signal.time[k] > signal.time[k - 1]));
        history_release(&history);
    }
}

static void names_in_a_header_stay_text(void **state) {
    (void)state;
    Pool pool = {0};
    const char *const names[] = {"time", "=SUM(A1)", "left, \"high\"", "12"};
    assert_string_equal(csv_header(names, COUNT_OF(names), &pool),
                        "time,'=SUM(A1),\"left, \"\"high\"\"\",'12");
    pool_release(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_files_of_other_programs_are_read),
        cmocka_unit_test(tables_are_read_as_people_save_them),
        cmocka_unit_test(what_is_mended_is_told),
        cmocka_unit_test(what_cannot_be_told_is_refused_with_its_cause),
        cmocka_unit_test(a_damaged_file_is_refused_by_name_or_gives_finite_values_in_order),
        cmocka_unit_test(names_in_a_header_stay_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
