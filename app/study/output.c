#include "app/study/output.h"

#include "app/report/summary.h"
#include "app/study/figures.h"
#include "io/text/csv.h"
#include "io/text/text.h"

static json_t *run_json(const Study *study, const StudyRun *run) {
    json_t *values = json_array();
    for (int k = 0; k < study->variation_count; k++)
        json_array_append_new(values, json_of_text(study_value_text(study, run, k)));
    return json_pack("{ss so ss* ss* ss so* sO* sO*}", "folder", run->name, "values", values,
                     "sweep", run->leg ? study_leg_name(run->leg) : NULL, "started_from",
                     run->previous ? run->previous->name : NULL, "status", study_run_status(run),
                     "error", run->failure ? json_of_text(run->failure) : NULL, "warnings",
                     json_object_get(run->summary, "warnings"), "figures", run->figures);
}

Status study_write_json(Study *study, Folder *folder, Error *error) {
    json_array_clear(json_object_get(study->results, "runs"));
    for (int r = 0; r < study->run_count; r++)
        TRY(study_record(study, "runs", run_json(study, &study->runs[r]), error));
    FILE *file;
    TRY(folder_begin(folder, STUDY_FILE, &file, error));
    json_dumpf(study->results, file, JSON_INDENT(2));
    fputc('\n', file);
    return folder_finish(folder, STUDY_FILE, file, error);
}

static void put_csv_text(FILE *file, const char *text, Pool *pool) {
    double number;
    const char *field = text_number(slice_of(text), &number) ? text : csv_header(&text, 1, pool);
    fprintf(file, "%s,", field ? field : "");
}

/* The shown figures come first. */
static int list_columns(const Study *study, const char **columns) {
    int count = 0;
    for (; count < study->shown_count; count++)
        columns[count] = study->shown[count];
    const char *name;
    json_t *value;
    json_object_foreach(study->names, name, value) {
        if (!study_shows(study, name))
            columns[count++] = name;
    }
    return count;
}

Status study_write_table(Study *study, Folder *folder, Error *error) {
    Pool *pool = &study->pool;
    const char **columns = POOL_NEW(pool, const char *, json_object_size(study->names));
    double *values = POOL_NEW(pool, double, json_object_size(study->names));
    TRY(pool_check(pool, error));
    const int count = list_columns(study, columns);
    const char *header = csv_header(columns, count, pool);
    TRY(pool_check(pool, error));
    FILE *file;
    TRY(folder_begin(folder, "study.csv", &file, error));
    for (int k = 0; k < study->variation_count; k++)
        put_csv_text(file, study->variations[k].key, pool);
    fprintf(file, "%sstatus%s%s\n", study->options->sweep ? "sweep," : "", count > 0 ? "," : "",
            header);
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++) {
        for (int k = 0; k < study->variation_count; k++)
            put_csv_text(file, study_value_text(study, run, k), pool);
        if (run->leg)
            fprintf(file, "%s,", study_leg_name(run->leg));
        fprintf(file, "%s%c", study_run_status(run), count > 0 ? ',' : '\n');
        for (int c = 0; c < count; c++)
            values[c] = study_figure(run, columns[c]);
        csv_put_row(file, values, count);
    }
    TRY(folder_finish(folder, "study.csv", file, error));
    return pool_check(pool, error);
}

void study_list_warnings(const Study *study, FILE *stream) {
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++)
        for (int w = 0; w < summary_count(run->summary, "warnings"); w++)
            fprintf(stream, "warning: %s: %s\n", run->name,
                    summary_text(summary_item(run->summary, "warnings", w), ""));
}

static int value_width(const Study *study, int k) {
    const Variation *variation = &study->variations[k];
    int width = (int)strlen(variation->key);
    for (int v = 0; v < variation->count; v++)
        width = larger_int(width, (int)strlen(variation->texts[v]));
    return width;
}

/* A figure's name takes two lines, parted at its second dot: "bodies.0" over "strouhal". */
static int owner_length(const char *name) {
    const char *dot = strchr(name, '.'), *second = dot ? strchr(dot + 1, '.') : NULL;
    return second ? (int)(second - name) + 1 : 0;
}

static int figure_width(const char *name) {
    return larger_int(11, larger_int(owner_length(name), (int)strlen(name) - owner_length(name)));
}

static void describe_header(const Study *study, bool owners, FILE *stream) {
    for (int k = 0; k < study->variation_count; k++)
        fprintf(stream, "%-*s  ", value_width(study, k), owners ? "" : study->variations[k].key);
    if (study->options->sweep)
        fprintf(stream, "%-7s", owners ? "" : "sweep");
    fprintf(stream, "%-9s", owners ? "" : "status");
    for (int f = 0; f < study->shown_count; f++) {
        const char *name = study->shown[f];
        if (owners)
            fprintf(stream, "  %*.*s", figure_width(name), owner_length(name), name);
        else
            fprintf(stream, "  %*s", figure_width(name), name + owner_length(name));
    }
    fputc('\n', stream);
}

static void describe_errors(const json_t *series, FILE *stream) {
    fprintf(stream, "\npoints per wavelength  error (dB)  error (degrees)  %s\n",
            summary_text(series, "series"));
    for (int k = 0; k < summary_count(series, "runs"); k++) {
        const json_t *run = summary_item(series, "runs", k);
        fprintf(stream, "%-21g  %10.3f  %15.2f\n", summary_number(run, "points_per_wavelength"),
                summary_number(run, "level_error"), summary_number(run, "phase_error"));
    }
}

void study_describe(const Study *study, FILE *stream) {
    int longest_owner = 0;
    for (int f = 0; f < study->shown_count; f++)
        longest_owner = larger_int(longest_owner, owner_length(study->shown[f]));
    if (longest_owner > 0)
        describe_header(study, true, stream);
    describe_header(study, false, stream);
    for (const StudyRun *run = study->runs; run < study->runs + study->run_count; run++) {
        for (int k = 0; k < study->variation_count; k++)
            fprintf(stream, "%-*s  ", value_width(study, k), study_value_text(study, run, k));
        if (run->leg)
            fprintf(stream, "%-7s", study_leg_name(run->leg));
        fprintf(stream, "%-9s", study_run_status(run));
        for (int f = 0; f < study->shown_count; f++) {
            const double value = study_figure(run, study->shown[f]);
            fprintf(stream, "  %*s", figure_width(study->shown[f]),
                    isnan(value) ? "-" : text_of_number(value, 6).text);
        }
        fputc('\n', stream);
    }
    for (int s = 0; s < summary_count(study->results, "wavelength"); s++)
        describe_errors(summary_item(study->results, "wavelength", s), stream);
    for (int k = 0; k < summary_count(study->results, "findings"); k++)
        fprintf(stream, "%s%s\n", k == 0 ? "\n" : "",
                summary_text(summary_item(study->results, "findings", k), ""));
}
