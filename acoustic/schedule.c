#include "acoustic/schedule.h"

#include <omp.h>

/* How two zones touch. */
enum { APART, BY_ROWS, BY_FRINGE };

typedef struct Neighbour {
    int zone;
    bool by_fringe; /* one has donors of the other's */
} Neighbour;

typedef struct ZoneProgress {
    _Alignas(64) atomic_int tasks; /* done in the present step */
} ZoneProgress;

/* Zones also touch if they read the same rows of a third, since each writes its own view of a zone
 * with another sub-step. `touch` has a byte for each pair. */
static void find_touches(const Zones *zones, const Grid *grid, int layers, unsigned char *touch) {
    const long count = zones->count;
    for (long z = 0; z < count; z++) {
        const Zone *zone = &zones->zone[z];
        for (long n = z + 1; n < count && zones->zone[n].block == zone->block &&
                             zones->zone[n].rows.from < zone->rows.to + 2 * layers;
             n++)
            touch[z * count + n] = touch[n * count + z] = BY_ROWS;
    }
    for (long z = 0; z < count; z++) {
        for (int r = zones->zone[z].receivers.from; r < zones->zone[z].receivers.to; r++) {
            const Stencil *donor = &grid->receiver[r].donor;
            for (int row = donor->row; row < donor->row + donor->width; row++) {
                const long n = zones->of_row[donor->block][row];
                touch[z * count + n] = touch[n * count + z] = BY_FRINGE;
            }
        }
    }
}

static Status list_neighbours(Schedule *schedule, const unsigned char *touch, Pool *pool,
                              Error *error) {
    const long count = schedule->zones->count;
    int total = 0;
    for (long pair = 0; pair < count * count; pair++)
        total += touch[pair] != APART;
    schedule->neighbour = POOL_NEW(pool, Neighbour, total);
    TRY(pool_check(pool, error));
    total = 0;
    for (int z = 0; z < count; z++) {
        for (int n = 0; n < count; n++)
            if (touch[z * count + n] != APART)
                schedule->neighbour[total++] = (Neighbour){n, touch[z * count + n] == BY_FRINGE};
        schedule->first_neighbour[z + 1] = total;
    }
    return STATUS_OK;
}

/* In cells. A zone also reconstructs the rows beside it, and a fringe cell costs several. */
static double work_of(const Zone *zone, const Grid *grid) {
    const double rows = zone->rows.to - zone->rows.from + 1;
    return zone->substeps * (rows * (double)grid->block[zone->block].layout.pitch +
                             2.0 * (zone->receivers.to - zone->receivers.from));
}

Status schedule_create(Schedule *schedule, const Zones *zones, const Grid *grid, int stages,
                       int layers, Pool *pool, Error *error) {
    const int count = zones->count;
    *schedule = (Schedule){.zones = zones,
                           .stages = stages,
                           .first_neighbour = POOL_NEW(pool, int, count + 1),
                           .work_before = POOL_NEW(pool, double, count + 1),
                           .progress = POOL_NEW(pool, ZoneProgress, count)};
    TRY(pool_check(pool, error));
    for (int z = 0; z < count; z++)
        schedule->work_before[z + 1] = schedule->work_before[z] + work_of(&zones->zone[z], grid);
    Pool work = {0};
    unsigned char *touch = POOL_NEW(&work, unsigned char, (long)count *count);
    if (!touch)
        return OUT_OF_MEMORY(error);
    find_touches(zones, grid, layers, touch);
    const Status status = list_neighbours(schedule, touch, pool, error);
    pool_release(&work);
    return status;
}

/* A zone goes to the thread in whose share of the work its middle lies. */
Range schedule_my_zones(const Schedule *schedule) {
    const double *before = schedule->work_before;
    const int count = schedule->zones->count, me = omp_get_thread_num();
    const double share = before[count] / omp_get_num_threads();
    Range mine = {0, 0};
    for (int z = 0; z < count; z++) {
        const int owner = (int)(0.5 * (before[z] + before[z + 1]) / share);
        mine.from += owner < me;
        mine.to += owner <= me;
    }
    return mine;
}

void schedule_rewind(const Schedule *schedule, Range mine) {
    for (int z = mine.from; z < mine.to; z++)
        atomic_store_explicit(&schedule->progress[z].tasks, 0, memory_order_relaxed);
}

static int tasks_done(const Schedule *schedule, long z) {
    return atomic_load_explicit(&schedule->progress[z].tasks, memory_order_acquire);
}

static int tasks_a_substep(const Schedule *schedule) {
    return 2 * schedule->stages + 1;
}

static ZoneTask task_after(const Schedule *schedule, int z, int done) {
    const int place = done % tasks_a_substep(schedule), stage = place / 2;
    const ZoneTaskKind kind = stage == schedule->stages ? TASK_CLOSE : (ZoneTaskKind)(place % 2);
    return (ZoneTask){&schedule->zones->zone[z], kind, done / tasks_a_substep(schedule), stage};
}

/* Only advancing reads the rows of a neighbour with the same sub-step. */
static bool is_ready(const Schedule *schedule, int z, int done, const ZoneTask *task) {
    for (int n = schedule->first_neighbour[z]; n < schedule->first_neighbour[z + 1]; n++) {
        const Neighbour *neighbour = &schedule->neighbour[n];
        const Zone *other = &schedule->zones->zone[neighbour->zone];
        int needed = 0;
        if (other->substeps == task->zone->substeps)
            needed = neighbour->by_fringe || task->kind == TASK_ADVANCE ? done : 0;
        else if (task->kind == TASK_FILL && task->stage == 0)
            needed = tasks_a_substep(schedule) * substeps_taken(other, task->zone, task->substep);
        if (needed > 0 && tasks_done(schedule, neighbour->zone) < needed)
            return false;
    }
    return true;
}

/* The threads of a pair each begin where their zones meet, so that neither waits long there. */
bool schedule_next(const Schedule *schedule, Range mine, ZoneTask *task) {
    if (task->zone) {
        const long z = task->zone - schedule->zones->zone;
        atomic_store_explicit(&schedule->progress[z].tasks, tasks_done(schedule, z) + 1,
                              memory_order_release);
    }
    const bool upward = omp_get_thread_num() % 2;
    for (long polls = 0;; thread_be_patient(polls)) {
        bool finished = true;
        for (int n = 0; n < mine.to - mine.from; n++, polls += 8) {
            const int z = upward ? mine.from + n : mine.to - 1 - n, done = tasks_done(schedule, z);
            if (done == tasks_a_substep(schedule) * schedule->zones->zone[z].substeps)
                continue;
            finished = false;
            *task = task_after(schedule, z, done);
            if (is_ready(schedule, z, done, task))
                return true;
        }
        if (finished)
            return false;
    }
}
