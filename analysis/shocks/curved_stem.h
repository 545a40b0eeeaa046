/* The curved Mach stem of Nadamitsu and Honda's section 2.2. */
#ifndef ANALYSIS_SHOCKS_CURVED_STEM_H
#define ANALYSIS_SHOCKS_CURVED_STEM_H

#include "analysis/shocks/shock_reflection.h"

/* The paper's three choices of k1. */
typedef enum { STEM_CONSTANT_TURNING, STEM_LINEAR, STEM_QUADRATIC, STEM_CHOICES } StemChoice;

enum { STEM_POINTS = 41 };

/* From the foot, at the wedge, to the triple point. The wedge's tip is the origin, and lengths are
 * over U0 t, the distance that the incident shock has run from it. */
typedef struct {
    double x[STEM_POINTS], y[STEM_POINTS];
    double eta[STEM_POINTS];   /* atan(y / x) */
    double theta[STEM_POINTS]; /* of the ray */
    double mach[STEM_POINTS];
} CurvedStem;

/* The triple point is that of acoustic theory. False if there is none, or no stem to join it to
 * the wedge. */
bool curved_stem(CurvedStem *stem, Reflection reflection, StemChoice choice);

/* As a JSON key, and in words. */
const char *stem_choice_key(StemChoice choice);
const char *stem_choice_title(StemChoice choice);

#endif
