/* The rules for the acoustic grid and time step, and for where and when the far field can be read.
 */
#ifndef ACOUSTIC_RESOLUTION_H
#define ACOUSTIC_RESOLUTION_H

#include "acoustic/sound.h"
#include "grids/overset/sound_grid.h"

/* What the acoustic grid has to resolve. */
typedef struct {
    Medium medium;
    Taper taper;       /* about the centre of the far field */
    double wavelength; /* in still fluid */
    double extent;     /* the radius within which the sound is made or scattered */
} SoundScales;

/* Upstream, where the stream shortens it. */
double sound_shortest_wavelength(const SoundScales *scales);

/* Cells round the far field, at `points` per wavelength, for microphones out to `reach`. */
int sound_default_cells_around(const SoundScales *scales, double points, double reach);

/* The ghost and fringe layers and the PML's rings that the settings need; no cell sizes yet. */
SoundGridPlan sound_grid_plan(const Arrangement *arrangement, bool overset,
                              const SoundSettings *settings);

/* Sets the cell sizes, with every count multiplied by `refine`, and a radius that clears the taper
 * and the microphones. */
void sound_size_cells(SoundGridPlan *plan, const SoundScales *scales, double points, int around,
                      double refine, double reach);

/* The time over which the sources are switched on. */
double sound_default_ramp(const SoundScales *scales);

/* Where the PML lies on a grid that has been drawn. */
typedef struct {
    double radius, thickness; /* it begins at that radius */
    double cell;              /* the thickness of the last ring before it */
} PmlExtent;

PmlExtent sound_pml_extent(const Grid *grid, int pml_cells);

/* The longest stable step without sub-steps, leaving out the rings within this many of a body's
 * radii. */
double sound_stable_step(const Grid *grid, const SoundSettings *settings, double radii);

/* Cells times sub-steps times Runge-Kutta stages, in a step of this length. */
Status sound_step_work(const Grid *grid, const SoundSettings *settings, double step, double *work,
                       Error *error);

/* The radii about the origin between which the directivity and the decay can be sampled. Both are 0
 * if no circle about the origin lies between the bodies and the PML. */
typedef struct {
    double nearest, farthest;
} ProbeRange;

/* `reach` is the distance from the origin of the farthest microphone. */
ProbeRange sound_probe_range(const SoundScales *scales, PmlExtent pml, double reach);

/* The time that sound takes, against the stream, from any source to every probe, and to the
 * microphones within `reach` of the taper's centre. */
double sound_travel_time(const SoundScales *scales, ProbeRange probes, double reach);

#endif
