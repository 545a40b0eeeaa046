#include "app/cli/curle_history.h"

#include "analysis/sound/fluid.h"
#include "app/results/history_tone.h"

#include <ctype.h>
#include <string.h>

static const char POSITIVE[] = "[1e-12, 1e12]";

/* In the file's own units. */
typedef struct {
    double speed, diameter, density;
} Scales;

static Status read_fluid(const Arguments *arguments, Fluid *fluid, Error *error) {
    const char *name = option_text(arguments, "fluid");
    const bool water = name && slice_is(slice_of(name), "water");
    double celsius = ROOM_TEMPERATURE;
    if (name && !water && !slice_is(slice_of(name), "air"))
        return FAIL(error, STATUS_BAD_INPUT, "--fluid: `%.60s` is neither air nor water", name);
    if (!name && option_given(arguments, "temperature"))
        return FAIL(error, STATUS_BAD_INPUT, "--temperature needs --fluid");
    TRY(option_number(arguments, "temperature", water ? "[0, 100]" : "[-100, 1000]", &celsius,
                      error));
    *fluid = !name   ? (Fluid){NAN, NAN, NAN, NAN, NAN}
             : water ? fluid_water(celsius)
                     : fluid_air(celsius, STANDARD_PRESSURE);
    TRY(option_number(arguments, "density", POSITIVE, &fluid->density, error));
    return option_number(arguments, "sound-speed", POSITIVE, &fluid->sound_speed, error);
}

static Status read_conditions(const Arguments *arguments, Conditions *conditions, Scales *scales,
                              Notes *notes, Error *error) {
    Fluid fluid;
    TRY(read_fluid(arguments, &fluid, error));
    *scales = (Scales){1, 1, fluid.density};
    TRY(option_number(arguments, "speed", POSITIVE, &scales->speed, error));
    TRY(option_number(arguments, "diameter", POSITIVE, &scales->diameter, error));
    const bool si = !isnan(fluid.sound_speed);
    const int given = option_given(arguments, "speed") + option_given(arguments, "diameter");
    if (si == option_given(arguments, "mach"))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: give either --mach, for results in units of D and U; or --speed, "
                    "--diameter and --fluid (or --density and --sound-speed), for results in SI",
                    si ? "too many options" : "a history does not tell the speed of sound");
    if (given == 1 || (si && given == 0))
        return FAIL(error, STATUS_BAD_INPUT, "give both --speed and --diameter");
    if (si && isnan(fluid.density))
        return FAIL(error, STATUS_BAD_INPUT, "--sound-speed needs --density, or else give --fluid");
    if (given == 0)
        notes_add(notes, "took the times to be in D/U; if not, give --speed and --diameter");
    const double U = scales->speed, D = scales->diameter, pressure = fluid.density * U * U;
    *conditions =
        (Conditions){.reynolds = fluid.density * U * D / fluid.viscosity,
                     .prandtl = fluid.prandtl,
                     .mach = U / fluid.sound_speed,
                     .units = si ? (Units){true, D, D / U, pressure} : (Units){false, 1, 1, 1},
                     .pascals = pressure,
                     .reference_pressure = fluid_reference_pressure(si ? fluid.density : 1),
                     .span = INFINITY,
                     .correlation_length = INFINITY};
    if (conditions->mach >= 1)
        return FAIL(error, STATUS_BAD_INPUT, "--speed %g is not below the speed of sound", U);
    return STATUS_OK;
}

/* Such as Cl, C_d, CFy or cl-1; but not "cylinder_lift", which may be in newtons. */
static bool names_coefficient(Slice name) {
    static const char *const symbols[] = {"cl", "cd", "c_l", "c_d", "clift", "cdrag",
                                          "cx", "cy", "cz",  "cfx", "cfy",   "cfz"};
    for (int k = 0; k < COUNT_OF(symbols); k++) {
        const size_t length = strlen(symbols[k]);
        if (slice_starts(name, symbols[k]) &&
            (name.length == length || !isalpha((unsigned char)name.start[length])))
            return true;
    }
    return slice_has(name, "coef");
}

static Status holds_forces(const Arguments *arguments, const History *history, int lift,
                           bool *forces, Error *error) {
    const char *values = option_text(arguments, "values");
    const Slice name = slice_of(history->names[lift]);
    *forces = values ? slice_is(slice_of(values), "forces")
                     : slice_has(slice_of(history->format), "forces") || slice_has(name, "force") ||
                           slice_is(name, "fy");
    const bool coefficients =
        values ? slice_is(slice_of(values), "coefficients") : names_coefficient(name);
    if (*forces != coefficients)
        return STATUS_OK;
    if (values)
        return FAIL(error, STATUS_BAD_INPUT, "--values is either coefficients or forces");
    return FAIL(
        error, STATUS_BAD_INPUT,
        "%s: does not tell what `%.60s` holds: give --values coefficients or --values forces",
        history->path, history->names[lift]);
}

