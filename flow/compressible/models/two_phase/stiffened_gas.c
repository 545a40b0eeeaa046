#include "flow/compressible/models/two_phase/stiffened_gas.h"

#include <string.h>

#include "core/maths.h"

/* The liquids and their vapours are tables 2.1 and 2.2 of Wakimura (2025). The two gases have
 * cv = R/(gamma - 1), with R = 287.05 and 2077.1 J/(kg K). */
static const NamedFluid fluids[] = {
    {"water", {.gamma = 2.35, .pi = 1e9, .eta = -1167e3, .cv = 1816}, 300, 500, "steam"},
    {"steam", {.gamma = 1.43, .eta = 2030e3, .eta_prime = -23.4e3, .cv = 1040}, 300, 500, NULL},
    {"dodecane",
     {.gamma = 2.35, .pi = 4e8, .eta = -775.269e3, .cv = 1077.7},
     300,
     500,
     "dodecane-vapour"},
    {"dodecane-vapour",
     {.gamma = 1.025, .eta = -237.547e3, .eta_prime = -24.4e3, .cv = 1956.45},
     300,
     500,
     NULL},
    {"air", {.gamma = 1.4, .cv = 717.625}, 150, 600, NULL},
    {"helium", {.gamma = 5.0 / 3, .cv = 3115.65}, 20, 5000, NULL},
};

const char *named_fluid_name_at(int index) {
    return index >= 0 && index < COUNT_OF(fluids) ? fluids[index].name : NULL;
}

const NamedFluid *named_fluid(const char *name) {
    for (int f = 0; f < COUNT_OF(fluids); f++)
        if (strcmp(fluids[f].name, name) == 0)
            return &fluids[f];
    return NULL;
}
