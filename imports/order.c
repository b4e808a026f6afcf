/* The order in which a table's rows are taken. Most go as they stand. Reads go day by day, as they
 * may come in any order. A large file of reads or payments goes account by account, or each batch
 * would write most of the store's pages again. One account's rows of a day keep their order. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "imports/rows.h"

enum { QUEUE_ROWS_MAX = 1000000, ACCOUNT_BYTES = 16, COUNTING_THOUSANDTHS = 100 };

/* A row that has been added to the totals, and is taken later. */
typedef struct {
    RowMark mark;
    int64_t amount;
    uint64_t turn;               /* rows are sorted only among neighbors that have the same */
    char account[ACCOUNT_BYTES]; /* its start, without zeros */
} Waiting;

typedef struct {
    Waiting *items;
    int count;
    int room;
    bool is_unsorted;
    int64_t expected;
    int64_t taken;       /* from the whole file */
    int progress_before; /* in thousandths */
} Queue;

static bool is_large(const Rows *rows) {
    return table_rows(rows->table) > BATCH_ROWS;
}

static Waiting present_row(const Rows *rows, uint64_t turn) {
    Waiting waiting = {table_mark(rows->table), rows->amount, turn};
    const char *account = text_or(table_cell(rows->table, "account"), "");
    account += strspn(account, "0");
    memcpy(waiting.account, account, strnlen(account, ACCOUNT_BYTES));
    return waiting;
}

static int by_account(const void *left, const void *right) {
    const Waiting *a = left;
    const Waiting *b = right;
    int order = memcmp(a->account, b->account, ACCOUNT_BYTES);
    return order ? order : (a->mark.line > b->mark.line) - (a->mark.line < b->mark.line);
}

static Queue queue_for(Rows *rows, int progress_before) {
    long count = table_rows(rows->table) + 1;
    int room = count < QUEUE_ROWS_MAX ? (int)count : QUEUE_ROWS_MAX;
    return (Queue){ARENA_ARRAY(&rows->import->lasting, Waiting, room), .room = room,
                   .expected = count, .progress_before = progress_before};
}

static bool take_queued(Rows *rows, Queue *queue) {
    if (queue->is_unsorted && is_large(rows))
        qsort(queue->items, (size_t)queue->count, sizeof(Waiting), by_account);
    EACH (waiting, *queue) {
        int64_t share = queue->taken++ * (1000 - queue->progress_before) / queue->expected;
        table_return_to(rows->table, waiting->mark);
        rows->amount = waiting->amount;
        if (!rows_take(rows, queue->progress_before + (int)share))
            return false;
    }
    queue->count = 0;
    queue->is_unsorted = false;
    return true;
}

/* The row is the table's present one afterwards, if it was before. */
static bool enqueue(Rows *rows, Queue *queue, const Waiting *waiting) {
    if (queue->count && (queue->count == queue->room || LIST_LAST(*queue)->turn != waiting->turn)) {
        if (!take_queued(rows, queue))
            return false;
        table_return_to(rows->table, waiting->mark);
    }
    queue->is_unsorted |= queue->count && by_account(LIST_LAST(*queue), waiting) > 0;
    queue->items[queue->count++] = *waiting;
    return true;
}

/* Rows move a training calendar, so there they are sorted only while the date stays the same. */
static bool take_by_account(Rows *rows) {
    Import *import = rows->import;
    Queue queue = queue_for(rows, 0);
    for (; table_next(rows->table); arena_reset(&import->arena)) {
        if (rows_add_up(rows))
            continue;
        const char *date = store_is_training(import->store) ? table_cell(rows->table, "date") : "";
        Waiting waiting = present_row(rows, hash_with_text(HASH_START, text_or(date, "")));
        if (!enqueue(rows, &queue, &waiting))
            return false;
    }
    return take_queued(rows, &queue);
}

/* Reads are counted by day and then put in their places, in temporary files and not in memory. Each
 * one's turn is its day. */
