/* Zeroed memory straight from the system, in huge pages where it has them. In a virtual machine
 * the first touch of ordinary pages took a tenth of a second of the default cylinder case. */
#ifndef CORE_PAGES_H
#define CORE_PAGES_H

#include <stdbool.h>
#include <stddef.h>

/* Zero it to begin. */
typedef struct {
    char *start;
    size_t size;
} Pages;

/* Makes them at least this large, which may move them. Pages cost nothing until they are touched.
 * False if there is no memory, and then they are as before. */
bool pages_reserve(Pages *pages, size_t size);

void pages_release(Pages pages);

#endif
