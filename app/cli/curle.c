/* aeolian curle: the sound that the analogies give for a finished run or a history of forces. */
#include <errno.h>
#include <strings.h>

#include "app/cli/command.h"
#include "app/cli/print.h"
#include "app/report/summary.h"
#include "app/requests/curle_request.h"
#include "app/results/sound_json.h"
#include "io/store/folder.h"

static Status write_table(const Arguments *arguments, const char *option, SoundTableMaker *make,
                          CurleAnswer *answer, Error *error) {
    const char *path = option_text(arguments, option);
    if (!path)
        return STATUS_OK;
    if (!curle_answer_is_irregular(answer))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--%s is for an irregular wake; these forces are a steady tone, whose "
                    "harmonics --json gives",
                    option);
    NumberTable table;
    TRY(make(&answer->conditions, answer->sounds, &table, &answer->pool, error));
    FILE *stream = fopen(path, "w");
    if (!stream)
        return FAIL(error, STATUS_BAD_INPUT, "cannot write %s: %s", path, strerror(errno));
    const Status status = csv_put_table(stream, table, &answer->pool, error);
    const bool failed = ferror(stream) != 0;
    if (fclose(stream) != 0 || failed)
        return FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
    return status;
}

/* With several observers, each file has its number before the extension. */
static Status write_sounds(const char *path, const CurleAnswer *answer, json_t *microphones,
                           Error *error) {
    const Conditions *conditions = &answer->conditions;
    const double scale = microphone_full_scale(conditions, answer->sounds);
    const char *extension = strrchr(path, '.');
    if (!extension || strcasecmp(extension, ".wav") != 0)
        return FAIL(error, STATUS_BAD_INPUT, "--wav %.200s: the name must end in .wav", path);
    if (!(scale > 0))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--wav needs results in SI, with a tone between 20 Hz and 20 kHz");
    for (int m = 0; m < conditions->microphone_count; m++) {
        Path name;
        snprintf(name.text, sizeof name.text, "%.*s%.0d%s", (int)(extension - path), path,
                 conditions->microphone_count > 1 ? m + 1 : 0, extension);
        TRY(microphone_write_wav(conditions, &answer->sounds[m], scale, name.text, error));
        json_object_set_new(
            json_array_get(microphones, (size_t)m), "wav",
            json_pack("{so sf}", "file", json_of_text(name.text), "full_scale", scale));
    }
    return STATUS_OK;
}

static const char *const ANALOGIES[] = {"curle", "dipole", "fwh"};

/* Each set has its figures for every analogy, and the later one begins with z. */
enum { TONE_FIGURES = 3, ALL_FIGURES = 8 };
static const char *const FIGURES[ALL_FIGURES] = {"amplitude",
                                                 "phase",
                                                 "level",
                                                 "level_error",
                                                 "overall.level",
                                                 "finite_span.level",
                                                 "finite_span.level_error",
                                                 "finite_span.overall.level"};

static void print_csv_names(int from, int to) {
    for (int a = 0; a < COUNT_OF(ANALOGIES); a++)
        for (int f = from; f < to; f++) {
            printf(",%s_", ANALOGIES[a]);
            for (const char *c = FIGURES[f]; *c; c++)
                putchar(*c == '.' ? '_' : *c);
        }
}

static double *put_figures(double *row, const json_t *microphone, int from, int to) {
    for (int a = 0; a < COUNT_OF(ANALOGIES); a++)
        for (int f = from; f < to; f++)
            *row++ = summary_number(json_object_get(microphone, ANALOGIES[a]), FIGURES[f]);
    return row;
}

/* An endless body with a steady tone has only the first set. */
static void print_csv(const json_t *microphones, bool all) {
    printf("r,angle");
    print_csv_names(0, TONE_FIGURES);
    if (all) {
        printf(",z");
        print_csv_names(TONE_FIGURES, ALL_FIGURES);
    }
    putchar('\n');
    for (size_t m = 0; m < json_array_size(microphones); m++) {
        const json_t *microphone = json_array_get(microphones, m);
        double row[3 + COUNT_OF(ANALOGIES) * ALL_FIGURES] = {json_get(microphone, "r"),
                                                             json_get(microphone, "angle")};
        double *end = put_figures(row + 2, microphone, 0, TONE_FIGURES);
        if (all) {
            *end = json_number_value(json_object_get(microphone, "z"));
            end = put_figures(end + 1, microphone, TONE_FIGURES, ALL_FIGURES);
        }
        csv_put_row(stdout, row, (int)(end - row));
    }
}

static Status present(const Arguments *arguments, CurleAnswer *answer, Error *error) {
    print_notes(&answer->history.notes);
    const json_t *results = answer->results;
    json_t *microphones = json_object_get(results, "microphones");
    TRY(write_table(arguments, "spectra", microphone_spectra, answer, error));
    TRY(write_table(arguments, "signals", microphone_signals, answer, error));
    if (option_given(arguments, "wav"))
        TRY(write_sounds(option_text(arguments, "wav"), answer, microphones, error));
    if (option_given(arguments, "json")) {
        print_json(results);
    } else if (option_given(arguments, "csv")) {
        print_csv(microphones,
                  curle_answer_is_irregular(answer) || !isinf(answer->conditions.span));
    } else {
        sound_describe_tone(results, results, stdout);
        sound_describe(results, stdout);
    }
    return STATUS_OK;
}

static Status run(const Arguments *arguments, Error *error) {
    TRY(options_exclude(arguments, "json csv", error));
    const HistorySource source = {.path = arguments->operands.items[0]};
    CurleAnswer answer;
    Status status = curle_request_answer(arguments, source, &answer, error);
    if (status == STATUS_OK)
        status = present(arguments, &answer, error);
    curle_answer_release(&answer);
    return status;
}

static const Option options[] = {
    CURLE_OPTIONS,
    {"spectra", "FILE", .help = "For an irregular wake, write each observer's spectra as CSV."},
    {"signals", "FILE", .help = "Likewise, the analogies' pressures against time."},
    {"wav", "FILE", .help = "Write each observer's sound; several files are numbered."},
    {"json", .help = "Print JSON."},
    {"csv", .help = "Print CSV."},
    {0}};

const Command curle_command = {
    .name = "curle",
    .operands = "FILE_OR_RUN",
    .least = 1,
    .most = 1,
    .summary = "Give the sound of a finished run, or of a history of forces, by the analogies.",
    .details = "Gives Curle's solution and the exact dipole in a stream, and for a run also the "
               "Ffowcs Williams-Hawkings integral over the walls. Reads the same histories as "
               "`aeolian spectrum`, and asks for what they do not tell. Lengths are in metres if "
               "the results are in SI, and otherwise in D.",
    .options = options,
    .examples = "aeolian run cases/cylinder.yaml -o tone\n"
                "aeolian curle tone --at 200,90 --at 200,135\n"
                "aeolian curle examples/coefficient.dat --mach 0.2 --ring 50 --csv\n"
                "aeolian curle examples/force.dat --fluid air --speed 9 --diameter 0.25e-3 "
                "--depth 0.001 --at 1,90 --span 0.1\n",
    .run = run};
