#!/usr/bin/env bash
# Cases as people write them: with units, a kinematic viscosity, merge keys and chained comparisons.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

coarse=(--set grid.refine=0.25)

wire() {
    printf 'flow: {%s}\nbodies: [circle]\nmicrophones: [{%s}]\n' "$1" "${2:-r: 0.1, angle: 90}"
}

test_a_case_with_units_is_the_case_with_bare_numbers() {
    wire 'diameter: 0.25 mm, speed: 32.4 km/h, fluid: air, temperature: 293 K, pressure: 1 atm,
          span: 4 in' 'r: 10 cm, angle: 90°' >units.yaml
    wire 'diameter: 0.25e-3, speed: 9, fluid: air, temperature: 19.85, pressure: 101325,
          span: 0.1016' >bare.yaml
    aeolian check units.yaml "${coarse[@]}" --set 'time.end=3 ms' --case >units
    aeolian check bare.yaml "${coarse[@]}" --set time.end=0.003 --case >bare
    expect_same units bare
}

test_check_gives_the_reynolds_number_of_a_kinematic_viscosity() {
    wire 'diameter: 0.25e-3, speed: 9, fluid: air, kinematic_viscosity: 1.5e-5' >case.yaml
    aeolian check case.yaml "${coarse[@]}" --json >plan.json
    expect_json plan.json '(.reynolds | near(150; 1e-9)) and (.mach | near(9 / 343.2; 1e-5))'
    aeolian check case.yaml "${coarse[@]}" --set 'flow.kinematic_viscosity=10 cSt' >plan
    expect_text plan 'Reynolds number        225' 'Mach number            0.02622'
}

test_a_merge_key_gives_a_second_microphone() {
    printf '%s\n' 'flow: {reynolds: 150, mach: 0.2}' 'bodies: [circle]' 'microphones:' \
        '  - &m {r: 50, angle: 90}' '  - {<<: *m, angle: 45}' >case.yaml
    aeolian check case.yaml "${coarse[@]}" --case | grep -A4 '^microphones' | tr -d ' \n' >found
    expect_text found '-r:50angle:90-r:50angle:45'
}

test_a_slab_of_dense_gas_lies_where_its_formula_says() {
    aeolian run "$root/cases/sod.yaml" -o run --quiet --set report.enabled=false \
        --set 'grid={x: [0, 100 cm], cells: 10}' --set 'initial.pressure=1 bar' \
        --set 'initial.density=250 mm < x < 0.7 ? 2 : 1 g/L' --set 'time.end=1 ns' >/dev/null
    tail -n +2 run/profile.csv | jq -Rn '[inputs | split(",") | map(tonumber)]' >rows.json
    expect_json rows.json '(.[0][1] | near(1; 1e-4)) and (.[5][1] | near(2; 1e-4))
                           and (.[9][1] | near(1; 1e-4)) and (.[5][3] | near(1e5; 1))'
}

run_tests
