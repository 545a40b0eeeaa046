/* The measured stem in the summary, the tables and the text. */
#include "app/setups/wedge/results.h"

#include "analysis/shocks/foot_history.h"
#include "app/report/summary.h"
#include "io/text/json.h"

static json_t *stem_json(const WedgeResults *results, Pool *pool) {
    const ShockFront *front = &results->front;
    const double ratio =
        foot_speed(&results->history, results->travel, pool) / cos(radians(results->theory.wedge));
    json_t *stem = json_object();
    json_put(stem, "foot", front->foot);
    json_put(stem, "wall_mach_ratio", ratio);
    json_put(stem, "chi", degrees(front->chi));
    json_put(stem, "straightness", front->straightness);
    json_put(stem, "wall_mach", ratio * results->theory.mach);
    json_put(stem, "foot_at_half_time", foot_at_half_time(&results->history, results->travel));
    return stem;
}

static Status add_tables(const WedgeResults *results, Solver *solver, Error *error) {
    Table *stem = solver_add_table(solver, "stem.csv", "x,y,eta,theta,mach", 5, 0);
    for (int j = 0; j < results->front.count; j++) {
        const FrontPoint p = results->front.point[j];
        const double row[] = {p.x, p.y, degrees(atan2(p.y, p.x)), degrees(p.theta), p.mach};
        TRY(table_add_row(stem, row, error));
    }
    Table *foot = solver_add_table(solver, "foot.csv", "time,foot", 2, 0);
    for (long k = 0; k < results->history.count; k += 2) {
        const double *entry = results->history.values + k;
        TRY(table_add_row(foot, (const double[]){entry[0] / results->theory.mach, entry[1]},
                          error));
    }
    return STATUS_OK;
}

Status wedge_results_conclude(const WedgeResults *results, Solver *solver, json_t *summary,
                              Error *error) {
    const Theory *theory = &results->theory;
    json_t *stem = stem_json(results, &solver->pool);
    const bool self_similar =
        fabs(json_get(stem, "foot_at_half_time") / results->front.foot - 1) <= 0.002;
    json_object_set_new(summary, "status", json_string(self_similar ? "settled" : "unsettled"));
    json_object_set_new(summary, "stem", stem);
    json_object_set_new(summary, "theory", theory_json(theory, false));
    if (isnan(results->front.chi) && theory->wedge < theory->detachment_angle)
        solver_warn(solver, "the Mach stem is too short for this grid, so its triple point was not "
                            "measured: raise grid.refine");
    return add_tables(results, solver, error);
}

static void describe_row(FILE *stream, const char *title, const json_t *entry, double chi) {
    const double values[] = {json_get(entry, "foot"), json_get(entry, "wall_mach_ratio"), chi};
    fprintf(stream, "  %-22s", title);
    for (int k = 0; k < COUNT_OF(values); k++)
        if (isfinite(values[k]))
            fprintf(stream, "%14.*f", k < 2 ? 4 : 1, values[k]);
        else
            fprintf(stream, "%14s", "none");
    fputc('\n', stream);
}

void wedge_results_describe(const json_t *summary, FILE *stream) {
    const json_t *stem = json_object_get(summary, "stem"),
                 *theory = json_object_get(summary, "theory");
    fprintf(stream, "A shock of Mach %g on a wedge of %g degrees:\n%24s%14s%14s%14s\n",
            json_get(theory, "mach"), json_get(theory, "wedge"), "", "foot X/(U0 t)", "wall M/M0",
            "chi (deg)");
    describe_row(stream, "computed", stem, json_get(stem, "chi"));
    for (StemChoice choice = 0; choice < STEM_CHOICES; choice++)
        describe_row(
            stream, stem_choice_title(choice),
            json_object_get(json_object_get(theory, "curved_stems"), stem_choice_key(choice)),
            summary_number(theory, "acoustic.chi"));
    for (TheoryName name = 0; name < THEORIES; name++) {
        const json_t *entry = json_object_get(theory, theory_key(name));
        if (name != THEORY_ACOUSTIC)
            describe_row(stream, theory_title(name), entry, json_get(entry, "chi"));
    }
    fprintf(stream, "At half the time the foot was at %.4f.\n",
            json_get(stem, "foot_at_half_time"));
    if (isfinite(json_get(stem, "straightness")))
        fprintf(stream, "The stem's straightness is %.2f (an arc has 0.5, a straight stem 1).\n",
                json_get(stem, "straightness"));
    else
        fprintf(stream, "No stem shows. Regular reflection begins at %.1f degrees.\n",
                summary_number(theory, "regular_reflection.detachment_angle"));
}
