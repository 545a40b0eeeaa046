#include "io/plot/plot_data.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

#include "io/text/plain_text.h"

Status plot_write_file(const Plot *plot, const char *folder, const char *suffix,
                       PlotFileWriter *writer, Error *error) {
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s%s", folder, plot->name, suffix) >= (int)sizeof path)
        return FAIL(error, STATUS_FAILED, "the path %s is too long", folder);
    FILE *file = fopen(path, "wb");
    if (file) {
        writer(file, plot);
        const bool failed = ferror(file);
        if (fclose(file) == 0 && !failed)
            return STATUS_OK;
    }
    return FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
}

bool plot_can_show(const Plot *plot, const Curve *curve, int k) {
    const double x = curve->x[k], y = curve->y[k];
    return isfinite(x) && isfinite(y) && (x > 0 || !plot->x.log) && (y > 0 || !plot->y.log);
}

bool plot_can_show_curve(const Plot *plot, const Curve *curve) {
    for (int k = 0; k < curve->count; k++)
        if (plot_can_show(plot, curve, k))
            return true;
    return false;
}

static void write_curve(FILE *file, const Plot *plot, const Curve *curve) {
    bool started = false, broken = false;
    fputs("# ", file);
    put_gnuplot_text(file, curve->label ? curve->label : "");
    fputc('\n', file);
    for (int k = 0; k < curve->count; k++) {
        if (!plot_can_show(plot, curve, k)) {
            broken = started;
            continue;
        }
        fprintf(file, "%s%.8g %.8g", broken ? "\n" : "", curve->x[k], curve->y[k]);
        if (curve->error)
            fprintf(file, " %.4g", isfinite(curve->error[k]) ? curve->error[k] : 0);
        fputc('\n', file);
        started = true;
        broken = false;
    }
    fputs("\n\n", file);
}

static void write_curves(FILE *file, const Plot *plot) {
    for (int c = 0; c < plot->curve_count; c++)
        if (plot_can_show_curve(plot, &plot->curves[c]))
            write_curve(file, plot, &plot->curves[c]);
}

static void write_raster(FILE *file, const Raster *raster) {
    fwrite(raster->value, sizeof *raster->value, (size_t)raster->nx * (size_t)raster->ny, file);
}

static void write_frames(FILE *file, const Plot *plot) {
    for (int frame = 0; frame < larger_int(plot->frames, 1); frame++)
        write_raster(file, &plot->raster[frame]);
}

static void write_contoured(FILE *file, const Plot *plot) {
    write_raster(file, plot->contours.raster);
}

Status plot_write_data(const Plot *plot, const char *folder, Error *error) {
    if (plot->curve_count > 0)
        TRY(plot_write_file(plot, folder, ".dat", write_curves, error));
    if (plot->raster)
        TRY(plot_write_file(plot, folder, ".bin", write_frames, error));
    if (plot->contours.raster)
        TRY(plot_write_file(plot, folder, "-contours.bin", write_contoured, error));
    return STATUS_OK;
}
