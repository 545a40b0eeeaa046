/* The exact solution of Riemann's problem for ideal or stiffened gases: two uniform states that
 * meet at x = 0 when t = 0. It is a function of x/t, with a shock or a rarefaction running each way
 * and a contact, or a vacuum, between them. */
#ifndef ANALYSIS_SHOCKS_SHOCK_TUBE_H
#define ANALYSIS_SHOCKS_SHOCK_TUBE_H

typedef struct {
    double density, velocity, pressure;
} TubeState;

/* p = (gamma - 1) rho e - gamma pi */
typedef struct {
    double gamma, pi;
} TubeMaterial;

typedef struct {
    TubeMaterial material[2]; /* left and right */
    TubeState side[2];
    double pressure, velocity; /* at the contact; in a vacuum, the least that both sides bear and
                                  the speed of its middle */
    double edge[2];            /* the speeds of a vacuum's two sides; else both are the contact's */
    double front[2];           /* the speeds of the outermost waves */
} ShockTube;

/* One ideal gas. Densities and pressures must be positive. */
ShockTube shock_tube_solve(TubeState left, TubeState right, double gamma);

/* Each side's pressure must be above its own -pi. */
ShockTube shock_tube_solve_materials(const TubeState side[2], const TubeMaterial material[2]);

TubeState shock_tube_at(const ShockTube *tube, double x_over_t);

#endif
