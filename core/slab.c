#include "core/slab.h"

#include <string.h>

enum { PIECE = 1 << 16 };              /* the most cells in a message */
enum { REQUEST_TAG = 100, REPLY_TAG }; /* clear of those of the halos */
enum { FIELD, FIRST, END = FIRST + 3, REQUEST_SIZE = END + 3 };

static int last_direction(const Slab *slab) {
    return slab->whole.dimensions - 1;
}

static int layers_of(const Slab *slab) {
    return box_of(&slab->whole).end.at[last_direction(slab)];
}

Slab *slab_new(Layout whole, Ranks ranks, Pool *pool) {
    Slab *slab = POOL_NEW(pool, Slab, 1);
    if (!slab)
        return NULL;
    *slab = (Slab){.ranks = ranks, .whole = whole};
    Index cells = box_of(&whole).end;
    slab->start = slab_start(layers_of(slab), ranks.index, ranks.count);
    cells.at[last_direction(slab)] =
        slab_start(layers_of(slab), ranks.index + 1, ranks.count) - slab->start;
    slab->own = layout_of_cells(whole.dimensions, cells, whole.ghosts);
    if (ranks.count > 1)
        slab->piece = POOL_NEW(pool, double, PIECE);
    return slab;
}

static int place_of(const Slab *slab, double *const *field) {
    for (int f = 0; f < slab->field_count && f < SLAB_MOST_FIELDS; f++)
        if (slab->fields[f] == field)
            return f;
    return -1;
}

void slab_offer(Slab *slab, double *const *field) {
    if (place_of(slab, field) < 0 && slab->field_count++ < SLAB_MOST_FIELDS)
        slab->fields[slab->field_count - 1] = field;
}

/* The part of a box in a rank's layers. The first and last ranks have the ghost layers too. */
static Box part_of(const Slab *slab, Box box, int rank) {
    const int d = last_direction(slab), count = slab->ranks.count;
    if (rank > 0)
        box.first.at[d] = larger_int(box.first.at[d], slab_start(layers_of(slab), rank, count));
    if (rank < count - 1)
        box.end.at[d] = smaller_int(box.end.at[d], slab_start(layers_of(slab), rank + 1, count));
    return box;
}

/* `count` of a box's cells, from its cell number `first`. The box is in this rank's layers. */
static void pack(const Slab *slab, const double *field, Box box, long first, long count,
                 double *into) {
    for (long done = 0; done < count;) {
        Index cell = box_cell(box, first + done);
        const long in_row = box.end.at[0] - cell.at[0];
        const long size = in_row < count - done ? in_row : count - done;
        cell.at[last_direction(slab)] -= slab->start;
        memcpy(into + done, field + index_in(&slab->own, cell), (size_t)size * sizeof *into);
        done += size;
    }
}

static long piece_size(Box box, long first) {
    return box_count(box) - first < PIECE ? box_count(box) - first : PIECE;
}

static void send_request(int rank, int field, Box box) {
    double request[REQUEST_SIZE] = {[FIELD] = field};
    for (int d = 0; d < 3; d++) {
        request[FIRST + d] = box.first.at[d];
        request[END + d] = box.end.at[d];
    }
    ranks_exchange(
        &(Message){.other = rank, .tag = REQUEST_TAG, .count = REQUEST_SIZE, .from = request}, 1);
}

/* The ranks' parts follow each other in the dense array, since they are whole layers of the box. */
void slab_fetch(const Slab *slab, double *const *field, Box box, double *into) {
    for (int rank = 0; rank < slab->ranks.count; rank++) {
        const Box part = part_of(slab, box, rank);
        if (box_length(part, last_direction(slab)) <= 0)
            continue;
        if (rank == 0)
            pack(slab, *field, part, 0, box_count(part), into);
        else
            send_request(rank, place_of(slab, field), part);
        for (long first = 0; first < box_count(part) && rank > 0; first += PIECE)
            ranks_exchange(&(Message){.other = rank,
                                      .tag = REPLY_TAG,
                                      .count = piece_size(part, first),
                                      .into = into + first},
                           1);
        into += box_count(part);
    }
}

void slab_serve(const Slab *slab) {
    for (;;) {
        double request[REQUEST_SIZE] = {[FIELD] = -1};
        ranks_exchange(
            &(Message){.other = 0, .tag = REQUEST_TAG, .count = REQUEST_SIZE, .into = request}, 1);
        if (request[FIELD] < 0)
            return;
        Box box;
        for (int d = 0; d < 3; d++) {
            box.first.at[d] = (int)request[FIRST + d];
            box.end.at[d] = (int)request[END + d];
        }
        for (long first = 0; first < box_count(box); first += PIECE) {
            const long size = piece_size(box, first);
            pack(slab, *slab->fields[(int)request[FIELD]], box, first, size, slab->piece);
            ranks_exchange(
                &(Message){.other = 0, .tag = REPLY_TAG, .count = size, .from = slab->piece}, 1);
        }
    }
}

void slab_dismiss(const Slab *slab) {
    for (int rank = 1; rank < slab->ranks.count; rank++)
        send_request(rank, -1, (Box){0});
}

Status slab_reader_create(SlabReader *reader, const Slab *slab, double *const *fields, int count,
                          int direction, Pool *pool, Error *error) {
    const Box all = box_of(&slab->whole);
    const long layer = box_count(all) / box_length(all, direction);
    const int thickness = smaller_int((int)(PIECE / layer) + 1, box_length(all, direction));
    *reader = (SlabReader){.slab = slab,
                           .fields = fields,
                           .count = count,
                           .direction = direction,
                           .thickness = thickness,
                           .values = POOL_NEW(pool, double, layer *thickness *count)};
    return pool_check(pool, error);
}

void slab_read(SlabReader *reader, Index cell, double *values) {
    const int d = reader->direction;
    Box *held = &reader->held;
    if (cell.at[d] < held->first.at[d] || cell.at[d] >= held->end.at[d]) {
        *held = box_of(&reader->slab->whole);
        held->first.at[d] = cell.at[d] / reader->thickness * reader->thickness;
        held->end.at[d] = smaller_int(held->first.at[d] + reader->thickness, held->end.at[d]);
        for (int f = 0; f < reader->count; f++)
            slab_fetch(reader->slab, &reader->fields[f], *held,
                       reader->values + f * box_count(*held));
    }
    const long n = box_number_of(*held, cell), size = box_count(*held);
    for (int f = 0; f < reader->count; f++)
        values[f] = reader->values[f * size + n];
}
