#include "io/text/units.h"

#include <float.h>
#include <locale.h>
#include <stdio.h>
#include <udunits2.h>

#include "core/maths.h"
#include "io/text/words.h"

enum { LONGEST_UNIT = 60 };

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define DIGITS "0123456789"

/* A unit in the ASCII that UDUNITS reads. One that outgrows it is left empty, which is no unit. */
typedef struct {
    char text[256];
    size_t length;
} Spelling;

static void append(Spelling *spelling, Slice part) {
    if (spelling->length + part.length < sizeof spelling->text)
        memcpy(spelling->text + spelling->length, part.start, part.length);
    else
        spelling->text[0] = '\0';
    spelling->length += part.length;
}

/* The Â is what UTF-8 leaves before ° or µ when a file has been read as Latin-1. */
static const char *const signs[][2] = {
    {"Â", ""},       {"°", "deg "},   {"º", "deg "},  {"˚", "deg "}, {"℃", "degC"}, {"℉", "degF"},
    {"\u212A", "K"}, {"µ", "u"},      {"μ", "u"},     {"·", "."},    {"⋅", "."},    {"∙", "."},
    {"×", "*"},      {"⁻", "-"},      {"−", "-"},     {"¹", "1"},    {"²", "2"},    {"³", "3"},
    {"⁴", "4"},      {"\"", "in"},    {"″", "in"},    {"”", "in"},   {"π", "pi"},   {"\t", " "},
    {"\u00A0", " "}, {"\u2009", " "}, {"\u202F", " "}};

/* False for any other character, which the scanner of UDUNITS might echo to standard output. */
static bool to_ascii(Slice unit, Spelling *ascii) {
    int depth = 0;
    while (unit.length > 0 && depth >= 0) {
        int s = 0;
        while (s < COUNT_OF(signs) && !slice_starts(unit, signs[s][0]))
            s++;
        const bool is_sign = s < COUNT_OF(signs);
        if (!is_sign && !strchr(LETTERS DIGITS " ./*^()+-%", unit.start[0]))
            return false;
        depth += (unit.start[0] == '(') - (unit.start[0] == ')');
        append(ascii, is_sign ? slice_of(signs[s][1]) : (Slice){unit.start, 1});
        const size_t taken = is_sign ? strlen(signs[s][0]) : 1;
        unit = (Slice){unit.start + taken, unit.length - taken};
    }
    return depth == 0;
}

/* Words, in any letter case, that UDUNITS lacks or misreads: it takes C for the coulomb, mph for
 * the milliphot, pa for the picoare, mS for the millisiemens and cps for 2 pi Hz. */
static const char *const respellings[][2] = {{"deg degs degree degrees", "degree"},
                                             {"c degc celsius centigrade", "degC"},
                                             {"f degf fahrenheit", "degF"},
                                             {"k degk kelvin kelvins", "K"},
                                             {"degr rankine", "degR"},
                                             {"mph", "(mi/h)"},
                                             {"kph kmh kmph", "(km/h)"},
                                             {"mps", "(m/s)"},
                                             {"fps", "(ft/s)"},
                                             {"kn kt kts", "knot"},
                                             {"rpm", "(turn/min)"},
                                             {"rps", "(turn/s)"},
                                             {"rev revs", "turn"},
                                             {"rad rads", "rad"},
                                             {"hz cps", "Hz"},
                                             {"khz", "kHz"},
                                             {"db", "dB"},
                                             {"s", "s"},
                                             {"ms", "ms"},
                                             {"us", "us"},
                                             {"ns", "ns"},
                                             {"mins", "min"},
                                             {"h hr hrs", "h"},
                                             {"m", "m"},
                                             {"mm", "mm"},
                                             {"cm", "cm"},
                                             {"km", "km"},
                                             {"in", "in"},
                                             {"ft", "ft"},
                                             {"thou", "mil"},
                                             {"kg", "kg"},
                                             {"lbm", "lb"},
                                             {"pa", "Pa"},
                                             {"hpa", "hPa"},
                                             {"kpa", "kPa"},
                                             {"bar bara", "bar"},
                                             {"atm", "atm"},
                                             {"psi psia", "psi"},
                                             {"psf", "(lbf/ft2)"},
                                             {"pas", "(Pa.s)"},
                                             {"cp", "(mPa.s)"},
                                             {"cst", "cSt"},
                                             {"dyn", "dyne"}};

