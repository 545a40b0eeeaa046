/* A key of the case file is declared once, in a table beside the code that reads it. Checking,
 * defaults, error messages and docs/reference/case-keys.md all come from the tables
 * (app/setups/keys.c joins them).
 *
 *   const Key pml_keys[] = {
 *       {"acoustic.pml.cells", KEY_INTEGER, .range = "[2, 400]", .preset = "12", .help = "..."},
 *       {0}};
 */
#ifndef IO_CASE_KEY_H
#define IO_CASE_KEY_H

#include "io/text/text.h"

/* The value that a case gives to a key: see setting.h. */
typedef struct Setting Setting;

typedef enum {
    KEY_NUMBER,
    KEY_INTEGER,
    KEY_FLAG,     /* true or false */
    KEY_TEXT,     /* any line of text */
    KEY_CHOICE,   /* one of `choices` or `choice_at`, in any letter case */
    KEY_FORMULA,  /* a number, or a formula in `variables` */
    KEY_FILE,     /* a file that exists, relative to the case */
    KEY_NUMBERS,  /* a list; a lone number stands for a list of one */
    KEY_INTEGERS, /* the same */
    KEY_MAP,      /* a map of `keys` */
    KEY_MAPS      /* a list of such maps; a lone map stands for a list of one */
} KeyType;

/* Two special presets. A key with no preset at all may simply be absent. */
#define REQUIRED "required"
#define AUTOMATIC "automatic" /* the solver works it out: see setting_automatic */

/* Where `when` holds, those of these members that are set replace the key's own. Its type and its
 * meaning stay. */
typedef struct {
    const char *when; /* as in a Key */
    const char *range, *preset;
    int most;
    bool may_change;
    bool by_alias; /* a default is written under the key's alias */
} KeyException;

typedef struct Key {
    const char *name; /* "flow.reynolds": the dots stand for nested maps */
    KeyType type;
    bool may_change;    /* between a checkpoint and the run that resumes from it */
    bool is_clock_time; /* in seconds even where the case's own times are in D/U */
    const char *range;  /* of each number, as an interval: "(0, 0.4]", "[1, inf)" */
    const char *preset; /* the default as it would be typed: "1.4", "[0, 0]", "outflow" */
    const char *help;   /* one line */
    const char *unit;   /* of a bare number, in SI, if the key is dimensional: "m/s", "degree" */

    const char *choices;                 /* parted by spaces: "gradient full" */
    const char *(*choice_at)(int index); /* the same from a list; NULL past its end */
    const char *variables;               /* of a formula, in order: "x y z t" */
    int least, most;                     /* items of a list; most = 0 sets no bound of its own */
    const struct Key *keys;              /* inside a map, ending with {0} */
    const char *shorthand;               /* if "type", the word w stands for the map {type: w} */

    /* "shape: circle ellipse" makes the key apply only where the choice `shape`, declared earlier
     * in this map or in one around it, has one of those values; "solver: split" is a case of that.
     */
    const char *when;

    /* For a name that ends in ".*", which stands for any names of the user's choice in that map:
     * the keys, parted by spaces, of which the case must give one for it to apply. */
    const char *beside;

    /* For a key of the top level's maps with an automatic value, whose rule has changed since a
     * release. A run that resumes takes the stored run's value; or this, if that had none. */
    const char *formerly;

    const char *alias; /* another name that a case may give it, and that code may read it by */
    KeyException except;
    /* Names that users write for it though they mean something else, and what to tell them. */
    struct {
        const char *names, *advice;
    } mistaken;
} Key;

typedef struct {
    const char *title;   /* in the reference page */
    const char *solvers; /* that the table applies to, parted by spaces; NULL for all */
    const Key *keys;     /* ending with {0} */
} KeyTable;

/* The choice at a place, with no start past the last. */
Slice key_choice(const Key *key, int index);

/* The key that a dotted path such as "bodies.0.center[1]" leads to, or NULL. */
const Key *key_find(const KeyTable *tables, const char *path);

/* for (KeyCursor at = {.table = tables}; key_next(&at);) ... at.table, at.key, at.name */
typedef struct {
    const KeyTable *table;
    const Key *key;
    const char *name;
} KeyCursor;

bool key_next(KeyCursor *at);

/* The same, but it stops again at a key for its alias. */
bool key_next_name(KeyCursor *at);

/* The word of a dotted name that follows `prefix` ("flow." or ""), with no start if none does. */
Slice key_word_after(const char *name, const char *prefix);

#endif
