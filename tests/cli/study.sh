#!/usr/bin/env bash
# aeolian study, on cases that take milliseconds.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

wave=("$root/cases/sine-advection.yaml" --set time.end=0.4 --set report.enabled=false --quiet)
tube=("$root/cases/sod.yaml" --set grid.cells=40 --set report.enabled=false --quiet)

test_the_observed_order_is_that_of_the_scheme() {
    aeolian study "${wave[@]}" --vary grid.cells=160,80,120 --vary scheme.reconstruction=p2,p4 \
        --set time.cfl=0.1 --json -o out >printed
    expect_same printed out/study.json
    expect_json printed '[.convergence[] | select(.figure == "exact.l1_error.density") | .order]
                         | (.[0] | near(3; 0.1)) and (.[1] | near(5; 0.1))'
    [[ $(wc -l <out/study.csv) == 7 ]] || fail "study.csv has not a row for each run"
    expect_text out/report.html 'falls at order' 'data:image/svg+xml'
}

test_extrapolation_finds_the_exact_crest_within_its_bar() {
    # One wavelength, with a cell's centre on the crest at the start and at the end.
    aeolian study "${wave[@]}" --set 'initial.density=cos(pi * x)' --set time.end=2 -o out \
        --set scheme.reconstruction=p2 --vary grid.cells=21,31,45,69 --show ranges.density.max >text
    expect_json out/study.json '.convergence[0] | .status == "converging" and (.order | near(3; 0.1))
                                and (.value - 1 | fabs) < .error and .error < 1e-3'
    expect_text text 'ranges.density.max converges at order'
}

test_a_refused_run_and_a_failed_one_lose_nothing() {
    expect_status 1 aeolian study "${wave[@]}" --set time.end=400 --set grid.cells=20 \
        --vary time.cfl=0.5,-1,4,0.8 -o out
    expect_json out/study.json '[.runs[].status] == ["done", "failed", "failed", "done"]
                                and (.runs[1].error | test("time.cfl"))'
    expect_text stderr '2 of 4 runs failed'
    expect_text out/report.html 'Only 2 of the 4 runs'
}

test_a_study_given_more_values_ends_as_an_unbroken_one() {
    aeolian study "${tube[@]}" --vary gas.gamma=1.2,1.4,1.6 -o whole >/dev/null
    aeolian study "${tube[@]}" --vary gas.gamma=1.4 -o parts >/dev/null
    aeolian study "${tube[@]}" --vary gas.gamma=1.2,1.4,1.6 -o parts >/dev/null
    for file in study.json study.csv report.html; do
        expect_same "whole/$file" "parts/$file"
    done
}

# stop_in RUN OPTION...: a study of the wave in `out`, stopped once that run has set out for time 1e6.
stop_in() {
    "$AEOLIAN" study "${wave[@]}" "${@:2}" -o out >/dev/null 2>stderr &
    local pid=$! status=0
    until grep -qsE 'end: (1e\+?0?6|1000000)' "out/$1/case.yaml" || ! kill -0 $pid; do sleep 0.05; done
    kill -TERM $pid
    wait $pid || status=$?
    ((status == 1)) || fail "status $status"
}

test_a_stopped_study_keeps_its_table_and_goes_on() {
    stop_in time.end=1e6 --vary time.end=0.4,1e6
    expect_text stderr 'stopped with 1 of 2 runs done'
    expect_json out/study.json '[.runs[].status] == ["done", "waiting"]'
    aeolian study "${wave[@]:0:5}" --vary time.end=0.4,0.8 -o out >/dev/null 2>stderr
    expect_text stderr 'going on from step'
    expect_json out/study.json '[.runs[].status] == ["done", "done"]'
}

test_a_stopped_study_counts_an_earlier_summary_only_if_it_is_of_the_same_case() {
    aeolian study "${wave[@]}" --vary grid.cells=20,30 -o out >/dev/null
    stop_in grid.cells=20 --vary grid.cells=20,30 --set time.end=1e6
    expect_text stderr 'stopped with 0 of 2 runs done'
    expect_json out/study.json '[.runs[].status] == ["waiting", "waiting"]'
    aeolian study "${wave[@]}" --vary time.end=0.4 -o out --force >/dev/null
    stop_in time.end=1e6 --vary time.end=1e6,0.4
    expect_json out/study.json '[.runs[].status] == ["waiting", "done"]'
}

