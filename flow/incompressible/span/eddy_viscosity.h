/* Models of the eddy viscosity, from the resolved velocity's gradient. Each is zero in a plane
 * shear layer. To add one, write its point function and give it a line in the table. */
#ifndef FLOW_INCOMPRESSIBLE_SPAN_EDDY_VISCOSITY_H
#define FLOW_INCOMPRESSIBLE_SPAN_EDDY_VISCOSITY_H

#include "flow/incompressible/span/columns.h"
#include "flow/incompressible/span/span.h"

typedef struct {
    const SpanPlanes *span;
    const ColumnMetrics *column;
    const float *velocity; /* of that column */
    const float *coming;   /* see span_prefetch */
    ptrdiff_t stride;      /* of the velocity, from one column to the next */
    float molecular;
} ViscosityColumn;

typedef struct {
    const char *name;
    /* Writes the molecular plus the eddy viscosity. */
    void (*fill)(const ViscosityColumn *at, float *viscosity);
} EddyViscosityModel;

/* NULL beyond the last, or for an unknown name. */
const char *eddy_viscosity_name_at(int index);
const EddyViscosityModel *eddy_viscosity_named(const char *name);

#endif
