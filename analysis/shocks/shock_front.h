/* Measures the leading shock in a computed reflection from a wedge.
 *
 * The wedge's tip is the origin. The shock runs along x into gas at rest. The grid's rows run the
 * same way, row 0 along the wall, and the last row meets only the incident shock. */
#ifndef ANALYSIS_SHOCKS_SHOCK_FRONT_H
#define ANALYSIS_SHOCKS_SHOCK_FRONT_H

#include "analysis/shocks/shock_reflection.h"
#include "core/field.h"
#include "core/maths.h"

typedef struct {
    Reflection reflection;
    double travel; /* U0 t, how far the incident shock is from the tip */
    double still_pressure;
    const Layout *layout;
    const double *x, *y, *pressure; /* at the centres of the cells */
} ShockPicture;

/* X / (U0 t) of the point where the shock meets the wedge. It reads row 0 alone. */
double shock_front_foot(const ShockPicture *picture);

/* Lengths are over U0 t, and angles in radians. */
typedef struct {
    double x, y;
    double theta; /* of the ray, which is the shock's normal */
    double mach;
} FrontPoint;

typedef struct {
    double foot;
    int count;
    FrontPoint *point; /* one in each row */

    /* These are NaN if the stem is too short to measure, or the reflection is regular. */
    double chi;
    /* The slope of the chord from the foot to the triple point, over the wedge's angle: 1 for a
     * straight stem, and 1/2 for an arc that joins the incident shock without a kink. */
    double straightness;
} ShockFront;

Status shock_front_measure(ShockFront *front, const ShockPicture *picture, Pool *pool,
                           Error *error);

#endif
