/* The time histories that a run with bodies keeps, in memory of a fixed size: the forces on the
 * bodies and on the panels of their walls, and the sound pressure at the observers.
 *
 * Everything is in units of D, U and the stream's density. The force histories depend on neither
 * the Mach number nor the microphones. monitor.h judges a recording, and tone_measures.h takes the
 * results from it. */
#ifndef ANALYSIS_RECORD_RECORDING_H
#define ANALYSIS_RECORD_RECORDING_H

#include "analysis/signals/wake.h"
#include "analysis/sound/coherence.h"
#include "analysis/sound/line_source.h"

/* The middles of the faces of one body's wall. The Ffowcs Williams-Hawkings integral needs
 * neither normals nor the wall's velocity, since no wall here moves across itself. */
typedef struct {
    int count;
    const Point *at;
} WallPanels;

typedef struct {
    Point center;
    double size; /* and so the time in which the stream passes it */
    WallPanels wall;
} RecordedBody;

/* The arrays outlive the recording. */
typedef struct {
    double mach;
    const RecordedBody *bodies;
    int body_count;
    const ObserverPlace *microphones;
    int microphone_count;
    bool computes_sound;
    double nearest, farthest; /* the radii between which field probes may stand; 0 for none */
    double end;               /* the time at which the run is to stop, or NAN */
    PeriodicSpan span;        /* that is computed; it has no planes in two dimensions */
    Span real_span;           /* of the bodies, and the correlation length that the user gives */
    double not_before;        /* nothing before this time counts */
    double level_error;       /* the standard error in dB at which averaging may stop */
    double planned_end;       /* from run_length.h, or 0 */
} RecordingSetup;

/* The field probes give the directivity and the decay: a ring, then rays at 45, 90 and 135. */
enum { RING_PROBES = 72, RAYS = 3, RAY_PROBES = 24 };

static inline double ring_angle(int probe) {
    return 360.0 * probe / RING_PROBES;
}

static inline double ray_angle(int ray) {
    return 45.0 * (ray + 1);
}

typedef struct {
    /* For each body, the force on it over rho U^2 D / 2, with the case's D whatever its size. */
    double *drag, *lift;
    /* In three dimensions those are means over the span, as are the pressures and panel forces
     * below, and these are the same for each plane, at [body * planes + plane]. */
    double *section_drag, *section_lift;
    /* At the first so many observers, which may be none, over rho U^2. */
    int observers;
    double *pressure;
    /* On each panel of each body in turn, scaled as drag and lift, to which they sum. `panels` is
     * 0 when they are not wanted, which is mostly. */
    int panels;
    Point *panel_force;
} ToneSample;

/* Places in the arrays of kept numbers. Checkpoints hold them in this order. */
enum {
    KEPT_KIND,
    KEPT_READY,
    KEPT_FREQUENCY,
    KEPT_FORCE_ERROR,
    KEPT_FREQUENCY_ERROR,
    KEPT_TIME_LEFT,
    KEPT_JUDGED_AT,
    KEPT_FIRST_PERIODIC_AT,
    KEPT_DETAIL_AT,
    KEPT_OF_WAKE
};
enum { KEPT_SOUND_ON, KEPT_VALID_FROM, KEPT_SOUND_ERROR, KEPT_SOUND_SETTLED, KEPT_OF_SOUND };
enum { KEPT_TRANSIENT_END, KEPT_TRANSIENT_IS_OVER, KEPT_FIELDS_FROM, KEPT_OF_TURBULENCE };

/* How many samples of forces and of sound a checkpoint holds at the least. */
enum { LEAST_FORCE_SAMPLES = 16384, LEAST_SOUND_SAMPLES = 8192 };

typedef struct {
    RecordingSetup setup;
    double smallest, largest; /* sizes of bodies */
    Point *observers;         /* the microphones, then the field probes */

    ToneSample sample;
    double time;     /* of the sample */
    bool in_detail;  /* whether it includes walls, sections and probes */
    double *scratch; /* one row of any trace */

    /* The state. Walls, sections and probes have many channels, and so are sampled less often. */
    Trace forces, walls, sections, microphones, probes;
    double wake[KEPT_OF_WAKE], sound[KEPT_OF_SOUND], turbulence[KEPT_OF_TURBULENCE];

    /* The running answer of an irregular wake, for showing progress: see RunningAverage. */
    double averaged_periods, average_power;
} Recording;

Status recording_create(Recording *recording, const RecordingSetup *setup, Pool *pool,
                        Error *error);

/* The memory that the sections' history takes in a run of a hundred periods. */
double recording_section_bytes(int planes, int bodies);

/* NULL if nothing is wanted at this time. Otherwise fill it, and call recording_add(). */
ToneSample *recording_sample(Recording *recording, double time);
void recording_add(Recording *recording);

/* With a fixed step, one in every so many is sampled. */
long recording_steps_a_sample(double smallest_size, double step);

/* The sound is on, and can be trusted at every observer from `valid_from`. */
void recording_start_sound(Recording *recording, double valid_from);

static inline bool recording_has_sound(const Recording *recording) {
    return recording->sound[KEPT_SOUND_ON] != 0;
}

/* As it was last judged. */
Wake recording_wake(const Recording *recording);

/* The histories that it still holds, which may be empty. `axis` is 0 for drag, 1 for lift. */
Signal recording_force(const Recording *recording, int body, int axis);
Signal recording_pressure(const Recording *recording, int observer);

/* The time in which sound gets there from the first body. */
double recording_delay(const Recording *recording, Point at);

#endif
