/* The step of a three-dimensional run. Forces are sampled, and the sound is advanced, at a fixed
 * interval. The flow divides each interval into as many equal steps as its CFL number asks for. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_SPAN_STEP_SIZE_H
#define FLOW_INCOMPRESSIBLE_SPAN_SPAN_STEP_SIZE_H

#include <stdbool.h>

typedef struct {
    double cfl;        /* to be kept to, on average */
    double fixed_step; /* NAN unless the step is given */
    bool sample_each_step;
    double period;      /* of the shedding that is expected */
    double least_width; /* see SpanFlowSettings */
    double layer;       /* the thinnest laminar boundary layer's sqrt(size / Re) */
    double spacing;     /* of the planes */
    double viscosity;
} StepRules;

typedef struct {
    StepRules rules;
    double interval;
    long least_steps; /* in an interval */

    /* The state. */
    long intervals; /* that are complete */
    long steps;     /* in the present interval, */
    long taken;     /* and how many of them have been taken */
    double rate;    /* a running mean of the CFL number over the step */
} SpanStepControl;

SpanStepControl step_control_start(const StepRules *rules);

static inline double step_control_step(const SpanStepControl *control) {
    return control->interval / (double)control->steps;
}

static inline double step_control_time(const SpanStepControl *control) {
    return control->interval *
           ((double)control->intervals + (double)control->taken / (double)control->steps);
}

/* After each step, with its largest CFL number over the step. True if it ended an interval. */
bool step_control_advance(SpanStepControl *control, double cfl_rate);

#endif
