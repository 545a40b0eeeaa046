/* The body is gathered in memory, with a mark where each picture will go once it is drawn. */
#include "io/plot/page.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "io/plot/gnuplot.h"
#include "io/text/plain_text.h"

enum { MOST_PLOTS = 256 };

/* What the last thing added has left open. */
typedef enum { IN_BODY, IN_FIGURES, IN_PLOTS, IN_HEADER_ROW, IN_ROW } Group;

struct Page {
    Pool pool;
    Folder *folder;
    const char *plot_folder, *title;
    FILE *body;
    char *text;
    size_t size;
    Group group;
    int plots;
    const char *names[MOST_PLOTS], *pictures[MOST_PLOTS];
    size_t marks[MOST_PLOTS];
    Status status;
    Error failure;
};

static const char STYLE[] =
    "body{font:16px/1.5 system-ui,sans-serif;color:#1c2430;background:#fff;max-width:1160px;"
    "margin:0 auto;padding:12px 16px 48px;overflow-wrap:anywhere}\n"
    "h1{font-size:1.6em;line-height:1.25;margin:.6em 0}\n"
    "h2{font-size:1.25em;margin:1.8em 0 .6em;border-bottom:1px solid #d8dde4}\n"
    "p{max-width:56em}\n"
    ".answer,.warning{padding:10px 14px;border-left:4px solid;max-width:none}\n"
    ".answer{font-size:1.15em;background:#eef5fb;border-color:#0072b2}\n"
    ".warning{background:#fdf4e3;border-color:#e69f00}\n"
    "dl{display:flex;flex-wrap:wrap;gap:10px 36px}\n"
    "dt,figcaption{color:#525c6b;font-size:.9em}dd{margin:0;font-size:1.45em;font-weight:600}\n"
    ".table{overflow-x:auto;margin:1em 0}\n"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums;overflow-wrap:normal}\n"
    "th,td{padding:4px 12px;text-align:right;border-bottom:1px solid #e3e7ec}\n"
    "td{white-space:nowrap}th{border-color:#8892a0;vertical-align:bottom;font-size:.9em}\n"
    "th:first-child,td:first-child{text-align:left;padding-left:0}\n"
    ".plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,440px),1fr));"
    "gap:20px 28px;margin:1em 0}\n"
    "figure{margin:0;max-width:640px;break-inside:avoid}\n"
    "figure.wide{grid-column:1/-1;max-width:960px}img{width:100%;display:block}\n"
    "pre{background:#f4f6f8;padding:12px;overflow-x:auto;font-size:.85em}\n"
    "summary{cursor:pointer}\n";

