/* The keys `flow` and `microphones`, turned into the numbers that a solver works with.
 *
 * Solvers always work in units of D, U and the stream's density. A case that gives flow.diameter
 * and flow.speed is in SI: all its lengths are in metres and its times in seconds. So whoever
 * reads a length divides it by units.length, and a time by units.time; both are 1 otherwise. */
#ifndef APP_SETUPS_CONDITIONS_H
#define APP_SETUPS_CONDITIONS_H

#include "analysis/similarity.h"
#include "core/maths.h"
#include "core/pool.h"
#include "io/case/key.h"
#include "io/case/setting.h"

enum { MOST_MICROPHONES = 360 };

typedef struct {
    const char *name; /* unique: the user's, or "mic1", "mic2", ... */
    Point at;         /* in D */
    double z;         /* along the span from its middle, in D */
    double angle;     /* in degrees, as the user gave it */
    Setting *setting; /* for REFUSE(microphone->setting, "", ...) */
} Microphone;

typedef struct {
    double reynolds, prandtl, gamma;
    double mach; /* 0 if the case gives none */
    Units units;
    /* rho U^2 in Pa, and the pressure of 0 dB. Outside SI they are a gas's at one atmosphere. */
    double pascals, reference_pressure;
    double span, correlation_length; /* in D; infinite unless given */
    Microphone *microphones;
    int microphone_count;
} Conditions;

extern const Key flow_keys[], microphone_keys[];

/* Needs flow.reynolds, or else the SI keys; and a Mach number too if there are microphones or
 * `needs_mach` is set. The solver refuses a Mach number outside its own range, blaming
 * conditions_mach_key(). */
Status conditions_read(Conditions *conditions, Setting *root, bool needs_mach, Pool *pool,
                       Error *error);

static inline const char *conditions_mach_key(const Conditions *conditions) {
    return conditions->units.si ? "flow.speed" : "flow.mach";
}

/* The microphones alone, for a solver with no Reynolds number. Needs conditions->units. */
Status conditions_read_microphones(Conditions *conditions, Setting *root, Pool *pool, Error *error);

/* Refuses a value with a unit (see case_first_with_unit) in a case that has no scale to convert it
 * by. */
Status conditions_check_units(const Setting *root, const Setting *with_unit, Error *error);

/* The distance from the origin of the farthest microphone, in D, or 0. */
double conditions_reach(const Conditions *conditions);

#endif
