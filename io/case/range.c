#include "io/case/range.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>

Status range_check(const char *range, double value, Error *error) {
    if (!range)
        return STATUS_OK;
    const char *comma = strchr(range, ','), *last = range + strlen(range) - 1;
    const Slice from = slice_trim((Slice){range + 1, (size_t)(comma - range - 1)});
    const Slice to = slice_trim((Slice){comma + 1, (size_t)(last - comma - 1)});
    double low, high;
    if (!text_number(from, &low))
        low = -INFINITY;
    if (!text_number(to, &high))
        high = INFINITY;
    const bool takes_low = range[0] == '[', takes_high = *last == ']';
    if ((takes_low ? value >= low : value > low) && (takes_high ? value <= high : value < high))
        return STATUS_OK;

    char lower[80] = "", upper[80] = "";
    if (isfinite(low))
        snprintf(lower, sizeof lower, "%s %.*s", takes_low ? "at least" : "above",
                 SLICE_PRINTED(from));
    if (isfinite(high))
        snprintf(upper, sizeof upper, "%s %.*s", takes_high ? "at most" : "below",
                 SLICE_PRINTED(to));
    return FAIL(error, STATUS_BAD_INPUT, "%s is out of range: it must be %s%s%s",
                text_of_number(value, 12).text, lower, lower[0] && upper[0] ? " and " : "", upper);
}

/* As "0.25 mm", "9m/s" or "90°", but not as "1/3" or "2*pi". */
static bool split_unit(Slice text, Slice *number, Slice *unit) {
    return unit_split(text, number, unit) &&
           (!strchr(",*/^(", unit->start[0]) || slice_starts(*unit, "/s"));
}

static Status read_number(Slice field, double *value, Error *error) {
    Slice number, unit;
    if (text_may_be_thousands(field))
        return FAIL(error, STATUS_BAD_INPUT,
                    "the comma in '%.*s' may mark decimals or thousands: write a point, or no mark",
                    SLICE_PRINTED(field));
    if (!text_number_or_comma(field, value))
        return FAIL(
            error, STATUS_BAD_INPUT, "'%.*s' is not a finite number%s", SLICE_PRINTED(field),
            split_unit(field, &number, &unit) ? "; this value is dimensionless, and takes no unit"
                                              : "");
    return STATUS_OK;
}

Status range_number(const char *range, const char *text, double *value, Error *error) {
    TRY(read_number(slice_of(text), value, error));
    return range_check(range, *value, error);
}

Status range_quantity(const char *range, const char *unit, const char *text, double *value,
                      bool *had_unit, Error *error) {
    Slice number, written_unit;
    const bool has_unit = unit && split_unit(slice_of(text), &number, &written_unit);
    if (had_unit)
        *had_unit = has_unit;
    if (!has_unit)
        return range_number(range, text, value, error);
    TRY(read_number(number, value, error));
    TRY(unit_value(*value, written_unit, unit, value, error));
    const Status status = range_check(range, *value, error);
    if (status != STATUS_OK)
        error_prefix(error, "%.60s in %s: ", text, unit);
    return status;
}

Status range_integer(const char *range, const char *text, int *value, Error *error) {
    double number;
    TRY(range_number(range, text, &number, error));
    if (number != floor(number))
        return FAIL(error, STATUS_BAD_INPUT, "%.60s is not a whole number", text);
    if (fabs(number) > INT_MAX)
        return FAIL(error, STATUS_BAD_INPUT, "%.60s is too large: the limit is %d", text, INT_MAX);
    *value = (int)number;
    return STATUS_OK;
}

NumberText exact_number(double value) {
    for (int digits = 15; digits < 17; digits++) {
        const NumberText text = text_of_number(value, digits);
        double back;
        if (text_number(slice_of(text.text), &back) && back == value)
            return text;
    }
    return text_of_number(value, 17);
}
