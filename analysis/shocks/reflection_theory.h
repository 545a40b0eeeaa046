/* All that the theories say of one shock on one wedge. */
#ifndef ANALYSIS_SHOCKS_REFLECTION_THEORY_H
#define ANALYSIS_SHOCKS_REFLECTION_THEORY_H

#include "analysis/shocks/curved_stem.h"

typedef enum {
    THEORY_RAY_SHOCK,
    THEORY_MILTON,
    THEORY_ACOUSTIC,
    THEORY_THREE_SHOCK,
    THEORIES
} TheoryName;

/* Angles are in degrees here. NaN where there is no solution. */
typedef struct {
    double mach, wedge, gamma;
    double chi[THEORIES];
    double wall_mach[THEORIES]; /* of a straight stem */
    double nonstandard_chi;     /* of three-shock theory, where it has no standard solution */
    double detachment_angle, sonic_angle;
    bool has_stem[STEM_CHOICES];
    CurvedStem stem[STEM_CHOICES];
} Theory;

void theory_work_out(Theory *theory, double mach, double wedge, double gamma);

/* x / (U0 t) of the foot of a stem with this Mach number at the wall. */
double theory_foot(const Theory *theory, double wall_mach);

/* NaN if that stem does not exist. */
double theory_stem_wall_mach(const Theory *theory, StemChoice choice);

#endif
