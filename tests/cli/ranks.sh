#!/usr/bin/env bash
# The compressible solver and studies under mpirun, on this machine alone.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

if ! has_open_mpi; then
    echo "skipped: this needs Open MPI, and a build with it"
    exit 77
fi

use_mpi_on_this_machine
export ASAN_OPTIONS=detect_leaks=0 # MPI keeps memory that is not ours to free

# launch COMMAND RANKS FOLDER CASE [OPTION]...
launch() {
    local launcher=(timeout 120 mpirun --quiet --oversubscribe --bind-to none -n "$2")
    (($2 > 1)) || launcher=()
    "${launcher[@]}" "$AEOLIAN" "$1" "$root/cases/$4.yaml" ${3:+-o "$3"} --quiet --threads 1 \
        --set report.enabled=false "${@:5}"
}

on() { launch run "$@"; }
study_on() { launch study "$@"; }

expect_one_message() {
    [[ $(grep -c '^aeolian:' stderr) == 1 ]] || fail "not one message: $(cat stderr)"
}

# Curvilinear, viscous and periodic across the slabs, with cells that fall back to first order.
hard=(riemann-6 --set 'grid.cells=[9, 23]' --set 'grid.map.x=x + 0.05 * sin(2 * pi * y)'
    --set gas.viscosity=1e-5 --set scheme.reconstruction=p4 --set initial.pressure=1e-4
    --set 'initial.velocity_y=y > 0 ? 3 : -3' --set time.step=0.002 --set time.end=0.06
    --set 'boundaries={left: no-slip, right: slip, bottom: periodic, top: periodic}')

test_one_to_four_ranks_write_the_same_bytes() {
    for ranks in 1 2 3 4; do
        on $ranks $ranks "${hard[@]}" >stdout 2>stderr
        expect_same 1 $ranks
    done
    expect_json 1/summary.json '.fallbacks | .first_order_cells > 0 and .hlle_fluxes > 0'
}

test_a_line_and_a_cube_divide_too() {
    for ranks in 1 3; do
        on $ranks line$ranks sod --set grid.cells=40 >stdout
        on $ranks cube$ranks implosion-3d --set 'grid.cells=[6, 5, 19]' --set time.end=0.03 \
            >stdout 2>stderr
    done
    expect_same line1 line3
    expect_same cube1 cube3
}

# With surface tension, and a shock that is damped across the slabs' edges.
test_two_phases_divide_too() {
    for ranks in 1 3; do
        on $ranks $ranks water-column --set 'grid.cells=[24, 42]' --set time.end=0.5 >stdout 2>stderr
    done
    expect_same 1 3
}

# Rank 0 fetches what it draws and samples from the others.
test_gravity_samples_and_the_report_are_the_same_on_three_ranks() {
    for ranks in 1 3; do
        on $ranks $ranks rayleigh-taylor --set 'grid.cells=[8, 24]' --set time.end=0.05 \
            --set 'initial.pressure=y < 0.5 ? 2 * y + 1 : y < 0.7 ? y + 1.5 : 20' --set report.enabled=true \
            --set 'output.points=[{x: 0.1, y: 0.34}, {x: 0.1, y: 0.9}]' \
            --set 'output.line={from: [0, 0], to: [0.1, 1]}' >stdout 2>stderr
    done
    expect_same 1 3
}

# The step is a power of two, so that the first end cuts no step short.
test_a_checkpoint_resumes_on_another_number_of_ranks() {
    local tube=(double-mach-reflection --set 'grid.cells=[24, 19]' --set time.step=0.00048828125)
    on 1 whole "${tube[@]}" --set time.end=0.015625 >stdout 2>stderr
    on 2 parts "${tube[@]}" --set time.end=0.0078125 >stdout 2>stderr
    on 3 parts "${tube[@]}" --set time.end=0.015625 --resume >stdout 2>stderr
    expect_same whole/fields.h5 parts/fields.h5
    expect_same whole/summary.json parts/summary.json
}

test_an_error_on_one_rank_ends_all_with_one_message() {
    expect_refusal 'at time 0.1' on 3 run sod --set grid.cells=40 \
        --set 'boundaries.right={type: inflow, pressure: "t < 0.1 ? 0.1 : -1"}'
    expect_one_message
}

# A check samples so long a grid, and misses the last cell.
test_a_bad_cell_on_the_last_rank_is_blamed_on_the_initial_state() {
    expect_refusal 'initial: the initial state' on 2 run sod --set grid.cells=100000 \
        --set 'initial.pressure=x > 0.99999 ? -1 : 1'
}

test_a_wedge_divides_with_either_scheme() {
    for ranks in 1 3; do
        on $ranks upwind$ranks wedge --set wedge.cells=20 >stdout 2>stderr
        on $ranks richtmyer$ranks wedge --set wedge.cells=20 --set wedge.scheme=richtmyer \
            >stdout 2>stderr
    done
    expect_same upwind1 upwind3
    expect_same richtmyer1 richtmyer3
}

tubes=(sod --vary 'grid.cells=16,24,36,54,81' --show exact.l1_error.density --set time.step=0.001953125)

test_a_study_has_the_same_bytes_on_one_to_four_ranks() {
    for ranks in 1 2 3 4; do
        study_on $ranks $ranks "${tubes[@]}" --json >printed$ranks
        expect_same 1 $ranks
        expect_same printed1 printed$ranks
    done
    expect_json 1/study.json '[.runs[].status] == [range(5) | "done"]'
}

test_a_study_goes_on_with_another_number_of_ranks() {
    study_on 1 whole "${tubes[@]}" --set time.end=0.25 >stdout
    study_on 3 '' "${tubes[@]}" --set time.end=0.125 >stdout
    study_on 2 '' "${tubes[@]}" --set time.end=0.25 --resume >stdout
    expect_same whole runs/sod-001
}

test_a_failed_run_on_one_rank_is_reported_once_and_the_rest_are_done() {
    local waves=(sine-advection --set time.end=400 --set grid.cells=20 --vary 'time.cfl=0.5,4,0.8'
        --show steps)
    expect_status 1 study_on 1 one "${waves[@]}"
    expect_status 1 study_on 3 three "${waves[@]}"
    expect_one_message
    expect_text stderr '1 of 3 runs failed; the first was time.cfl=4'
    expect_json three/study.json '[.runs[].status] == ["done", "failed", "done"]'
    expect_same one three
}

test_a_damaged_checkpoint_on_one_rank_stops_the_study_before_it_runs() {
    study_on 1 out "${tubes[@]}" --set time.end=0.125 >stdout
    truncate -s 1000 out/grid.cells=24/checkpoint.h5
    cp -r out before
    expect_refusal grid.cells=24/checkpoint.h5 study_on 2 out "${tubes[@]}" --set time.end=0.25
    expect_one_message
    expect_same before out
}

test_what_cannot_be_divided_says_so() {
    expect_refusal 'cannot use several MPI ranks' on 2 run cylinder
    expect_refusal 'use at most 1 rank' on 2 run sod --set grid.cells=8
}

run_tests
