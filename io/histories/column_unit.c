/* From the unit that a file gives a column to a factor. */
#include "io/histories/column_unit.h"

#include "core/maths.h"
#include "io/histories/columns.h"
#include "io/histories/force_columns.h"
#include "io/text/words.h"

/* What instruments write, where UDUNITS would read nothing or something else. */
static Slice respelt(Slice unit) {
    static const char *const spellings[][2] = {{"millis msecs", "ms"},
                                               {"micros usecs", "us"},
                                               {"sek secs", "s"},
                                               {"v", "V"},
                                               {"mv", "mV"},
                                               {"uv", "uV"},
                                               {"n", "N"},
                                               {"kn", "kN"},
                                               {"lb lbs", "lbf"},
                                               {"psig psid", "psi"},
                                               {"barg", "bar"},
                                               {"mbar mb", "mbar"},
                                               {"kpag", "kPa"},
                                               {"upa", "uPa"},
                                               {"mmh2o mmwc", "mm_H2O"},
                                               {"inh2o inwc", "inch_H2O_39F"},
                                               {"cmh2o", "cm_H2O"},
                                               {"mmhg", "mm_Hg"},
                                               {"inhg", "in_Hg"},
                                               {"torr", "torr"},
                                               {"dan", "daN"}};
    for (int k = 0; k < COUNT_OF(spellings); k++)
        if (slice_among(spellings[k][0], unit))
            return slice_of(spellings[k][1]);
    return unit;
}

/* "Pa rms" and "kPa, gauge" are read by their first word. */
static Slice without_remark(Slice unit) {
    size_t length = 0;
    while (length < unit.length && !strchr(" ,(_", unit.start[length]))
        length++;
    const ColumnName rest = column_name(slice_from(unit, length));
    return unit_is_common((Slice){unit.start, length}) &&
                   words_have("rms peak pk pp abs absolute gauge g ac dc", rest.joined)
               ? (Slice){unit.start, length}
               : unit;
}

Status unit_in_seconds(Slice unit, double *seconds, Error *error) {
    UnitConversion conversion = {.scale = 1};
    char small[24]; /* "MSEC" is no megasecond */
    if (unit.length <= sizeof small && unit_is_of_time(unit)) {
        for (size_t k = 0; k < unit.length; k++)
            small[k] = (char)(unit.start[k] >= 'A' && unit.start[k] <= 'Z' ? unit.start[k] | 0x20
                                                                           : unit.start[k]);
        unit.start = small;
    }
    if (!unit_is_none(unit))
        TRY(unit_conversion(respelt(unit), "s", &conversion, error));
    *seconds = conversion.scale;
    return STATUS_OK;
}

/* Sets unit->si if the unit measures something that is converted. UDUNITS has many old lengths
 * whose names are plain words, so a length must be metric. */
static Status find_si(Slice text, ValueUnit *unit, Error *error) {
    static const char *const kinds[] = {"Pa", "N", "V", "N/m", "m/s", "m/s2", "N.m", "m"};
    const int count = COUNT_OF(kinds) - (text.start[text.length - 1] != 'm');
    for (int k = 0; k < count && !unit->si; k++) {
        UnitConversion conversion;
        const Status status = unit_conversion(text, kinds[k], &conversion, error);
        if (status == STATUS_FAILED)
            return status;
        if (status == STATUS_OK) {
            unit->si = kinds[k];
            unit->factor = conversion.scale;
        }
    }
    return STATUS_OK;
}

/* "K Pa" is a unit to UDUNITS, and "kilo pascals" may pass for a remark, but neither was meant so.
 * "mpa" may be millipascals or megapascals. */
static bool seems_pressure(Slice text) {
    Slice word = text;
    for (Slice rest = text, next; text_next_field(&rest, ' ', &next);)
        word = next;
    return slice_among("pa kpa mpa pascal pascals bar psi newton newtons volt volts", word);
}

/* p_bar may be a mean, and p_atm the atmosphere's. */
static void warn_of_doubtful_suffix(History *history, const char *name) {
    const char *mark = strrchr(name, '_');
    if (mark && words_have("bar atm", mark + 1) && (name[0] == 'p' || name[0] == 'P'))
        notes_warn(&history->notes,
                   "`%s` in `%.60s` was not read as a unit; if it is one, give --unit", mark + 1,
                   name);
}

Status history_unit(History *history, int column, ValueUnit *unit, Error *error) {
    if (history->column[column].part_count > 0)
        column = history->column[column].parts[0];
    const HistoryColumn *self = &history->column[column];
    *unit = (ValueUnit){.text = columns_unit_text(history, column), .factor = 1};
    if (unit->text.length == 0 && !self->unit && !history->plain_names)
        warn_of_doubtful_suffix(history, self->name);
    if (unit_is_none(unit->text) || slice_starts(unit->text, "dB")) {
        unit->text.length *= !unit_is_none(unit->text);
        return STATUS_OK;
    }
    const Slice text = respelt(without_remark(unit->text));
    TRY(find_si(text, unit, error));
    if (unit->si || (unit_is_known(text) && !seems_pressure(text)))
        return STATUS_OK;
    const Slice name = slice_of(self->name);
    if (!self->unit && !seems_pressure(text) &&
        (column_name(name).may_be_remark || force_name(name).scaling == SCALING_COEFFICIENT)) {
        notes_add(&history->notes, "took `%.*s` in `%.60s` for a remark, and not for a unit",
                  SLICE_PRINTED(unit->text), self->name);
        unit->text.length = 0;
        return STATUS_OK;
    }
    return FAIL(error, STATUS_BAD_INPUT,
                "%s: the unit `%.*s` of `%.60s` is not understood; give the right one with --unit, "
                "or --unit 1 to take the numbers as they are",
                history->path, SLICE_PRINTED(unit->text), self->name);
}
