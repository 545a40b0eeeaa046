/* A study's report.html. */
#ifndef APP_STUDY_PAGE_H
#define APP_STUDY_PAGE_H

#include "app/study/state.h"

/* `notice` is as for page_write. */
Status study_write_page(Study *study, Folder *folder, Error *notice, Error *error);

#endif
