/* Poisson's equation on one whole conformal block, for a vector of modes along the span. After a
 * transform along i, each mode m of a row and each lane with eigenvalue kappa obeys
 *
 *   (eigenvalue_m width_j + kappa volume_j) p_j + link_j (p_j - p_j-1) + link_j+1 (p_j - p_j+1)
 *       = source_j,
 *
 * as in separable_poisson.c. Planes are those of span_transform.h, from the block's first cell. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_MODE_POISSON_H
#define FLOW_INCOMPRESSIBLE_SPAN_MODE_POISSON_H

#include "flow/incompressible/span/span_transform.h"

typedef struct {
    const Block *block;
    int ni, nj;
    float scale;        /* of the two transforms together */
    float *link;        /* nj + 1 */
    fftwf_plan plan[2]; /* round an O-grid */
    float *matrix[2];   /* across any other block */
    int first_vector;
    Lanes *inverse_pivot; /* a plane for each of this rank's vectors */
} ModePoisson;

Status mode_poisson_create(ModePoisson *solver, const Columns *columns, int block,
                           const SpanTransform *transform, Pool *pool, Error *error);
void mode_poisson_destroy(ModePoisson *solver);

/* Working space of one thread, for one vector of modes. */
typedef struct {
    int vector;
    Lanes *eliminated; /* a plane */
    Lanes *row[3];     /* each of mode_poisson_row_size */
} ModeWork;

static inline ptrdiff_t mode_poisson_row_size(const Block *block) {
    return whole_vectors(block->layout.ni);
}

void mode_poisson_eliminate(const ModePoisson *solver, const Lanes *source, const ModeWork *work);

typedef struct {
    int cell; /* in the block's plane */
    Lanes strength;
} PointSource;

/* Adds sources, in rising order of their cells, to what has been eliminated. */
void mode_poisson_add_sources(const ModePoisson *solver, const PointSource *sources, int count,
                              const ModeWork *work);

/* Writes the solution in the rows that are flagged, or with NULL in all. */
void mode_poisson_substitute(const ModePoisson *solver, const bool *wanted, const ModeWork *work,
                             Lanes *solution);

#endif
