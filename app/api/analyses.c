/* The public API: the answers that need no run. */
#include "app/api/call.h"
#include "app/api/result.h"
#include "app/requests/curle_request.h"
#include "app/requests/spectrum_request.h"
#include "app/results/estimate.h"

static Status estimate(const ApiCall *call, Error *error) {
    json_t *json;
    TRY(estimate_case(&call->input->source, &json, error));
    call->result->json = json_text(json, &call->result->pool);
    json_decref(json);
    return STATUS_OK;
}

AeolianStatus aeolian_estimate(const AeolianCase *input, AeolianResult **result,
                               AeolianError *error) {
    return api_call_for_result((ApiCall){estimate, .input = input}, result, error);
}

static HistorySource source_of(const AeolianHistory *history) {
    return (HistorySource){history->path,
                           {history->columns, history->rows, history->names, history->values}};
}

static Status give_spectrum(const ApiCall *call, Arguments *arguments, SpectrumAnswer *answer,
                            Error *error) {
    static const Option options[] = {SPECTRUM_OPTIONS, {0}};
    AeolianResult *result = call->result;
    NumberTable table;
    TRY(arguments_take(arguments, "spectrum", options, call->options, error));
    TRY(spectrum_request_answer(arguments, source_of(call->history), answer, error));
    TRY(spectrum_answer_table(answer, &table, &result->pool, error));
    result->json = json_text(answer->results, &result->pool);
    result_add_table(result, "spectrum", table);
    return STATUS_OK;
}

static Status spectrum(const ApiCall *call, Error *error) {
    Arguments arguments;
    SpectrumAnswer answer = {0};
    const Status status = give_spectrum(call, &arguments, &answer, error);
    spectrum_answer_release(&answer);
    pool_release(&arguments.pool);
    return status;
}

AeolianStatus aeolian_spectrum(const AeolianHistory *history, const char *const *options,
                               AeolianResult **result, AeolianError *error) {
    return api_call_for_result((ApiCall){spectrum, .history = history, .options = options}, result,
                               error);
}

static Status give_analogies(const ApiCall *call, Arguments *arguments, CurleAnswer *answer,
                             Error *error) {
    static const Option options[] = {CURLE_OPTIONS, {0}};
    AeolianResult *result = call->result;
    TRY(arguments_take(arguments, "curle", options, call->options, error));
    TRY(curle_request_answer(arguments, source_of(call->history), answer, error));
    result->json = json_text(answer->results, &result->pool);
    if (!curle_answer_is_irregular(answer))
        return STATUS_OK;
    NumberTable spectra, signals;
    TRY(microphone_spectra(&answer->conditions, answer->sounds, &spectra, &result->pool, error));
    TRY(microphone_signals(&answer->conditions, answer->sounds, &signals, &result->pool, error));
    result_add_table(result, "spectra", spectra);
    result_add_table(result, "signals", signals);
    return STATUS_OK;
}

static Status curle(const ApiCall *call, Error *error) {
    Arguments arguments;
    CurleAnswer answer = {0};
    const Status status = give_analogies(call, &arguments, &answer, error);
    curle_answer_release(&answer);
    pool_release(&arguments.pool);
    return status;
}

AeolianStatus aeolian_curle(const AeolianHistory *history, const char *const *options,
                            AeolianResult **result, AeolianError *error) {
    return api_call_for_result((ApiCall){curle, .history = history, .options = options}, result,
                               error);
}
