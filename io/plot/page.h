/* One self-contained HTML page, built from the top down. Every text is escaped.
 *
 * Adding to a page cannot fail: the first failure is kept, and page_write returns it. */
#ifndef IO_PLOT_PAGE_H
#define IO_PLOT_PAGE_H

#include "io/plot/plot.h"
#include "io/store/folder.h"

#define PAGE_FORMAT(position) __attribute__((format(printf, position, (position) + 1)))

typedef struct Page Page;

/* The page will be the folder's report.html; its plots' scripts and data go to plots/. */
Status page_create(Page **page, Folder *folder, const char *title, Error *error);
void page_destroy(Page *page);

/* Memory for curves and rasters that lasts as long as the page. */
Pool *page_pool(Page *page);

/* Text that lasts as long as the page; empty if there is no memory. */
const char *page_format(Page *page, const char *format, ...) PAGE_FORMAT(2);

void page_heading(Page *page, const char *format, ...) PAGE_FORMAT(2);
void page_answer(Page *page, const char *format, ...) PAGE_FORMAT(2); /* stands out */
void page_text(Page *page, const char *format, ...) PAGE_FORMAT(2);
void page_warning(Page *page, const char *format, ...) PAGE_FORMAT(2);

/* A large number under its label. Those that follow one another share a row. */
void page_figure(Page *page, const char *label, const char *format, ...) PAGE_FORMAT(3);

/* A table is page_row before each row, the first of which is the header, and page_cell for each
 * cell. Whatever else is added ends it. */
void page_row(Page *page);
void page_cell(Page *page, const char *format, ...) PAGE_FORMAT(2);

/* Needed only between two tables. */
void page_end_table(Page *page);

/* A cell with a link to a path below the page's folder. */
void page_link_cell(Page *page, const char *path, const char *text);

/* Lines of text as they are, folded away under a title. */
void page_listing(Page *page, const char *title, const char *text);

/* Writes the plot's files at once. Plots that follow one another stand side by side. */
void page_plot(Page *page, const Plot *plot, const char *caption, ...) PAGE_FORMAT(3);

/* Draws all the plots in one run of gnuplot, and writes the page. If they cannot be drawn it still
 * succeeds: the page says why, and so does `notice`, which is otherwise empty. */
Status page_write(Page *page, Error *notice, Error *error);

#endif