static const char *format_list(Page *page, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *text = length < 0 ? NULL : POOL_NEW(&page->pool, char, length + 1);
    if (!text)
        return "";
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

/* Declares `text`: the calling function's variable arguments, formatted. */
#define FORMATTED(text, format)                                                                    \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    const char *(text) = format_list(page, format, arguments);                                     \
    va_end(arguments)

const char *page_format(Page *page, const char *format, ...) {
    FORMATTED(text, format);
    return text;
}

Status page_create(Page **page, Folder *folder, const char *title, Error *error) {
    Page *made = calloc(1, sizeof *made);
    if (!made)
        return OUT_OF_MEMORY(error);
    made->folder = folder;
    made->plot_folder = page_format(made, "%s/plots", folder_path(folder));
    made->title = page_format(made, "%s", title);
    made->body = open_memstream(&made->text, &made->size);
    if (!made->body || made->pool.exhausted) {
        page_destroy(made);
        return OUT_OF_MEMORY(error);
    }
    *page = made;
    return STATUS_OK;
}

void page_destroy(Page *page) {
    if (!page)
        return;
    if (page->body)
        fclose(page->body);
    free(page->text);
    pool_release(&page->pool);
    free(page);
}

Pool *page_pool(Page *page) {
    return &page->pool;
}

static void enter(Page *page, Group group) {
    static const char *const opening[] = {"", "<dl>\n", "<div class=\"plots\">\n",
                                          "<div class=\"table\"><table>\n<tr>", ""};
    static const char *const closing[] = {"", "</dl>\n", "</div>\n", "</tr></table></div>\n",
                                          "</tr></table></div>\n"};
    if (group != page->group)
        fprintf(page->body, "%s%s", closing[page->group], opening[group]);
    page->group = group;
}

static void put_between(FILE *file, const char *before, const char *text, const char *after) {
    fputs(before, file);
    put_html_text(file, text);
    fputs(after, file);
}

void page_heading(Page *page, const char *format, ...) {
    FORMATTED(text, format);
    enter(page, IN_BODY);
    put_between(page->body, "<h2>", text, "</h2>\n");
}

void page_answer(Page *page, const char *format, ...) {
    FORMATTED(text, format);
    enter(page, IN_BODY);
    put_between(page->body, "<p class=\"answer\">", text, "</p>\n");
}

void page_text(Page *page, const char *format, ...) {
    FORMATTED(text, format);
    enter(page, IN_BODY);
    put_between(page->body, "<p>", text, "</p>\n");
}

void page_warning(Page *page, const char *format, ...) {
    FORMATTED(text, format);
    enter(page, IN_BODY);
    put_between(page->body, "<p class=\"warning\">", text, "</p>\n");
}

void page_figure(Page *page, const char *label, const char *format, ...) {
    FORMATTED(text, format);
    enter(page, IN_FIGURES);
    put_between(page->body, "<div><dt>", label, "</dt>");
    put_between(page->body, "<dd>", text, "</dd></div>\n");
}

void page_row(Page *page) {
    if (page->group == IN_HEADER_ROW || page->group == IN_ROW) {
        fputs("</tr>\n<tr>", page->body);
        page->group = IN_ROW;
    } else {
        enter(page, IN_HEADER_ROW);
    }
}

void page_cell(Page *page, const char *format, ...) {
    FORMATTED(text, format);
    if (page->group != IN_HEADER_ROW) {
        put_between(page->body, "<td>", text, "</td>");
        return;
    }
    fputs("<th>", page->body);
    for (const char *rest = text; *rest;) { /* a dotted name may break after each dot */
        const int length = (int)strcspn(rest, ".") + (strchr(rest, '.') != NULL);
        put_between(page->body, rest == text ? "" : "<wbr>",
                    page_format(page, "%.*s", length, rest), "");
        rest += length;
    }
    fputs("</th>", page->body);
}

void page_end_table(Page *page) {
    enter(page, IN_BODY);
}

void page_link_cell(Page *page, const char *path, const char *text) {
    put_between(page->body, "<td><a href=\"./", path, "\">");
    put_between(page->body, "", text, "</a></td>");
}

void page_listing(Page *page, const char *title, const char *text) {
    enter(page, IN_BODY);
    put_between(page->body, "<details><summary>", title, "</summary><pre>");
    while (*text) {
        const int length = (int)strcspn(text, "\n");
        put_between(page->body, "", page_format(page, "%.*s", length, text), "\n");
        text += length + (text[length] == '\n');
    }
    fputs("</pre></details>\n", page->body);
}

static Status write_plot(Page *page, const Plot *plot, Error *error) {
    const char *suffixes[] = {".gp", page_format(page, ".%s", plot_format(plot)),
                              plot->curve_count > 0 ? ".dat" : NULL, plot->raster ? ".bin" : NULL,
                              plot->contours.raster ? "-contours.bin" : NULL};
    if (page->plots == MOST_PLOTS)
        return FAIL(error, STATUS_FAILED, "a page has too many plots");
    for (int k = 0; k < COUNT_OF(suffixes); k++) {
        Path path;
        if (suffixes[k])
            TRY(folder_claim(page->folder, page_format(page, "plots/%s%s", plot->name, suffixes[k]),
                             &path, error));
    }
    return plot_write(plot, page->plot_folder, error);
}

void page_plot(Page *page, const Plot *plot, const char *caption, ...) {
    FORMATTED(text, caption);
    if (page->status == STATUS_OK)
        page->status = write_plot(page, plot, &page->failure);
    if (page->status != STATUS_OK)
        return;
    enter(page, IN_PLOTS);
    fputs(plot->wide ? "<figure class=\"wide\">" : "<figure>", page->body);
    fflush(page->body);
    const int k = page->plots++;
    page->marks[k] = page->size;
    page->names[k] = page_format(page, "%s", plot->name);
    page->pictures[k] =
        page_format(page, "%s/%s.%s", page->plot_folder, plot->name, plot_format(plot));
    unlink(page->pictures[k]);
    put_between(page->body, "<figcaption>", text, "</figcaption></figure>\n");
}

static void put_base64(FILE *to, FILE *from) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    unsigned char in[3 * 1024 + 2];
    char out[4 * 1024];
    for (size_t count; (count = fread(in, 1, sizeof in - 2, from)) > 0;) {
        in[count] = in[count + 1] = 0;
        size_t length = 0;
        for (size_t k = 0; k < count; k += 3) {
            const unsigned bits = (unsigned)in[k] << 16 | (unsigned)in[k + 1] << 8 | in[k + 2];
            for (size_t d = 0; d < 4; d++)
                out[length++] = (char)(k + d <= count ? digits[bits >> (18 - 6 * d) & 63] : '=');
        }
        fwrite(out, 1, length, to);
    }
}

