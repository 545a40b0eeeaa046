/* Nektar++ writes a row for each strip or plane of the span, numbered in the last column. After the
 * planes comes their mean, marked "average"; after the strips it does not. */
#include "io/histories/formats/formats.h"

#include "io/histories/columns.h"
#include "io/text/words.h"

static int end_of_time(const History *history, const double *number, int first) {
    int end = first + 1;
    while (end < history->rows && number[end] > number[end - 1])
        end++;
    return end;
}

void nektar_average_span(History *history) {
    const HistoryColumn *last = &history->column[history->columns - 1];
    if (history->columns < 3 || !last->cells || !words_have("strip plane", last->name))
        return;
    int size = 0, kept = 0, incomplete = 0;
    for (int first = 0, end; first < history->rows; first = end) {
        end = end_of_time(history, last->cells, first);
        size = end - first > size ? end - first : size;
    }
    const bool has_average = isinf(last->cells[end_of_time(history, last->cells, 0) - 1]);
    for (int first = 0, end; size > 1 && first < history->rows; first = end) {
        end = end_of_time(history, last->cells, first);
        if (end - first < size) {
            incomplete += end - first;
            continue;
        }
        const int from = isinf(last->cells[end - 1]) ? end - 1 : first;
        for (int k = 0; k < history->columns - 1; k++) {
            double *cells = history->column[k].cells, sum = 0;
            for (int r = from; r < end; r++)
                sum += cells[r];
            cells[kept] = k == 0 ? cells[first] : sum / (end - from);
        }
        history->lines[kept++] = history->lines[from];
    }
    if (kept == 0)
        return;
    history->rows = kept;
    notes_add(&history->notes, "took the mean over the %d %ss of the span", size - has_average,
              words_have("strip", last->name) ? "strip" : "plane");
    if (incomplete > 0)
        notes_add(&history->notes, "left out %d rows of times at which some are missing",
                  incomplete);
    history->columns--;
}
