#include "io/text/column_name.h"

#include "core/maths.h"
#include "io/text/words.h"

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c & 0x80);
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_capital(char c) {
    return c >= 'A' && c <= 'Z';
}

bool unit_is_of_time(Slice unit) {
    return slice_among("s sec secs sek second seconds ms msec msecs millis millisecond "
                       "milliseconds us usec µs μs µsec μsec micros microsecond microseconds ns "
                       "nsec nanosecond nanoseconds min minute minutes hr hour hours",
                       unit);
}

/* No word of a name is spelt like one of these. */
static const char RARER_UNITS[] =
    "torr mmhg inhg mmh2o cmh2o inh2o mmwc inwc psia psig psid psf barg bara kpag dan kilopascal "
    "kilopascals hectopascal hectopascals millibar millibars millinewton millinewtons kilonewton "
    "kilonewtons";

bool unit_is_common(Slice unit) {
    return unit_is_of_time(unit) ||
           slice_among("pa kpa hpa mpa upa µpa μpa mbar bar psi pascal pascals n mn kn un µn μn "
                       "newton newtons lbf kgf n/m v mv uv µv μv volt volts millivolt millivolts "
                       "m mm µm μm m/s",
                       unit) ||
           slice_among(RARER_UNITS, unit);
}

bool unit_is_none(Slice unit) {
    return unit.length == 0 ||
           slice_among("- -- – 1 none n/a si au a.u. a.u arb arb. arbitrary nd n.d. nondim "
                       "nondimensional non-dimensional dimensionless unitless normalized "
                       "normalised d/u c/u l/u ctu lu counts count adc lsb fs eu raw value",
                       unit);
}

/* What people put in brackets beside a name, and UDUNITS may know as the rod, the point or the
 * inch. */
static bool is_remark(Slice text) {
    if (text.length == 1 && is_letter(text.start[0]))
        return !strchr("sSNVmgh", text.start[0]);
    return slice_among(
        "total tot press pres pressure visc viscous friction shear porous front rear back left "
        "right upper lower top bottom side centre center middle near far in out inlet outlet "
        "upstream downstream wake wall walls body cylinder cyl rod wire wing aerofoil airfoil foil "
        "blade flap slat plate square mean avg average rms max peak filtered unfiltered smoothed "
        "corrected calibrated measured computed exact fit ref reference sim exp cfd les dns rans "
        "fwh curle dipole trigger mic microphone probe point line sensor acoustic sound abs gauge "
        "static dynamic real imag re im local global fluctuation collected formula",
        text);
}

/* "1e-3 s" and "10^-3 N" are units; "3", "10 m" and "0.1, 0.5" tell which or where. */
static bool is_place(Slice text) {
    const bool has_factor = slice_starts(text, "1e") || slice_starts(text, "10^") ||
                            slice_starts(text, "1/") || slice_is(text, "1");
    return (!has_factor && (slice_starts_with_digit(text) || strchr("+.", text.start[0]) ||
                            (text.length > 1 && text.start[0] == '-' && text.start[1] != '-'))) ||
           memchr(text.start, '=', text.length);
}

bool unit_is_meant(Slice text) {
    if (text.length == 0 || is_remark(text) || is_place(text))
        return false;
    if (memchr(text.start, '/', text.length))
        return true;
    for (size_t k = 0; k < text.length; k++)
        if (!is_letter(text.start[k]))
            return false;
    return true;
}

typedef struct {
    size_t from, to; /* of all that goes with the unit, brackets and all */
    Slice unit;
} UnitPlace;

/* The bytes of the bracket that begins the text, or 0. East Asian text has wide ones. */
static size_t bracket_length(Slice text, bool opening) {
    static const char *const brackets[][2] = {{")", "("},   {"]", "["},   {"}", "{"},  {">", "<"},
                                              {"）", "（"}, {"］", "［"}, {"】", "【"}};
    for (int k = 0; k < COUNT_OF(brackets); k++)
        if (text.start[0] == brackets[k][opening][0] && slice_starts(text, brackets[k][opening]))
            return strlen(brackets[k][opening]);
    return 0;
}

/* The last bracket that holds a common unit, or else the last that may hold one. */
static UnitPlace bracketed_unit(Slice name) {
    UnitPlace found = {0};
    size_t from = 0, first = 0;
    int depth = 0;
    for (size_t k = 0; k < name.length; k++) {
        const size_t opens = bracket_length(slice_from(name, k), true);
        const size_t closes = bracket_length(slice_from(name, k), false);
        if (opens && depth++ == 0) {
            from = k;
            first = k + opens;
        }
        if (!closes || depth == 0 || --depth > 0)
            continue;
        const Slice inside = slice_trim((Slice){name.start + first, k - first});
        if (inside.length > 0 && !is_remark(inside) && !is_place(inside) &&
            (unit_is_common(inside) ||
             (from > 0 && name.start[from] != '<' && !unit_is_common(found.unit))))
            found = (UnitPlace){from, k + closes, inside};
    }
    return found;
}

/* Without brackets, only what can hardly be anything else: p_bar is a mean, and lift_v viscous. */
static bool is_suffix_unit(Slice word, char mark) {
    if (word.length <= 2 && word.length > 0 && strchr("nvNV", word.start[word.length - 1]))
        return unit_is_common(word) &&
               (is_capital(word.start[word.length - 1]) || slice_is(word, "mv"));
    return unit_is_common(word) && !slice_is(word, "m") && !(mark == '_' && slice_is(word, "bar"));
}

