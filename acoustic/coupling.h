/* The one-way coupling of an incompressible flow to the acoustic solver. In each step the base flow
 * and its sources are averaged onto the acoustic grid, and held while the perturbation advances.
 * The pressure that a microphone measures is
 *
 *   p' + taper * p,
 *
 * with p the incompressible pressure; the sound pressure is that less its mean over a period.
 *
 * The flow may come from any solver, as fields on its own two-dimensional grid:
 *
 *     #pragma omp parallel num_threads(coupling_threads(coupling))
 *     coupling_advance(coupling, &flow);
 *     coupling_finish_step(coupling, step, period); */
#ifndef ACOUSTIC_COUPLING_H
#define ACOUSTIC_COUPLING_H

#include "acoustic/sound.h"
#include "grids/overset/transfer.h"

/* A point at which the pressure is read from both grids. */
typedef struct {
    Stencil sound, flow;
    double taper;
} PressureProbe;

typedef struct {
    const Grid *flow_grid;
    Transfer transfer;
    BaseFlow base; /* on the acoustic grid */
    Sound sound;
    PressureProbe *probe;

    /* p' + taper * p, summed over the present period and averaged over the last. */
    GridField pressure_sum, pressure_mean;
    double summed_steps;
    double largest_speed; /* of the perturbation, sampled every few steps */

    GridField acoustic_pressure, sound_pressure; /* see coupling_find_pressures */
} Coupling;

/* Both grids must outlast it. settings->step is the time between two calls of coupling_advance,
 * which need not be the flow's own step. */
Status coupling_create(Coupling *coupling, const Grid *flow_grid, const Grid *sound_grid,
                       const SoundSettings *settings, Pool *pool, Error *error);
Status coupling_place_probes(Coupling *coupling, const Point *points, int count, Pool *pool,
                             Error *error);

static inline int coupling_threads(const Coupling *coupling) {
    return scratch_threads(&coupling->sound.scratch);
}

/* One acoustic step. `flow` is on the flow's grid, with its fringe cells filled. Its sources belong
 * to the middle of that step, and its other fields to a time within it. Its momentum sources are
 * read only with `full_momentum`. Collective. */
void coupling_advance(Coupling *coupling, const BaseFlow *flow);

/* After it, in one thread. `step` counts the calls, from any start; `period` is the tone's. */
void coupling_finish_step(Coupling *coupling, long step, double period);

/* p' + taper * p at a probe. `flow_pressure` is p on the flow's grid at the end of the step. */
double coupling_probe_pressure(const Coupling *coupling, int probe, const GridField *flow_pressure);

/* Works out acoustic_pressure, which is p', and sound_pressure. */
void coupling_find_pressures(const Coupling *coupling);

#endif
