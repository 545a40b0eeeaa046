/* Symm's (1967) equation for the exterior conformal map.
 *
 * A charge of 2 pi spreads over a conductor so that its potential is the same all over it:
 *
 *     integral of log|z - z(theta)| dtheta = constant, for every z on the curve,
 *
 * and the charge theta passed on the way round is the angle on the unit circle. This holds for
 * any simple curve, star-shaped or not.
 *
 * The curve is cut into arcs at its corners, and the arcs into panels with one unknown charge
 * each. At a corner of exterior angle alpha pi the length goes as theta^alpha; each arc has a
 * parameter u with that power built in, so that u(theta) is smooth. Within a panel the charge is
 * spread as the pass before found it, and panels are split between passes.
 *
 * Where two sides nearly touch, as at a cusp, the equation cannot tell their charges apart. But
 * charges are the same in any conformal image, so potentials are taken in one that is opened. */
#include "grids/shapes/symm.h"

#include <gsl/gsl_linalg.h>

#include "grids/shapes/opening.h"

enum { PIECES = 8 }; /* straight pieces of equal charge in a panel */

typedef struct {
    double start, length; /* along the curve */
    double alpha[2];      /* at its start and end */
} Arc;

typedef struct {
    int arc;
    double u[2], slope[2]; /* u and du/dtheta at its start and end */
    double charge;
} BoundaryElement;

typedef struct {
    Polygon curve;
    Opening opening;
    double *length, *turning; /* up to each point; corners add nothing to the turning */
    int arcs, panels;
    Arc arc[MAP_MOST_CORNERS];
    BoundaryElement *panel;
} Conductor;

/* The side of the curve at a length s along it, which may be in the second lap. */
static int side_at(const Conductor *c, double *s) {
    if (*s >= c->length[c->curve.count])
        *s -= c->length[c->curve.count];
    int low = 0, high = c->curve.count;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(c->length[middle] <= *s ? &low : &high) = middle;
    }
    return low;
}

static double complex point_at(const Conductor *c, double s) {
    const int k = side_at(c, &s);
    const double t = (s - c->length[k]) / (c->length[k + 1] - c->length[k]);
    return (1 - t) * to_complex(c->curve.point[k]) + t * to_complex(polygon_point(c->curve, k + 1));
}

static double complex opened_point_at(const Conductor *c, double s) {
    const int k = side_at(c, &s);
    return opening_at(&c->opening, k, (s - c->length[k]) / (c->length[k + 1] - c->length[k]));
}

static double turning_at(const Conductor *c, double s) {
    const double lap = s >= c->length[c->curve.count] ? c->turning[c->curve.count] : 0;
    return lap + c->turning[side_at(c, &s)];
}

/* u at a fraction t of a panel's charge: Hermite's cubic. */
static double parameter_at(const BoundaryElement *p, double t) {
    return p->u[0] + t * t * (3 - 2 * t) * (p->u[1] - p->u[0]) +
           t * (1 - t) * p->charge * ((1 - t) * p->slope[0] - t * p->slope[1]);
}

static double length_at(const Conductor *c, const BoundaryElement *p, double t) {
    const Arc *arc = &c->arc[p->arc];
    const double u = clamp(parameter_at(p, t), 0, 1);
    const double behind = pow(u, arc->alpha[0]), ahead = pow(1 - u, arc->alpha[1]);
    return arc->start + arc->length * behind / (behind + ahead);
}

static double secant(const BoundaryElement *p) {
    return (p->u[1] - p->u[0]) / p->charge;
}

/* The slope at the joint of p with `near`, or else at p's end away from `far`: that of the
 * parabola through the two panels, limited to keep u rising. */
static double end_slope(const BoundaryElement *p, const BoundaryElement *near,
                        const BoundaryElement *far) {
    const BoundaryElement *other = near ? near : far;
    const double change = (secant(other) - secant(p)) * p->charge / (p->charge + other->charge);
    return near ? smaller(secant(p) + change, 3 * smaller(secant(p), secant(near)))
                : clamp(secant(p) - change, 0, 3 * secant(p));
}

static void fit_slopes(Conductor *c) {
    for (int k = 0; k < c->panels; k++) {
        BoundaryElement *p = &c->panel[k];
        const BoundaryElement *before = k > 0 && p[-1].arc == p->arc ? p - 1 : NULL;
        const BoundaryElement *after = k + 1 < c->panels && p[1].arc == p->arc ? p + 1 : NULL;
        p->slope[0] = before || after ? end_slope(p, before, after) : secant(p);
        p->slope[1] = before || after ? end_slope(p, after, before) : secant(p);
    }
}

