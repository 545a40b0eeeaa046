/* Keeps THINC out of rarefactions.
 *
 * THINC steepens any monotone rise, at a rate that grows with the wave's speed over the grid. In a
 * fast stream that outdoes a rarefaction's own spreading, and leaves an expansion shock, which no
 * gas has. So where a sound wave expands strongly, its face values come from the scheme's
 * `unsteepened` counterpart. Shocks, contacts and shear layers keep THINC. */
#ifndef FLOW_COMPRESSIBLE_BLOCKS_EXPANSION_H
#define FLOW_COMPRESSIBLE_BLOCKS_EXPANSION_H

#include "flow/compressible/blocks/panel.h"

typedef struct {
    ptrdiff_t first, end; /* faces outside these do not expand */
    const double *excess; /* positive at those that do */
} Expansion;

/* `wave` is the projected states of a sound wave that runs toward `sign`. The result is empty for a
 * scheme that does not steepen, and otherwise lives in `excess`. */
Expansion expansion_find(const GasPanel *panel, const double *wave, double sign, double *excess);

/* Follows panel_reconstruct of the same `wave` and `variable`. */
void expansion_soften(const GasPanel *panel, Expansion expansion, const double *wave, int variable);

/* Reconstructs the arrays' `primitive` variables of two phases. Where the flow expands, velocity
 * and pressure are not steepened. Nor are the volume fraction and the masses, except at a contact.
 */
void expansion_reconstruct_mixture(const GasPanel *panel);

#endif
