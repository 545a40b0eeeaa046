/* One signal in the layouts of many programs and instruments: each must give its values in SI, at
 * its times in seconds. */
#include <stdlib.h>

#include "tests/unit/history_sample.h"

typedef struct {
    const char *preamble, *row;
    const char *words; /* of a note that must be given, or of the refusal */
    const char *footer;
} SampleLayout;

static int misread(const char *text, const char *words) {
    History history;
    Signal signal;
    Error error = {"other values, or no such note"};
    bool right = read_default(&history, text, 0, &signal, &error) == STATUS_OK &&
                 signal.count == SAMPLE_ROWS && (!words || has_note(&history, words, false));
    for (int k = 0; right && k < SAMPLE_ROWS; k++)
        right = fabs(signal.time[k] - signal.time[0] - k * SAMPLE_STEP) < 1e-12 &&
                fabs(signal.value[k] - sample_value(k)) < 1e-8;
    for (int n = 0; n < history.notes.count; n++)
        if (history.notes.is_warning[n]) {
            right = false;
            error_write(&error, "%s", history.notes.text[n]);
        }
    history_release(&history);
    if (!right)
        print_error("%s, in:\n%.300s\n\n", error.message, text);
    return !right;
}

static void expect_read(const SampleLayout *layouts, int count) {
    int wrong = 0;
    for (int k = 0; k < count; k++) {
        char *text = sample_text(layouts[k].preamble, layouts[k].row, layouts[k].footer);
        wrong += misread(text, layouts[k].words);
        free(text);
    }
    assert_int_equal(wrong, 0);
}

#define LABVIEW(columns)                                                                           \
    "LabVIEW Measurement\t\nSeparator\tTab\nX_Columns\t" columns                                   \
    "\nTime\t09:00:00.5\n***End_of_Header***\t\n\t\n"

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

