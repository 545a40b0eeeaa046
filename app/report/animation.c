/* The frames are a ring, so that those of the last period are at hand whenever the run ends. */
#include "app/report/animation.h"

#include <float.h>

#include "app/report/fields.h"
#include "app/report/report.h"

enum { FRAMES = 24, PIXELS = 300 * 300 };

struct Animation {
    Raster raster;
    double *frames;
    double next_time;
    long taken;
};

Animation *animation_create(Solver *solver, double reach) {
    if (!report_wanted(solver) || !setting_flag(solver->settings, "report.animation") ||
        solver->ranks.count > 1 || !fields_find(solver, SOUND_VIEW.field))
        return NULL;
    double cells;
    const Window window =
        reach > 0 ? window_about_origin(reach) : fields_window(solver, SOUND_VIEW, &cells);
    Animation *animation = POOL_NEW(&solver->pool, Animation, 1);
    Error error;
    if (!animation ||
        raster_create(&animation->raster, window, PIXELS, &solver->pool, &error) != STATUS_OK)
        return NULL;
    const long count = (long)FRAMES * animation->raster.nx * animation->raster.ny;
    animation->frames = POOL_NEW(&solver->pool, double, count);
    solver_keep_numbers(solver, "animation_frames", animation->frames, count, 0);
    solver_keep_numbers(solver, "animation_next_time", &animation->next_time, 1, 0);
    solver_keep_integers(solver, "animation_taken", &animation->taken, 1, 0);
    return animation;
}

void animation_record(Animation *animation, Solver *solver, double duration) {
    if (!animation || solver->time < animation->next_time || !(duration > 0 && duration < INFINITY))
        return;
    const double interval = duration / FRAMES;
    const bool on_time = solver->time < animation->next_time + interval;
    animation->next_time = (on_time ? animation->next_time : solver->time) + interval;
    if (solver->type->refresh)
        solver->type->refresh(solver);
    Raster *raster = &animation->raster;
    raster_clear(raster);
    fields_paint(solver, SOUND_VIEW, raster);
    const int pixels = raster->nx * raster->ny;
    double *frame = animation->frames + animation->taken++ % FRAMES * pixels;
    /* Kept state must be finite, so the largest float stands for a pixel with no fluid. */
    for (int p = 0; p < pixels; p++)
        frame[p] = isnan(raster->value[p]) ? FLT_MAX : raster->value[p];
}

int animation_frames(const Animation *animation, Raster **frames, Pool *pool) {
    if (!animation)
        return 0;
    const int count = animation->taken < FRAMES ? (int)animation->taken : FRAMES;
    const int pixels = animation->raster.nx * animation->raster.ny;
    float *values = POOL_NEW(pool, float, count *pixels);
    *frames = POOL_NEW(pool, Raster, count);
    if (!values || !*frames)
        return 0;
    for (int k = 0; k < count; k++) {
        const double *frame = animation->frames + (animation->taken - count + k) % FRAMES * pixels;
        Raster *raster = &(*frames)[k];
        *raster = animation->raster;
        raster->value = values + (ptrdiff_t)k * pixels;
        for (int p = 0; p < pixels; p++)
            raster->value[p] = frame[p] == FLT_MAX ? NAN : (float)frame[p];
    }
    return count;
}
