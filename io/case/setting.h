/* The values of a case that has been checked against its keys, as a tree.
 *
 * A `path` is a dotted name below the setting given, such as "flow.mach" from the root or "center"
 * from a body; "" is the setting itself. A key's alias finds it too. Types and ranges are checked
 * already, so reading cannot fail: a value that is absent reads as NAN, 0, false or NULL. So does
 * any below a NULL setting. */
#ifndef IO_CASE_SETTING_H
#define IO_CASE_SETTING_H

#include "core/error.h"
#include "io/case/key.h"

/* Whether it has a value, from the user or from a default. False while it is still automatic. */
bool setting_has(const Setting *in, const char *path);

/* Whether the user gave it. Results must not depend on this for a key with a default, since the
 * case in a run's folder gives them all. */
bool setting_given(const Setting *in, const char *path);

/* Also of a list of one number. */
double setting_number(const Setting *in, const char *path);
int setting_integer(const Setting *in, const char *path);
bool setting_flag(const Setting *in, const char *path);

/* Text; a choice, spelt as in its table; a formula; or the path by which to open a file. */
const char *setting_text(const Setting *in, const char *path);
bool setting_is(const Setting *in, const char *path, const char *text);

/* A choice's place among its key's choices, or -1. */
int setting_choice(const Setting *in, const char *path);

/* Lists. The two that copy take at most `capacity` items, and return how many they took. */
int setting_count(const Setting *in, const char *path);
int setting_numbers(const Setting *in, const char *path, double *values, int capacity);
int setting_integers(const Setting *in, const char *path, int *values, int capacity);

/* A map, and an item of a list. NULL if absent. */
Setting *setting_at(const Setting *in, const char *path);
Setting *setting_item(const Setting *in, const char *path, int index);

/* The name of one of a map's keys. NULL past the last. */
const char *setting_name_at(const Setting *in, const char *path, int index);

/* For AUTOMATIC keys: the user's value if there is one; else `value`, which is written into the
 * case, exactly. Always go on with what is returned, so that the filled-in case reruns alike. */
double setting_automatic(Setting *in, const char *path, double value);
int setting_automatic_integer(Setting *in, const char *path, int value);
const char *setting_automatic_text(Setting *in, const char *path, const char *value);
void setting_automatic_numbers(Setting *in, const char *path, double *values, int count);

/* Puts "case.yaml:7: microphones.0.r: " before the error's message. For a value that the user did
 * not give, the line is that of the nearest map around it. */
void setting_blame(const Setting *in, const char *path, Error *error);

/* The same if the status is that of bad input. Returns the status. */
static inline Status setting_blame_input(Status status, const Setting *in, const char *path,
                                         Error *error) {
    if (status == STATUS_BAD_INPUT)
        setting_blame(in, path, error);
    return status;
}

/* return REFUSE(microphone, "r", error, "%g lies inside the body", r); */
#define REFUSE(in, path, error, ...)                                                               \
    (error_write((error), __VA_ARGS__), setting_blame((in), (path), (error)), STATUS_BAD_INPUT)

#endif
