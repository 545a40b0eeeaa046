#include "analysis/record/recording.h"

#include "analysis/sound/analogy.h"

/* Forces, sections and up to 32 microphones are held for 400 periods at least. Memory that a
 * shorter run does not reach is never touched. */
enum { LONG_SAMPLES = 65536, SOUND_NUMBERS = 32 * LONG_SAMPLES, SECTION_SAMPLES = 8192 };
enum { DETAIL_SAMPLES = 512, DETAILS_PER_PERIOD = 14 };

/* Over the size of the smallest body: about 100 samples to a period of its shedding. */
static const double SAMPLE_INTERVAL = 0.05;

static Point polar(double r, double angle) {
    return (Point){r * cos(radians(angle)), r * sin(radians(angle))};
}

/* The ring passes through the first microphone if it can, so that the two can be compared. */
static void place_observers(Recording *recording) {
    const RecordingSetup *setup = &recording->setup;
    Point *at = recording->observers;
    for (int m = 0; m < setup->microphone_count; m++)
        *at++ = setup->microphones[m].at;
    if (recording->probes.channels == 0)
        return;
    double ring = setup->microphone_count ? distance(*recording->observers, (Point){0, 0}) : 0;
    if (ring < larger(setup->nearest, 0.2 * setup->farthest) || ring > setup->farthest)
        ring = setup->farthest;
    for (int k = 0; k < RING_PROBES; k++)
        *at++ = polar(ring, ring_angle(k));
    for (int ray = 0; ray < RAYS; ray++)
        for (int k = 0; k < RAY_PROBES; k++)
            *at++ = polar(setup->nearest *
                              pow(setup->farthest / setup->nearest, k / (RAY_PROBES - 1.0)),
                          ray_angle(ray));
}

static int sound_capacity(int microphones) {
    int capacity = microphones > 0 ? LONG_SAMPLES : LEAST_SOUND_SAMPLES;
    while (capacity > LEAST_SOUND_SAMPLES && capacity * microphones > SOUND_NUMBERS)
        capacity /= 2;
    return capacity;
}

double recording_section_bytes(int planes, int bodies) {
    return 2.0 * planes * bodies * 100 * DETAILS_PER_PERIOD * sizeof(double);
}

Status recording_create(Recording *recording, const RecordingSetup *setup, Pool *pool,
                        Error *error) {
    *recording = (Recording){.setup = *setup, .smallest = INFINITY};
    const int bodies = setup->body_count, microphones = setup->microphone_count;
    int panels = 0;
    for (int b = 0; b < bodies; b++) {
        recording->smallest = smaller(recording->smallest, setup->bodies[b].size);
        recording->largest = larger(recording->largest, setup->bodies[b].size);
        panels += setup->bodies[b].wall.count;
    }
    recording->wake[KEPT_FORCE_ERROR] = recording->wake[KEPT_FREQUENCY_ERROR] = 1;
    recording->wake[KEPT_TIME_LEFT] = 45 * recording->largest;
    recording->sound[KEPT_SOUND_ERROR] = 1;

    const bool has_room = setup->nearest > 0 && setup->farthest > setup->nearest;
    const int probes = setup->computes_sound && has_room ? RING_PROBES + RAYS * RAY_PROBES : 0;
    recording->forces = trace_create(2 * bodies, LONG_SAMPLES, pool);
    const int sections = bodies * setup->span.planes;
    recording->sections = trace_create(2 * sections, sections > 0 ? SECTION_SAMPLES : 0, pool);
    recording->walls = trace_create(2 * panels, DETAIL_SAMPLES, pool);
    recording->microphones =
        trace_create(setup->computes_sound ? microphones : 0, sound_capacity(microphones), pool);
    recording->probes = trace_create(probes, DETAIL_SAMPLES, pool);
    recording->observers = POOL_NEW(pool, Point, microphones + probes);
    recording->scratch = POOL_NEW(pool, double, 2 * (bodies + panels + sections));
    recording->sample = (ToneSample){.drag = POOL_NEW(pool, double, bodies),
                                     .lift = POOL_NEW(pool, double, bodies),
                                     .section_drag = POOL_NEW(pool, double, sections),
                                     .section_lift = POOL_NEW(pool, double, sections),
                                     .pressure = POOL_NEW(pool, double, microphones + probes),
                                     .panel_force = POOL_NEW(pool, Point, panels)};
    TRY(pool_check(pool, error));
    place_observers(recording);
    return STATUS_OK;
}

