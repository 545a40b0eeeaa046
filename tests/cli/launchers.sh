#!/usr/bin/env bash
# Tasks that MPI does not join, here faked by the variables that their launchers set.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

use_mpi_on_this_machine
export OMPI_MCA_ess_singleton_isolated=1 ASAN_OPTIONS=detect_leaks=0
tube=(run "$root/cases/sod.yaml" --set grid.cells=16 --set report.enabled=false --quiet -o run)

has_mpi() { [[ $(ldd "$AEOLIAN") == *libmpi* ]]; }
slurm_task() { SLURM_PROCID=$1 SLURM_STEP_NUM_TASKS=4 "$AEOLIAN" "${@:2}"; }
mpich_rank() { PMI_RANK=$1 PMI_SIZE=4 "$AEOLIAN" "${@:2}"; }

test_each_of_slurms_tasks_does_a_command_that_does_not_divide() {
    expect_status 0 slurm_task 2 --version
    expect_text stdout aeolian
    expect_status 0 slurm_task 2 init
    expect_text case.yaml bodies
}

test_under_mpirun_the_first_rank_alone_does_it() {
    expect_status 0 mpich_rank 2 --version
    [[ ! -s stdout ]] || fail "rank 2 printed"
    expect_status 0 mpich_rank 0 --version
    expect_text stdout aeolian
}

test_ranks_that_mpi_does_not_join_are_refused() {
    expect_refusal AEOLIAN_INDEPENDENT_TASKS mpich_rank 0 "${tube[@]}"
    [[ ! -e run ]] || fail "the case was run"
    AEOLIAN_INDEPENDENT_TASKS=1 expect_status 0 mpich_rank 2 "${tube[@]}"
    expect_json run/summary.json '.steps > 0'
}

test_slurms_tasks_run_alone_only_in_a_build_without_mpi() {
    if has_mpi; then
        expect_refusal 'started 4 tasks, but MPI sees only one' slurm_task 0 "${tube[@]}"
    else
        expect_status 0 slurm_task 0 "${tube[@]}"
        expect_text stderr 'each of the 4 tasks runs on its own'
        expect_status 0 slurm_task 2 "${tube[@]}" --force
        expect_text stdout 'Results are in run'
    fi
}

run_tests