static UnitPlace suffix_unit(Slice name) {
    if (slice_starts(name, "in ") && unit_is_common(slice_from(name, 3)))
        return (UnitPlace){0, name.length, slice_from(name, 3)};
    for (size_t k = 1; k + 1 < name.length; k++) {
        const char mark = name.start[k];
        const Slice rest = slice_trim(slice_from(name, k + 1));
        if (mark == ' ' && slice_starts(rest, "in "))
            return (UnitPlace){k, name.length, slice_trim(slice_from(rest, 3))};
        if (strchr("/_, ", mark) && is_suffix_unit(rest, mark))
            return (UnitPlace){k, name.length, rest};
        if (mark == '/')
            break;
    }
    return (UnitPlace){0};
}

/* Among other words, "ms" and "us" are units only after a time, and a force's only in its case. */
static bool is_inner_unit(Slice before, Slice word) {
    if (slice_has(before, "time") || slice_has(before, "zeit") || slice_starts(before, "elapsed") ||
        (slice_starts(before, "t") && (before.length == 1 || !is_letter(before.start[1]))))
        return (unit_is_of_time(word) && !slice_is(word, "min")) || slice_among("h hrs days", word);
    return slice_among("kpa hpa mpa upa µpa μpa mbar", word) || slice_among(RARER_UNITS, word) ||
           (word.length == 2 && strchr("mku", word.start[0]) && strchr("NV", word.start[1]));
}

/* As programs make names: "time_ms_rel", "p-kPa", "timeMs", and R's "Time..ms.". */
static UnitPlace inner_unit(Slice name) {
    for (size_t k = 1; k < name.length && name.start[k] != '/'; k++) {
        const char before = name.start[k - 1];
        if (is_letter(before) && (is_capital(before) || !is_capital(name.start[k])))
            continue;
        Slice word = {name.start + k, 0};
        while (k + word.length < name.length &&
               (is_letter(word.start[word.length]) || is_digit(word.start[word.length])))
            word.length++;
        if (word.length > 0 && is_inner_unit((Slice){name.start, k}, word))
            return (UnitPlace){k, k + word.length, word};
    }
    return (UnitPlace){0};
}

/* "forceY_2" has the words force, y and 2. */
static void split_words(ColumnName *result, Slice name, UnitPlace unit) {
    size_t used = 0, joined = 0;
    char before = ' ';
    for (size_t k = 0; k < name.length && used + 3 < sizeof result->words; k++) {
        if (name.start[k] == '<' && (slice_starts(slice_from(name, k), "<sub>") ||
                                     slice_starts(slice_from(name, k), "</sub>")))
            k += strlen("<sub") + (name.start[k + 1] == '/'); /* Tecplot's subscripts */
        const char c = (char)(k >= unit.from && k < unit.to ? ' ' : name.start[k]);
        if (is_letter(c) || is_digit(c)) {
            const bool goes_on = is_digit(c)
                                     ? is_digit(before)
                                     : is_letter(before) && (is_capital(before) || !is_capital(c));
            if (used > 0 && !goes_on)
                result->words[used++] = ' ';
            result->words[used++] = result->joined[joined++] =
                (char)(is_capital(c) ? c + ('a' - 'A') : c);
        }
        before = c;
    }
}

ColumnName column_name(Slice name) {
    name = slice_trim(name);
    name.length = name.length < 400 ? name.length : 400;
    UnitPlace place = bracketed_unit(name);
    const bool bracketed = place.to > 0;
    if (!bracketed)
        place = suffix_unit(name);
    if (place.to == 0)
        place = inner_unit(name);
    ColumnName result = {.unit = place.to > 0 ? place.unit : slice_of("")};
    const Slice before = {name.start, place.from};
    result.may_be_remark = !unit_is_common(result.unit) && !unit_is_none(result.unit) &&
                           (!bracketed || !unit_is_meant(result.unit) ||
                            slice_among("v i abs max min mean sum avg rms mag cl cd cm", before));
    split_words(&result, name, result.may_be_remark && !bracketed ? (UnitPlace){0} : place);
    return result;
}

bool name_has_word(const ColumnName *name, const char *list) {
    const char *rest = name->words;
    for (Slice word; words_next(&rest, ' ', &word);)
        if (slice_among(list, word))
            return true;
    return false;
}

TimeName name_is_time(Slice text) {
    const ColumnName name = column_name(text);
    if (words_have("time flowtime curtime physicaltime zeit temps tiempo tempo seconds",
                   name.joined))
        return TIME_NAME_YES;
    if (strcmp(name.joined, "t") == 0)
        return memchr(text.start, 'T', text.length) && !unit_is_of_time(name.unit)
                   ? TIME_NAME_PERHAPS
                   : TIME_NAME_YES;
    if (name_has_word(&name, "step steps iter iteration cpu wall walltime clocktime delta per"))
        return TIME_NAME_NO;
    const bool numbered = name.joined[0] == 't' && is_digit(name.joined[1]);
    return numbered || unit_is_of_time(slice_of(name.joined)) ||
                   words_have("elapsed tau tstar tsim tud tuc date datum", name.joined) ||
                   name_has_word(&name, "time times timestamp datetime simtime zeit uhrzeit "
                                        "zeitstempel temps tiempo tempo tijd tid czas aika Время "
                                        "время 時間 时间 시간")
               ? TIME_NAME_PERHAPS
               : TIME_NAME_NO;
}

bool name_is_step(Slice text) {
    return words_have("timeiter timestep step iteration iter istep nstep steps stepnumber itime",
                      column_name(text).joined);
}

bool name_is_counter(Slice text) {
    const ColumnName name = column_name(text);
    return name_is_step(text) || slice_is(text, "#") ||
           words_have(
               "outeriter inneriter index idx sample samples samplenumber sampleno "
               "sampleindex row nr no n i k it id num number count counter seq sequence scan "
               "frame record cycle point",
               name.joined) ||
           slice_among("sample samples", name.unit);
}
