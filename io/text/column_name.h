/* What the name of a column says: its words, its unit, and whether it is a time or a count. */
#ifndef IO_TEXT_COLUMN_NAME_H
#define IO_TEXT_COLUMN_NAME_H

#include "io/text/text.h"

typedef struct {
    char
        words[160]; /* without the unit, in lower case, parted by one blank: "lift monitor force" */
    char joined[160];   /* the same without the blanks */
    Slice unit;         /* empty if there is none */
    bool may_be_remark; /* what stands in the unit's place need not be one: "Lift (main wing)" */
} ColumnName;

/* Units stand as in "p (kPa)", "p [kPa]", "p / kPa", "p_kPa", "p, kPa", "p in kPa" and
 * "p_kPa_mic1". */
ColumnName column_name(Slice name);

/* Whether one of the name's words is in the list, which is parted by blanks. */
bool name_has_word(const ColumnName *name, const char *list);

typedef enum {
    TIME_NAME_NO,
    TIME_NAME_PERHAPS, /* "T", "timestamp", "Lift Monitor: Physical Time": if the values rise */
    TIME_NAME_YES
} TimeName;

TimeName name_is_time(Slice text);

/* The counter of a solver's time steps, which `--dt` multiplies. */
bool name_is_step(Slice text);

/* That, or a number of rows, samples or iterations. */
bool name_is_counter(Slice text);

/* The spellings that are units wherever they stand, without asking UDUNITS. */
bool unit_is_of_time(Slice unit);
bool unit_is_common(Slice unit);

/* "-", "1", "a.u.", "counts", "D/U" and the like, which leave the numbers as they are. */
bool unit_is_none(Slice unit);

/* Whether a text that is not understood was surely meant for a unit. */
bool unit_is_meant(Slice text);

#endif
