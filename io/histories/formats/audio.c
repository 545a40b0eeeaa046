/* Recordings, by libsndfile: WAV, FLAC, AIFF and their relatives. Each channel is a column. */
#include "io/histories/formats/formats.h"

#include <sndfile.h>
#include <stdio.h>
#include <sys/stat.h>

#include "core/maths.h"
#include "io/histories/columns.h"

enum { BUFFER_SAMPLES = 4096 };

bool audio_recognises(const char *path) {
    static const char *const signs[] = {"RIFF", "RIFX", "RF64", "riff", "fLaC",
                                        "OggS", "caff", ".snd", "FORM"};
    struct stat about;
    /* A pipe cannot be looked into without taking from it. */
    FILE *file = stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    char start[24] = "";
    const size_t count = fread(start, 1, sizeof start, file);
    fclose(file);
    for (int k = 0; k < COUNT_OF(signs); k++)
        if (memcmp(start, signs[k], 4) == 0)
            return k < 3 || memchr(start, '\0', count) != NULL;
    return false;
}

/* A header may claim any length, or none, so the frames are first counted: `history` is then NULL.
 */
static sf_count_t read_frames(SNDFILE *file, int channels, sf_count_t most, History *history) {
    double buffer[BUFFER_SAMPLES];
    sf_count_t count = 0;
    while (count < most) {
        const sf_count_t room = BUFFER_SAMPLES / channels;
        const sf_count_t taken =
            sf_readf_double(file, buffer, room < most - count ? room : most - count);
        if (taken <= 0)
            break;
        for (sf_count_t n = 0; history && n < taken * channels; n++)
            history->column[n % channels].cells[count + n / channels] =
                fabs(buffer[n]) < LARGEST_CELL ? buffer[n] : INFINITY;
        count += taken;
    }
    return count;
}

/* Three samples in a row at the full scale are no crest of a sine. */
static void warn_of_clipping(History *history, int format) {
    const int encoding = format & SF_FORMAT_SUBMASK;
    if (encoding == SF_FORMAT_VORBIS || encoding == SF_FORMAT_OPUS)
        notes_warn(&history->notes, "the recording is compressed with loss, which changes levels");
    if (encoding == SF_FORMAT_FLOAT || encoding == SF_FORMAT_DOUBLE)
        return;
    const bool is_coarse = encoding == SF_FORMAT_PCM_S8 || encoding == SF_FORMAT_PCM_U8;
    const double full = is_coarse ? 127.0 / 128 : 32767.0 / 32768;
    for (int k = 0; k < history->columns; k++) {
        const double *cells = history->column[k].cells;
        int clipped = 0;
        for (int r = 2; r < history->rows; r++)
            clipped +=
                fabs(cells[r]) >= full && cells[r] == cells[r - 1] && cells[r] == cells[r - 2];
        if (clipped > 0)
            notes_warn(&history->notes,
                       "`%s` is clipped: it stays at the full scale for %d samples",
                       history->column[k].name, clipped);
    }
}

/* A run's own sound files state their calibration in their comment. */
static void calibrate(History *history, const char *comment) {
    static const char opening[] = "Full scale is ";
    double pascals = 0;
    Slice rest = slice_of(comment ? comment : ""), number;
    if (slice_starts(rest, opening)) {
        rest = slice_from(rest, strlen(opening));
        if (text_next_field(&rest, ' ', &number) && slice_starts(slice_trim(rest), "Pa"))
            text_number(number, &pascals);
    }
    history->uncalibrated = !(pascals > 1e-30 && pascals < 1e30);
    if (history->uncalibrated)
        return;
    char unit[48];
    snprintf(unit, sizeof unit, "%s Pa", text_of_number(pascals, 15).text);
    for (int k = 0; k < history->columns; k++)
        columns_set_unit(history, k, slice_of(unit));
}

static Status read_open(History *history, SNDFILE *file, SF_INFO info, Error *error) {
    if (info.channels < 1 || info.channels > BUFFER_SAMPLES || info.samplerate < 1)
        return FAIL(error, STATUS_BAD_INPUT, "%s: has %d channels at %d Hz", history->path,
                    info.channels, info.samplerate);
    const sf_count_t frames =
        read_frames(file, info.channels, MOST_HISTORY_CELLS / info.channels + 1, NULL);
    if (sf_error(file) != SF_ERR_NO_ERROR)
        notes_warn(&history->notes, "the file is damaged after %lld samples: %s", (long long)frames,
                   sf_strerror(file));
    if (frames == 0)
        return FAIL(error, STATUS_BAD_INPUT, "%s: holds no samples", history->path);
    TRY(columns_create(history, info.channels, (size_t)frames, error));
    history->lines = NULL;
    for (int k = 0; k < info.channels; k++) {
        char name[32];
        snprintf(name, sizeof name, "channel%d", k + 1);
        columns_set_name(history, k, slice_of(name));
    }
    calibrate(history, sf_get_string(file, SF_STR_COMMENT));
    history->rows = (int)frames;
    history->sampling.step = 1.0 / info.samplerate;
    return pool_check(&history->pool, error);
}

Status audio_read(History *history, Error *error) {
    history->format = "sound file";
    SF_INFO info = {0};
    SNDFILE *file = sf_open(history->path, SFM_READ, &info);
    if (!file)
        return FAIL(error, STATUS_BAD_INPUT, "%s: %s", history->path, sf_strerror(NULL));
    const Status status = read_open(history, file, info, error);
    sf_close(file);
    TRY(status);
    info = (SF_INFO){0};
    file = sf_open(history->path, SFM_READ, &info);
    const bool whole = file && info.channels == history->columns &&
                       read_frames(file, info.channels, history->rows, history) == history->rows;
    if (file)
        sf_close(file);
    if (!whole)
        return FAIL(error, STATUS_BAD_INPUT, "%s: changed while it was read", history->path);
    warn_of_clipping(history, info.format);
    return STATUS_OK;
}