/* No panel is to hold more than 1 / resolution of the charge, nor much more of the length or of
 * the turning. */
static int parts_wanted(const Conductor *c, const BoundaryElement *p, double resolution) {
    const double from = length_at(c, p, 0), to = length_at(c, p, 1);
    const double length = (to - from) / c->length[c->curve.count];
    const double turning =
        (turning_at(c, to) - turning_at(c, from)) / larger(c->turning[c->curve.count], 2 * M_PI);
    const double share = larger(p->charge / (2 * M_PI), 0.4 * larger(length, turning));
    return larger_int(p->u[1] - p->u[0] > 0.3 ? 2 : 1, (int)ceil(resolution * share - 1e-6));
}

static Status split_panels(Conductor *c, double resolution, Pool *pool, Error *error) {
    int total = 0;
    for (int k = 0; k < c->panels; k++)
        total += parts_wanted(c, &c->panel[k], resolution);
    BoundaryElement *split = POOL_NEW(pool, BoundaryElement, total), *next = split;
    TRY(pool_check(pool, error));
    for (int k = 0; k < c->panels; k++) {
        const BoundaryElement *p = &c->panel[k];
        const int parts = parts_wanted(c, p, resolution);
        for (int part = 0; part < parts; part++)
            *next++ = (BoundaryElement){
                .arc = p->arc,
                .u = {parameter_at(p, (double)part / parts), parameter_at(p, (part + 1.0) / parts)},
                .charge = p->charge / parts};
    }
    c->panel = split;
    c->panels = total;
    fit_slopes(c);
    return STATUS_OK;
}

static double norm(double complex z) {
    return square(creal(z)) + square(cimag(z));
}

/* The mean of log|z| along the straight line from a to b. */
static double mean_log(double complex a, double complex b) {
    const double complex step = b - a;
    if (norm(step) <= 1e-12 * norm(a))
        return log(norm(a) + 1e-300) / 2;
    const double complex from = a / step, to = b / step;
    return (creal(to) * log(norm(b) + 1e-300) - creal(from) * log(norm(a) + 1e-300)) / 2 -
           cimag(from) * carg(b * conj(a)) - 1;
}

/* At z, of a unit charge on the panel through these points. */
static double potential(const double complex point[PIECES + 1], double complex z) {
    const double complex middle = point[PIECES / 2];
    if (norm(middle - z) > 150 * larger(norm(point[0] - middle), norm(point[PIECES] - middle)))
        return log(norm(point[0] - z) * norm(point[PIECES] - z) *
                   square(square(norm(middle - z)))) /
               12; /* Simpson's rule */
    double sum = 0;
    for (int k = 0; k < PIECES; k++)
        sum += mean_log(point[k] - z, point[k + 1] - z);
    return sum / PIECES;
}

static Status solve_charges(Conductor *c, Pool *pool, Error *error) {
    const size_t n = (size_t)c->panels, size = n + 1;
    double complex *point = POOL_NEW(pool, double complex, n *(PIECES + 1));
    double *entries = POOL_NEW(pool, double, size *size), *charge = POOL_NEW(pool, double, size);
    gsl_permutation order = {size, POOL_NEW(pool, size_t, size)};
    TRY(pool_check(pool, error));
    for (size_t j = 0; j < n; j++)
        for (size_t k = 0; k <= PIECES; k++)
            point[j * (PIECES + 1) + k] =
                opened_point_at(c, length_at(c, &c->panel[j], (double)k / PIECES));
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++)
            entries[i * size + j] =
                potential(point + j * (PIECES + 1), point[i * (PIECES + 1) + PIECES / 2]);
        entries[i * size + n] = entries[n * size + i] = 1; /* the constant, and the total */
    }
    charge[n] = 2 * M_PI;
    gsl_matrix_view matrix = gsl_matrix_view_array(entries, size, size);
    gsl_vector_view unknowns = gsl_vector_view_array(charge, size);
    int sign;
    gsl_linalg_LU_decomp(&matrix.matrix, &order, &sign);
    if (!isfinite(gsl_linalg_LU_lndet(&matrix.matrix)))
        return FAIL(error, STATUS_BAD_INPUT, "the outline is too thin to be mapped");
    gsl_linalg_LU_svx(&matrix.matrix, &order, &unknowns.vector);
    /* Deep in a recess the charge is lost in the error, and may come out negative. Such a wall
     * gets no grid point, which the check of the finished map reports. */
    for (size_t j = 0; j < n; j++)
        c->panel[j].charge = larger(charge[j], 1e-9);
    fit_slopes(c);
    return STATUS_OK;
}

