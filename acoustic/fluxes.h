/* The fluxes of the sound's equations through a face with normal S, and the HLLE flux between two
 * states. Mass is Kato's (12). Momentum is either Kato's (13),
 *
 *   d f_i/dt + d h_ij/dx_j = source,    h_ij = f_i (u_j + u'_j) + (1 + rho) u_i u'_j + p' delta_ij,
 *
 * or, after Seo and Moon (2006), a gradient, which can make no vorticity and so no wake of its own:
 *
 *   du'/dt + grad(u . u' + p' / (1 + rho)) = 0. */
#ifndef ACOUSTIC_FLUXES_H
#define ACOUSTIC_FLUXES_H

#include "core/maths.h"

typedef struct {
    double mass, x, y;
} SoundVector;

typedef struct {
    double u, v, density, sound_speed, stiffness;
} LocalFlow;

typedef struct {
    double mass, x, y;
    double crossing; /* (u + u') . S */
} SoundFlux;

ALWAYS_INLINE SoundFlux gradient_flux(SoundVector q, LocalFlow base, double sx, double sy) {
    const double carried = base.u * sx + base.v * sy, own = q.x * sx + q.y * sy;
    const double head = base.u * q.x + base.v * q.y + base.stiffness * q.mass;
    return (SoundFlux){(base.density + q.mass) * own + q.mass * carried, sx * head, sy * head,
                       carried + own};
}

ALWAYS_INLINE SoundFlux full_flux(SoundVector q, LocalFlow base, double sx, double sy) {
    const double carried = base.u * sx + base.v * sy, mass = q.x * sx + q.y * sy;
    const double own = (mass - q.mass * carried) / (base.density + q.mass);
    const double pressure = square(base.sound_speed) * q.mass; /* Kato's (14) */
    return (SoundFlux){mass, q.x * (carried + own) + base.density * base.u * own + pressure * sx,
                       q.y * (carried + own) + base.density * base.v * own + pressure * sy,
                       carried + own};
}

ALWAYS_INLINE SoundFlux physical_flux(bool full, SoundVector q, LocalFlow base, double sx,
                                      double sy) {
    return full ? full_flux(q, base, sx, sy) : gradient_flux(q, base, sx, sy);
}

/* Kato's (17) and (18). */
ALWAYS_INLINE SoundVector hlle_flux(bool full, SoundVector left, SoundVector right, LocalFlow base,
                                    double sx, double sy, double length) {
    const SoundFlux l = physical_flux(full, left, base, sx, sy);
    const SoundFlux r = physical_flux(full, right, base, sx, sy);
    const double fastest = larger(larger(l.crossing, r.crossing) + base.sound_speed * length, 0);
    /* Just below zero, since flat loops cross the padding between rows, where S = 0. */
    const double slowest =
        smaller(smaller(l.crossing, r.crossing) - base.sound_speed * length, -1e-100);
    const double from_left = fastest / (fastest - slowest), from_right = 1 - from_left;
    const double damping = from_left * slowest;
    return (SoundVector){from_left * l.mass + from_right * r.mass +
                             damping * (right.mass - left.mass),
                         from_left * l.x + from_right * r.x + damping * (right.x - left.x),
                         from_left * l.y + from_right * r.y + damping * (right.y - left.y)};
}

#endif
