#include "flow/compressible/blocks/shock_sensor.h"

#include <stdint.h>
#include <string.h>

/* A cell is judged by the pressures this far before and after it. */
enum { REACH = 2 };

void shock_marks_create(ShockMarks *marks, const GasFlow *flow, Box tile, Pool *pool) {
    marks->box = box_grown(tile, flow->tangents + 1, 1);
    marks->in_cells = POOL_NEW(pool, unsigned char, box_count(marks->box) + LANES);
}

long shock_marks_scratch(const GasFlow *flow, Index size) {
    return 2 * box_count(box_grown((Box){.end = size}, flow->tangents + 1, REACH));
}

/* In the cells of a box, in the order of memory. */
typedef struct {
    Box box;
    double *plain, *stiffened;
} Pressures;

/* False if their whole range is too small for a strong shock. */
static bool find_pressures(const GasFlow *flow, const PanelArrays *arrays, const Pressures *known) {
    const GasModel *model = flow->model;
    const int length = box_length(known->box, 0);
    double least = INFINITY, most = -INFINITY, softest = INFINITY;
    for (long row = 0; row < box_rows(known->box); row++) {
        const Variables from = variables_from(&flow->state, model->variables,
                                              gas_cell(&flow->geometry, box_row(known->box, row)));
        Variables to = arrays->primitive;
        const double *p = to.of[model_pressure(model)] = known->plain + row * length;
        double *stiffened = known->stiffened + row * length;
        model->to_primitive(model, &from, &to, 0, length);
        if (model->stiffened_pressure)
            model->stiffened_pressure(model, &to, stiffened, length);
#pragma omp simd reduction(min : least, softest) reduction(max : most)
        for (int i = 0; i < length; i++) {
            least = smaller(least, p[i]);
            most = larger(most, p[i]);
            softest = smaller(softest, stiffened[i]);
        }
    }
    return most - least > STRONG_SHOCK * softest;
}

/* A jump along d matters to the faces of the other directions, so it is needed in the ring round
 * the tile only in those. */
static bool mark_direction(const ShockMarks *marks, const Pressures *known, int d) {
    Box cells = marks->box;
    cells.first.at[d]++;
    cells.end.at[d]--;
    Index ahead = known->box.first;
    ahead.at[d] += REACH;
    const long reach = box_number_of(known->box, ahead);
    const int length = box_length(cells, 0);
    const unsigned char bit = (unsigned char)(1U << d);
    unsigned char any = 0;
    for (long row = 0; row < box_rows(cells); row++) {
        const long first = box_number_of(known->box, box_row(cells, row));
        const double *p = known->plain + first, *stiffened = known->stiffened + first;
        unsigned char *mark = marks->in_cells + box_number_of(marks->box, box_row(cells, row));
#pragma omp simd reduction(| : any)
        for (int i = 0; i < length; i++) {
            const bool jumps = fabs(p[i + reach] - p[i - reach]) >
                               STRONG_SHOCK * larger(stiffened[i - reach], stiffened[i + reach]);
            mark[i] |= jumps ? bit : 0;
            any |= jumps;
        }
    }
    return any;
}

void shock_marks_find(ShockMarks *marks, const GasFlow *flow, const PanelArrays *arrays,
                      double *scratch) {
    const Box box = box_grown(marks->box, flow->tangents + 1, REACH - 1);
    double *stiffened = scratch + (flow->model->stiffened_pressure ? box_count(box) : 0);
    const Pressures known = {.box = box, .plain = scratch, .stiffened = stiffened};
    marks->any = false;
    if (!find_pressures(flow, arrays, &known))
        return;
    memset(marks->in_cells, 0, (size_t)box_count(marks->box));
    for (int d = 0; d <= flow->tangents; d++)
        marks->any |= mark_direction(marks, &known, d);
}

/* The marks of a panel's cells. */
typedef struct {
    const unsigned char *first;
    long along; /* to the next cell in the panel's direction */
} PanelMarks;

static PanelMarks marks_of(const ShockMarks *marks, const GasPanel *panel) {
    Index next = panel->first;
    next.at[panel->direction]++;
    const long start = box_number_of(marks->box, panel->first);
    return (PanelMarks){marks->in_cells + start, box_number_of(marks->box, next) - start};
}

/* Chooses among the vector of faces from f, and returns whether it chose any. */
KERNEL bool choose_faces(PanelMarks marks, const GasPanel *panel, ptrdiff_t f,
                         unsigned char chosen[LANES]) {
    const int d = panel->direction;
    const unsigned char *mark = marks.first + (d == 0 ? f : f / LANES * marks.along);
    const uint64_t across = ~(UINT64_C(0x0101010101010101) << d);
    uint64_t before, after;
    memcpy(&before, mark - marks.along, LANES);
    memcpy(&after, mark, LANES);
    const uint64_t either = (before | after) & across;
    memcpy(chosen, &either, LANES);
    return either != 0;
}

bool shock_marks_touch(const ShockMarks *marks, const GasPanel *panel) {
    const PanelMarks own = marks_of(marks, panel);
    unsigned char chosen[LANES];
    for (ptrdiff_t f = 0; f < panel->faces; f += LANES)
        if (choose_faces(own, panel, f, chosen))
            return true;
    return false;
}

void shock_marks_damp(const ShockMarks *marks, const GasPanel *panel, const FaceRun *run) {
    const PanelMarks own = marks_of(marks, panel);
    unsigned char chosen[LANES];
    for (ptrdiff_t f = 0; f < panel->faces; f += LANES)
        if (choose_faces(own, panel, f, chosen))
            panel->flow->riemann->damp(run, f, chosen);
}
