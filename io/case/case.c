#include "io/case/case.h"

#include <stdlib.h>

#include "io/case/case_check.h"
#include "io/case/case_identity.h"
#include "io/case/case_write.h"
#include "io/case/case_yaml.h"

struct Case {
    CaseContext context;
    Setting *root;
};

/* Before any other check, since a later format may have keys that this one does not know. */
static Status check_version(const Setting *written, Error *error) {
    const char *text = setting_text(written, "format_version");
    double version;
    if (text && text_number(slice_of(text), &version) && version > CASE_FORMAT_VERSION)
        return REFUSE(written, "format_version", error,
                      "the case has format %.20s, and this aeolian reads up to %d", text,
                      CASE_FORMAT_VERSION);
    return STATUS_OK;
}

/* An entry whose name begins with "x-" is only a home for anchors. */
static void drop_extensions(Setting *written) {
    int kept = 0;
    for (int c = 0; c < written->count; c++)
        if (!slice_starts(slice_of(written->children[c]->name), "x-"))
            written->children[kept++] = written->children[c];
    written->count = kept;
}

/* YAML takes a no-break space, as pasted from a web page, for a letter. It also refuses U+0080 to
 * U+009F even in a comment, which is how bytes of a foreign code page may be decoded. */
static void mend_characters(char *text) {
    char *to = text;
    for (const char *from = text; *from; from++)
        if (from[0] == '\xC2' && (unsigned char)from[1] <= 0xA0)
            *to++ = *++from == '\xA0' ? ' ' : '?';
        else
            *to++ = *from;
    *to = '\0';
}

static Status read_file(Case *self, const CaseSource *source, Setting *written, Error *error) {
    Text text;
    if (source->text && strlen(source->text) > CASE_MOST_BYTES)
        return FAIL(error, STATUS_BAD_INPUT, "%s: a case may have at most %d bytes",
                    self->context.path, CASE_MOST_BYTES);
    TRY(source->text
            ? text_decode(&text, source->text, strlen(source->text), self->context.path,
                          &self->context.pool, error)
            : text_read(&text, self->context.path, CASE_MOST_BYTES, &self->context.pool, error));
    self->context.encoding_is_guessed = !slice_starts(slice_of(text.encoding), "UTF");
    mend_characters(text.data);
    TRY(case_parse(written, text.data, true, error));
    if (written->form == FORM_EMPTY && source->change_count == 0)
        return REFUSE(written, "", error, "the case is empty; 'aeolian init' writes an example");
    if (written->form != FORM_MAP && written->form != FORM_EMPTY)
        return REFUSE(written, "", error, "not a case: expected lines of the form 'key: value'");
    written->form = FORM_MAP;
    drop_extensions(written);
    return STATUS_OK;
}

static Status read_case(Case *self, const CaseSource *source, const KeyTable *tables,
                        Error *error) {
    self->context.path = pool_copy_text(&self->context.pool, source->path);
    TRY(pool_check(&self->context.pool, error));
    Setting *written;
    TRY(setting_add(&self->context, NULL, slice_of(""), &written, error));
    TRY(read_file(self, source, written, error));
    for (int c = 0; c < source->change_count; c++) {
        Text change;
        const char *given = source->changes[c];
        TRY(text_decode(&change, given, strlen(given), "--set", &self->context.pool, error));
        TRY(case_change(written, change.data, c + 1, error));
    }
    TRY(check_version(written, error));
    TRY(setting_add(&self->context, NULL, slice_of(""), &self->root, error));
    TRY(case_check(written, tables, self->root, error));
    if (source->stored_identity)
        identity_restore_automatic(self->root, tables, source->stored_identity);
    return STATUS_OK;
}

Status case_read(const CaseSource *source, const KeyTable *tables, Case **result, Error *error) {
    Pool pool = {0};
    Case *self = POOL_NEW(&pool, Case, 1);
    *result = NULL;
    if (!self)
        return OUT_OF_MEMORY(error);
    self->context.pool = pool;
    self->context.tables = tables;
    const Status status = read_case(self, source, tables, error);
    if (status == STATUS_OK)
        *result = self;
    else
        case_destroy(self);
    return status;
}

void case_destroy(Case *self) {
    if (self)
        pool_release(&self->context.pool);
}

Setting *case_root(Case *self) {
    return self->root;
}

const char *case_guessed_text(const Case *self) {
    return self->context.guessed_text;
}

const Setting *case_first_with_unit(const Case *self) {
    return self->context.first_with_unit;
}

const CaseFile *case_files(const Case *self) {
    return self->context.files;
}

Status case_check_automatic(const Case *self, Error *error) {
    if (self->context.automatic_status != STATUS_OK)
        *error = self->context.automatic_error;
    return self->context.automatic_status;
}

static const char *write_to_pool(Case *self, bool as_yaml, const char *left_out) {
    char *buffer = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&buffer, &size);
    if (!stream)
        return NULL;
    if (!as_yaml)
        identity_write(self->root, left_out, stream);
    const bool written = (!as_yaml || case_write_yaml(self->root, stream)) && !ferror(stream);
    const char *text =
        fclose(stream) == 0 && written ? pool_copy_text(&self->context.pool, buffer) : NULL;
    free(buffer);
    return text;
}

const char *case_text(Case *self) {
    return write_to_pool(self, true, NULL);
}

const char *case_identity(Case *self, const char *left_out) {
    return write_to_pool(self, false, left_out);
}

Status case_match_identity(Case *self, const char *stored, Error *error) {
    return identity_match(self->root, stored, error);
}
