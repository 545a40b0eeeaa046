/* The density of the incompressible flow, and the sources of sound that follow from it. From
 * Kato's (5) and (9), with p the incompressible pressure,
 *
 *   rho = M^2 (p + (gamma - 1) q / Re),
 *
 * and q obeys Kato's (10):
 *
 *   Dq/Dt = laplacian(q / Re - p) / Pr - Phi,    Phi = 2 e_jk e_jk.
 *
 * The wall is adiabatic: the temperature, p - q / Re, has no normal gradient.
 * q is held at the pressure's times, half a step behind the velocity, so that its step and the
 * sources are centred on the velocity from which the flow's step began. */
#ifndef FLOW_INCOMPRESSIBLE_DENSITY_H
#define FLOW_INCOMPRESSIBLE_DENSITY_H

#include "core/reconstruction.h"
#include "flow/incompressible/flow.h"

typedef struct {
    double mach, prandtl, gamma;
    bool transported;      /* false for the simplification q = 0 */
    bool momentum_sources; /* whether Kato's (13) is solved, and needs them */
    const Reconstruction *reconstruction;
    long steps; /* over which the mass source is averaged; 1 with momentum sources */
} DensitySettings;

typedef struct {
    Flow *flow;
    DensitySettings settings;
    Scratch scratch;
    GridField q;           /* the state */
    GridField temperature; /* p - q / Re: its excess over the stream's, in units of U^2 / c_p */
    GridField dissipation; /* Phi */

    /* After density_step, in the middle of that step; the velocity then is the flow's last. The
     * mass source is whole only after the last step of its average, and is state until then. */
    GridField pressure, density;
    GridField mass_source;        /* the right-hand side of Kato's (12): -D rho / Dt */
    GridField momentum_source[2]; /* that of Kato's (13): -D (rho u) / Dt */
} Density;

/* The flow's blocks need one more ghost layer than the reconstruction reaches. */
Status density_create(Density *density, Flow *flow, const DensitySettings *settings, Pool *pool,
                      Error *error);

/* After each flow_step, whose `place` in the average counts from 0. Collective; it ends by waiting
 * for all threads. */
void density_step(const Density *density, long place);

#endif