/* Lists the points of the sharpest corners, sharpest first and the rearmost first among equals.
 * Any beyond the limit are left to the splitting of panels. */
static int choose_corners(const ClosedCurve *curve, int chosen[MAP_MOST_CORNERS]) {
    double rank[MAP_MOST_CORNERS + 1];
    int index[MAP_MOST_CORNERS + 1], count = 0;
    for (int k = 0; k < curve->count; k++) {
        if (!curve->corner[k])
            continue;
        const double value = fabs(polygon_turn(curve_polygon(curve), k)) + 1e-3 * curve->point[k].x;
        int place = count;
        for (; place > 0 && rank[place - 1] < value; place--) {
            rank[place] = rank[place - 1];
            index[place] = index[place - 1];
        }
        rank[place] = value;
        index[place] = k;
        count = smaller_int(count + 1, MAP_MOST_CORNERS);
    }
    for (int k = 0; k < count; k++)
        chosen[k] = index[k];
    return count;
}

/* One arc, and one panel, from each corner to the next. */
static Status cut_into_arcs(Conductor *c, const int *corner, int corners, int *arc_of_corner,
                            Pool *pool, Error *error) {
    const int n = c->curve.count;
    c->length = POOL_NEW(pool, double, n + 1);
    c->turning = POOL_NEW(pool, double, n + 1);
    c->panel = POOL_NEW(pool, BoundaryElement, MAP_MOST_CORNERS);
    TRY(pool_check(pool, error));
    c->arc[0].alpha[0] = 1;
    for (int k = 0; k < n; k++) {
        double turn = polygon_turn(c->curve, k);
        for (int l = 0; l < corners; l++)
            if (corner[l] == k) {
                arc_of_corner[l] = c->arcs;
                c->arc[c->arcs++] = (Arc){.start = c->length[k], .alpha = {1 + turn / M_PI}};
                turn = 0;
            }
        c->length[k + 1] =
            c->length[k] + distance(c->curve.point[k], polygon_point(c->curve, k + 1));
        c->turning[k + 1] = c->turning[k] + fabs(turn);
    }
    c->panels = c->arcs = larger_int(c->arcs, 1);
    for (int k = 0; k < c->arcs; k++) {
        Arc *arc = &c->arc[k];
        const Arc *next = &c->arc[(k + 1) % c->arcs];
        arc->length = next->start - arc->start + (k + 1 == c->arcs ? c->length[n] : 0);
        arc->alpha[1] = next->alpha[0];
        c->panel[k] = (BoundaryElement){
            .arc = k, .u = {0, 1}, .charge = 2 * M_PI * arc->length / c->length[n]};
    }
    fit_slopes(c);
    return STATUS_OK;
}

static void sample_wall(const Conductor *c, Correspondence *result, double *arc_angle) {
    double total = 0, passed = 0;
    for (int k = 0; k < c->panels; k++)
        total += c->panel[k].charge;
    for (int k = 0, sample = 0; k < c->panels; k++) {
        const BoundaryElement *p = &c->panel[k];
        if (k == 0 || p[-1].arc != p->arc)
            arc_angle[p->arc] = 2 * M_PI * passed / total;
        for (; sample < result->samples; sample++) {
            const double t = (total * sample / result->samples - passed) / p->charge;
            if (t > 1)
                break;
            result->wall[sample] = point_at(c, length_at(c, p, t));
        }
        passed += p->charge;
    }
}

Status symm_solve(Correspondence *result, const ClosedCurve *curve, Pool *scratch, Error *error) {
    static const double resolution[] = {32, 64, 128, 200, 0};
    Conductor conductor = {.curve = curve_polygon(curve)};
    int corner[MAP_MOST_CORNERS], arc_of_corner[MAP_MOST_CORNERS] = {0};
    result->corners = choose_corners(curve, corner);
    TRY(cut_into_arcs(&conductor, corner, result->corners, arc_of_corner, scratch, error));
    TRY(opening_create(&conductor.opening, curve, scratch, error));
    for (int pass = 0; pass < COUNT_OF(resolution); pass++) {
        TRY(split_panels(&conductor, resolution[pass], scratch, error));
        TRY(solve_charges(&conductor, scratch, error));
    }
    double arc_angle[MAP_MOST_CORNERS] = {0};
    sample_wall(&conductor, result, arc_angle);
    for (int k = 0; k < result->corners; k++)
        result->corner_angle[k] = arc_angle[arc_of_corner[k]];
    return STATUS_OK;
}
