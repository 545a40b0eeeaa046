/* aeolian ray-shock: the theories of a shock's reflection from a wedge. */
#include <stdio.h>

#include "app/cli/command.h"
#include "app/cli/print.h"
#include "app/setups/wedge/theory_plots.h"
#include "io/case/range.h"
#include "io/plot/gnuplot.h"
#include "io/text/text.h"

enum { FORMAT_VERSION = 1, MOST_RESULTS = 5000, USUAL_STEPS = 40 };

typedef struct {
    const char *option;
    double low, high; /* neither is allowed */
    const char *rule;
    const char *unit;
} Quantity;

typedef struct {
    int count;
    double value[MOST_RESULTS];
} Values;

/* Splits at every `separator`. Returns -1 unless all the pieces are numbers, and fit. They may
 * carry a unit if `unit` is not NULL. */
static int split_numbers(const char *text, char separator, const char *unit, double *values,
                         int capacity) {
    Error ignored;
    int count = 0;
    for (const char *end = text; end && count >= 0; text = end ? end + 1 : text) {
        end = strchr(text, separator);
        const size_t length = end ? (size_t)(end - text) : strlen(text);
        char piece[64];
        snprintf(piece, sizeof piece, "%.*s", (int)length, text);
        const bool read =
            count < capacity && length < sizeof piece && !strchr(piece, ',') &&
            range_quantity(NULL, unit, piece, &values[count], NULL, &ignored) == STATUS_OK;
        count = read ? count + 1 : -1;
    }
    return count;
}

static Status expand_range(Values *values, const char *option, const char *unit, const char *text,
                           Error *error) {
    double range[3];
    const int parts = split_numbers(text, ':', unit, range, 3);
    if (parts < 2)
        return STATUS_OK;
    const double step = parts == 3 ? range[2] : (range[1] - range[0]) / USUAL_STEPS;
    const double steps = floor((range[1] - range[0]) / step + 1e-9);
    if (!(steps >= 0 && steps < MOST_RESULTS))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--%s %.60s: a range FROM:TO:STEP must get from one end to the other in fewer "
                    "than %d steps",
                    option, text, MOST_RESULTS);
    values->count = (int)steps + 1;
    for (int k = 0; k < values->count; k++)
        values->value[k] = range[0] + k * step;
    return STATUS_OK;
}

static Status read_values(Values *values, const Arguments *arguments, Quantity quantity,
                          Error *error) {
    const char *text = option_text(arguments, quantity.option);
    if (!text)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--%s is missing, as in: aeolian ray-shock --mach 1.19 --wedge 10",
                    quantity.option);
    values->count = split_numbers(text, ',', quantity.unit, values->value, MOST_RESULTS);
    TRY(expand_range(values, quantity.option, quantity.unit, text, error));
    if (values->count < 1)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--%s: \"%.60s\" is not a number, a list A,B,C or a range FROM:TO:STEP",
                    quantity.option, text);
    for (int k = 0; k < values->count; k++)
        if (!(values->value[k] > quantity.low && values->value[k] < quantity.high))
            return FAIL(error, STATUS_BAD_INPUT, "--%s %.10g: %s", quantity.option,
                        values->value[k], quantity.rule);
    return STATUS_OK;
}

static Status work_out(TheoryTable *table, const Arguments *arguments, Pool *pool, Error *error) {
    static const Quantity mach = {"mach", 1, 1000,
                                  "a shock's Mach number must be above 1 (and below 1000)", NULL};
    static const Quantity wedge = {
        "wedge", 0, 90, "the wedge's angle must be above 0 and below 90 degrees", "degree"};
    Values machs, wedges;
    double gamma = 1.4;
    TRY(read_values(&machs, arguments, mach, error));
    TRY(read_values(&wedges, arguments, wedge, error));
    TRY(option_number(arguments, "gamma", "[1.01, 3]", &gamma, error));
    if (machs.count * wedges.count > MOST_RESULTS)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%d Mach numbers on %d wedges are more than %d results", machs.count,
                    wedges.count, MOST_RESULTS);
    *table = (TheoryTable){machs.count, wedges.count,
                           POOL_NEW(pool, Theory, machs.count * wedges.count)};
    TRY(pool_check(pool, error));
    for (int m = 0; m < machs.count; m++)
        for (int w = 0; w < wedges.count; w++)
            theory_work_out(&table->theory[m * wedges.count + w], machs.value[m], wedges.value[w],
                            gamma);
    return STATUS_OK;
}

