#include "app/requests/curle_history.h"

#include "analysis/signals/irregular.h"
#include "analysis/sound/fluid.h"
#include "app/results/history_tone.h"
#include "io/histories/force_columns.h"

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
    TRY(option_quantity(arguments, "temperature", "degC", water ? "[0, 100]" : "[-100, 1000]",
                        &celsius, error));
    *fluid = !name   ? (Fluid){NAN, NAN, NAN, NAN, NAN}
             : water ? fluid_water(celsius)
                     : fluid_air(celsius, STANDARD_PRESSURE);
    TRY(option_quantity(arguments, "density", "kg/m3", POSITIVE, &fluid->density, error));
    return option_quantity(arguments, "sound-speed", "m/s", POSITIVE, &fluid->sound_speed, error);
}

static Status refuse_units(const Arguments *arguments, Error *error) {
    static const char *const names[] = {"dt", "from", "to", "depth", "density"};
    for (int k = 0; k < COUNT_OF(names); k++) {
        const char *text = option_text(arguments, names[k]);
        double value;
        if (text && !text_number_or_comma(slice_of(text), &value))
            return FAIL(
                error, STATUS_BAD_INPUT,
                "--%s has a unit, but the history is in units of D and U unless --speed and "
                "--diameter are given",
                names[k]);
    }
    return STATUS_OK;
}

static Status read_conditions(const Arguments *arguments, Conditions *conditions, Scales *scales,
                              Notes *notes, Error *error) {
    Fluid fluid;
    TRY(read_fluid(arguments, &fluid, error));
    *scales = (Scales){1, 1, fluid.density};
    TRY(option_quantity(arguments, "speed", "m/s", POSITIVE, &scales->speed, error));
    TRY(option_quantity(arguments, "diameter", "m", POSITIVE, &scales->diameter, error));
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
    if (given == 0) {
        TRY(refuse_units(arguments, error));
        notes_add(notes, "took the times to be in D/U; if not, give --speed and --diameter");
    }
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

/* By --values, or else by the unit, the name or the file's format. */
static Status holds_forces(const Arguments *arguments, History *history, int lift, ValueUnit unit,
                           bool *forces, Error *error) {
    const char *values = option_text(arguments, "values");
    const HistoryColumn *column = &history->column[lift];
    const bool in_newtons = unit.si && (strcmp(unit.si, "N") == 0 || strcmp(unit.si, "N/m") == 0);
    if (unit.text.length > 0 && !in_newtons && !column->unconverted)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: `%.60s` is in %.*s, which is no unit of force; give the right one with "
                    "--unit, or a factor with --scale",
                    history->path, column->name, SLICE_PRINTED(unit.text));
    if (values && !slice_among("forces coefficients", slice_of(values)))
        return FAIL(error, STATUS_BAD_INPUT, "--values is either coefficients or forces");
    const ForceScaling scaling =
        force_name(slice_of(history->column[column->part_count > 0 ? column->parts[0] : lift].name))
            .scaling;
    const bool by_format = slice_has(slice_of(history->format), "forces");
    *forces = values ? slice_is(slice_of(values), "forces")
                     : in_newtons || scaling == SCALING_FORCE ||
                           (by_format && scaling == SCALING_UNKNOWN);
    if (in_newtons && !*forces)
        notes_warn(&history->notes, "took `%.60s` for a coefficient, though it is in %.*s",
                   column->name, SLICE_PRINTED(unit.text));
    if (values || *forces || scaling == SCALING_COEFFICIENT)
        return STATUS_OK;
    return FAIL(
        error, STATUS_BAD_INPUT,
        "%s: does not tell what `%.60s` holds: give --values coefficients or --values forces",
        history->path, column->name);
}

/* What turns the file's values into coefficients. */
static Status read_factor(const Arguments *arguments, History *history, int lift, ValueUnit unit,
                          Scales scales, double *factor, Error *error) {
    bool forces;
    double depth = NAN;
    *factor = 1;
    TRY(option_number(arguments, "scale", "[1e-30, 1e30]", factor, error));
    TRY(holds_forces(arguments, history, lift, unit, &forces, error));
    TRY(option_quantity(arguments, "depth", "m", POSITIVE, &depth, error));
    if (forces && unit.si && strcmp(unit.si, "N/m") == 0) {
        if (depth > 0 && depth != 1)
            return FAIL(error, STATUS_BAD_INPUT,
                        "%s: `%.60s` is per unit span, so leave out --depth", history->path,
                        history->column[lift].name);
        depth = 1;
    }
    if (forces && isnan(depth))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: holds forces, so give --depth, the span over which they were summed (1 if "
                    "they are per unit span)%s",
                    history->path, isnan(scales.density) ? ", and --density" : "");
    if (forces && isnan(scales.density))
        return FAIL(error, STATUS_BAD_INPUT, "%s: holds forces, so give --density", history->path);
    if (!forces && !isnan(depth))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--depth applies to forces, and `%.60s` is a coefficient",
                    history->column[lift].name);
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
static Status read_force(History *history, int column, TimeOptions options, Scales scales,
                         double factor, Signal like, Signal *signal, Error *error) {
    *signal = like;
    if (column >= 0)
        TRY(history_signal(history, column, options, signal, error));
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
    *lift = history_lift(history);
    TRY(option_column(arguments, "lift", history, lift, error));
    if (*lift < 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: no column of this %s file is named as a lift; if one holds it, name it "
                    "with --lift",
                    history->path, history->format);
    if (!option_given(arguments, "lift"))
        history_note_other_lifts(history, *lift, "--lift");
    *drag = history_drag(history, *lift);
    TRY(option_column(arguments, "drag", history, drag, error));
    if (*drag < 0)
        notes_add(&history->notes, "took `%.60s` for the lift, and found no drag",
                  history->column[*lift].name);
    else
        notes_add(&history->notes, "took `%.60s` for the lift and `%.60s` for the drag",
                  history->column[*lift].name, history->column[*drag].name);
    return STATUS_OK;
}

