#include "app/run/simulation.h"

#include <stdlib.h>
#include <string.h>

#include "app/run/solver_lists.h"
#include "app/setups/conditions.h"
#include "core/version.h"
#include "io/text/json.h"

static Status choose_solver(Simulation *self, const Catalogue *catalogue, const CaseSource *source,
                            Ranks ranks, Error *error) {
    *self = (Simulation){0};
    TRY(case_read(source, catalogue->tables, &self->input, error));
    Setting *root = case_root(self->input);
    TRY(conditions_check_units(root, case_first_with_unit(self->input), error));
    const SolverType *type = catalogue->solvers[larger_int(0, setting_choice(root, "solver"))];
    if (type->variant && type->variant(root))
        type = type->variant(root);
    if (ranks.count > 1 && !type->divides)
        return REFUSE(root, "solver", error,
                      "%s cannot use several MPI ranks for this case: start it without mpirun, and "
                      "it will use threads",
                      type->name);
    Solver *solver = self->solver = calloc(1, type->size);
    if (!solver)
        return OUT_OF_MEMORY(error);
    *solver = (Solver){.type = type, .settings = root, .ranks = ranks};
    const double passage =
        setting_number(root, "flow.diameter") / setting_number(root, "flow.speed");
    solver->time_unit = isnan(passage) ? 1 : passage;
    solver->end = setting_has(root, "time.end") ? solver_time(solver, "time.end") : 0;
    if (case_guessed_text(self->input))
        solver_warn(solver,
                    "the case is not in UTF-8, and was read as Windows-1252; if \"%.200s\" is "
                    "wrong, save it as UTF-8",
                    case_guessed_text(self->input));
    return STATUS_OK;
}

Status simulation_plan_from(Simulation *self, const Catalogue *catalogue, const CaseSource *source,
                            Ranks ranks, Error *error) {
    TRY(ranks_agree(ranks, choose_solver(self, catalogue, source, ranks, error), error));
    TRY(self->solver->type->plan(self->solver, error));
    TRY(pool_check(&self->solver->pool, error));
    return case_check_automatic(self->input, error);
}

Status simulation_plan(Simulation *self, const CaseSource *source, Ranks ranks, Error *error) {
    return simulation_plan_from(self, &(Catalogue){solver_types, case_tables}, source, ranks,
                                error);
}

static Status offer_fields(const Solver *solver, Error *error) {
    for (const StateItem *item = solver->state; item; item = item->next)
        if (item->field && item->patch->slab)
            slab_offer(solver->slab, item->field);
    for (const Patch *patch = solver->patches; patch; patch = patch->next)
        for (int f = 0; f < patch->field_count && patch->slab; f++)
            slab_offer(solver->slab, patch->fields[f].values);
    return solver->slab->field_count <= SLAB_MOST_FIELDS
               ? STATUS_OK
               : FAIL(error, STATUS_FAILED, "the ranks share too many fields");
}

Status simulation_create(Simulation *self, Error *error) {
    Solver *solver = self->solver;
    TRY(solver->type->create(solver, error));
    TRY(pool_check(&solver->pool, error));
    TRY(case_check_automatic(self->input, error));
    for (const Patch *patch = solver->patches; patch; patch = patch->next)
        if (patch->field_count > PATCH_MOST_FIELDS ||
            patch->volume_field_count > PATCH_MOST_VOLUME_FIELDS)
            return FAIL(error, STATUS_FAILED, "block %s shows too many fields", patch->name);
    if (solver->slab)
        TRY(offer_fields(solver, error));
    for (Warning *warning = solver->warnings; warning; warning = warning->next)
        warning->from_setup = true;
    self->case_text = case_text(self->input);
    self->identity = case_identity(self->input, NULL);
    return self->case_text && self->identity ? STATUS_OK : OUT_OF_MEMORY(error);
}

