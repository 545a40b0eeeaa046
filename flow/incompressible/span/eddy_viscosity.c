#include "flow/incompressible/span/eddy_viscosity.h"

#include <string.h>

/* Keeps 0 / 0 at 0 in a uniform stream. */
static const float TINY = 1e-30F;

/* Row d is the change of the velocity across the cell in direction d: its width times the
 * derivative. The three directions are at right angles. */
typedef struct {
    Lanes of[3][3];
} VelocityDifferences;

typedef struct {
    float inverse_width[3];
    float filter_squared;  /* the cell's volume to the power 2/3 */
    float direction[2][2]; /* unit vectors along i and j */
} FilterCell;

typedef Lanes PointModel(const VelocityDifferences *d, const FilterCell *cell);

ALWAYS_INLINE Lanes dot(const Lanes a[3], const Lanes b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

ALWAYS_INLINE void cross(const Lanes a[3], const Lanes b[3], Lanes product[3]) {
    product[0] = a[1] * b[2] - a[2] * b[1];
    product[1] = a[2] * b[0] - a[0] * b[2];
    product[2] = a[0] * b[1] - a[1] * b[0];
}

ALWAYS_INLINE Lanes cross_squared(const Lanes a[3], const Lanes b[3]) {
    Lanes product[3];
    cross(a, b, product);
    return dot(product, product);
}

ALWAYS_INLINE Lanes no_model(const VelocityDifferences *d, const FilterCell *cell) {
    (void)d;
    (void)cell;
    return lanes_of(0);
}

/* Vreman (2004), with each direction's own width: c sqrt(B / alpha:alpha).
 * By the Cauchy-Binet formula B is a sum of squares, which no rounding can make negative. */
ALWAYS_INLINE Lanes vreman(const VelocityDifferences *d, const FilterCell *cell) {
    const float c = 0.07F;
    Lanes b = lanes_of(0), alpha = lanes_of(TINY);
    for (int m = 0; m < 3; m++) {
        b += cross_squared(d->of[m], d->of[(m + 1) % 3]);
        alpha += cell->inverse_width[m] * cell->inverse_width[m] * dot(d->of[m], d->of[m]);
    }
    return c * lanes_sqrt(b / alpha);
}

/* The gradient over its norm, in the cell's own axes, so that high powers stay within range. */
ALWAYS_INLINE Lanes unit_gradient(const VelocityDifferences *d, const FilterCell *cell,
                                  Lanes g[3][3]) {
    Lanes squared = lanes_of(TINY);
    for (int m = 0; m < 3; m++) {
        for (int a = 0; a < 2; a++)
            g[m][a] = cell->inverse_width[m] *
                      (cell->direction[a][0] * d->of[m][0] + cell->direction[a][1] * d->of[m][1]);
        g[m][2] = cell->inverse_width[m] * d->of[m][2];
        squared += dot(g[m], g[m]);
    }
    const Lanes norm = lanes_sqrt(squared), inverse = 1 / norm;
    for (int m = 0; m < 3; m++)
        for (int a = 0; a < 3; a++)
            g[m][a] *= inverse;
    return norm;
}

/* Nicoud and Ducros (1999), with Sd the traceless symmetric part of g g:
 * (C width)^2 (Sd:Sd)^(3/2) / ((S:S)^(5/2) + (Sd:Sd)^(5/4)). */
ALWAYS_INLINE Lanes wale(const VelocityDifferences *d, const FilterCell *cell) {
    const float c = 0.325F;
    Lanes g[3][3], gg[3][3], s = lanes_of(0), sd = lanes_of(0);
    const Lanes norm = unit_gradient(d, cell, g);
    for (int m = 0; m < 3; m++)
        for (int a = 0; a < 3; a++)
            gg[m][a] = g[m][0] * g[0][a] + g[m][1] * g[1][a] + g[m][2] * g[2][a];
    const Lanes third = (gg[0][0] + gg[1][1] + gg[2][2]) * (1.0F / 3);
    for (int m = 0; m < 3; m++) {
        for (int a = 0; a < 3; a++) {
            const Lanes strain = 0.5F * (g[m][a] + g[a][m]);
            const Lanes part = m == a ? gg[m][m] - third : 0.5F * (gg[m][a] + gg[a][m]);
            s += strain * strain;
            sd += part * part;
        }
    }
    const Lanes root = lanes_sqrt(sd);
    return c * c * cell->filter_squared * norm * sd * root /
           (s * s * lanes_sqrt(s) + sd * lanes_sqrt(root) + TINY);
}

/* Nicoud, Baya Toda, Cabrit, Bose and Lee (2011), with the gradient's singular
 * values s1 >= s2 >= s3: (C width)^2 s3 (s1 - s2) (s2 - s3) / s1^2. Their squares are the roots of
 * x^3 - x^2 + I2 x - I3, and Newton's method rises from 0 to the least. It is slow only at a double
 * root, where the model vanishes. */
ALWAYS_INLINE Lanes sigma(const VelocityDifferences *d, const FilterCell *cell) {
    const float c = 1.35F;
    Lanes g[3][3], normal[3];
    const Lanes norm = unit_gradient(d, cell, g), zero = lanes_of(0);
    cross(g[0], g[1], normal);
    const Lanes determinant = dot(normal, g[2]), i3 = determinant * determinant;
    const Lanes i2 = dot(normal, normal) + cross_squared(g[1], g[2]) + cross_squared(g[2], g[0]);
    Lanes x = i3 / (i2 + TINY);
    for (int iteration = 0; iteration < 2; iteration++)
        x += (i3 - x * (i2 + x * (x - 1))) / lanes_larger(i2 + x * (3 * x - 2), 0.01F * i2 + TINY);
    x = lanes_larger(x, zero);
    const Lanes half = 0.5F * (1 - x), product = i2 - x * (1 - x);
    const Lanes largest = half + lanes_sqrt(lanes_larger(half * half - product, zero));
    const Lanes s1 = lanes_sqrt(largest), s3 = lanes_sqrt(x);
    const Lanes s2 = lanes_sqrt(lanes_larger(product, zero) / largest);
    return c * c * cell->filter_squared * norm * s3 * lanes_abs((s1 - s2) * (s2 - s3)) / largest;
}

ALWAYS_INLINE FilterCell shape_of(const ViscosityColumn *at) {
    const ColumnMetrics *column = at->column;
    const float spacing = (float)at->span->spacing, filter = cbrtf(column->volume * spacing);
    FilterCell cell = {.inverse_width = {1 / column->width[0], 1 / column->width[1], 1 / spacing},
                       .filter_squared = filter * filter};
    for (int d = 0; d < 2; d++) {
        const ColumnMetrics *high = column + (d ? column->pitch : 1);
        const float x = column->normal[d][0] + high->normal[d][0];
        const float y = column->normal[d][1] + high->normal[d][1];
        const float inverse = 1 / sqrtf(x * x + y * y);
        cell.direction[d][0] = x * inverse;
        cell.direction[d][1] = y * inverse;
    }
    return cell;
}

ALWAYS_INLINE void each_cell(PointModel model, const ViscosityColumn *at, float *viscosity) {
    const SpanPlanes span = *at->span;
    const FilterCell cell = shape_of(at);
    const ptrdiff_t stride[3] = {at->stride, at->column->pitch * at->stride, 1};
    const float molecular = at->molecular, *velocity = at->velocity;
    for (int k = 0; k < span.lanes; k += FLOAT_LANES) {
        VelocityDifferences d;
        span_prefetch(&span, at->coming, 3, k);
        for (int m = 0; m < 3; m++) {
            for (int a = 0; a < 3; a++) {
                const float *u = velocity + a * span.depth + k;
                d.of[m][a] = 0.5F * (lanes_at(u + stride[m]) - lanes_at(u - stride[m]));
            }
        }
        lanes_put(viscosity + k, molecular + model(&d, &cell));
    }
    span_wrap(&span, viscosity);
}

static void fill_molecular(const ViscosityColumn *at, float *viscosity) {
    each_cell(no_model, at, viscosity);
}

static void fill_vreman(const ViscosityColumn *at, float *viscosity) {
    each_cell(vreman, at, viscosity);
}

static void fill_wale(const ViscosityColumn *at, float *viscosity) {
    each_cell(wale, at, viscosity);
}

static void fill_sigma(const ViscosityColumn *at, float *viscosity) {
    each_cell(sigma, at, viscosity);
}

static const EddyViscosityModel models[] = {
    {"none", fill_molecular}, {"vreman", fill_vreman}, {"wale", fill_wale}, {"sigma", fill_sigma}};

const char *eddy_viscosity_name_at(int index) {
    return index < COUNT_OF(models) ? models[index].name : NULL;
}

const EddyViscosityModel *eddy_viscosity_named(const char *name) {
    for (int m = 0; m < COUNT_OF(models); m++)
        if (strcmp(models[m].name, name) == 0)
            return &models[m];
    return NULL;
}
