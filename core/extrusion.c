#include "core/extrusion.h"

#include <string.h>

enum { ROWS_A_MESSAGE = 512, REQUEST_TAG = 200 };
enum { ARRAY, FIRST_ROW, ROWS, REQUEST_SIZE };

static size_t planes_held(const Extrusion *extrusion, int rank) {
    const Range planes = planes_of_rank(extrusion->planes, rank, extrusion->ranks.count);
    return (size_t)(planes.to - planes.from);
}

Extrusion *extrusion_new(Ranks ranks, int planes, double length, Pool *pool) {
    Extrusion *extrusion = POOL_NEW(pool, Extrusion, 1);
    float *piece = POOL_NEW(pool, float, ROWS_A_MESSAGE *(planes / ranks.count + 1));
    if (!extrusion || !piece)
        return NULL;
    *extrusion = (Extrusion){.ranks = ranks, .planes = planes, .length = length, .piece = piece};
    return extrusion;
}

const ExtrudedArray *extrusion_add(Extrusion *extrusion, ExtrudedArray array, Pool *pool) {
    ExtrudedArray *added = POOL_NEW(pool, ExtrudedArray, 1);
    if (!added)
        return NULL;
    *added = array;
    added->extrusion = extrusion;
    added->next = extrusion->arrays;
    added->number = added->next ? added->next->number + 1 : 0;
    return extrusion->arrays = added;
}

static void pack(const ExtrudedArray *array, long first_row, long rows) {
    const Extrusion *extrusion = array->extrusion;
    const size_t held = planes_held(extrusion, extrusion->ranks.index);
    for (long r = 0; r < rows; r++)
        memcpy(extrusion->piece + (size_t)r * held,
               array->values + array->cells[first_row + r] * array->stride, held * sizeof(float));
}

static void send_request(int rank, const double request[REQUEST_SIZE]) {
    ranks_exchange(
        &(Message){.other = rank, .tag = REQUEST_TAG, .count = REQUEST_SIZE, .from = request}, 1);
}

static void fetch_piece(const ExtrudedArray *array, long first_row, long rows, float *into) {
    const Extrusion *extrusion = array->extrusion;
    for (int rank = 0; rank < extrusion->ranks.count; rank++) {
        const size_t held = planes_held(extrusion, rank);
        if (rank == 0) {
            pack(array, first_row, rows);
        } else {
            send_request(rank, (const double[]){array->number, (double)first_row, (double)rows});
            ranks_pass(extrusion->ranks, rank, 0, (char *)extrusion->piece,
                       (size_t)rows * held * sizeof(float));
        }
        for (long r = 0; r < rows; r++)
            memcpy(into + r * extrusion->planes, extrusion->piece + (size_t)r * held,
                   held * sizeof(float));
        into += held;
    }
}

void extrusion_fetch(const ExtrudedArray *array, long first_row, long rows, float *into) {
    for (long done = 0; done < rows; done += ROWS_A_MESSAGE)
        fetch_piece(array, first_row + done,
                    rows - done < ROWS_A_MESSAGE ? rows - done : ROWS_A_MESSAGE,
                    into + done * array->extrusion->planes);
}

void extrusion_serve(const Extrusion *extrusion) {
    for (;;) {
        double request[REQUEST_SIZE] = {[ARRAY] = -1};
        ranks_exchange(
            &(Message){.other = 0, .tag = REQUEST_TAG, .count = REQUEST_SIZE, .into = request}, 1);
        const ExtrudedArray *array = extrusion->arrays;
        while (array && array->number != (int)request[ARRAY])
            array = array->next;
        if (!array)
            return;
        pack(array, (long)request[FIRST_ROW], (long)request[ROWS]);
        const int me = extrusion->ranks.index;
        ranks_pass(extrusion->ranks, me, 0, (char *)extrusion->piece,
                   (size_t)request[ROWS] * planes_held(extrusion, me) * sizeof(float));
    }
}

void extrusion_dismiss(const Extrusion *extrusion) {
    for (int rank = 1; rank < extrusion->ranks.count; rank++)
        send_request(rank, (const double[REQUEST_SIZE]){[ARRAY] = -1});
}