static void the_header_is_found_by_what_it_says(void **state) {
    (void)state;
    static const SampleLayout layouts[] = {
        {"", "t = $t Cd = $w Cl = $v"},
        {"", "time: $m ms lift: $K mN"},
        {"Vertical Units,CH1:V\nSource,CH1\nSecond,Value\n", "$t,$v"},
        {"[Name]\nLift\n\n[Data]\nTime [ s ], Force Y [ mN ]\n", "$t, $K"},
        {"(title \"p\")\n(labels \"Time (ms)\" \"Pressure (kPa)\")\n\n((xy/key/label \"r-1\")\n",
         "$m\t$k", NULL, ")\n"},
        {"\"Header Size\",4\n\"VUnit\",\"mV\"\n\"SampleRate\",2000.0\n\"PhaseShift\",0\n\n", ",$K"},
        {"# -- Step Time Ftot.x Ftot.y\n", "$N $t $w $v"},
        {"TITLE = \"rod\"\nVARIABLES = \"Time\"\n\"CD\"\n\"CL\"\nZONE T=\"rod\"\n I=60, J=1, K=1\n"
         " DATAPACKING=POINT\n DT=(SINGLE SINGLE SINGLE )\n",
         " $t $w $v"},
        {"variables = t, cd,\n cl\nzone\n", "$t $w $v"},
        {"VARIABLES = \"t [ms]\" \"a\" \"b\" \"c\" \"Lift (mN)\"\nZONE I=60\n", "$m 1 2\n3 $K"},
        {"% Model:   rod.mph\n% Date:    Jan 5 2026, 09:00\n% Table:   Table 1 - Point Evaluation "
         "1\n"
         "% Time (ms)    Pressure (Pa), Point: (0.1, 0.5)  Pressure (Pa), Point: (0.2, 0.5)\n",
         "$m   $v   $w", "the others: Pressure"},
        {"% Time (ms) Total acoustic pressure (kPa), Point: 3 Total acoustic pressure (kPa), "
         "Point: 4\n",
         "$m   $k   $w"},
        {"% Time (ms)   Total acoustic pressure (kPa), Point: (0, 1) Velocity, x component (m/s), "
         "Point: (0, 1)\n",
         "$m   $k   $w"},
        {"% Model,rod.mph\n% Table,Point Evaluation\n% Time (ms),\"Pressure (kPa), Point: (0, "
         "1)\"\n",
         "$m,$k"},
        {"% Time (ms),Pressure (kPa), Point: (0, 1)\n", "$m,$k"},
        {LABVIEW("No") "Channels\t2\t\t\nY_Unit_Label\tkPa\tVolts\t\nX_"
                       "Dimension\tTime\tTime\t\nX0\t0\t0\t\n"
                       "Delta_X\t5E-4\t5E-4\t\n***End_of_Header***\t\t\t\nX_Value\tMic A\tMic "
                       "B\tComment\n",
         "\t$k\t$w"},
        {LABVIEW("One") "Channels\t1\t\nDelta_X\t1.0\t\n***End_of_Header***\nX_Value\tMic "
                        "(Trigger)\tComment\n",
         "$t\t$v\tall is well"},
        {LABVIEW("Multi") "Channels\t2\nY_Unit_Label\tVolts\t\tmN\t\nDelta_X\t1\t\t5e-4\t\n***End_"
                          "of_Header***\n"
                          "X_Value\tMic\tX_Value\tLift\tComment\n",
         "$n\t$w\t$t\t$K"},
        {"Operator,A. N. Other\nTime,09:00:00\nDate,2026-01-05\nGain,2.5\n\nx,y\n", "$t,$v"},
        {"Time,Relative\nMode,Normal\nProbe,None\nFilter,Off\n\nX (ms),Ch 1 (mV)\n", "$m,$K"},
        {"Model,MSO58\nHorizontal Units,s\nSample Interval,5.0e-04\nRecord Length,60\nVertical "
         "Units,V\nLabel,\nTIME,CH1\n",
         "$t,$v"},
        {"LECROYWR104Xi,23077,Waveform\nSegments,1,SegmentSize,60\nSegment,TrigTime,"
         "TimeSinceSegment1\n#1,01-Jan-2024 00:00:00,0\nTime,Ampl\n",
         "$t,$v"},
        {"60 3\n1.5 2.5 3.5\ntime drag lift\n", "$t $w $v"},
        {"A record of the lift\n12 3 2026 9\n", "$t $v"},
        {"# Column 1: step\n# Column 2: time (ms)\n# Column 3: drag force\n# Column 4: lift "
         "force\n",
         "$N $m $w $v"},
        {"# Columns: time drag lift\n# written by a solver\n", "$t $w $v"},
        {"Time (ms)    Drag force (N)    Lift force (mN)\n-----   ------   ------\n", "$m $w $K"},
        {"time (ms) moment (N m) lift (mN)\n", "$m $w $K"},
        {"\"time\",\"p\"\n", "\"$N\",$t,$v"},
        {"| time | p |\n|---|---|\n", "| $t | $v |"},
        {"Rod,Rod,Rod\ntime,drag,lift\n", "$t,$w,$v", "no rows", "Mean,1.3,0.0\nRms,0.07,1.4\n"},
        {"\"TOA5\",\"station\"\n\"TIMESTAMP\",\"RECORD\",\"P\"\n\"TS\",\"RN\",\"kPa\"\n\"\",\"\","
         "\"Smp\"\n",
         "\"2024-03-$d $c\",$n,$k"}};
    expect_read(layouts, COUNT_OF(layouts));
}

