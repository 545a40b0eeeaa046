/* Reading a summary by dotted paths, such as "bodies.0.strouhal". */
#ifndef APP_REPORT_SUMMARY_H
#define APP_REPORT_SUMMARY_H

#include <jansson.h>

#include "io/plot/page.h"

/* What is absent or null reads as NULL, NaN, "" and 0 items. */
const json_t *summary_at(const json_t *in, const char *path);
double summary_number(const json_t *in, const char *path);
const char *summary_text(const json_t *in, const char *path);
int summary_count(const json_t *in, const char *path);
const json_t *summary_item(const json_t *in, const char *path, int index);

/* One number against another, over the items of a list. */
Curve summary_curve(const json_t *list, const char *x, const char *y, Pool *pool);

/* A column of a table with a row for each item of a list. */
typedef struct {
    const char *title, *path;
    const char *format; /* for one double; or NULL for text */
} Column;

/* Columns that no item has are left out. With a `counter`, the first column numbers the rows. */
void summary_table(Page *page, const json_t *list, const char *counter, const Column *columns,
                   int count);

/* A dash if the number is not finite. */
void page_number_cell(Page *page, const char *format, double number);

#endif
