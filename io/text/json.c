#include "io/text/json.h"

#include <string.h>

#include "io/text/text.h"

json_t *json_of_text(const char *text) {
    json_t *string = json_string(text);
    if (string)
        return string;
    Pool pool = {0};
    Text decoded;
    Error error;
    const Status status = text_decode(&decoded, text, strlen(text), "", &pool, &error);
    string = json_string(status == STATUS_OK ? decoded.data : "?");
    pool_release(&pool);
    return string;
}
