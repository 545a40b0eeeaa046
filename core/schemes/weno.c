/* ENO and WENO (Wakimura 2025, 3.4.3 and 3.4.4, whose equations are cited below): a blend (3.70) of
 * the three parabolas (3.65) that cover a cell.
 *
 * Parabola k has the weight d_k g_k, with the ideal weights d = (1, 6, 3)/10 toward the face. The
 * schemes differ only in g, which serves both faces of the cell. Its fractions are cleared, which
 * leaves one division a face. */
#include "core/schemes/interleave.h"

#include "core/schemes/schemes.h"

/* Keeps constant data from 0/0 and products of four indicators from underflow, and is too small
 * to set a scale. */
static const double epsilon = 1e-60;

typedef struct {
    double left, middle, right;
} PerParabola;

typedef struct {
    double q;
    double far_behind, behind, ahead, far_ahead; /* first differences */
    PerParabola bend;                            /* second differences */
} Differences;

KERNEL Differences differences_at(const double *q, ptrdiff_t s) {
    const double d1 = q[-s] - q[-2 * s], d2 = q[0] - q[-s], d3 = q[s] - q[0], d4 = q[2 * s] - q[s];
    return (Differences){q[0], d1, d2, d3, d4, {d2 - d1, d3 - d2, d4 - d3}};
}

KERNEL double indicator(double slope, double bend) {
    return fused(slope, slope, fused(13.0 / 3 * bend, bend, epsilon));
}

/* Four times Jiang and Shu's beta (3.72). */
KERNEL PerParabola smoothness(Differences p) {
    return (PerParabola){indicator(fused(2, p.behind, p.bend.left), p.bend.left),
                         indicator(p.behind + p.ahead, p.bend.middle),
                         indicator(fused(2, p.ahead, -p.bend.right), p.bend.right)};
}

/* (3.70), as the middle parabola plus the weighted departures of the other two from it. */
KERNEL FaceValues blend(Differences p, PerParabola g) {
    const double left = g.left * (p.bend.left - p.bend.middle);
    const double right = g.right * (p.bend.middle - p.bend.right);
    const double middle = 3 * g.middle;
    const double high = fused(1.5, right, left) / fused(1.5, g.right, fused(0.5, g.left, middle));
    const double low = fused(1.5, left, right) / fused(1.5, g.left, fused(0.5, g.right, middle));
    return (FaceValues){fused(-1.0 / 6, fused(2, p.behind, p.ahead) + low, p.q),
                        fused(1.0 / 6, fused(2, p.ahead, p.behind) + high, p.q)};
}

/* (3.67) */
KERNEL double roughness(double behind, double ahead, double bend) {
    return fused(bend, bend, 0.5 * (behind * behind + ahead * ahead));
}

/* (3.68). Parabolas that tie are blended, since preferring one would break the mirror. */
KERNEL FaceValues eno3_point(const double *q, ptrdiff_t s) {
    const Differences p = differences_at(q, s);
    const double left = roughness(p.far_behind, p.behind, p.bend.left);
    const double middle = roughness(p.behind, p.ahead, p.bend.middle);
    const double right = roughness(p.ahead, p.far_ahead, p.bend.right);
    const double least = smaller(smaller(left, right), middle);
    return blend(
        p, (PerParabola){left > least ? 0 : 1, middle > least ? 0 : 1, right > least ? 0 : 1});
}

KERNEL double cube(double a) {
    return a * a * a;
}

/* The first WENO, of Liu, Osher and Chan, which Kato uses: g = 1/(1e-5 + IS)^3, with IS from
 * (3.67). Unlike the others it has a scale: differences well below 0.003 count as smooth. */
KERNEL FaceValues weno_loc_point(const double *q, ptrdiff_t s) {
    const Differences p = differences_at(q, s);
    const double left = 1e-5 + roughness(p.far_behind, p.behind, p.bend.left);
    const double middle = 1e-5 + roughness(p.behind, p.ahead, p.bend.middle);
    const double right = 1e-5 + roughness(p.ahead, p.far_ahead, p.bend.right);
    return blend(p, (PerParabola){cube(middle * right), cube(left * right), cube(middle * left)});
}

/* (3.73): g = 1/beta^2. */
KERNEL FaceValues weno_js_point(const double *q, ptrdiff_t s) {
    const Differences p = differences_at(q, s);
    const PerParabola b = smoothness(p);
    return blend(p, (PerParabola){square(b.middle * b.right), square(b.left * b.right),
                                  square(b.middle * b.left)});
}

/* (3.76): 1 + tau/beta, times the product of the three betas. */
KERNEL PerParabola z_weights(PerParabola b) {
    const double tau = fabs(b.left - b.right);
    return (PerParabola){(b.left + tau) * (b.middle * b.right),
                         (b.middle + tau) * (b.left * b.right),
                         (b.right + tau) * (b.middle * b.left)};
}

KERNEL FaceValues weno_z_point(const double *q, ptrdiff_t s) {
    const Differences p = differences_at(q, s);
    return blend(p, z_weights(smoothness(p)));
}

KERNEL double sixth_power(double a) {
    return square(cube(a));
}

/* (3.77), with C = 1, q = 6 and C_T = 1e-5. The floor, far below the cut, averts underflow. */
KERNEL FaceValues teno_point(const double *q, ptrdiff_t s) {
    const Differences p = differences_at(q, s);
    const PerParabola z = z_weights(smoothness(p));
    const double scale = 1 / (z.middle + (z.left + z.right));
    const double left = sixth_power(fused(z.left, scale, 1e-30));
    const double middle = sixth_power(fused(z.middle, scale, 1e-30));
    const double right = sixth_power(fused(z.right, scale, 1e-30));
    const double cut = 1e-5 * (middle + (left + right));
    return blend(p, (PerParabola){left < cut ? 0 : 1, middle < cut ? 0 : 1, right < cut ? 0 : 1});
}

void eno3(const CellRun *run) {
    each_cell(run, eno3_point);
}

void weno_loc(const CellRun *run) {
    each_cell(run, weno_loc_point);
}

void weno_js(const CellRun *run) {
    each_cell(run, weno_js_point);
}

void weno_z(const CellRun *run) {
    each_cell(run, weno_z_point);
}

void teno(const CellRun *run) {
    each_cell(run, teno_point);
}
