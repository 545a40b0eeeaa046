/* Statements such as "Sample rate: 48 kHz", "Delta t [ms];0,125", "Vertical Units,V" and "times in
 * ms". A step that cannot be used matters only if the file has no times, so that is told later. */
#include "io/histories/preamble.h"

#include <stdio.h>

#include "core/maths.h"
#include "io/histories/column_unit.h"
#include "io/histories/columns.h"
#include "io/histories/force_columns.h"
#include "io/histories/preamble_search.h"
#include "io/text/words.h"

enum { MOST_NAMES_SOUGHT = 32 };

static const char RATES[] =
    "sample rate|sampling rate|sampling frequency|sample frequency|sampling "
    "freq|sample freq|sampled at|scan rate|acquisition rate|data rate|samples "
    "per second|abtastrate|abtastfrequenz|fs|f s|^rate|^sampling";
static const char INTERVALS[] =
    "sample interval|sampling interval|sample period|sampling period|sampling time|sampled "
    "every|time interval|time increment|x increment|x incr|x inc|t inc|delta x|x delta|h "
    "resolution|time resolution|sample spacing|sample time|x axis "
    "delta|abtastintervall|^interval|^increment";
static const char SOLVER_STEPS[] = "time step size|time step|delta t|dt|Δt|zeitschritt|^step size";
static const char STARTS[] = "t0|x0|x origin|x start|x zero|h offset|^start time|^start";

typedef struct {
    Slice number, unit;
    int line;
} Statement;

static Slice take_number(Slice *rest, bool comma_parts_fields) {
    Slice number = {rest->start, 0}, unit;
    Slice ahead = *rest;
    const Slice word = phrase_take_until(&ahead, comma_parts_fields ? " \t;,\"" : " \t;\"");
    double value;
    if (text_number_or_comma(word, &value))
        number = word;
    else if (!unit_split(word, &number, &unit) || strchr(":-", unit.start[0]) ||
             (unit.start[0] == '/' && slice_starts_with_digit(slice_from(unit, 1))))
        return (Slice){rest->start, 0}; /* a clock time or a date */
    *rest = slice_from(*rest, (size_t)(number.start - rest->start) + number.length);
    return number;
}

/* The unit after a number: in the same field, in brackets, or in the next field. */
static Slice take_unit(Slice rest) {
    const bool next_field =
        phrase_skip(&rest, " \"").length < 9 && phrase_skip(&rest, ",;\t").length == 1;
    const bool bracketed =
        phrase_skip(&rest, " \"").length < 9 && phrase_skip(&rest, "([").length > 0;
    Slice unit = phrase_take_until(&rest, " \t,;)]\"=:");
    phrase_skip(&rest, " ");
    if (unit.length > 0 && unit.start[unit.length - 1] == '.')
        unit.length--;
    const bool known = unit_is_of_time(unit) || slice_has(unit, "hz") || slice_has(unit, "/s");
    const bool begins_next =
        slice_starts(rest, "=") || slice_starts(rest, ":") || slice_among("and with for per", unit);
    return known || !(next_field || bracketed || begins_next) ? unit : (Slice){unit.start, 0};
}

static bool find_statement(Slice preamble, const char *phrases, Statement *statement) {
    for (PhraseSearch search = phrase_search(preamble, phrases, 0); phrase_next(&search);) {
        Slice rest = search.rest, unit = {rest.start, 0};
        const Slice before = phrase_skip(&rest, " _/([");
        if (slice_starts(rest, "in ") || slice_trim(before).length > 0) {
            rest = slice_from(rest, slice_starts(rest, "in ") ? 3 : 0);
            unit = phrase_take_until(
                &rest, slice_has(before, "(") || slice_has(before, "[") ? ")]" : " \t:=,;\"");
        }
        const Slice marks = phrase_skip(&rest, ")] \t:=,;\"");
        if (slice_starts(rest, "is ") || slice_starts(rest, "of "))
            rest = slice_trim(slice_from(rest, 3));
        phrase_skip_channel(&rest);
        const bool quoted = marks.length > 0 && marks.start[marks.length - 1] == '"';
        const Slice number = take_number(&rest, slice_has(marks, ",") && !quoted);
        if (number.length == 0)
            continue;
        *statement =
            (Statement){number, unit.length > 0 ? unit : take_unit(rest), search.lines.number};
        return true;
    }
    return false;
}

/* Oscilloscopes and loggers count samples a second. */
static Slice rate_unit(Slice unit) {
    static const char *const spellings[][2] = {{"s/s sa/s sps samples/s samples/sec samples", "Hz"},
                                               {"k ks/s ksa/s ksps", "kHz"},
                                               {"ms/s msa/s msps mhz", "MHz"},
                                               {"gs/s gsa/s gsps", "GHz"}};
    for (int k = 0; k < COUNT_OF(spellings); k++)
        if (slice_among(spellings[k][0], unit))
            return slice_of(spellings[k][1]);
    return unit.length > 0 ? unit : slice_of("Hz");
}

