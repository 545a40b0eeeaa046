#include "app/study/sweep.h"

#include <fnmatch.h>

#include "analysis/hysteresis.h"
#include "app/study/figures.h"
#include "io/store/digest.h"

static double axis_value(const Study *study, const StudyRun *run) {
    return study_axis(study)->numbers[run->choice[study->axis]];
}

/* The run that comes after `from` (or first, if that is NULL) on the line of `member`. */
static const StudyRun *next_along(const Study *study, const StudyRun *member, const StudyRun *from,
                                  SweepDirection leg) {
    const double sign = leg == SWEEP_UP ? 1 : -1;
    const double passed = from ? sign * axis_value(study, from) : -INFINITY;
    const StudyRun *next = NULL;
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++) {
        const double x = sign * axis_value(study, run);
        if (x > passed && study_same_line(study, run, member) &&
            (!next || x < sign * axis_value(study, next)))
            next = run;
    }
    return next;
}

/* A run's result depends on all the runs before it, so its folder's name ends with their digest. A
 * sweep with other values then finds only those of its runs that would be the same. */
static const char *chained_name(const StudyRun *run, Pool *pool) {
    const uint64_t digest =
        digest_more(DIGEST_START, run->previous->name, strlen(run->previous->name));
    char name[160];
    snprintf(name, sizeof name, "%.120s,%s-%08x", run->name, study_leg_name(run->leg),
             (unsigned)(digest ^ digest >> 32));
    return pool_copy_text(pool, name);
}

/* Appends a leg at *end, after `previous` if it is not NULL. */
static Status add_leg(Study *study, const StudyRun *member, SweepDirection leg,
                      const StudyRun *previous, int chain, StudyRun **end, Error *error) {
    for (const StudyRun *next; (next = next_along(study, member, previous, leg));
         previous = (*end)++) {
        StudyRun *run = *end;
        *run = *next;
        run->leg = leg;
        run->previous = previous;
        run->chain = chain;
        if (previous)
            run->name = chained_name(run, &study->pool);
        TRY(pool_check(&study->pool, error));
    }
    return STATUS_OK;
}

Status study_order_sweep(Study *study, Error *error) {
    const SweepDirection sweep = study->options->sweep;
    if (sweep == SWEEP_NONE)
        return STATUS_OK;
    if (!study_axis(study)->numbers || study_axis(study)->count < 2)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--sweep needs a --vary with two or more different numbers");
    StudyRun *ordered = POOL_NEW(&study->pool, StudyRun, 2 * study->run_count), *end = ordered;
    TRY(pool_check(&study->pool, error));
    int chain = 0;
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++) {
        if (run->choice[study->axis] > 0)
            continue;
        TRY(add_leg(study, run, sweep == SWEEP_DOWN ? SWEEP_DOWN : SWEEP_UP, NULL, chain, &end,
                    error));
        if (sweep == SWEEP_BOTH) {
            end[-1].leg = SWEEP_BOTH;
            TRY(add_leg(study, run, SWEEP_DOWN, end - 1, chain, &end, error));
        }
        chain++;
    }
    study->runs = ordered;
    study->run_count = (int)(end - ordered);
    return STATUS_OK;
}

static bool has_settled(const StudyRun *run) {
    return strcmp(study_run_status(run), "unsettled") != 0;
}

/* The two legs of one line, at the values that both have reached. */
typedef struct {
    const StudySeries *series; /* of the way up */
    int count;
    const StudyRun **up, **down;
    double *up_values, *down_values;
} SweepLoop;

static Status close_loop(Study *study, const StudySeries *up, SweepLoop *loop, Error *error) {
    Pool *pool = &study->pool;
    *loop = (SweepLoop){.series = up,
                        .up = POOL_NEW(pool, const StudyRun *, up->count),
                        .down = POOL_NEW(pool, const StudyRun *, up->count),
                        .up_values = POOL_NEW(pool, double, up->count),
                        .down_values = POOL_NEW(pool, double, up->count)};
    TRY(pool_check(pool, error));
    for (const StudySeries *down = study->series; down < study->series + study->series_count;
         down++) {
        if (down->leg != SWEEP_DOWN || down->runs[0]->chain != up->runs[0]->chain)
            continue;
        /* The way down begins only once the way up is whole, so they end at the same run. */
        for (; loop->count < down->count; loop->count++) {
            loop->down[loop->count] = down->runs[loop->count];
            loop->up[loop->count] = up->runs[up->count - down->count + loop->count];
        }
    }
    return STATUS_OK;
}

