/* A case, and a change to it after an "@": refused, or else written out as a text that reads back
 * as itself. The change is also read as the values of a --vary. */
#include "io/case/case.h"
#include "app/setups/catalogue.h"
#include "app/study/variation.h"
#include "tests/fuzz/fuzz.h"

static void read_as_variation(const char *change, Pool *pool) {
    Variation variation;
    Error error;
    if (variation_read(&variation, change, true, case_tables, pool, &error) == STATUS_OK)
        require(variation.count > 0, "a variation has a value");
}

static void read_twice(char *text, Pool *pool) {
    const bool may_name_file = slice_has(slice_of(text), "file") || strchr(text, '\\');
    for (char *c = text; may_name_file && (c = strchr(c, '/'));)
        *c = '*'; /* so that it names no file outside the empty folder in which it runs */
    char *mark = strchr(text, '@');
    if (mark)
        *mark = '\0';
    const char *change = mark ? mark + 1 : NULL;
    if (change)
        read_as_variation(change, pool);
    Case *first, *second;
    Error error;
    if (!taken(case_read(&(CaseSource){.path = "input",
                                       .text = text,
                                       .changes = &change,
                                       .change_count = mark != NULL},
                         case_tables, &first, &error),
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
        read_twice(text.data, &pool);
    pool_release(&pool);
    return 0;
}