static void a_unit_or_a_step_is_honoured_wherever_it_stands(void **state) {
    (void)state;
    static const SampleLayout layouts[] = {
        {"", "$m ms $k kPa"},
        {"time,value,unit\n", "$t,$k,kPa"},
        {"timeMs,pressureKPa\n", "$m,$k"},
        {"\"Time..ms.\",\"p..kPa.\"\n", "$m,$k"},
        {"time-ms,p-kPa\n", "$m,$k"},
        {"time_us_rel,lift_mN_body1\n", "$u,$K"},
        {"Time <ms>,Mic <kPa>\n", "$m,$k"},
        {"[ms],CH1[mV]\n", "$m,$K"},
        {"in ms,C1 in mV\n", "$m,$K"},
        {"time,p_us_1\n", "$t,$v"},
        {"ms,kPa,C\nTime,\"P1\",\"T1\"\n", "$m,$k,20"},
        {"time (s)\tFx\tFy\n\tN\tmN\n", "$t\t$w\t$K"},
        {"# {\"sample_rate\": 2000, \"unit\": \"kPa\"}\np\n", "$k"},
        {"# sample spacing 500 us\np\n", "$v"},
        {"# Times are in milliseconds and pressures in kilopascals.\n", "$m $k"},
        {"# pressure in millipascals\nt p\n", "$t $K"},
        {"t p\n", "$m $v", NULL, "# time in ms\n"},
        {"@ xaxis label \"Time (ms)\"\n@ yaxis label \"p (kPa)\"\n", "$m $k"},
        {"X-Axis unit:\tms\nAmplitudeUnit:\tkPa\n\n", "$N\t$m\t$k"},
        {"Time (msec),p\n", "$m,$v", "into seconds"},
        {"time (s),p (kPa)\n", "$t,$k", "into Pa"},
        {"TIME (MS),P (KPA)\n", "$m,$k"},
        {"TIME (MSEC),P\n", "$m,$v"},
        {"時間（ms）,音圧（kPa）\n", "$m,$k"},
        {"time,p\n", "$m ms,$k kPa"},
        {"Zeit in µs;Druck in mPa\n", "$u;$K"},
        {"t / ms,p / kPa\n", "$m,$k"},
        {"time_us,p_kPa\n", "$u,$k"},
        {"t[milliseconds] p[millipascal]\n", "$m $K"},
        {"time (1e-3 s),p (mN/m^2)\n", "$m,$K"},
        {"millis,mic (left)\n", "$m,$v"},
        {"time (D/U),p (-)\n", "$t,$v"},
        {"Time,Channel A\n(ms),(mV)\n\n", "$m,$K"},
        {"time p\n[us] [kPa]\n", "$u $k"},
        {"# time p\n# ms kPa\n", "$m $k"},
        {"ms;kPa\nZeit;Druck\n", "$m;$k"},
        {"time,p\n,kPa\n", "$t,$k"},
        {"x-axis,1,2\nsecond,mV,Volt\n", "$t,$K,$w"},
        {"Record Length,Analog:60\nSample Interval,CH1:0.0005\nVertical Units,CH1:V\nSecond,Volt\n",
         "$t,$v"},
        {"X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-5.0e-02,5.0e-04\n", "$n,$v,$w,"},
        {"CH1(mV),t0 =-1.0e-03, tInc = 5.0e-04,\n", "$K,,"},
        {"Record Length,60,Points,0,1.68294197,\nSample "
         "Interval,5e-4,s,0.0005,1.97089946,\nSource,CH1,,0.001,1.947695262,\n",
         ",,,$t,$v,", "repeat"},
        {"# fs = 2 kHz\n", "$v", "states"},
        {"Sample rate (Hz): 2000\nUnits: kPa\np\n", "$k"},
        {"Abtastrate;2;kHz\nEinheit;mPa\nNr;p\n", "$N;$K"},
        {"# sampled at 2 kS/s, pressure in kPa\nSample,Mic\n", "$n,$k"},
        {"SampleInterval=500us\n", "$n $v"},
        {"Delta t [ms]\t0.5\nMic A\tMic B\n", "$v\t$w"},
        {"# Re = 100 dt = 0.00005 nu = 0.01\n# step cd cl\n", "$N0 $w $v"},
        {"# time in ms, p in kPa\ntime,p\n", "$m,$k"},
        {"# units: ms, kPa\ntime,p\n", "$m,$k"},
        {"Time unit: us\nPressure unit: mPa\n", "$u $K"},
        {"Ambient pressure [kPa],101.3\nFlow rate: 3\ntime,p\n", "$t,$v"},
        {"time,Pressure (Pa),other (kPa)\n", "$t,$v,$w"},
        {"time,lift pressure (mN),lift viscous (N)\n", "$t,$K,0"}};
    expect_read(layouts, COUNT_OF(layouts));
}

