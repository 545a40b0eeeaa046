/* Units as people and instruments write them. This is the one place that calls UDUNITS-2.
 *
 * `to` is always the program's own unit, such as "m", "s", "m/s", "Pa", "N", "Hz", "degree" or
 * "degC". Nothing is printed, nothing depends on the locale, and any thread may call. */
#ifndef IO_TEXT_UNITS_H
#define IO_TEXT_UNITS_H

#include "io/text/text.h"

/* The offset is 0 except between scales of temperature. */
typedef struct {
    double scale, offset;
} UnitConversion;

static inline double unit_convert(UnitConversion conversion, double value) {
    return conversion.scale * value + conversion.offset;
}

/* `unit` has no brackets round it, and may begin with a factor: "1e-3 s". It is bad input if it is
 * not known, or measures something else than `to` does; the message says which, and names no file.
 * A rate of turning converts to and from Hz as turns a second. */
Status unit_conversion(Slice unit, const char *to, UnitConversion *conversion, Error *error);

/* Whether it is a unit of anything. Many short words are: "a", "d", "t", "in", "min". */
bool unit_is_known(Slice unit);

/* Parts "3 mm", "9m/s" or "0,5 in" into a number, as text_number_or_comma reads it, and the rest.
 * False unless there are both. */
bool unit_split(Slice text, Slice *number, Slice *unit);

/* The value of `number` `unit`s in `to`. "9 mm" gives the very double that "0.009" does. */
Status unit_value(double number, Slice unit, const char *to, double *value, Error *error);

#endif
