# shellcheck shell=bash
# What the validations of bodies and their tones share.
# shellcheck source=tests/helpers.sh
source "$(dirname "${BASH_SOURCE[0]}")/../helpers.sh"

# run NAME CASE [KEY=VALUE...]: into the folder NAME, unless AEOLIAN_KEEP has it from this build.
run() {
    local name=$1 case=$2 setting settings=()
    shift 2
    for setting; do settings+=(--set "$setting"); done
    [[ $name/summary.json -nt $AEOLIAN ]] ||
        aeolian run "$root/cases/$case.yaml" -o "$name" --force --quiet "${settings[@]}" \
            >/dev/null 2>"$name.log" || fail "$name: $(cat "$name.log")"
}

# run_3d NAME CASE [KEY=VALUE...]: the same in three dimensions. These runs are long, so one that
# AEOLIAN_KEEP has is resumed, whichever build began it.
run_3d() {
    local name=$1 case=$2 setting settings=(--set flow.dimensions=3)
    shift 2
    for setting; do settings+=(--set "$setting"); done
    aeolian run "$root/cases/$case.yaml" -o "$name" --resume "${settings[@]}" \
        >"$name.txt" 2>"$name.log" || fail "$name: $(tail -n 5 "$name.log")"
}

# run_long_rod NAME REYNOLDS: a rod 30 D long, with its sound.
run_long_rod() {
    run_3d "$1" cylinder flow.reynolds="$2" flow.mach=0.1 flow.span=30 'microphones=[{r: 100, angle: 90}]'
}

# of NAME FILTER: a figure from that run's summary.
of() { jq "$2" "$1/summary.json"; }

# level_between NAME OTHER [MICROPHONE]: how much louder the first run is, in dB.
level_between() {
    calculate "db($(of "$1" ".microphones[${3:-0}].amplitude") / $(of "$2" ".microphones[${3:-0}].amplitude"))"
}

# The rows of the direct computation at one Mach number, and the same as a list of microphones.
direct_rows() { grep "^150,$1," "$root/tests/validation/data/cylinder-tone.csv"; }
direct_microphones() {
    direct_rows "$1" | awk -F, '{ printf "%s{r: %s, angle: %s}", (NR > 1 ? ", " : "["), $3, $4 } END { print "]" }'
}

# against_direct NAME MACH DECIBELS DEGREES_AT_50 DEGREES_AT_70: for a run with those microphones. The
# phase has a bound for each radius, since an error in frequency makes a phase error that grows with r.
against_direct() {
    local k=0 r angle amplitude phase degrees=([50]=$4 [70]=$5)
    while IFS=, read -r _ _ r angle amplitude phase; do
        figure_within "M $2, r $r, $angle degrees: level error (dB)" \
            "$(calculate "db($(of "$1" ".microphones[$k].amplitude") / $amplitude)")" "$3"
        figure_within "M $2, r $r, $angle degrees: phase error" \
            "$(of "$1" "remainder(.microphones[$k].phase - ($phase); 360)")" "${degrees[$r]}"
        k=$((k + 1))
    done < <(direct_rows "$2")
    figure_near "M $2: microphones compared" $k 12 0
}
