#include "flow/incompressible/loads.h"

static double half_shear(const Flow *flow, int b, const GridField *velocity, int i) {
    const double *u = velocity->on[b];
    return 0.5 * flow->settings.viscosity * flow->metrics[b].conductance[1][i] *
           (u[i] - u[i - flow->grid->block[b].layout.pitch]);
}

static double shear(const Flow *flow, int b, int component, int i) {
    return half_shear(flow, b, &flow->last_velocity[component], i) +
           half_shear(flow, b, &flow->velocity[component], i);
}

void loads_find(Flow *flow) {
    for (int b = 0; b < flow->grid->blocks && flow->grid->block[b].body >= 0; b++) {
        const Block *block = &flow->grid->block[b];
        const double *p = flow->pressure.on[b];
        for (int i = 0; i < block->layout.ni; i++)
            flow->load[b][i] = (Point){shear(flow, b, 0, i) - p[i] * block->normal[1].x[i],
                                       shear(flow, b, 1, i) - p[i] * block->normal[1].y[i]};
    }
}

Point loads_total(const Flow *flow, int body) {
    Point total = {0, 0};
    for (int i = 0; i < flow->grid->block[body].layout.ni; i++) {
        total.x += flow->load[body][i].x;
        total.y += flow->load[body][i].y;
    }
    return total;
}
