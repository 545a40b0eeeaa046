/* A case, and a change to it after an "@": refused, or else written out as a text that reads back
 * as itself. */
#include "io/case/case.h"
#include "app/setups/catalogue.h"
#include "tests/fuzz/fuzz.h"

static void read_twice(char *text) {
    for (char *c = text; (c = strchr(c, '/'));)
        *c = '*'; /* so that it names no file outside the empty folder in which it runs */
    char *mark = strchr(text, '@');
    if (mark)
        *mark = '\0';
    const char *change = mark ? mark + 1 : NULL;
    Case *first, *second;
    Error error;
    if (!taken(case_read(&(CaseSource){"input", text, &change, mark != NULL}, case_tables, &first,
                         &error),
               &error))
        return;
    const CaseSource again = {.path = "written", .text = case_text(first)};
    require(again.text != NULL, "a case can be written");
    require(case_read(&again, case_tables, &second, &error) == STATUS_OK, error.message);
    require(strcmp(again.text, case_text(second)) == 0, "a written case reads back as itself");
    case_destroy(first);
    case_destroy(second);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Pool pool = {0};
    Text text;
    if (decoded(&text, data, size, &pool))
        read_twice(text.data);
    pool_release(&pool);
    return 0;
}
