/* Fields for ParaView and h5py: the grid once, a file for each time, and an XDMF index of them.
 * docs/reference/formats.md describes the three. */
#ifndef IO_STORE_FIELDS_H
#define IO_STORE_FIELDS_H

#include "io/store/folder.h"
#include "io/store/patch.h"

#define GRID_FILE "grid.h5"
#define FIELDS_FILE "fields.h5"
#define INDEX_FILE "fields.xdmf"

enum { FIELDS_FORMAT_VERSION = 1 };

/* How many nodes a patch has, and how many cells that are not holes. */
long patch_nodes(const Patch *patch);
long patch_cells(const Patch *patch);

typedef struct {
    char text[48];
} SnapshotName;

SnapshotName snapshot_name(long number);

Status fields_write_grid(const Patch *patches, Folder *folder, Error *error);

typedef struct {
    double time;
    long steps;
    const char *case_text;
} SnapshotHeader;

Status fields_write(const Patch *patches, SnapshotHeader header, Folder *folder, const char *name,
                    Error *error);

/* Lists the snapshots at `times`, then FIELDS_FILE at `last_time` unless that is NAN. */
Status fields_write_index(const Patch *patches, const double *times, long count, double last_time,
                          Folder *folder, Error *error);

#endif
