# shellcheck shell=bash
# What the scripts in tests/cli, tests/validation and tests/bench share. Each begins with
#
#     # shellcheck source=tests/helpers.sh
#     source "$(dirname "$0")/../helpers.sh"
#
# and then stands in an empty folder, which is removed at the end unless AEOLIAN_KEEP names one.
# $root is the checkout, and `aeolian` runs $AEOLIAN, which is build/aeolian unless it is set.
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
AEOLIAN=$(realpath "${AEOLIAN:-$root/build/aeolian}")
if [[ -n ${AEOLIAN_KEEP:-} ]]; then
    mkdir -p "$AEOLIAN_KEEP"
    cd "$AEOLIAN_KEEP"
else
    scratch=$(mktemp -d)
    trap 'cd /; rm -rf "$scratch"' EXIT
    cd "$scratch"
fi

aeolian() { "$AEOLIAN" "$@"; }

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

has_open_mpi() { [[ $(mpirun --version 2>&1) == *'Open MPI'* && $(ldd "$AEOLIAN") == *libmpi* ]]; }

# aeolian_on_ranks RANKS COMMAND [ARGUMENT...]
aeolian_on_ranks() {
    use_mpi_on_this_machine
    timeout 120 mpirun --quiet --oversubscribe --bind-to none -n "$1" "$AEOLIAN" "${@:2}"
}

# Open MPI through shared memory alone, even as root.
use_mpi_on_this_machine() {
    export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_pml=ob1 \
        OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none \
        OMPI_MCA_plm=isolated OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_odls_base_sigkill_timeout=0
}

# --- Command-line tests: functions named test_what_holds, and then run_tests.

# expect_status STATUS COMMAND...: leaves what it printed in the files stdout and stderr.
expect_status() {
    local wanted=$1 status=0
    shift
    "$@" >stdout 2>stderr || status=$?
    ((status == wanted)) || fail "status $status, not $wanted, from: $*"$'\n'"$(cat stderr)"
}

# expect_text FILE TEXT...: the file holds each of the texts.
expect_text() {
    local file=$1 text
    shift
    for text; do
        grep -qF -- "$text" "$file" || fail "'$text' is not in $file:"$'\n'"$(head -20 "$file")"
    done
}

# expect_refusal TEXT COMMAND...: status 2, with the text in the message.
expect_refusal() {
    local text=$1
    shift
    expect_status 2 "$@"
    expect_text stderr "$text"
}

# expect_json FILE CONDITION: a condition in jq, which may use near(expected; tolerance).
expect_json() {
    jq -e 'def near(a; t): type == "number" and (. - a | fabs) <= t; '"$2" "$1" >/dev/null ||
        fail "in $1, not so: $2"$'\n'"$(jq -c 'del(.case?)' "$1" | head -c 2000)"
}

# expect_same A B: two files, or two folders, have the same bytes.
expect_same() {
    diff -rq -- "$1" "$2" >&2 || fail "$1 and $2 differ"
}

# Runs each test_ function in a folder of its own; or only those that match $TESTS.
run_tests() {
    local name status passed=0 failed=0
    for name in $(compgen -A function test_ | grep -e "${TESTS:-}"); do
        mkdir "$name"
        set +e
        (
            set -e
            cd "$name"
            "$name"
        )
        status=$?
        set -e
        if ((status == 0)); then
            echo "ok      $name"
            passed=$((passed + 1))
        else
            echo "FAILED  $name"
            failed=$((failed + 1))
        fi
    done
    echo "$passed passed, $failed failed"
    ((failed == 0 && passed > 0))
}

# --- Validation: print each figure beside its target, and end with finish_figures.

figures=0 misses=0

# calculate EXPRESSION: in awk, with db(ratio) and abs(x). Awk would take jq's null for 0.
calculate() {
    [[ $1 != *null* ]] || fail "a value is missing from: $1"
    awk "function db(r) { return 20 * log(r) / log(10) } function abs(x) { return x < 0 ? -x : x }
         BEGIN { printf \"%.10g\n\", ($1) }"
}

# figure_between NAME VALUE LOW HIGH [TARGET AS PRINTED]
figure_between() {
    local verdict=ok value=$2
    if [[ $value =~ ^[-+]?[0-9.]+([eE][-+]?[0-9]+)?$ ]]; then
        [[ $(calculate "$value >= $3 && $value <= $4") == 1 ]] || verdict=MISSED
        value=$(printf %.6g "$value")
    else
        verdict=MISSED
    fi
    figures=$((figures + 1))
    [[ $verdict == ok ]] || misses=$((misses + 1))
    printf '%-52s %12s   %-26s %s\n' "$1" "$value" "${5:-$3 to $4}" "$verdict"
}

# figure_near NAME VALUE TARGET TOLERANCE: a tolerance such as 2% is relative.
figure_near() {
    local width=$4
    [[ $width != *% ]] || width=$(calculate "abs($3) * ${width%\%} / 100")
    figure_between "$1" "$2" "$(calculate "$3 - $width")" "$(calculate "$3 + $width")" "$3 +- $4"
}

figure_below() { figure_between "$1" "$2" -1e300 "$3" "at most $3"; }
figure_above() { figure_between "$1" "$2" "$3" 1e300 "at least $3"; }

# last_digit NUMBER: the value of a unit in its last digit, such as 0.01 for 0.33.
last_digit() {
    awk -v number="$1" 'BEGIN { split(number, part, /[eE]/); split(part[1], digits, /\./)
                                print 10 ^ (part[2] - length(digits[2])) }'
}

# figure_within NAME ERROR BOUND: the manual's "within BOUND", which is rounded to its last digit.
figure_within() {
    local limit
    limit=$(calculate "$3 + $(last_digit "$3") / 2")
    figure_between "$1" "$2" "-$limit" "$limit" "within $3"
}

# figure_as_printed NAME VALUE PRINTED: a figure of the manual, to a unit in its last digit.
figure_as_printed() { figure_near "$1" "$2" "$3" "$(last_digit "$3")"; }

# percent_from VALUE REFERENCE
percent_from() { calculate "100 * (($1) / ($2) - 1)"; }

finish_figures() {
    ((figures > 0)) || fail "no figure was checked"
    ((misses == 0)) || fail "$misses figures missed their targets"
    echo "Every figure meets its target."
}