static void print_foot(const Theory *theory, double wall_mach) {
    printf("%14.4f%9.4f%9.4f", theory_foot(theory, wall_mach), wall_mach, wall_mach / theory->mach);
}

static void print_straight(const Theory *theory, TheoryName name) {
    printf("  %-20s", theory_title(name));
    if (isfinite(theory->chi[name]))
        printf("%9.2f", theory->chi[name]);
    else
        printf("no solution");
    if (isfinite(theory->wall_mach[name]))
        print_foot(theory, theory->wall_mach[name]);
    if (name == THEORY_ACOUSTIC && isnan(theory->chi[name]))
        printf(": the shock's foot outruns the sound from the tip");
    if (name == THEORY_THREE_SHOCK && isfinite(theory->nonstandard_chi))
        printf(" of the standard kind; a non-standard one has chi = %.2f", theory->nonstandard_chi);
    putchar('\n');
}

static void print_one(const Theory *theory) {
    printf("A shock of Mach %.10g on a wedge of %.10g degrees, with gamma = %g\n\n", theory->mach,
           theory->wedge, theory->gamma);
    printf("%-22s%9s%14s%9s%9s\n", "Triple point", "chi (deg)", "foot X/(U0 t)", "wall M", "M/M0");
    for (TheoryName name = 0; name < THEORIES; name++)
        print_straight(theory, name);
    puts("Curved stem");
    for (StemChoice choice = 0; choice < STEM_CHOICES; choice++) {
        printf("  %-20s", stem_choice_title(choice));
        if (theory->has_stem[choice]) {
            printf("%9.2f", theory->chi[THEORY_ACOUSTIC]);
            print_foot(theory, theory->stem[choice].mach[0]);
        }
        puts(theory->has_stem[choice] ? "" : "no solution");
    }
    printf("\nRegular reflection begins at %.2f degrees (detachment; sonic at %.2f).\n%s\n",
           theory->detachment_angle, theory->sonic_angle,
           theory->wedge >= theory->detachment_angle
               ? "This wedge is steeper: expect a regular reflection, with no stem."
               : "This wedge is less steep: expect a Mach reflection.");
}

static void print_cell(double value, int decimals, bool csv, bool first) {
    if (csv)
        printf(isfinite(value) ? "%s%.10g" : "%s", first ? "" : ",", value);
    else if (isfinite(value))
        printf("%10.*f", decimals, value);
    else
        printf("%10s", "none");
}

static void print_table(TheoryTable table, bool csv) {
    if (csv)
        puts("mach,wedge,chi_ray_shock,chi_milton,chi_acoustic,chi_three_shock,"
             "foot_constant_turning,foot_linear,foot_quadratic,detachment_angle");
    else
        printf("%20s  %-40s%-30s%8s\n%s\n", "", "chi (deg)", "foot X/(U0 t), curved stem",
               "regular",
               "      mach     wedge   Whitham    Milton  acoustic   3-shock   turning    linear"
               " quadratic      from");
    for (int k = 0; k < table.machs * table.wedges; k++) {
        const Theory *theory = &table.theory[k];
        print_cell(theory->mach, 4, csv, true);
        print_cell(theory->wedge, 2, csv, false);
        for (TheoryName name = 0; name < THEORIES; name++)
            print_cell(theory->chi[name], 2, csv, false);
        for (StemChoice choice = 0; choice < STEM_CHOICES; choice++)
            print_cell(theory_foot(theory, theory_stem_wall_mach(theory, choice)), 4, csv, false);
        print_cell(theory->detachment_angle, 2, csv, false);
        putchar('\n');
    }
}

