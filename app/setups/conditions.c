#include "app/setups/conditions.h"

const Key flow_keys[] = {
    {"flow.reynolds", KEY_NUMBER, .range = "[1, 1.5e5]", .help = "Reynolds number, U D / nu."},
    {"flow.mach", KEY_NUMBER, .range = "[0, 1)", .help = "Mach number of the stream."},
    {"flow.diameter", KEY_NUMBER, .unit = "m", .range = "[1e-9, 1000]",
     .help = "The reference length D. With `speed` it puts the case in SI, in place of `reynolds` "
             "and `mach`.",
     .mistaken = {"radius r", "give `diameter`: twice the radius"}},
    {"flow.speed", KEY_NUMBER, .unit = "m/s", .range = "[1e-9, 1e4]",
     .help = "Speed of the stream, U."},
    {"flow.fluid", KEY_CHOICE, .choices = "air water",
     .help = "The fluid of an SI case. Without it, give `density`, `viscosity` and `sound_speed`."},
    {"flow.temperature", KEY_NUMBER, .unit = "degC", .range = "[-100, 1000]", .preset = AUTOMATIC,
     .help = "Temperature of the air or water: 20 degrees Celsius."},
    {"flow.pressure", KEY_NUMBER, .unit = "Pa", .range = "[100, 1e7]", .preset = AUTOMATIC,
     .help = "Absolute pressure of the air: 101325 Pa."},
    {"flow.density", KEY_NUMBER, .unit = "kg/m3", .range = "[1e-6, 3e4]",
     .help = "Density of the fluid."},
    {"flow.kinematic_viscosity", KEY_NUMBER, .unit = "m2/s", .range = "[1e-12, 1e4]",
     .help = "Kinematic viscosity, in place of `viscosity`."},
    {"flow.sound_speed", KEY_NUMBER, .unit = "m/s", .range = "[1, 1e4]",
     .help = "Speed of sound in the fluid."},
    {"flow.span", KEY_NUMBER, .unit = "m", .range = "[1e-9, 1e9]", .may_change = true,
     .help = "Length of the bodies across the plane. Adds the levels of that finite span.",
     .mistaken = {"length",
                  "give `span` for the length of a rod, or `diameter` for the reference length"}},
    {"flow.correlation_length", KEY_NUMBER, .unit = "m", .range = "[1e-9, 1e9]", .may_change = true,
     .help = "Distance along the span at which the lift's correlation is 1/e. Without it, a "
             "three-dimensional run uses what it measures, and a two-dimensional one takes the "
             "span to be in phase."},
    {"microphones", KEY_MAPS, .keys = microphone_keys, .most = MOST_MICROPHONES,
     .help = "Where the sound pressure is recorded: each is {r, angle}, {x, y}, a ring {ring, "
             "points} or a line {from, to, points}."},
    {0}};

static double number_or(const Setting *in, const char *path, double otherwise) {
    return setting_has(in, path) ? setting_number(in, path) : otherwise;
}

/* `paths` ends with NULL. */
static Status refuse_any(Setting *root, const char *const *paths, const char *why, Error *error) {
    for (; *paths; paths++)
        if (setting_has(root, *paths))
            return REFUSE(root, *paths, error, "%s", why);
    return STATUS_OK;
}

static Status read_named_fluid(Fluid *fluid, Setting *root, Error *error) {
    if (!setting_has(root, "flow.fluid")) {
        *fluid = (Fluid){.density = NAN,
                         .viscosity = NAN,
                         .sound_speed = NAN,
                         .prandtl = fluid->prandtl,
                         .gamma = fluid->gamma};
        return refuse_any(root, (const char *[]){"flow.temperature", "flow.pressure", NULL},
                          "needs flow.fluid: air or water", error);
    }
    const double celsius = setting_automatic(root, "flow.temperature", ROOM_TEMPERATURE);
    if (setting_is(root, "flow.fluid", "air")) {
        *fluid = fluid_air(celsius, setting_automatic(root, "flow.pressure", STANDARD_PRESSURE));
        return STATUS_OK;
    }
    if (celsius < 0 || celsius > 100)
        return REFUSE(root, "flow.temperature", error,
                      "water is liquid from 0 to 100 degrees Celsius, not at %g", celsius);
    *fluid = fluid_water(celsius);
    return refuse_any(root, (const char *[]){"flow.pressure", NULL}, "applies to air only", error);
}

