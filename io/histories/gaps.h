/* Gaps in a record: where a logger dropped samples, or a restart's output is missing. */
#ifndef IO_HISTORIES_GAPS_H
#define IO_HISTORIES_GAPS_H

#include "analysis/signals/signal.h"
#include "io/text/notes.h"

/* The whole signal if its gaps are short enough to bridge, and otherwise one unbroken part of it.
 * The notes tell of the gaps, and of uneven steps. */
Signal gaps_avoid(Signal signal, Notes *notes);

#endif
