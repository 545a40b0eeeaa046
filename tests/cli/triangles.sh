#!/usr/bin/env bash
# Cases on triangles. Only the tests with "gmsh" in their names need it, and pass without it.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"
# shellcheck source=tests/meshes.sh
source "$root/tests/meshes.sh"

write_tube() {
    rough_mesh "${1:-50}" "${2:-3}" 1 "${3:-0.06}" >tube.msh
    cat >tube.yaml <<'END'
solver: compressible
grid: {file: tube.msh}
initial: {density: "x < 0.5 ? 1 : 0.125", pressure: "x < 0.5 ? 1 : 0.1"}
boundaries: {inlet: outflow, outlet: outflow, floor: periodic, flat roof: periodic}
time: {end: 0.2}
report: {enabled: false}
END
}

# mean_between RUN FIELD LOW HIGH: over the cells with such an x, into the file `mean`.
mean_between() {
    cell_table "$1" "$2" | awk -v low="$3" -v high="$4" \
        '$1 > low && $1 < high { sum += $3; n++ } END { print sum / n }' >mean
}

test_sods_tube_meets_its_plateau_and_is_stored_as_triangles() {
    write_tube
    expect_status 0 aeolian run tube.yaml -o run
    mean_between run pressure 0.6 0.78
    expect_json mean 'near(0.30313; 0.003)'
    expect_json run/summary.json '.cells == 300 and (.mesh.area | near(0.06; 1e-12))'
    expect_text run/fields.xdmf 'TopologyType="Triangle" NumberOfElements="300" NodesPerElement="3"'
    expect_text run/case.yaml 'reconstruction: muscl-thinc-bvd' 'flat roof:'
}

test_a_piston_and_an_unsteady_inflow_bring_in_what_they_should() {
    write_tube 30 2
    local still=(--set 'initial={density: 1, pressure: 0.714286}' --set boundaries.floor=slip
        --set 'boundaries.flat roof=slip')
    # A piston at 0.625 drives a shock of Mach 1.443, behind which the pressure is 1.6156.
    expect_status 0 aeolian run tube.yaml -o piston "${still[@]}" --set time.end=0.5 \
        --set 'boundaries.inlet={type: slip, velocity_x: 0.625}'
    mean_between piston pressure 0.35 0.6
    expect_json mean 'near(1.6156; 0.016)'
    expect_status 0 aeolian run tube.yaml -o inflow "${still[@]}" --set initial.velocity_x=3 \
        --set time.end=0.1 --set 'boundaries.inlet={type: inflow, density: 1 + 10 * t}'
    expect_json inflow/summary.json '.totals.mass | .final - .initial | near(0.06 * 3 * 0.05; 1e-9)'
}

test_a_drop_disturbs_nothing_in_either_model() {
    local equations
    write_tube 12 12 1
    for equations in five-equation six-equation; do
        expect_status 0 aeolian run tube.yaml -o $equations --set equations=$equations \
            --set 'phases=[{gamma: 4.4, pi: 6e8}, {gamma: 1.4}]' --set time.end=5e-4 \
            --set boundaries.inlet=periodic --set boundaries.outlet=periodic \
            --set 'initial={density_1: 1000, density_2: 1, pressure: 1e5, velocity_x: 300, velocity_y: 100,
                   volume_fraction: "(x - 0.5)^2 + (y - 0.5)^2 < 0.09 ? 1 - 1e-8 : 1e-8"}'
        expect_json $equations/summary.json '.steps > 50 and
            ([.ranges | .pressure[] / 1e5, .velocity_x[] / 300, .velocity_y[] / 100] | all(near(1; 1e-10)))'
        expect_json $equations/summary.json \
            '[.totals | .mass_1, .mass_2, .energy | .final / .initial] | all(near(1; 1e-13))'
    done
}

# Three tiles, gravity, samples, cells that fall back to first order, and a step that no end cuts short.
hard=(tube.yaml --quiet --set time.step=0.000244140625 --set boundaries.inlet=slip
    --set 'initial={density: 1, pressure: 1e-3, velocity_x: "x < 0.5 ? -20 : 20", velocity_y: 5}'
    --set 'gravity=[0, -1e-3]' --set 'output.points=[{x: 0.1, y: 0.9}, {x: 0.55, y: 0.1}]')

test_threads_ranks_and_a_resume_give_the_same_bytes() {
    local ranks
    write_tube 40 30 1
    expect_status 0 aeolian run "${hard[@]}" --set time.end=0.00390625 -o one --threads 1
    expect_json one/summary.json '.fallbacks.first_order_cells > 0'
    expect_status 0 aeolian run "${hard[@]}" --set time.end=0.001953125 -o two --threads 2
    cp -r two half
    rm tube.msh
    expect_status 0 aeolian run two/case.yaml --set time.end=0.00390625 -o two --threads 2 --resume
    expect_same one two
    has_open_mpi || return 0
    for ranks in 2 5; do
        cp -r half ranks$ranks
        expect_status 0 aeolian_on_ranks $ranks run half/case.yaml --set time.end=0.00390625 -o ranks$ranks --resume
        expect_same one ranks$ranks
    done
}

