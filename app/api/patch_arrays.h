/* A patch's grid and fields as the API's arrays, without a copy of any that the solver has. */
#ifndef APP_API_PATCH_ARRAYS_H
#define APP_API_PATCH_ARRAYS_H

#include "app/api/result.h"
#include "io/store/patch.h"

void result_add_grid(AeolianResult *result, const Patch *patch);
void result_add_fields(AeolianResult *result, const Patch *patch);

#endif
