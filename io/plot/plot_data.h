/* The data files of a plot. For io/plot*.c alone. */
#ifndef IO_PLOT_PLOT_DATA_H
#define IO_PLOT_PLOT_DATA_H

#include <stdio.h>

#include "io/plot/plot.h"

typedef void PlotFileWriter(FILE *file, const Plot *plot);

/* Writes folder/NAME + suffix. */
Status plot_write_file(const Plot *plot, const char *folder, const char *suffix,
                       PlotFileWriter *writer, Error *error);

/* NAME.dat has a block of rows for each curve that can be shown; NAME.bin and NAME-contours.bin
 * have rasters as 32-bit floats. */
Status plot_write_data(const Plot *plot, const char *folder, Error *error);

/* Whether the axes can show point k: it is finite, and positive on a logarithmic axis. */
bool plot_can_show(const Plot *plot, const Curve *curve, int k);
bool plot_can_show_curve(const Plot *plot, const Curve *curve);

#endif
