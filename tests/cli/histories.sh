#!/usr/bin/env bash
# Histories as instruments and solvers leave them on disk, through aeolian spectrum and curle.
# tests/unit/io/test_history_layouts.c has the many layouts of one file.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

# rows FIRST COUNT STEP FORMAT VALUES: the values are awk's, in k, t, and the lift s and drag d of a
# body that sheds at 0.2.
rows() {
    awk -v format="$4\n" "BEGIN { pi = atan2(0, -1); for (k = $1; k < $1 + $2; k++) { t = k * $3
        s = sin(0.4 * pi * t); d = 1.3 + 0.02 * sin(0.8 * pi * t); printf format, $5 } }"
}

# bytes COUNT NUMBER...: each as that many bytes, the lowest first.
bytes() {
    local count=$1 number place text=
    shift
    for number; do
        for ((place = 0; place < count; place++)); do
            printf -v text '%s\\x%02x' "$text" $((number >> 8 * place & 255))
        done
    done
    printf %b "$text"
}

# wav AMPLITUDE: 400 samples of 440 Hz and 1000 Hz in two channels, at 8 kHz.
wav() {
    local samples
    mapfile -t samples < <(rows 0 400 1/8000 '%.0f\n%.0f' \
        "32768 * $1 * cos(880 * pi * t), 8192 * cos(2000 * pi * t)")
    printf RIFF && bytes 4 1636 && printf 'WAVEfmt ' && bytes 4 16 && bytes 2 1 2 &&
        bytes 4 8000 32000 && bytes 2 4 16 && printf data && bytes 4 1600 && bytes 2 "${samples[@]}"
}

spectrum() { expect_status 0 aeolian spectrum "$@" --json; }
curle() { expect_status 0 aeolian curle "$@" --mach 0.2 --at 50,90 --depth 1 --density 1 --json; }

test_a_recording_is_calibrated_by_its_full_scale_or_by_a_calibrator() {
    wav 0.5 >mic.wav
    wav 0.05 >calibrator.wav
    spectrum mic.wav
    expect_json stdout '(.frequency | near(440; 0.01)) and (.amplitude | near(0.5; 1e-4))'
    expect_text stderr "warning: the recording is not calibrated" channel2
    spectrum mic.wav --column 2 --scale 4
    expect_json stdout '(.frequency | near(1000; 0.01)) and (.level | near(90.97; 0.01)) and .warnings == []'
    spectrum mic.wav --calibrator calibrator.wav --calibrator-level 114
    expect_json stdout '.level | near(134; 0.01)'
    head -c 30 mic.wav >cut.wav
    expect_refusal cut.wav aeolian spectrum cut.wav
}

test_openfoams_restarts_are_joined_in_order_of_time() {
    local start folder=case/postProcessing/forceCoeffs
    for start in 0 8 25; do
        mkdir -p $folder/$start
        { echo '# Time Cd Cl' && rows $((8 * start + 1)) 200 0.125 '%g %e %e' 't, d, 0.5 * s'; } \
            >$folder/$start/coefficient.dat
        { echo '# Time p' && rows $((8 * start + 1)) 200 0.125 '%g %e' 't, d'; } >$folder/$start/other
    done
    mkdir $folder/50 && echo '# Time Cd Cl' >$folder/50/coefficient.dat
    for start in $folder case; do
        spectrum "$start"
        expect_json stdout '(.frequency | near(0.2; 1e-6)) and .from == 0.125 and .to == 50'
    done
    spectrum $folder/other
    expect_json stdout '.frequency | near(0.4; 1e-4)'
    expect_status 0 aeolian curle $folder --mach 0.2 --at 50,90
    expect_text stdout "117.11 dB"
    sed -i '9s/[^ ]*$/nan/' $folder/25/coefficient.dat
    expect_refusal "25/coefficient.dat:9:" aeolian spectrum $folder
    expect_refusal "is a folder" aeolian spectrum .
}

