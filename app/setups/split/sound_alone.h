/* The state of `solver: acoustic`, and its results. */
#ifndef APP_SETUPS_SPLIT_SOUND_ALONE_H
#define APP_SETUPS_SPLIT_SOUND_ALONE_H

#include "acoustic/gaussian_source.h"
#include "app/report/animation.h"
#include "app/setups/split/sound_plan.h"

enum { PERIODS_MEASURED = 3, MOST_SAMPLES = 4096 };

typedef struct {
    Solver base;
    Conditions conditions;
    Arrangement arrangement;
    GaussianSource source;
    SoundPlan plan;
    Sound sound;
    GridField pressure;
    Stencil *stencil;
    double settled_from; /* when the tone has reached every microphone */
    long steps_a_sample;
    /* The time, then each microphone, for the latest MOST_SAMPLES samples. */
    double *history, *row;
    Table *table;
    Animation *animation;
} SoundAlone;

Status sound_alone_conclude(Solver *solver, json_t *summary, Error *error);
void sound_alone_describe(const Solver *solver, const json_t *summary, FILE *stream);

#endif
