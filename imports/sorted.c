/* A large file of payments, taken in the order of its accounts. In the file's own order, each batch
 * would write most of the store's pages again. One account's rows keep their order. */
#include <stdlib.h>
#include <string.h>

#include "imports/rows.h"

enum { SORTED_ROWS_MAX = 1000000, SORTED_BYTES = 16 };

typedef struct {
    char account[SORTED_BYTES]; /* its start, as written */
    RowMark mark;
    int64_t amount;
} Queued;

typedef struct {
    Queued *items;
    int count;
    int room;
    int64_t taken; /* from the whole file */
} Queue;

static int by_account(const void *left, const void *right) {
    const Queued *a = left;
    const Queued *b = right;
    int order = memcmp(a->account, b->account, SORTED_BYTES);
    return order ? order : (a->mark.line > b->mark.line) - (a->mark.line < b->mark.line);
}

static bool take_queued(Rows *rows, Queue *queue) {
    qsort(queue->items, (size_t)queue->count, sizeof(Queued), by_account);
    EACH (queued, *queue) {
        table_return_to(rows->table, queued->mark);
        rows->amount = queued->amount;
        if ((rows_read(rows) && !import_payment(rows)) ||
            !import_step(rows->import, (int)(queue->taken++ * 1000 / table_rows(rows->table))))
            return false;
    }
    queue->count = 0;
    return true;
}

/* Rows move a training calendar, so there they are sorted only while the date stays the same. */
bool import_sorted_payments(Rows *rows) {
    Import *import = rows->import;
    Table *table = rows->table;
    Queue queue = {.room = table_rows(table) < SORTED_ROWS_MAX ? (int)table_rows(table)
                                                               : SORTED_ROWS_MAX};
    queue.items = ARENA_ARRAY(&import->lasting, Queued, queue.room);
    for (uint64_t day = 0; table_next(table); arena_reset(&import->arena)) {
        if (rows_add_up(rows))
            continue;
        Queued queued = {.mark = table_mark(table), .amount = rows->amount};
        const char *account = text_or(table_cell(table, "account"), "");
        const char *date = store_is_training(import->store) ? table_cell(table, "date") : NULL;
        uint64_t own_day = hash_with_text(HASH_START, text_or(date, ""));
        memcpy(queued.account, account, strnlen(account, SORTED_BYTES));
        if (queue.count == queue.room || own_day != day) {
            if (!take_queued(rows, &queue))
                return false;
            table_return_to(table, queued.mark);
        }
        day = own_day;
        queue.items[queue.count++] = queued;
    }
    return take_queued(rows, &queue);
}
