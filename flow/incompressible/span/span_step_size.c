#include "flow/incompressible/span/span_step_size.h"

#include "core/maths.h"

enum { SAMPLES_A_PERIOD = 50, LEAST_STEPS_A_PERIOD = 150, MOST_STEPS_AN_INTERVAL = 1000 };

/* The sum of the velocity's components, over U, where it is largest in a bluff body's flow. */
static const double LIKELY_SPEED = 1.7;
/* Diffusion along the span is not smoothed: see stiffness.h. */
static const double SPANWISE_DIFFUSION_NUMBER = 0.25;
/* The fluxes are frozen over a step, so it must be short beside the time in which a separating
 * boundary layer rolls up, or the layer turns turbulent too soon. This is in its thickness over U,
 * for each unit of the CFL number. */
static const double LAYER_STEP = 0.8;
/* The step is shortened once the CFL number is this much above its aim. */
static const double TOLERANCE = 1.15;

SpanStepControl step_control_start(const StepRules *rules) {
    const double longest = smaller(
        smaller(rules->period / LEAST_STEPS_A_PERIOD, LAYER_STEP * rules->cfl * rules->layer),
        SPANWISE_DIFFUSION_NUMBER * square(rules->spacing) / rules->viscosity);
    const double rate = LIKELY_SPEED / smaller(rules->least_width, rules->spacing);
    const bool fixed = !isnan(rules->fixed_step);
    const double step = fixed ? rules->fixed_step : smaller(longest, rules->cfl / rate);
    const double steps =
        rules->sample_each_step ? 1 : clamp(round(rules->period / SAMPLES_A_PERIOD / step), 1, 1e9);
    return (SpanStepControl){.rules = *rules,
                             .interval = steps * step,
                             .least_steps = (long)ceil(steps * step / longest - 1e-9),
                             .steps = (long)steps,
                             .rate = rate};
}

bool step_control_advance(SpanStepControl *control, double cfl_rate) {
    const StepRules *rules = &control->rules;
    const double memory = 0.5 * rules->period;
    control->rate += smaller(1, step_control_step(control) / memory) * (cfl_rate - control->rate);
    if (++control->taken < control->steps)
        return false;
    control->taken = 0;
    control->intervals++;
    if (!isnan(rules->fixed_step))
        return true;
    const double wanted = control->rate * control->interval / rules->cfl;
    if (wanted > TOLERANCE * (double)control->steps && control->steps < MOST_STEPS_AN_INTERVAL)
        control->steps++;
    else if (wanted < (double)(control->steps - 1) && control->steps > control->least_steps)
        control->steps--;
    return true;
}
