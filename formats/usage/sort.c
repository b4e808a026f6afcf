/* Putting readings in order by meter and start, in a fixed amount of memory: pieces of the file are
 * sorted where they lie, and then merged two at a time. */
#include <stdlib.h>
#include <unistd.h>

#include "formats/usage/usage.h"

enum { PIECE_READINGS = 8192 };

void cursor_init(Cursor *cursor, FILE *file, int64_t first, int64_t end) {
    cursor->file = file;
    cursor->next = first;
    cursor->end = end;
    cursor->held = cursor->used = 0;
}

/* The file is our own and has been checked since it was written, so a short read is not the
 * input's doing, and going on would lose usage. */
static void read_at(FILE *file, int64_t place, Interval *readings, int64_t count) {
    size_t size = (size_t)count * sizeof *readings;
    if (pread(fileno(file), readings, size, place * (int64_t)sizeof *readings) != (ssize_t)size)
        abort();
}

Interval reading_at(FILE *file, int64_t place) {
    Interval reading;
    read_at(file, place, &reading, 1);
    return reading;
}

const Interval *cursor_next(Cursor *cursor) {
    if (cursor->used == cursor->held) {
        int64_t left = cursor->end - cursor->next;
        if (left <= 0)
            return NULL;
        cursor->held = left < CURSOR_READINGS ? (int)left : CURSOR_READINGS;
        cursor->used = 0;
        read_at(cursor->file, cursor->next, cursor->readings, cursor->held);
        cursor->next += cursor->held;
    }
    return &cursor->readings[cursor->used++];
}

static int by_start(const void *left, const void *right) {
    const Interval *a = left;
    const Interval *b = right;
    if (a->meter != b->meter)
        return a->meter > b->meter ? 1 : -1;
    return (a->start > b->start) - (a->start < b->start);
}

/* Returns whether the pieces were already in order among themselves. */
static bool sort_pieces(FILE *in, int64_t count, FILE *out) {
    Arena arena = {0};
    Interval *piece =
        ARENA_ARRAY(&arena, Interval, count < PIECE_READINGS ? count : PIECE_READINGS);
    Interval last = {.meter = -1};
    bool ordered = true;
    for (int64_t first = 0; first < count; first += PIECE_READINGS) {
        int64_t size = count - first < PIECE_READINGS ? count - first : PIECE_READINGS;
        read_at(in, first, piece, size);
        qsort(piece, (size_t)size, sizeof *piece, by_start);
        fwrite(piece, sizeof *piece, (size_t)size, out);
        ordered = ordered && by_start(&last, piece) <= 0;
        last = piece[size - 1];
    }
    arena_finish(&arena);
    return ordered;
}

static void merge(FILE *in, int64_t first, int64_t middle, int64_t end, FILE *out) {
    Cursor left;
    Cursor right;
    cursor_init(&left, in, first, middle);
    cursor_init(&right, in, middle, end);
    const Interval *a = cursor_next(&left);
    const Interval *b = cursor_next(&right);
    while (a || b) {
        bool from_left = !b || (a && by_start(a, b) <= 0);
        fwrite(from_left ? a : b, sizeof *a, 1, out);
        if (from_left)
            a = cursor_next(&left);
        else
            b = cursor_next(&right);
    }
}

bool spool_turn(Spool *spool, Error *error) {
    FILE *written = spool->out;
    spool->out = spool->in;
    spool->in = written;
    return scratch_rewind(spool->in, error) && scratch_rewind(spool->out, error);
}

bool spool_sort(Spool *spool, Error *error) {
    int64_t count = spool->count;
    bool ordered = sort_pieces(spool->in, count, spool->out);
    if (!spool_turn(spool, error))
        return false;
    for (int64_t width = PIECE_READINGS; !ordered && width < count; width *= 2) {
        for (int64_t first = 0; first < count; first += 2 * width)
            merge(spool->in, first, first + width < count ? first + width : count,
                  first + 2 * width < count ? first + 2 * width : count, spool->out);
        if (!spool_turn(spool, error))
            return false;
    }
    return true;
}

bool spool_add(Spool *spool, const Interval *reading, Error *error) {
    fwrite(reading, sizeof *reading, 1, spool->out);
    return ++spool->count <= USAGE_READINGS_MAX ||
           FAIL(error, ERROR_INPUT, "the file has more than %d million readings",
                USAGE_READINGS_MAX / 1000000);
}