/* What turns the file's values into coefficients. */
static Status read_factor(const Arguments *arguments, History *history, int lift, Scales scales,
                          double *factor, Error *error) {
    bool forces;
    double depth = NAN;
    *factor = 1;
    TRY(option_number(arguments, "scale", "[1e-30, 1e30]", factor, error));
    TRY(holds_forces(arguments, history, lift, &forces, error));
    TRY(option_number(arguments, "depth", POSITIVE, &depth, error));
    if (forces && (isnan(depth) || isnan(scales.density)))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: holds forces, so give --depth, the span over which they were summed (1 if "
                    "they are per unit span)%s",
                    history->path, isnan(scales.density) ? ", and --density" : "");
    if (!forces && !isnan(depth))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--depth applies to forces, and `%.60s` is a coefficient",
                    history->names[lift]);
    *factor *= forces ? 2 / (scales.density * square(scales.speed) * scales.diameter * depth) : 1;

    if (forces)
        notes_add(&history->notes,
                  "took the forces to be those of a fluid of density %.5g; if the solver left the "
                  "density out, give it as --scale",
                  scales.density);
    else if (history->speed > 0)
        notes_add(&history->notes,
                  "took the coefficients to rest on the stream's speed and on D times the mesh's "
                  "depth, whatever the header's magUInf = %g and Aref = %g; --scale corrects them",
                  history->speed, history->area);
    return STATUS_OK;
}

/* With time in D/U. A column of -1 gives a signal that is zero at the times of `like`. */
static Status read_force(History *history, int column, Clock clock, Scales scales, double factor,
                         Signal like, Signal *signal, Error *error) {
    *signal = like;
    if (column >= 0)
        TRY(history_signal(history, column, clock, signal, error));
    double *times = POOL_NEW(&history->pool, double, signal->count);
    double *values = POOL_NEW(&history->pool, double, signal->count);
    TRY(pool_check(&history->pool, error));
    for (int k = 0; k < signal->count; k++) {
        times[k] = signal->time[k] * scales.speed / scales.diameter;
        values[k] = column >= 0 ? factor * signal->value[k] : 0;
    }
    *signal = (Signal){times, values, signal->count};
    return STATUS_OK;
}

static Status find_columns(const Arguments *arguments, History *history, int *drag, int *lift,
                           Error *error) {
    *drag = history_drag(history);
    *lift = history_lift(history);
    TRY(option_column(arguments, "drag", history, drag, error));
    TRY(option_column(arguments, "lift", history, lift, error));
    if (*lift < 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: no column of this %s file is named as a lift; if one holds it, name it "
                    "with --lift",
                    history->path, history->format);
    if (*drag < 0)
        notes_add(&history->notes, "took `%.60s` for the lift, and found no drag",
                  history->names[*lift]);
    else
        notes_add(&history->notes, "took `%.60s` for the lift and `%.60s` for the drag",
                  history->names[*lift], history->names[*drag]);
    return STATUS_OK;
}

Status curle_from_history(const Arguments *arguments, History *history, Conditions *conditions,
                          ForceHistory *forces, Error *error) {
    Clock clock;
    int drag_column, lift_column;
    Signal raw, drag, lift;
    ToneFinding finding;
    TRY(option_clock(arguments, &clock, error));
    TRY(find_columns(arguments, history, &drag_column, &lift_column, error));
    TRY(history_signal(history, lift_column, clock, &raw, error));
    TRY(tone_search(raw, &finding, error));
    if (!finding_has_tone(&finding)) {
        const Cause cause = finding_cause(&finding, raw);
        return FAIL(error, STATUS_BAD_INPUT, "%s: `%.60s` has no settled tone: %s", history->path,
                    history->names[lift_column], cause.text);
    }
    finding_note(&finding, raw, &history->notes);
    Scales scales;
    double factor;
    TRY(read_conditions(arguments, conditions, &scales, &history->notes, error));
    TRY(read_factor(arguments, history, lift_column, scales, &factor, error));
    TRY(read_force(history, lift_column, clock, scales, factor, raw, &lift, error));
    TRY(read_force(history, drag_column, clock, scales, factor, raw, &drag, error));
    const double time_scale = scales.diameter / scales.speed;
    *forces = (ForceHistory){
        .drag = drag,
        .lift = lift,
        .interval = {finding.interval.from / time_scale, finding.interval.to / time_scale},
        .frequency = finding.tone.frequency * time_scale,
        .irregular = finding.verdict == TONE_WANDERING};
    if (forces->frequency < 0.05 || forces->frequency > 1)
        notes_add(&history->notes,
                  "a Strouhal number of %.3g is unusual for shedding: check --speed and --diameter",
                  forces->frequency);
    return STATUS_OK;
}