typedef struct {
    FILE *as_read;
    FILE *by_day;
    int64_t *firsts; /* for each day, at first its count and then where its next read goes */
    int64_t count;
    Date latest;
    bool in_order;
    Label date_cell; /* of the last row that was read in full, if it is a plain date; and its day */
    Date day;
} DayOrder;

/* Unset if the row has been rejected. Most rows have the date of the one before, and need not be
 * read until their turn. */
static Date day_of_row(Rows *rows, DayOrder *order) {
    const char *cell = table_cell(rows->table, "date");
    if (*order->date_cell.text && text_equal(cell, order->date_cell.text))
        return order->day;
    if (!rows_read(rows))
        return NO_DATE;
    bool is_plain = !rows->row.moment.has_time && !table_heading(rows->table, "time") &&
                    strlen(cell) < sizeof order->date_cell.text;
    snprintf(order->date_cell.text, sizeof order->date_cell.text, "%s", is_plain ? cell : "");
    return order->day = row_date(rows->kind, &rows->row.command);
}

static bool count_days(Rows *rows, DayOrder *order) {
    Import *import = rows->import;
    for (int64_t seen = 1; table_next(rows->table); seen++) {
        Date day = rows_add_up(rows) ? NO_DATE : day_of_row(rows, order);
        if (date_is_set(day)) {
            Waiting waiting = present_row(rows, (uint64_t)day.day);
            fwrite(&waiting, sizeof waiting, 1, order->as_read);
            order->firsts[day.day]++;
            order->count++;
            order->in_order &= !date_before(day, order->latest);
            order->latest = date_latest(order->latest, day);
        }
        arena_reset(&import->arena);
        if (seen % PROGRESS_ROWS == 0 &&
            !import_progress(import, table_progress(rows->table) * COUNTING_THOUSANDTHS / 1000))
            return false;
    }
    return scratch_rewind(order->as_read, import->error);
}

static bool sort_by_day(DayOrder *order, Error *error) {
    int64_t place = 0;
    for (int day = 0; day <= order->latest.day; day++) {
        int64_t count = order->firsts[day];
        order->firsts[day] = place;
        place += count;
    }
    for (Waiting waiting; fread(&waiting, sizeof waiting, 1, order->as_read) == 1;)
        if (pwrite(fileno(order->by_day), &waiting, sizeof waiting,
                   order->firsts[waiting.turn]++ * (int64_t)sizeof waiting) != sizeof waiting)
            return FAIL(error, ERROR_STORE, "a temporary file cannot be written");
    return true;
}

static bool take_by_day(Rows *rows) {
    Import *import = rows->import;
    Queue queue = queue_for(rows, COUNTING_THOUSANDTHS);
    DayOrder order = {.firsts =
                          ARENA_ARRAY(&import->lasting, int64_t, date_of(YEAR_MAX, 12, 31).day + 3),
                      .in_order = true};
    bool done = scratch_open(&order.as_read, import->error) &&
                scratch_open(&order.by_day, import->error) && count_days(rows, &order) &&
                (order.in_order || sort_by_day(&order, import->error));
    rows->padded = 0;
    for (int64_t i = 0; done && i < order.count; i++) {
        Waiting waiting;
        done =
            fread(&waiting, sizeof waiting, 1, order.in_order ? order.as_read : order.by_day) == 1
                ? enqueue(rows, &queue, &waiting)
                : FAIL(import->error, ERROR_STORE, "a temporary file cannot be read");
    }
    scratch_close(order.as_read);
    scratch_close(order.by_day);
    return done && take_queued(rows, &queue);
}

bool rows_take_all(Rows *rows) {
    if (rows->kind->type == &READ_METER)
        return take_by_day(rows);
    if (rows->kind->type == &PAY && is_large(rows))
        return take_by_account(rows);
    while (table_next(rows->table))
        if (!rows_add_up(rows) && !rows_take(rows, table_progress(rows->table)))
            return false;
    return true;
}
