/* Acoustic analogies in two dimensions: the sound that follows from the forces on the bodies.
 * Amplitudes are complex, as in exact.h, and everything is in units of D, U and rho. */
#ifndef ANALYSIS_SOUND_ANALOGY_H
#define ANALYSIS_SOUND_ANALOGY_H

#include "analysis/signals/tone.h"
#include "analysis/sound/exact.h"

typedef enum {
    ANALOGY_CURLE,       /* Kato et al. (2005), eq. (24): the sum of its terms */
    ANALOGY_CURLE_FIRST, /* its first term, which falls as r^-1/2 */
    ANALOGY_CURLE_THIRD, /* its third, which falls as r^-3/2. The second is steady */
    ANALOGY_DIPOLE,      /* the exact dipole in a stream, at the body's centre */
    ANALOGY_FWH,         /* Ffowcs Williams and Hawkings' integral over the wall */
    ANALOGY_COUNT
} Analogy;

/* From the coefficient of the force on a body to the force on the fluid. */
#define FORCE_ON_FLUID (-0.5)

/* The force of the fluid on a body or on one panel of its wall, as a coefficient. */
typedef struct {
    Point at;
    double complex drag[TONE_HARMONICS], lift[TONE_HARMONICS];
} Load;

typedef struct {
    Load whole;
    Point mean; /* drag and lift */
    int panel_count;
    Load *panels;
} BodyLoad;

/* The loads over one segment of time, whose zero is a crest of the first body's lift. */
typedef struct {
    BodyLoad *bodies;
} SegmentLoads;

/* A periodic wake needs one segment. An irregular one has several, at one frequency. */
typedef struct {
    double mach, frequency;
    int body_count, segment_count;
    SegmentLoads *segments;
} Sources;

enum { ALL_BODIES = -1 };

static inline Stream sources_stream(const Sources *sources) {
    return (Stream){1 / sources->mach, sources->mach};
}

/* The pressure at `x` from a point on which the fluid exerts these force coefficients. */
double complex analogy_point_pressure(Analogy analogy, double mach, double omega,
                                      double complex drag, double complex lift, Point x);
double analogy_steady_point_pressure(Point mean_force, Point x);

/* The pressure of harmonic n (0 is the fundamental) of one body or of ALL_BODIES. */
double complex analogy_pressure(const Sources *sources, Analogy analogy, int body, int n, Point at);

/* The second term of Kato et al. (2005), eq. (24): the steady pressure of the mean forces. */
double analogy_steady_pressure(const Sources *sources, Point at);

/* The time in which sound goes that far, against or with the stream. */
double analogy_travel_time(double mach, Point from, Point to);

/* Averages a tone over segments: its size is the root mean square, its phase that of the sum. */
typedef struct {
    double complex sum;
    double squares;
    int count;
} ToneAverage;

void average_add(ToneAverage *average, double complex amplitude);
double complex average_tone(const ToneAverage *average);

/* Moves the zero of time to a crest of the fundamental `reference`. */
void harmonics_align(double complex harmonic[TONE_HARMONICS], double complex reference);

/* The three terms of Kato et al. (2005), eq. (24), in the last segment, at a time after a crest of
 * the first body's lift. NAN without a tone or a Mach number. */
void analogy_curle_terms(const Sources *sources, Point at, double time, double terms[3]);

/* The lift of one body at the fundamental, averaged over the segments. */
double complex analogy_lift(const Sources *sources, int body);

/* How far a body reaches from its centre; that of a circle of diameter 1 if it has no panels. */
double analogy_body_radius(const BodyLoad *body);

#endif
