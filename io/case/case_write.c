/* Writes a checked case: as YAML, and as the lines that tell one case from another. */
#include <stdio.h>
#include <stdlib.h>
#include <yaml.h>

#include "io/case/case_tree.h"
#include "io/text/words.h"

/* These give a node's number in the document, or 0 if there is no memory. */
static int add_scalar(yaml_document_t *document, const char *text, bool quoted) {
    return yaml_document_add_scalar(document, NULL, (const yaml_char_t *)text, -1,
                                    quoted ? YAML_DOUBLE_QUOTED_SCALAR_STYLE
                                           : YAML_ANY_SCALAR_STYLE);
}

static int add_node(yaml_document_t *document, const Setting *setting) {
    if (setting->form == FORM_EMPTY)
        return add_scalar(document, AUTOMATIC, false);
    if (setting->form == FORM_TEXT) {
        const KeyType type = setting->key->type;
        double number;
        const bool formula = type == KEY_FORMULA && !text_number(slice_of(setting->text), &number);
        return add_scalar(document, setting->file ? setting->file->name : setting->text,
                          formula || type == KEY_TEXT || type == KEY_FILE);
    }
    const bool map = setting->form == FORM_MAP;
    const int node =
        map ? yaml_document_add_mapping(document, NULL, YAML_BLOCK_MAPPING_STYLE)
            : yaml_document_add_sequence(document, NULL,
                                         setting->key->type == KEY_MAPS ? YAML_BLOCK_SEQUENCE_STYLE
                                                                        : YAML_FLOW_SEQUENCE_STYLE);
    for (int c = 0; node && c < setting->count; c++) {
        const Setting *child = setting->children[c];
        const int name = map ? add_scalar(document, child->name, false) : 1;
        const int value = name ? add_node(document, child) : 0;
        if (!value || !(map ? yaml_document_append_mapping_pair(document, node, name, value)
                            : yaml_document_append_sequence_item(document, node, value)))
            return 0;
    }
    return node;
}

static bool write_yaml(const Setting *root, FILE *stream) {
    yaml_document_t document;
    yaml_emitter_t emitter;
    if (!yaml_document_initialize(&document, NULL, NULL, NULL, 1, 1))
        return false;
    if (!add_node(&document, root) || !yaml_emitter_initialize(&emitter)) {
        yaml_document_delete(&document);
        return false;
    }
    yaml_emitter_set_output_file(&emitter, stream);
    yaml_emitter_set_unicode(&emitter, 1);
    yaml_emitter_set_width(&emitter, -1);
    const bool written = yaml_emitter_dump(&emitter, &document); /* which deletes the document */
    yaml_emitter_delete(&emitter);
    return written;
}

static void write_identity(const Setting *setting, const char *left_out, FILE *stream) {
    const SettingName name = setting_name(setting);
    if ((setting->key && setting->key->may_change) || words_have(left_out, name.text))
        return;
    if (setting->file) /* its digest: the same bytes under another name are the same case */
        fprintf(stream, "%s = %.16s\n", name.text, strchr(setting->file->name, '/') + 1);
    else if (setting->form == FORM_TEXT) {
        fprintf(stream, "%s = ", name.text);
        for (const char *c = setting->text; *c; c++)
            fputc(*c == '\n' ? ' ' : *c, stream);
        fputc('\n', stream);
    }
    for (int c = 0; c < setting->count; c++)
        write_identity(setting->children[c], left_out, stream);
}

static const char *write_to_pool(Case *self, bool as_yaml, const char *left_out) {
    char *buffer = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&buffer, &size);
    if (!stream)
        return NULL;
    if (!as_yaml)
        write_identity(self->root, left_out, stream);
    const bool written = (!as_yaml || write_yaml(self->root, stream)) && !ferror(stream);
    const char *text = fclose(stream) == 0 && written ? pool_copy_text(&self->pool, buffer) : NULL;
    free(buffer);
    return text;
}

const char *case_text(Case *self) {
    return write_to_pool(self, true, NULL);
}

const char *case_identity(Case *self, const char *left_out) {
    return write_to_pool(self, false, left_out);
}
