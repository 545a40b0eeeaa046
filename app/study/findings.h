/* What a series of runs says: whether it converges, and how it compares with the known laws. */
#ifndef APP_STUDY_FINDINGS_H
#define APP_STUDY_FINDINGS_H

#include "analysis/convergence.h"
#include "app/study/state.h"

/* These add to `results`, each only if the study's axis is of its kind. */
Status study_find_convergence(Study *study, Error *error);
Status study_find_laws(Study *study, Error *error);

/* For an axis that is a resolution. */
Convergence study_converge(Study *study, const StudySeries *series, const char *name);

/* Whether it is a study of the Reynolds number of one plain circle. */
bool study_follows_williamson(const Study *study);

/* Whether a figure is a tone's amplitude in a study of the Mach number; and it over rho c^2. */
bool study_follows_mach(const Study *study, const char *name);
double *study_over_rho_c2(Study *study, const StudySeries *series, const char *name);

#endif
