/* Keeps a strong shock from breaking up, after Quirk (1994).
 *
 * A Riemann solver that keeps contacts does not damp a disturbance from one row of cells to the
 * next along a shock, and a strong shock feeds it until odd and even rows part. So the faces that a
 * strong shock runs across, from one side of the face to the other, are damped.
 * The faces that lie along it, and all faces away from it, are left alone. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_SHOCK_SENSOR_H
#define FLOW_COMPRESSIBLE_BLOCKS_SHOCK_SENSOR_H

#include "flow/compressible/blocks/panel.h"

/* For one tile and the ring of cells round it. */
typedef struct ShockMarks {
    Box box;
    unsigned char *in_cells; /* bit d is set if the pressure jumps along direction d */
    bool any;
} ShockMarks;

/* See pool_check. */
void shock_marks_create(ShockMarks *marks, const GasFlow *flow, Box tile, Pool *pool);

/* The doubles of scratch memory that a tile of this size needs. */
long shock_marks_scratch(const GasFlow *flow, Index size);

/* From flow->state. The marks are wide enough to hold the shock for a whole step. */
void shock_marks_find(ShockMarks *marks, const GasFlow *flow, const PanelArrays *arrays,
                      double *scratch);

/* False only if none of the panel's faces is to be damped. */
bool shock_marks_touch(const ShockMarks *marks, const GasPanel *panel);

/* Follows the Riemann solver. */
void shock_marks_damp(const ShockMarks *marks, const GasPanel *panel, const FaceRun *run);

#endif
