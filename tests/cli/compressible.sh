#!/usr/bin/env bash
# solver: compressible, from case files: its cases, its boundaries and its refusals.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

# run CASE FOLDER [KEY=VALUE]...
run() {
    local name=$1 folder=$2 change changes=()
    shift 2
    for change; do changes+=(--set "$change"); done
    aeolian run "$root/cases/$name.yaml" -o "$folder" --quiet --threads 1 \
        --set report.enabled=false "${changes[@]}"
}

test_sods_contact_is_sharp_and_its_error_below_weno_zs() {
    run sod bvd >stdout
    run sod weno scheme.reconstruction=weno-z >stdout
    [[ $(head -1 bvd/profile.csv) == x,density,velocity_x,pressure ]] || fail "wrong columns"
    # The density falls from 0.42632 to 0.26557 at x = 0.732.
    local cells
    cells=$(awk -F, '$1 > 0.6 && $1 < 0.85 && $2 > 0.27361 && $2 < 0.41828' bvd/profile.csv | wc -l)
    ((cells <= 3)) || fail "the contact takes $cells cells"
    expect_json bvd/summary.json ".exact | (.contact_pressure | near(0.30313; 1e-5))
        and .l1_error.density < $(jq .exact.l1_error.density weno/summary.json)"
}

test_a_sine_wave_has_the_error_of_wakimuras_table() {
    run sine-advection run scheme.reconstruction=p4-tbv5c-bvd >stdout
    expect_json run/summary.json '.exact.l1_error.density | near(3.2221e-4; 3.2e-6)'
}

test_the_exact_solution_is_left_out_once_a_wave_meets_a_wall() {
    run sod early boundaries.right=slip grid.cells=40 >stdout
    run sod late boundaries.right=slip grid.cells=40 time.end=0.3 >stdout
    expect_json early/summary.json '.exact.kind == "shock-tube"'
    expect_json late/summary.json 'has("exact") | not'
}

test_the_symmetric_cases_are_exactly_symmetric() {
    run rayleigh-taylor fingers 'grid.cells=[10, 40]' time.end=0.3 >stdout
    run riemann-3 three grid.refine=0.02 time.end=0.2 >stdout
    run riemann-12 twelve grid.refine=0.02 >stdout
    run implosion-2d square grid.refine=0.05 time.end=0.1 >stdout
    run implosion-3d cube grid.refine=0.125 time.end=0.05 >stdout
    expect_json fingers/summary.json '.symmetry_error | .x == 0 and .y > 0.1'
    expect_json three/summary.json '.symmetry_error | .xy == 0 and .x > 0.1'
    expect_json twelve/summary.json '.symmetry_error.xy == 0'
    expect_json square/summary.json '[.symmetry_error[]] == [0, 0, 0]'
    expect_json cube/summary.json '[.symmetry_error[]] == [0, 0, 0, 0, 0, 0]'
    expect_json cube/summary.json '.totals | all(.final / .initial | near(1; 1e-14))'
}

test_a_boundary_follows_its_formula_in_time() {
    run sine-advection run boundaries.right=outflow time.end=1 initial.density=0 \
        'boundaries.left={type: inflow, density: "sin(pi * (t - x - 1))^3"}' >stdout
    awk -F, 'NR > 1 && $1 < -0.1 { e = $2 - sin(-3.14159265359 * $1)^3; n++; bad += e * e > 1e-8 }
             END { exit bad || n < 80 }' run/profile.csv || fail "the wave is not the boundary's"
}

# Gas at Mach 3 enters through the quarter of the side that is not a wall.
test_part_of_a_side_lets_in_its_share() {
    run implosion-2d run 'grid.cells=[24, 24]' time.end=0.01 initial.density=1.4 \
        initial.pressure=1e-6 scheme.reconstruction=p0 \
        'boundaries.left=[{type: inflow, where: y > 0.15, velocity_x: 3, pressure: 1}, slip]' >stdout
    expect_json run/summary.json '.totals.mass | .final - .initial | near(1.4 * 3 * 0.15 * 0.01; 1e-12)'
}

test_a_mapped_grid_keeps_a_stream_uniform() {
    run riemann-6 run 'grid.cells=[12, 12]' 'grid.map={x: x + 0.1 * sin(7 * y), y: y + 0.3 * x * y}' \
        'initial={density: 1, velocity_x: 0.5, velocity_y: 0.2, pressure: 1}' >stdout
    expect_json run/summary.json '.ranges | all(.max - .min < 1e-13)'
}

# A run of the first release chose hllc. It goes on with that, even from a case that names no flux.
test_a_run_begun_with_plain_hllc_goes_on_with_it() {
    local blast=("$root/cases/riemann-3.yaml" --set 'grid.cells=[16, 16]' --set time.step=0.00390625
        --set report.enabled=false --quiet)
    expect_status 0 aeolian run "${blast[@]}" -o damped --set time.end=0.125
    expect_status 0 aeolian run "${blast[@]}" -o whole --set time.end=0.125 --set scheme.flux=hllc
    expect_status 0 aeolian run "${blast[@]}" -o parts --set time.end=0.0625 --set scheme.flux=hllc
    expect_status 0 aeolian run "${blast[@]}" -o parts --set time.end=0.125 --resume
    expect_text damped/case.yaml 'flux: hllc-damped'
    expect_same whole/fields.h5 parts/fields.h5
    ! cmp -s <(jq .ranges whole/summary.json) <(jq .ranges damped/summary.json) || fail "the fluxes are alike"
}

test_fallbacks_are_counted_and_reported() {
    run double-rarefaction run grid.cells=60 scheme.reconstruction=p4 >stdout 2>stderr
    expect_json run/summary.json '.fallbacks.first_order_faces > 0 and .ranges.density.min > 0
        and (.warnings | any(contains("negative")))'
}

test_bad_cases_are_refused_with_their_cause() {
    expect_refusal 'must be positive' run sod run 'initial.pressure=x - 0.5'
    expect_refusal 'finite' run sod run 'initial.density=sqrt(x - 0.5)'
    expect_refusal 'uses y' run sod run initial.density=1+y
    expect_refusal 'boundaries.right must be too' run sod run boundaries.left=periodic
    expect_refusal 'no such side' run sod run boundaries.top=slip
    expect_refusal 'needs a velocity' run sod run boundaries.left=moving-wall
    expect_refusal 'the inflow' run sod run 'boundaries.left={type: inflow, density: -1}'
    expect_refusal 'but the last' run sod run 'boundaries.left=[slip, outflow]'
    expect_refusal 'grid.y: is needed' run sod run 'grid.cells=[10, 10]'
    expect_refusal 'must rise' run sod run 'grid.x=[1, 0]'
    expect_refusal 'components' run sod run 'gravity=[0, 1]'
    expect_refusal 'gas.viscosity' run sod run equations=navier-stokes
    expect_refusal 'flow.reynolds: needs' run sod run flow.reynolds=100
    expect_refusal 'limit' run sod run time.step=1e-20
    expect_refusal 'limit' run riemann-6 run 'grid.cells=[1000000, 1000000]'
    expect_refusal 'folded' run riemann-6 run grid.refine=0.02 'grid.map.x=x * (x + 0.2)'
    expect_refusal 'uniform grid' run riemann-6 run grid.map.x=2*x scheme.form=finite-difference
    [[ ! -e run ]] || fail "a refused case left a folder"
}

run_tests
