/* The report of sound alone. */
#include "app/report/fields.h"
#include "app/report/sound.h"
#include "app/report/summary.h"
#include "io/histories/history.h"

enum { MOST_HISTORIES = 6, MOST_OVERLAYS = 18 };

/* In size, over the microphones. NaN if none has the figure. */
static double largest_of(const json_t *microphones, const char *path) {
    double largest = NAN;
    for (int k = 0; k < summary_count(microphones, ""); k++)
        largest = fmax(largest, fabs(summary_number(summary_item(microphones, "", k), path)));
    return largest;
}

static void add_answer(Page *page, const Solver *solver, const json_t *microphones) {
    static const Column columns[] = {
        {"Microphone", "name", NULL},         {"r", "r", "%.4g"},
        {"Angle (°)", "angle", "%.4g"},       {"Amplitude", "amplitude", "%.5g"},
        {"Exact", "exact.amplitude", "%.5g"}, {"Phase (°)", "phase", "%.2f"},
        {"Exact (°)", "exact.phase", "%.2f"}, {"Peak", "peak", "%.5g"},
        {"Exact", "exact.peak", "%.5g"}};
    const double level = largest_of(microphones, "exact.difference.level");
    const double pulse = largest_of(microphones, "exact.largest_error");
    if (isfinite(level))
        page_answer(page,
                    "At every microphone the tone is within %.3f dB and %.2f° of the exact one.",
                    level, largest_of(microphones, "exact.difference.phase"));
    else if (isfinite(pulse))
        page_answer(page, "At every microphone the pulse is within %.2f %% of the exact one.",
                    100 * pulse);
    else
        page_answer(page, "The sound at t = %.6g.", solver->time);
    summary_table(page, microphones, NULL, columns, COUNT_OF(columns));
}

static Curve wall_of(const Block *block, Pool *pool) {
    Point *outline = POOL_NEW(pool, Point, block->layout.ni);
    for (int i = 0; outline && i < block->layout.ni; i++)
        outline[i] = (Point){block->node.x[i], block->node.y[i]};
    return curve_of_outline(outline, outline ? block->layout.ni : 0, pool);
}

static void add_field(Page *page, const Solver *solver, const Animation *animation,
                      const json_t *microphones) {
    Curve overlay[MOST_OVERLAYS] = {summary_curve(microphones, "x", "y", page_pool(page))};
    overlay[0].style = CURVE_MARKS;
    overlay[0].ink = INK_BLACK;
    int count = 1;
    for (const Patch *patch = solver->patches; patch && count < MOST_OVERLAYS; patch = patch->next)
        if (patch->block && patch->block->body >= 0)
            overlay[count++] = wall_of(patch->block, page_pool(page));
    double cells;
    const SoundPicture picture = {
        .window = fields_window(solver, SOUND_VIEW, &cells),
        .x_label = "x",
        .y_label = "y",
        .pressure_label = "pressure",
        .pressure_unit = 1,
        .unclipped = 0.99,
        .overlay = overlay,
        .overlay_count = count,
        .caption = page_format(page,
                               "The pressure at t = %.4g, absorbing layer included. Rings "
                               "mark the microphones.",
                               solver->time)};
    report_sound(page, solver, &picture, animation);
}

/* The solver keeps no whole history, so it is read back. If that fails there is no plot. */
static void add_histories(Page *page, const Folder *folder, const json_t *microphones) {
    const Path path = path_in(folder_path(folder), "microphones.csv");
    const int wanted = smaller_int(summary_count(microphones, ""), MOST_HISTORIES);
    Curve curves[MOST_HISTORIES];
    History history;
    Signal signal;
    Error error;
    int count = 0;
    const bool read = history_read(&history, path.text, &error) == STATUS_OK;
    for (; read && count < smaller_int(wanted, history.columns - 1) &&
           history_signal(&history, count + 1, WHOLE_HISTORY, &signal, &error) == STATUS_OK;
         count++) {
        curves[count] = curve_of_signal(signal, 1, 0, 1, page_pool(page));
        curves[count].label = summary_text(summary_item(microphones, "", count), "name");
    }
    history_release(&history);
    const Plot plot = {.name = "microphones",
                       .x = {"time"},
                       .y = {"pressure"},
                       .curves = curves,
                       .curve_count = count};
    if (count > 0)
        page_plot(page, &plot, "What the microphones heard.");
}

Status report_acoustic(Solver *solver, const Animation *animation, const json_t *summary,
                       Folder *folder, Error *error) {
    if (!report_wanted(solver))
        return STATUS_OK;
    Page *page;
    TRY(report_begin(&page, solver, folder, "Sound in a uniform stream", error));
    const json_t *microphones = summary_at(summary, "microphones");
    add_answer(page, solver, microphones);
    add_field(page, solver, animation, microphones);
    add_histories(page, folder, microphones);
    return report_finish(page, solver, summary, error);
}
