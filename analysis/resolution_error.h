/* How far a tone computed on some grid lies from a reference, and the resolution that an accuracy
 * needs. */
#ifndef ANALYSIS_RESOLUTION_ERROR_H
#define ANALYSIS_RESOLUTION_ERROR_H

#include <stdbool.h>

typedef struct {
    double level, phase; /* dB, degrees */
} ToneError;

typedef struct {
    double amplitude, phase; /* the phase is in degrees */
} ToneAtPoint;

/* The larger, in level and in phase, of `so_far` and the size of this tone's error. A tone or a
 * reference that is missing (NaN) counts as an infinite error. */
ToneError tone_error_including(ToneError so_far, ToneAtPoint tone, ToneAtPoint reference);

/* Whether a microphone stands in a null of the directivity, where errors mean nothing. */
bool tone_is_in_null(double amplitude, double loudest);

/* As resolution_needed, for level and phase at once. */
double tone_resolution_needed(const double *resolution, const ToneError *errors, int count,
                              ToneError wanted);

#endif
