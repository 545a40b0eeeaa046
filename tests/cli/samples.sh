#!/usr/bin/env bash
# output.points and output.line, in each kind of compressible run.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"
# shellcheck source=tests/meshes.sh
source "$root/tests/meshes.sh"

# run CASE FOLDER [KEY=VALUE]...
run() {
    local name=$1 folder=$2 change changes=()
    shift 2
    for change; do changes+=(--set "$change"); done
    aeolian run "$root/cases/$name.yaml" -o "$folder" --quiet --resume \
        --set report.enabled=false "${changes[@]}"
}

# rows FILE: a CSV file as a JSON list of objects, in the file `rows`. NaN becomes null.
rows() {
    jq -Rn '(input | split(",")) as $names | [inputs | split(",") |
        map(if test("nan"; "i") then null else tonumber end) | [$names, .] | transpose |
        map({key: .[0], value: .[1]}) | from_entries]' "$1" >rows
}

# A contact at rest does not move, so it keeps this density. Each grid is a unit square.
slope=('scheme={}' time.end=1e-3 'initial={density: 1 + x + 2 * y, pressure: 1}'
    'output.line={from: [0.2, 0.3], to: [0.8, 0.6], points: 7}' 'output.points=[{x: 0.4, y: 0.55, name: ear}]')
walls='boundaries={inlet: slip, outlet: slip, floor: slip, flat roof: slip}'

test_a_linear_field_is_read_exactly_on_every_kind_of_grid() {
    local folder box='x: [0, 1], y: [0, 1], cells: [12, 12]'
    rough_mesh 12 12 1 1 >square.msh
    run sod box "${slope[@]}" "grid={$box}" >stdout
    run sod mapped "${slope[@]}" "grid={$box, map: {x: x + 0.1 * y}}" >stdout
    run sod mesh "${slope[@]}" "grid={file: $PWD/square.msh}" "$walls" >stdout
    for folder in box mapped mesh; do
        expect_text $folder/line.csv x,y,density,velocity_x,pressure,velocity_y
        rows $folder/line.csv
        expect_json rows 'length == 7 and (.[1].x | near(0.3; 1e-15)) and .[6].y == 0.6
            and all(.density - 1 - .x - 2 * .y | near(0; 1e-10))'
        rows $folder/points.csv
        expect_json rows '.[0].time == 0 and .[-1].time == 1e-3 and all(.ear_density | near(2.5; 1e-10))'
    done
}

test_a_line_through_the_centres_of_a_tube_is_its_profile() {
    run water-air run grid.cells=50 'output.line={from: [0.01], to: [0.99], points: 50}' >stdout
    rows run/profile.csv
    mv rows profile
    rows run/line.csv
    jq -s transpose profile rows >pairs
    expect_json pairs 'length == 50 and all(.[1].y == 0 and (.[0].pressure - .[1].pressure | near(0; 1e-3))
        and (.[0].volume_fraction - .[1].volume_fraction | near(0; 1e-11)))'
}

# Between walls 1 apart, with c = 1, the second mode has the frequency 1. The steps are uneven.
test_spectrum_hears_a_standing_wave() {
    run sod run grid.cells=32 time.end=12 'boundaries={left: slip, right: slip}' 'output.points=[{x: 0.5}]' \
        'initial={density: 1.4 + 1e-3 * cos(2 * pi * x), pressure: 1 + 1e-3 * cos(2 * pi * x)}' >stdout
    expect_status 0 aeolian spectrum run --json
    expect_json stdout '(.frequency | near(1; 0.002)) and (.amplitude | near(1e-3; 3e-5))'
}

test_the_record_goes_on_after_a_resume() {
    local tube=(grid.cells=32 time.step=0.0078125 'output.points=[{x: 0.6}]')
    run sod whole "${tube[@]}" time.end=0.25 'output.line={from: [0], to: [1]}' >stdout
    run sod parts "${tube[@]}" time.end=0.125 >stdout
    run sod parts "${tube[@]}" time.end=0.25 'output.line={from: [0], to: [1]}' >stdout
    expect_same whole/points.csv parts/points.csv
    expect_same whole/line.csv parts/line.csv
}

# Far ahead of the body the gas is still that of the stream, in the case's own units.
test_a_body_and_a_wedge_are_sampled_too() {
    run cylinder body solver=compressible grid.refine=0.3 time.end=0.05 \
        'output.line={from: [-20, 0], to: [0, 0], points: 3}' >stdout 2>stderr
    expect_text stderr '1 of the 3 points of output.line lie outside'
    rows body/line.csv
    expect_json rows '(.[0].velocity_x | near(1; 0.01)) and (.[0].pressure | near(1 / 1.4 / 0.04; 0.05))
        and .[2].pressure == null'
    run wedge wedge wedge.cells=20 'output.points=[{x: 0.4, y: 0.5}]' >stdout 2>stderr
    rows wedge/points.csv
    expect_json rows '.[-1].p1_pressure / .[0].p1_pressure | near(1.5; 0.05)'
}

test_the_report_draws_the_line() {
    command -v gnuplot >/dev/null || return 0
    run sod run "${slope[@]}" 'grid={x: [0, 20], y: [0, 1], cells: [40, 4]}' report.enabled=true >stdout
    expect_text run/report.html 'density along output.line'
    expect_text run/plots/density.gp "set ytics ('0' 0, '1' 1)"
    awk 'NF == 2 && !/#/ { last = $1 } END { print last }' run/plots/line-density.dat >length
    expect_json length 'near(0.67082; 1e-5)'
}

test_places_off_the_grid_are_refused() {
    rough_mesh 3 3 1 1 >square.msh
    expect_refusal 'lies outside the grid' run sod run 'output.points=[{x: 2}]'
    expect_refusal 'no such coordinate' run sod run 'output.points=[{x: 0.5, y: 1}]'
    expect_refusal 'is needed on a 2D grid' run riemann-6 run 'output.points=[{x: 0}]'
    expect_refusal 'another point is named' run sod run 'output.points=[{x: 0}, {x: 1, name: p1}]'
    expect_refusal 'the same point' run sod run 'output.line={from: [0.5], to: [0.5]}'
    expect_refusal 'lies outside the grid' run sod run 'scheme={}' "grid={file: $PWD/square.msh}" "$walls" \
        'output.line={from: [2, 0], to: [2, 1]}'
    [[ ! -e run ]] || fail "a refused case left a folder"
}

run_tests
