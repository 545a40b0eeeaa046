/* A plot, described by a struct and written as a gnuplot script beside its data.
 *
 * Every member may be left zero. Every text is shown as it is: write p / ρU², not markup. */
#ifndef IO_PLOT_PLOT_H
#define IO_PLOT_PLOT_H

#include "io/plot/raster.h"

typedef struct {
    const char *label; /* with its unit */
    double low, high;  /* equal: fitted to the data */
    bool log;
    const char *const *names; /* if given, the ticks at 0, 1, 2... are these; ends with NULL */
} Axis;

typedef enum {
    CURVE_LINE,
    CURVE_THIN,
    CURVE_DASHED,
    CURVE_DOTTED,
    CURVE_POINTS,
    CURVE_LINE_POINTS,
    CURVE_MARKS,    /* rings, for places on a picture */
    CURVE_HAIRLINE, /* for grid lines */
    CURVE_SOLID     /* a closed outline, filled: a body */
} CurveStyle;

/* Colours that stay apart for colour-blind readers. */
typedef enum {
    INK_NEXT, /* the n-th curve takes the n-th colour */
    INK_BLUE,
    INK_RED,
    INK_GREEN,
    INK_PURPLE,
    INK_ORANGE,
    INK_SKY,
    INK_BLACK,
    INK_GREY,
    INK_WHITE
} Ink;

typedef struct {
    const char *label; /* in the legend, or NULL */
    int count;
    const double *x, *y; /* a NaN breaks the line. In a polar plot: degrees, and radius */
    const double *error; /* half heights of error bars, or NULL */
    CurveStyle style;
    Ink ink;
} Curve;

typedef enum {
    PALETTE_SEQUENTIAL, /* dark blue to yellow */
    PALETTE_DIVERGING,  /* blue, white, red */
    PALETTE_GREY        /* white to black */
} Palette;

typedef struct {
    const Raster *raster; /* NULL: none. Tracing takes about 5 us a pixel */
    int count;            /* of lines, evenly from low to high */
    double low, high;     /* equal: spread over the raster's range */
} Contours;

typedef struct {
    const char *name; /* of its files: letters, digits, - and _ */
    const char *title;
    Axis x, y; /* with a raster they default to its window. In a polar plot, y is the radius */
    const Curve *curves;
    int curve_count;
    bool polar;
    bool equal_scales;    /* implied by a raster */
    bool wide;            /* takes a page's whole width, not half */
    const Raster *raster; /* shown in colour under the curves, or NULL */
    int frames;           /* above 1: `raster` is an array of so many, and the plot a GIF */
    Palette palette;
    Axis colour;
    Contours contours;
} Plot;

/* By which the script and the data of a plot of curves are told from a user's files. */
#define PLOT_SCRIPT_BEGINNING "# To draw it again"
#define PLOT_DATA_BEGINNING "# '"

/* Writes NAME.gp and its data into `folder`, which is made if it is missing. gnuplot_run then
 * draws NAME.svg. */
Status plot_write(const Plot *plot, const char *folder, Error *error);

/* Replaces what a plot's name cannot hold by underscores. */
void plot_make_name(char *text);

/* "svg" or "gif". */
const char *plot_format(const Plot *plot);

/* These three take their arrays from the pool; without memory the curve is empty. */
Curve curve_of_outline(const Point *points, int count, Pool *pool);
Curve curve_of_points(const Point *points, int count, Pool *pool);

/* Every `stride`-th grid line of a block, where it is in the window and not in a hole. */
Curve curve_of_grid(const Block *block, Window window, int stride, Pool *pool);

/* The edges of a mesh that are in the window: all of them, or only those of its boundary. */
Curve curve_of_mesh(const TriangleMesh *mesh, Window window, bool boundary_only, Pool *pool);

#endif
