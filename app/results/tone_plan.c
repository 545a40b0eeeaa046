/* What the record offers a solver's `plan`: its keys, its warnings and the length of the run. */
#include "app/results/tone_state.h"

#include "app/setups/shedding.h"

#define WITH_BODIES .when = "solver: split incompressible compressible"

/* Side by side, two wakes flip irregularly between gaps of about 0.2 and 1.2 heights. */
static const double COLLIDING_GAP = 1.2, BLUFF = 0.3;

const Key averaging_keys[] = {
    {"averaging.level_error", KEY_NUMBER, .unit = "dB", .range = "[0.05, 6]", .preset = AUTOMATIC,
     WITH_BODIES, .may_change = true,
     .help = "An irregular wake is averaged until the standard error of every microphone's level, "
             "or without microphones that of the lift, is under this many dB: 1 in three "
             "dimensions, and 1.5 in two."},
    {"averaging.start", KEY_NUMBER, .range = "[0, 1e9]", .unit = "s", WITH_BODIES,
     .help =
         "Nothing before this time is averaged. Otherwise the run finds the end of its transient."},
    {"grid.error_estimate", KEY_FLAG, .preset = "false", WITH_BODIES, .may_change = true,
     .help =
         "Run the case again on a grid 0.7 times as fine, and add the difference to each level's "
         "error bar."},
    {0}};

static double largest_reynolds(const Conditions *conditions, const Arrangement *arrangement) {
    double reynolds = 0;
    for (int b = 0; b < arrangement->count; b++)
        reynolds = larger(reynolds, conditions->reynolds * arrangement->height[b]);
    return reynolds;
}

double tone_record_not_before(const Solver *solver, double not_before) {
    const double given = solver_time(solver, "averaging.start");
    return isnan(given) ? not_before : larger(given, not_before);
}

const char *tone_record_way_to_3d(const Solver *solver) {
    return setting_is(solver->settings, "solver", "compressible")
               ? "use solver: split with flow.dimensions: 3"
               : "add `dimensions: 3` under `flow`, or run with --set flow.dimensions=3";
}

void tone_record_warn(Solver *solver, const Conditions *conditions,
                      const Arrangement *arrangement) {
    const double reynolds = largest_reynolds(conditions, arrangement);
    const bool has_span = setting_integer(solver->settings, "flow.dimensions") == 3;
    if (!has_span && reynolds > WAKE_IS_THREE_DIMENSIONAL * (1 + 1e-9))
        solver_warn(solver,
                    "the Reynolds number on the body's height is %.0f; above 190 a real wake is "
                    "three-dimensional, and a two-dimensional sound pressure level is too high: %s",
                    reynolds, tone_record_way_to_3d(solver));
    if (has_span && isinf(conditions->span) && conditions->microphone_count > 0)
        solver_warn(solver, "without flow.span, the levels are those of the periodic span repeated "
                            "without end, which no real rod has: give the rod's length");
    if (solver_time(solver, "averaging.start") >= solver_time(solver, "time.end"))
        solver_warn(solver, "averaging.start is not before time.end, so it is ignored");
    const double celsius = setting_number(solver->settings, "flow.temperature");
    if (celsius >= 250 && celsius <= 320)
        solver_warn(solver, "flow.temperature is in degrees Celsius; if %g is in kelvins, give %g",
                    celsius, celsius - 273.15);
    const double pressure = setting_number(solver->settings, "flow.pressure");
    if (pressure >= 900 && pressure <= 1100)
        solver_warn(solver, "flow.pressure is in Pa; if %g is in hPa or millibars, give %g",
                    pressure, 100 * pressure);
    if (conditions->units.si && solver_time(solver, "time.end") > 1e5)
        solver_warn(
            solver,
            "time.end is in seconds here, and that is %.2g times D/U; a tone settles in about 100",
            solver_time(solver, "time.end"));
}

static bool wakes_collide(const Arrangement *all) {
    for (int a = 0; a < all->count; a++)
        for (int b = 0; b < a; b++) {
            const Point p = all->body[a].center, q = all->body[b].center;
            const double height = smaller(all->height[a], all->height[b]);
            const double gap = fabs(p.y - q.y) - 0.5 * (all->height[a] + all->height[b]);
            if (gap > 0 && gap < COLLIDING_GAP * height && fabs(p.x - q.x) < 2 * height)
                return true;
        }
    return false;
}

/* An irregular wake in two dimensions is a rough model, on which less averaging is spent. */
double tone_record_level_error(const Solver *solver, bool three_dimensional) {
    return setting_automatic(solver->settings, "averaging.level_error",
                             three_dimensional ? 1 : 1.5);
}

RunLength tone_record_run_length(const Solver *solver, const RunOutlook *outlook) {
    const Arrangement *all = outlook->arrangement;
    WakeOutlook wake = {.period = 1 / expected_strouhal(all, outlook->conditions->reynolds),
                        .reynolds = largest_reynolds(outlook->conditions, all),
                        .three_dimensional = outlook->three_dimensional,
                        .wakes_collide = wakes_collide(all),
                        .level_error = tone_record_level_error(solver, outlook->three_dimensional),
                        .not_before = tone_record_not_before(solver, outlook->not_before),
                        .sound_delay = outlook->sound_delay};
    for (int b = 0; b < all->count; b++)
        wake.has_corners |= all->body[b].corners > 1 && all->height[b] > BLUFF * all->body[b].size;
    RunLength length = run_expected_length(&wake);
    if (setting_has(solver->settings, "time.end"))
        length.end = solver_time(solver, "time.end");
    return length;
}

double tone_record_bytes(int planes, int bodies) {
    return recording_section_bytes(planes, bodies);
}
