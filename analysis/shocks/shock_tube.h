/* The exact solution of Riemann's problem for an ideal gas: two uniform states that meet at x = 0
 * when t = 0. It is a function of x/t, with a shock or a rarefaction running each way and a
 * contact, or a vacuum, between them. */
#ifndef ANALYSIS_SHOCKS_SHOCK_TUBE_H
#define ANALYSIS_SHOCKS_SHOCK_TUBE_H

typedef struct {
    double density, velocity, pressure;
} TubeState;

typedef struct {
    double gamma;
    TubeState side[2];         /* left and right */
    double pressure, velocity; /* at the contact; in a vacuum, 0 and the speed of its middle */
    double front[2];           /* the speeds of the outermost waves */
} ShockTube;

/* Densities and pressures must be positive. */
ShockTube shock_tube_solve(TubeState left, TubeState right, double gamma);

TubeState shock_tube_at(const ShockTube *tube, double x_over_t);

#endif
