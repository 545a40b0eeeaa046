#!/usr/bin/env bash
# Two phases and round grids, from case files: results, the report, resuming, and refusals.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

# run CASE FOLDER [KEY=VALUE]...
run() {
    local name=$1 folder=$2 change changes=()
    shift 2
    for change; do changes+=(--set "$change"); done
    aeolian run "$root/cases/$name.yaml" -o "$folder" --quiet --threads "${threads:-1}" \
        --set report.enabled=false "${changes[@]}"
}

# state_at FOLDER X: the first row of the profile from X, as a JSON list in the file `state`.
state_at() { awk -F, -v x="$2" 'NR > 1 && $1 >= x { print "[" $0 "]"; exit }' "$1/profile.csv" >state; }

test_water_against_air_reaches_the_exact_star_state_with_both_models() {
    local model
    for model in five six; do
        run water-air $model equations=$model-equation grid.cells=200 >stdout 2>stderr
        expect_json $model/summary.json '.exact.contact_velocity | near(482.6104; 1e-3)'
        state_at $model 0.7
        expect_json state '(.[2] | near(482.61; 4.8)) and .[4] > 0.999'
    done
    [[ $(head -1 six/profile.csv) == x,density,velocity_x,pressure,volume_fraction ]] || fail "wrong columns"
    expect_text five/case.yaml muscl-thinc-bvd
}

test_wet_steam_reaches_the_exact_state_of_each_chain() {
    local chain p u
    while read -r chain p u; do
        run wet-steam "$chain" "relaxation=$chain" grid.cells=100 >stdout
        state_at "$chain" 0.73
        expect_json state "(.[3] / $p | near(1; 0.003)) and (.[2] / $u | near(1; 0.003))"
        expect_json "$chain/summary.json" 'has("exact") | not'
    done <<<$'p 140796 107.377\np-pT 141293 116.737\np-pT-pTG 140627 118.299'
}

# THINC, left to itself, would keep the initial jump of velocity, and the centre would fall to 123 Pa.
test_an_expansion_is_not_steepened() {
    local scheme
    for scheme in muscl-thinc-bvd adaptive-thinc-bvd p4-t2-bvd; do
        run cavitation-tube $scheme relaxation=p scheme.reconstruction=$scheme grid.cells=50 \
            'grid.x=[0.45, 0.55]' time.end=8e-4 >stdout
        expect_json $scheme/summary.json '.ranges.pressure.min | near(4010; 1500)'
    done
}

test_water_torn_apart_at_500_m_s_keeps_its_fractions_in_range() {
    local chain
    for chain in p p-pT-pTG; do
        run cavitation-tube $chain relaxation=$chain grid.cells=100 time.end=5.8e-4 \
            'initial.velocity_x=x < 0.5 ? -500 : 500' >stdout 2>stderr
        expect_json $chain/summary.json '.ranges.volume_fraction | .min >= 0 and .min < 0.1 and .max <= 1'
    done
}

test_the_symmetric_cases_are_exactly_symmetric_on_one_thread_and_two() {
    local threads
    for threads in 1 2; do
        run water-column column$threads 'grid.cells=[24, 42]' time.end=1 >stdout 2>stderr
        run richtmyer-meshkov jet$threads 'grid.cells=[16, 42]' time.end=1e-3 >stdout 2>stderr
        run dodecane-bubble bubble$threads 'grid.cells=[16, 42]' time.end=4e-4 >stdout 2>stderr
    done
    for name in column jet bubble; do
        expect_json ${name}1/summary.json '.symmetry_error | .y == 0 and .x > 0'
        expect_same ${name}1 ${name}2
    done
    expect_json bubble1/summary.json '.warnings | any(contains("dodecane starts at 600"))'
}

test_a_temperature_gives_the_densities_and_an_inflow_its_own_phase() {
    run cavitation-tube run 'phases=[water, air]' relaxation=p grid.cells=20 time.end=0.005 \
        'initial={volume_fraction: 0, temperature: 373 K, pressure: 1 bar, velocity_x: 50}' \
        'boundaries.left={type: inflow, volume_fraction: 1}' >stdout 2>stderr
    expect_json run/summary.json '.ranges.temperature | all(.[]; near(373; 1e-3))'
    expect_json run/summary.json '.totals | (.mass_1.final | near(0.25 * 1093.67; 0.1))
        and (.mass_2.initial | near(1e5 / 287.05 / 373; 1e-9))'
}