static Status read_si(Conditions *conditions, Fluid *fluid, Setting *root, Error *error) {
    TRY(refuse_any(root, (const char *[]){"flow.reynolds", "flow.mach", NULL},
                   "follows from flow.diameter and flow.speed in an SI case; give one pair or the "
                   "other",
                   error));
    const double D = setting_number(root, "flow.diameter"), U = setting_number(root, "flow.speed");
    if (isnan(D) || isnan(U))
        return REFUSE(root, "flow", error, "an SI case needs both diameter (m) and speed (m/s)");
    TRY(read_named_fluid(fluid, root, error));
    fluid->density = number_or(root, "flow.density", fluid->density);
    fluid->viscosity = number_or(root, "flow.viscosity", fluid->viscosity);
    if (setting_has(root, "flow.kinematic_viscosity")) {
        TRY(refuse_any(root, (const char *[]){"flow.viscosity", NULL},
                       "give either this, which is dynamic, or flow.kinematic_viscosity", error));
        fluid->viscosity = fluid->density * setting_number(root, "flow.kinematic_viscosity");
    }
    fluid->sound_speed = number_or(root, "flow.sound_speed", fluid->sound_speed);
    const FlowSimilarity similarity = similarity_of(fluid, D, U);
    conditions->reynolds = similarity.reynolds;
    conditions->mach = similarity.mach;
    if (isnan(conditions->reynolds) || isnan(conditions->mach))
        return REFUSE(root, "flow", error,
                      "an SI case needs a fluid (air or water), or else all of density, viscosity "
                      "and sound_speed");
    if (conditions->reynolds < 1 || conditions->reynolds > 1.5e5)
        return REFUSE(root, "flow.diameter", error,
                      "%g m at %g m/s gives a Reynolds number of %.3g, outside 1 to 1.5e5", D, U,
                      conditions->reynolds);
    if (conditions->mach >= 1)
        return REFUSE(root, "flow.speed", error, "%g m/s is not below the speed of sound", U);
    conditions->units = similarity.units;
    conditions->pascals = conditions->units.pressure;
    conditions->reference_pressure = fluid_reference_pressure(fluid->density);
    return STATUS_OK;
}

static Status read_dimensionless(Conditions *conditions, Setting *root, Error *error) {
    TRY(refuse_any(root,
                   (const char *[]){"flow.fluid", "flow.temperature", "flow.pressure",
                                    "flow.density", "flow.viscosity", "flow.kinematic_viscosity",
                                    "flow.sound_speed", NULL},
                   "belongs to an SI case, which gives flow.diameter and flow.speed", error));
    if (!setting_has(root, "flow.reynolds"))
        return REFUSE(root, "flow", error, "needs reynolds, or else diameter, speed and fluid");
    conditions->reynolds = setting_number(root, "flow.reynolds");
    conditions->mach = number_or(root, "flow.mach", 0);
    conditions->units = DIMENSIONLESS;
    return STATUS_OK;
}

static Status read_span(Conditions *conditions, Setting *root, Error *error) {
    const double D = conditions->units.length;
    conditions->span = number_or(root, "flow.span", INFINITY) / D;
    conditions->correlation_length = number_or(root, "flow.correlation_length", INFINITY) / D;
    if (isinf(conditions->span) && !isinf(conditions->correlation_length))
        return REFUSE(root, "flow.correlation_length", error, "needs flow.span");
    return STATUS_OK;
}

Status conditions_read(Conditions *conditions, Setting *root, bool needs_mach, Pool *pool,
                       Error *error) {
    *conditions = (Conditions){0};
    Fluid fluid = fluid_air(ROOM_TEMPERATURE, STANDARD_PRESSURE);
    if (setting_has(root, "flow.diameter") || setting_has(root, "flow.speed"))
        TRY(read_si(conditions, &fluid, root, error));
    else
        TRY(read_dimensionless(conditions, root, error));
    conditions->prandtl = setting_automatic(root, "flow.prandtl", fluid.prandtl);
    conditions->gamma = setting_automatic(root, "flow.gamma", fluid.gamma);
    if (!conditions->units.si) {
        conditions->pascals = standard_gas_pascals(conditions->gamma, conditions->mach);
        conditions->reference_pressure = fluid_reference_pressure(fluid.density);
    }
    TRY(read_span(conditions, root, error));
    TRY(conditions_read_microphones(conditions, root, pool, error));
    if (conditions->mach == 0 && (needs_mach || conditions->microphone_count > 0))
        return REFUSE(root, "flow", error, "sound needs a Mach number above 0: give mach");
    return STATUS_OK;
}

Status conditions_check_units(const Setting *root, const Setting *with_unit, Error *error) {
    if (!with_unit || setting_has(root, "flow.diameter") || setting_has(root, "flow.speed"))
        return STATUS_OK;
    if (setting_is(root, "solver", "acoustic") || setting_at(root, "wedge"))
        return REFUSE(with_unit, "", error,
                      "has a unit, but a case of %s is dimensionless: give a bare number",
                      setting_at(root, "wedge") ? "a shock on a wedge" : "sound alone");
    if (setting_has(root, "flow.reynolds") || setting_has(root, "flow.mach"))
        return REFUSE(
            with_unit, "", error,
            "has a unit, but this case is in units of D and U. Give a bare number, or put the case "
            "in SI "
            "with flow.diameter, flow.speed and flow.fluid in place of reynolds and mach");
    return STATUS_OK;
}
