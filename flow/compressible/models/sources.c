#include "flow/compressible/models/sources.h"

KERNEL void pull(const SourceRun *run, const double g[3], int tangents) {
    const GasModel *model = run->model;
    const Constituent *fluid = model->constituents;
    const bool mixed = model->constituent_count > 1;
    const double *first = run->state->of[fluid[0].mass],
                 *second = run->state->of[fluid[mixed].mass];
    double *const *m = run->state->of + model->scalars, *const *rate = run->rate->of;
    for (int k = 0; k < model->constituent_count; k++) {
        const double *own = k == 0 ? first : second;
        const double *mx = m[0], *my = m[tangents > 0], *mz = m[tangents];
        const double gx = g[0], gy = g[1], gz = g[2];
        double *energy = rate[fluid[k].energy];
#pragma omp simd
        for (ptrdiff_t i = 0; i < run->count; i++) {
            const double work = sum_of_components(gx * mx[i], gy * my[i], gz * mz[i], tangents);
            energy[i] += mixed ? work * own[i] / (first[i] + second[i]) : work;
        }
        for (int d = 0; d <= tangents; d++) {
            double *momentum = rate[model->scalars + d];
            const double along = g[d];
#pragma omp simd
            for (ptrdiff_t i = 0; i < run->count; i++)
                momentum[i] = fused(along, own[i], momentum[i]);
        }
    }
}

void source_gravity(const SourceRun *run, const double g[3]) {
    WITH_TANGENTS(run->model->dimensions - 1, pull, run, g);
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
