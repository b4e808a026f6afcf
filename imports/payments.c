/* Payments from a file, each taken once.
 *
 * A payment is its account, date, amount and reference. One with no reference is a row of a file,
 * and a file is known again by its rows, or by its name if it has since been mended or added to.
 * The id of a row's command has all of this in parts, so those that could be the same are together:
 *
 *   p SUM PLACE r REFERENCE        or        p SUM PLACE f FILE ROW LINE
 *
 * SUM stands for the account without its leading zeros, the date and the amount. It starts with the
 * day, so that one file's ids lie together in the index, and not among every earlier one's. PLACE
 * is a letter for the number of those zeros, or _ in suspense. ROW stands for the file's name and
 * the row's other cells. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "imports/rows.h"

enum { SUM_LENGTH = 12, PLACE_AT = 1 + SUM_LENGTH, KIND_AT, FILE_AT, PART_LENGTH = 7 };
enum {
    ROW_AT = FILE_AT + PART_LENGTH,
    LINE_AT = ROW_AT + PART_LENGTH,
    FIRST_ID_LENGTH = 16,
    LETTERS = 26
};

static char *part_of(Arena *arena, const char *text, int length) {
    return id_part(arena, (Bytes){(const uint8_t *)text, strlen(text)}, length);
}

/* Without its folder or ending, so that its file of rejects has the same. A pipe has none. */
static const char *name_of_file(const Rows *rows) {
    Arena *arena = &rows->import->arena;
    const char *path = rows->import->options->path;
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *end = text_or(strstr(name, ".rejects."), strrchr(name, '.'));
    if (text_equal(path, "-") || strncmp(path, "/dev/", strlen("/dev/")) == 0)
        return arena_format(arena, "%" PRIx64, table_digest(rows->table));
    return end ? arena_text(arena, name, (size_t)(end - name)) : name;
}

/* A spreadsheet may save a date, a figure or an account's number otherwise than it found them. */
static const char *row_part(const Rows *rows) {
    Arena *arena = &rows->import->arena;
    const char *text = arena_format(arena, "%s\n%d", name_of_file(rows),
                                    rows->row.moment.seconds / MINUTE_SECONDS);
    for (int place = 0; place < table_width(rows->table); place++) {
        Placed placed = table_at(rows->table, place);
        bool spelled = text_equal(placed.column, "account") || text_equal(placed.column, "date") ||
                       text_equal(placed.column, "time") || text_equal(placed.column, "amount");
        if (placed.own_cell && !spelled && !text_equal(placed.heading, REJECT_HEADING))
            text = arena_format(arena, "%.2000s\n%s", text,
                                placed.own_cell + strspn(placed.own_cell, "0"));
    }
    return part_of(arena, text, PART_LENGTH);
}

static const char *payment_id(const Rows *rows, const char *key, bool known) {
    Arena *arena = &rows->import->arena;
    const PayFields *pay = rows->row.command.fields;
    const char *account = text_or(rows->row.command.account, "");
    size_t zeros = strspn(account, "0");
    char *sum = part_of(
        arena,
        arena_format(arena, "%s %d %" PRId64, account + zeros, pay->paid_on.day, pay->amount.cents),
        SUM_LENGTH);
    sum[0] = (char)('a' + pay->paid_on.day / LETTERS % LETTERS);
    sum[1] = (char)('a' + pay->paid_on.day % LETTERS);
    int place = known ? 'a' + (int)(zeros % LETTERS) : '_';
    long line = table_rejected_line(rows->table);
    if (key)
        return arena_format(arena, "p%s%cr%s", sum, place, part_of(arena, key, 2 * PART_LENGTH));
    return arena_format(
        arena, "p%s%cf%s%s%ld", sum, place,
        part_of(arena, arena_format(arena, "%" PRIx64, table_digest(rows->table)), PART_LENGTH),
        row_part(rows), line ? line : table_line(rows->table));
}

static bool has_part(const char *id, const char *other, int at) {
    return strncmp(id + at, other + at, PART_LENGTH) == 0;
}

