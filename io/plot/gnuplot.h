/* Runs gnuplot, with no shell in between. */
#ifndef IO_PLOT_GNUPLOT_H
#define IO_PLOT_GNUPLOT_H

#include "io/plot/plot.h"

/* Draws the scripts NAME.gp of a folder in two processes. `format` is "svg", "png" or
 * "pdf". The error says whether gnuplot is missing or what it complained of; callers warn and go
 * on. */
Status gnuplot_run(const char *folder, const char *const *names, int count, const char *format,
                   Error *error);

/* For a command's --plot option: draws one plot as `path`, which ends in .svg, .png or .pdf, and
 * leaves its script and data beside it. The plot's own name is not used. */
Status gnuplot_draw(const Plot *plot, const char *path, Error *error);

#endif