Status simulation_step(Simulation *self, Error *error) {
    Solver *solver = self->solver;
    const double before = solver->time;
    TRY(solver->type->step(solver, error));
    solver->steps++;
    TRY(solver_check_fields(solver, solver->met_nan ? 0 : STATE_WATCHED, error));
    if (solver->time > before && isfinite(solver->time))
        return STATUS_OK;
    TRY(solver_check_finite(solver, error));
    return FAIL(error, STATUS_FAILED, "step %ld did not advance the time from %.6g", solver->steps,
                before);
}

Status simulation_gather(Simulation *self, Error *error) {
    Solver *solver = self->solver;
    const bool has_fields = solver->ranks.index == 0 || solver->slab;
    Status status = solver->type->gather ? solver->type->gather(solver, error) : STATUS_OK;
    if (status == STATUS_OK && has_fields)
        status = solver_check_finite(solver, error);
    if (status == STATUS_OK && has_fields && solver->type->refresh)
        solver->type->refresh(solver);
    return ranks_agree(solver->ranks, status, error);
}

void simulation_lend_fields(const Simulation *self) {
    const Solver *solver = self->solver;
    const bool fetches = solver->ranks.index == 0;
    if (solver->slab)
        (fetches ? slab_dismiss : slab_serve)(solver->slab);
    else if (solver->type->serve && solver->ranks.count > 1)
        (fetches ? solver->type->dismiss : solver->type->serve)(solver);
}

Status simulation_list_warnings(const Simulation *self, json_t *summary, Error *error) {
    json_t *list = json_array();
    int failed = json_object_set_new(summary, "warnings", list);
    for (const Warning *warning = self->solver->warnings; warning; warning = warning->next)
        failed = failed || json_array_append_new(list, json_of_text(warning->text));
    return failed ? OUT_OF_MEMORY(error) : STATUS_OK;
}

void simulation_show_warnings(Simulation *self, FILE *stream) {
    for (Warning *warning = self->solver->warnings; warning; warning = warning->next) {
        if (stream && !warning->shown)
            fprintf(stream, "warning: %s\n", warning->text);
        warning->shown = true;
    }
}

static Status fill_summary(Simulation *self, json_t *summary, Error *error) {
    Solver *solver = self->solver;
    TRY(solver->type->conclude(solver, summary, error));
    json_t *fallbacks = json_object();
    int failed = json_object_set_new(summary, "fallbacks", fallbacks);
    for (const Counter *counter = solver->counters; counter && !failed; counter = counter->next) {
        failed = json_object_set_new(fallbacks, counter->name, json_integer(*counter->count));
        if (*counter->count != 0)
            solver_warn(solver, "%s: %ld times", counter->meaning, *counter->count);
    }
    if (failed || json_object_set_new(summary, "case", json_string(self->case_text)))
        return OUT_OF_MEMORY(error);
    TRY(pool_check(&solver->pool, error));
    return simulation_list_warnings(self, summary, error);
}

Status simulation_conclude(Simulation *self, json_t **summary, Error *error) {
    const Solver *solver = self->solver;
    /* A solver with no bodies leaves the status and the two lists as they are here. */
    *summary = json_pack("{si ss ss ss* ss s[] s[] s[] sI sI sf}", "format_version",
                         SUMMARY_FORMAT_VERSION, "program_version", PROGRAM_VERSION, "solver",
                         solver->type->name, "title", setting_text(solver->settings, "title"),
                         "status", "unsettled", "warnings", "bodies", "microphones", "cells",
                         (json_int_t)solver->plan.cells, "steps", (json_int_t)solver->steps, "time",
                         solver->time * solver->time_unit);
    if (!*summary)
        return OUT_OF_MEMORY(error);
    const Status status = fill_summary(self, *summary, error);
    if (status != STATUS_OK) {
        json_decref(*summary);
        *summary = NULL;
    }
    return status;
}

void simulation_destroy(Simulation *self) {
    Solver *solver = self->solver;
    if (solver) {
        if (solver->type->destroy)
            solver->type->destroy(solver);
        for (Table *table = solver->tables; table; table = table->next)
            series_release(&table->rows);
        pool_release(&solver->pool);
        free(solver);
    }
    case_destroy(self->input);
    *self = (Simulation){0};
}
