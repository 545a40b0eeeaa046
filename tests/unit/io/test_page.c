/* Pages and plots, drawn by the real gnuplot in a temporary folder. */
#include <stdlib.h>
#include <unistd.h>

#include "io/plot/page.h"
#include "io/text/text.h"
#include "tests/unit/check.h"

static Error error;

typedef struct {
    char path[64];
    Folder *folder;
    Page *page;
    Pool pool;
} Draft;

static Draft begin(const char *title) {
    Draft s = {.path = "/tmp/aeolian page 'é' XXXXXX"};
    assert_non_null(mkdtemp(s.path));
    assert_ok(folder_open(s.path, FOLDER_NEW, &s.folder, &error));
    assert_ok(page_create(&s.page, s.folder, title, &error));
    return s;
}

/* The folder ends empty only if the page claimed every file that it made. */
static void end(Draft *s) {
    page_destroy(s->page);
    assert_ok(folder_clear(s->folder, &error));
    folder_close(s->folder);
    unlink(path_in(s->path, "aeolian-files.txt").text);
    assert_int_equal(rmdir(s->path), 0);
    pool_release(&s->pool);
}

static const char *contents(Draft *s, const char *name) {
    Text text;
    assert_ok(text_read(&text, path_in(s->path, name).text, 1 << 24, &s->pool, &error));
    assert_string_equal(text.encoding, "UTF-8");
    return text.data;
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static const double xs[] = {1, 2, 3}, ys[] = {2, NAN, 0};

static void names_stay_text_in_the_page_and_in_its_plots(void **state) {
    (void)state;
    const char *name = "'p'' <b>it's \"a_1\" `echo ran` @x &#x41; #\n\xff\\";
    Draft s = begin(name);
    page_answer(s.page, "%s", name);
    page_row(s.page);
    page_cell(s.page, "%s", name);
    page_listing(s.page, name, name);
    const Curve curve = {name, 3, xs, xs, .style = CURVE_LINE};
    const Plot plot = {.name = "a",
                       .title = name,
                       .x = {name, .names = (const char *[]){name, name, NULL}},
                       .y = {name},
                       .curves = &curve,
                       .curve_count = 1};
    page_plot(s.page, &plot, "%s", name);
    Error notice;
    assert_ok(page_write(s.page, &notice, &error));
    assert_string_equal(notice.message, "");
    const char *html = contents(&s, "report.html"), *svg = contents(&s, "plots/a.svg");
    assert_null(strstr(html, "<b>"));
    assert_int_equal(occurrences(html, "&lt;b&gt;it&#39;s"), 7);
    assert_null(strstr(svg, "<b>"));
    assert_null(strstr(svg, "&#x41;"));
    assert_above(occurrences(svg, "it's \"a_1\" `echo ran` @x"), 6);
    end(&s);
}

static void plots_of_little_or_no_data_are_still_drawn(void **state) {
    (void)state;
    Draft s = begin("");
    Raster blank;
    assert_ok(raster_create(&blank, (Window){{0, 0}, {2, 1}}, 50, &s.pool, &error));
    const Curve one = {"one", 1, xs, ys, .style = CURVE_POINTS};
    const Curve gaps = {"gaps", 3, xs, ys, .style = CURVE_LINE};
    const Plot plots[] = {{.name = "none"},
                          {.name = "one", .curves = &one, .curve_count = 1},
                          {.name = "log", .y = {.log = true}, .curves = &gaps, .curve_count = 1},
                          {.name = "polar", .polar = true, .curves = &gaps, .curve_count = 1},
                          {.name = "blank", .raster = &blank, .contours = {&blank, 4, 0, 0}}};
    for (int k = 0; k < COUNT_OF(plots); k++)
        page_plot(s.page, &plots[k], "%d", k);
    Error notice;
    assert_ok(page_write(s.page, &notice, &error));
    assert_string_equal(notice.message, "");
    assert_int_equal(occurrences(contents(&s, "report.html"), "data:image/svg+xml;base64,PD94bWwg"),
                     COUNT_OF(plots));
    end(&s);
}

static void without_gnuplot_the_page_is_written_and_says_so(void **state) {
    (void)state;
    Draft s = begin("");
    const char *path = getenv("PATH"), *saved = pool_copy_text(&s.pool, path ? path : "");
    page_plot(s.page, &(Plot){.name = "a"}, "A caption");
    setenv("PATH", s.path, 1);
    Error notice;
    const Status status = page_write(s.page, &notice, &error);
    setenv("PATH", saved, 1);
    assert_ok(status);
    assert_non_null(strstr(notice.message, "gnuplot is not installed"));
    assert_non_null(strstr(contents(&s, "report.html"), "gnuplot is not installed"));
    assert_non_null(strstr(contents(&s, "plots/a.gp"), "plot "));
    end(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_stay_text_in_the_page_and_in_its_plots),
        cmocka_unit_test(plots_of_little_or_no_data_are_still_drawn),
        cmocka_unit_test(without_gnuplot_the_page_is_written_and_says_so)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
