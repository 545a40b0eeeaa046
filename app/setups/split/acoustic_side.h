/* The acoustic half of a split run, for any solver of the flow: its keys, its grid, its kept state,
 * its probes and its part of the summary. Call these in the order given, and step `coupling` as
 * acoustic/coupling.h shows. */
#ifndef APP_SETUPS_SPLIT_ACOUSTIC_SIDE_H
#define APP_SETUPS_SPLIT_ACOUSTIC_SIDE_H

#include "acoustic/coupling.h"
#include "app/setups/split/sound_plan.h"

typedef struct {
    SoundNeeds needs; /* the flow's grid must reach to needs.scales.taper.outer */
    SoundPlan plan;
    ProbeRange probes; /* for the directivity and the decay */
    double delay;      /* from switching the sound on to its being right at every probe */
    Coupling coupling;
} AcousticSide;

/* Refuses a Mach number above the method's limit. Below the least it warns, and gives NULL. */
Status acoustic_side_new(AcousticSide **side, Solver *solver, const Conditions *conditions,
                         Error *error);

/* Reads the wavelength and the taper. `strouhal` is the default of acoustic.strouhal. The
 * conditions and the arrangement must outlast it. */
Status acoustic_side_read(AcousticSide *side, Setting *root, const Conditions *conditions,
                          const Arrangement *arrangement, double strouhal, Error *error);

/* Once the flow's grid is laid out, and before either is drawn: refuses a pair of grids that would
 * be too large. `overset` asks for an overset acoustic grid even round one body. */
Status acoustic_side_layout(AcousticSide *side, Solver *solver, const FlowGridPlan *flow,
                            bool overset, GridCost flow_cost, Error *error);

/* Draws the grid. `step` is the time between two acoustic steps: the flow's step, or a multiple. */
Status acoustic_side_plan(AcousticSide *side, Solver *solver, double step, Error *error);

/* In the solver's `create`. Registers the state and the shown fields, and places the probes. */
Status acoustic_side_create(AcousticSide *side, Solver *solver, const Grid *flow_grid,
                            const Point *probes, int count, Error *error);

/* The tone's period: from the wake's frequency, or the expected one while that is not positive. */
double acoustic_side_period(const AcousticSide *side, double frequency);

/* Adds to the summary's `resolution`, and warns of a grid that did not suit the tone. `started`
 * says whether the sound was ever switched on. */
void acoustic_side_conclude(const AcousticSide *side, Solver *solver, double frequency,
                            bool started, json_t *resolution);

#endif
