#!/usr/bin/env bash
# Three-dimensional runs, on grids far too coarse to be right. tests/validation/rods has the real ones.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

cylinder=$root/cases/cylinder.yaml
coarse=(--quiet --set grid.refine=0.25 --set flow.dimensions=3 --set grid.span.length=2)
plain=(--set report.enabled=false)
# A square, so that cells are smoothed and volumes vary round a ring; with sound from early on.
square=("$root/cases/square.yaml" "${coarse[@]}" "${plain[@]}" --set flow.reynolds=5000
    --set grid.span.cells=72 --set grid.o_grid.wall_cell=0.0005
    --set acoustic.start=0.5 --set flow.span=20 --set output.interval=1)

test_a_wake_with_no_disturbance_has_the_forces_of_two_dimensions() {
    local flow=(--set solver=incompressible --set flow.reynolds=40 --set 'microphones=[]'
        --set grid.refine=0.4 --set time.end=12 "${plain[@]}")
    expect_status 0 aeolian run "$cylinder" -o flat --quiet "${flow[@]}"
    expect_status 0 aeolian run "$cylinder" -o span "${coarse[@]}" "${flow[@]}" \
        --set grid.span.cells=4 --set turbulence.disturbance=0
    tail -qn 1 flat/forces.csv span/forces.csv | cut -d, -f2 | jq -s . >drags.json
    expect_json drags.json '.[1] / .[0] | near(1; 0.01)'
    tail -n +2 span/span.csv | cut -d, -f2 | jq -s . >energy.json
    expect_json energy.json 'length > 5 and max == 0'
    # The wall's mean pressure and friction add up to the mean drag.
    awk -F, 'NR > 1 { r = sqrt($2^2 + $3^2); sum -= ($5 * $2 + $7 * $3) / r; n++ }
        END { print sum * 2 * 3.14159 * r / n }' span/wall.csv >integral.json
    expect_json integral.json "near($(jq '.bodies[0].drag_mean' span/summary.json); 0.03)"
}

test_a_run_gives_its_wall_its_sections_its_fields_and_its_report() {
    expect_status 0 aeolian run "$cylinder" -o run "${coarse[@]}" --set flow.reynolds=3000 \
        --set grid.span.cells=32 --set time.end=8 --set solver=incompressible --set 'microphones=[]'
    expect_text stderr 'false drag crisis' 'planes of the span' 'cells thick'
    expect_text stdout 'base pressure coefficient'
    expect_json run/summary.json '.resolution | .span_cells == 8 and .mean_cfl > 0.5 and .mean_cfl < 2.4'
    expect_text run/sections.csv lift_plane8
    expect_text run/fields.xdmf Hexahedron flow_body1_3d/q_criterion flow_body1/rms_velocity_z
    h5ls run/fields.h5/flow_body1_3d/velocity_z >listing
    h5ls run/grid.h5/flow_body1_3d/corners >>listing
    [[ $(grep -oE '\{[0-9]+' listing | sort -u | wc -l) == 1 ]] || fail "$(cat listing)"
    expect_text run/report.html 'Q criterion' 'skin friction'
}

# If the overlaps lost mass, the pressure would jump all round the bodies, even at the front one's nose.
test_a_wake_that_crosses_an_overlap_makes_no_noise_in_the_pressure() {
    expect_status 0 aeolian run "$cylinder" -o run "${coarse[@]}" "${plain[@]}" --set flow.reynolds=1000 \
        --set 'bodies=[{shape: circle}, {shape: rectangle, center: [4, 0]}]' --set grid.span.cells=16 \
        --set time.end=16 --set solver=incompressible --set 'microphones=[]'
    tail -n +2 run/wall.csv | cut -d, -f6 | jq -s min >quietest.json
    expect_json quietest.json '. < 0.1'
}

test_threads_and_resuming_keep_the_bytes() {
    expect_status 0 aeolian run "${square[@]}" -o one --set time.end=2.5
    expect_json one/summary.json '.resolution.smoothed_share > 0'
    expect_status 0 aeolian run "${square[@]}" -o three --set time.end=2.5 --threads 3
    expect_same one three
    expect_status 0 aeolian run "${square[@]}" -o resumed --set time.end=1.1
    expect_status 0 aeolian run "${square[@]}" -o resumed --set time.end=2.5 --resume --threads 2
    cmp one/forces.csv resumed/forces.csv
    h5diff one/fields.h5 resumed/fields.h5 /flow_body1_3d
}

test_a_study_shows_the_level_of_the_real_length_with_its_error_bar() {
    local study=(aeolian study "$cylinder" "${coarse[@]}" --vary 'flow.span=10,40' -o study
        --set flow.reynolds=2000 --set grid.span.cells=16 --set microphones.0.r=15)
    expect_status 0 "${study[@]}" "${plain[@]}" --set time.end=60
    expect_text stderr 'has heard too little'
    expect_status 0 "${study[@]}" "${plain[@]}" --set time.end=100
    expect_text stdout lift_rms finite_span.level_error
    expect_text study/plots/microphones_0_finite_span_level.gp yerrorlines
    expect_json study/study.json '[.runs[].figures["microphones.0.finite_span.level"]] | .[1] > .[0] + 1'
}

on_ranks() { aeolian_on_ranks "$1" run "${square[@]}" --threads 1 "${@:2}"; }

test_ranks_keep_the_bytes_and_resume_on_another_number() {
    if ! has_open_mpi; then
        return
    fi
    export ASAN_OPTIONS=detect_leaks=0 # MPI keeps memory that is not ours to free
    expect_status 0 aeolian run "${square[@]}" -o one --set time.end=1.5
    expect_status 0 on_ranks 4 -o four --set time.end=1.5
    expect_same one four
    expect_status 0 on_ranks 2 -o resumed --set time.end=0.8
    expect_status 0 on_ranks 3 -o resumed --set time.end=1.5 --resume
    h5diff one/fields.h5 resumed/fields.h5 /flow_body1_3d
    expect_status 2 on_ranks 5 -o five
    expect_text stderr 'cannot be divided among 5'
}

test_what_three_dimensions_cannot_do_is_refused() {
    local three=(aeolian check "$cylinder" --set flow.dimensions=3)
    expect_status 2 aeolian check "$cylinder" --set grid.span.cells=32
    expect_text stderr grid.span.cells 'flow.dimensions is 2'
    expect_status 2 aeolian check "$cylinder" --set time.cfl=1
    expect_text stderr 'only with flow.dimensions: 3'
    expect_status 2 "${three[@]}" --set grid.span.cells=3
    expect_status 2 "${three[@]}" --set density.transport=true
    expect_text stderr 'q is not transported'
    expect_status 2 "${three[@]}" --set flow.reynolds=1e5 --set bodies.0.size=2
    expect_text stderr 'drag crisis'
    expect_status 0 "${three[@]}" --set flow.reynolds=1.2e5
    expect_text stderr 'near the drag crisis' 'too high by more than its error bar'
}

run_tests
