#include "grids/triangles/subdomain.h"

#include "grids/triangles/cell_set.h"

enum { TAG_HALO = 40, TAG_WHOLE };

static Status add_own_cells(CellSet *set, const Subdomain *part, int tile_cells, Pool *scratch,
                            Error *error) {
    PlacedItem *items = POOL_NEW(scratch, PlacedItem, part->mesh->cells);
    TRY(pool_check(scratch, error));
    int count = 0;
    for (int c = 0; c < part->mesh->cells; c++)
        if (part->piece->owner[c] == part->ranks.index)
            items[count++] = (PlacedItem){mesh_center(part->mesh, c), c};
    order_by_bisection(items, count, tile_cells);
    for (int n = 0; n < count; n++)
        cell_set_add(set, items[n].index);
    return STATUS_OK;
}

static void add_halo(CellSet *set, int edge_layers) {
    for (int layer = 0; layer < edge_layers; layer++)
        cell_set_grow_by_edges(set);
    cell_set_grow_by_vertices(set);
}

/* Both ends list a link's cells in the mesh's order, so they need not tell each other. `theirs` is
 * the other rank's subdomain, and `mine` is this one's. */
static Status add_link(Subdomain *part, int rank, const CellSet *mine, const CellSet *theirs,
                       int most_fields, Pool *pool, Error *error) {
    const int cells = part->mesh->cells, me = part->ranks.index;
    HaloLink link = {.rank = rank, .first_received = part->cells};
    for (int c = 0; c < cells; c++) {
        link.sent_count += part->piece->owner[c] == me && theirs->place[c] >= 0;
        if (part->piece->owner[c] == rank && mine->place[c] >= 0)
            part->cell[part->cells++] = c;
    }
    link.received_count = part->cells - link.first_received;
    link.sent = POOL_NEW(pool, int, link.sent_count);
    link.sending = POOL_NEW(pool, double, most_fields *link.sent_count);
    link.receiving = POOL_NEW(pool, double, most_fields *link.received_count);
    TRY(pool_check(pool, error));
    for (int c = 0, n = 0; c < cells; c++)
        if (part->piece->owner[c] == me && theirs->place[c] >= 0)
            link.sent[n++] = mine->place[c];
    part->links[part->link_count++] = link;
    return STATUS_OK;
}

/* A rank that reads our cells, or whose cells we read, has some within so many vertices of ours. So
 * does every cell on the way from those to ours. */
static int reach_of(SubdomainShape shape) {
    return shape.edge_layers + 1;
}

static void find_neighbours(const Subdomain *part, CellSet *near, int layers, bool *is_near) {
    for (int n = 0; n < part->own; n++)
        cell_set_add(near, part->cell[n]);
    for (int layer = 0; layer < layers; layer++)
        cell_set_grow_by_vertices(near);
    for (int n = part->own; n < near->count; n++)
        is_near[part->piece->owner[near->cell[n]]] = true;
}

static Status find_links(Subdomain *part, const CellSet *mine, SubdomainShape shape, Pool *pool,
                         Pool *scratch, Error *error) {
    CellSet other;
    bool *is_near = POOL_NEW(scratch, bool, part->ranks.count);
    TRY(cell_set_create(&other, part->mesh, scratch, error));
    find_neighbours(part, &other, reach_of(shape), is_near);
    for (int rank = 0; rank < part->ranks.count; rank++) {
        if (!is_near[rank])
            continue;
        cell_set_clear(&other);
        for (int c = 0; c < part->mesh->cells; c++)
            if (part->piece->owner[c] == rank)
                cell_set_add(&other, c);
        add_halo(&other, shape.edge_layers);
        TRY(add_link(part, rank, mine, &other, shape.most_fields, pool, error));
    }
    return STATUS_OK;
}

static Status find_cells(Subdomain *part, SubdomainShape shape, Pool *pool, Pool *scratch,
                         Error *error) {
    const bool alone = part->ranks.count == 1;
    CellSet mine;
    TRY(cell_set_create(&mine, part->mesh, scratch, error));
    TRY(add_own_cells(&mine, part, shape.tile_cells, scratch, error));
    part->own = part->cells = mine.count;
    if (!alone)
        add_halo(&mine, shape.edge_layers);
    part->cell = POOL_NEW(pool, int, mine.count);
    part->place = POOL_NEW(pool, int, part->mesh->cells);
    part->links = POOL_NEW(pool, HaloLink, part->ranks.count);
    part->buffer = POOL_NEW(pool, double, alone ? 0 : part->mesh->cells);
    TRY(pool_check(pool, error));
    for (int n = 0; n < part->own; n++)
        part->cell[n] = mine.cell[n];
    if (!alone)
        TRY(find_links(part, &mine, shape, pool, scratch, error));
    for (int c = 0; c < part->mesh->cells; c++)
        part->place[c] = -1;
    for (int n = 0; n < part->cells; n++)
        part->place[part->cell[n]] = n;
    return STATUS_OK;
}

