#include "flow/compressible/models/two_phase/saturation.h"

#include "core/maths.h"

enum { MOST_ITERATIONS = 100 };

static double thermal_terms(const Saturation *curve, double temperature) {
    return curve->a + curve->b / temperature + curve->c * log(temperature);
}

/* In x = ln(p + pi_2) the equation is concave, and the first guess lies below the root. So Newton's
 * method rises to the root, or passes the summit if there is none. */
double saturation_pressure(const Saturation *curve, double temperature) {
    const double thermal = thermal_terms(curve, temperature);
    const double gap = curve->liquid.pi - curve->vapour.pi;
    double x = thermal + curve->d * log(gap);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const double p = exp(x), slope = 1 - curve->d * p / (p + gap);
        if (!(slope > 0))
            break;
        const double step = (thermal + curve->d * log(p + gap) - x) / slope;
        if (fabs(step) < 1e-8)
            return p * (1 + step) - curve->vapour.pi;
        x += step;
    }
    return NAN;
}

static double latent_heat(const Saturation *curve, double temperature) {
    return stiffened_gas_enthalpy(&curve->vapour, temperature) -
           stiffened_gas_enthalpy(&curve->liquid, temperature);
}

/* The phases must be told apart, and their volumes must fit in one sum. */
static bool is_usable(const Saturation *curve, double temperature) {
    const double p = saturation_pressure(curve, temperature);
    const double ratio = stiffened_gas_volume(&curve->vapour, p, temperature) /
                         stiffened_gas_volume(&curve->liquid, p, temperature);
    return ratio > 1.25 && ratio < 1e15 && latent_heat(curve, temperature) > 0;
}

bool saturation_create(Saturation *curve, StiffenedGas liquid, StiffenedGas vapour) {
    const double cp_1 = liquid.gamma * liquid.cv, cp_2 = vapour.gamma * vapour.cv;
    const double r = cp_2 - vapour.cv;
    *curve = (Saturation){.liquid = liquid,
                          .vapour = vapour,
                          .a = (cp_1 - cp_2 + vapour.eta_prime - liquid.eta_prime) / r,
                          .b = (liquid.eta - vapour.eta) / r,
                          .c = (cp_2 - cp_1) / r,
                          .d = (cp_1 - liquid.cv) / r};
    if (!(liquid.pi > vapour.pi))
        return false;
    enum { STEPS = 2100 }; /* of 1 %, from 1e-3 to 1e6 */
    for (int step = 0; step < STEPS; step++) {
        const double temperature = 1e-3 * pow(1.01, step);
        if (is_usable(curve, temperature)) {
            curve->coldest = curve->coldest > 0 ? curve->coldest : temperature;
            curve->hottest = temperature;
        } else if (curve->coldest > 0) {
            break;
        }
    }
    curve->highest_pressure = saturation_pressure(curve, curve->hottest);
    return curve->hottest > curve->coldest;
}

/* (6.64), as G_1 > G_2. Beyond the curve's hot end that comparison turns round again. */
bool saturation_is_superheated(const Saturation *curve, double p, double temperature) {
    if (p >= curve->highest_pressure)
        return false;
    if (p + curve->vapour.pi <= 0 || temperature >= curve->hottest)
        return true;
    return thermal_terms(curve, temperature) + curve->d * log(p + curve->liquid.pi) >
           log(p + curve->vapour.pi);
}

/* A property of a saturated phase, and its derivative along the curve with respect to T. */
typedef struct {
    double value, slope;
} AlongCurve;

typedef struct {
    AlongCurve fraction, energy;
} WetMixture;

/* (6.66): the lever rule gives the fraction from the volume. The curve's slope is Clausius and
 * Clapeyron's. */
static WetMixture wet_mixture(const Saturation *curve, double volume, double temperature) {
    const StiffenedGas *const phase[2] = {&curve->liquid, &curve->vapour};
    const double p = saturation_pressure(curve, temperature);
    AlongCurve v[2], e[2];
    for (int k = 0; k < 2; k++)
        v[k].value = stiffened_gas_volume(phase[k], p, temperature);
    const double gap = v[1].value - v[0].value;
    const double p_slope = latent_heat(curve, temperature) / (temperature * gap);
    for (int k = 0; k < 2; k++) {
        v[k].slope = v[k].value * (1 / temperature - p_slope / (p + phase[k]->pi));
        e[k].value = phase[k]->cv * temperature + phase[k]->pi * v[k].value + phase[k]->eta;
        e[k].slope = phase[k]->cv + phase[k]->pi * v[k].slope;
    }
    const double y = (volume - v[0].value) / gap;
    const double y_slope = -((1 - y) * v[0].slope + y * v[1].slope) / gap;
    const double jump = e[1].value - e[0].value;
    return (WetMixture){
        {y, y_slope},
        {e[0].value + y * jump, (1 - y) * e[0].slope + y * e[1].slope + y_slope * jump}};
}

/* Newton's method on T, inside a bracket. The quadratic (6.67) is avoided, since the root that
 * (6.69) takes is the wrong one in wet steam. */
double saturation_vapour_fraction(const Saturation *curve, double volume, double energy,
                                  double guess) {
    double low = curve->coldest, high = curve->hottest, temperature = clamp(guess, low, high);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const WetMixture at = wet_mixture(curve, volume, temperature);
        const double excess = at.energy.value - energy, step = -excess / at.energy.slope;
        if (fabs(step) < 1e-8 * temperature)
            return at.fraction.value + step * at.fraction.slope;
        *(excess < 0 ? &low : &high) = temperature;
        if (high - low < 1e-12 * high)
            return at.fraction.value < 0 || at.fraction.value > 1 ? at.fraction.value : NAN;
        temperature += step;
        if (!(temperature > low && temperature < high))
            temperature = 0.5 * (low + high);
    }
    return NAN;
}
