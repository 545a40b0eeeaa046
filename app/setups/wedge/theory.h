/* All that the theories say of one shock on one wedge: as numbers and as JSON. Both
 * `aeolian ray-shock` and a wedge's run show it. */
#ifndef APP_SETUPS_WEDGE_THEORY_H
#define APP_SETUPS_WEDGE_THEORY_H

#include <jansson.h>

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

/* As a JSON key, and in words. */
const char *theory_key(TheoryName name);
const char *theory_title(TheoryName name);

/* x / (U0 t) of the foot of a stem with this Mach number at the wall. */
double theory_foot(const Theory *theory, double wall_mach);

/* NaN if that stem does not exist. */
double theory_stem_wall_mach(const Theory *theory, StemChoice choice);

/* With `shapes`, each curved stem also lists its points. */
json_t *theory_json(const Theory *theory, bool shapes);

#endif
