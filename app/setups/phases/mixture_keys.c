#include "app/setups/phases/mixture_keys.h"

#include <string.h>

static const Key phase_keys[] = {
    {"fluid", KEY_CHOICE, .choice_at = named_fluid_name_at,
     .help = "A fluid with known constants, in SI units. A constant that is given as well replaces "
             "its own."},
    {"gamma", KEY_NUMBER, .range = "(1, 100]",
     .help = "In p = (gamma - 1) rho (e - eta) - gamma pi."},
    {"pi", KEY_NUMBER, .unit = "Pa", .range = "[0, 1e30]",
     .help = "The stiffening pressure. Otherwise 0, for an ideal gas."},
    {"eta", KEY_NUMBER, .unit = "J/kg", .range = "[-1e30, 1e30]",
     .help = "The origin of energy, which sets the latent heat. Otherwise 0."},
    {"eta_prime", KEY_NUMBER, .unit = "J/(kg K)", .range = "[-1e30, 1e30]",
     .help = "The origin of entropy, which sets the boiling point. Otherwise 0."},
    {"cv", KEY_NUMBER, .unit = "J/(kg K)", .range = "(0, 1e30]",
     .help = "Specific heat at constant volume. Without it the phase has no temperature."},
    {0}};

const Key mixture_keys[] = {
    {"phases", KEY_MAPS, .keys = phase_keys, .shorthand = "fluid", .most = 2,
     .help = "Two stiffened gases, each a name or a map of constants. With phase change the first "
             "is the liquid."},
    {"relaxation", KEY_CHOICE, .choices = "p p-pT p-pTG p-pT-pTG", .preset = AUTOMATIC,
     .help = "What six equations bring to equilibrium: pressure (the default), then temperature, "
             "then Gibbs energy, which is evaporation."},
    {"surface_tension", KEY_NUMBER, .unit = "N/m", .range = "[0, 1e30]",
     .help = "The coefficient sigma, for five equations. Otherwise 0."},
    {"scheme.curvature_passes", KEY_INTEGER, .range = "[1, 50]", .preset = AUTOMATIC,
     .help = "How often the interface's curvature is filtered, with surface tension: 5."},
    {0}};

bool mixture_is_wanted(const Setting *root) {
    return setting_count(root, "phases") > 0 || setting_is(root, "equations", "five-equation") ||
           setting_is(root, "equations", "six-equation");
}

Status mixture_refuse_keys(const Setting *root, Error *error) {
    for (const Key *key = mixture_keys + 1; key->name; key++)
        if (setting_has(root, key->name))
            return REFUSE(root, key->name, error, "needs two `phases`");
    return STATUS_OK;
}

static const NamedFluid *fluid_in(const Setting *root, int k) {
    const char *name = setting_text(setting_item(root, "phases", k), "fluid");
    return name ? named_fluid(name) : NULL;
}

static void replace_if_given(const Setting *in, const char *key, double *value) {
    if (setting_has(in, key))
        *value = setting_number(in, key);
}

static Status read_phase(const Setting *root, int k, StiffenedGas *gas, Error *error) {
    const Setting *in = setting_item(root, "phases", k);
    const NamedFluid *fluid = fluid_in(root, k);
    if (!fluid && !setting_has(in, "gamma"))
        return REFUSE(in, "gamma", error, "is needed, unless `fluid` names the phase");
    *gas = fluid ? fluid->gas : (StiffenedGas){0};
    replace_if_given(in, "gamma", &gas->gamma);
    replace_if_given(in, "pi", &gas->pi);
    replace_if_given(in, "eta", &gas->eta);
    replace_if_given(in, "eta_prime", &gas->eta_prime);
    replace_if_given(in, "cv", &gas->cv);
    return STATUS_OK;
}