Status subdomain_create(Subdomain *part, const TriangleMesh *whole, SubdomainShape shape,
                        Ranks ranks, Pool *pool, Error *error) {
    *part = (Subdomain){.piece = POOL_NEW(pool, MeshPiece, 1), .ranks = ranks};
    TRY(ranks_agree(ranks, pool_check(pool, error), error));
    TRY(mesh_deal_pieces(part->piece, whole, reach_of(shape), ranks, pool, error));
    part->mesh = &part->piece->mesh;
    Pool scratch = {0};
    const Status status = find_cells(part, shape, pool, &scratch, error);
    pool_release(&scratch);
    return ranks_agree(ranks, status, error);
}

/* Every rank takes its links in the order of their ranks, so batches cannot wait in a circle. */
void subdomain_exchange(const Subdomain *part, double *const *fields, int count) {
    Message messages[MOST_MESSAGES];
    int used = 0;
    for (const HaloLink *link = part->links; link < part->links + part->link_count; link++) {
        for (int f = 0; f < count; f++)
            for (int n = 0; n < link->sent_count; n++)
                link->sending[f * link->sent_count + n] = fields[f][link->sent[n]];
        messages[used++] =
            (Message){link->rank, TAG_HALO, (long)count * link->sent_count, .from = link->sending};
        messages[used++] = (Message){link->rank, TAG_HALO, (long)count * link->received_count,
                                     .into = link->receiving};
        if (used + 2 > MOST_MESSAGES || link + 1 == part->links + part->link_count) {
            ranks_exchange(messages, used);
            used = 0;
        }
    }
    for (const HaloLink *link = part->links; link < part->links + part->link_count; link++)
        for (int f = 0; f < count; f++)
            for (int n = 0; n < link->received_count; n++)
                fields[f][link->first_received + n] = link->receiving[f * link->received_count + n];
}

static long cells_of(const Subdomain *part, int rank) {
    long count = 0;
    for (int c = 0; c < part->mesh->cells; c++)
        count += part->piece->owner[c] == rank;
    return count;
}

/* A rank's cells travel in the mesh's order. */
void subdomain_gather(const Subdomain *part, const double *local, double *whole) {
    const int cells = part->mesh->cells, me = part->ranks.index;
    if (me > 0) {
        for (int c = 0, n = 0; c < cells; c++)
            if (part->piece->owner[c] == me)
                part->buffer[n++] = local[part->place[c]];
        ranks_exchange(&(Message){0, TAG_WHOLE, part->own, .from = part->buffer}, 1);
        return;
    }
    for (int n = 0; n < part->own; n++)
        whole[part->cell[n]] = local[n];
    for (int rank = 1; rank < part->ranks.count; rank++) {
        ranks_exchange(&(Message){rank, TAG_WHOLE, cells_of(part, rank), .into = part->buffer}, 1);
        for (int c = 0, n = 0; c < cells; c++)
            if (part->piece->owner[c] == rank)
                whole[c] = part->buffer[n++];
    }
}

void subdomain_scatter(const Subdomain *part, const double *whole, double *local) {
    const int cells = part->mesh->cells, me = part->ranks.index;
    if (me > 0) {
        ranks_exchange(&(Message){0, TAG_WHOLE, part->own, .into = part->buffer}, 1);
        for (int c = 0, n = 0; c < cells; c++)
            if (part->piece->owner[c] == me)
                local[part->place[c]] = part->buffer[n++];
        return;
    }
    for (int n = 0; n < part->own; n++)
        local[n] = whole[part->cell[n]];
    for (int rank = 1; rank < part->ranks.count; rank++) {
        long count = 0;
        for (int c = 0; c < cells; c++)
            if (part->piece->owner[c] == rank)
                part->buffer[count++] = whole[c];
        ranks_exchange(&(Message){rank, TAG_WHOLE, count, .from = part->buffer}, 1);
    }
}
