/* The error in level and phase against points per wavelength, and how many an accuracy needs.
 *
 * A run's error is the largest over its microphones. It is measured from the exact solution if the
 * summary has one; else from each figure's extrapolated value, or the finest run's if it has none.
 */
#ifndef APP_STUDY_WAVELENGTH_H
#define APP_STUDY_WAVELENGTH_H

#include "app/study/state.h"

/* Adds to `results` if the study's axis is the number of points per wavelength. */
Status study_find_wavelength(Study *study, Error *error);

#endif
