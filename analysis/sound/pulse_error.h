/* How far a computed Gaussian pulse is from the exact one, with a speed of sound of 1. */
#ifndef ANALYSIS_SOUND_PULSE_ERROR_H
#define ANALYSIS_SOUND_PULSE_ERROR_H

#include <stdbool.h>

#include "analysis/signals/signal.h"
#include "core/maths.h"

/* The pressure starts as amplitude 2^(-r^2 / half_width^2) about `center`. */
typedef struct {
    Point center;
    double half_width, amplitude;
    double mach;            /* of the stream; 0 if there is a cylinder */
    double cylinder_radius; /* 0 if there is none */
    Point cylinder_center;
} GaussianPulse;

typedef struct {
    double exact_peak;
    double largest_error; /* over that peak */
} PulseError;

/* Compares the pressure computed at a point. False if there is no exact solution: that for a
 * cylinder needs a pulse that starts clear of it. */
bool pulse_error(const GaussianPulse *pulse, Point at, Signal computed, PulseError *result);

#endif
