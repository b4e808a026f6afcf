/* Importing a table. Each row is a command, and one that was taken before is not taken again. */
#include "imports/rows.h"

#include <string.h>
#include <strings.h>

bool rows_reject(Rows *rows, const char *why) {
    bool first;
    char *masked = arena_string(&rows->import->arena, why);
    text_mask_cards(masked);
    import_say(rows->import, table_line(rows->table), "%s", masked);
    import_count(rows->import, ROW_REJECTED, rows->amount);
    FILE *file = import_rejects(rows->import, &first);
    if (file)
        table_put_reject(rows->table, file, first, masked);
    return true;
}

void rows_doubt(Rows *rows, const char *text) {
    const char *before = rows->row.doubt;
    rows->row.doubt = before && text ? arena_format(&rows->import->arena, "%s %s", before, text)
                                     : text_or(before, text);
}

static bool has_reason(const Reply *reply, const char *code) {
    return reply->status != STATUS_DONE && text_equal(reply_reason(reply)->code, code);
}

/* A row's id is in use by another command if it added a further meter. An earlier system's bills
 * are many and are past, so what is said of one is no task. */
bool rows_settle(Rows *rows, const Command *command, const Reply *reply) {
    Import *import = rows->import;
    long line = table_line(rows->table);
    bool held = command->type == &HOLD_PAYMENT;
    if (reply->status != STATUS_DONE && !has_reason(reply, "id-reused"))
        return rows_reject(rows, reply_reason(reply)->text);
    bool repeated = reply->repeated || reply->idle || reply->status != STATUS_DONE;
    import_count(import, repeated ? ROW_REPEATED : held ? ROW_HELD : ROW_TAKEN, rows->amount);
    if (repeated)
        return true;
    if (held)
        import_say(import, line, "There is no account %s, so %s goes to suspense.",
                   text_or(((const Held *)command->fields)->named, "in the row"),
                   USD((Money){rows->amount}));
    EACH (check, reply->checks)
        if (check->status == STATUS_DONE && check->code)
            rows_doubt(rows, check->text);
    if (rows->row.doubt)
        import_say(import, line, "Taken. %s", rows->row.doubt);
    return !rows->row.doubt || held || command->type == &RECORD_PAST_BILL ||
           import_ask_review(import, command->account, line, rows->row.doubt);
}

