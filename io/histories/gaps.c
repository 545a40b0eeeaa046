#include "io/histories/gaps.h"

#include <stdio.h>

#include "core/maths.h"

enum { NEIGHBOURS = 8, LONG_GAP = 8 /* steps, across which a spectrum's cubics become a line */ };

/* The share of a record that may be bridged. It biases the overall level by up to 0.09 dB. */
static const double MOST_BRIDGED = 0.02;

static double step_before(Signal signal, int k) {
    return signal.time[k] - signal.time[k - 1];
}

/* In usual steps, the length of the gap that ends at sample k; 0 if there is none. Among even steps
 * one missing sample shows, but an adaptive or random step must be far longer than its like. */
static double gap_before(Signal signal, int k) {
    const double step = step_before(signal, k);
    if (signal.count < 4 || step < 1.5 * step_before(signal, k > 1 ? k - 1 : 2))
        return 0;
    double least = INFINITY, most = 0, mean = 0;
    for (int side = -1; side <= 1; side += 2) {
        double sum = 0;
        int count = 0;
        for (int n = k + side; n >= 1 && n < signal.count && count < NEIGHBOURS;
             n += side, count++) {
            sum += step_before(signal, n);
            least = count < 3 ? smaller(least, step_before(signal, n)) : least;
            most = count < 3 ? larger(most, step_before(signal, n)) : most;
        }
        mean = count > 0 ? larger(mean, sum / count) : mean;
    }
    if (most < 1.01 * least)
        return step > 1.5 * most ? step / most : 0;
    return step > 10 * mean ? step / mean : 0;
}

static void note_uneven_steps(Signal signal, Notes *notes) {
    double least = INFINITY, most = 0;
    for (int k = 1; k < signal.count; k++)
        if (gap_before(signal, k) == 0) {
            least = smaller(least, step_before(signal, k));
            most = larger(most, step_before(signal, k));
        }
    if (most > 1.001 * least)
        notes_add(
            notes,
            "the steps are uneven, from %.4g to %.4g: tones are fitted to the true times, and "
            "spectra interpolated",
            least, most);
}

/* The last part that has at least half the samples of the longest, since flows settle with time. */
static Signal best_part(Signal signal) {
    Signal best = signal;
    int longest = 0;
    for (int first = 0, k = 1; k <= signal.count; k++)
        if (k == signal.count || gap_before(signal, k) > LONG_GAP) {
            longest = larger_int(longest, k - first);
            if (2 * (k - first) >= longest)
                best = (Signal){signal.time + first, signal.value + first, k - first};
            first = k;
        }
    return best;
}

Signal gaps_avoid(Signal signal, Notes *notes) {
    int count = 0, widest = 0;
    double missing = 0;
    for (int k = 1; k < signal.count; k++) {
        const double gap = gap_before(signal, k);
        count += gap > 0;
        missing += gap > LONG_GAP ? step_before(signal, k) : 0;
        if (gap > 0 && (widest == 0 || step_before(signal, k) > step_before(signal, widest)))
            widest = k;
    }
    char gaps[120] = "";
    if (count == 1)
        snprintf(gaps, sizeof gaps, "a gap");
    else
        snprintf(gaps, sizeof gaps, "%d gaps, the longest", count);
    if (missing > MOST_BRIDGED * interval_length(signal_interval(signal))) {
        const Signal part = best_part(signal);
        notes_warn(
            notes,
            "the record has %s from time %.9g to %.9g: used only the %d of %d rows from %.9g "
            "to %.9g; --from and --to choose another part",
            gaps, signal.time[widest - 1], signal.time[widest], part.count, signal.count,
            part.time[0], part.time[part.count - 1]);
        signal = part;
    } else if (count > 0) {
        notes_add(notes,
                  "the record has %s from time %.9g to %.9g: tones are fitted to the true times, "
                  "and spectra interpolated",
                  gaps, signal.time[widest - 1], signal.time[widest]);
    }
    note_uneven_steps(signal, notes);
    return signal;
}
