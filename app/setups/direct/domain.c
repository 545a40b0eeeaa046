/* The rings grow from the boundary layer's scale, a little slower than the cells widen, until they
 * are a fraction of the upstream wavelength. They stay so as far as the microphones, and grow again
 * in the sponge. */
#include "app/setups/direct/domain.h"

#include "app/results/tone_record.h"
#include "app/setups/shedding.h"

/* In the body's height across the stream. Nearer boundaries raise the drag and the frequency. */
static const double LEAST_REACH = 60;

static double automatic_length(Setting *root, const char *key, double value, double unit) {
    return setting_automatic(root, key, value * unit) / unit;
}

static Status place_sponge(DirectDomain *domain, Setting *root, const Body *body, double height,
                           const Conditions *conditions, Error *error) {
    const double unit = conditions->units.length;
    const double wavelength = 1 / (conditions->mach * domain->strouhal);
    double needed = 3 * body_far_radius(body);
    for (int m = 0; m < conditions->microphone_count; m++) {
        const Microphone *microphone = &conditions->microphones[m];
        if (body_distance(body, microphone->at) <= 0)
            return REFUSE(microphone->setting, "", error, "lies inside the body");
        needed = larger(needed, distance(microphone->at, body_far_center(body)));
    }
    domain->reach = needed;
    const double usual = larger(LEAST_REACH * larger(height, body->size / 3), 2 * wavelength);
    domain->sponge_start =
        automatic_length(root, "acoustic.radius", larger(usual, needed + wavelength / 5), unit);
    if (domain->sponge_start < needed)
        return REFUSE(root, "acoustic.radius", error,
                      "must be at least %.4g, to clear the body and the microphones",
                      needed * unit);
    domain->sponge_end =
        automatic_length(root, "grid.o_grid.radius", domain->sponge_start + 2 * wavelength, unit);
    if (domain->sponge_end < domain->sponge_start + wavelength / 4)
        return REFUSE(root, "grid.o_grid.radius", error,
                      "must be at least %.4g, to leave the sponge a quarter of a wavelength",
                      (domain->sponge_start + wavelength / 4) * unit);
    return STATUS_OK;
}

/* The stream bends the wave fronts: round a ring, the phase is k r M cos(angle) / (1 - M^2). This
 * is how many waves would fit round the farthest microphone's ring at the steepest rate. */
static double waves_round(const DirectDomain *domain, double mach) {
    return 1 + 2 * M_PI * domain->strouhal * domain->reach * square(mach) / (1 - square(mach));
}

/* Fifth-order upwinding loses 0.017 dB in a wavelength of 14 cells, and that goes as h^5. */
static double rings_per_wavelength(const DirectDomain *domain, double wavelength) {
    return smaller(ceil(14 * pow(larger(domain->reach / wavelength / 6, 1), 0.2)), 400);
}

static void warn_if_coarse(Solver *solver, const Conditions *conditions) {
    if (conditions->microphone_count > 0 && solver->plan.points_per_wavelength < 8)
        solver_warn(solver,
                    "the grid has only %.1f points in a wavelength, along or round its rings, so "
                    "far microphones will read too low",
                    solver->plan.points_per_wavelength);
}

Status direct_domain_plan(DirectDomain *domain, GasSolver *gas, const Body *body,
                          const Conditions *conditions, Error *error) {
    Solver *solver = &gas->base;
    Setting *root = solver->settings;
    const Arrangement alone = arrangement_of(body, 1);
    tone_record_warn(solver, conditions, &alone);
    domain->strouhal = setting_automatic(root, "acoustic.strouhal",
                                         expected_strouhal(&alone, conditions->reynolds));
    TRY(place_sponge(domain, root, body, alone.height[0], conditions, error));

    const double radius = body_far_radius(body), refine = setting_number(root, "grid.refine");
    const double reynolds = larger(conditions->reynolds * 2 * radius, 50);
    const double for_flow = clamp(128 * sqrt(reynolds / 200), 128, 2048);
    const double waves = waves_round(domain, conditions->mach);
    const int around =
        setting_automatic_integer(root, "grid.o_grid.cells_around",
                                  body_points_round(body, (int)clamp(12 * waves, for_flow, 2048)));
    const double wall = automatic_length(root, "grid.o_grid.wall_cell",
                                         0.6 * radius / sqrt(reynolds), conditions->units.length);
    const double upstream = (1 - conditions->mach) / (conditions->mach * domain->strouhal);
    const double points = setting_automatic(root, "acoustic.points_per_wavelength",
                                            rings_per_wavelength(domain, upstream));
    Spacing spacing = {.near_to = domain->sponge_start, .far_growth = 0.06};
    spacing_add(&spacing,
                (SpacingZone){.to = radius, .size = wall, .growth = 0.8 * 2 * M_PI / for_flow});
    spacing_add(&spacing, (SpacingZone){.to = INFINITY, .size = upstream / points});
    const double cells[3] = {
        8 * larger(2, round(around * refine / 8)),
        larger(12, round(refine * spacing_count(&spacing, radius, domain->sponge_end))), 1};
    TRY(gas_solver_plan(gas, "body", 2, cells, true, error));
    solver->plan.points_per_wavelength = smaller(points * refine, cells[0] / waves);
    warn_if_coarse(solver, conditions);

    OGrid grid = {.name = "body", .around = (int)cells[0], .ghosts = gas_ghosts(&gas->scheme)};
    TRY(division_spaced(&grid.radii, &spacing, radius, domain->sponge_end, (int)cells[1], 0,
                        &solver->pool, error));
    return o_grid_on_body(&domain->block, &grid, body, 0, &solver->pool, error);
}

double direct_domain_fastest_rate(const DirectDomain *domain, const GasProblem *problem) {
    const Block *block = &domain->block;
    const double sound = sqrt(problem->gamma * problem->sponge_state.pressure);
    double fastest = 0;
    for (int i = 0; i < block->layout.ni; i++) { /* the smallest cells are at the wall */
        double rate = 0;
        for (int d = 0; d < 2; d++) {
            const double k = hypot(block->normal[d].x[i], block->normal[d].y[i]) / block->volume[i];
            rate += (sound + gas_diffusion(problem) * k) * k;
        }
        fastest = larger(fastest, rate);
    }
    return fastest;
}
