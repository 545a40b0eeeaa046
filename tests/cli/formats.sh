#!/usr/bin/env bash
# The examples in tests/formats were written by the first program of their format, and every later
# program must open them. A folder named by a version alone holds Sod's tube on 16 cells, as far as
# time 0.1.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

test_a_stored_run_resumes_to_the_exact_plateau() {
    local stored
    for stored in "$root"/tests/formats/[0-9]*/; do
        rm -rf run
        cp -r "$stored" run
        expect_status 0 aeolian run run/case.yaml -o run --resume --set time.end=0.25
        expect_text stderr 'going on from step' 'time 0.1'
        # Between the contact and the shock the exact pressure is 0.30313.
        awk -F, '$1 == 0.71875 {print $4}' run/profile.csv >pressure
        expect_json pressure 'near(0.30313; 0.02)'
    done
}

# resume_stored NAME END: the stored run taken on to END in `run`, and an unbroken one in `whole`.
resume_stored() {
    cp -r "$root/tests/formats/$1" run
    gunzip run/checkpoint.h5.gz
    expect_status 0 aeolian run run/case.yaml -o whole --set time.end="$2"
    expect_status 0 aeolian run run/case.yaml -o run --resume --set time.end="$2"
    expect_text stderr 'going on from step'
}

# expect_alike FILE: in `run` and `whole`, to what another machine's rounding leaves of each column.
expect_alike() {
    local folder
    for folder in run whole; do
        tail -n +2 "$folder/$1" | jq -Rn '[inputs | split(",") | map(tonumber)] | transpose'
    done | jq -s transpose >columns.json
    expect_json columns.json 'length > 1 and all(.[]; (.[0] | length) == (.[1] | length) and
        (transpose | map(.[0] - .[1] | fabs) | max) < 1e-6 * (.[1] | map(fabs) | max))'
}

test_a_stored_split_run_goes_on_as_an_unbroken_one() {
    resume_stored split-1 6
    expect_alike forces.csv
    expect_alike microphones.csv
}

# Its step was the automatic one of the first release, which had no key for the grid's growth.
test_a_stored_run_keeps_the_automatic_values_that_it_began_with() {
    local stored=$root/tests/formats/pair-1
    cp -r "$stored" run
    gunzip run/checkpoint.h5.gz
    grep -v '^  step:' run/case.yaml >original.yaml
    expect_status 0 aeolian run original.yaml -o fresh
    expect_status 0 aeolian run original.yaml -o run --resume --set time.end=2
    jq -s 'map([.resolution.time_step, .cells])' {"$stored",run,fresh}/summary.json >three.json
    expect_json three.json '.[1] == .[0] and .[2][0] > .[0][0] and .[2][1] != .[0][1]'
}

# Single precision on another machine rounds differently by more than expect_alike allows.
test_a_stored_three_dimensional_run_goes_on_as_an_unbroken_one() {
    resume_stored span-1 2
    jq -s 'map([.steps, .bodies[0].drag_mean, .bodies[0].lift_rms, .resolution.short_wave_share]) |
        transpose' {run,whole}/summary.json >both.json
    expect_json both.json 'all(.[0] / .[1] | near(1; 1e-3))'
    expect_nothing_lost "$root/tests/formats/span-1/summary.json" run/summary.json
}

test_a_stored_pulse_goes_on_as_an_unbroken_one_and_is_the_exact_one() {
    resume_stored acoustic-1 20
    expect_alike microphones.csv
    expect_json run/summary.json '.microphones[0].exact.largest_error < 0.1'
}

# The datasets and attributes of an HDF5 file, or the fields of a JSON file, without their values.
outline() {
    case $1 in
    *.h5) h5dump -n 1 "$1" | tail -n +2 && h5ls -r "$1" | grep -v /state/ ;;
    *.json) jq -r 'paths | map(strings) | join(".")' "$1" ;;
    *.csv) head -n 1 "$1" ;;
    *) cat "$1" ;;
    esac | sort -u
}

expect_nothing_lost() {
    outline "$1" >old
    outline "$2" >new
    [[ -s old && -z $(comm -23 old new) ]] || fail "$2 has lost: $(comm -23 old new)"
}

test_todays_files_have_all_that_stored_ones_have() {
    local stored=$root/tests/formats/1 file
    expect_status 0 aeolian run "$stored/case.yaml" -o run
    expect_json "$stored/summary.json" '.format_version == 1 and .time == 0.1'
    for file in grid.h5 fields.h5 checkpoint.h5 summary.json profile.csv fields.xdmf; do
        expect_nothing_lost "$stored/$file" "run/$file"
    done
}

# Gmsh is kept off the path. The unbroken run is on the stored mesh, given as the user's own.
test_a_stored_run_on_triangles_goes_on_without_gmsh_as_an_unbroken_one() {
    local stored=$root/tests/formats/triangles-1 file
    cp -r "$stored" run
    gunzip run/checkpoint.h5.gz
    expect_status 0 env PATH=/nonexistent "$AEOLIAN" run run/case.yaml -o run --resume --set time.end=0.125
    expect_text stderr 'going on from step 16'
    expect_status 0 aeolian run "$stored/case.yaml" -o whole --set time.end=0.125 --set 'bodies=[]' \
        --set "grid={file: $stored/mesh.msh}" --set boundaries.body_1=slip
    jq -s 'map([.ranges[][]]) | transpose' {run,whole}/summary.json >ranges.json
    expect_json ranges.json 'length > 10 and all(.[0] - .[1] | near(0; 1e-4))'
    for file in grid.h5 summary.json; do expect_nothing_lost "$stored/$file" "run/$file"; done
}

test_a_stored_study_takes_more_values_and_keeps_its_fields() {
    local stored=$root/tests/formats/study-1
    local study=(aeolian study "$root/tests/formats/1/case.yaml" --set report.enabled=false -o study)
    cp -r "$stored" study
    expect_refusal 'a study of other keys' "${study[@]}" --vary time.cfl=0.4,0.5
    expect_status 0 "${study[@]}" --vary grid.cells=16,24,36,54
    expect_json study/study.json '.runs | length == 4 and all(.status == "done")'
    expect_nothing_lost "$stored/study.json" study/study.json
    jq '.format_version += 1' "$stored/study.json" >study/study.json
    expect_refusal 'study.json is in a newer format' "${study[@]}" --vary grid.cells=16,24
}

test_newer_formats_are_refused_by_name() {
    cp -r "$root/tests/formats/1" run
    expect_refusal 'the case has format 2' aeolian check run/case.yaml --set format_version=2
    printf 'aeolian checkpoint 2' | dd of=run/checkpoint.h5 conv=notrunc status=none
    expect_refusal 'checkpoint.h5 has a newer format' aeolian run run/case.yaml -o run --resume
    sed -i '1s/Format 1/Format 2/' run/aeolian-files.txt
    expect_refusal 'aeolian-files.txt has a newer format' aeolian run run/case.yaml -o run --force
}

run_tests