test_a_run_that_meets_bad_input_after_resuming_fails_alone() {
    local study=(aeolian study "${tube[@]}" -o out
        --vary 'boundaries.right={type: inflow, pressure: 0.1 - t},outflow')
    expect_status 0 "${study[@]}" --set time.end=0.05
    expect_status 1 "${study[@]}" --set time.end=0.2
    expect_json out/study.json '[.runs[].status] == ["failed", "done"]'
}

test_another_study_or_case_is_refused_until_forced() {
    aeolian study "${tube[@]}" --vary gas.gamma=1.2,1.4 -o out >/dev/null
    cp out/study.json before.json
    echo mine >out/notes.txt
    expect_refusal 'other keys' aeolian study "${tube[@]}" --vary time.cfl=0.3 -o out
    expect_refusal 'different case' aeolian study "${tube[@]}" --set grid.cells=50 \
        --vary gas.gamma=1.3,1.4 -o out
    [[ ! -e out/gas.gamma=1.3/case.yaml ]] || fail "a run of the other case was added"
    expect_same before.json out/study.json
    aeolian study "${tube[@]}" --vary time.cfl=0.3 -o out --force >/dev/null
    [[ -e out/notes.txt && ! -e out/gas.gamma=1.2 ]] || fail "--force removed the wrong files"
    expect_refusal 'holds a run' aeolian study "${tube[@]}" --vary time.cfl=0.3 -o out/time.cfl=0.3
}

test_values_stay_text_and_stay_in_the_folder() {
    aeolian study "${tube[@]}" --vary 'title=../../a,=1+1,<i>x</i>,"b, c"' \
        --vary 'grid.x=[0, 1],[0, 1],[0, 2],[-1, 1]' --together -o out >/dev/null
    expect_json out/study.json '.runs | length == 4 and all(.folder | test("^[^/]*$"))
                                and .[3].values == ["\"b, c\"", "[-1, 1]"]'
    expect_text out/study.csv "'=1+1,"
    expect_text out/report.html '&lt;i&gt;x'
}

test_a_mistake_is_refused_before_anything_is_written() {
    expect_refusal --vary aeolian study "${tube[@]}" -o out
    expect_refusal KEY=A,B,C aeolian study "${tube[@]}" --vary gas.gamma -o out
    expect_refusal 'value 2 is empty' aeolian study "${tube[@]}" --vary gas.gamma=1.2,,1.4 -o out
    expect_refusal 'given twice' aeolian study "${tube[@]}" --vary gas.gamma=1.2,1.2 -o out
    expect_refusal gamma aeolian study "${tube[@]}" --vary gas.gama=1.2,1.4 -o out
    expect_refusal --together aeolian study "${tube[@]}" --vary gas.gamma=1.2,1.4 \
        --vary time.cfl=0.3 --together -o out
    [[ ! -e out ]] || fail "a folder was made"
}

test_a_shared_flow_gives_the_results_of_a_run_alone() {
    local case=("$root/cases/cylinder.yaml" --set grid.refine=0.4 --set microphones.0.r=20
        --set flow.mach=0.3 --set report.enabled=false --threads 1)
    aeolian study "${case[@]}" --vary acoustic.sound_speed=local,uniform -o out >/dev/null 2>stderr
    expect_text stderr 'going on from step'
    aeolian run "${case[@]}" --set acoustic.sound_speed=uniform -o alone --quiet >/dev/null 2>&1
    for file in summary.json forces.csv microphones.csv; do
        expect_same "alone/$file" "out/acoustic.sound_speed=uniform/$file"
    done
}

