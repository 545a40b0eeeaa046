/* The parts of the report of a run with bodies. */
#ifndef APP_REPORT_TONE_H
#define APP_REPORT_TONE_H

#include "app/report/report.h"
#include "grids/overset/overset.h"

typedef struct {
    Page *page;
    const Solver *solver;
    const ToneRecord *record;
    const ToneSetup *setup;
    const json_t *summary;
    Units units;
    const char *pressure_unit;     /* "Pa" or "ρU²" */
    const char *length_unit;       /* "m" or "D" */
    Curve bodies[MOST_BODIES + 1]; /* their outlines, and room for one curve more */
} ToneReport;

/* tone_answer.c */
void tone_add_answer(const ToneReport *report);
void tone_add_microphones(const ToneReport *report);
int tone_loudest_microphone(const ToneReport *report); /* -1 if none has a level */

/* tone_broadband.c */
void tone_plot_broadband(const ToneReport *report);
void tone_plot_span(const ToneReport *report);

/* tone_signals.c */
const char *tone_time_label(const ToneReport *report);
double tone_time_unit(const ToneReport *report);
void tone_plot_forces(const ToneReport *report);
void tone_plot_spectra(const ToneReport *report);

/* tone_far_field.c */
void tone_plot_directivity(const ToneReport *report);
void tone_plot_decay(const ToneReport *report);

/* tone_profiles.c */
void tone_plot_profiles(const ToneReport *report);

#endif
