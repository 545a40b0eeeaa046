/* What the parts of the case reader share. case_yaml.c makes a tree of what the user wrote;
 * case_check.c makes from it a second tree, in the order of the tables and with their defaults,
 * whose values case_value.c reads; case_write.c writes that one out. */
#ifndef IO_CASE_CASE_TREE_H
#define IO_CASE_CASE_TREE_H

#include "io/case/case.h"
#include "io/text/text.h"

enum {
    CASE_MOST_DEPTH = 16,
    CASE_MOST_VALUES = 200000, /* with each alias written out */
    CASE_MOST_ITEMS = 10000,   /* of a list */
    CASE_MOST_KEYS = 500,      /* of a map */
    CASE_MOST_TEXT = 4000,
    CASE_MOST_FILE_BYTES = 1 << 28 /* of all the files that it names */
};

/* A checked setting is empty while it is automatic. */
typedef enum { FORM_EMPTY, FORM_TEXT, FORM_LIST, FORM_MAP } Form;

struct Setting {
    Case *owner;
    Setting *parent, **children;
    int count, capacity;
    const char *name; /* in a map */
    Form form;
    const char *text;

    int line;           /* in the file, or 0 */
    const char *change; /* the "KEY=VALUE" that gave it, or NULL */
    bool implied;       /* a map or list that only dotted names have mentioned */
    bool used;          /* by some key */

    const Key *key; /* NULL for a map that only gathers dotted names */
    double number;  /* also a flag, and a choice's place */
    const CaseFile *file;
};

struct Case {
    Pool pool;
    const char *path;
    Setting *root;
    bool encoding_is_guessed;
    const char *guessed_text;
    int values;
    CaseFile *files;
    size_t file_bytes;
    Status trouble; /* from writing an automatic value */
    Error trouble_cause;
};

/* Adds a child; `name` is ignored in a list. With no parent, it starts a tree. */
Status setting_add(Case *owner, Setting *parent, Slice name, Setting **child, Error *error);
Setting *setting_child(const Setting *parent, Slice name);
void setting_place_like(Setting *setting, const Setting *model);

typedef struct {
    char text[256];
} SettingName;

SettingName setting_name(const Setting *setting); /* "bodies.0.center" */

/* Reads one YAML document into an empty setting. Lines are counted if `from_file`. */
Status case_parse(Setting *into, const char *text, bool from_file, Error *error);
Status case_change(Setting *root, const char *change, Error *error);

Status case_check(Setting *written, const KeyTable *tables, Setting *checked, Error *error);

/* Gives a checked setting, whose key is set, the value of a text. */
Status case_take_value(Setting *setting, const char *text, Error *error);

/* The choice at a place, with no start past the last. */
Slice key_choice(const Key *key, int index);

/* The shortest text that reads back as the same number. */
NumberText exact_number(double value);

#endif
