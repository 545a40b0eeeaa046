#!/usr/bin/env bash
# aeolian spectrum, and aeolian curle on histories, with signals whose answers are known.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

# table HEADER ROWS STEP EXPRESSION...: a CSV file; the expressions are awk's, in t and pi.
table() {
    local header=$1 rows=$2 step=$3 IFS=,
    awk -v OFS=, -v OFMT=%.12g "BEGIN { pi = atan2(0, -1); print \"$header\"
        for (k = 0; k < $rows; k++) { t = k * $step; print t, ${*:4} } }"
}

test_one_pascal_reads_90_97_dB_with_every_window_between_any_bins() {
    local window hertz=1000
    for window in hann hamming blackman blackman-harris flat-top rectangular; do
        table time,p 241 4e-5 "101325 + sin(2 * pi * $hertz * t + 1)" >sine.csv
        aeolian spectrum sine.csv --window $window --json >out.json
        expect_json out.json "(.level | near(90.97; 0.005)) and (.frequency | near($hertz; 1e-3))
            and (.overall.level | near(90.97; 0.02)) and (.psd.integral | near(0.5; 0.01))
            and (.third_octaves[] | select(.frequency == 1000).level | near(90.97; 0.005))"
        hertz=$((hertz + 21))
    done
}

test_the_csv_is_a_density_whose_integral_is_the_variance() {
    table time,p 2000 0.001 "3 * sin(700 * t) + cos(2000 * t)" >two.csv
    aeolian spectrum two.csv --csv >psd.csv
    awk -F, 'NR == 3 { df = $1 } NR > 1 { sum += $2 } END { print sum * df }' psd.csv >integral
    expect_json integral 'near(5; 0.005)'
}

test_noise_a_decay_and_a_short_record_have_no_tone() {
    table time,noise,decay,short 1000 0.01 "rand()" "exp(-t / 3) * sin(20 * t)" "sin(t)" >in.csv
    local pair
    for pair in noise:noise decay:dying "short:too short"; do
        aeolian spectrum in.csv --column "${pair%:*}" --json >out.json
        expect_json out.json ".frequency == null and .amplitude == null and .verdict == \"${pair#*:}\""
    done
    expect_status 0 aeolian spectrum in.csv --column decay
    expect_text stdout "No settled tone" "decays"
}

test_a_start_up_is_left_out_and_shows_as_drift() {
    table time,lift 3000 0.1 "0.5 * cos(t) / sqrt(1 + exp(20 - 0.3 * t))" >in.csv
    expect_status 0 aeolian spectrum in.csv --json
    expect_json stdout '(.amplitude | near(0.5; 1e-5)) and .from > 90 and .drift.level > 20'
    expect_text stderr "start-up"
    aeolian spectrum in.csv --from 150 --to 250 --json >out.json
    expect_json out.json '.drift.level < 0.001 and .from == 150 and .to == 250'
}

test_bad_requests_name_their_cause() {
    table time,p 100 0.1 "sin(5 * t)" >in.csv
    expect_refusal "it has time, p" aeolian spectrum in.csv --column q
    expect_refusal "times run from 0 to 9.9" aeolian spectrum in.csv --from 50
    expect_refusal "hamming" aeolian spectrum in.csv --window kaiser
    expect_refusal "gone.csv" aeolian spectrum gone.csv
}

# With k r = 2 pi St M r = 2, the dipole is -(lift/2) (ik/4) H1(2), and H1(2) = 0.57672 - 0.10703i.
test_a_history_of_coefficients_gives_the_hankel_solution() {
    table time,Cd,Cl 800 0.1 1.3 "0.4 * cos(t + 2)" >in.csv
    aeolian curle in.csv --mach 0.001 --at 2000,90 --xy 0,-2000 --json >out.json
    expect_json out.json '(.microphones[0].dipole | (.amplitude / 5e-5 | near(0.586573; 1e-5))
        and (.phase | near(-100.514; 0.01))) and (.microphones[1].dipole.phase | near(79.486; 0.01))'
}

test_forces_in_si_give_the_same_sound_as_their_coefficients() {
    # rho U^2 D depth / 2 = 1.2 * 100 * 0.01 * 0.5 / 2 = 0.3 N, and D/U = 1 ms.
    table time,Cl 800 0.1 "0.4 * cos(t)" >scaled.csv
    table time,Fy 800 1e-4 "0.12 * cos(1000 * t)" >si.csv
    local scaled
    scaled=$(aeolian curle scaled.csv --mach 0.025 --at 300,60 --json | jq .microphones[0].curle.amplitude)
    aeolian curle si.csv --speed 10 --diameter 0.01 --density 1.2 --sound-speed 400 --depth 0.5 \
        --at 3,60 --span 0.1 --json >out.json
    # A short span in phase is L sqrt(k / (2 pi r)) times as loud, with k = 2.5 per metre.
    expect_json out.json "(.frequency | near(159.155; 0.001)) and (.microphones[0].curle
        | (.amplitude / $scaled | near(120; 1e-4)) and (.finite_span.level - .level | near(-28.77; 0.06)))"
}

test_curle_asks_for_what_a_history_does_not_tell() {
    table time,lift,Fy 800 0.1 "cos(t)" "cos(t)" >in.csv
    expect_refusal "--mach" aeolian curle in.csv --at 50,90
    expect_refusal "--values" aeolian curle in.csv --at 50,90 --mach 0.2
    expect_refusal "--depth" aeolian curle in.csv --at 50,90 --mach 0.2 --lift Fy
    expect_refusal "--at" aeolian curle in.csv --mach 0.2 --values coefficients
    expect_refusal "no settled tone" aeolian curle in.csv --at 50,90 --mach 0.2 --to 9
    table time,cylinder_lift,CL_1 800 0.1 "cos(t)" "cos(t)" >named.csv
    expect_refusal "--values" aeolian curle named.csv --at 50,90 --mach 0.2
    aeolian curle named.csv --at 50,90 --mach 0.2 --lift CL_1 --json >out.json
    expect_json out.json '.bodies[0].lift_amplitude | near(1; 1e-4)'
}

# The example has a lift of cos(t) at M = 0.001, shared by two panels.
test_the_first_format_of_sources_still_opens_and_a_later_one_is_refused() {
    local example=$root/tests/formats/sources-1.json
    aeolian curle "$example" --json >out.json
    expect_json out.json '.microphones[0] | .name == "above" and (.fwh.amplitude / 1.25e-4 | near(0.586573; 1e-4))'
    jq '.format_version = 2' "$example" >later.json
    expect_refusal "format version 2" aeolian curle later.json
    jq '.stretches[0][0].whole = [1]' "$example" >damaged.json
    expect_refusal "damaged" aeolian curle damaged.json
}

test_a_long_name_is_cut_in_a_note_between_characters() {
    local name
    name=x$(printf 'é%.0s' {1..40})
    table "time,$name" 400 0.1 "cos(t)" >long.csv
    aeolian curle long.csv --lift "$name" --values coefficients --mach 0.1 --at 500,90 --json \
        >out.json 2>stderr
    expect_json out.json 'any(.notes[]; test("^took .xé{29}. for the lift"))'
    iconv -f UTF-8 -t UTF-8 stderr >/dev/null
}

test_a_title_is_not_taken_for_the_names_when_the_last_column_is_empty() {
    { echo '# Force coefficients' && table Time,Cd,Cl 400 0.1 "cos(t)" '""'; } >short.csv
    expect_status 0 aeolian spectrum short.csv --json
    expect_json stdout '.column == "Cd" and any(.notes[]; contains("have no values"))'
}

run_tests