# A lift coefficient of 0.5 at St = 0.2 gives 117.11 dB there, and one of 0.4 gives 115.17 dB.
test_the_forces_of_openfoam_nektar_and_pyfr_give_their_levels() {
    local rest='((0 0 0) (0 0 1))' force='((%e %e 0) (0.15 %e 0))' values='d / 2 - 0.15, 0.2 * s, 0.05 * s'
    { echo '# Time CofR forces(pressure viscous) moments(pressure viscous)' &&
        rows 1 200 0.25 "%g (0 %e 0) $force $rest" "t, 0.3 * s, $values"; } >moving.dat
    { echo '# Time forces(pressure viscous) moment(pressure viscous) localForces(pressure,viscous)' &&
        rows 1 200 0.25 "%g $force $rest\n%g $force $rest" "t, $values, t, d, d, s"; } >local.dat
    { echo t,px,py,vx,vy && rows 1 400 0.125 %g,%e,%e,0.15,%e "t, $values"; } >pyfr.csv
    local file
    for file in moving.dat local.dat pyfr.csv; do
        curle $file
        expect_json stdout '(.microphones[0].curle.level | near(117.11; 0.005)) and (.bodies[0].drag_mean | near(1.3; 1e-4))'
    done
    { printf '# Forces and moments acting on bodies\n# Time F1-total F2-total Strip\n' &&
        rows 4 800 1/16 '%g %e %e %d' 'u = int(k / 4) / 4, 0.65, (k % 4 < 3 ? 0.25 : 0.05) * sin(0.4 * pi * u), k % 4'; } >strip.fce
    curle strip.fce
    expect_json stdout '.microphones[0].curle.level | near(115.17; 0.005)'
}

test_millinewtons_are_forces_and_an_absurd_coefficient_is_warned_of() {
    local wire=(--fluid air --speed '32.4 km/h' --diameter 0.25mm --depth 0.001 --at "1,90" --json)
    { echo 'time (s),Fx (mN),Fy (mN)' && rows 0 400 1e-5 %.5f,1.6e-2,%g 't, 6e-3 * sin(13200 * pi * t)'; } >force.csv
    expect_status 0 aeolian curle force.csv "${wire[@]}"
    expect_json stdout '(.microphones[0].curle.level | near(53.35; 0.005)) and all(.notes[]; contains("absurd") | not)'
    expect_status 0 aeolian curle force.csv "${wire[@]}" --unit N
    expect_text stderr "warning: the history implies a mean drag coefficient of 1312"
    expect_status 0 aeolian curle force.csv "${wire[@]}" --unit uN
    expect_text stderr "absurdly small"
    expect_refusal "no unit of force" aeolian curle force.csv "${wire[@]}" --unit mV
    expect_refusal "--depth has a unit" aeolian curle force.csv --mach 0.2 --depth 1mm --density 1 --at 50,90
}

test_an_option_takes_the_place_of_the_files_unit() {
    { echo 'time (ticks),p (kPa)' && rows 0 400 0.5 %g,%g 't, 0.002 * sin(0.246 * pi * t)'; } >in.csv
    expect_refusal "--time-unit" aeolian spectrum in.csv
    spectrum in.csv --time-unit ms --from '50 ms'
    expect_json stdout '(.frequency | near(123; 1e-3)) and (.level | near(96.99; 0.005)) and .from == 0.05'
    # As in the first release, which did not read the unit.
    spectrum in.csv --dt 0.0005 --scale 1000
    expect_json stdout '(.level | near(96.99; 0.005)) and (.warnings | length == 1)'
}

test_a_gap_is_named_and_is_no_start_up() {
    { echo time,p && rows 0 400 0.0005 %.4f,%.5f 'u = t + (k > 200), 2 * sin(246 * pi * u)'; } >gap.csv
    spectrum gap.csv
    expect_json stdout '(.frequency | near(123; 1e-3)) and (.overall.level | near(96.99; 0.01)) and
        (.notes | length == 1 and (.[0] | contains("a gap from time 0.1 to 1.1005")))'
}

test_a_long_file_is_read_with_its_header_in_any_encoding() {
    rows 0 60000 20 '%d;%.12f' 't, sin(t / 1000)' >body
    { printf 'Zeit [\xb5s];p\r\n' && cat body; } >windows.csv
    spectrum windows.csv --to 0.1
    expect_json stdout '.frequency | near(159.155; 0.001)'
}

test_a_microphones_name_is_found_as_the_case_gave_it() {
    aeolian run "$root/cases/pulse.yaml" -o run --quiet --set report.enabled=false --set time.end=1 \
        --set acoustic.points_per_wavelength=6 \
        --set "microphones=[{x: 1, y: 0, name: '1/2\" mic'}, {x: 0, y: 1, name: mic (zorks)}]" >/dev/null
    spectrum run --column '1/2" mic'
    expect_json stdout '.column == "1/2\" mic"'
    spectrum run --column 'mic (zorks)'
}

run_tests
