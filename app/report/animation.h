/* Frames of the field `sound_pressure`, kept while the run goes, if `report.animation` is set. */
#ifndef APP_REPORT_ANIMATION_H
#define APP_REPORT_ANIMATION_H

#include "app/run/solver.h"
#include "io/plot/raster.h"

typedef struct Animation Animation;

/* Call it in `create`, once the fields are shown. NULL if no animation is wanted. It shows as far
 * as `reach` from the origin, or the whole grid if that is 0. Its frames are kept as state. */
Animation *animation_create(Solver *solver, double reach);

/* Call it at the end of each step once there is sound; it takes NULL too. It keeps frames from the
 * last `duration`: one period of a tone, or the whole run of a pulse. */
void animation_record(Animation *animation, Solver *solver, double duration);

/* The frames in order, from the pool. Returns how many there are. */
int animation_frames(const Animation *animation, Raster **frames, Pool *pool);

#endif
