/* What a solver offers the one run loop.
 *
 * A solver's own struct begins with a Solver. The loop takes it zeroed, and then calls
 *
 *   plan, create, [the kept state is read back, restored], step ... until finished,
 *   conclude, describe, report, destroy.
 *
 * Checkpoints, snapshots, tables, progress and the check for NaN all work from what `create`
 * registers with the functions below. Those take names by copy, and memory from the solver's pool,
 * which the loop checks after `plan` and `create`. */
#ifndef APP_RUN_SOLVER_H
#define APP_RUN_SOLVER_H

#include <jansson.h>

#include "core/ranks.h"
#include "core/series.h"
#include "io/case/setting.h"
#include "io/store/folder.h"
#include "io/store/patch.h"

typedef struct Solver Solver;

/* Hooks marked "optional" may be NULL. */
typedef struct SolverType {
    const char *name; /* the value of the key `solver` */
    size_t size;      /* of the struct that begins with a Solver */
    bool divides;     /* among MPI ranks */
    /* Keys and maps, parted by spaces, on which the state kept as STATE_FLOW does not depend until
     * `flow_developed`: "acoustic microphones". NULL if runs cannot share a flow. */
    const char *sound_keys;

    /* Optional: the type that runs this case in its place, which may be itself or NULL. */
    const struct SolverType *(*variant)(const Setting *root);

    /* Refuses what cannot run, fills in the automatic keys and `plan`. It takes little time and
     * memory, since it is all that `aeolian check` does; it may add patches, to be pictured.
     * All ranks call it together. */
    Status (*plan)(Solver *solver, Error *error);
    /* Optional: adds the patches that are too slow for `plan`, for `aeolian check` to picture. */
    Status (*make_grid)(Solver *solver, Error *error);
    Status (*create)(Solver *solver, Error *error);
    /* Optional: works out again whatever follows from the kept state. */
    Status (*restored)(Solver *solver, Error *error);
    /* Optional, after `create`: replaces the initial flow by that of another solver with the same
     * hook, whose grid and bodies may differ. */
    void (*start_from)(Solver *solver, const Solver *other);
    /* Advances `time`, and may update `end` and `stage`. The loop counts `steps` afterwards. */
    Status (*step)(Solver *solver, Error *error);
    /* From the state and the case alone, so that a later `time.end` extends a finished run. */
    bool (*finished)(const Solver *solver);
    /* Optional: on every rank, before rank 0 reads the kept state or the shown fields. */
    Status (*gather)(Solver *solver, Error *error);
    /* Optional, for divided fields that are not in `slab`: while rank 0 writes them, the others are
     * in `serve`, until it calls `dismiss`. */
    void (*serve)(const Solver *solver);
    void (*dismiss)(const Solver *solver);
    /* Optional: works out the shown fields that are not state, leaving the state alone. */
    void (*refresh)(Solver *solver);

    /* These three run on rank 0, after the last checkpoint and `refresh`. `conclude` adds to the
     * summary, and may add tables. Nothing in the summary may depend on the clock. */
    Status (*conclude)(Solver *solver, json_t *summary, Error *error);
    void (*describe)(const Solver *solver, const json_t *summary, FILE *stream);
    /* Optional: writes report.html. The summary is whole; warnings given here still reach it. */
    Status (*report)(Solver *solver, const json_t *summary, Folder *folder, Error *error);

    /* Optional: frees what is not in the pool, however far `plan` and `create` came. */
    void (*destroy)(Solver *solver);
} SolverType;

typedef struct PlannedBlock {
    struct PlannedBlock *next;
    char name[64];
    int cells[3];
} PlannedBlock;

typedef struct {
    PlannedBlock *blocks;         /* see solver_plan_block */
    double cells;                 /* their sum */
    double time_step, steps;      /* estimates, where they are not fixed; in the unit of `time` */
    double points_per_wavelength; /* the least that carries sound, or 0 */
    double bytes;
    double seconds;    /* on one core */
    double most_cells; /* if a solver may have more than MOST_CELLS */
} Plan;

struct Solver {
    const SolverType *type;
    Setting *settings; /* the root of the case */
    Ranks ranks;
    Pool pool;
    Plan plan;

    double time_unit; /* of the times below, in the case's units: D/U in seconds if it is in SI */
    long steps;
    double time;         /* kept in checkpoints, like `steps` */
    double end;          /* the time at which it expects to finish */
    const char *stage;   /* "the wake develops", or NULL */
    const char *preface; /* lines that are printed before the first step, or NULL */
    bool met_nan;        /* set it in a step, and the loop looks for the cell in every kept field */
    bool flow_developed; /* set it in the last step before anything but the flow has moved */

