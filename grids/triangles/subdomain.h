/* One rank's share of a mesh: its own cells, in an order that suits the cache, and after them the
 * halo of other ranks' cells that its scheme reads. Only rank 0 has the whole mesh, and the
 * others have a piece that holds their subdomain. All ranks call each function here together. */
#ifndef GRIDS_TRIANGLES_SUBDOMAIN_H
#define GRIDS_TRIANGLES_SUBDOMAIN_H

#include "grids/triangles/piece.h"

/* What goes to and from one other rank. */
typedef struct {
    int rank;
    int sent_count, *sent;
    int first_received, received_count;
    double *sending, *receiving;
} HaloLink;

typedef struct {
    int tile_cells;  /* each run of this many own cells is compact */
    int edge_layers; /* the halo has these, and then the cells round their vertices */
    int most_fields; /* in one exchange */
} SubdomainShape;

typedef struct {
    MeshPiece *piece;
    const TriangleMesh *mesh; /* the piece's, which "the mesh" means from here on */
    Ranks ranks;
    int own, cells;
    int *cell;  /* the mesh's number of each */
    int *place; /* of each of the mesh's cells here, or -1 */
    int link_count;
    HaloLink *links;
    double *buffer; /* for gathering */
} Subdomain;

/* Only rank 0 reads `whole`. */
Status subdomain_create(Subdomain *part, const TriangleMesh *whole, SubdomainShape shape,
                        Ranks ranks, Pool *pool, Error *error);

/* Fills the halo of each field from the ranks that own it. */
void subdomain_exchange(const Subdomain *part, double *const *fields, int count);

/* Between the own cells of `local` and, on rank 0, a field in the mesh's order. */
void subdomain_gather(const Subdomain *part, const double *local, double *whole);
void subdomain_scatter(const Subdomain *part, const double *whole, double *local);

#endif
