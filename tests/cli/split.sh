#!/usr/bin/env bash
# The default cylinder case, on coarse grids. tests/validation/cylinder does it at full size.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

cylinder=$root/cases/cylinder.yaml
coarse=(--quiet --set report.enabled=false --set grid.refine=0.6)

test_the_cylinder_sings_as_the_direct_computation_does() {
    aeolian run "$cylinder" -o run "${coarse[@]}" --set grid.refine=0.8 >stdout
    expect_text stdout "St = " "computed" "Curle"
    # Qu et al. (2013), and tests/validation/data/cylinder-tone.csv.
    expect_json run/summary.json '.status == "settled" and .warnings == [] and
        (.bodies[0] | (.strouhal | near(0.1837; 0.004)) and (.drag_mean | near(1.301; 0.026))) and
        (.microphones[0] | (20 * (.amplitude / 3.553e-3 | log10) | near(0; 0.5)) and
                           (.phase | near(84.5; 10)))'
}

test_a_run_that_ends_before_the_sound_arrives_says_so() {
    aeolian run "$cylinder" -o run "${coarse[@]}" --set time.end=40 >/dev/null 2>stderr
    expect_text stderr "the sound has not had time to settle"
    expect_json run/summary.json '.status == "unsettled"'
}

test_one_acoustic_step_a_sample_gives_the_sound_of_one_a_step() {
    local early=("${coarse[@]}" --set grid.refine=0.4 --set time.step=0.02 --set acoustic.start=1
        --set 'microphones=[{r: 10, angle: 90}]')
    aeolian run "$cylinder" -o step "${early[@]}" --set time.end=16 --set acoustic.coupling=each-step >/dev/null 2>&1
    aeolian run "$cylinder" -o sample "${early[@]}" --set time.end=16 >/dev/null 2>&1
    expect_text sample/case.yaml 'coupling: each-sample'
    paste -d, <(tail -n 80 step/microphones.csv) <(tail -n 80 sample/microphones.csv) |
        awk -F, '{ error += ($2 - $4)^2; size += $2^2 } END { print sqrt(error / size) }' >error.json
    expect_json error.json '. > 0 and . < 0.005'
    # This stops within an acoustic step.
    aeolian run "$cylinder" -o resumed "${early[@]}" --set time.end=8.03 >/dev/null 2>&1
    aeolian run "$cylinder" -o resumed "${early[@]}" --set time.end=16 --resume >/dev/null 2>&1
    cmp sample/microphones.csv resumed/microphones.csv
    expect_status 2 aeolian check "$cylinder" --set acoustic.coupling=each-sample --set acoustic.substeps=4
    expect_text stderr 'must be each-step'
}

test_a_wake_that_crosses_an_overlap_sheds_alike() {
    local alone=(--set solver=incompressible --set flow.reynolds=100 --set time.end=45)
    aeolian run "$cylinder" -o whole "${coarse[@]}" "${alone[@]}" >/dev/null 2>&1
    aeolian run "$cylinder" -o cut "${coarse[@]}" "${alone[@]}" --set grid.o_grid.radius=2.5 \
        --set 'bodies.0.center=[3, -2]' >/dev/null 2>&1
    jq -s 'map(.bodies[0])' {whole,cut}/summary.json >both.json
    expect_json both.json '(.[0].strouhal / .[1].strouhal | near(1; 0.015)) and
        (.[0].drag_mean / .[1].drag_mean | near(1; 0.015))'
}

twisted_grid() {
    awk 'BEGIN { print 81, 23
        for (axis = 0; axis < 2; axis++) for (j = 0; j < 23; j++) for (i = 0; i < 81; i++) {
            s = 0.04 * j + 0.002 * j * j; angle = (i % 80) * atan2(0, -1) / 40 + 0.3 * s
            printf "%.12g\n", 0.5 * exp(s) * (axis ? sin(angle) : cos(angle)) } }'
}

test_a_users_twisted_grid_gives_the_same_wake() {
    twisted_grid >twisted.p2d
    aeolian run "$cylinder" -o run "${coarse[@]}" --set solver=incompressible --set flow.reynolds=100 \
        --set time.end=45 --set "bodies=[{shape: plot3d, file: $PWD/twisted.p2d}]" >/dev/null 2>&1
    # Qu et al. (2013).
    expect_json run/summary.json '.bodies[0] | (.strouhal | near(0.1649; 0.004)) and
        (.drag_mean | near(1.317; 0.03)) and (.lift_mean | near(0; 0.02))'
}

test_a_steady_wake_has_the_published_drag_and_length() {
    aeolian run "$cylinder" -o run "${coarse[@]}" --set flow.reynolds=40 >/dev/null 2>&1
    # Gautier, Biau and Lamballais (2013).
    expect_json run/summary.json '.status == "steady" and .microphones[0].amplitude == null and
        (.bodies[0] | (.drag_mean | near(1.493; 0.03)) and (.wake_length | near(2.236; 0.09)))'
}

