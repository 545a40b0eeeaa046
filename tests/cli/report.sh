#!/usr/bin/env bash
# report.html, and the picture of the grid.
# shellcheck source=tests/helpers.sh
source "$(dirname "$0")/../helpers.sh"

# expect_plots RUN NAME...: the report holds these pictures, and refers to nothing outside itself.
expect_plots() {
    local run=$1 name
    shift
    for name; do
        expect_text "$run/report.html" "<img alt=\"$name\" src=\"data:image/"
    done
    ! grep -E 'Not drawn|(src|href)="[^d]' "$run/report.html" >/dev/null || fail "$run is not whole"
}

test_a_tone_has_every_plot_and_its_profile_follows_curle() {
    aeolian run "$root/cases/cylinder.yaml" -o run --set grid.refine=0.5 --set flow.mach=0.3 \
        --set microphones.0.r=30 --set report.profiles=true --set report.animation=true \
        --set time.end=67 --threads 1 --quiet >/dev/null 2>&1
    expect_plots run sound curle sound-animation directivity decay difference vorticity forces \
        microphones force-spectrum sound-spectrum profile-90 profile-near contours contours-difference
    expect_text run/report.html "$(printf 'Strouhal number of %.4f' "$(jq .wake.strouhal run/summary.json)")"
    # The plot's two curves, p' and Curle's first term, are the same wave from r = 10 to 30. Only p' has a
    # steady part, so their correlation swings between 0.87 and 0.93 with the instant that is drawn.
    local correlation
    correlation=$(awk '/^#/ { curve++ } NF == 2 && !/^#/ && $1 > 10 && $1 < 30 { p[curve, $1] = $2; r[$1] }
        END { for (x in r) { ab += p[1, x] * p[2, x]; aa += p[1, x]^2; bb += p[2, x]^2 }
              print ab / sqrt(aa * bb) }' run/plots/profile-90.dat)
    [[ $(calculate "$correlation > 0.9") == 1 ]] || fail "their correlation is $correlation"
}

test_a_run_too_short_for_a_tone_says_so() {
    aeolian run "$root/cases/cylinder.yaml" -o run --set grid.refine=0.5 --set time.end=0.5 \
        --set report.profiles=true --set report.animation=true --quiet >/dev/null 2>&1
    expect_plots run vorticity forces
    expect_text run/report.html 'found no tone'
}

test_a_shock_tube_stands_beside_the_exact_solution_and_can_be_redrawn() {
    aeolian run "$root/cases/sod.yaml" -o run --set grid.cells=40 --quiet >/dev/null
    expect_plots run density velocity_x pressure
    expect_text run/plots/density.dat "# 'exact'"
    (cd run/plots && gnuplot -e "format='pdf'" density.gp)
    [[ $(head -c 4 run/plots/density.pdf) == %PDF ]] || fail "no PDF"
}

test_a_plot_replaces_no_file_of_the_users() {
    awk 'BEGIN { print "time,lift"; for (k = 0; k < 2000; k++) print k / 20 "," sin(k / 20) }' >force.dat
    echo 'plot x' >force-2.gp
    echo '<svg/>' >force-3.svg
    cksum force* >before
    expect_status 0 aeolian spectrum force.dat --plot force.svg
    expect_status 0 aeolian spectrum force.dat --plot force.svg
    cksum force-2.gp force-3.svg force.dat >after
    expect_same before after
    expect_text force.svg '<svg'
    [[ -s force-4.gp && -s force-4.dat && ! -e force-5.gp ]] || fail "there are: $(ls)"
}

test_a_box_is_cut_in_three_planes() {
    aeolian run "$root/cases/implosion-3d.yaml" -o run --set 'grid.cells=[8, 10, 12]' \
        --set time.end=0.01 --quiet >/dev/null 2>&1
    expect_plots run density density-xz density-yz schlieren schlieren-xz schlieren-yz
}

test_without_gnuplot_a_run_succeeds_and_says_so() {
    expect_status 0 env PATH=/nowhere "$AEOLIAN" run "$root/cases/sod.yaml" -o run --quiet
    expect_text stderr 'gnuplot is not installed'
    expect_json run/summary.json '.warnings[0] | test("gnuplot")'
}

test_the_report_can_be_switched_off() {
    aeolian run "$root/cases/sod.yaml" -o run --set report.enabled=false --quiet >/dev/null
    [[ ! -e run/report.html && ! -e run/plots ]] || fail "there is a report"
}

test_check_draws_the_whole_grid_and_a_close_view() {
    aeolian check "$root/cases/cylinder.yaml" --set grid.refine=0.5 --picture 'my grid.svg' >/dev/null
    expect_text 'my grid.svg' flow_body1 sound
    expect_text 'my grid-near.svg' flow_body1
    expect_refusal .png aeolian check "$root/cases/cylinder.yaml" --picture grid.jpg
}

test_sound_alone_is_given_beside_the_exact_tone() {
    aeolian run "$root/cases/harmonic-source.yaml" -o run --set acoustic.points_per_wavelength=6 \
        --quiet >/dev/null 2>&1
    expect_plots run sound microphones
    expect_text run/report.html "$(printf "within %.3f dB" \
        "$(jq "[.microphones[].exact.difference.level | fabs] | max" run/summary.json)")"
}

run_tests
