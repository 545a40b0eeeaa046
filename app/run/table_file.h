/* The CSV files of a run. One that grows is only ever added to by whole rows, and a checkpoint
 * knows its length and digest, so that a resumed run goes on from just those bytes. */
#ifndef APP_RUN_TABLE_FILE_H
#define APP_RUN_TABLE_FILE_H

#include "app/run/solver_lists.h"

/* Begins the file with its header or, if not NULL, with a text that holds the header. */
Status table_start(Table *table, Folder *folder, const char *text, Error *error);

/* Refuses a file that does not begin with the bytes that the table has written. */
Status table_verify(const Table *table, const char *folder, Error *error);

/* Adds the waiting rows after those bytes, and drops any others. With `sync`, waits for the disk.
 */
Status table_flush(Table *table, Folder *folder, bool sync, Error *error);

/* What the table has written. */
Status table_read(const Table *table, const char *folder, Pool *pool, char **text, Error *error);

/* For a table that does not grow: the whole file at once, with every digit. */
Status table_write_whole(const Table *table, Folder *folder, Error *error);

#endif
