#include "io/store/wav.h"

#include <sndfile.h>

Status wav_write(const char *path, const double *samples, int count, const char *comment,
                 Error *error) {
    SF_INFO info = {
        .samplerate = WAV_RATE, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_24};
    SNDFILE *file = sf_open(path, SFM_WRITE, &info);
    if (!file)
        return FAIL(error, STATUS_FAILED, "%s: %s", path, sf_strerror(NULL));
    sf_set_string(file, SF_STR_COMMENT, comment);
    Status status = STATUS_OK;
    if (sf_write_double(file, samples, count) != count)
        status = FAIL(error, STATUS_FAILED, "%s: %s", path, sf_strerror(file));
    const int closed = sf_close(file);
    if (closed != 0 && status == STATUS_OK)
        status = FAIL(error, STATUS_FAILED, "%s: %s", path, sf_error_number(closed));
    return status;
}