test_the_recommended_points_per_wavelength_give_the_accuracy_asked_for() {
    local case=("$root/cases/harmonic-source.yaml" --set report.enabled=false --threads 1 --quiet
        --set 'microphones=[{r: 2, angle: 180}]')
    aeolian study "${case[@]}" --vary acoustic.points_per_wavelength=6,8,12 --level-error 0.3 \
        -o out >text 2>/dev/null
    expect_json out/study.json '.wavelength[0] | .reference == "exact" and .runs[0].level_error > 0.3
                                and .recommended > 6 and .recommended < 12'
    local points
    points=$(jq '.wavelength[0].recommended' out/study.json)
    expect_text text "use $points points per wavelength"
    aeolian run "${case[@]}" --set "acoustic.points_per_wavelength=$points" -o run >/dev/null 2>&1
    expect_json run/summary.json '.microphones[0].exact.difference.level | near(0; 0.3)'
}

test_a_range_with_units_is_plotted_in_the_keys_unit() {
    aeolian study "${tube[@]}" --vary 'time.end=20 ms,40 ms,...,80 ms' --show time -o out >/dev/null
    expect_json out/study.json '[.runs[].values[0]] == ["20 ms", "40 ms", "60 ms", "80 ms"]
                                and [.runs[].figures.time] == [0.02, 0.04, 0.06, 0.08]'
    expect_text out/plots/time.gp 'time.end (s)'
    expect_text out/plots/time.dat '0.06 0.06'
    expect_refusal 'give every value its own' aeolian study "${tube[@]}" --vary 'time.end=20,40 ms'
    expect_refusal 'do not lead' aeolian study "${tube[@]}" --vary gas.gamma=1.2,1.4,...,1.9
    expect_refusal 'needs two numbers' aeolian study "${tube[@]}" --vary gas.gamma=1.2,...,1.9
}

test_a_percent_sign_in_a_ticks_label_is_drawn() {
    aeolian study "${tube[@]}" --vary 'title=5 %s off,10%' --show time -o out >/dev/null
    (cd out/plots && gnuplot time.gp)
    expect_text out/plots/time.svg '5 %s off' '10%<'
}

moved=("$root/cases/cylinder.yaml" --set solver=incompressible --set grid.refine=0.35 --quiet
    --set report.enabled=false --set time.end=12 --show bodies.0.drag_mean --threads 1)

# lift_at FOLDER ROW: from the top, or with $ from the end.
lift_at() { sed -n "$2p" "$1"/forces.csv | cut -d, -f3; }

test_a_sweep_carries_the_wake_along_with_a_body_that_moves() {
    aeolian study "${moved[@]}" --vary bodies.0.center.1=3,0 --sweep both -o out >text 2>/dev/null
    expect_json out/study.json '[.runs[] | [.values[0], .sweep]] == [["0", "up"], ["3", "up"], ["0", "down"]]
        and [.runs[].started_from] == [null, .runs[0].folder, .runs[1].folder]'
    expect_text out/study.csv 'bodies.0.center.1,sweep,status' '0,down,'
    # The second run's lift goes on as that of the first would have, to within a tenth of its size.
    aeolian run "${moved[@]:0:10}" --set time.end=15 -o longer >/dev/null 2>&1
    local second rows
    second=out/$(jq -r '.runs[1].folder' out/study.json)
    rows=$(($(wc -l <longer/forces.csv) - $(wc -l <out/bodies.0.center.1=0/forces.csv)))
    calculate "$(lift_at "$second" $((rows + 1))) - $(lift_at longer '$')" >difference
    expect_json difference 'near(0; 0.04)'

    aeolian study "${moved[@]}" --vary bodies.0.center.1=0,3 --sweep up -o parts >/dev/null 2>&1
    aeolian study "${moved[@]}" --vary bodies.0.center.1=0,3 --sweep both -o parts >/dev/null 2>&1
    expect_same out/study.json parts/study.json
}

test_a_sweep_that_cannot_be_made_is_refused_at_once() {
    expect_refusal 'cannot start from another' aeolian study "${tube[@]}" --vary gas.gamma=1.2,1.4 --sweep up -o out
    expect_refusal 'two or more different numbers' aeolian study "${moved[@]}" --vary title=a,b --sweep up -o out
    expect_refusal 'out of range' aeolian study "${moved[@]}" --vary flow.reynolds=100,-1 --sweep down -o out
    expect_refusal 'up, down, both' aeolian study "${moved[@]}" --vary flow.reynolds=80,90 --sweep over -o out
    [[ ! -e out ]] || fail "a folder was made"
}

run_tests
