/* A study's results as study.json, as study.csv, and as text. */
#ifndef APP_STUDY_OUTPUT_H
#define APP_STUDY_OUTPUT_H

#include "app/study/state.h"

Status study_write_json(Study *study, Folder *folder, Error *error);
Status study_write_table(Study *study, Folder *folder, Error *error);
void study_list_warnings(const Study *study, FILE *stream);
void study_describe(const Study *study, FILE *stream);

#endif