test_a_drop_resumes_to_the_same_bytes() {
    local drop=(aeolian run "$root/cases/oval-drop.yaml" --quiet --set report.enabled=false
        --set grid.refine=0.4 --set grid.symmetry=axisymmetric --set time.step=0.0078125)
    expect_status 0 "${drop[@]}" -o whole --set time.end=0.5
    expect_status 0 "${drop[@]}" -o parts --set time.end=0.25
    expect_status 0 "${drop[@]}" -o parts --set time.end=0.5 --resume
    expect_same whole parts
}

test_a_stored_run_of_two_phases_resumes_to_the_exact_plateau() {
    cp -r "$root/tests/formats/two-phase-1" run
    gunzip run/checkpoint.h5.gz
    expect_status 0 aeolian run run/case.yaml -o run --resume --set time.end=8e-4
    expect_text stderr 'going on from step'
    state_at run 0.7
    expect_json state '.[3] / 140627 | near(1; 0.003)'
}

test_the_report_shows_the_interface_and_the_exact_tube() {
    command -v gnuplot >/dev/null || return 0
    run water-air tube grid.cells=50 report.enabled=true >stdout
    run helium-cylinder plane grid.refine=0.05 time.end=2e-5 report.enabled=true >stdout 2>stderr
    expect_text tube/plots/volume_fraction.gp exact
    expect_text plane/report.html 'The interface' 'with the interface as a line'
    expect_text plane/plots/pressure.gp contours
}

test_states_that_cannot_exist_are_refused_with_their_place() {
    expect_refusal 'must be from 0 to 1' run water-air run 'initial.volume_fraction=2 * x'
    expect_text stderr 'at (0.501, 0, 0)' 'initial'
    expect_refusal 'density of phase 2' run water-air run initial.density_2=0
    expect_refusal 'phase 2 needs a pressure above' run water-air run initial.pressure=-1e5
    expect_refusal 'phase 1 needs a pressure above' run water-air run initial.pressure=-7e8
    expect_refusal 'finite' run water-air run 'initial.density_1=sqrt(x - 0.5)'
    expect_refusal 'the inflow' run water-air run 'boundaries.left={type: inflow, volume_fraction: -1}'
}

test_bad_cases_are_refused_with_their_cause() {
    expect_refusal 'needs two fluids' run water-air run 'phases=[water]'
    expect_refusal 'gamma' run water-air run 'phases=[{pi: 1}, air]'
    expect_refusal 'is for one phase' run water-air run equations=euler
    expect_refusal 'density_1' run water-air run initial.density=1
    expect_refusal 'needs two' run sod run initial.volume_fraction=1
    expect_refusal 'needs two' run sod run surface_tension=1
    expect_refusal 'needs two fluids' run sod run equations=five-equation
    expect_refusal 'six-equation' run water-air run relaxation=p-pT
    expect_refusal 'cv: is needed' run water-air run equations=six-equation relaxation=p-pT
    expect_refusal 'its own vapour' run wet-steam run 'phases=[steam, water]'
    expect_refusal 'no saturation curve' run wet-steam run 'phases=[{gamma: 1.4, cv: 700}, steam]'
    expect_refusal 'five-equation' run wet-steam run surface_tension=0.07
    expect_refusal 'no viscosity' run water-air run gas.viscosity=1e-3
    expect_refusal 'only hllc' run water-air run scheme.flux=hlle
    expect_refusal 'primitive' run water-air run scheme.variables=characteristic
    expect_refusal 'uniform grid' run oval-drop run grid.map.x=2*x
    expect_refusal 'no cv' run water-air run 'initial={volume_fraction: 1, pressure: 1, temperature: 300}'
    expect_refusal 'two phases' run sod run initial.temperature=300
    expect_refusal 'cannot start below 0' run helium-cylinder run grid.symmetry=axisymmetric
    expect_refusal 'one dimension' run oval-drop run grid.symmetry=spherical
    expect_refusal 'radius 0' run sod run grid.symmetry=spherical
    expect_refusal 'along x' run oval-drop run grid.symmetry=axisymmetric 'gravity=[0, -1]'
    [[ ! -e run ]] || fail "a refused case left a folder"
}

run_tests