/* The same where the letter case is all that tells two units apart. These come first. */
static const char *const exact_respellings[][2] = {
    {"kN", "kN"},      {"KN", "kN"},      {"Nm", "(N.m)"},     {"Nmm", "(N.mm)"},
    {"kNm", "(kN.m)"}, {"mNm", "(mN.m)"}, {"mPas", "(mPa.s)"}, {"uPas", "(uPa.s)"},
    {"P", "poise"},    {"kgK", "(kg.K)"}, {"Ns", "(N.s)"}};

static Slice respell_word(Slice word) {
    char text[LONGEST_UNIT + 1];
    snprintf(text, sizeof text, "%.*s", SLICE_PRINTED(word));
    for (int r = 0; r < COUNT_OF(exact_respellings); r++)
        if (strcmp(exact_respellings[r][0], text) == 0)
            return slice_of(exact_respellings[r][1]);
    for (int r = 0; r < COUNT_OF(respellings); r++)
        if (words_have(respellings[r][0], text))
            return slice_of(respellings[r][1]);
    return word;
}

static bool is_temperature_scale(const char *text) {
    const Slice word = respell_word((Slice){text, strspn(text, LETTERS)});
    return slice_is(word, "degC") || slice_is(word, "degF") || slice_is(word, "K");
}

/* Empty if it cannot be a unit. */
static Spelling respell(Slice unit) {
    Spelling ascii = {0}, result = {0};
    if (unit.length > LONGEST_UNIT || !to_ascii(unit, &ascii))
        return result;
    const char *c = ascii.text + strspn(ascii.text, " ");
    if (*c == '/')
        append(&result, slice_of("1"));
    while (*c) {
        const size_t letters = strspn(c, LETTERS), spaces = strspn(c, " ");
        const Slice part = letters ? respell_word((Slice){c, letters}) : (Slice){c, 1};
        const bool follows_operator = result.length == 0 || (spaces && strchr("/*.^(", c[-1]));
        c += letters ? letters : spaces ? spaces : 1;
        if (spaces && (follows_operator || strchr("/*.^)", *c)))
            continue;
        if (slice_is(part, "degree") && is_temperature_scale(c + strspn(c, " ")))
            c += strspn(c, " ");
        else
            append(&result, part);
    }
    return result;
}

/* UDUNITS would also convert a unit into its reciprocal, and takes the radian for a plain number,
 * so units are compared here, by their powers of the base units. */
enum { BASE_METRE, BASE_KILOGRAM, BASE_SECOND, BASE_KELVIN, BASE_RADIAN, BASES = 8 };

/* A value v in this unit is scale (v + origin) in the base units. */
typedef struct {
    double scale, origin;
    int powers[BASES];
} BaseForm;

static ut_status add_power(BaseForm *form, const ut_unit *base, int power) {
    static const char *const symbols[BASES] = {"m", "kg", "s", "K", "rad", "A", "mol", "cd"};
    const char *symbol = ut_get_symbol(base, UT_ASCII);
    for (int b = 0; symbol && b < BASES; b++)
        if (strcmp(symbol, symbols[b]) == 0) {
            form->powers[b] += power;
            return UT_SUCCESS;
        }
    return UT_UNKNOWN;
}

static ut_status find_base_form(const ut_unit *unit, BaseForm *form);

static ut_status visit_basic(const ut_unit *unit, void *form) {
    return add_power(form, unit, 1);
}

static ut_status visit_product(const ut_unit *unit, int count, const ut_unit *const *bases,
                               const int *powers, void *form) {
    (void)unit;
    for (int b = 0; b < count; b++)
        if (add_power(form, bases[b], powers[b]) != UT_SUCCESS)
            return UT_UNKNOWN;
    return UT_SUCCESS;
}

static ut_status visit_galilean(const ut_unit *unit, double scale, const ut_unit *underlying,
                                double origin, void *form) {
    (void)unit;
    *(BaseForm *)form = (BaseForm){.scale = scale, .origin = origin};
    return find_base_form(underlying, form);
}

