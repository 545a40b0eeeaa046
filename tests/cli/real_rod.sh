#!/usr/bin/env bash
# `aeolian estimate`, rings and lines of microphones, broadband forces, and the grid's error bar.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

rod=$root/cases/rod.yaml
cylinder=$root/cases/cylinder.yaml

test_the_aerial_has_the_level_of_phillips_formula() {
    aeolian estimate "$rod" --json >out.json
    # shellcheck disable=SC2016 # the variables are jq's
    expect_json out.json '(.frequency | near(2056; 5)) and (.microphones[0].level_error | near(6.4; 0.1))
        and (.correlation_length as $length | (2 * $length * (1 - $length / 0.4)) as $l
            | (1.204 * 27000 * .strouhal * .lift_rms / (4 * 343.2) / 20e-6 | . * . * 0.4 * $l) as $power
            | .microphones[0].level | near(10 * ($power | log10); 0.3))'
    aeolian estimate "$rod" >stdout
    expect_text stdout "2056 Hz" "78.2 +- 6.4 dB" Norberg
}

test_a_rod_of_another_size_is_the_same_rod() {
    aeolian estimate "$rod" --json >one.json
    aeolian estimate "$rod" --json --set flow.diameter=0.001 --set bodies.0.size=0.003 >other.json
    jq -s . one.json other.json >both.json
    expect_json both.json '(.[0].frequency - .[1].frequency | near(0; 1e-3))
        and (.[0].microphones[0].level - .[1].microphones[0].level | near(0; 1e-3))'
}

test_what_the_fits_do_not_cover_names_the_run_that_serves() {
    expect_refusal "aeolian run" aeolian estimate "$root/cases/square.yaml"
    expect_refusal "2 bodies" aeolian estimate "$root/cases/tandem.yaml"
    expect_refusal "spin" aeolian estimate "$root/cases/spinning-cylinder.yaml"
    expect_refusal "has none" aeolian estimate "$root/cases/sod.yaml"
    expect_refusal "no vortex shedding" aeolian estimate "$cylinder" --set flow.reynolds=40
    expect_refusal "need --speeds" aeolian estimate "$rod" --csv
    expect_refusal "rising speeds" aeolian estimate "$rod" --speeds 40:5
    expect_refusal "for a case in SI" aeolian estimate "$cylinder" --speeds 5:40
}

test_a_range_of_speeds_leaves_out_those_with_no_tone() {
    expect_status 0 aeolian estimate "$rod" --speeds 0.1:30.1:10 --csv
    expect_text stderr "left out 1 "
    expect_text stdout "speed,reynolds,frequency,mic1 level,mic1 level error"
    [[ $(cut -d, -f1 stdout | xargs) == "speed 10.1 20.1 30.1" ]] || fail "wrong speeds: $(cat stdout)"
}

test_a_ring_and_a_line_are_one_item_each() {
    aeolian estimate "$rod" --json 2>stderr --set 'microphones=[{ring: 2, points: 4, angle: 45},
        {from: [0, 1, 0], to: [0, 1, 1], points: 3, name: up}, {r: 1, angle: 0}]' >out.json
    expect_json out.json '.microphones | map(.name) == ["mic1", "mic2", "mic3", "mic4", "up-1", "up-2", "up-3", "mic8"]
        and map(.angle)[:4] == [45, 135, 225, 315] and map(.z)[4:7] == [null, 0.5, 1]
        and (.[4].level - .[0].level | near(9; 0.2)) and .[6].level < .[4].level - 6 and .[7].level == null'
    refused() { expect_refusal "$1" aeolian check "$cylinder" --set "microphones=[$2]"; }
    refused "a line is" "{from: [0, 9], to: [9, 9]}"
    refused "a ring takes only" "{ring: 9, x: 3}"
    refused "more than 360" "{ring: 9, points: 360}, {r: 9, angle: 0}"
    refused "needs flow.span" "{r: 9, angle: 90, z: 1}"
}

test_a_higher_frequency_refines_the_acoustic_grid() {
    aeolian check "$cylinder" --json >usual.json
    aeolian check "$cylinder" --json --set acoustic.highest_frequency=0.8 >fine.json
    jq -s 'map(.points_per_wavelength)' usual.json fine.json >both.json
    expect_json both.json '(.[0] | near(16; 1)) and (.[1] | near(40; 5))'
}