static void print_shapes(const Theory *theory) {
    puts("stem,eta,theta,x,y,mach");
    for (StemChoice choice = 0; choice < STEM_CHOICES; choice++)
        for (int k = 0; theory->has_stem[choice] && k < STEM_POINTS; k++) {
            const CurvedStem *stem = &theory->stem[choice];
            printf("%s,%.10g,%.10g,%.10g,%.10g,%.10g\n", stem_choice_key(choice),
                   degrees(stem->eta[k]), degrees(stem->theta[k]), stem->x[k], stem->y[k],
                   stem->mach[k]);
        }
}

static void print_theories(TheoryTable table) {
    const int count = table.machs * table.wedges;
    json_t *all = json_pack("{s:i}", "format_version", FORMAT_VERSION);
    if (count == 1) {
        json_object_update_new(all, theory_json(table.theory, true));
    } else {
        json_t *results = json_array();
        for (int k = 0; k < count; k++)
            json_array_append_new(results, theory_json(&table.theory[k], false));
        json_object_set_new(all, "results", results);
    }
    print_json(all);
    json_decref(all);
}

static Status draw(Plot plot, const char *path, const Pool *pool, Error *error) {
    TRY(pool_check(pool, error));
    return gnuplot_draw(&plot, path, error);
}

static Status answer(const Arguments *arguments, Pool *pool, Error *error) {
    const bool json = option_given(arguments, "json"), csv = option_given(arguments, "csv"),
               shapes = option_given(arguments, "shapes");
    TRY(options_exclude(arguments, "json csv shapes", error));
    TheoryTable table;
    TRY(work_out(&table, arguments, pool, error));
    const bool single = table.machs * table.wedges == 1;
    if (shapes && !single)
        return FAIL(error, STATUS_BAD_INPUT, "--shapes needs one Mach number and one wedge");
    if (option_given(arguments, "plot"))
        TRY(draw(theory_plot_geometry(table, pool), option_text(arguments, "plot"), pool, error));
    if (option_given(arguments, "plot-mach"))
        TRY(draw(theory_plot_mach(table, pool), option_text(arguments, "plot-mach"), pool, error));
    if (json)
        print_theories(table);
    else if (shapes)
        print_shapes(table.theory);
    else if (single && !csv)
        print_one(table.theory);
    else
        print_table(table, csv);
    return STATUS_OK;
}

static Status run(const Arguments *arguments, Error *error) {
    Pool pool = {0};
    const Status status = answer(arguments, &pool, error);
    pool_release(&pool);
    return status;
}

static const Option options[] = {
    {"mach", "M", .help = "Mach number of the incident shock, above 1."},
    {"wedge", "DEGREES", .help = "Angle of the wedge, between 0 and 90."},
    {"gamma", "G", .help = "Ratio of specific heats (1.4)."},
    {"json", .help = "Print JSON."},
    {"csv", .help = "Print the table as CSV."},
    {"shapes", .help = "Print the points of the curved stems as CSV."},
    {"plot", "FILE", .help = "Draw the stems, or for a range chi, as .svg, .png or .pdf."},
    {"plot-mach", "FILE", .help = "Draw the stems' Mach number likewise."},
    {0}};

const Command ray_shock_command = {
    .name = "ray-shock",
    .operands = "",
    .summary = "Give the theories of a shock's reflection from a wedge.",
    .details =
        "Gives the angle chi from the wedge to the triple point's path by four theories, the "
        "curved Mach stem of Nadamitsu and Honda, and the limit of regular reflection. M "
        "and DEGREES may each be a list A,B,C or a range FROM:TO[:STEP], which gives a table.",
    .options = options,
    .examples = "aeolian ray-shock --mach 1.19 --wedge 10\n"
                "aeolian ray-shock --mach 1.05:4:0.05 --wedge 10 --plot chi.svg\n",
    .run = run};
