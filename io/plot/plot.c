/* Writes a plot's gnuplot script. */
#include "io/plot/plot.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "io/plot/plot_data.h"
#include "io/plot/plot_layout.h"
#include "io/text/plain_text.h"

static const char NAME_LETTERS[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";

static const char *const INKS[] = {
    [INK_BLUE] = "#0072b2",   [INK_RED] = "#d55e00",    [INK_GREEN] = "#009e73",
    [INK_PURPLE] = "#cc79a7", [INK_ORANGE] = "#e69f00", [INK_SKY] = "#56b4e9",
    [INK_BLACK] = "#000000",  [INK_GREY] = "#808080",   [INK_WHITE] = "#ffffff"};

static const char *const PALETTES[] = {
    [PALETTE_SEQUENTIAL] = "0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 '#fde725'",
    [PALETTE_DIVERGING] = ("-3 '#10386e', -2 '#2f79b5', -1 '#9cc8e0', 0 '#ffffff', 1 '#f5b393', "
                           "2 '#c9473c', 3 '#750a20'"),
    [PALETTE_GREY] = "0 '#ffffff', 1 '#000000'"};

static const char *const STYLES[] = {
    [CURVE_LINE] = "lines linewidth 1.8",
    [CURVE_THIN] = "lines linewidth 1",
    [CURVE_MARKS] = "points linewidth 1.4 pointtype 6 pointsize 0.7",
    [CURVE_DASHED] = "lines linewidth 1.8 dashtype (5,3)",
    [CURVE_DOTTED] = "lines linewidth 1.8 dashtype (1.5,2)",
    [CURVE_POINTS] = "points linewidth 1.4",
    [CURVE_LINE_POINTS] = "linespoints linewidth 1.6",
    [CURVE_HAIRLINE] = "lines linewidth 0.5",
    [CURVE_SOLID] = "filledcurves closed fillstyle solid noborder"};

const char *plot_format(const Plot *plot) {
    return plot->frames > 1 ? "gif" : "svg";
}

static void write_terminal(FILE *file, const Plot *plot, const Canvas *c) {
    fprintf(file, PLOT_SCRIPT_BEGINNING ", in this folder:  gnuplot %s.gp\n", plot->name);
    if (plot->frames <= 1)
        fprintf(file, "# As PDF or PNG:  gnuplot -e \"format='pdf'\" %s.gp\n", plot->name);
    fprintf(file, "reset\nset encoding utf8\nwidth = %d; height = %d\n", c->width, c->height);
    if (plot->frames > 1) {
        fprintf(file, "set terminal gif animate delay 6 size width,height font 'sans,10'\n");
        fprintf(file, "set output '%s.gif'\n", plot->name);
    } else {
        fputs("if (!exists('format')) { format = 'svg' }\n"
              "if (format eq 'svg') { set terminal svg size width,height dynamic "
              "font 'Arial,14' background 'white' }\n"
              "if (format eq 'png') { set terminal pngcairo size width,height font 'Arial,10.5' "
              "dashlength 2 }\n"
              "if (format eq 'pdf') { set terminal pdfcairo size width/96.0,height/96.0 "
              "font 'Arial,14' linewidth 0.75 }\n",
              file);
        fprintf(file, "set output '%s.'.format\n", plot->name);
    }
    fprintf(file, "set lmargin at screen %d.0/width; set rmargin at screen 1 - %d.0/width\n",
            c->left, c->right);
    fprintf(file, "set bmargin at screen %d.0/height; set tmargin at screen 1 - %d.0/height\n",
            c->bottom, c->top);
    fprintf(file,
            "set key at screen 0.5, 1 - %d.0/height center top vertical maxrows %d "
            "Left reverse samplen 2.5 noenhanced\n",
            5 + (plot->title ? TEXT_LINE : 0), larger_int(1, c->legend_rows));
}

/* Labels are placed here, since gnuplot's own offsets differ from one terminal to the next. */
static void write_label(FILE *file, const char *text, const char *place, int pixels) {
    if (!text)
        return;
    fputs("set label ", file);
    put_gnuplot_text(file, text);
    fputs(" noenhanced center ", file);
    fprintf(file, place, pixels);
    fputc('\n', file);
}

/* gnuplot takes a tick's label for a format, in which % begins a conversion. */
static void put_tick_label(FILE *file, const char *text) {
    char doubled[256];
    size_t length = 0;
    for (; *text && length + 2 < sizeof doubled; text++) {
        if (*text == '%')
            doubled[length++] = '%';
        doubled[length++] = *text;
    }
    doubled[length] = '\0';
    drop_cut_characters(doubled);
    put_gnuplot_text(file, doubled);
}

static void write_axis(FILE *file, const char *name, const Axis *axis) {
    if (axis->low < axis->high && isfinite(axis->high - axis->low))
        fprintf(file, "set %srange [%.9g:%.9g]\n", name, axis->low, axis->high);
    if (axis->log)
        fprintf(file, "set logscale %s\n", name);
    fprintf(file, "set format %s '%%.9g'\n", name);
    if (!axis->names)
        return;
    fprintf(file, "set %stics noenhanced (", name);
    for (int k = 0; axis->names[k]; k++) {
        fputs(k ? ", " : "", file);
        put_tick_label(file, axis->names[k]);
        fprintf(file, " %d", k);
    }
    fputs(")\n", file);
}

/* Over less than two decades, ticks at the powers of ten alone would be too few. */
static void write_log_ticks(FILE *file, const char *name, const Axis *axis) {
    if (!axis->log || !(axis->low > 0))
        return;
    if (axis->high > 100 * axis->low) {
        fprintf(file, "set format %s '10^{%%T}'\n", name);
        return;
    }
    static const double few[] = {1, 2, 5, 0}, many[] = {1, 1.5, 2, 3, 4, 5, 7, 0};
    const double *steps = axis->high > 12 * axis->low ? few : many;
    fprintf(file, "set %stics (%g", name, pow(10, floor(log10(axis->low)) - 1));
    for (int decade = (int)floor(log10(axis->low)); decade <= log10(axis->high); decade++)
        for (const double *step = steps; *step > 0; step++)
            fprintf(file, ", %g", *step * pow(10, decade));
    fputs(")\n", file);
}

/* A round step that makes two rings, which is all that have room for their labels. */
static double ring_step(double range) {
    static const double steps[] = {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8};
    const double decade = pow(10, floor(log10(range / 2)));
    for (int k = 0; k < COUNT_OF(steps); k++)
        if (2 * steps[k] * decade >= range)
            return steps[k] * decade;
    return 10 * decade;
}

/* A thin strip has room for the labels of its ends alone. */
static void write_end_ticks(FILE *file, const char *name, const Axis *axis) {
    if (axis->low < axis->high && isfinite(axis->high - axis->low))
        fprintf(file, "set %stics ('%.3g' %.9g, '%.3g' %.9g)\n", name, axis->low, axis->low,
                axis->high, axis->high);
}

static void write_axes(FILE *file, const Plot *plot, const Canvas *canvas) {
    const char *grid = "linetype 1 linecolor '#dddddd' linewidth 0.7";
    write_label(file, plot->title, "at screen 0.5, 1 - %d.0/height", 12);
    if (plot->polar) {
        fprintf(file,
                "set polar; set angles degrees; unset xtics; unset ytics; unset raxis\n"
                "set border 0 polar; set ttics 30,30,330 format '%%g°' scale 0.5; set grid polar "
                "30 %s\n",
                grid);
        const double step = ring_step(plot->y.high - plot->y.low);
        fprintf(file, "set rrange [%.9g:%.9g]; set rtics %.9g scale 0.5\n", plot->y.low,
                step * ceil(plot->y.high / step) * (1 + 1e-6), step);
        write_label(file, plot->y.label, "at screen 0.5, %d.0/height", 12);
        return;
    }
    const char *upright = "rotate at screen %d.0/width, graph 0.5";
    write_label(file, plot->x.label, "at graph 0.5, screen %d.0/height", 13);
    write_label(file, plot->y.label, upright, canvas->spare + 11);
    write_axis(file, "x", &plot->x);
    write_axis(file, "y", &plot->y);
    write_log_ticks(file, "x", &plot->x);
    write_log_ticks(file, "y", &plot->y);
    if (plot_any_raster(plot) || plot->equal_scales)
        fputs("set tics out nomirror scale 0.6\n", file);
    else
        fprintf(file, "set grid %s\n", grid);
    if (plot->raster) {
        write_label(file, plot->colour.label, upright, canvas->width - canvas->spare - 12);
        write_axis(file, "cb", &plot->colour);
        fprintf(file, "set palette maxcolors 127 defined (%s)\n", PALETTES[plot->palette]);
        fputs("set colorbox user origin graph 1.02, 0 size screen 14.0/width, graph 1\n", file);
    }
    enum { THIN_CANVAS = 170 };
    if (plot->raster && canvas->height < THIN_CANVAS) {
        write_end_ticks(file, "y", &plot->y);
        write_end_ticks(file, "cb", &plot->colour);
    }
}

static void write_raster_source(FILE *file, const char *name, const char *suffix, const Raster *r) {
    const Point first = raster_point(r, 0, 0), next = raster_point(r, 1, 1);
    fprintf(file, "'%s%s' binary array=(%d,%d) format='%%float32' dx=%.9g dy=%.9g", name, suffix,
            r->nx, r->ny, next.x - first.x, next.y - first.y);
}

static void write_contouring(FILE *file, const Plot *plot) {
    Contours c = plot->contours;
    c.count = larger_int(c.count, 2);
    if (!(c.low < c.high)) {
        raster_range(c.raster, &c.low, &c.high);
        const double inset = (c.high - c.low) / (2 * c.count);
        c.low = isfinite(inset) ? c.low + inset : 0;
        c.high = inset > 0 ? c.high - inset : c.low + 1;
    }
    const double step = (c.high - c.low) / (c.count - 1);
    const Point first = raster_point(c.raster, 0, 0);
    fprintf(file, "set contour; unset surface; set cntrparam levels incremental %.9g, %.9g, %.9g\n",
            c.low, step, c.high + 0.01 * step);
    fputs("set table $contours\nsplot ", file);
    write_raster_source(file, plot->name, "-contours.bin", c.raster);
    fprintf(file, " origin=(%.9g,%.9g,0) with lines\nunset table\n", first.x, first.y);
}

static void write_curve(FILE *file, const Plot *plot, const Curve *curve, int index) {
    static const int markers[] = {7, 4, 8, 12, 6, 10, 2, 1};
    const int turn = (int)(curve - plot->curves) % COUNT_OF(markers);
    const bool marked = curve->style == CURVE_POINTS || curve->style == CURVE_LINE_POINTS;
    const char *bars = curve->style == CURVE_POINTS ? "yerrorbars" : "yerrorlines";
    fprintf(file, ", \\\n  '%s.dat' index %d with %s %scolor '%s'", plot->name, index,
            curve->error ? bars : STYLES[curve->style],
            curve->style == CURVE_SOLID ? "fill" : "line",
            INKS[curve->ink == INK_NEXT ? INK_BLUE + turn : (int)curve->ink]);
    if (marked || curve->error)
        fprintf(file, " pointtype %d pointsize %g", markers[turn], curve->count > 60 ? 0.4 : 0.75);
    fputs(" title ", file);
    put_gnuplot_text(file, curve->label ? curve->label : "");
}

static bool is_empty(const Plot *plot) {
    for (int c = 0; c < plot->curve_count; c++)
        if (plot_can_show_curve(plot, &plot->curves[c]))
            return false;
    return true;
}

static void write_layers(FILE *file, const Plot *plot) {
    if (plot->frames > 1)
        fprintf(file, "do for [frame = 0:%d] {\n", plot->frames - 1);
    fputs("plot ", file);
    if (plot->raster) {
        const Point first = raster_point(plot->raster, 0, 0);
        write_raster_source(file, plot->name, ".bin", plot->raster);
        if (plot->frames > 1)
            fprintf(file, " skip=frame*%d", 4 * plot->raster->nx * plot->raster->ny);
        fprintf(file, " origin=(%.9g,%.9g) with image notitle", first.x, first.y);
    } else {
        fputs(is_empty(plot) ? "NaN notitle" : "keyentry notitle", file);
    }
    if (plot->contours.raster)
        fputs(", \\\n  $contours with lines linewidth 0.6 linecolor '#202020' notitle", file);
    for (int c = 0, index = 0; c < plot->curve_count; c++)
        if (plot_can_show_curve(plot, &plot->curves[c]))
            write_curve(file, plot, &plot->curves[c], index++);
    fputs(plot->frames > 1 ? "\n}\nunset output\n" : "\nunset output\n", file);
}

static void write_script(FILE *file, const Plot *plot) {
    const Canvas canvas = plot_canvas(plot);
    if (plot->contours.raster) {
        fputs("reset\n", file);
        write_contouring(file, plot);
    }
    write_terminal(file, plot, &canvas);
    write_axes(file, plot, &canvas);
    write_layers(file, plot);
}

void plot_make_name(char *text) {
    for (char *c = text; *c; c++)
        if (!strchr(NAME_LETTERS, *c) || (c == text && *c == '-'))
            *c = '_';
}

Status plot_write(const Plot *plot, const char *folder, Error *error) {
    if (!plot->name[0] || plot->name[0] == '-' || plot->name[strspn(plot->name, NAME_LETTERS)])
        return FAIL(error, STATUS_FAILED, "a plot cannot be named \"%s\"", plot->name);
    if (mkdir(folder, 0777) != 0 && errno != EEXIST)
        return FAIL(error, STATUS_FAILED, "cannot make %s: %s", folder, strerror(errno));
    const Plot full = plot_with_ranges(plot);
    TRY(plot_write_data(&full, folder, error));
    return plot_write_file(&full, folder, ".gp", write_script, error);
}
