/* The size of a plot, and the ranges of its axes. For io/plot/plot.c alone. */
#ifndef IO_PLOT_PLOT_LAYOUT_H
#define IO_PLOT_PLOT_LAYOUT_H

#include "io/plot/plot.h"

enum { TEXT_LINE = 19 }; /* pixels */

/* In pixels. The margins are set here, so that equal scales are exact and plots line up. */
typedef struct {
    int width, height, left, right, bottom, top;
    int spare; /* left empty on each side of a tall picture */
    int legend_rows;
} Canvas;

static inline const Raster *plot_any_raster(const Plot *plot) {
    return plot->raster ? plot->raster : plot->contours.raster;
}

/* The same plot with every range set. */
Plot plot_with_ranges(const Plot *plot);

/* Of a plot that has its ranges. */
Canvas plot_canvas(const Plot *plot);

#endif
