#include "io/case/case.h"

#include "io/case/case_tree.h"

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
        return FAIL(error, STATUS_BAD_INPUT, "%s: a case may have at most %d bytes", self->path,
                    CASE_MOST_BYTES);
    TRY(source->text
            ? text_decode(&text, source->text, strlen(source->text), self->path, &self->pool, error)
            : text_read(&text, self->path, CASE_MOST_BYTES, &self->pool, error));
    self->encoding_is_guessed = !slice_starts(slice_of(text.encoding), "UTF");
    mend_characters(text.data);
    TRY(case_parse(written, text.data, true, error));
    if (written->form == FORM_EMPTY && source->change_count == 0)
        return REFUSE(written, "", error, "the case is empty; 'aeolian init' writes an example");
    if (written->form != FORM_MAP && written->form != FORM_EMPTY)
        return REFUSE(written, "", error, "not a case: expected lines of the form 'key: value'");
    written->form = FORM_MAP;
    return STATUS_OK;
}

static Status read_case(Case *self, const CaseSource *source, const KeyTable *tables,
                        Error *error) {
    self->path = pool_copy_text(&self->pool, source->path);
    TRY(pool_check(&self->pool, error));
    Setting *written;
    TRY(setting_add(self, NULL, slice_of(""), &written, error));
    TRY(read_file(self, source, written, error));
    for (int c = 0; c < source->change_count; c++) {
        Text change;
        const char *given = source->changes[c];
        TRY(text_decode(&change, given, strlen(given), "--set", &self->pool, error));
        TRY(case_change(written, change.data, error));
    }
    TRY(check_version(written, error));
    TRY(setting_add(self, NULL, slice_of(""), &self->root, error));
    return case_check(written, tables, self->root, error);
}

Status case_read(const CaseSource *source, const KeyTable *tables, Case **result, Error *error) {
    Pool pool = {0};
    Case *self = POOL_NEW(&pool, Case, 1);
    *result = NULL;
    if (!self)
        return OUT_OF_MEMORY(error);
    self->pool = pool;
    const Status status = read_case(self, source, tables, error);
    if (status == STATUS_OK)
        *result = self;
    else
        case_destroy(self);
    return status;
}

void case_destroy(Case *self) {
    if (self)
        pool_release(&self->pool);
}

Setting *case_root(Case *self) {
    return self->root;
}

const char *case_guessed_text(const Case *self) {
    return self->guessed_text;
}

const CaseFile *case_files(const Case *self) {
    return self->files;
}

Status case_check_automatic(const Case *self, Error *error) {
    if (self->trouble != STATUS_OK)
        *error = self->trouble_cause;
    return self->trouble;
}
