#include "app/cli/print.h"

void print_notes(const Notes *notes) {
    for (int n = 0; n < notes->count; n++)
        fprintf(stderr, "%s: %s\n", notes->is_warning[n] ? "warning" : "note", notes->text[n]);
}

void print_json(const json_t *results) {
    json_dumpf(results, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(10));
    putchar('\n');
}
