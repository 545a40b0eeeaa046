/* Plots after figures 4, 5 and 7 of Nadamitsu and Honda. */
#include "app/setups/wedge/theory_plots.h"

#include <stdio.h>

static Curve styled(Curve curve, const char *label, CurveStyle style, Ink ink) {
    curve.label = label;
    curve.style = style;
    curve.ink = ink;
    return curve;
}

static Curve curved_curve(const Point *points, StemChoice choice, Pool *pool) {
    static const Ink inks[] = {INK_GREEN, INK_PURPLE, INK_RED};
    return styled(curve_of_points(points, STEM_POINTS, pool), stem_choice_title(choice), CURVE_LINE,
                  inks[choice]);
}

static Curve straight_curve(const Point ends[2], Pool *pool) {
    return styled(curve_of_points(ends, 2, pool), "straight (Whitham)", CURVE_DASHED, INK_ORANGE);
}

int theory_shape_curves(const Theory *theory, double scale, Curve *curves, Pool *pool) {
    int count = 0;
    for (StemChoice choice = 0; choice < STEM_CHOICES; choice++) {
        Point points[STEM_POINTS];
        for (int k = 0; k < STEM_POINTS; k++)
            points[k] =
                (Point){scale * theory->stem[choice].x[k], scale * theory->stem[choice].y[k]};
        if (theory->has_stem[choice])
            curves[count++] = curved_curve(points, choice, pool);
    }
    const double foot = scale * theory_foot(theory, theory->wall_mach[THEORY_RAY_SHOCK]);
    const Point ends[2] = {
        {foot, foot * tan(radians(theory->wedge))},
        {scale, scale * tan(radians(theory->wedge + theory->chi[THEORY_RAY_SHOCK]))}};
    curves[count++] = straight_curve(ends, pool);
    return count;
}

int theory_mach_curves(const Theory *theory, Curve *curves, Pool *pool) {
    int count = 0;
    for (StemChoice choice = 0; choice < STEM_CHOICES; choice++) {
        const CurvedStem *stem = &theory->stem[choice];
        Point points[STEM_POINTS];
        for (int k = 0; k < STEM_POINTS; k++)
            points[k] = (Point){degrees(stem->eta[k]), stem->mach[k] / theory->mach};
        if (theory->has_stem[choice])
            curves[count++] = curved_curve(points, choice, pool);
    }
    const double ratio = theory->wall_mach[THEORY_RAY_SHOCK] / theory->mach;
    const Point ends[2] = {{theory->wedge, ratio},
                           {theory->wedge + theory->chi[THEORY_RAY_SHOCK], ratio}};
    curves[count++] = straight_curve(ends, pool);
    return count;
}

/* What a curve shows of each result. `which` is a theory or a stem. */
typedef double Reading(const Theory *theory, int which);

static double chi_of(const Theory *theory, int which) {
    return which < THEORIES ? theory->chi[which] : theory->nonstandard_chi;
}

static double straight_ratio_of(const Theory *theory, int which) {
    return theory->wall_mach[which] / theory->mach;
}

static double curved_ratio_of(const Theory *theory, int which) {
    return theory_stem_wall_mach(theory, (StemChoice)which) / theory->mach;
}

static bool runs_along_mach(TheoryTable table) {
    return table.machs > table.wedges;
}

/* One line for each value along the table's shorter side. */
static Curve sweep(TheoryTable table, Reading *read, int which, const char *label, CurveStyle style,
                   Pool *pool) {
    const bool by_mach = runs_along_mach(table);
    const int lines = by_mach ? table.wedges : table.machs;
    const int length = by_mach ? table.machs : table.wedges;
    Point *points = POOL_NEW(pool, Point, lines * (length + 1));
    int count = 0;
    for (int line = 0; points && line < lines; line++) {
        for (int k = 0; k < length; k++) {
            const Theory *theory = &table.theory[by_mach ? k * lines + line : line * length + k];
            points[count++] = (Point){by_mach ? theory->mach : theory->wedge, read(theory, which)};
        }
        points[count++] = (Point){NAN, NAN};
    }
    Curve curve = curve_of_points(points, count, pool);
    curve.label = label;
    curve.style = style;
    return curve;
}

