#include "grids/triangles/box_tree.h"

#include <stdint.h>

enum { LEAF = 8 };

static bool comes_before(PlacedItem a, PlacedItem b, bool by_x) {
    const double first = by_x ? a.center.x : a.center.y, second = by_x ? b.center.x : b.center.y;
    return first < second || (first == second && a.index < b.index);
}

/* Hoare's selection. Its pivots are scattered, since meshes often come in a regular order. */
static void put_least_first(PlacedItem *items, int count, int least, bool by_x) {
    uint32_t scatter = 1;
    for (int low = 0, high = count - 1; low < high;) {
        scatter = scatter * 1664525U + 1013904223U;
        const PlacedItem pivot = items[low + (int)((scatter >> 4) % (uint32_t)(high - low + 1))];
        int i = low, j = high;
        while (i <= j) {
            while (comes_before(items[i], pivot, by_x))
                i++;
            while (comes_before(pivot, items[j], by_x))
                j--;
            if (i <= j) {
                const PlacedItem held = items[i];
                items[i++] = items[j];
                items[j--] = held;
            }
        }
        low = j < least ? i : low;
        high = least < i ? j : high;
    }
}

static int first_half(int count, int grain) {
    return count > grain ? (count + grain - 1) / grain / 2 * grain : count / 2;
}

void order_by_bisection(PlacedItem *items, int count, int grain) {
    if (count <= smaller_int(grain, LEAF))
        return;
    Bounds all = NO_BOUNDS;
    for (int n = 0; n < count; n++)
        all = bounds_with(all, items[n].center);
    const int half = first_half(count, grain);
    put_least_first(items, count, half, all.high.x - all.low.x >= all.high.y - all.low.y);
    order_by_bisection(items, half, grain);
    order_by_bisection(items + half, count - half, grain);
}

static Bounds joined(Bounds a, Bounds b) {
    return bounds_with(bounds_with(a, b.low), b.high);
}

static Bounds fill_box(BoxTree *tree, const Bounds *items, int box, int first, int count) {
    Bounds all = NO_BOUNDS;
    const int half = first_half(count, LEAF);
    if (count > LEAF)
        all = joined(fill_box(tree, items, 2 * box, first, half),
                     fill_box(tree, items, 2 * box + 1, first + half, count - half));
    for (int n = first; count <= LEAF && n < first + count; n++)
        all = joined(all, items[tree->item[n]]);
    return tree->box[box] = all;
}

Status box_tree_create(BoxTree *tree, const Bounds *items, int count, Pool *pool, Error *error) {
    Pool scratch = {0};
    PlacedItem *placed = POOL_NEW(&scratch, PlacedItem, count);
    *tree = (BoxTree){.count = count,
                      .item = POOL_NEW(pool, int, count),
                      .box = POOL_NEW(pool, Bounds, 4 * (count / LEAF + 1))};
    const bool taken = placed && tree->item && tree->box;
    if (taken) {
        for (int n = 0; n < count; n++) {
            const Bounds b = items[n];
            placed[n] = (PlacedItem){{(b.low.x + b.high.x) / 2, (b.low.y + b.high.y) / 2}, n};
        }
        order_by_bisection(placed, count, LEAF);
        for (int n = 0; n < count; n++)
            tree->item[n] = placed[n].index;
        fill_box(tree, items, 1, 0, count);
    }
    pool_release(&scratch);
    return taken ? STATUS_OK : OUT_OF_MEMORY(error);
}

static void search_box(const BoxTree *tree, BoxSearch *search, int box, int first, int count) {
    const Bounds b = tree->box[box];
    const Point p = search->point;
    if (!(p.x >= b.low.x && p.x <= b.high.x && p.y >= b.low.y && p.y <= b.high.y))
        return;
    const int half = first_half(count, LEAF);
    if (count > LEAF) {
        search_box(tree, search, 2 * box, first, half);
        search_box(tree, search, 2 * box + 1, first + half, count - half);
    }
    for (int n = first; count <= LEAF && n < first + count; n++)
        search->visit(search, tree->item[n]);
}

void box_tree_search(const BoxTree *tree, BoxSearch *search) {
    search_box(tree, search, 1, 0, tree->count);
}