static Status read_relaxation(Setting *root, Mixture *mixture, Error *error) {
    const char *chain = setting_automatic_text(root, "relaxation", "p");
    const bool chemical = strstr(chain, "pTG");
    const bool thermal = strcmp(chain, "p-pT") == 0 || strcmp(chain, "p-pT-pTG") == 0;
    for (int k = 0; k < 2 && (thermal || chemical); k++)
        if (mixture->law.phase[k].cv == 0)
            return REFUSE(setting_item(root, "phases", k), "cv", error,
                          "is needed, since the relaxation %s works with temperatures", chain);
    const NamedFluid *liquid = fluid_in(root, 0), *vapour = fluid_in(root, 1);
    if (chemical && liquid && vapour &&
        !(liquid->vapour && strcmp(liquid->vapour, vapour->name) == 0))
        return REFUSE(root, "phases", error,
                      "phase change needs a liquid and then its own vapour, as in [water, steam], "
                      "not %s and %s",
                      liquid->name, vapour->name);
    if (!six_equation_relax_further(mixture, thermal, chemical))
        return REFUSE(
            root, "phases", error,
            "these two have no saturation curve. For phase change the liquid comes first, "
            "with the larger pi, and eta and eta_prime must give it a latent heat and a boiling "
            "point");
    return STATUS_OK;
}

Status mixture_read(Solver *solver, int dimensions, Mixture *mixture, Error *error) {
    Setting *root = solver->settings;
    if (setting_count(root, "phases") != 2)
        return REFUSE(
            root, "phases", error,
            "needs two fluids, as in [water, air] or [{gamma: 4.4, pi: 6e8}, {gamma: 1.4}]");
    const char *equations = setting_automatic_text(
        root, "equations", setting_has(root, "relaxation") ? "six-equation" : "five-equation");
    const bool six = strcmp(equations, "six-equation") == 0;
    if (!six && strcmp(equations, "five-equation") != 0)
        return REFUSE(root, "equations", error,
                      "%s is for one phase; with `phases` it is five-equation or six-equation",
                      equations);
    if (setting_number(root, "gas.viscosity") > 0)
        return REFUSE(root, "gas.viscosity", error, "the two-phase models have no viscosity");
    StiffenedGas phase[2];
    for (int k = 0; k < 2; k++)
        TRY(read_phase(root, k, &phase[k], error));
    double tension = 0;
    replace_if_given(root, "surface_tension", &tension);
    if (six && tension > 0)
        return REFUSE(root, "surface_tension", error, "needs `equations: five-equation`");
    /* Five equations have one pressure, so `p` is true of them too. */
    if (!six && setting_has(root, "relaxation") && !setting_is(root, "relaxation", "p"))
        return REFUSE(root, "relaxation", error, "needs `equations: six-equation`");
    *mixture = six ? six_equation_model(dimensions, phase)
                   : five_equation_model(dimensions, phase, tension);
    return six ? read_relaxation(root, mixture, error) : STATUS_OK;
}

void phase_temperatures_add(PhaseTemperatures *range, const Mixture *mixture, GasState a) {
    for (int k = 0; k < 2; k++) {
        const StiffenedGas *gas = &mixture->law.phase[k];
        if (gas->cv == 0 || (k == 0 ? a.volume_fraction : 1 - a.volume_fraction) < 0.01)
            continue;
        const double t = stiffened_gas_temperature(gas, a.pressure, a.phase_density[k]);
        range->coldest[k] = range->hottest[k] > 0 ? smaller(range->coldest[k], t) : t;
        range->hottest[k] = larger(range->hottest[k], t);
    }
}

void mixture_warn_of_range(Solver *solver, const Mixture *mixture, const PhaseTemperatures *range) {
    for (int k = 0; k < 2 && (mixture->thermal || mixture->chemical); k++) {
        const NamedFluid *fluid = fluid_in(solver->settings, k);
        if (!fluid || range->hottest[k] == 0)
            continue;
        const bool cold = range->coldest[k] < fluid->coldest - 0.5;
        if (cold || range->hottest[k] > fluid->hottest + 0.5)
            solver_warn(solver,
                        "%s starts at %.4g K, and its constants hold from %g to %g K, so the "
                        "exchange of heat and mass is only qualitative",
                        fluid->name, cold ? range->coldest[k] : range->hottest[k], fluid->coldest,
                        fluid->hottest);
    }
}
