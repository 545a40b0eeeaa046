#include "io/plot/plot_layout.h"

#include "io/plot/plot_data.h"

enum { LETTER = 8, LEGEND_SAMPLE = 56 }; /* widths in pixels */

static int letters_in(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

/* The legend stands above the frame, where it hides nothing. */
static int legend_rows(const Plot *plot, const Canvas *canvas) {
    int entries = 0, longest = 0;
    for (const Curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        if (curve->label && plot_can_show_curve(plot, curve)) {
            entries++;
            longest = larger_int(longest, letters_in(curve->label));
        }
    }
    const int columns = larger_int(1, (canvas->width - 20) / (longest * LETTER + LEGEND_SAMPLE));
    return (entries + columns - 1) / columns;
}

/* About how wide the numbers at an axis's ticks will be. */
static int tick_width(const Axis *axis) {
    const double size = larger(fabs(axis->low), fabs(axis->high)),
                 step = (axis->high - axis->low) / 12;
    const int digits =
        axis->log ? 2 : (int)clamp(floor(log10(size)) - floor(log10(step)) + 1, 1, 9);
    const int leading = (int)floor(log10(axis->log ? axis->low : size));
    const int letters = leading < -4 || leading > 8 ? digits + 5
                        : leading < 0               ? digits + 1 - leading
                                                    : larger_int(digits + 1, leading + 1);
    return LETTER * (letters + (axis->low < 0));
}

Canvas plot_canvas(const Plot *plot) {
    Canvas canvas = {.width = plot->wide ? 900 : 560,
                     .left = larger_int(plot_any_raster(plot) ? 66 : 80, 36 + tick_width(&plot->y)),
                     .right = plot->raster ? larger_int(100, 60 + tick_width(&plot->colour)) : 24,
                     .bottom = 58};
    if (plot->polar)
        canvas.left = canvas.right = 95;
    canvas.legend_rows = legend_rows(plot, &canvas);
    canvas.top =
        16 + TEXT_LINE * (canvas.legend_rows + (plot->title != NULL)) + (plot->polar ? 26 : 0);
    const int room = canvas.width - canvas.left - canvas.right;
    double height = plot->polar ? room : plot->wide ? 340 : 300;
    const double aspect = (plot->y.high - plot->y.low) / (plot->x.high - plot->x.low);
    if ((plot_any_raster(plot) || plot->equal_scales) && aspect > 0 && isfinite(aspect)) {
        height = clamp(room * aspect, 40, 620);
        canvas.spare = larger_int(0, room - (int)(height / aspect)) / 2;
        canvas.left += canvas.spare;
        canvas.right += canvas.spare;
    }
    canvas.height = (int)lround(height) + canvas.top + canvas.bottom;
    return canvas;
}

static void data_range(const Plot *plot, bool is_x, double *low, double *high) {
    *low = INFINITY;
    *high = -INFINITY;
    for (const Curve *curve = plot->curves; curve < plot->curves + plot->curve_count; curve++) {
        for (int k = 0; k < curve->count; k++) {
            const double value = is_x ? curve->x[k] : curve->y[k];
            const double bar =
                is_x || plot->y.log || !curve->error ? 0 : larger(curve->error[k], 0);
            if (plot_can_show(plot, curve, k)) {
                *low = smaller(*low, value - bar);
                *high = larger(*high, value + bar);
            }
        }
    }
    if (*low > *high)
        *low = *high = 1;
}

/* With a margin, so that no curve lies on the frame. gnuplot's own choice has none, rounds a
 * logarithmic axis out to whole decades, and refuses an empty one. */
static void fit_axis(const Plot *plot, Axis *axis, bool is_x) {
    if (axis->low < axis->high)
        return;
    double low, high;
    data_range(plot, is_x, &low, &high);
    const double size = larger(fabs(low), fabs(high));
    const double margin = high - low > 1e-7 * size ? (is_x ? 0.03 : 0.05) * (high - low)
                          : size > 1e-100          ? 0.1 * size
                                                   : 1;
    const double factor = axis->log ? 1.03 * pow(high / low, 0.04) : 1;
    axis->low = axis->log ? low / factor : plot->polar ? 0 : low - margin;
    axis->high = axis->log ? high * factor : high + margin;
}

static void default_range(Axis *axis, double low, double high) {
    if (!(axis->low < axis->high)) {
        axis->low = isfinite(low) ? low : 0;
        axis->high = high > low ? high : axis->low + larger(1e-3 * fabs(axis->low), 1e-12);
    }
}

Plot plot_with_ranges(const Plot *plot) {
    Plot full = *plot;
    const Raster *raster = plot_any_raster(plot);
    if (raster) {
        double low, high;
        raster_range(raster, &low, &high);
        if (!(low < high))
            full.contours.raster = NULL; /* a uniform field has none, and gnuplot would stop */
        default_range(&full.colour, low, high);
        default_range(&full.x, raster->window.low.x, raster->window.high.x);
        default_range(&full.y, raster->window.low.y, raster->window.high.y);
    }
    fit_axis(plot, &full.x, true);
    fit_axis(plot, &full.y, false);
    return full;
}