test_a_sharp_trailing_edge_stays_calm() {
    aeolian run "$root/cases/aerofoil.yaml" -o run "${coarse[@]}" --set solver=incompressible \
        --set bodies.0.angle=0 --set time.end=5 >/dev/null 2>&1
    tail -1 run/forces.csv | jq -R 'split(",") | map(tonumber)' >last.json
    # Di Ilio et al. give a drag of 0.119.
    expect_json last.json '(.[1] | near(0.119; 0.004)) and (.[2] | near(0; 0.02))'
}

# same_on_any_threads CASE [OPTION...]
same_on_any_threads() {
    for threads in 1 2 5; do
        OMP_DYNAMIC=false aeolian run "$@" -o "$threads" --force --threads "$threads" >/dev/null 2>&1
    done
    expect_same 1 2
    expect_same 1 5
}

test_results_do_not_depend_on_the_number_of_threads() {
    local short=("${coarse[@]}" --set acoustic.start=0.05 --set time.end=0.3)
    same_on_any_threads "$cylinder" "${short[@]}" --set report.enabled=true
    same_on_any_threads "$root/cases/tandem.yaml" "${short[@]}" --set grid.refine=0.4
    twisted_grid >twisted.p2d
    same_on_any_threads "$cylinder" "${short[@]}" --set acoustic.equations=full \
        --set acoustic.runge_kutta=rk4 --set "bodies=[{shape: plot3d, file: $PWD/twisted.p2d}]"
}

test_the_papers_equations_warn_when_their_perturbation_grows() {
    aeolian run "$cylinder" -o run "${coarse[@]}" --set flow.mach=0.4 --set acoustic.equations=full \
        --set acoustic.grid=flow --set acoustic.pml.cells=5 --set 'acoustic.taper=[10, 20]' \
        --set 'microphones=[{r: 20, angle: 90}]' --set acoustic.start=0 --set acoustic.ramp=2 \
        --set time.end=15 >/dev/null 2>stderr
    expect_text stderr "no longer small"
}

test_a_nan_ends_the_run_naming_step_block_and_cell() {
    expect_status 1 aeolian run "$cylinder" -o run "${coarse[@]}" --set acoustic.start=0 \
        --set acoustic.substeps=1
    grep -qE 'at step [0-9]+ .* in block sound, cell \([0-9]+, [0-9]+\)' stderr || fail "$(cat stderr)"
}

test_a_flow_that_blows_up_names_a_cell_near_the_body() {
    expect_status 1 aeolian run "$cylinder" -o run "${coarse[@]}" --set solver=incompressible \
        --set flow.reynolds=1000 --set time.step=1
    expect_text stderr "the flow solution diverged" time.step "in block flow_body1"
    sed -n 's/.*where x = \(.*\), y = \(.*\)/[\1, \2]/p' stderr >place.json
    expect_json place.json 'map(. * .) | add | . > 0.25 and . < 9'
}

test_what_cannot_run_is_refused_with_its_line() {
    sed 's/r: 50/r: 0.3/' "$cylinder" >inside.yaml
    expect_refusal "inside.yaml:6: microphones.0: the microphone is inside body 1" aeolian check inside.yaml
    { sed 's/r: 50/r: 125/' "$cylinder" && echo 'acoustic: {radius: 120}'; } >far.yaml
    expect_refusal "far.yaml:6" aeolian check far.yaml
    expect_text stderr "absorbing layer (PML)"
    sed 's/mach: 0.2/mach: 0.5/' "$cylinder" >fast.yaml
    expect_refusal "fast.yaml:2: flow.mach: Mach 0.5 is above 0.4" aeolian check fast.yaml
    expect_refusal "two rising radii" aeolian check "$cylinder" --set 'acoustic.taper=[40, 20]'
    expect_refusal "must reach at least" aeolian check "$cylinder" --set 'grid.cartesian.x=[-20, 20]'
    expect_refusal "no room for the rings" aeolian check "$cylinder" --set grid.o_grid.radius=0.5
    expect_refusal "wavelengths away" aeolian check "$cylinder" --set microphones.0.r=1e6
    expect_refusal "needs from 1 to 16 bodies" aeolian check "$cylinder" --set 'bodies=[]'
}

test_check_gives_the_warnings_that_follow_from_the_case() {
    local solver
    for solver in split incompressible; do
        expect_status 0 aeolian check "$cylinder" --set flow.reynolds=300 --set solver=$solver
        expect_text stderr "height is 300; above 190"
    done
    expect_status 0 aeolian check "$root/cases/wire.yaml" --set flow.temperature=293 --set time.end=200
    expect_text stderr "if 293 is in kelvins" "time.end is in seconds"
    expect_status 0 aeolian check "$root/cases/wire.yaml" --set flow.pressure=1013
    expect_text stderr "if 1013 is in hPa"
}

test_a_background_too_coarse_to_feel_the_body_is_refused_by_its_key() {
    expect_refusal "grid.cartesian.cells: the Cartesian block is too coarse" aeolian check "$cylinder" \
        --set solver=incompressible --set 'grid.cartesian.cells=[10, 10]' --set grid.refine=0.5 \
        --set grid.o_grid.radius=2
}

run_tests
