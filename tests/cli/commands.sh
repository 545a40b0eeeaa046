#!/usr/bin/env bash
# Help, examples, and the pages that the program prints for itself.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

commands() { aeolian --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]\+\) .*/\1/p'; }

test_every_command_has_help_with_examples_and_a_place_in_the_man_page() {
    local command count=0
    aeolian manual man | sed 's/\\-/-/g' >page
    for command in $(commands); do
        expect_status 0 aeolian "$command" --help
        expect_text stdout "Usage: aeolian $command" Examples: "  aeolian $command"
        expect_text page "aeolian $command"
        count=$((count + 1))
    done
    ((count >= 8)) || fail "only $count commands"
    aeolian --version | grep -qxE 'aeolian [0-9]+\.[0-9]+\.[0-9]+'
    expect_refusal Commands: aeolian
}

test_bash_completes_commands_and_options() {
    # shellcheck source=/dev/null
    source <(aeolian manual bash)
    COMP_WORDS=(aeolian ch) COMP_CWORD=1 && _aeolian
    [[ ${COMPREPLY[*]} == check ]] || fail "ch gave ${COMPREPLY[*]}"
    COMP_WORDS=(aeolian run a.yaml --res) COMP_CWORD=3 && _aeolian
    [[ ${COMPREPLY[*]} == --resume ]] || fail "--res gave ${COMPREPLY[*]}"
}

test_init_writes_an_example_and_never_over_a_file() {
    expect_status 0 aeolian init
    expect_same case.yaml "$root/cases/cylinder.yaml"
    expect_refusal 'case.yaml exists' aeolian init --example sod
    expect_same case.yaml "$root/cases/cylinder.yaml"
    expect_refusal "the nearest is 'sod'" aeolian init --example sdo
    aeolian init --list >list
    expect_text list cylinder sod
}

test_every_case_passes_its_check_and_so_does_its_filled_in_form() {
    local case
    for case in "$root"/cases/*.yaml; do
        expect_status 0 aeolian check "$case" --case
        ! grep -q inputs/ stdout || continue # it needs the run's copy of its file
        mv stdout filled.yaml
        expect_status 0 aeolian check filled.yaml --case
        expect_same filled.yaml stdout
    done
}

test_the_reference_pages_are_those_of_the_tables() {
    local stale="is stale: cmake --build build --target docs"
    aeolian manual keys | cmp -s - "$root/docs/reference/case-keys.md" || fail "docs/reference/case-keys.md $stale"
    aeolian manual commands | cmp -s - "$root/docs/reference/commands.md" || fail "docs/reference/commands.md $stale"
}

test_results_that_cannot_be_written_are_a_failure() {
    local status=0
    aeolian manual keys >/dev/full 2>stderr || status=$?
    ((status == 1)) || fail "status $status"
    expect_text stderr 'cannot write the results'
}

run_tests
