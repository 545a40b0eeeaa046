/* The layouts of particular solvers and instruments. history.c chooses among them. */
#ifndef IO_HISTORIES_FORMATS_FORMATS_H
#define IO_HISTORIES_FORMATS_FORMATS_H

#include "io/histories/history.h"

/* Each of these reads the rows, names and units of a text that it recognises by its start. */
bool labview_recognises(Slice start);
Status labview_read(History *history, Text text, Error *error);

bool tektronix_recognises(Slice start);
Status tektronix_read(History *history, Text text, Error *error);

bool tecplot_recognises(Slice start);
Status tecplot_read(History *history, Text text, Error *error);

bool nek5000_recognises(Slice start);
Status nek5000_read(History *history, Text text, Error *error);

/* These read history->path itself. */
bool audio_recognises(const char *path);
Status audio_read(History *history, Error *error);

bool restarts_recognises(const char *path);
Status restarts_read(History *history, Error *error);

/* These follow the reading of a plain table, and do nothing to a table of another origin. */
Status openfoam_read_header(History *history, Slice preamble, Error *error);
void rigol_read_header(History *history, Slice preamble, char separator);
void nektar_average_span(History *history);

/* From history.c, for the formats: a text's cells and names, with no roles or sums yet. */
Status history_read_cells(History *history, const char *path, Error *error);
Status history_parse_cells(History *history, Text text, const char *path, Error *error);
void history_name_format(History *history, Slice preamble);

#endif
