/* The theories as curves, and the plots of `aeolian ray-shock`. Arrays come from the pool. */
#ifndef APP_SETUPS_WEDGE_THEORY_PLOTS_H
#define APP_SETUPS_WEDGE_THEORY_PLOTS_H

#include "app/setups/wedge/theory.h"
#include "io/plot/plot.h"

enum { MOST_THEORY_CURVES = STEM_CHOICES + 1 };

/* The curved stems and Whitham's straight one: y against x, times `scale`; and M / M0 against eta.
 * Both return how many curves they added. */
int theory_shape_curves(const Theory *theory, double scale, Curve *curves, Pool *pool);
int theory_mach_curves(const Theory *theory, Curve *curves, Pool *pool);

/* A table of results, with the wedge's angle running fastest. */
typedef struct {
    int machs, wedges;
    Theory *theory;
} TheoryTable;

/* For one shock and one wedge, the stems. For a table, chi along its longer side. */
Plot theory_plot_geometry(TheoryTable table, Pool *pool);

/* Likewise M / M0 along the stems, or at the wall. */
Plot theory_plot_mach(TheoryTable table, Pool *pool);

#endif
