/* The points and the line at which a compressible run is sampled, whatever its grid.
 *
 * A set-up reads them, says which are `inside` its grid, and checks them. It then gives the points
 * their `state` and records them at the start and after each step, and does so for the line at the
 * end. */
#ifndef APP_SETUPS_GAS_SAMPLES_H
#define APP_SETUPS_GAS_SAMPLES_H

#include "analysis/similarity.h"
#include "app/report/report.h"
#include "app/run/solver.h"
#include "flow/compressible/models/model.h"
#include "io/case/key.h"

/* output.points and output.line. */
extern const Key gas_sample_keys[];

typedef struct {
    Position at; /* in the solver's units */
    bool inside;
    GasState state; /* needed on rank 0 only */
} GasSample;

typedef struct {
    Units units; /* of the case, in which places are read and states written; 1 if left at 0 */
    int points, count;
    GasSample *of; /* the points, and then those of the line */
    const GasModel *model;
    const char **names; /* of the points */
    Table *history;
    double *row;
} GasSamples;

Status gas_samples_read(GasSamples *samples, Solver *solver, int dimensions, Error *error);

/* Refuses a point outside the grid, or a line that is all outside it, and warns of one that partly
 * is. */
Status gas_samples_check_places(const GasSamples *samples, Solver *solver, Error *error);

/* In `create`: adds points.csv, if there are points. See pool_check. */
void gas_samples_create(GasSamples *samples, Solver *solver, const GasModel *model);

/* Adds the row of the solver's time to points.csv. All ranks call it together. */
Status gas_samples_record(const GasSamples *samples, const Solver *solver, Error *error);

/* In `conclude`: adds line.csv, if there is a line. */
Status gas_samples_write_line(const GasSamples *samples, Solver *solver, Error *error);

/* For the report: the first few quantities along the line. None without a line, or without memory.
 */
FieldProfiles gas_samples_line(const GasSamples *samples, Pool *pool);

#endif
