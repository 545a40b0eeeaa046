/* aeolian: predicts the tones that bodies make in a stream.
 *
 * A case has the keys of a case file, and its units. A function that can fail returns a status and,
 * unless `error` is NULL, says why; a handle that it was to give is then NULL. The library never
 * prints and never exits. It computes on OpenMP's threads; call it from one thread at a time. */
#ifndef AEOLIAN_AEOLIAN_H
#define AEOLIAN_AEOLIAN_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* The values are those of the command's exit status. */
typedef enum { AEOLIAN_OK = 0, AEOLIAN_FAILED = 1, AEOLIAN_BAD_INPUT = 2 } AeolianStatus;

typedef struct {
    char message[1024];
} AeolianError;

typedef struct AeolianCase AeolianCase;
typedef struct AeolianSimulation AeolianSimulation;
typedef struct AeolianResult AeolianResult;

/* Such as "0.1.0". */
const char *aeolian_version(void);

/* ---- Cases and runs ---- */

/* From the text of a case file, which may be empty; or from the file. Keys and values are checked
 * when the case is run. */
AeolianStatus aeolian_case_create(const char *yaml, AeolianCase **result, AeolianError *error);
AeolianStatus aeolian_case_read(const char *path, AeolianCase **result, AeolianError *error);

/* As --set KEY=VALUE does: ("flow.mach", "0.1"), ("microphones.0", "{r: 50, angle: 90}"). */
AeolianStatus aeolian_case_set(AeolianCase *self, const char *key, const char *value,
                               AeolianError *error);

/* The most threads for the case's runs, studies and simulations; 0 leaves it to OpenMP, as at
 * first. Results do not depend on it. */
AeolianStatus aeolian_case_set_threads(AeolianCase *self, int threads, AeolianError *error);

/* Only the library makes one, so later releases may add members. No text is NULL. */
typedef struct {
    const char *folder; /* of the run or the study; "" for a simulation */
    const char *stage;  /* such as "the wake develops", or "" */
    int run, runs;      /* of a study, from 1; otherwise 1 of 1 */
    long steps;
    double time, end; /* `end` is the time at which it now expects to finish */
} AeolianProgress;

/* Returns false to stop: the run then writes a checkpoint, and fails. */
typedef bool AeolianWatcher(const AeolianProgress *progress, void *context);

/* The case's runs and studies call the watcher, on the calling thread, before each run's first
 * step, after its last, and between two steps once `seconds` have passed. NULL takes it away. */
void aeolian_case_watch(AeolianCase *self, AeolianWatcher *watcher, void *context, double seconds);

/* What becomes of a run that the folder holds: it is refused; or as with --resume or --force. */
typedef enum { AEOLIAN_NEW = 0, AEOLIAN_RESUME = 1, AEOLIAN_FORCE = 2 } AeolianMode;

/* As `aeolian run` does, with every file and the report. With no folder, it is one under runs/. */
AeolianStatus aeolian_run(const AeolianCase *input, const char *folder, AeolianMode mode,
                          AeolianError *error);

/* aeolian_run with AEOLIAN_NEW. */
AeolianStatus aeolian_case_run(const AeolianCase *self, const char *folder, AeolianError *error);

/* As `aeolian study` does. Here and below, `options` are the command's without their dashes, and
 * end with NULL: {"vary=flow.mach=0.1,0.2", "together", NULL}. They may be NULL if there are none.
 */
AeolianStatus aeolian_study(const AeolianCase *input, const char *folder, AeolianMode mode,
                            const char *const *options, AeolianError *error);

void aeolian_case_destroy(AeolianCase *self); /* takes NULL too */

/* ---- Results: a JSON text and some arrays ---- */

typedef enum {
    AEOLIAN_FLOAT64 = 0,
    AEOLIAN_FLOAT32 = 1,
    AEOLIAN_INT64 = 2,
    AEOLIAN_INT32 = 3,
    AEOLIAN_UINT8 = 4
} AeolianType;

/* Element (a, b) is at (const char *)data + a * strides[0] + b * strides[1]. A stride may be 0.
 * Only the library makes one, so later releases may add members. */
