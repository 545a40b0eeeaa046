/* The rows of a text table, under a preamble of any shape. */
#ifndef IO_HISTORIES_TABLE_H
#define IO_HISTORIES_TABLE_H

#include "io/histories/history.h"

typedef struct {
    char separator;  /* as text_fields takes it */
    int width;       /* the fields of a usual row */
    int room;        /* the most that a row may have: the usual one may end with empty fields */
    int key;         /* the first field that is a number or a timestamp in every row */
    bool ragged;     /* a row may end early, or go on with a remark */
    Slice preamble;  /* all the text above the first row */
    Slice footer;    /* the comments below the last */
    Lines first_row; /* standing at it */
} TextTable;

/* Learns the layout from the last rows, and finds the first. Blanks OpenFOAM's parentheses. */
Status text_table_find(TextTable *table, Text text, const char *path, Error *error);

/* Makes the history's columns, without names, and fills them. */
Status text_table_read(const TextTable *table, History *history, Error *error);

/* Takes the names and the units that stand in the rows themselves, after any header. */
Status text_table_read_labels(const TextTable *table, History *history, Error *error);

/* A comment, or a line with no fields. */
bool text_table_skips(Slice line);

/* A number, with either decimal mark and perhaps a unit, or a timestamp. */
bool text_table_is_datum(Slice field);

#endif
