/* Names a run that was given no folder: runs/cylinder-001, runs/cylinder-002, and so on. */
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "io/store/folder.h"

typedef struct {
    char text[128];
} Stem;

static Stem stem_of(const char *case_path) {
    const char *name = strrchr(case_path, '/') ? strrchr(case_path, '/') + 1 : case_path;
    name += strspn(name, ".");
    size_t length = strrchr(name, '.') ? (size_t)(strrchr(name, '.') - name) : strlen(name);
    Stem stem;
    if (length == 0 || length > sizeof stem.text - 2)
        name = "case", length = strlen(name);
    snprintf(stem.text, sizeof stem.text, "%.*s-", (int)length, name);
    return stem;
}

static long highest_number(const Stem *stem) {
    long highest = 0;
    DIR *runs = opendir("runs");
    for (const struct dirent *entry; runs && (entry = readdir(runs));) {
        if (strncmp(entry->d_name, stem->text, strlen(stem->text)) != 0)
            continue;
        const char *digits = entry->d_name + strlen(stem->text);
        if (strlen(digits) < 10 && strspn(digits, "0123456789") == strlen(digits) &&
            strtol(digits, NULL, 10) > highest)
            highest = strtol(digits, NULL, 10);
    }
    if (runs)
        closedir(runs);
    return highest;
}

static void number_path(const Stem *stem, long number, Path *path) {
    snprintf(path->text, sizeof path->text, "runs/%s%03ld", stem->text, number);
}

Status folder_fresh_path(const char *case_path, Path *path, Error *error) {
    const Stem stem = stem_of(case_path);
    if (mkdir("runs", 0777) != 0 && errno != EEXIST)
        return FAIL(error, STATUS_FAILED, "cannot make the folder runs: %s", strerror(errno));
    for (long number = highest_number(&stem) + 1;; number++) {
        number_path(&stem, number, path);
        if (mkdir(path->text, 0777) == 0)
            return STATUS_OK;
        if (errno != EEXIST)
            return FAIL(error, STATUS_FAILED, "cannot make the folder %s: %s", path->text,
                        strerror(errno));
    }
}

bool folder_latest_path(const char *case_path, Path *path) {
    const Stem stem = stem_of(case_path);
    const long number = highest_number(&stem);
    number_path(&stem, number, path);
    return number > 0;
}
