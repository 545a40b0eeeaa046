#include "flow/compressible/atmosphere.h"

static GasState state_on(const Atmosphere *a, int line, double potential) {
    const Plumbline *ends = &a->lines[line];
    const double share = clamp((potential - a->bottom) / (a->top - a->bottom), 0, 1);
    Position at;
    for (int d = 0; d < 3; d++)
        at.x[d] = fused(share, ends->top.x[d] - ends->bottom.x[d], ends->bottom.x[d]);
    return a->initial->at(a->initial, at);
}

static double median(double a, double b, double c) {
    return isnan(a + b + c) ? NAN : clamp(a, smaller(b, c), larger(b, c));
}

static double density_at(const Atmosphere *a, double potential) {
    const double first = state_on(a, 0, potential).density;
    return a->line_count == 1 ? first
                              : median(first, state_on(a, 1, potential).density,
                                       state_on(a, 2, potential).density);
}

/* Lobatto's rule of five points. It takes in both ends, so no jump can hide beside one. */
static double lobatto(const Atmosphere *a, double from, double to) {
    const double middle = 0.5 * (from + to), half = 0.5 * (to - from), node = half * sqrt(3.0 / 7);
    return half * (0.1 * (density_at(a, from) + density_at(a, to)) +
                   49.0 / 90 * (density_at(a, middle - node) + density_at(a, middle + node)) +
                   32.0 / 45 * density_at(a, middle));
}

typedef struct {
    double from, to, estimate;
} QuadraturePiece;

/* The weight of the gas between two potentials. Pieces are halved until that changes nothing beside
 * `pressure`. A jump takes up to 50 halvings, and a density that is all jumps is given up on. */
static double weight_between(const Atmosphere *a, double from, double to, double pressure) {
    enum { MOST_HALVINGS = 200 };
    QuadraturePiece waiting[MOST_HALVINGS + 2];
    waiting[0] = (QuadraturePiece){from, to, lobatto(a, from, to)};
    const double tolerance = 1e-15 * (fabs(pressure) + fabs(waiting[0].estimate));
    double sum = 0;
    for (int count = 1, halvings = 0; count > 0;) {
        const QuadraturePiece piece = waiting[--count];
        const double middle = 0.5 * (piece.from + piece.to);
        const double low = lobatto(a, piece.from, middle), high = lobatto(a, middle, piece.to);
        if (fabs(low + high - piece.estimate) > tolerance && halvings++ < MOST_HALVINGS) {
            waiting[count++] = (QuadraturePiece){piece.from, middle, low};
            waiting[count++] = (QuadraturePiece){middle, piece.to, high};
        } else {
            sum += low + high;
        }
    }
    return sum;
}

static double layer_potential(const Atmosphere *a, double layer) {
    return a->bottom + (a->top - a->bottom) * layer / ATMOSPHERE_LAYERS;
}

static bool lines_agree(const Atmosphere *a) {
    for (int k = 0; k <= 8 * ATMOSPHERE_LAYERS; k++) {
        const double potential = layer_potential(a, k / 8.0);
        for (int line = 1; line < ATMOSPHERE_LINES; line++)
            if (state_on(a, line, potential).density != state_on(a, 0, potential).density)
                return false;
    }
    return true;
}

/* A scheme works with the difference from the atmosphere's pressure, so that must not dwarf the
 * pressure itself, or for a liquid its bulk modulus. */
static bool holds_up(const Atmosphere *a, const GasModel *model, int layer) {
    for (int line = 0; line < ATMOSPHERE_LINES; line++) {
        const GasState state = state_on(a, line, layer_potential(a, layer));
        if (a->pressure[layer] - state.pressure <= model->bulk_modulus(model, state))
            return true;
    }
    return false;
}

/* An isentropic gas has d(ln rho)/d(phi) = -1/c^2, and an isothermal one gamma times that. */
static double gentle_rise(const Atmosphere *a, const GasModel *model, int layer) {
    const double low = layer_potential(a, layer), high = layer_potential(a, layer + 1);
    const GasState state = state_on(a, 0, high);
    const double most = 4 * (high - low) * state.density / model->bulk_modulus(model, state);
    const double rise = log(density_at(a, low) / density_at(a, high));
    return isfinite(rise + most) && most > 0 ? clamp(rise, -most, most) : 0;
}

