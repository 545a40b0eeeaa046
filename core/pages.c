#define _GNU_SOURCE /* NOLINT: for mremap */
#include "core/pages.h"

#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20 };

bool pages_reserve(Pages *pages, size_t size) {
    if (size <= pages->size)
        return true;
    size = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    char *start =
        pages->start ? mremap(pages->start, pages->size, size, MREMAP_MAYMOVE)
                     : mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return false;
    madvise(start, size, MADV_HUGEPAGE); /* only advice */
    *pages = (Pages){start, size};
    return true;
}

void pages_release(Pages pages) {
    if (pages.start)
        munmap(pages.start, pages.size);
}
