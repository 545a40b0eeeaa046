/* What lies between a public function and the library's own: the handles, and the calling program's
 * settings. */
#ifndef APP_API_CALL_H
#define APP_API_CALL_H

#include <aeolian/aeolian.h>

#include "io/case/case.h"

struct AeolianCase {
    Pool pool;
    CaseSource source;
    const char **changes;
    int threads;
    AeolianWatcher *watcher;
    void *context; /* the watcher's */
    double watch_seconds;
};

/* A call that computes. Each kind of work uses the members that it needs. */
typedef struct ApiCall {
    Status (*work)(const struct ApiCall *call, Error *error);
    int threads; /* 0 for OpenMP's own choice */
    const AeolianCase *input;
    AeolianSimulation *simulation;
    const AeolianHistory *history;
    const char *path;
    AeolianMode mode;
    const char *const *options;
    AeolianResult *result;
} ApiCall;

AeolianStatus api_call(ApiCall call, AeolianError *error);

/* The same for work that fills `call.result`, which this makes. */
AeolianStatus api_call_for_result(ApiCall call, AeolianResult **result, AeolianError *error);

AeolianStatus api_tell(Status status, const Error *cause, AeolianError *error);

#endif
