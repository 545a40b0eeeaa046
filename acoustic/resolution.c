#include "acoustic/resolution.h"

static const double RAMP_PERIODS = 1.5;
static const double PROBED_WAVELENGTHS = 2.6; /* how far out the probes go, at least */

double sound_shortest_wavelength(const SoundScales *scales) {
    return scales->wavelength * (1 - scales->medium.stream / scales->medium.sound_speed);
}

/* The field varies round a ring as the sources do round their extent, and more as the stream
 * carries the crests off the centre: by k M r / (1 - M^2) waves a turn. */
int sound_default_cells_around(const SoundScales *scales, double points, double reach) {
    const double mach = scales->medium.stream / scales->medium.sound_speed;
    const double waves =
        2 * M_PI / scales->wavelength * (scales->extent + 0.5 * mach * reach / (1 - mach * mach));
    return LANES * (int)ceil(smaller(points * larger(4, waves), 1e6) / LANES);
}

SoundGridPlan sound_grid_plan(const Arrangement *arrangement, bool overset,
                              const SoundSettings *settings) {
    return (SoundGridPlan){.arrangement = arrangement,
                           .overset = overset,
                           .center = settings->taper.center,
                           .layer_rings = settings->pml.cells,
                           .ghosts = larger_int(2, settings->reconstruction->reach + 1),
                           .layers = larger_int(2, settings->reconstruction->radius + 1)};
}

void sound_size_cells(SoundGridPlan *plan, const SoundScales *scales, double points, int around,
                      double refine, double reach) {
    plan->largest = sound_shortest_wavelength(scales) / (points * refine);
    plan->around = larger_int(plan->ghosts, (int)lround(around * refine));
    plan->around_body = larger_int(32, (int)lround(3 * points * refine));
    plan->radius = larger(scales->taper.outer, reach + 3 * plan->largest);
}

double sound_default_ramp(const SoundScales *scales) {
    return RAMP_PERIODS * (scales->wavelength / scales->medium.sound_speed);
}

PmlExtent sound_pml_extent(const Grid *grid, int pml_cells) {
    const Block *far = &grid->block[grid->blocks - 1];
    const double *log_radius = far->chart[1] + far->layout.nj - pml_cells;
    const double radius = exp(log_radius[0]);
    return (PmlExtent){.radius = radius,
                       .thickness = exp(log_radius[pml_cells]) - radius,
                       .cell = radius - exp(log_radius[-1])};
}

double sound_stable_step(const Grid *grid, const SoundSettings *settings, double radii) {
    const StepLimit limit = sound_step_limit(settings);
    double step = INFINITY;
    for (int b = 0; b < grid->blocks; b++) {
        const Block *block = &grid->block[b];
        for (int j = 0; j < block->layout.nj; j++)
            if (block->body < 0 || exp(block->chart[1][j] - block->chart[1][0]) >= radii ||
                j == block->layout.nj - 1)
                step = smaller(step, zones_row_step(grid, b, j, &limit));
    }
    return step;
}

Status sound_step_work(const Grid *grid, const SoundSettings *settings, double step, double *work,
                       Error *error) {
    const StepLimit limit = sound_step_limit(settings);
    Pool pool = {0};
    Zones zones;
    const Status status =
        zones_create(&zones, grid, &limit, step, settings->substeps, &pool, error);
    if (status == STATUS_OK)
        *work = zones_work(&zones, grid) * settings->runge_kutta->stage_count;
    pool_release(&pool);
    return status;
}

static double offset_from_origin(const SoundScales *scales) {
    return distance(scales->taper.center, (Point){0, 0});
}

ProbeRange sound_probe_range(const SoundScales *scales, PmlExtent pml, double reach) {
    const double offset = offset_from_origin(scales);
    const ProbeRange range = {
        .nearest = offset + 3 * scales->extent,
        .farthest = smaller(pml.radius - 2 * pml.cell - offset,
                            larger(reach, offset + PROBED_WAVELENGTHS * scales->wavelength))};
    return range.farthest < 1.2 * range.nearest ? (ProbeRange){0} : range;
}

double sound_travel_time(const SoundScales *scales, ProbeRange probes, double reach) {
    const double probed = probes.farthest > 0 ? probes.farthest + offset_from_origin(scales) : 0;
    return (larger(probed, reach) + scales->extent) /
           (scales->medium.sound_speed - scales->medium.stream);
}
