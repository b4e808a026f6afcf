/* Importing a table. Each row is a command, and one that was taken before is not taken again. */
#include <sodium.h>

#include "imports/internal.h"

enum { ID_HASH_BYTES = 12, ID_BASE64 = sodium_base64_VARIANT_URLSAFE_NO_PADDING };

typedef struct {
    Import *import;
    const RowKind *kind;
    Table *table;
    int64_t amount;      /* of this row, in the column that is summed */
    int64_t since_total; /* the sum since the last line of totals */
    int64_t all;
} Rows;

/* The id comes from what the row says. Payments with no reference that are alike in one file are
 * separate payments, and are told apart by their order. */
static const char *row_id(Import *import, const Command *command) {
    Arena *arena = &import->arena;
    Bytes packed = command_pack(arena, command);
    uint8_t hash[crypto_generichash_BYTES];
    char text[sodium_base64_ENCODED_LEN(ID_HASH_BYTES, ID_BASE64)];
    crypto_generichash(hash, sizeof hash, packed.data, packed.size, NULL, 0);
    sodium_bin2base64(text, sizeof text, hash, ID_HASH_BYTES, ID_BASE64);
    bool unreferenced = command->type == &PAY && !((const PayFields *)command->fields)->reference;
    int order = unreferenced ? store_tally(import->store, text) : 1;
    return order > 1 ? arena_format(arena, "%s.%d", text, order) : arena_string(arena, text);
}

static bool reject_row(Rows *rows, const char *why) {
    bool first;
    import_say(rows->import, table_line(rows->table), "%s", why);
    import_count(rows->import, ROW_REJECTED, rows->amount);
    FILE *file = import_rejects(rows->import, &first);
    if (file && first)
        table_put_reject_headings(rows->table, file);
    if (file)
        table_put_reject(rows->table, file, why);
    return true;
}

static bool has_reason(const Reply *reply, const char *code) {
    return reply->status != STATUS_DONE && text_equal(reply_reason(reply)->code, code);
}

/* A row's id is in use by another command if it went to suspense, or added a further meter. */
static bool count_row(Rows *rows, const Command *command, const Reply *reply) {
    Import *import = rows->import;
    long line = table_line(rows->table);
    bool repeated = reply->repeated || reply->idle || has_reason(reply, "id-reused");
    if (reply->status != STATUS_DONE && !has_reason(reply, "id-reused"))
        return reject_row(rows, reply_reason(reply)->text);
    import_count(import,
                 repeated                         ? ROW_REPEATED
                 : command->type == &HOLD_PAYMENT ? ROW_HELD
                                                  : ROW_TAKEN,
                 rows->amount);
    if (repeated && rows->kind->type == &PAY && table_is_of_rejects(rows->table) &&
        !table_cell(rows->table, "reference"))
        import_say(
            import, line,
            "A payment just like this is already there. If this is another, give it a reference.");
    else if (!repeated && command->type == &HOLD_PAYMENT)
        import_say(import, line, "There is no account %s, so %s goes to suspense.",
                   text_or(((const Held *)command->fields)->named, "named"),
                   USD((Money){rows->amount}));
    else if (!repeated && reply_warning(reply))
        import_say(import, line, "Taken. %s", reply_warning(reply)->text);
    return true;
}

static Command held_instead(Arena *arena, const Command *command) {
    const PayFields *pay = command->fields;
    Held held = {pay->amount,    pay->method, pay->channel, pay->paid_on,
                 pay->reference, pay->payer,  pay->agency,  command->account};
    return (Command){&HOLD_PAYMENT, command->id,
                     .account = arena_format(arena, SUSPENSE_PREFIX "%s", command->id),
                     .fields = arena_copy(arena, &held, sizeof held)};
}

/* An earlier system may list an account once for each of its meters. */
static bool is_further_meter(Import *import, const Command *command) {
    const OpenAccountFields *fields = command->fields;
    Outcome view;
    Error error;
    if (!fields->meter ||
        !store_view(import->store, &import->arena, command->account, &view, &error) ||
        !view.standing)
        return false;
    const Account *account = view.account;
    return text_equal(account->contact.name, fields->name) &&
           (!fields->deposit.cents || fields->deposit.cents == account->opened->deposit.cents);
}

static Command meter_instead(Arena *arena, const Command *command) {
    const OpenAccountFields *open = command->fields;
    MeterSet meter = {0,
                      open->meter,
                      open->rate,
                      open->reading,
                      open->dials,
                      open->multiplier,
                      date_or(open->billed_to, open->opened),
                      .converted = date_is_set(open->billed_to)};
    return (Command){&ADD_METER, command->id, .account = command->account,
                     .fields = arena_copy(arena, &meter, sizeof meter)};
}

