/* Laurent series of conformal maps, and the two that are known in closed form. */
#include "grids/shapes/conformal_map.h"

#include "core/maths.h"

double complex conformal_map_at(const ConformalMap *map, double complex zeta) {
    /* Terms after |zeta|^-k has fallen to exp(-30) add nothing. */
    const double decay = log(cabs(zeta));
    const int terms = decay * (map->terms - 2) > 30 ? 2 + (int)(30 / decay) : map->terms;
    const double complex w = 1 / zeta;
    double complex sum = 0;
    for (int k = terms - 1; k >= 0; k--)
        sum = sum * w + map->a[k];
    return map->scale * zeta + sum;
}

/* Joukowski's map. */
Status conformal_map_ellipse(ConformalMap *map, double height, Pool *pool, Error *error) {
    *map = (ConformalMap){
        .scale = (1 + height) / 4, .terms = 2, .a = POOL_NEW(pool, double complex, 2)};
    TRY(pool_check(pool, error));
    map->a[1] = (1 - height) / 4;
    return STATUS_OK;
}

/* Schwarz-Christoffel with corners at arg zeta = +-beta and pi +- beta:
 *
 *     dz/dzeta = scale (1 - 2 cos(2 beta) zeta^-2 + zeta^-4)^(1/2),
 *
 * which generates the Gegenbauer polynomials of order -1/2. Fills the series for scale = 1, and
 * returns the half length and half height as one complex number. */
static double complex rectangle_series(double complex *a, double beta) {
    const double x = cos(2 * beta);
    double before = 1, gegenbauer = -x;
    double half_length = 1, half_height = 1;
    for (int n = 1; 2 * n <= MAP_MOST_TERMS; n++) {
        const double term = gegenbauer / (1 - 2 * n);
        a[2 * n - 1] = term;
        half_length += term;
        half_height += n % 2 ? -term : term;
        const double next = ((2 * n - 1) * x * gegenbauer - (n - 2) * before) / (n + 1);
        before = gegenbauer;
        gegenbauer = next;
    }
    return half_length + I * half_height;
}

Status conformal_map_rectangle(ConformalMap *map, double height, Pool *pool, Error *error) {
    double complex *a = POOL_NEW(pool, double complex, MAP_MOST_TERMS);
    TRY(pool_check(pool, error));
    double beta = M_PI / 4;
    double complex half = rectangle_series(a, beta);
    for (int bisection = 1; bisection <= 44; bisection++) {
        beta += ldexp(cimag(half) < height * creal(half) ? M_PI / 4 : -M_PI / 4, -bisection);
        half = rectangle_series(a, beta);
    }
    *map = (ConformalMap){.scale = 1,
                          .terms = MAP_MOST_TERMS,
                          .a = a,
                          .corners = 4,
                          .corner_angle = {beta, M_PI - beta, M_PI + beta, -beta}};
    conformal_map_move(map, 0.5 / creal(half), 0);
    return STATUS_OK;
}

void conformal_map_move(ConformalMap *map, double complex factor, double complex shift) {
    map->scale *= factor;
    for (int k = 0; k < map->terms; k++)
        map->a[k] *= factor;
    map->a[0] += shift;
}

void conformal_map_start_at(ConformalMap *map, double angle) {
    map->scale *= cexp(I * angle);
    for (int k = 1; k < map->terms; k++)
        map->a[k] *= cexp(-I * angle * k);
    for (int c = 0; c < map->corners; c++)
        map->corner_angle[c] -= angle;
}
