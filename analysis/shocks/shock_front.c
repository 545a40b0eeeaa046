/* A captured shock is taken to stand where the pressure has made half of its jump. The jump is not
 * read from the cells, where a scheme may ring, but follows from the shock's own speed. */
#include "analysis/shocks/shock_front.h"

#include <gsl/gsl_multifit.h>

/* Coming from the still gas, where a row has made half the jump of a shock of this Mach number;
 * or half its own, if that is less, as it is in a regular reflection. */
static Point crossing(const ShockPicture *picture, int j, double mach) {
    const double still = picture->still_pressure;
    double peak = still;
    for (int i = 0; i < picture->layout->ni; i++)
        peak = larger(peak, picture->pressure[cell_at(picture->layout, i, j)]);
    const double level =
        (still + smaller(peak, still * shock_jump(mach, picture->reflection.gamma).pressure)) / 2;
    for (int i = picture->layout->ni - 2; i >= 0; i--) {
        const ptrdiff_t c = cell_at(picture->layout, i, j);
        const double *p = picture->pressure + c, *x = picture->x + c, *y = picture->y + c;
        if (p[0] >= level) {
            const double t = p[1] < level ? (p[0] - level) / (p[0] - p[1]) : 1;
            return (Point){(x[0] + t * (x[1] - x[0])) / picture->travel,
                           (y[0] + t * (y[1] - y[0])) / picture->travel};
        }
    }
    return (Point){NAN, NAN};
}

static double wall_mach(const ShockPicture *picture, double foot) {
    return picture->reflection.mach * foot / cos(picture->reflection.wedge);
}

/* The stem is square to the wall, so its foot is the projection of its point in the first row. */
double shock_front_foot(const ShockPicture *picture) {
    const double wedge = picture->reflection.wedge;
    double foot = NAN, mach = picture->reflection.mach;
    for (int pass = 0; pass < 3; pass++) {
        const Point p = crossing(picture, 0, mach);
        foot = (p.x * cos(wedge) + p.y * sin(wedge)) * cos(wedge);
        mach = wall_mach(picture, clamp(foot, 1, 1.2));
    }
    return foot;
}

/* The shock's strength in each row is judged by how far it leads the incident one. */
static void trace(ShockFront *front, const ShockPicture *picture) {
    const double mach = picture->reflection.mach, gain = wall_mach(picture, front->foot) - mach;
    const double incident = crossing(picture, front->count - 1, mach).x;
    const double most = crossing(picture, 0, mach).x - incident;
    for (int j = 0; j < front->count; j++) {
        const Point first = crossing(picture, j, mach);
        const double share = most > 0 ? clamp((first.x - incident) / most, 0, 1) : 0;
        const Point p = crossing(picture, j, mach + share * gain);
        front->point[j] = (FrontPoint){.x = p.x, .y = p.y};
    }
}

/* A self-similar front moves along its normal at its distance from the origin along that normal. */
static void find_rays(ShockFront *front, double mach) {
    const int reach = 2 + front->count / 80;
    for (int j = 0; j < front->count; j++) {
        const FrontPoint *low = &front->point[larger_int(j - reach, 0)];
        const FrontPoint *high = &front->point[smaller_int(j + reach, front->count - 1)];
        FrontPoint *p = &front->point[j];
        p->theta = atan2(low->x - high->x, high->y - low->y);
        p->mach = mach * (p->x * cos(p->theta) + p->y * sin(p->theta));
    }
}

/* The height at which the stem's lead d over the incident shock falls to nothing. Its last part is
 * blurred by the grid, so y = a + b sqrt(d) + c d is fitted below that: this holds both for a stem
 * that ends in a kink and for one that joins smoothly. */
static double triple_point_height(const ShockFront *front, double *rows) {
    enum { TERMS = 3, FEWEST_ROWS = 5 };
    const double incident = front->point[front->count - 1].x, most = front->point[0].x - incident;
    double *heights = rows + TERMS * front->count, fit[TERMS], covariance[TERMS * TERMS], misfit;
    size_t used = 0;
    for (int j = 0; j < front->count && most > 0; j++) {
        const double lead = (front->point[j].x - incident) / most;
        if (!(lead > 0.06))
            break;
        if (lead > 0.6)
            continue;
        rows[TERMS * used] = 1;
        rows[TERMS * used + 1] = sqrt(lead);
        rows[TERMS * used + 2] = lead;
        heights[used++] = front->point[j].y;
    }
    if (used < FEWEST_ROWS)
        return NAN;
    gsl_matrix_view basis = gsl_matrix_view_array(rows, used, TERMS),
                    spread = gsl_matrix_view_array(covariance, TERMS, TERMS);
    gsl_vector_view data = gsl_vector_view_array(heights, used),
                    result = gsl_vector_view_array(fit, TERMS);
    gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(used, TERMS);
    gsl_multifit_linear(&basis.matrix, &data.vector, &result.vector, &spread.matrix, &misfit, work);
    gsl_multifit_linear_free(work);
    return fit[0];
}

Status shock_front_measure(ShockFront *front, const ShockPicture *picture, Pool *pool,
                           Error *error) {
    const int count = picture->layout->nj;
    *front = (ShockFront){.foot = shock_front_foot(picture),
                          .count = count,
                          .point = POOL_NEW(pool, FrontPoint, count)};
    double *scratch = POOL_NEW(pool, double, 4 * count);
    TRY(pool_check(pool, error));
    trace(front, picture);
    find_rays(front, picture->reflection.mach);
    const double wedge = picture->reflection.wedge, incident = front->point[count - 1].x;
    const double height = triple_point_height(front, scratch);
    front->chi = atan2(height, incident) - wedge;
    front->straightness = atan2(front->foot - incident, height - front->foot * tan(wedge)) / wedge;
    return STATUS_OK;
}
