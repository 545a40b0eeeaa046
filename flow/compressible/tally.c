#include "flow/compressible/tally.h"

void tally_fallbacks(PassTally *tally, const GasFallbacks *tile) {
    GasFallbacks *sum = &tally->fallbacks;
    sum->face_states += tile->face_states;
    sum->fluxes += tile->fluxes;
    sum->relaxations.floored += tile->relaxations.floored;
    sum->relaxations.exhausted += tile->relaxations.exhausted;
    sum->relaxations.unbalanced += tile->relaxations.unbalanced;
}

void tally_failed_cells(PassTally *tally, const GasModel *model, const Variables *next,
                        double *lowered, ptrdiff_t first, ptrdiff_t end) {
    for (ptrdiff_t c = first; c < end; c++) {
        if (model_admits_cell(model, next, c))
            continue;
        ++*(lowered[c] > 0 ? &tally->still_failing : &tally->newly_lowered);
        lowered[c] = 1;
    }
}

bool tally_calls_for_another_pass(PassTally *tally, Ranks ranks, GasFallbacks *total) {
    const GasFallbacks own = tally->fallbacks;
    long sum[] = {
        tally->newly_lowered,    tally->still_failing,      own.face_states,           own.fluxes,
        own.relaxations.floored, own.relaxations.exhausted, own.relaxations.unbalanced};
    ranks_sum(ranks, sum, COUNT_OF(sum));
    tally->newly_lowered = sum[0];
    tally->still_failing = sum[1];
    total->cells += tally->newly_lowered;
    if (tally->newly_lowered > 0 && tally->still_failing == 0)
        return true;
    total->face_states += sum[2];
    total->fluxes += sum[3];
    total->relaxations.floored += sum[4];
    total->relaxations.exhausted += sum[5];
    total->relaxations.unbalanced += sum[6];
    return false;
}
