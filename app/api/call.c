#include "app/api/call.h"

#include <fftw3.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#include "app/api/result.h"

/* FFTW has one planner of each precision for the whole process, and locks it only on request. That
 * must come before any thread of the host program is inside it, so it is made as the library is
 * loaded. */
__attribute__((constructor)) static void lock_fftw_planner(void) {
    fftw_make_planner_thread_safe();
    fftwf_make_planner_thread_safe();
}

AeolianStatus api_tell(Status status, const Error *cause, AeolianError *error) {
    if (status != STATUS_OK && error)
        snprintf(error->message, sizeof error->message, "%s", cause->message);
    return (AeolianStatus)status;
}

/* Collective functions (core/threads.h) would wait for ever for the rest of the caller's team. Only
 * then is there a team of one, since the regions within it must start their threads afresh. */
static Status work_alone(const ApiCall *call, Error *error) {
    if (omp_get_num_threads() == 1)
        return call->work(call, error);
    Status status = STATUS_OK;
#pragma omp parallel num_threads(1)
    status = call->work(call, error);
    return status;
}

/* The calling program gets back what it has set. GSL's usual handler would abort it, and a locale
 * with decimal commas would spoil the scripts of the plots. */
AeolianStatus api_call(ApiCall call, AeolianError *error) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), locale = uselocale(plain);
    gsl_error_handler_t *handler = gsl_set_error_handler_off();
    const int ambient = omp_get_max_threads();
    if (call.threads > 0)
        omp_set_num_threads(call.threads);
    Error cause;
    const Status status = work_alone(&call, &cause);
    omp_set_num_threads(ambient);
    gsl_set_error_handler(handler);
    uselocale(locale);
    if (plain)
        freelocale(plain);
    return api_tell(status, &cause, error);
}

AeolianStatus api_call_for_result(ApiCall call, AeolianResult **result, AeolianError *error) {
    Error cause;
    *result = NULL;
    call.result = calloc(1, sizeof *call.result);
    if (!call.result)
        return api_tell(OUT_OF_MEMORY(&cause), &cause, error);
    AeolianStatus status = api_call(call, error);
    if (status == AEOLIAN_OK)
        status = api_tell(pool_check(&call.result->pool, &cause), &cause, error);
    if (status == AEOLIAN_OK)
        *result = call.result;
    else
        aeolian_result_destroy(call.result);
    return status;
}