static Status value_of(Statement statement, bool is_rate, double *value, Error *error) {
    text_number_or_comma(statement.number, value);
    if (text_may_be_thousands(statement.number))
        return FAIL(error, STATUS_BAD_INPUT, "the comma of %.*s may mark decimals or thousands",
                    SLICE_PRINTED(statement.number));
    if (is_rate || slice_starts_with_digit(statement.unit))
        return unit_value(*value, rate_unit(statement.unit), is_rate ? "Hz" : "s", value, error);
    double seconds;
    TRY(unit_in_seconds(statement.unit, &seconds, error));
    *value *= seconds;
    return STATUS_OK;
}

static void read_sampling(History *history, Slice preamble, Slice time_unit) {
    Sampling *sampling = &history->sampling;
    Statement statement;
    Error error;
    const bool is_rate = find_statement(preamble, RATES, &statement);
    const bool of_solver = !is_rate && !find_statement(preamble, INTERVALS, &statement);
    if (sampling->step > 0 || (of_solver && !find_statement(preamble, SOLVER_STEPS, &statement)))
        return;
    statement.unit = statement.unit.length > 0 || is_rate ? statement.unit : time_unit;
    double value;
    Status status = value_of(statement, is_rate, &value, &error);
    if (status == STATUS_OK && !(value > 1e-30 && value < 1e30))
        status = FAIL(&error, STATUS_BAD_INPUT, "%g is out of range", value);
    if (status != STATUS_OK) {
        error_prefix(&error, "line %d states the %s, but ", statement.line,
                     is_rate ? "sampling rate" : "time step");
        sampling->problem = pool_copy_text(&history->pool, error.message);
        return;
    }
    *sampling = (Sampling){.step = is_rate ? 1 / value : value, .of_solver = of_solver};
    if (!find_statement(preamble, STARTS, &statement))
        return;
    statement.unit = statement.unit.length > 0 ? statement.unit : time_unit;
    if (value_of(statement, false, &value, &error) == STATUS_OK &&
        fabs(value) < 1e10 * sampling->step)
        sampling->start = value;
}

/* Of a time, a pressure or a force. UDUNITS knows many short words, such as "a" and "at". */
static bool is_usable_unit(Slice unit) {
    static const char *const kinds[] = {"s", "Pa", "N"};
    UnitConversion conversion;
    Error ignored;
    if (unit_is_common(unit) || slice_is(unit, "h"))
        return true;
    for (int k = 0; k < COUNT_OF(kinds) && unit.length > 2 && unit_is_meant(unit); k++)
        if (unit_conversion(unit, kinds[k], &conversion, &ignored) == STATUS_OK)
            return true;
    return false;
}

/* "pressure in zorks" cannot be refused, since it reads like "pressure in duct". */
static void warn_of_unknown_units(History *history, Slice preamble, int header_line) {
    for (PhraseSearch search = phrase_search(
             preamble, "^time in|^times in|^pressure in|^pressures in|^force in|^forces in",
             header_line);
         phrase_next(&search);) {
        const Slice word = phrase_take_until(&search.rest, ",;.\t");
        if (unit_is_meant(word) && !unit_is_none(word) && !is_usable_unit(word))
            notes_warn(&history->notes,
                       "`%.*s` in a comment is not understood as a unit; if it is one, give --unit "
                       "or --time-unit",
                       SLICE_PRINTED(word));
    }
}

/* "in kPa", "[kPa]" or "= kPa" after the name of a quantity, but not "[kPa]: 101.3". */
static Slice find_unit_of(Slice preamble, const char *quantities, int header_line) {
    for (PhraseSearch search = phrase_search(preamble, quantities, header_line);
         phrase_next(&search);) {
        Slice rest = search.rest;
        bool announced = slice_trim(phrase_skip(&rest, " :=([")).length > 0;
        for (Slice ahead = rest, word;
             slice_among("is are given in unit units", word = phrase_take_until(&ahead, " :="));
             rest = ahead) {
            announced |= !slice_is(word, "is");
            phrase_skip(&ahead, " :=([");
        }
        Slice unit = phrase_take_until(&rest, " \t,;:=)]\"");
        unit.length -= unit.length > 0 && unit.start[unit.length - 1] == '.';
        phrase_skip(&rest, ")] \t,;:=\"");
        if (announced && !slice_starts_with_digit(rest) && is_usable_unit(unit))
            return unit;
    }
    return slice_of("");
}

/* The unit in a plot's "Y label: Pressure (kPa)". */
static Slice find_axis_unit(Slice preamble, const char *labels, int header_line) {
    for (PhraseSearch search = phrase_search(preamble, labels, header_line);
         phrase_next(&search);) {
        Slice rest = search.rest;
        phrase_skip(&rest, " \t:=,;\"");
        const Slice unit = column_name(phrase_take_until(&rest, "\t;\"")).unit;
        if (unit_is_common(unit))
            return unit;
    }
    return slice_of("");
}

