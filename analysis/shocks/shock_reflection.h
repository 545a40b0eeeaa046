/* Theories of a plane shock that meets a wedge, as gathered by Nadamitsu and Honda.
 *
 * Angles are in radians. chi is the angle from the wedge to the path of the triple point. Whatever
 * a theory cannot give is NaN. */
#ifndef ANALYSIS_SHOCKS_SHOCK_REFLECTION_H
#define ANALYSIS_SHOCKS_SHOCK_REFLECTION_H

#include <stdbool.h>

typedef struct {
    double mach;  /* of the incident shock, above 1 */
    double wedge; /* between 0 and pi / 2 */
    double gamma;
} Reflection;

/* A Mach stem that is straight, and square to the wedge. */
typedef struct {
    double chi;
    double wall_mach;
} StraightStem;

/* K(M), equation (4). */
double chester_k(double mach, double gamma);

/* Whitham's theory, equations (1) and (2): with the area relation (3) of Chester and Chisnell, and
 * with Milton's (6). */
StraightStem reflection_ray_shock(Reflection reflection);
StraightStem reflection_milton(Reflection reflection);

/* chi where sound from the wedge's tip has got to along the incident shock, equation (7). */
double reflection_acoustic(Reflection reflection);

/* Von Neumann's three-shock theory. In a standard solution the reflected shock turns the flow
 * back; in the other kind, found for weak shocks, it turns it further. */
StraightStem reflection_three_shock(Reflection reflection, bool *standard);

/* By two-shock theory: the least wedge angle for regular reflection (detachment), and that at
 * which the flow behind the reflected shock is sonic. */
double reflection_detachment_angle(double mach, double gamma);
double reflection_sonic_angle(double mach, double gamma);

/* The gas behind a shock that runs into gas at rest: ratios, and velocity over the speed of sound
 * ahead. */
typedef struct {
    double density, pressure, velocity;
} ShockJump;

ShockJump shock_jump(double mach, double gamma);

#endif
