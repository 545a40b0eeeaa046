/* Whether a force of unknown origin is that of an irregular wake.
 *
 * tone_search() looks for an end of the record in which the amplitude holds still. In a turbulent
 * wake it finds a few such periods by chance, or takes a lull for a decay. So here the whole record
 * is tested for statistics that hold still. */
#ifndef ANALYSIS_SIGNALS_IRREGULAR_H
#define ANALYSIS_SIGNALS_IRREGULAR_H

#include "analysis/signals/tone_search.h"

/* `finding` is that of tone_search(). If the signal is a stationary peak with a modulated
 * amplitude, it becomes TONE_WANDERING over all but the start-up. *irregular says whether a
 * spectrum describes the signal better than a tone and its harmonics. */
Status irregular_search(Signal signal, ToneFinding *finding, bool *irregular, Error *error);

#endif