/* As an image, so that nothing in it can act on the page. */
static void put_picture(FILE *file, const Page *page, int k) {
    FILE *picture = fopen(page->pictures[k], "rb");
    if (!picture) {
        put_between(file, "<p>Not drawn: plots/", page->names[k], ".gp</p>");
        return;
    }
    const bool animated = strcmp(strrchr(page->pictures[k], '.'), ".gif") == 0;
    put_between(file, "<img alt=\"", page->names[k], "\" src=\"data:image/");
    fputs(animated ? "gif;base64," : "svg+xml;base64,", file);
    put_base64(file, picture);
    fputs("\">", file);
    fclose(picture);
}

static void put_page(FILE *file, const Page *page, const char *notice) {
    fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n",
          file);
    put_between(file, "<title>", page->title, "</title>\n");
    fprintf(file, "<style>\n%s</style></head><body>\n", STYLE);
    put_between(file, "<h1>", page->title, "</h1>\n");
    if (*notice)
        put_between(file, "<p class=\"warning\">", notice, "</p>\n");
    size_t done = 0;
    for (int k = 0; k < page->plots; k++) {
        fwrite(page->text + done, 1, page->marks[k] - done, file);
        done = page->marks[k];
        put_picture(file, page, k);
    }
    fwrite(page->text + done, 1, page->size - done, file);
    fputs("</body></html>\n", file);
}

static void draw_plots(const Page *page, Error *notice) {
    Error cause;
    notice->message[0] = '\0';
    if (page->plots == 0 ||
        gnuplot_run(page->plot_folder, page->names, page->plots, "svg", &cause) == STATUS_OK)
        return;
    error_write(notice, "The report lacks plots, because %s. Their scripts and data are in plots/.",
                cause.message);
    /* One script that fails must not cost the others. */
    for (int k = 0; k < page->plots; k++)
        if (gnuplot_run(page->plot_folder, &page->names[k], 1, "svg", &cause) != STATUS_OK)
            unlink(page->pictures[k]);
}

Status page_write(Page *page, Error *notice, Error *error) {
    enter(page, IN_BODY);
    if (page->status != STATUS_OK)
        return FAIL(error, page->status, "%s", page->failure.message);
    if (fflush(page->body) != 0 || ferror(page->body) || page->pool.exhausted)
        return OUT_OF_MEMORY(error);
    draw_plots(page, notice);
    FILE *file;
    TRY(folder_begin(page->folder, REPORT_FILE, &file, error));
    put_page(file, page, notice->message);
    return folder_finish(page->folder, REPORT_FILE, file, error);
}
