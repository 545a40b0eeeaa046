#include "app/report/sound.h"

#include "app/report/fields.h"

enum { SOUND_PIXELS = 320 * 320, MOST_POINTS = 2000 };

static void set_raster(Plot *plot, Raster *frames, int count, const SoundPicture *picture) {
    for (int k = 0; k < count; k++)
        raster_scale(&frames[k], picture->pressure_unit);
    const double limit = raster_magnitude(&frames[count / 2], picture->unclipped);
    plot->raster = frames;
    plot->frames = count;
    plot->colour.high = limit > 0 ? limit : 1;
    plot->colour.low = -plot->colour.high;
}

void report_sound(Page *page, const Solver *solver, const SoundPicture *picture,
                  const Animation *animation) {
    Raster raster, *frames;
    if (!fields_raster(solver, SOUND_VIEW, picture->window, SOUND_PIXELS, &raster, page_pool(page)))
        return;
    Plot plot = {.name = "sound",
                 .x = {picture->x_label},
                 .y = {picture->y_label},
                 .curves = picture->overlay,
                 .curve_count = picture->overlay_count,
                 .colour = {picture->pressure_label},
                 .palette = PALETTE_DIVERGING};
    set_raster(&plot, &raster, 1, picture);
    page_plot(page, &plot, "%s", picture->caption);
    if (picture->analogy) {
        raster_scale(picture->analogy, picture->pressure_unit);
        plot.name = "curle";
        plot.raster = picture->analogy;
        page_plot(
            page, &plot,
            "The fluctuation of Curle's solution at the same instant, from the computed forces.");
    }
    const int count = animation_frames(animation, &frames, page_pool(page));
    if (count < 2)
        return;
    plot.name = "sound-animation";
    set_raster(&plot, frames, count, picture);
    page_plot(page, &plot, "The same in motion, in %d frames.", count);
}

Curve curve_of_signal(Signal signal, double time_unit, double mean, double value_unit, Pool *pool) {
    const int stride = 2 * (1 + signal.count / MOST_POINTS);
    double *x = POOL_NEW(pool, double, MOST_POINTS + 2),
           *y = POOL_NEW(pool, double, MOST_POINTS + 2);
    int count = 0;
    for (int first = 0; x && y && first < signal.count; first += stride) {
        int least = first, greatest = first;
        for (int k = first; k < smaller_int(first + stride, signal.count); k++) {
            least = signal.value[k] < signal.value[least] ? k : least;
            greatest = signal.value[k] > signal.value[greatest] ? k : greatest;
        }
        const int picks[] = {smaller_int(least, greatest), larger_int(least, greatest)};
        for (int p = 0; p < 2; p++, count++) {
            x[count] = signal.time[picks[p]] * time_unit;
            y[count] = (signal.value[picks[p]] - mean) * value_unit;
        }
    }
    return (Curve){.count = count, .x = x, .y = y};
}
