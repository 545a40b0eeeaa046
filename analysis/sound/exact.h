/* Exact solutions of linear acoustics in two dimensions.
 *
 * The stream is uniform, along x, with unit density. A complex amplitude P stands for the signal
 * Re(P exp(-i w t)) = |P| cos(w t - arg P). */
#ifndef ANALYSIS_SOUND_EXACT_H
#define ANALYSIS_SOUND_EXACT_H

#include <complex.h>

#include "core/maths.h"

typedef struct {
    double sound_speed;
    double mach; /* the stream's speed over the sound speed: from 0 to below 1 */
} Stream;

/* G = i/(4b) exp(-iMkx/b^2) H0(kR/b^2), with k = w/c, b^2 = 1 - M^2 and R^2 = x^2 + b^2 y^2,
 * solves (1/c^2) D^2 G/Dt^2 - lap G = delta. */
typedef struct {
    double complex value, dx, dy;
} Green;

/* In this and the next three, `at` is measured from the source, and omega is positive. */
Green exact_green(Stream stream, double omega, Point at);

/* The pressure of a point force on the fluid: -F . grad G. */
double complex exact_dipole(Stream stream, double omega, double complex force_x,
                            double complex force_y, Point at);

/* The pressure of a unit source of mass, D rho/Dt + div u = delta cos(wt), which is DG/Dt. A
 * source in the equation for pressure is a source of mass times c^2. */
double complex exact_monopole(Stream stream, double omega, Point at);

/* The same for D rho/Dt + div u = exp(-a r^2) cos(wt), at any point, in the source or outside. */
double complex exact_gaussian_source(Stream stream, double omega, double a, Point at);

/* The pressure that starts as exp(-a r^2) about the origin, with no perturbation of velocity. */
double exact_pulse(Stream stream, double a, Point at, double time);

/* The same pulse in still fluid, centred at `source`, clear of a hard cylinder at the origin. */
typedef struct {
    double sound_speed, a, radius;
    Point source;
} Scattering;

/* The pressure at one point at `count` times. Many times cost little more than one. */
void exact_scattered_pulse(const Scattering *problem, Point at, const double *times, int count,
                           double *pressures);

#endif