/* A row that will be turned away must not move a training calendar, so it is tried first. */
static bool submit(Import *import, const Command *command, Date date, Reply *reply) {
    Store *store = import->store;
    bool moves =
        store_is_training(store) && date_is_set(date) &&
        (date_before(store_today(store), date) || !date_is_set(store_catalog(store)->calendar));
    if (moves) {
        Command trial = *command;
        trial.preview = true;
        trial.on = date;
        trial.id = NULL;
        if (!import_apply(import, &trial, reply))
            return false;
        if (reply->status != STATUS_DONE)
            return true;
    }
    return import_reach(import, date) && import_apply(import, command, reply);
}

static Date date_of_row(const RowKind *kind, const Command *command) {
    if (!kind->date_field)
        return NO_DATE;
    Date date = {(int32_t)field_number(schema_field(command->type->fields, kind->date_field),
                                       command->fields)};
    return command->type == &OPEN_ACCOUNT
               ? date_latest(date, ((const OpenAccountFields *)command->fields)->billed_to)
               : date;
}

static bool import_row(Rows *rows) {
    Import *import = rows->import;
    Store *store = import->store;
    Arena *arena = &import->arena;
    Command command;
    Error error;
    if (!row_command(arena, rows->table, rows->kind, &command, &error))
        return reject_row(rows, error.message);
    Date date = date_of_row(rows->kind, &command);
    if (!store_is_training(store) && date_before(store_today(store), date))
        return reject_row(rows, arena_format(arena, "%s is after today", date_iso(date).text));
    /* These need no id, as the same one twice is recorded once anyway. */
    if (command.type != &READ_METER && command.type != &RECORD_PAST_BILL)
        command.id = row_id(import, &command);
    Reply reply = command.account ? (Reply){0} : reply_invalid(arena, "unknown-account", "");
    if (command.account && !is_customers(command.account))
        return reject_row(rows,
                          arena_format(arena, "an account cannot start with %c", OFFICE_MARK));
    if (command.account && !submit(import, &command, date, &reply))
        return false;
    if (command.type == &PAY && has_reason(&reply, "unknown-account")) {
        command = held_instead(arena, &command);
        date = date_is_set(store_catalog(store)->calendar) ? NO_DATE : date;
    } else if (command.type == &OPEN_ACCOUNT && has_reason(&reply, "exists") &&
               is_further_meter(import, &command)) {
        command = meter_instead(arena, &command);
    } else {
        return count_row(rows, &command, &reply);
    }
    return submit(import, &command, date, &reply) && count_row(rows, &command, &reply);
}

/* 0 if it is not a figure. */
static int64_t amount_of_row(Rows *rows) {
    Import *import = rows->import;
    const char *cell = import->summed ? table_cell(rows->table, rows->kind->summed) : NULL;
    Field field = {.kind = import->summed == SUM_CENTS ? FIELD_MONEY : FIELD_QUANTITY,
                   .traits = SIGNED};
    int64_t amount = 0;
    Error error;
    return cell && typed_parse(&import->arena, &field, &amount, cell, table_habits(rows->table),
                               &error)
               ? amount
               : 0;
}

/* It may be a batch's total, or the whole file's. */
static void check_total(Rows *rows) {
    Import *import = rows->import;
    if (rows->amount && rows->amount != rows->since_total && rows->amount != rows->all) {
        import_say(
            import, table_line(rows->table), "The file's total is %s, but its rows add up to %s.",
            import_sum_label(import, rows->amount).text,
            import_sum_label(import, rows->since_total ? rows->since_total : rows->all).text);
        import->incomplete = true;
    }
    rows->since_total = 0;
}

bool import_rows(Import *import, const RowKind *kind) {
    /* Anyone else's conversion would be a request for each row. */
    Flags roles = kind->type->centre_only ? (Flags){FLAG(ROLE_SUPERVISOR)} : kind->type->roles;
    if (!import_has_role(import, roles))
        return false;
    Rows rows = {import, kind,
                 table_open(import->options->path, kind->columns, import->options->file.table,
                            import->error)};
    if (!rows.table)
        return false;
    if (kind->summed && table_heading(rows.table, kind->summed))
        import->summed = kind->type == &READ_METER ? SUM_MILLI : SUM_CENTS;
    import->session.money_taken = import->session.drops_refusals = true;
    bool done = true;
    while (done && table_next(rows.table)) {
        rows.amount = amount_of_row(&rows);
        if (table_row_is_total(rows.table)) {
            check_total(&rows);
            continue;
        }
        rows.since_total = (rows.since_total + rows.amount) % (INT64_MAX / 8);
        rows.all = (rows.all + rows.amount) % (INT64_MAX / 8);
        done = import_row(&rows) && import_step(import, table_progress(rows.table));
    }
    table_close(rows.table);
    return done;
}
