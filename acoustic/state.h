/* The acoustic solver's settings and arrays, which its parts share. acoustic/sound.h has the
 * equations and the functions. */
#ifndef ACOUSTIC_STATE_H
#define ACOUSTIC_STATE_H

#include "acoustic/base_flow.h"
#include "acoustic/pml.h"
#include "acoustic/schedule.h"
#include "core/reconstruction.h"
#include "core/runge_kutta.h"
#include "core/threads.h"

typedef struct {
    Medium medium;
    bool full_momentum; /* Kato's (13), in place of the gradient form */
    const Reconstruction *reconstruction;
    const RungeKutta *runge_kutta;
    double step;  /* of a call of sound_step */
    double cfl;   /* the fraction of the stable step that a sub-step may be */
    int substeps; /* the same everywhere; or 0, for as few as each ring needs */
    PmlSettings pml;
    Taper taper;
    double ramp;              /* the time over which the sources come in */
    double angular_frequency; /* the sources are multiplied by the cosine of this times the time */
} SoundSettings;

static inline StepLimit sound_step_limit(const SoundSettings *settings) {
    return (StepLimit){&settings->medium, &settings->pml,
                       settings->cfl * settings->runge_kutta->stable_cfl};
}

/* rho', then u' in the gradient form or f in the full one. */
enum { SOUND_VARIABLES = 3 };

/* What a fringe cell takes from donors with another sub-step at the start of its own, and the
 * change in that over the sub-step. */
typedef struct {
    double value[SOUND_VARIABLES], change[SOUND_VARIABLES];
} FringeTrend;

typedef struct {
    const Grid *grid;
    SoundSettings settings;
    Background background;
    Zones zones;
    Schedule schedule;
    Pml pml;
    Scratch scratch;
    GridField inverse_volume; /* zero in the cells that are not active */
    GridField face_length[2];
    GridField stretching[2]; /* a twelfth of the cells' relative growth across each face */

    /* The state, with the layer's memory. Only active cells count. */
    double time;
    GridField now[SOUND_VARIABLES];
    GridField before[SOUND_VARIABLES]; /* one sub-step earlier */

    atomic_bool met_nan;

    GridField stage[2][SOUND_VARIABLES]; /* each stage reads one, and writes the other */
    GridField saved[SOUND_VARIABLES];    /* only if the Runge-Kutta method saves */
    FringeTrend *fringe;                 /* one for each of the grid's receivers */
} Sound;

/* What a task's stage reads (0) or writes (1). They alternate from one sub-step into the next too,
 * so that no zone overwrites what a neighbour still reads. */
static inline const GridField *sound_stage(const Sound *sound, const ZoneTask *task, int which) {
    return sound->stage[(task->substep * sound->schedule.stages + task->stage + which) % 2];
}

#endif