/* Rows that are alike are separate payments, so each payment answers for only one of them. */
static bool was_loaded(const Rows *rows, const char *id) {
    Arena *arena = &rows->import->arena;
    CommandIds ids = store_ids_from(rows->import->store, arena, arena_text(arena, id, PLACE_AT));
    bool mended = table_rejected_line(rows->table) > 0;
    EACH (item, ids) {
        const char *other = *item;
        if (strlen(other) < LINE_AT || other[KIND_AT] != id[KIND_AT] ||
            (other[PLACE_AT] != id[PLACE_AT] && other[PLACE_AT] != '_'))
            continue;
        bool same_file = id[KIND_AT] == 'f' && has_part(id, other, FILE_AT);
        if (id[KIND_AT] == 'r'    ? text_equal(id + FILE_AT, other + FILE_AT)
            : mended && same_file ? text_equal(id + LINE_AT, other + LINE_AT)
                                  : (same_file || has_part(id, other, ROW_AT)) &&
                                        store_claim(rows->import->store, other)) {
            if (id[KIND_AT] == 'f' && !same_file)
                import_say(rows->import, table_line(rows->table),
                           "This row was in an earlier file of this name. If it is another "
                           "payment, give it a reference.");
            return true;
        }
    }
    return false;
}

/* The first release made a row's id from its whole command, with .2 and so on for rows alike. */
static bool is_first_releases(const char *id) {
    return id && strcspn(id, ".") == FIRST_ID_LENGTH;
}

static bool was_held_by_first_release(const Rows *rows, const char *key) {
    Arena *arena = &rows->import->arena;
    CommandIds ids =
        store_ids_from(rows->import->store, arena, id_of_command(arena, &rows->row.command));
    EACH (id, ids)
        if (key || store_claim(rows->import->store, *id))
            return true;
    return false;
}

static bool has_reference(const Rows *rows, const char *reference) {
    Arena *arena = &rows->import->arena;
    const char *key = reference_key(arena, reference);
    EACH (own, rows->row.references) {
        char *masked = arena_string(arena, *own);
        text_mask_cards(masked);
        if (key && text_equal(key, reference_key(arena, masked)))
            return true;
    }
    return false;
}

/* Whether the account has it, as when it was keyed. One that was voided does not count. */
static bool is_on_account(const Rows *rows) {
    Arena *arena = &rows->import->arena;
    const PayFields *pay = rows->row.command.fields;
    const char *account = rows->row.command.account;
    if (!store_may_have_paid(rows->import->store, account, pay->paid_on))
        return false;
    Events events = store_events_since(rows->import->store, arena, account, pay->paid_on);
    int standing = 0;
    EACH (event, events) {
        if (event->kind == EVENT_RETURN && event->returned->voided &&
            event->returned->amount.cents == pay->amount.cents)
            standing--;
        if (event->kind != EVENT_PAYMENT || event->payment->amount.cents != pay->amount.cents)
            continue;
        bool same_day = date_equal(date_or(event->payment->paid_on, event->on), pay->paid_on);
        if (same_day && is_first_releases(event->id) &&
            !reference_key(arena, event->payment->reference) &&
            store_claim(rows->import->store, event->id))
            return true;
        EACH (later, events)
            same_day |=
                later->kind == EVENT_REDATED && date_equal(later->redated->paid_on, pay->paid_on);
        standing += same_day && has_reference(rows, event->payment->reference);
    }
    return standing > 0;
}

static Command held_instead(Arena *arena, const TableRow *row) {
    const Command *command = &row->command;
    const PayFields *pay = command->fields;
    Held held = {pay->amount,  pay->method,     pay->channel,
                 pay->paid_on, pay->reference,  text_or(pay->payer, row->customer),
                 pay->agency,  command->account};
    return (Command){&HOLD_PAYMENT, command->id,
                     .account = arena_format(arena, SUSPENSE_PREFIX "%s", command->id),
                     .fields = arena_copy(arena, &held, sizeof held)};
}

bool import_payment(Rows *rows) {
    bool known = rows->known;
    Import *import = rows->import;
    Command command = rows->row.command;
    const PayFields *pay = command.fields;
    const char *key = reference_key(&import->arena, pay->reference);
    const char *id = payment_id(rows, key, known);
    Date date = pay->paid_on;
    Reply reply;
    if (was_loaded(rows, id) || (known && is_on_account(rows)) ||
        (rows->first_suspense && was_held_by_first_release(rows, key))) {
        import_count(import, ROW_REPEATED, rows->amount);
        return true;
    }
    command.id = rows->row.command.id = id;
    if (!key)
        store_claim(import->store, id);
    if (!known) {
        command = held_instead(&import->arena, &rows->row);
        date = date_is_set(store_catalog(import->store)->calendar) ? NO_DATE : date;
    }
    return rows_submit(rows, &command, date, &reply) && rows_settle(rows, &command, &reply);
}
