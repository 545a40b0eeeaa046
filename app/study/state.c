#include "app/study/state.h"

#include <stdarg.h>

#include "app/report/summary.h"
#include "core/version.h"

const char *study_run_status(const StudyRun *run) {
    if (run->state != RUN_DONE)
        return run->state == RUN_FAILED ? "failed" : "waiting";
    const char *status = summary_text(run->summary, "status");
    return summary_count(run->summary, "bodies") > 0 ? status : "done";
}

bool study_same_line(const Study *study, const StudyRun *a, const StudyRun *b) {
    for (int k = 0; !study->options->together && k < study->variation_count; k++)
        if (k != study->axis && a->choice[k] != b->choice[k])
            return false;
    return true;
}

Status study_begin_results(Study *study, Error *error) {
    const CaseSource *source = &study->options->run.source;
    json_t *keys = json_array(), *changes = json_array();
    for (int k = 0; k < study->variation_count; k++)
        json_array_append_new(keys, json_of_text(study->variations[k].key));
    for (int k = 0; k < source->change_count; k++)
        json_array_append_new(changes, json_of_text(source->changes[k]));
    study->results = json_pack("{si ss so so so s[] s[] s[] s[] s[]}", "format_version",
                               STUDY_FORMAT_VERSION, "program_version", PROGRAM_VERSION,
                               "case_file", json_of_text(source->path), "changes", changes, "keys",
                               keys, "findings", "convergence", "laws", "wavelength", "runs");
    if (study->options->sweep == SWEEP_BOTH)
        json_object_set_new(study->results, "hysteresis", json_array());
    return study->results ? STATUS_OK : OUT_OF_MEMORY(error);
}

void study_add_finding(Study *study, const StudySeries *series, const char *format, ...) {
    char text[1024] = "";
    if (series && *series->label)
        snprintf(text, sizeof text / 2, "[%s] ", series->label);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + strlen(text), sizeof text / 2, format, arguments);
    va_end(arguments);
    json_array_append_new(json_object_get(study->results, "findings"), json_of_text(text));
}

Status study_record(Study *study, const char *list, json_t *entry, Error *error) {
    return json_array_append_new(json_object_get(study->results, list), entry) == 0
               ? STATUS_OK
               : OUT_OF_MEMORY(error);
}
