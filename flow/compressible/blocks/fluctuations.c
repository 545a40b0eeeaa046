#include "flow/compressible/blocks/fluctuations.h"

/* Each cell's mean face: its unit normal and its area. */
typedef struct {
    double *normal_x, *normal_y, *area;
} MeanFaces;

static MeanFaces mean_faces(const GasPanel *panel, ptrdiff_t count) {
    const PanelArrays *arrays = panel->arrays;
    const double *area = panel_view(panel, panel->flow->geometry.faces[panel->direction].area, 1,
                                    arrays->unsteepened[0]);
    const MeanFaces mean = {arrays->scratch_rows[0], arrays->scratch_rows[1],
                            arrays->scratch_rows[2]};
    const double *nx = panel->normal_x, *ny = panel->normal_y;
    const ptrdiff_t s = panel->stride;
#pragma omp simd
    for (ptrdiff_t c = 0; c < count; c++) {
        const double x = 0.5 * (area[c] * nx[c] + area[c + s] * nx[c + s]);
        const double y = 0.5 * (area[c] * ny[c] + area[c + s] * ny[c + s]);
        mean.area[c] = sqrt(x * x + y * y);
        mean.normal_x[c] = x / mean.area[c];
        mean.normal_y[c] = y / mean.area[c];
    }
    return mean;
}

/* Points the velocity of `states` at a copy in the frame of the mean face. Cell c's states are in
 * the frame of the face c + `face`. */
static void turn_to_mean(const GasPanel *panel, const MeanFaces *mean, ptrdiff_t count,
                         ptrdiff_t face, Variables *states, const Variables *copy) {
    const int velocity = panel->flow->model->scalars;
    const double *u = states->of[velocity], *v = states->of[velocity + 1];
    const double *nx = panel->normal_x + face, *ny = panel->normal_y + face;
    double *to_u = states->of[velocity] = copy->of[velocity];
    double *to_v = states->of[velocity + 1] = copy->of[velocity + 1];
#pragma omp simd
    for (ptrdiff_t c = 0; c < count; c++) {
        const Point turned = in_frame(in_frame((Point){u[c], v[c]}, nx[c], -ny[c]),
                                      mean->normal_x[c], mean->normal_y[c]);
        to_u[c] = turned.x;
        to_v[c] = turned.y;
    }
}

void fluctuations_within_cells(const GasPanel *panel) {
    const PanelArrays *arrays = panel->arrays;
    const GasModel *model = panel->flow->model;
    FaceRun cells = {.model = model,
                     .count = whole_vectors(panel->length * panel->stride),
                     .left = variables_from(&arrays->low, model->variables, panel->stride),
                     .right = variables_from(&arrays->high, model->variables, panel->stride),
                     .flux = arrays->within};
    if (!panel->normal_x) {
        model->within_cells(&cells);
        return;
    }
    const MeanFaces mean = mean_faces(panel, cells.count);
    turn_to_mean(panel, &mean, cells.count, 0, &cells.left, &arrays->turned[0]);
    turn_to_mean(panel, &mean, cells.count, panel->stride, &cells.right, &arrays->turned[1]);
    model->within_cells(&cells);
    panel_weigh(
        panel, &arrays->within, model->nonconservative, cells.count,
        &(FaceMetrics){.normal_x = mean.normal_x, .normal_y = mean.normal_y, .area = mean.area});
}