# Two sines of no common period, at 2000 and 2307 Hz. For a short rod in phase, each gives
# p = F f / (2 c r), where F is the amplitude of its force.
test_an_irregular_history_gets_a_spectrum_and_a_sound() {
    awk 'BEGIN { print "time,Cl"
                 for (k = 0; k < 4000; k++) print k * 1e-5 "," 0.4 * cos(0.125664 * k) + 0.3 * cos(0.144953 * k) }' >in.csv
    expect_status 0 aeolian curle in.csv --fluid air --speed 30 --diameter 0.003 --span 0.01 --at 10,90 \
        --json --spectra spectra.csv --signals signals.csv --wav sound.wav
    # shellcheck disable=SC2016 # the variable is jq's
    expect_json stdout '(0.5 * 1.204 * 900 * 0.003 * 0.01 / (2 * 343.2 * 10) / 20e-6) as $unit | .microphones[0]
        | (.dipole.finite_span.overall.level
            | near(10 * ($unit * $unit * (800 * 800 + 692.1 * 692.1) / 2 | log10); 0.2))
        and (.dipole.peak.frequency | near(2000; 10)) and (.finite_span.third_octaves | length > 10)'
    expect_text spectra.csv "frequency,observer1,observer1 curle,observer1 dipole"
    expect_text signals.csv "time,observer1 dipole,observer1 curle"
    aeolian curle in.csv --fluid air --speed 30 --diameter 0.003 --span 0.01 --at 10,90 --csv 2>/dev/null |
        jq -Rn '[inputs | split(",")] | transpose | map({(.[0]): .[1]}) | add' >row.json
    expect_json row.json ".dipole_finite_span_level | tonumber | near($(jq .microphones[0].dipole.finite_span.level stdout); 1e-6)"
    [[ $(head -c 4 sound.wav) == RIFF ]] || fail "no sound file"
}

# The example has the same two sines, at St 0.2 and 0.2307, and a correlation length of 2.
test_the_stored_histories_of_a_turbulent_run_open() {
    local example=$root/tests/formats/sources-1-histories.json
    aeolian curle "$example" --json >out.json
    expect_json out.json '.microphones[0] | (.dipole.finite_span.correlation_length | near(2; 0.01))
        and (.fwh.level - .dipole.level | near(0; 0.01)) and (.dipole.peak.strouhal | near(0.21; 0.02))'
    jq '.histories.bodies.time[3] = 0' "$example" >damaged.json
    expect_refusal "damaged" aeolian curle damaged.json
}

test_a_two_dimensional_run_above_re_190_is_held_against_the_estimate_and_a_coarser_grid() {
    local flow=(--set solver=incompressible --set flow.reynolds=400 --set grid.refine=0.4 --set flow.span=30)
    expect_status 0 aeolian run "$cylinder" -o run "${flow[@]}" --set grid.error_estimate=true \
        --set time.end=45 --set report.enabled=false --threads 1 --quiet
    [[ $(head -1 stdout) == Estimate* ]] || fail "the estimate does not come first"
    expect_text stdout "dB above the estimate" "--set flow.dimensions=3" "grid error"
    aeolian estimate "$cylinder" "${flow[@]}" --json >estimate.json
    jq -s . run/summary.json run/coarse/summary.json estimate.json >all.json
    # shellcheck disable=SC2016 # the variables are jq's
    expect_json all.json '. as [$fine, $coarse, $estimate] | $fine.microphones[0]
        | .above_estimate > 3 and $coarse.cells < 0.7 * $fine.cells
        and ($fine.estimate.microphones[0].level | near($estimate.microphones[0].level; 1e-6))
        and (.dipole.level_error_parts.grid - (.dipole.level - $coarse.microphones[0].dipole.level | fabs) | near(0; 1e-9))
        and .dipole.level_error >= .dipole.level_error_parts.grid'
    expect_refusal "0.36 or more" aeolian check "$cylinder" --set grid.error_estimate=true --set grid.refine=0.3
    expect_refusal "is for the sound" aeolian check "$root/cases/sod.yaml" --set grid.error_estimate=true
}

run_tests