static FigureScale scale_of(const char *name) {
    return fnmatch("*level", name, 0) == 0 || fnmatch("*level_a", name, 0) == 0 ? SCALE_DECIBELS
                                                                                : SCALE_LINEAR;
}

static const char *value_text(const Study *study, const StudyRun *run) {
    return study_value_text(study, run, study->axis);
}

static Status compare_legs(Study *study, const SweepLoop *loop, const char *name, bool *differ,
                           Error *error) {
    for (int k = 0; k < loop->count; k++) {
        loop->up_values[k] = study_figure(loop->up[k], name);
        loop->down_values[k] = study_figure(loop->down[k], name);
    }
    const Hysteresis found =
        hysteresis_of(loop->up_values, loop->down_values, loop->count, scale_of(name));
    if (found.first < 0)
        return STATUS_OK;
    *differ = true;
    const int at = found.widest;
    const bool settled = has_settled(loop->up[at]) && has_settled(loop->down[at]);
    const char *from = value_text(study, loop->up[found.first]),
               *to = value_text(study, loop->up[found.last]);
    char where[200] = "";
    if (found.first < found.last)
        snprintf(where, sizeof where, " from %.60s to %.60s, and most", from, to);
    study_add_finding(
        study, loop->series,
        "%s%s depends on the direction of the sweep%s at %s = %s: %s on the way up, and %s on the "
        "way down.%s",
        settled ? "Hysteresis: " : "", name, where, study_axis(study)->key,
        value_text(study, loop->up[at]),
        isnan(loop->up_values[at]) ? "none" : text_of_number(loop->up_values[at], 4).text,
        isnan(loop->down_values[at]) ? "none" : text_of_number(loop->down_values[at], 4).text,
        settled ? "" : " One of those runs has not settled, so this may be a transient.");
    return study_record(study, "hysteresis",
                        json_pack("{so ss so so so so so sb}", "series",
                                  json_of_text(loop->series->label), "figure", name, "from",
                                  json_of_text(from), "to", json_of_text(to), "at",
                                  json_of_text(value_text(study, loop->up[at])), "up",
                                  json_finite(loop->up_values[at]), "down",
                                  json_finite(loop->down_values[at]), "settled", settled),
                        error);
}

static void report_agreement(Study *study, const SweepLoop *loop) {
    bool settled = true;
    for (int k = 0; k < loop->count; k++)
        settled = settled && has_settled(loop->up[k]) && has_settled(loop->down[k]);
    study_add_finding(study, loop->series,
                      "The way up and the way down agree at every value, within %g dB or %g %%%s.",
                      HYSTERESIS_DECIBELS, 100 * HYSTERESIS_SHARE,
                      settled ? ", so no hysteresis was found" : ", but not every run has settled");
}

Status study_find_hysteresis(Study *study, Error *error) {
    for (const StudySeries *s = study->series; s < study->series + study->series_count; s++) {
        if (study->options->sweep != SWEEP_BOTH || s->leg != SWEEP_UP)
            continue;
        StudySeries line = *s;
        line.label = s->line_label;
        SweepLoop loop;
        TRY(close_loop(study, &line, &loop, error));
        bool differ = false;
        for (int f = 0; f < study->shown_count; f++)
            if (fnmatch("*phase", study->shown[f], 0) != 0) /* it depends on when a run began */
                TRY(compare_legs(study, &loop, study->shown[f], &differ, error));
        if (!differ && loop.count == study_axis(study)->count && study->shown_count > 0)
            report_agreement(study, &loop);
    }
    return STATUS_OK;
}