/* "Vertical Units,V,V" or "units: s Pa". Returns how many there are. */
static int find_unit_list(Slice preamble, const char *phrases, int header_line, Slice *units,
                          int capacity) {
    for (PhraseSearch search = phrase_search(preamble, phrases, header_line);
         phrase_next(&search);) {
        Slice rest = search.rest;
        int count = 0;
        phrase_skip(&rest, " \t:=,;\"");
        while (rest.length > 0 && count < capacity) {
            phrase_skip_channel(&rest);
            phrase_skip(&rest, "([");
            const Slice unit = phrase_take_until(&rest, " \t,;\")]");
            const bool more = phrase_skip(&rest, " \t,;\")]").length > 0 && rest.length > 0;
            if (!(unit_is_common(unit) || unit_is_none(unit) ||
                  (unit_is_meant(unit) && (!more || (count > 0 && capacity > 2)))) ||
                slice_starts(rest, "=") || slice_starts(rest, ":"))
                break;
            units[count++] = unit;
        }
        if (count > 0)
            return count;
    }
    return 0;
}

static bool is_abscissa(const History *history, int k) {
    const Slice name = slice_of(history->column[k].name);
    const bool is_first = k == 0 || (k == 1 && columns_counter_step(history, 0) > 0);
    return name_is_time(name) != TIME_NAME_NO || history->column[k].timestamps ||
           (is_first && history->columns > k + 1 && columns_are_monotonic(history, k));
}

static void give_unit(History *history, int k, Slice unit) {
    if (columns_unit_text(history, k).length == 0)
        columns_set_unit(history, k, unit);
}

/* Returns the unit of the time, which a list may hold. */
static Slice give_listed_units(History *history, Slice preamble, int header_line, Slice *units) {
    int count = find_unit_list(
        preamble,
        "vertical units|vertical unit|y unit label|y units|y unit|v "
        "unit|engineering units|pressure units|pressure unit|force "
        "units|force unit|y axis unit|amplitude unit|signal unit|^units|^unit|^einheit",
        header_line, units, history->columns + 1);
    Slice time_unit = slice_of("");
    if (count > 0 && unit_is_of_time(units[0])) {
        time_unit = *units++;
        count--;
    }
    const bool for_all = count == history->columns;
    for (int k = 0, n = 0; k < history->columns && count > 0; k++) {
        if (for_all || (!is_abscissa(history, k) && columns_counter_step(history, k) == 0)) {
            if (count == 1 || n < count)
                give_unit(history, k, units[count == 1 ? 0 : n]);
            n++;
        }
    }
    return time_unit;
}

static void give_described_units(History *history, Slice preamble, int header_line) {
    const Slice pressure = find_unit_of(preamble, "pressure|pressures", header_line);
    const Slice force = find_unit_of(preamble, "force|forces", header_line);
    Slice any = find_unit_of(preamble, "values|signal|amplitude|data", header_line);
    if (any.length == 0)
        any = find_axis_unit(preamble, "y axis label|y axis title|y label|y axis", header_line);
    for (int k = 0; k < history->columns; k++) {
        const Slice name = slice_of(history->column[k].name);
        const ColumnName words = column_name(name);
        const ForceName as_force = force_name(name);
        if (k < MOST_NAMES_SOUGHT && history->named)
            give_unit(history, k, find_unit_of(preamble, words.words, header_line));
        if (is_abscissa(history, k) || as_force.scaling == SCALING_COEFFICIENT)
            continue;
        const bool is_force = as_force.direction != FORCE_NONE || as_force.scaling == SCALING_FORCE;
        give_unit(history, k,
                  is_force || (pressure.length == 0 && !history->named) ? force : pressure);
        give_unit(history, k, unit_is_of_time(any) ? slice_of("") : any);
    }
}

Status preamble_read(History *history, Slice preamble, int header_line, Error *error) {
    if (preamble.length == 0)
        return STATUS_OK;
    Slice *units = POOL_NEW(&history->pool, Slice, history->columns + 1);
    TRY(pool_check(&history->pool, error));
    warn_of_unknown_units(history, preamble, header_line);
    give_described_units(history, preamble, header_line);
    Slice time_unit = give_listed_units(history, preamble, header_line, units);
    if (find_unit_list(preamble,
                       "horizontal units|horizontal unit|x unit label|x units|x unit|h unit|time "
                       "units|time unit|x axis unit|unit of time|zeiteinheit",
                       header_line, units, 1) > 0)
        time_unit = units[0];
    if (time_unit.length == 0)
        time_unit = find_unit_of(preamble, "time|times", header_line);
    if (time_unit.length == 0) {
        const Slice unit =
            find_axis_unit(preamble, "x axis label|x axis title|x label|x axis", header_line);
        time_unit = unit_is_of_time(unit) ? unit : time_unit;
    }
    for (int k = 0; k < history->columns; k++)
        if (is_abscissa(history, k) &&
            !(columns_counter_step(history, k) == 1 &&
              name_is_time(slice_of(history->column[k].name)) == TIME_NAME_NO))
            give_unit(history, k, time_unit);
    read_sampling(history, preamble, time_unit);
    return pool_check(&history->pool, error);
}