    /* On rank 0, from `create` on: the folder whose checkpoint is about to be read, or NULL. */
    const char *resumed_folder;
    struct {
        const char *name, *bytes;
        size_t size;
    } grid_file; /* if `create` names one, it is put in the run's folder before any checkpoint */

    Slab *slab; /* see solver_divide */
    Patch *patches;
    struct StateItem *state;
    struct Table *tables;
    struct Counter *counters;
    struct Warning *warnings;
};

/* A time that the case gives, in the solver's unit; NAN if it is absent. */
static inline double solver_time(const Solver *solver, const char *key) {
    return setting_number(solver->settings, key) / solver->time_unit;
}

/* No run has more cells than this, unless its plan says so. */
#define MOST_CELLS 5e8

typedef struct {
    double cells, bytes;
} GridCost;

/* Refuses more cells than the limit, or more bytes for each rank than the machine's memory. */
Status solver_afford(const Solver *solver, GridCost cost, Error *error);

/* Call it before taking memory for the block: it adds to plan.cells and plan.bytes, and refuses
 * what the solver cannot afford. */
Status solver_plan_block(Solver *solver, const char *name, const double cells[3],
                         double bytes_per_cell, Error *error);

/* Grids, and the fields that snapshots show on them. Hole cells are left out. Fields named
 * "velocity_x", "velocity_y" and so on are shown as they are. Patches need different names. */
Patch *solver_add_block(Solver *solver, const char *name, const Block *block);
Patch *solver_add_box(Solver *solver, const char *name, Layout layout, const double low[3],
                      const double high[3]);
Patch *solver_add_mesh(Solver *solver, const char *name, const TriangleMesh *mesh);

/* Shares one patch among the ranks, in `slab`; see pool_check. Call it before keeping or showing a
 * field of that patch. Those are then each rank's own part, `refresh` runs on every rank, and rank
 * 0 may fetch from them in `conclude` and `report`. */
void solver_divide(Solver *solver, Patch *patch);

void solver_show(Patch *patch, const char *name, double *const *field);
void solver_show_volume(Patch *patch, const char *name, const ExtrudedArray *array);

/* State: whatever a later step or the results depend on, apart from what `create` and `restored`
 * work out. Names are unique, among a patch's fields or among the rest, and have no "/". */
enum {
    STATE_FLOW = 1,   /* part of the developed flow that the runs of a study can share */
    STATE_WATCHED = 2 /* a field checked for NaN after every step; the rest are before output */
};

/* A field is kept with its ghost cells. On ranks above 0 the pointer to it may be NULL. */
void solver_keep_field(Solver *solver, const Patch *patch, const char *name, double *const *field,
                       int flags);
void solver_keep_volume(Solver *solver, const Patch *patch, const char *name,
                        const ExtrudedArray *array, int flags);
void solver_keep_numbers(Solver *solver, const char *name, double *values, long count, int flags);
void solver_keep_integers(Solver *solver, const char *name, long *values, long count, int flags);
void solver_keep_series(Solver *solver, const char *name, Series *series, int flags);

/* Rows of numbers that begin `capacity` apart, and are filled as far as *used. A checkpoint holds
 * that much of each, but no less than `least`. Keep *used too. */
typedef struct {
    double *numbers;
    long rows, capacity, least;
    const long *used;
} KeptRows;

void solver_keep_rows(Solver *solver, const char *name, KeptRows rows, int flags);

/* Each text is given once, goes to standard error and the summary, and outlasts a resume. */
void solver_warn(Solver *solver, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Keeps a count of some floor or fallback as state. The summary has it under `fallbacks`, and if
 * it is not zero a warning says "<meaning>: <count> times". */
void solver_count(Solver *solver, const char *name, const char *meaning, long *count);

/* A CSV file in the run's folder, such as "forces.csv", with `header` as its first line. Added in
 * `create`, it grows as the run goes and resumes with it; added in `conclude`, it is written once.
 * `flags` is 0 or STATE_FLOW. */
typedef struct Table Table;
Table *solver_add_table(Solver *solver, const char *file, const char *header, int columns,
                        int flags);
Status table_add_row(Table *table, const double *values, Error *error);

/* For a solver that finds trouble itself: fails as the loop's own check does, naming step, block
 * and cell, if any kept field holds a value that is not finite. */
Status solver_check_finite(const Solver *solver, Error *error);

/* Fails with "<what> at step ..., in block ..., cell ...". */
Status solver_fail_in_cell(const Solver *solver, const Patch *patch, const int cell[3],
                           const char *what, Error *error);

#endif
