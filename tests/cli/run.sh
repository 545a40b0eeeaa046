#!/usr/bin/env bash
# aeolian run and check: folders, signals, resuming, and files as people save them.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

tube=("$root/cases/sod.yaml" --set 'grid.cells=[40]' --set report.enabled=false)
# Far too long to finish.
endless=("$root/cases/sod.yaml" --set 'grid.cells=[2000]' --set time.end=1e6
    --set report.enabled=false -o run)

wait_for() {
    for _ in {1..1200}; do
        [[ ! -e $1 ]] || return 0
        sleep 0.05
    done
    fail "$1 never came"
}

test_a_run_leaves_its_files_and_its_case_runs_again_to_the_same_bytes() {
    expect_status 0 aeolian run "${tube[@]}"
    expect_text stdout runs/sod-001
    expect_text stderr 'ns per cell and step'
    expect_json runs/sod-001/summary.json '.format_version == 1 and .time == 0.25 and .cells == 40
        and .warnings == [] and (.case | contains("gamma: 1.4"))'
    h5dump -d steps runs/sod-001/fields.h5 >dump
    expect_text dump "(0): $(jq .steps runs/sod-001/summary.json)"
    expect_status 0 aeolian run runs/sod-001/case.yaml -o again --quiet
    [[ ! -s stderr ]] || fail "--quiet printed: $(cat stderr)"
    expect_same runs/sod-001 again
}

test_a_folder_is_written_over_only_by_force() {
    aeolian run "${tube[@]}" -o run --quiet --set output.interval=0.1 >stdout
    [[ $(grep -c '<Time ' run/fields.xdmf) == 4 ]] || fail "expected times 0, 0.1, 0.2 and the end"
    echo mine >run/notes.txt
    cp -r run before
    expect_refusal 'already holds a run' aeolian run "${tube[@]}" -o run
    expect_refusal 'out of range' aeolian run "${tube[@]}" -o run --force --set gas.gamma=0
    expect_refusal 'different case, which has gas.gamma = 1.4' \
        aeolian run "${tube[@]}" -o run --resume --set gas.gamma=1.5
    expect_same before run
    expect_status 0 aeolian run "${tube[@]}" -o run --force
    [[ -f run/notes.txt && ! -e run/snapshots ]] || fail "--force removed the wrong files"
}

test_a_signal_stops_a_run_with_a_checkpoint_and_a_second_process_is_refused() {
    local signal steps=0 status process
    for signal in TERM INT; do
        rm -f run/grid.h5
        "$AEOLIAN" run "${endless[@]}" --resume 2>log &
        process=$!
        wait_for run/grid.h5
        aeolian run "${endless[@]}" --force 2>second && fail "a second process ran"
        kill -s $signal $process
        status=0
        wait $process || status=$?
        ((status == 1)) || fail "status $status after SIG$signal"
        expect_text second 'in use by another aeolian process'
        expect_text log 'stopped at step' '--resume goes on'
        [[ $signal == TERM ]] || expect_text log "going on from step $steps,"
        steps=$(sed -n 's/.*stopped at step \([0-9]*\).*/\1/p' log)
    done
}

test_a_case_reads_the_same_in_utf16_with_crlf_from_an_odd_path() {
    mkdir 'mes cas é'
    aeolian run "${tube[@]}" -o plain --quiet >stdout
    { echo '# température'; cat "${tube[0]}"; } | sed 's/$/\r/' | iconv -f UTF-8 -t UTF-16 \
        >'mes cas é/un tube.yaml'
    LC_ALL=de_DE.UTF-8 "$AEOLIAN" run 'mes cas é/un tube.yaml' "${tube[@]:1}" --quiet >stdout
    expect_same plain 'runs/un tube-001'
}

test_check_tells_what_would_run_and_writes_nothing() {
    expect_status 0 aeolian check "${tube[@]}"
    expect_text stdout cells steps memory 'estimated time'
    aeolian check "${tube[@]}" --set grid.refine=2 --json >plan.json
    expect_json plan.json '.cells == 80 and .end == 0.25 and .bytes > 0'
    [[ ! -e runs ]] || fail "check made a folder"
}

test_bad_input_is_refused_before_a_folder_is_made() {
    printf 'solver: compressible\ngas:\n  gama: 1.4\n' >bad.yaml
    expect_refusal "bad.yaml:3: gas.gama: unknown key; the nearest is 'gas.gamma'" aeolian run bad.yaml
    expect_refusal missing.yaml aeolian run missing.yaml
    expect_refusal 'the limit is' aeolian run "$root/cases/riemann-3.yaml" --set 'grid.cells=[90000, 90000]'
    expect_refusal 'snapshots, and the limit is' aeolian run "${tube[@]}" --set output.interval=1e-9
    expect_refusal '--threads: 0 is out of range' aeolian run "${tube[@]}" --threads 0
    expect_refusal 'the nearest is --resume' aeolian run "${tube[@]}" --resum
    expect_refusal '-o needs a value' aeolian run "${tube[@]}" -o
    expect_refusal 'give only one' aeolian run "${tube[@]}" --resume --force
    expect_refusal "the nearest is 'check'" aeolian chekc
    [[ ! -e runs ]] || fail "a refused run made a folder"
}

test_a_folder_or_its_own_case_names_the_run_to_resume() {
    aeolian run "${tube[@]}" -o run --quiet --set time.end=0.1 --set report.enabled=true >stdout
    expect_status 0 aeolian run run --resume --set time.end=0.2 --set report.enabled=false
    expect_text stderr 'going on from step'
    [[ ! -e run/report.html ]] || fail "the report of the shorter run is still there"
    expect_status 0 aeolian run run/case.yaml --resume --set time.end=0.3
    expect_json run/summary.json '.time == 0.3'
    [[ ! -e runs ]] || fail "a new run was begun"
}

test_slips_on_the_command_line_are_named() {
    expect_refusal '-o needs a value before --force' aeolian run "${tube[@]}" -o --force
    expect_refusal 'each change is --set KEY=VALUE' aeolian run "${tube[0]}" time.end=1
    expect_refusal 'only one of --case and --json' aeolian check "${tube[@]}" --json --case
    expect_status 0 aeolian check "${tube[@]}" --set output.interval=0.1 --set output.from=5
    expect_text stderr 'there will be no snapshots'
}

run_tests