static void a_counter_is_neither_the_time_nor_the_signal(void **state) {
    (void)state;
    static const SampleLayout layouts[] = {
        {"time,channel,gain,p\n", "$t,1,10,$v", "the others: channel, gain"},
        {"Nr;Zeit [s];p\n", "$N;$t;$v"},
        {"time,Messung,p\n", "$t,$N,$v"},
        {"", "$N0 $t $v", "which rises"},
        {"", "$t $n $v"},
        {"k,x,y\n", "$n,$t,$v"},
        {"p,time,id\n", "$v,$t,$n"},
        {"step,dt,time,cfl,p\n", "$N,0.0005,$t,$w,$v"},
        {"T,time,lift\n", "$w,$t,$v"},
        {"", "  $N  $t  $v  $a  $b  1dragy"},
        {"Nek5000\n", "Step $N, t= $t\n $N $t $w 1 0 1dragx\n $N $t $v $a $b 1dragy"}};
    expect_read(layouts, COUNT_OF(layouts));
}

static void the_lift_is_known_by_its_usual_names_and_its_parts_are_summed(void **state) {
    (void)state;
    static const SampleLayout layouts[] = {
        {"VARIABLES=\"t\", \"C<sub>D</sub>\", \"C<sub>L</sub>\"\nZONE\n", "$t $w $v"},
        {"Zeit;c_w;c_a\n", "$t;$w;$v", "guessed that `c_a` is the lift"},
        {"t,Force:0,Force:1,Force:2\n", "$t,$w,$v,0"},
        {"t,Fx,Fy,Fz\n", "$t,$w,1e-18,$v", "guessed that `Fz`"},
        {"t,Fx,Fy,Fz\n", "$t,$w,$v,$K", NULL},
        {"time f_x f_y f_z f_xv f_yv f_zv f_xp f_yp f_zp\n", "$t $w $v 0 1 $b 0 1 $a 0"},
        {"time f_xv f_yv f_xp f_yp\n", "$t $w $b $w $a", "summed"},
        {"t,px,py,vx,vy\n", "$t,$w,$a,$w,$b", "summed"},
        {"t,px,py,pz,mpx,mpy,mpz,vx,vy,vz,mvx,mvy,mvz\n", "$t,$w,$a,0,1,1,1,$w,$b,0,1,1,1"},
        {"time,drag_pressure,lift_pressure,drag_viscous,lift_viscous\n", "$t,$w,$a,$w,$b"},
        {"time,Lift (pressure),Lift (viscous),Lift (total)\n", "$t,$w,$w,$v"},
        {"time,Pressure Force Y [N],Shear Force Y [N]\n", "$t,$a,$b"},
        {"time CDp CDv CLp CLv\n", "$t $w $w $a $b"},
        {"# Time pressure_x pressure_y viscous_x viscous_y porous_x porous_y\n",
         "$t $w $a 0 0 0 $b"},
        {"# Time Cd Cd(f) Cd(r) Cl(f) Cl(r) Cl\n", "$t $w $w $w $a $b $v"},
        {"time,Cx,Cy\n", "$t,$w,$v"},
        {"time,C_D,C_L\n", "$t,$w,$v"},
        {"time,forceX,forceY\n", "$t,$w,$v"},
        {"time,X-Force,Y-Force\n", "$t,$w,$v"},
        {"time,body1_Fx,body1_Fy,body2_Fy\n", "$t,$w,$v,$w", "the others: body2_Fy"},
        {"time,lift/drag,lift moment,CL(wing)\n", "$t,$w,$w,$v"},
        {"Zeit;Widerstand;Auftrieb\n", "$t;$w;$v"},
        {"\"Drag Monitor: Physical Time (s)\",\"Drag Monitor: Force (N)\",\"Lift Monitor: Physical "
         "Time (s)\",\"Lift Monitor: Force (N)\"\n",
         "$m,$w,$t,$v"},
        {"\"Cd Monitor: Physical Time (s)\",\"Cd Monitor: Force Coefficient\",\"Cl Monitor: "
         "Physical Time (s)\",\"Cl Monitor: Force Coefficient\"\n",
         "$t,$w,$t,$v", NULL,
         "1,1,,\n2,1,,\n3,1,,\n4,1,,\n5,1,,\n6,1,,\n7,1,,\n8,1,,\n9,1,,\n10,1,,\n11,1,,\n12,1,,\n"},
        {"# Time CofR\tforces(pressure viscous)\tmoments(pressure viscous)\n",
         "$t (0 $w 0)\t((1 $a 0) (1 $b 0)) ((0 0 0) (0 0 1))"},
        {"# Time forces(pressure viscous porous) moment(pressure viscous "
         "porous)\tlocalForces(pressure,viscous,porous) localMoments(pressure,viscous,porous)\n",
         "$t\t((1 $a 0) (1 $b 0) (0 0 0)) ((0 0 0) (0 0 1) (0 0 0))\n$t\t((1 $w 0) (1 $w 0) (0 0 "
         "0)) ((0 0 0) (0 0 1) (0 0 0))",
         "local axes"},
        {"# Forces and moments acting on bodies\n# Time F1-total F2-press F2-total Strip\n",
         "$t $w 1 $v 0\n$t $w 1 $v 1\n$t $w 1 $v 2", "3 strips", "1 1 1 1 0\n"},
        {"# Probe 0 (0 0 0)  # Not Found\n# Probe 1 (2 0 0)\n# Probe 2 (3 0 0)\n# Time 1 2\n",
         "$t ($v 1 0) ($w 1 0)", "`probe1_x`"},
        {"# Probe 0 (0 0 0)  # Not Found\n# Probe 1 (2 0 0)\n# Time 0 1\n", "$t -1e+300 $v",
         "probe 0"}};
    expect_read(layouts, COUNT_OF(layouts));
}

