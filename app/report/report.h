/* A run's report.html, made from its summary and from the fields that its solver shows.
 *
 * A solver's `report` hook calls one of the three whole reports below, or puts its own together:
 *
 *     if (!report_wanted(solver)) return STATUS_OK;
 *     TRY(report_begin(&page, solver, folder, "What it is", error));
 *     page_answer(page, ...);  report_field(page, solver, &picture);  ...
 *     return report_finish(page, solver, summary, error);
 */
#ifndef APP_REPORT_REPORT_H
#define APP_REPORT_REPORT_H

#include "app/report/animation.h"
#include "app/results/tone_record.h"
#include "app/run/solver.h"
#include "io/case/key.h"
#include "io/plot/page.h"

extern const Key report_keys[];

/* For a run with bodies. It draws the fields `sound_pressure` and `vorticity`, where there are
 * any. In this and the next, `animation` may be NULL. */
Status report_tone(Solver *solver, const ToneRecord *record, const Animation *animation,
                   const json_t *summary, Folder *folder, Error *error);

/* For sound alone. It draws `sound_pressure`, and tabulates the summary's `microphones`. */
Status report_acoustic(Solver *solver, const Animation *animation, const json_t *summary,
                       Folder *folder, Error *error);

/* The exact values of a 1D field at any even points; `x` and `values` have `count` entries. */
typedef struct {
    const char *field;
    int count;
    const double *x, *values;
} FieldProfile;

typedef struct {
    int count;
    FieldProfile of[4];
} FieldProfiles;

/* For a compressible run: in 1D the profile of every field, beside any exact ones; in 2D and 3D,
 * `density` (or else the first field), its schlieren picture, and `pressure`; with two phases, also
 * the interface. Then the profiles along a sampled line, if there are any. */
Status report_compressible(Solver *solver, FieldProfiles exact, FieldProfiles line,
                           const json_t *summary, Folder *folder, Error *error);

/* The parts. The case's own `title` takes the place of the one given. */
bool report_wanted(const Solver *solver);
Status report_begin(Page **page, const Solver *solver, Folder *folder, const char *title,
                    Error *error);

/* Adds the grids, the warnings and the case; writes the page; and destroys it. */
Status report_finish(Page *page, Solver *solver, const json_t *summary, Error *error);

typedef struct {
    const char *field; /* as shown by the solver */
    const char *name;  /* of the plot's files; NULL for the field's */
    const char *label; /* of the colour bar; NULL for the field's name */
    const char *caption;
    Window window;    /* zero for the whole grid */
    double low, high; /* of the colours and contours; equal for the field's range */
    int contours;     /* how many lines to draw over the colours */
    bool schlieren;   /* shows the size of the field's gradient instead */
    bool relative;    /* in a schlieren picture, that of the field's logarithm */
    bool interface;   /* draws the line on which `volume_fraction` is 1/2, in place of contours */
    const Curve *overlay; /* drawn on top, with a legend */
    int overlay_count;
    int across; /* in 3D, the plane through the middle: 0 for x y, 1 for x z, 2 for y z */
} FieldPicture;

/* Adds nothing if no patch has the field. */
void report_field(Page *page, const Solver *solver, const FieldPicture *picture);

/* For `aeolian check`: draws the planned patches as `path`, which ends in .svg, .png or .pdf.
 * With bodies, a close view goes beside it, with -near before the extension. */
Status report_grid_picture(const Solver *solver, const char *path, Error *error);

#endif
