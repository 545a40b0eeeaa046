#include "app/results/history_tone.h"

#include "io/text/json.h"

const char *finding_name(const ToneFinding *finding) {
    static const char *const names[] = {"settled",   "levelling", "wandering", "constant",
                                        "too short", "noise",     "dying",     "growing"};
    return names[finding->verdict];
}

Cause finding_cause(const ToneFinding *finding, Signal signal) {
    Cause cause;
    const double f = finding->tone.frequency;
    if (finding->verdict == NO_TONE_CONSTANT)
        snprintf(cause.text, sizeof cause.text, "the signal is constant");
    else if (finding->verdict == NO_TONE_TOO_SHORT)
        snprintf(cause.text, sizeof cause.text,
                 "the record of %d samples is too short, or only drifts; a tone needs 3 clean "
                 "periods, or 8 noisy ones",
                 signal.count);
    else if (finding->verdict == NO_TONE_NOISE)
        snprintf(cause.text, sizeof cause.text,
                 "the signal is noise, from which even its highest peak, at frequency %.3g, does "
                 "not stand out enough",
                 f);
    else if (f == 0)
        snprintf(cause.text, sizeof cause.text, "the signal is a transient that decays");
    else
        snprintf(cause.text, sizeof cause.text, "the oscillation at frequency %.4g %s", f,
                 finding->verdict == NO_TONE_DYING ? "decays" : "still grows");
    return cause;
}

void finding_note(const ToneFinding *finding, Signal signal, Notes *notes) {
    if (finding->interval.from > signal_interval(signal).from)
        notes_add(notes,
                  "left out the start-up transient, before time %.5g, and measured the last %.1f "
                  "periods",
                  finding->interval.from,
                  interval_length(finding->interval) * finding->tone.frequency);
    if (finding->verdict == TONE_LEVELLING)
        notes_add(notes, "the amplitude has not quite settled, and may yet change by %.1f %%",
                  100 * finding->change);
    if (finding->verdict == TONE_WANDERING)
        notes_add(notes,
                  "the tone wanders in amplitude and phase: it is given as the sine with the "
                  "power and the mean frequency of its peak");
}

json_t *notes_json(const Notes *notes) {
    json_t *list = json_array();
    for (int n = 0; n < notes->count; n++)
        json_array_append_new(list, json_of_text(notes->text[n]));
    return list;
}
