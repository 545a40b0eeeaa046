#include "io/case/case_write.h"

#include <yaml.h>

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

bool case_write_yaml(const Setting *root, FILE *stream) {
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
