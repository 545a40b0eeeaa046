/* Recursive bisection of items in the plane. It orders them so that neighbours lie together in
 * memory, and gives a tree of boxes in which to look for a point. */
#ifndef GRIDS_TRIANGLES_BOX_TREE_H
#define GRIDS_TRIANGLES_BOX_TREE_H

#include "core/maths.h"
#include "core/pool.h"

typedef struct {
    Point low, high;
} Bounds;

#define NO_BOUNDS ((Bounds){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline Bounds bounds_with(Bounds a, Point p) {
    return (Bounds){{smaller(a.low.x, p.x), smaller(a.low.y, p.y)},
                    {larger(a.high.x, p.x), larger(a.high.y, p.y)}};
}

typedef struct {
    Point center;
    int index;
} PlacedItem;

/* Afterwards each run of `grain` items, counted from the first, fills a compact box. */
void order_by_bisection(PlacedItem *items, int count, int grain);

typedef struct {
    int count;
    int *item;
    Bounds *box; /* box[1] holds all; the halves of box[n] are box[2 n] and box[2 n + 1] */
} BoxTree;

Status box_tree_create(BoxTree *tree, const Bounds *items, int count, Pool *pool, Error *error);

/* Embed it first in a struct with what `visit` needs. */
typedef struct BoxSearch BoxSearch;
struct BoxSearch {
    Point point;
    void (*visit)(BoxSearch *search, int item);
};

/* Visits every item whose box holds the point, and a few others. */
void box_tree_search(const BoxTree *tree, BoxSearch *search);

#endif
