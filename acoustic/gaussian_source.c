#include "acoustic/gaussian_source.h"

enum { PERIODS_TO_SETTLE = 3, STEPS_PER_WAVELENGTH = 24 };

static const double SUBSTEPPED = 3;   /* radii of a body, within which rings may take sub-steps */
static const double SOURCE_REACH = 5; /* half-widths: the Gaussian has fallen to 3e-8 */

SoundScales gaussian_source_scales(const GaussianSource *source, const Arrangement *bodies,
                                   double mach) {
    const Point center = bodies->count > 0 ? bodies->center : source->center;
    const double offset = distance(center, source->center);
    const double extent = larger(bodies->radius, offset + source->half_width);
    const double reach = larger(2 * extent, offset + SOURCE_REACH * source->half_width);
    return (SoundScales){.medium = {.stream = mach, .sound_speed = 1},
                         .taper = {.center = center, .inner = reach, .outer = reach},
                         .wavelength = source->wavelength,
                         .extent = extent};
}

double gaussian_source_step(const GaussianSource *source, const Grid *grid,
                            const SoundSettings *settings) {
    return smaller(source->wavelength / STEPS_PER_WAVELENGTH,
                   0.999 * sound_stable_step(grid, settings, SUBSTEPPED));
}

double gaussian_source_settling_time(const GaussianSource *source, const Arrangement *bodies,
                                     const SoundSettings *settings, double reach) {
    const double path = reach + (SOURCE_REACH * source->half_width + 2 * bodies->radius);
    const double travel = path / (1 - settings->medium.stream);
    return source->harmonic ? travel + (settings->ramp + PERIODS_TO_SETTLE * source->wavelength)
                            : travel;
}

/* Averages over the cells, by the two-point Gauss rule each way. */
static void fill_gaussian(const Grid *grid, const GaussianSource *source, double peak,
                          const GridField *field) {
    for (int b = 0; b < grid->blocks; b++) {
        const Block *block = &grid->block[b];
        for (int j = 0; j < block->layout.nj; j++) {
            for (int i = 0; i < block->layout.ni; i++) {
                const ptrdiff_t c = cell_at(&block->layout, i, j);
                for (int n = 0; n < 4 && block->role[c] != CELL_HOLE; n++) {
                    const double node = 0.5 / sqrt(3);
                    const CellSample at =
                        block_sample(block, c, n & 1 ? node : -node, n & 2 ? node : -node);
                    field->on[b][c] +=
                        0.25 * at.share * peak *
                        exp(-gaussian_rate(source) * square(distance(at.point, source->center)));
                }
            }
        }
    }
}

Status gaussian_source_start(Sound *sound, const GaussianSource *source, const Grid *grid,
                             const SoundSettings *settings, Pool *pool, Error *error) {
    SoundSettings driven = *settings;
    driven.angular_frequency = source->harmonic ? 2 * M_PI / source->wavelength : 0;
    const BaseFlow base = {.mass_source = grid_field_new(grid, pool)};
    TRY(sound_create(sound, grid, &driven, pool, error));
    fill_gaussian(grid, source, source->amplitude,
                  source->harmonic ? &base.mass_source : &sound->now[0]);
    if (!source->harmonic && settings->full_momentum) /* f = rho' u */
        fill_gaussian(grid, source, source->amplitude * settings->medium.stream, &sound->now[1]);
    sound_set_base(sound, &base);
    sound_start(sound);
    return STATUS_OK;
}