/* From the top down, so that the smallest pressures keep their digits. */
bool atmosphere_find(Atmosphere *atmosphere, const GasModel *model, const InitialState *initial,
                     const double gravity[3], const Plumbline lines[ATMOSPHERE_LINES]) {
    Atmosphere *a = atmosphere;
    a->initial = initial;
    for (int d = 0; d < 3; d++)
        a->gravity[d] = gravity[d];
    for (int line = 0; line < ATMOSPHERE_LINES; line++)
        a->lines[line] = lines[line];
    for (int k = 0; k < ATMOSPHERE_MEMORY; k++)
        a->known[k].potential = NAN;
    a->bottom = gravity_potential(gravity, lines[0].bottom);
    a->top = gravity_potential(gravity, lines[0].top);
    a->line_count = lines_agree(a) ? 1 : ATMOSPHERE_LINES;
    a->pressure[ATMOSPHERE_LAYERS] =
        median(state_on(a, 0, a->top).pressure, state_on(a, 1, a->top).pressure,
               state_on(a, 2, a->top).pressure);
    a->thinning[ATMOSPHERE_LAYERS] = 0;
    for (int k = ATMOSPHERE_LAYERS - 1; k >= 0; k--) {
        a->thinning[k] = a->thinning[k + 1] + gentle_rise(a, model, k);
        const double above = a->pressure[k + 1];
        a->pressure[k] =
            above + weight_between(a, layer_potential(a, k), layer_potential(a, k + 1), above);
        if (!isfinite(a->pressure[k]) || !holds_up(a, model, k))
            return false;
    }
    return true;
}

double atmosphere_pressure(Atmosphere *atmosphere, Position at) {
    const Atmosphere *a = atmosphere;
    const double potential = gravity_potential(a->gravity, at);
    const double share = clamp((potential - a->bottom) / (a->top - a->bottom), 0, 1);
    KnownPressure *known = &atmosphere->known[(int)(share * (ATMOSPHERE_MEMORY - 1))];
    if (known->potential != potential) {
        const int layer = (int)ceil(share * ATMOSPHERE_LAYERS);
        const double above = a->pressure[layer];
        *known = (KnownPressure){
            potential, above + weight_between(a, potential, layer_potential(a, layer), above)};
    }
    return known->pressure;
}

double atmosphere_density(const Atmosphere *atmosphere, Position at, double own) {
    const Atmosphere *a = atmosphere;
    const double potential = gravity_potential(a->gravity, at);
    const double doubt = 1e-14 * larger(fabs(a->bottom), fabs(a->top));
    const double below = density_at(a, potential - doubt), above = density_at(a, potential + doubt);
    const bool same =
        own >= (1 - 1e-13) * smaller(below, above) && own <= (1 + 1e-13) * larger(below, above);
    return same ? own : 0.5 * (below + above);
}

double atmosphere_profile(const Atmosphere *atmosphere, Position at) {
    const Atmosphere *a = atmosphere;
    const double share = (gravity_potential(a->gravity, at) - a->bottom) / (a->top - a->bottom);
    const double place = clamp(share, 0, 1) * ATMOSPHERE_LAYERS;
    const int k = smaller_int((int)place, ATMOSPHERE_LAYERS - 1);
    return exp(fused(place - k, a->thinning[k + 1] - a->thinning[k], a->thinning[k]));
}

/* Whether a is further than b up (sign 1) or down (-1); or as far, and further to one side. */
static bool lies_beyond(const double g[3], Position a, Position b, double sign, double side) {
    const double rise = sign * (gravity_potential(g, a) - gravity_potential(g, b));
    const double aside = (a.x[0] - b.x[0]) + (a.x[1] - b.x[1]) + (a.x[2] - b.x[2]);
    return rise > 0 || (rise == 0 && side * aside > 0);
}

void plumblines_take_in(Plumbline lines[ATMOSPHERE_LINES], const double gravity[3], Position node,
                        bool first) {
    for (int line = 0; line < 2; line++) {
        if (first || lies_beyond(gravity, node, lines[line].bottom, -1, line ? 1 : -1))
            lines[line].bottom = node;
        if (first || lies_beyond(gravity, node, lines[line].top, 1, line ? 1 : -1))
            lines[line].top = node;
    }
    for (int d = 0; d < 3; d++) {
        lines[2].bottom.x[d] = 0.5 * (lines[0].bottom.x[d] + lines[1].bottom.x[d]);
        lines[2].top.x[d] = 0.5 * (lines[0].top.x[d] + lines[1].top.x[d]);
    }
}

OpenEnd open_end_of(OpenCell start, double rise, double rise_at_rest) {
    return (OpenEnd){.hydrostatic = fabs(rise - rise_at_rest) < fabs(rise),
                     .excess_pressure = start.excess_pressure,
                     .outward_speed = start.outward_speed};
}

double open_end_restoring(const OpenEnd *end, const GasModel *model, OpenCell now, double fall) {
    const double rho = now.state.density, modulus = model->bulk_modulus(model, now.state);
    const double incoming = (now.excess_pressure - end->excess_pressure) -
                            sqrt(modulus * rho) * (now.outward_speed - end->outward_speed);
    return -smaller(8 * rho * fabs(fall) / modulus, 0.5) * incoming;
}
