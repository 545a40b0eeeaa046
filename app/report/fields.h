/* The fields that a solver shows, on all its patches at once. */
#ifndef APP_REPORT_FIELDS_H
#define APP_REPORT_FIELDS_H

#include "app/run/solver.h"
#include "io/plot/raster.h"

/* Which field, and where. A box in three dimensions is cut through its middle. */
typedef struct {
    const char *field;
    int across; /* the picture's axes are x y if 0; x z if 1; y z if 2 */
} FieldView;

#define SOUND_VIEW ((FieldView){"sound_pressure", 0})

/* The first patch that has the field, or NULL. */
const Patch *fields_find(const Solver *solver, const char *field);

/* What the patches with the field cover, and how many cells they have in that plane. */
Window fields_window(const Solver *solver, FieldView view, double *cells);

void fields_paint(const Solver *solver, FieldView view, Raster *raster);

/* A new raster, painted. False if no patch has the field, or there is no memory. */
bool fields_raster(const Solver *solver, FieldView view, Window window, int pixels, Raster *raster,
                   Pool *pool);

/* By cubic interpolation in the first block that has active cells there; else NaN. */
double fields_value(const Solver *solver, const char *field, Point at);

static inline Window window_about_origin(double reach) {
    return (Window){{-reach, -reach}, {reach, reach}};
}

#endif
