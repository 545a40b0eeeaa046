/* From a case to the acoustic grid and settings: what `split` and `acoustic` share. */
#ifndef APP_SETUPS_SPLIT_SOUND_PLAN_H
#define APP_SETUPS_SPLIT_SOUND_PLAN_H

#include "acoustic/resolution.h"
#include "app/setups/split/flow_plan.h"

typedef struct {
    const Conditions *conditions;
    const Arrangement *arrangement;
    SoundScales scales;
    bool overset;             /* even for one body */
    const FlowGridPlan *flow; /* whose O-grid it is to use; or NULL */
} SoundNeeds;

typedef struct {
    SoundGridPlan layout;
    Grid grid;
    Patch *patch[MOST_BLOCKS];
    SoundSettings settings; /* all but the step */
    PmlExtent pml;
    double reach; /* of the farthest microphone, from the centre */
} SoundPlan;

/* Reads the keys, and refuses a grid that would be too large beside the flow's, which costs
 * `flow`. It takes no memory for cells. */
Status sound_plan_layout(SoundPlan *plan, Solver *solver, const SoundNeeds *needs, GridCost flow,
                         Error *error);

/* Then draws the grid. Refuses a microphone that is in the absorbing layer. */
Status sound_plan_grid(SoundPlan *plan, Solver *solver, const SoundNeeds *needs, Error *error);

/* Seconds on one core for a step of this length, for `aeolian check`. */
Status sound_plan_cost(const SoundPlan *plan, double step, double *seconds, Error *error);

/* Registers the state. */
void sound_keep(Sound *sound, const SoundPlan *plan, Solver *solver);

Status refuse_microphones_in_bodies(const Conditions *conditions, const Arrangement *arrangement,
                                    Error *error);

#endif