static ut_status visit_timestamp(const ut_unit *unit, const ut_unit *time, double origin,
                                 void *form) {
    (void)unit, (void)time, (void)origin, (void)form;
    return UT_UNKNOWN;
}

static ut_status visit_logarithmic(const ut_unit *unit, double base, const ut_unit *reference,
                                   void *form) {
    (void)unit, (void)base, (void)reference, (void)form;
    return UT_UNKNOWN;
}

static ut_status find_base_form(const ut_unit *unit, BaseForm *form) {
    const ut_visitor visitor = {.visit_basic = visit_basic,
                                .visit_product = visit_product,
                                .visit_galilean = visit_galilean,
                                .visit_timestamp = visit_timestamp,
                                .visit_logarithmic = visit_logarithmic};
    return ut_accept_visitor(unit, &visitor, form);
}

/* It takes 10 ms to read, so that waits for the first unit which needs it. It is then kept, and
 * never changed, since UDUNITS loses 8 kB of each database that is freed. */
static ut_system *database;

static bool has_database(void) {
    bool has;
#pragma omp critical(udunits)
    has = database != NULL;
    return has;
}

/* UDUNITS keeps its parser and its error handler in globals, and reads numbers by the locale. */
static bool parse(const char *text, BaseForm *form) {
    *form = (BaseForm){.scale = 1};
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return false;
    const locale_t host_locale = uselocale(plain);
    bool known = false;
#pragma omp critical(udunits)
    {
        const ut_error_message_handler host_handler = ut_set_error_message_handler(ut_ignore);
        if (!database)
            database = ut_read_xml(NULL);
        ut_unit *unit = database && text[0] ? ut_parse(database, text, UT_ASCII) : NULL;
        known = unit && find_base_form(unit, form) == UT_SUCCESS;
        ut_free(unit);
        ut_set_error_message_handler(host_handler);
    }
    uselocale(host_locale);
    freelocale(plain);
    return known && isfinite(form->scale) && form->scale > 0;
}

bool unit_is_known(Slice unit) {
    BaseForm form;
    return strpbrk(respell(unit).text, LETTERS "%") && parse(respell(unit).text, &form);
}

/* "mm" for "m". A prefix scales the first word alone, so that word must have no exponent. */
static bool is_prefixed(const char *unit, const char *to, double *scale) {
    static const struct {
        char symbol;
        double scale;
    } prefixes[] = {{'u', 1e-6}, {'m', 1e-3}, {'c', 1e-2}, {'k', 1e3}};
    *scale = 1;
    if (strcmp(unit, to) == 0)
        return true;
    if (!words_have("m s m/s Pa N Hz V", to) || !unit[0] || strcmp(unit + 1, to) != 0)
        return false;
    for (int p = 0; p < COUNT_OF(prefixes); p++)
        if (unit[0] == prefixes[p].symbol) {
            *scale = prefixes[p].scale;
            return true;
        }
    return false;
}

static bool is_rate(const BaseForm *form, int radians) {
    const int powers[BASES] = {[BASE_SECOND] = -1, [BASE_RADIAN] = radians};
    return memcmp(form->powers, powers, sizeof powers) == 0;
}

static bool convert_forms(const char *unit, const BaseForm *from, const BaseForm *to,
                          UnitConversion *conversion) {
    const double scale = from->scale / to->scale;
    *conversion = (UnitConversion){.scale = scale, .offset = scale * from->origin - to->origin};
    if (is_rate(from, 1) && is_rate(to, 0))
        conversion->scale /= 2 * M_PI;
    else if (is_rate(from, 0) && is_rate(to, 1) && strstr(unit, "Hz")) /* "1/s" may mean rad/s */
        conversion->scale *= 2 * M_PI;
    else if (memcmp(from->powers, to->powers, sizeof to->powers) != 0)
        return false;
    return from->origin == 0 || from->powers[BASE_KELVIN] == 1;
}