test_what_triangles_cannot_run_is_refused_by_name() {
    write_tube 4 3
    local check=(aeolian check tube.yaml --set)
    expect_refusal 'boundaries.outlet: this side, at (1, 0.05), has no condition' \
        "${check[@]}" 'boundaries={inlet: slip, floor: slip, flat roof: slip}'
    expect_refusal 'no such side; its sides are inlet, outlet, floor, flat roof' \
        "${check[@]}" boundaries.left=slip
    expect_refusal "'floor' is periodic, but no other" "${check[@]}" 'boundaries.flat roof=slip'
    expect_refusal 'triangles are for inviscid flow' "${check[@]}" gas.viscosity=0.1
    expect_refusal 'triangles take muscl-thinc-bvd or' "${check[@]}" scheme.reconstruction=weno-z
    expect_refusal 'grid.cells: is for a block' "${check[@]}" grid.cells=10
    expect_refusal 'is for triangles' aeolian check "$root/cases/sod.yaml" --set scheme.reconstruction=muscl-mlp
    expect_refusal 'unknown key' aeolian check "$root/cases/sod.yaml" --set boundaries.inlet=slip
    awk '$2 == 2 && NF == 8 && $1 == 20 { held = $7; $7 = $8; $8 = held } 1' tube.msh >turned.msh
    expect_refusal 'turned.msh: triangle 20, at (0.' "${check[@]}" grid.file=turned.msh

    check=(aeolian check "$root/cases/injector.yaml" --set)
    expect_refusal 'and the limit is 4000000' "${check[@]}" grid.triangles=1e-5
    expect_refusal 'crosses itself at' "${check[@]}" 'grid.outline.2.from=[0.02, 0.03]'
    expect_refusal 'with no " or' "${check[@]}" 'grid.outline.0.side=a"b'
    expect_refusal 'must lie wholly inside' "${check[@]}" 'bodies={shape: circle, size: 0.02, center: [0.02, 0.02]}'
}

write_channel() {
    cat >channel.yaml <<'END'
solver: compressible
grid:
  triangles: 0.1
  outline:
    - {from: [-1, 1], side: über 1%}
    - {from: [2, 1], side: out}
    - {from: [2, -1], side: under}
    - {from: [-1, -1], side: in}
bodies:
  - {shape: circle, size: 0.6}
  - {shape: polygon, size: 0.5, center: [1, 0], x: [0, 2, 1], y: [0, 0, 2]}
initial: {density: 1.4, pressure: 1, velocity_x: 2}
boundaries: {in: inflow, out: outflow, über 1%: periodic, under: periodic}
time: {end: 0.05}
END
}

without_programs() { PATH=/nonexistent "$AEOLIAN" "$@"; }

test_gmsh_fills_an_outline_and_the_run_resumes_without_it() {
    write_channel
    expect_status 0 without_programs check channel.yaml --json
    local estimate
    estimate=$(jq .cells stdout)
    expect_status 1 without_programs run channel.yaml -o run
    expect_text stderr 'apt-get install gmsh'
    command -v gmsh >/dev/null || return 0
    expect_status 0 aeolian run channel.yaml -o run
    # The box, less the disc and the triangle.
    expect_json run/summary.json "(.mesh.area | near(6 - 0.2827 - 0.125; 0.005)) and
        (.cells / $estimate | near(1; 0.15)) and .ranges.pressure.max > 5"
    expect_text run/report.html schlieren
    expect_status 0 without_programs run run/case.yaml -o run --resume --set time.end=0.06
    expect_text stderr 'going on from step'
    expect_refusal 'different case' aeolian run channel.yaml -o run --resume --set grid.triangles=0.2
}

# Each rank's piece is a small part of this mesh, and some pieces cross the periodic sides.
test_ranks_with_pieces_of_a_gmsh_outline_give_the_same_bytes() {
    has_open_mpi && command -v gmsh >/dev/null || return 0
    write_channel
    local run=(run channel.yaml --set grid.triangles=0.05 --set report.enabled=false
        --set 'output.line={from: [-1, -0.9], to: [2, 0.9]}')
    expect_status 0 aeolian "${run[@]}" -o one
    expect_status 0 aeolian_on_ranks 7 "${run[@]}" -o seven
    expect_same one seven
}

test_a_fault_that_only_the_first_rank_finds_ends_them_all() {
    has_open_mpi || return 0
    write_tube 4 3
    expect_refusal "'floor' is periodic, but no other" aeolian_on_ranks 3 run tube.yaml -o run --set 'boundaries.flat roof=slip'
    expect_refusal 'this side, at (1, 0.05), has no condition' \
        aeolian_on_ranks 3 run tube.yaml -o run --set 'boundaries={inlet: slip, floor: slip, flat roof: slip}'
    expect_refusal 'initial' aeolian_on_ranks 3 run tube.yaml -o run --set 'initial.density=x - 0.5'
    head -c 300 tube.msh >cut.msh
    expect_refusal 'cut.msh' aeolian_on_ranks 3 run tube.yaml -o run --set grid.file=cut.msh
}

run_tests
