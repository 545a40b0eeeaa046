/* The atmosphere at rest that lies behind an initial state: a density that depends only on the
 * potential phi = -g . x, and the pressure that holds it up, dp/dphi = -rho.
 *
 * The density is the initial one along lines from the bottom of the grid to its top. Of three
 * such lines the median is taken, so that a bubble on one of them does not count. */
#ifndef FLOW_COMPRESSIBLE_ATMOSPHERE_H
#define FLOW_COMPRESSIBLE_ATMOSPHERE_H

#include "flow/compressible/models/model.h"

/* Embed it first in a struct that has what the function needs. */
typedef struct InitialState InitialState;
struct InitialState {
    GasState (*at)(const InitialState *self, Position at);
};

typedef struct {
    Position bottom, top;
} Plumbline;

enum { ATMOSPHERE_LINES = 3, ATMOSPHERE_LAYERS = 256, ATMOSPHERE_MEMORY = 4093 };

typedef struct {
    double potential, pressure;
} KnownPressure;

typedef struct {
    const InitialState *initial;
    double gravity[3];
    Plumbline lines[ATMOSPHERE_LINES];
    int line_count;     /* 1 if all have the same densities */
    double bottom, top; /* potentials */
    double pressure[ATMOSPHERE_LAYERS + 1];
    double thinning[ATMOSPHERE_LAYERS + 1]; /* the logarithm of atmosphere_profile */
    KnownPressure known[ATMOSPHERE_MEMORY]; /* since a box has few different heights */
} Atmosphere;

/* The lines' ends are at the grid's least and greatest potential. False if the initial state is no
 * atmosphere: it is not finite on them, or its pressure is far too low to hold it up. */
bool atmosphere_find(Atmosphere *atmosphere, const GasModel *model, const InitialState *initial,
                     const double gravity[3], const Plumbline lines[ATMOSPHERE_LINES]);

/* Moves the lines' ends to take in one more node of the grid: they run along two opposite edges of
 * a box, and between them. `first` starts afresh. */
void plumblines_take_in(Plumbline lines[ATMOSPHERE_LINES], const double gravity[3], Position node,
                        bool first);

/* The same bits for a point and its mirror image, if gravity is its own. */
static inline double gravity_potential(const double g[3], Position at) {
    return -consistent_sum(g[0] * at.x[0], g[1] * at.x[1], g[2] * at.x[2]);
}

/* To rounding, however the density varies or jumps. One thread at a time may call it. */
double atmosphere_pressure(Atmosphere *atmosphere, Position at);

/* `own` is the initial density at that point. It is returned if it is the atmosphere's but for
 * rounding, as it may be on either side of a jump. */
double atmosphere_density(const Atmosphere *atmosphere, Position at, double own);

/* The gentle part of the density's variation, as a factor that is 1 at the top. It leaves out
 * whatever is far steeper than a gas compressed by its own weight, such as an interface. */
double atmosphere_profile(const Atmosphere *atmosphere, Position at);

/* The last cell before an outflow. */
typedef struct {
    GasState state;
    double excess_pressure, outward_speed; /* p - p0, and u . n */
} OpenCell;

/* How that cell starts. */
typedef struct {
    bool hydrostatic;
    double excess_pressure, outward_speed;
} OpenEnd;

/* From the cell's centre to the outflow, the initial pressure rises by `rise`, and p0 by
 * `rise_at_rest`. The end is hydrostatic if the first is more like the second than like nothing. */
OpenEnd open_end_of(OpenCell start, double rise, double rise_at_rest);

/* What to add to p - p0 over the half cell to a hydrostatic end, where the potential falls by
 * `fall`. With nothing the gas would start to flow through that end, ever faster. So the sound wave
 * that comes in is drawn back to its initial strength, at a rate of a few g/c. */
double open_end_restoring(const OpenEnd *end, const GasModel *model, OpenCell now, double fall);

#endif
