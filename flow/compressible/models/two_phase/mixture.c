#include "flow/compressible/models/two_phase/mixture.h"

KERNEL void convert_cell(const MixtureLaw *law, const MixtureUnknowns *from,
                         const MixturePrimitives *to, ptrdiff_t c, bool six, int tangents) {
    put_mixture_point(to, c, mixture_point_of(law, from, c, six, tangents), tangents);
}

KERNEL void convert_cells(MixtureLaw law, MixtureUnknowns from, MixturePrimitives to,
                          ptrdiff_t first, ptrdiff_t end, bool six, int tangents) {
#pragma omp simd
    for (ptrdiff_t c = first; c < end; c++)
        convert_cell(&law, &from, &to, c, six, tangents);
}

void mixture_to_primitive(const GasModel *model, const Variables *conserved,
                          const Variables *primitive, ptrdiff_t first, ptrdiff_t end) {
    const Mixture *m = (const Mixture *)model;
    WITH_EQUATIONS(m, convert_cells, m->law, mixture_unknowns(m, conserved),
                   mixture_primitives(m, primitive), first, end);
}

KERNEL void signal_cell(const MixtureLaw *law, const MixtureUnknowns *from, ptrdiff_t c,
                        const SignalSpeeds *to, ptrdiff_t at, bool six, int tangents) {
    const MixturePoint a = mixture_point_of(law, from, c, six, tangents);
    const double rho = a.mass[0] + a.mass[1];
    to->velocity[0][at] = a.u;
    if (tangents > 0)
        to->velocity[1][at] = a.v;
    if (tangents > 1)
        to->velocity[2][at] = a.w;
    to->sound_speed[at] = sqrt(mixture_sound_speed_squared(law, a.alpha, rho, a.p, six));
    to->specific_volume[at] = 1 / rho;
}

KERNEL void signal_cells(MixtureLaw law, MixtureUnknowns from, SignalSpeeds to, ptrdiff_t first,
                         ptrdiff_t end, bool six, int tangents) {
#pragma omp simd
    for (ptrdiff_t c = first; c < end; c++)
        signal_cell(&law, &from, c, &to, c - first, six, tangents);
}

void mixture_signal_speeds(const GasModel *model, const Variables *conserved,
                           const SignalSpeeds *speeds, ptrdiff_t first, ptrdiff_t end) {
    const Mixture *m = (const Mixture *)model;
    WITH_EQUATIONS(m, signal_cells, m->law, mixture_unknowns(m, conserved), *speeds, first, end);
}

/* A reconstruction may leave the ranges by rounding. */
KERNEL long face_fails(const MixtureLaw *law, const MixturePrimitives *a, ptrdiff_t f) {
    const double alpha = a->alpha[f], mass_1 = a->mass[0][f], mass_2 = a->mass[1][f];
    const double modulus = at_pressure(mixed(law->modulus, alpha), a->pressure[f]);
    const bool in_range =
        (fabs(alpha - 0.5) < 0.5 + ABSENT_FRACTION) &
        (smaller(mass_1, mass_2) > -ABSENT_FRACTION * larger(larger(mass_1, mass_2), 0));
    return (in_range & (modulus > 0)) ? 0 : 1;
}

bool mixture_admits_primitive(const GasModel *model, const Variables *primitive, ptrdiff_t first,
                              ptrdiff_t end) {
    const Mixture *m = (const Mixture *)model;
    const MixtureLaw law = m->law;
    const MixturePrimitives a = mixture_primitives(m, primitive);
    long failed = 0;
#pragma omp simd reduction(| : failed)
    for (ptrdiff_t f = first; f < end; f++)
        failed |= face_fails(&law, &a, f);
    return !failed;
}

KERNEL long cell_fails(const MixtureLaw *law, const MixtureUnknowns *q, ptrdiff_t c, bool six,
                       int tangents) {
    const MixturePoint a = mixture_point_of(law, q, c, six, tangents);
    return mixture_is_admissible(law, a.alpha, a.mass[0], a.mass[1], a.p) ? 0 : 1;
}

KERNEL bool all_admissible(MixtureLaw law, MixtureUnknowns q, ptrdiff_t first, ptrdiff_t end,
                           bool six, int tangents) {
    long failed = 0;
#pragma omp simd reduction(| : failed)
    for (ptrdiff_t c = first; c < end; c++)
        failed |= cell_fails(&law, &q, c, six, tangents);
    return !failed;
}

bool mixture_admits_conserved(const GasModel *model, const Variables *conserved, ptrdiff_t first,
                              ptrdiff_t end) {
    const Mixture *m = (const Mixture *)model;
    return WITH_EQUATIONS(m, all_admissible, m->law, mixture_unknowns(m, conserved), first, end);
}
