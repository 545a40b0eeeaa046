/* The trees of settings that the parts of the case reader share. For io/case alone. */
#ifndef IO_CASE_SETTING_TREE_H
#define IO_CASE_SETTING_TREE_H

#include "io/case/case_file.h"
#include "io/case/key.h"
#include "io/text/units.h"

enum {
    CASE_MOST_DEPTH = 16,
    CASE_MOST_VALUES = 200000, /* with each alias written out */
    CASE_MOST_ITEMS = 10000,   /* of a list */
    CASE_MOST_KEYS = 500,      /* of a map */
    CASE_MOST_TEXT = 4000,
    CASE_MOST_FILE_BYTES = 1 << 28 /* of all the files that it names */
};

/* A checked setting is empty while it is automatic. */
typedef enum { FORM_EMPTY, FORM_TEXT, FORM_LIST, FORM_MAP } SettingForm;

/* What all the settings of one case share. */
typedef struct {
    Pool pool;
    const char *path;
    bool encoding_is_guessed;
    const char *guessed_text;
    const KeyTable *tables;
    const Setting *first_with_unit; /* see case_first_with_unit */
    int values;
    CaseFile *files;
    size_t file_bytes;
    Status automatic_status; /* of the first automatic value that could not be written */
    Error automatic_error;
} CaseContext;

/* The name by which a checked map also finds one of its settings. */
typedef struct SettingAlias {
    struct SettingAlias *next;
    const char *path;
    Setting *setting;
} SettingAlias;

struct Setting {
    CaseContext *owner;
    Setting *parent, **children;
    int count, capacity;
    const char *name; /* in a map */
    SettingForm form;
    const char *text;

    int line;           /* in the file, or 0 */
    const char *change; /* the "KEY=VALUE" that gave it, or NULL */
    int change_number;  /* from 1 */
    bool implied;       /* a map or list that only dotted names have mentioned */
    bool anchored;
    bool used; /* by some key; in a checked tree, by a line of a stored identity */

    const Key *key; /* NULL for a map that only gathers dotted names */
    double number;  /* also a flag, and a choice's place */
    const CaseFile *file;
    SettingAlias *aliases;
};

/* Adds a child; `name` is ignored in a list. With no parent, it starts a tree. */
Status setting_add(CaseContext *owner, Setting *parent, Slice name, Setting **child, Error *error);
Setting *setting_child(const Setting *parent, Slice name);
void setting_place_like(Setting *setting, const Setting *model);

typedef struct {
    char text[256];
} SettingName;

SettingName setting_name(const Setting *setting); /* "bodies.0.center" */

/* See setting_at and setting_blame. */
Setting *setting_find(const Setting *in, const char *path);
void setting_name_place(const Setting *in, const char *path, Error *error);

#endif
