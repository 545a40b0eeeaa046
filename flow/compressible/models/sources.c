#include "flow/compressible/models/sources.h"

void source_buoyancy(const SourceRun *run, const double g[3], const double *rho0) {
    const GasModel *model = run->model;
    const bool mixed = model->constituent_count > 1;
    const double *first = run->state->of[model->constituents[0].mass];
    const double *second = run->state->of[model->constituents[mixed].mass], share = mixed;
    const ptrdiff_t count = run->count;
    for (int d = 0; d < model->dimensions; d++) {
        double *momentum = run->rate->of[model->scalars + d];
        const double along = g[d];
        if (along == 0)
            continue;
#pragma omp simd
        for (ptrdiff_t i = 0; i < count; i++)
            momentum[i] = fused(along, fused(share, second[i], first[i]) - rho0[i], momentum[i]);
    }
}

void source_sponge(const SourceRun *run, const double *sigma, const StateVector *target) {
    const ptrdiff_t count = run->count;
    for (int v = 0; v < run->model->variables; v++) {
        const double *q = run->state->of[v], wanted = target->of[v];
        double *rate = run->rate->of[v];
#pragma omp simd
        for (ptrdiff_t i = 0; i < count; i++)
            rate[i] = fused(sigma[i], wanted - q[i], rate[i]);
    }
}