/* What people mean by "J/kg K" and "ms-1", where the rules give another kind of unit. */
static Spelling second_reading(const char *unit) {
    Spelling reading = {0};
    const char *slash = strchr(unit, '/');
    if (slash) {
        append(&reading, (Slice){unit, (size_t)(slash + 1 - unit)});
        append(&reading, slice_of("("));
        append(&reading, slice_of(strcmp(slash, "/ms") == 0 ? "m.s" : slash + 1));
        append(&reading, slice_of(")"));
    } else if (strncmp(unit, "ms-", 3) == 0 || strncmp(unit, "ms^-", 4) == 0) {
        append(&reading, slice_of("m."));
        append(&reading, slice_of(unit + 1));
    }
    return reading;
}

Status unit_conversion(Slice unit, const char *to, UnitConversion *conversion, Error *error) {
    unit = slice_trim(unit);
    const Spelling spelling = respell(unit);
    *conversion = (UnitConversion){0};
    if (is_prefixed(spelling.text, to, &conversion->scale))
        return STATUS_OK;
    BaseForm from, wanted;
    const bool is_convertible = parse(to, &wanted); /* a level in dB is not */
    if (!has_database())
        return FAIL(error, STATUS_FAILED,
                    "cannot read '%.*s' without the database of UDUNITS-2: install "
                    "libudunits2-data, or set UDUNITS2_XML_PATH to its udunits2.xml",
                    SLICE_PRINTED(unit));
    if (!parse(spelling.text, &from))
        return FAIL(error, STATUS_BAD_INPUT, "the unit '%.*s' is not known", SLICE_PRINTED(unit));
    if (is_convertible && (convert_forms(spelling.text, &from, &wanted, conversion) ||
                           (parse(second_reading(spelling.text).text, &from) &&
                            convert_forms(spelling.text, &from, &wanted, conversion))))
        return STATUS_OK;
    return FAIL(error, STATUS_BAD_INPUT, "the unit '%.*s' cannot be converted to %s",
                SLICE_PRINTED(unit), to);
}

bool unit_split(Slice text, Slice *number, Slice *unit) {
    text = slice_trim(text);
    double value;
    for (size_t length = text.length < 80 ? text.length : 80; length > 0; length--) {
        *number = slice_trim((Slice){text.start, length});
        *unit = slice_trim((Slice){text.start + length, text.length - length});
        if (text_number_or_comma(*number, &value))
            return unit->length > 0;
    }
    return false;
}

/* After a number, any other but an exponent or the 1 of "1/s" is a slip: "1 500 mm", "1/2 in". */
static bool has_factor(const char *unit) {
    if (strchr(".*^+-", unit[0]))
        return unit[0] != '\0';
    for (const char *c = strncmp(unit, "1/", 2) == 0 ? unit + 1 : unit; *c; c++)
        if (strchr(DIGITS, *c) &&
            (c == unit || strchr(" ./(", c[-1]) || (c[-1] == '*' && c[-2] != '*')))
            return !(c > unit + 1 && c[-1] == '(' && c[-2] == '^');
    return false;
}

/* The decimal number of 12 digits that lies within the conversion's rounding error, if one does. */
static double nearest_short_decimal(double value, double rounding) {
    double decimal;
    if (fabs(value) <= rounding)
        return 0;
    for (int digits = 1; digits <= 12; digits++)
        if (text_number(slice_of(text_of_number(value, digits).text), &decimal) &&
            fabs(decimal - value) <= rounding)
            return decimal;
    return value;
}

Status unit_value(double number, Slice unit, const char *to, double *value, Error *error) {
    if (has_factor(respell(unit).text))
        return FAIL(error, STATUS_BAD_INPUT,
                    "'%.*s' is not a unit: write one decimal number, and then its unit",
                    SLICE_PRINTED(unit));
    UnitConversion conversion;
    TRY(unit_conversion(unit, to, &conversion, error));
    *value = unit_convert(conversion, number);
    if (!isfinite(*value))
        return FAIL(error, STATUS_BAD_INPUT, "the number is too large in %s", to);
    const double size = fabs(conversion.scale * number) + fabs(conversion.offset);
    if (conversion.scale != 1 || conversion.offset != 0)
        *value = nearest_short_decimal(*value, 4 * DBL_EPSILON * size);
    return STATUS_OK;
}