static double least_interval(double smallest_size) {
    return SAMPLE_INTERVAL * smallest_size * (1 - 1e-6);
}

long recording_steps_a_sample(double smallest_size, double step) {
    return (long)clamp(ceil(least_interval(smallest_size) / step), 1, 1e9);
}

ToneSample *recording_sample(Recording *recording, double time) {
    const double since = time - trace_interval(&recording->forces).to;
    if (since < least_interval(recording->smallest))
        return NULL;
    const double f = recording->wake[KEPT_FREQUENCY];
    const double period = f > 0 ? smaller(1 / f, 10 * recording->largest) : 3 * recording->smallest;
    const bool in_detail =
        time + 0.5 * since - recording->wake[KEPT_DETAIL_AT] >= period / DETAILS_PER_PERIOD;
    recording->time = time;
    recording->in_detail = in_detail;
    recording->sample.panels = in_detail ? recording->walls.channels / 2 : 0;
    recording->sample.observers =
        recording_has_sound(recording)
            ? recording->microphones.channels + (in_detail ? recording->probes.channels : 0)
            : 0;
    return &recording->sample;
}

static void add_sections(Recording *recording) {
    const int planes = recording->setup.span.planes;
    for (int b = 0; b < recording->setup.body_count; b++)
        for (int p = 0; p < planes; p++) {
            recording->scratch[2 * b * planes + p] = recording->sample.section_drag[b * planes + p];
            recording->scratch[(2 * b + 1) * planes + p] =
                recording->sample.section_lift[b * planes + p];
        }
    trace_add(&recording->sections, recording->time, recording->scratch);
}

static void add_details(Recording *recording) {
    const ToneSample *sample = &recording->sample;
    double *row = recording->scratch;
    for (int p = 0; p < sample->panels; p++) {
        row[2 * p] = sample->panel_force[p].x;
        row[2 * p + 1] = sample->panel_force[p].y;
    }
    trace_add(&recording->walls, recording->time, row);
    if (recording->sections.channels > 0)
        add_sections(recording);
    if (recording_has_sound(recording))
        trace_add(&recording->probes, recording->time,
                  sample->pressure + recording->microphones.channels);
    recording->wake[KEPT_DETAIL_AT] = recording->time;
}

void recording_add(Recording *recording) {
    const ToneSample *sample = &recording->sample;
    if (recording->in_detail)
        add_details(recording);
    for (int b = 0; b < recording->setup.body_count; b++) {
        recording->scratch[2 * b] = sample->drag[b];
        recording->scratch[2 * b + 1] = sample->lift[b];
    }
    trace_add(&recording->forces, recording->time, recording->scratch);
    if (recording_has_sound(recording) && recording->microphones.channels > 0)
        trace_add(&recording->microphones, recording->time, sample->pressure);
}

void recording_start_sound(Recording *recording, double valid_from) {
    recording->sound[KEPT_SOUND_ON] = recording->setup.computes_sound;
    recording->sound[KEPT_VALID_FROM] = valid_from;
}

Wake recording_wake(const Recording *recording) {
    const double *kept = recording->wake;
    return (Wake){.kind = (WakeKind)kept[KEPT_KIND],
                  .ready = kept[KEPT_READY] != 0,
                  .frequency = kept[KEPT_FREQUENCY],
                  .force_error = kept[KEPT_FORCE_ERROR],
                  .frequency_error = kept[KEPT_FREQUENCY_ERROR],
                  .time_left = kept[KEPT_TIME_LEFT]};
}

Signal recording_force(const Recording *recording, int body, int axis) {
    return trace_signal(&recording->forces, 2 * body + axis);
}

Signal recording_pressure(const Recording *recording, int observer) {
    const int microphones = recording->microphones.channels;
    if (!recording->setup.computes_sound)
        return (Signal){0};
    return observer < microphones ? trace_signal(&recording->microphones, observer)
                                  : trace_signal(&recording->probes, observer - microphones);
}

double recording_delay(const Recording *recording, Point at) {
    return analogy_travel_time(recording->setup.mach, recording->setup.bodies->center, at);
}