static void clock_times_and_timestamps_are_read_across_midnight(void **state) {
    (void)state;
    static const SampleLayout layouts[] = {{"timestamp,p\n", "2024-03-$dT$c,$v", "clock times"},
                                           {"timestamp,p\n", "2024-03-$dT$c+01:00,$v"},
                                           {"Sample rate,2000\nwhen,p\n", "2024-03-$d $cZ,$v"},
                                           {"timestamp p\n", "2024-03-$d $c $v"},
                                           {"Datum;Uhrzeit;p\n", "$d.03.2024;$c;$v"},
                                           {"Time (hh:mm:ss)\tp\n", "03/$d/2024 $c\t$v"},
                                           {"", "\"Mar $d, 2024 $c\",$v"},
                                           {"", "$d March 2024 $c,$v"},
                                           {"", "$d-Mar-2024 $c,$v"},
                                           {"clock,time,p\n", "12:00:00,$t,$v"}};
    expect_read(layouts, COUNT_OF(layouts));
}

static void what_is_not_understood_is_refused(void **state) {
    (void)state;
    static const SampleLayout layouts[] = {
        {"", "$m ms $k kPa", "where the first row has the unit `kPa`", "30 ms 1 Pa\n"},
        {"time (ticks),p\n", "$t,$v", "`ticks`"},
        {"time (Pa),p\n", "$t,$v", "as one of time"},
        {"time,p (zorks)\n", "$t,$v", "`zorks`"},
        {"time,p (K Pa)\n", "$t,$v", "`K Pa`"},
        {"time,p[mpa]\n", "$t,$v", "`mpa`"},
        {"time,p\ns,zorks\n", "$t,$v", "`zorks`"},
        {"time,p\n(ticks),(V)\n", "$t,$v", "`ticks`"},
        {"Vertical Units,zorks\ntime,p\n", "$t,$v", "`zorks`"},
        {"# time unit: ticks\ntime,p\n", "$t,$v", "`ticks`"},
        {"Sample rate: 2 zorks\n", "$v", "line 1 states the sampling rate"},
        {"Sample rate: 2,000 Hz\n", "$v", "decimals or thousands"},
        {"n,p\n", "$n,$v", "only counts"},
        {"", "$N $v $w", "only counts"},
        {"a,b\n", "$v,$w", "no column of times"},
        {"time,probe,p\n", "$t,1,$v\n$t,2,$w", "several signals"},
        {"% X Y p (Pa) @ t=0 p (Pa) @ t=1\n", "$t 0 $v $w", "COMSOL"},
        {LABVIEW("One") "Channels\t1\nX_Dimension\tFrequency\n***End_of_Header***\nX_Value\tMic\n",
         "$t\t$v", "Frequency"}};
    int wrong = 0;
    for (int k = 0; k < COUNT_OF(layouts); k++) {
        char *text = sample_text(layouts[k].preamble, layouts[k].row, layouts[k].footer);
        History history;
        Signal signal;
        Error error = {""};
        if (read_default(&history, text, 0, &signal, &error) != STATUS_BAD_INPUT ||
            !strstr(error.message, layouts[k].words)) {
            print_error("`%s` is not in `%s`, for:\n%.100s\n\n", layouts[k].words, error.message,
                        text);
            wrong++;
        }
        history_release(&history);
        free(text);
    }
    assert_int_equal(wrong, 0);
}

