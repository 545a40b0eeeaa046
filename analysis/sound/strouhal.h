/* The shedding frequency to expect of a body, from a fit to measurements. It sizes grids and time
 * steps before the wake is computed, and is never given as a result. */
#ifndef ANALYSIS_SOUND_STROUHAL_H
#define ANALYSIS_SOUND_STROUHAL_H

/* Roshko's (1954) fit for a circular cylinder, St = 0.212 (1 - 21.2 / Re), held at 0.11 or more
 * below the onset of shedding. */
double strouhal_roshko(double reynolds);

/* For a body of this size, and this height across the stream. They, the Reynolds number and the
 * result are all on one unit of length. */
double strouhal_expected(double size, double height, double reynolds);

#endif