typedef struct {
    const char *group; /* the table or the block: "forces", "flow_body1" */
    const char *name;  /* the column or the field: "lift", "pressure" */
    const void *data;
    AeolianType type;
    int rank;
    ptrdiff_t shape[4], strides[4];
} AeolianArray;

/* All that these three give lasts until the result is destroyed. The last two return NULL if there
 * is no such array; `index` counts from 0. */
const char *aeolian_result_json(const AeolianResult *self);
const AeolianArray *aeolian_result_array(const AeolianResult *self, int index);
const AeolianArray *aeolian_result_find(const AeolianResult *self, const char *group,
                                        const char *name);

void aeolian_result_destroy(AeolianResult *self); /* takes NULL too */

/* The arrays in a run's grid.h5, fields.h5 or snapshot, as they are stored. */
AeolianStatus aeolian_result_read(const char *path, AeolianResult **result, AeolianError *error);

/* ---- Simulations ---- */

/* A case that is stepped in memory, and writes no file. It needs the case no longer. */
AeolianStatus aeolian_simulation_create(const AeolianCase *input, AeolianSimulation **result,
                                        AeolianError *error);

/* Refused once the simulation has finished, failed, or given its summary. */
AeolianStatus aeolian_simulation_step(AeolianSimulation *self, AeolianError *error);

bool aeolian_simulation_finished(const AeolianSimulation *self);
double aeolian_simulation_time(const AeolianSimulation *self);

/* It lasts as long as the simulation, and each step brings it up to date. */
const AeolianProgress *aeolian_simulation_progress(const AeolianSimulation *self);

/* If the last step added a sample of this microphone (counted from 0), as it would to
 * microphones.csv, gives its time and pressure and returns true. */
bool aeolian_simulation_microphone(const AeolianSimulation *self, int index, double *time,
                                   double *pressure);

/* These four change no later step. Their arrays are the simulation's own memory, and not copies:
 * a result keeps that memory until it is destroyed, even if the simulation is destroyed first. */

/* The columns of each history so far, grouped as the CSV files of a run are. */
AeolianStatus aeolian_simulation_tables(AeolianSimulation *self, AeolianResult **result,
                                        AeolianError *error);

/* The summary so far as JSON, with the histories and the tables that a run writes at its end. */
AeolianStatus aeolian_simulation_result(AeolianSimulation *self, AeolianResult **result,
                                        AeolianError *error);

/* For each block, the cells' centres "x", "y" and "z" in the shape of its fields, and the nodes
 * "node_x", "node_y" and "node_z". A curvilinear block has "role", and triangles have "corners". */
AeolianStatus aeolian_simulation_grid(AeolianSimulation *self, AeolianResult **result,
                                      AeolianError *error);

/* Each block's fields, and their "time" in the group "". The next step overwrites their values, so
 * ask again after it. */
AeolianStatus aeolian_simulation_fields(AeolianSimulation *self, AeolianResult **result,
                                        AeolianError *error);

/* Ends the simulation, and gives the text of its summary.json, which lasts until it is destroyed.
 */
AeolianStatus aeolian_simulation_summary(AeolianSimulation *self, const char **json,
                                         AeolianError *error);

void aeolian_simulation_destroy(AeolianSimulation *self); /* takes NULL too */

/* ---- Answers that need no run. The JSON is what the command prints with --json. ---- */

AeolianStatus aeolian_estimate(const AeolianCase *input, AeolianResult **result,
                               AeolianError *error);

/* A file or a folder that the commands read; or, if `path` is NULL, columns in memory. Those are
 * named as a file's would be, such as "time [ms]" or "Cl", and NaN is a missing value. */
typedef struct {
    const char *path;
    int columns;
    size_t rows;
    const char *const *names;
    const double *const *values; /* for each column, `rows` numbers */
} AeolianHistory;

/* Also gives the PSD, as "frequency", "density" and "level" in the group "spectrum". */
AeolianStatus aeolian_spectrum(const AeolianHistory *history, const char *const *options,
                               AeolianResult **result, AeolianError *error);

/* For an irregular wake it also gives the groups "spectra" and "signals". */
AeolianStatus aeolian_curle(const AeolianHistory *history, const char *const *options,
                            AeolianResult **result, AeolianError *error);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