static void what_may_be_a_unit_or_a_count_is_warned_of(void **state) {
    (void)state;
    static const SampleLayout layouts[] = {
        {"# pressure in zorks\ntime,p\n", "$t,$v", "`zorks` in a comment"},
        {"time,p_bar\n", "$t,$v", "`bar` in `p_bar`"},
        {"# fs = 2 kHz\ntime,p\n", "$n,$v", "rises by 1 a row"}};
    for (int k = 0; k < COUNT_OF(layouts); k++) {
        char *text = sample_text(layouts[k].preamble, layouts[k].row, NULL);
        History history;
        Signal signal;
        Error error;
        assert_ok(read_default(&history, text, 0, &signal, &error));
        assert_true(has_note(&history, layouts[k].words, true));
        assert_true(signal.count > 1 &&
                    fabs(signal.time[1] - signal.time[0] - SAMPLE_STEP) < 1e-12);
        history_release(&history);
        free(text);
    }
}

static void tecplots_blocks_and_labviews_segments_are_joined(void **state) {
    (void)state;
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    fputs("VARIABLES = \"t\" \"Cd\" \"Cl\"\nZONE I=60, DATAPACKING=BLOCK\n", file);
    for (int k = 0; k < 3 * SAMPLE_ROWS; k++) {
        const int row = k % SAMPLE_ROWS;
        fprintf(file, "%.10g%c",
                k < SAMPLE_ROWS       ? row * SAMPLE_STEP
                : k < 2 * SAMPLE_ROWS ? 1
                                      : sample_value(row),
                k % 3 == 2 ? '\n' : ' ');
    }
    fclose(file);
    int wrong = misread(text, NULL);
    free(text);
    file = open_memstream(&text, &size);
    fputs(LABVIEW("No"), file);
    for (int row = 0; row < SAMPLE_ROWS; row++) {
        if (row % 10 == 0)
            fprintf(file,
                    "\t\nChannels\t1\nSamples\t10\nTime\t09:00:%07.4f\nX0\t0\nDelta_X\t0.0005\n"
                    "***End_of_Header***\nX_Value\tMic\tComment\n",
                    row * SAMPLE_STEP);
        put_sample_row(file, "\t$v", row);
    }
    fclose(file);
    wrong += misread(text, NULL);
    free(text);
    assert_int_equal(wrong, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_header_is_found_by_what_it_says),
        cmocka_unit_test(a_unit_or_a_step_is_honoured_wherever_it_stands),
        cmocka_unit_test(a_counter_is_neither_the_time_nor_the_signal),
        cmocka_unit_test(the_lift_is_known_by_its_usual_names_and_its_parts_are_summed),
        cmocka_unit_test(clock_times_and_timestamps_are_read_across_midnight),
        cmocka_unit_test(what_is_not_understood_is_refused),
        cmocka_unit_test(what_may_be_a_unit_or_a_count_is_warned_of),
        cmocka_unit_test(tecplots_blocks_and_labviews_segments_are_joined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