static const char *title_of(TheoryTable table, Pool *pool) {
    const Theory *first = table.theory, *last = first + table.machs * table.wedges - 1;
    char mach[48], wedge[48], title[128];
    snprintf(mach, sizeof mach, table.machs > 1 ? "%g to %g" : "%g", first->mach, last->mach);
    snprintf(wedge, sizeof wedge, table.wedges > 1 ? "%g to %g" : "%g", first->wedge, last->wedge);
    snprintf(title, sizeof title, "Mach %s on a wedge of %s°", mach, wedge);
    return pool_copy_text(pool, title);
}

/* With room for its curves, and the x axis of a sweep. */
static Plot begin_plot(TheoryTable table, Curve **curves, Pool *pool) {
    *curves = POOL_NEW(pool, Curve, THEORIES + STEM_CHOICES);
    return (Plot){.title = title_of(table, pool),
                  .x.label = runs_along_mach(table) ? "Mach number of the shock, M₀" : "wedge (°)",
                  .curves = *curves};
}

static int add_wedge_and_shock(const Theory *theory, Curve *curves, Pool *pool) {
    const double slope = tan(radians(theory->wedge));
    const double end = theory_foot(theory, theory->wall_mach[THEORY_RAY_SHOCK]) + 0.01;
    const double chi = fmax(theory->chi[THEORY_ACOUSTIC], theory->chi[THEORY_RAY_SHOCK]);
    const double low = tan(radians(theory->wedge + theory->chi[THEORY_RAY_SHOCK]));
    const double high = tan(radians(theory->wedge + chi)) + 0.05;
    curves[0] = curve_of_points(
        (Point[]){{0.99, 0.99 * slope}, {end, end * slope}, {NAN, NAN}, {1, low}, {1, high}}, 5,
        pool);
    curves[0].label = "wedge and shock";
    curves[0].ink = INK_GREY;
    return 1;
}

Plot theory_plot_geometry(TheoryTable table, Pool *pool) {
    Curve *curves;
    Plot plot = begin_plot(table, &curves, pool);
    if (!curves)
        return plot;
    if (table.machs * table.wedges == 1) {
        plot.x.label = "x / U₀t";
        plot.y.label = "y / U₀t";
        plot.curve_count = add_wedge_and_shock(table.theory, curves, pool);
        plot.curve_count += theory_shape_curves(table.theory, 1, curves + plot.curve_count, pool);
        return plot;
    }
    plot.y.label = "angle of the triple point, χ (°)";
    for (TheoryName name = 0; name < THEORIES; name++)
        curves[plot.curve_count++] =
            sweep(table, chi_of, (int)name, theory_title(name), CURVE_LINE, pool);
    curves[plot.curve_count++] =
        sweep(table, chi_of, THEORIES, "non-standard root", CURVE_DOTTED, pool);
    return plot;
}

Plot theory_plot_mach(TheoryTable table, Pool *pool) {
    Curve *curves;
    Plot plot = begin_plot(table, &curves, pool);
    if (!curves)
        return plot;
    if (table.machs * table.wedges == 1) {
        plot.x.label = "η (°)";
        plot.y.label = "M / M₀ along the stem";
        plot.curve_count = theory_mach_curves(table.theory, curves, pool);
        return plot;
    }
    plot.y.label = "M / M₀ at the wall";
    for (StemChoice choice = 0; choice < STEM_CHOICES; choice++)
        curves[plot.curve_count++] =
            sweep(table, curved_ratio_of, (int)choice, stem_choice_title(choice), CURVE_LINE, pool);
    for (TheoryName name = 0; name < THEORIES; name++)
        if (name != THEORY_ACOUSTIC)
            curves[plot.curve_count++] =
                sweep(table, straight_ratio_of, (int)name, theory_title(name), CURVE_DASHED, pool);
    return plot;
}
