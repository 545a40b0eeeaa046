/* The sound field on an incompressible base flow (u, p, rho): Kato's equations (12) to (15),
 *
 *   d rho'/dt + div f = mass source,    f = (1 + rho + rho') u' + rho' u,                     (12)
 *   p' = c^2 rho',    c^2 = (c_far^2 + gamma p) / (1 + rho),                            (14), (15)
 *
 * with momentum in one of two forms (acoustic/fluxes.h). Finite volumes on an overset grid, with a
 * reconstruction and a Runge-Kutta method from the core, the HLLE flux, and a perfectly matched
 * layer in the outer rings of the last block. */
#ifndef ACOUSTIC_SOUND_H
#define ACOUSTIC_SOUND_H

#include "acoustic/base_flow.h"
#include "acoustic/pml.h"
#include "acoustic/schedule.h"
#include "core/reconstruction.h"
#include "core/runge_kutta.h"
#include "core/threads.h"

typedef struct {
    Medium medium;
    bool full_momentum; /* (13), in place of the gradient form */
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
    GridField lean[2]; /* see rates.c */

    /* The state, with the layer's memory. Only active cells count. */
    double time;
    GridField now[SOUND_VARIABLES];
    GridField before[SOUND_VARIABLES]; /* one sub-step earlier */

    atomic_bool met_nan;

    GridField stage[2][SOUND_VARIABLES]; /* each stage reads one, and writes the other */
    GridField saved[SOUND_VARIABLES];    /* only if the Runge-Kutta method saves */
    struct FringeTrend *fringe;          /* one for each of the grid's receivers */
} Sound;

/* What a task's stage reads (0) or writes (1). They alternate from one sub-step into the next too,
 * so that no zone overwrites what a neighbour still reads. */
static inline const GridField *sound_stage(const Sound *sound, const Task *task, int which) {
    return sound->stage[(task->substep * sound->schedule.stages + task->stage + which) % 2];
}

/* Silence in a uniform stream. The grid must outlast it, and have one more layer of ghost
 * cells than the reconstruction reaches, and of fringe cells than its radius. */
Status sound_create(Sound *sound, const Grid *grid, const SoundSettings *settings, Pool *pool,
                    Error *error);

/* Call it after putting an initial field in `now`. */
void sound_start(Sound *sound);

/* The rows of block b that the calling thread works on. */
Range sound_my_rows(const Sound *sound, int b);

/* The flow to hold from now on. Collective: it reads the caller's own rows, and does not wait. */
void sound_set_base(const Sound *sound, const BaseFlow *base);

/* Collective, in a region of at most scratch_threads(&sound->scratch) threads. It waits for all of
 * them before and after the zones' work; then the leader alone advances `time`. */
void sound_step(Sound *sound);

/* p' at a point, from a cubic stencil. */
double sound_pressure_at(const Sound *sound, const Stencil *stencil);

/* p' in every active and fringe cell. */
void sound_pressure(const Sound *sound, const GridField *pressure);

/* The largest |u'|. */
double sound_largest_speed(const Sound *sound);

#endif
