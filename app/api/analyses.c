/* The public API: the answers that need no run. */
#include "app/api/call.h"
#include "app/api/result.h"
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
