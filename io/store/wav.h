/* Sound files, by libsndfile. */
#ifndef IO_STORE_WAV_H
#define IO_STORE_WAV_H

#include "core/error.h"

enum { WAV_RATE = 48000 };

/* One channel of 24 bits, from samples between -1 and 1. */
Status wav_write(const char *path, const double *samples, int count, const char *comment,
                 Error *error);

#endif