/* A row that will be turned away must not move a training calendar, so it is tried first. */
bool rows_submit(Rows *rows, const Command *command, Date date, Reply *reply) {
    Import *import = rows->import;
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

/* The date that a row must not be after. */
static Date latest_date(const Rows *rows) {
    const Command *command = &rows->row.command;
    Date date = row_date(rows->kind, command);
    return command->type == &OPEN_ACCOUNT
               ? date_latest(date, ((const OpenAccountFields *)command->fields)->billed_to)
               : date;
}

/* 100.234 and 100 234 are how spreadsheets abroad show 100234. NULL for any other text. */
static const char *without_groups(Arena *arena, const char *number) {
    static const char DIGITS[] = "0123456789";
    size_t length = strspn(number, DIGITS);
    const char *plain =
        length >= 1 && length <= 3 && number[length] ? arena_text(arena, number, length) : NULL;
    for (number += length; plain && *number; number += 3) {
        size_t mark = strncmp(number, "\u00a0", 2) == 0   ? 2
                      : strncmp(number, "\u202f", 3) == 0 ? 3
                                                          : *number == '.' || *number == ' ';
        number += mark;
        if (!mark || strspn(number, DIGITS) != 3)
            return NULL;
        plain = arena_format(arena, "%s%.3s", plain, number);
    }
    return plain;
}

static const char *account_meant(Store *store, Arena *arena, const char *written) {
    const char *known = store_account_alike(store, arena, written);
    const char *plain = known ? NULL : without_groups(arena, written);
    return plain ? store_account_alike(store, arena, plain) : known;
}

bool import_place_row(Store *store, Arena *arena, const RowKind *kind, TableRow *row) {
    Command *command = &row->command;
    const char *known =
        command->account && is_customers(command->account) && command->type != &OPEN_ACCOUNT
            ? account_meant(store, arena, command->account)
            : NULL;
    command->account = text_or(known, command->account);
    /* Midnight in UTC is how many systems write a plain date. */
    const Zone *zone = row->moment.has_offset && (row->moment.seconds || row->moment.offset)
                           ? import_zone(store, arena, known)
                           : NULL;
    Date date = zone ? zone_date(zone, moment_seconds(row->moment) - row->moment.offset) : NO_DATE;
    if (date.day > 0 && !date_before(date_of(YEAR_MAX, 12, 31), date))
        row_set_date(arena, kind, command, date);
    return known != NULL;
}

/* A row moves a training calendar forward, which a mistyped year must not do. */
static Date last_day_allowed(Store *store) {
    enum { YEARS_AHEAD = 2 };
    if (!store_is_training(store))
        return store_today(store);
    Date clock = date_latest(store_today(store), store_read_clock(store).clock);
    return date_add_months(clock, YEARS_AHEAD * MONTHS_A_YEAR);
}

bool rows_read(Rows *rows) {
    Import *import = rows->import;
    Store *store = import->store;
    Arena *arena = &import->arena;
    Error error;
    if (!row_read(arena, rows->table, rows->kind, &rows->row, &error))
        return !rows_reject(rows, error.message);
    const char *written = rows->row.command.account;
    if (written && !is_customers(written))
        return !rows_reject(rows,
                            arena_format(arena, "an account cannot start with %c", OFFICE_MARK));
    rows->known = import_place_row(store, arena, rows->kind, &rows->row);
    rows->padded += !text_equal(written, rows->row.command.account);
    Date date = latest_date(rows);
    return (store_is_training(store) && !rows->known) ||
           !date_before(store_catalog(store)->calendar, date) ||
           !date_before(last_day_allowed(store), date) ||
           !rows_reject(rows, arena_format(arena, "%s is after today", date_iso(date).text));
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

/* A rule book may be written as "Sierra Pacific". */
static void name_book(Import *import, OpenAccountFields *fields) {
    const Catalog *catalog = store_catalog(import->store);
    if (catalog_book(catalog, fields->rulebook))
        return;
    const char *words = words_of(&import->arena, fields->rulebook);
    EACH (book, catalog->books)
        if (text_equal(words, words_of(&import->arena, book->name)))
            fields->rulebook = book->name;
}

/* A rate's code may be in another case, if only one is like it. */
static void name_rate(Import *import, const Schema *schema, void *fields) {
    const Field *field = schema_field(schema, "rate");
    const char *written = field ? field_text(&import->arena, field, fields) : NULL;
    const char *meant = NULL;
    int alike = 0;
    Error unused;
    EACH (rate, store_catalog(import->store)->rates)
        if (written && strcasecmp(rate->name, written) == 0 && alike++ == 0)
            meant = rate->name;
    if (alike == 1 && !text_equal(meant, written))
        field_parse(&import->arena, field, fields, meant, &unused);
}

/* A class that the utility has added, as in "Street Lighting" for street-lighting; or NULL. */
static const OwnClass *class_named(Import *import, const char *cell) {
    const char *words = words_of(&import->arena, cell);
    EACH (class, store_catalog(import->store)->office.classes)
        if (text_equal(words, words_of(&import->arena, (*class)->name)))
            return *class;
    return NULL;
}

static bool reject_class(Rows *rows) {
    Arena *arena = &rows->import->arena;
    const char *cell = rows->row.own_class;
    return rows_reject(
        rows,
        arena_format(arena,
                     "column %s: \"%.40s\" is not one of: %s. Add the class, or say which it is "
                     "with --map 'class/%.40s:commercial'",
                     table_heading(rows->table, "class"), cell,
                     office_class_names(arena, &store_catalog(rows->import->store)->office), cell));
}

/* The account opens under the rules that its class is treated by, and then takes the class. */
static bool give_class(Import *import, const char *account, const char *name) {
    Reply reply;
    return import_apply(
        import, &(Command){&CHANGE_CLASS, .account = account, .fields = &(Note){name}}, &reply);
}

static bool import_row(Rows *rows) {
    Import *import = rows->import;
    Command command = rows->row.command;
    Date date = latest_date(rows);
    Reply reply;
    const OwnClass *class = rows->row.own_class ? class_named(import, rows->row.own_class) : NULL;
    if (rows->row.own_class && !class)
        return reject_class(rows);
    const char *class_name = class ? arena_string(&import->arena, class->name) : NULL;
    void *fields = arena_copy(&import->arena, command.fields, command.type->fields->size);
    command.fields = fields;
    name_rate(import, command.type->fields, fields);
    if (command.type == &OPEN_ACCOUNT) {
        OpenAccountFields *opening = fields;
        name_book(import, opening);
        opening->class = class ? class->treated_as : opening->class;
    }
    /* A past bill needs no id, as the same one twice is recorded once anyway. */
    if (command.type != &RECORD_PAST_BILL)
        command.id = id_of_command(&import->arena, &command);
    if (command.type == &BRING_FORWARD && !store_claim(import->store, command.id))
        return rows_reject(rows, "an earlier row is just the same. If the customer owes both, give "
                                 "this one another due date");
    if (!rows_submit(rows, &command, date, &reply))
        return false;
    if (command.type == &OPEN_ACCOUNT && has_reason(&reply, "exists") &&
        is_further_meter(import, &command)) {
        command = meter_instead(&import->arena, &command);
        if (!rows_submit(rows, &command, date, &reply))
            return false;
    }
    if (class_name && reply.status == STATUS_DONE && !reply.repeated &&
        !give_class(import, command.account, class_name))
        return false;
    return rows_settle(rows, &command, &reply);
}

bool rows_take(Rows *rows, int thousandths) {
    const CommandType *type = rows->kind->type;
    bool (*take)(Rows *) = type == &PAY          ? import_payment
                           : type == &READ_METER ? import_read
                                                 : import_row;
    return import_hold(rows->import) && (!rows_read(rows) || take(rows)) &&
           import_step(rows->import, thousandths);
}

/* A total may be a batch's, or the whole file's. One with no label is known by its adding up. */
bool rows_add_up(Rows *rows) {
    Import *import = rows->import;
    rows->amount = import->summed ? row_figure(&import->arena, rows->table, rows->kind) : 0;
    bool adds_up = rows->amount == rows->since_total || rows->amount == rows->all;
    if (rows->amount && adds_up && !table_row_is_total(rows->table) &&
        table_row_is_bare(rows->table)) {
        import_say(import, table_line(rows->table), "This is the total of the rows above it.");
    } else if (!table_row_is_total(rows->table)) {
        rows->since_total = (rows->since_total + rows->amount) % (INT64_MAX / 8);
        rows->all = (rows->all + rows->amount) % (INT64_MAX / 8);
        return false;
    }
    if (rows->amount && !adds_up) {
        import_say(
            import, table_line(rows->table), "The file's total is %s, but its rows add up to %s.",
            import_sum_label(import, rows->amount).text,
            import_sum_label(import, rows->since_total ? rows->since_total : rows->all).text);
        import->incomplete = true;
    }
    rows->since_total = 0;
    return true;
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
    store_clear_claims(import->store);
    rows.first_suspense = kind->type == &PAY && store_has_first_suspense(import->store);
    if (kind->type == &READ_METER)
        rows.meters = sieve_create(&import->lasting);
    import->session.money_taken = import->session.drops_refusals = true;
    bool done = row_headings_are_sure(rows.table, kind, import->error);
    if (done)
        import_describe(import, rows.table);
    done = done && rows_take_all(&rows);
    if (rows.padded)
        import_tell(
            import, NEWS_REMARK,
            "%ld row%s an account that is here with other zeros before it, or with no separators",
            rows.padded, rows.padded == 1 ? " names" : "s name");
    table_close(rows.table);
    return done;
}