/* Wide bounds: a flat plate across the stream has a drag coefficient of about 2, a good aerofoil
 * one of 0.005, and a fast spinning cylinder a mean lift coefficient of 30. */
static void warn_of_absurd_coefficients(const ForceHistory *forces, bool has_drag, Notes *notes) {
    const Moments lift = signal_moments(forces->lift, forces->interval);
    const double drag = signal_moments(forces->drag, forces->interval).mean;
    const double largest = larger(larger(fabs(drag), M_SQRT2 * lift.rms), fabs(lift.mean) / 3);
    if (largest < 15 && largest > (has_drag ? 0.003 : 0.001))
        return;
    char drag_text[60] = "";
    if (has_drag)
        snprintf(drag_text, sizeof drag_text, "a mean drag coefficient of %.4g and ", drag);
    notes_warn(notes,
               "the history implies %sa lift coefficient of %.4g, with an rms of %.4g, which is "
               "absurdly %s for a body in a stream: check the unit of the forces, and --speed, "
               "--diameter, --depth, --density and --scale",
               drag_text, lift.mean, lift.rms, largest > 1 ? "large" : "small");
}

/* Broadband forces are taken as an irregular wake's, about their highest peak. */
static Status find_tone(History *history, int column, Signal lift, ToneFinding *finding,
                        bool *irregular, Error *error) {
    TRY(tone_search(lift, finding, error));
    TRY(irregular_search(lift, finding, irregular, error));
    const Cause cause = finding_cause(finding, lift);
    if (finding_has_tone(finding))
        finding_note(finding, lift, &history->notes);
    else if (finding->verdict == NO_TONE_NOISE && finding->tone.frequency > 0)
        notes_warn(&history->notes,
                   "`%.60s` is broadband, with no tone: the frequency is that of its highest peak, "
                   "and the tone's levels hold only the sound near it",
                   history->column[column].name);
    else
        return FAIL(error, STATUS_BAD_INPUT, "%s: `%.60s` has no settled tone: %s", history->path,
                    history->column[column].name, cause.text);
    return STATUS_OK;
}

Status curle_from_history(const Arguments *arguments, History *history, Conditions *conditions,
                          ForceHistory *forces, Error *error) {
    TimeOptions times;
    int drag_column, lift_column;
    ValueUnit unit, drag_unit;
    Signal raw, drag, lift;
    ToneFinding finding;
    bool irregular;
    TRY(option_times(arguments, &times, error));
    TRY(find_columns(arguments, history, &drag_column, &lift_column, error));
    TRY(option_unit(arguments, history, lift_column, &unit, error));
    if (drag_column >= 0)
        TRY(option_unit(arguments, history, drag_column, &drag_unit, error));
    TRY(history_signal(history, lift_column, times, &raw, error));
    TRY(find_tone(history, lift_column, raw, &finding, &irregular, error));
    Scales scales;
    double factor;
    TRY(read_conditions(arguments, conditions, &scales, &history->notes, error));
    TRY(read_factor(arguments, history, lift_column, unit, scales, &factor, error));
    TRY(read_force(history, lift_column, times, scales, factor, raw, &lift, error));
    TRY(read_force(history, drag_column, times, scales, factor, raw, &drag, error));
    const double time_scale = scales.diameter / scales.speed;
    *forces = (ForceHistory){
        .drag = drag,
        .lift = lift,
        .interval = {finding.interval.from / time_scale, finding.interval.to / time_scale},
        .frequency = finding.tone.frequency * time_scale,
        .irregular = irregular || finding.verdict == NO_TONE_NOISE};
    if (forces->frequency < 0.05 || forces->frequency > 1)
        notes_warn(
            &history->notes,
            "a Strouhal number of %.3g is unusual for shedding: check --speed and --diameter",
            forces->frequency);
    warn_of_absurd_coefficients(forces, drag_column >= 0, &history->notes);
    return STATUS_OK;
}
