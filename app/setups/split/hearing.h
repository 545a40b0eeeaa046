/* The sound half of a split run: each step it takes the flow's density, carries the sources to the
 * sound's grid, and advances the sound. */
#ifndef APP_SETUPS_SPLIT_HEARING_H
#define APP_SETUPS_SPLIT_HEARING_H

#include "app/setups/split/sound_plan.h"
#include "flow/incompressible/density.h"
#include "grids/overset/transfer.h"

/* A point hears p', plus the tapered part of the incompressible pressure. */
typedef struct {
    Stencil sound, flow;
    double taper;
} Listener;

typedef struct {
    SoundPlan plan;
    double wavelength; /* that the grid was drawn for */
    Density density;
    Transfer transfer;
    BaseFlow base;
    Sound sound;
    Listener *listener;

    /* The whole pressure, summed over the present period and averaged over the last. */
    GridField sum, mean;
    double summed;        /* steps */
    double largest_speed; /* of the perturbation */
    GridField acoustic_pressure, sound_pressure;
} Hearing;

/* Reads the wavelength and the taper, which the flow's grid must know. */
Status hearing_read_needs(SoundNeeds *needs, Setting *root, const Conditions *conditions,
                          const Arrangement *arrangement, Error *error);

Status hearing_create(Hearing *hearing, Solver *solver, Flow *flow, Patch *const *flow_patches,
                      const Conditions *conditions, Error *error);
Status hearing_place_listeners(Hearing *hearing, const Point *points, int count, Pool *pool,
                               Error *error);

/* After each step of the flow. `period` is the tone's. */
void hearing_step(Hearing *hearing, long step, double period);

double hearing_pressure(const Hearing *hearing, int listener);

/* Works out acoustic_pressure and sound_pressure. */
void hearing_refresh(const Hearing *hearing);

#endif
