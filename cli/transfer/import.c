/* Importing tables. Each row is a command, and one that was taken before is not taken again. */
#include <inttypes.h>
#include <sodium.h>

#include "cli/transfer/transfer.h"

enum {
    BATCH_ROWS = 5000,
    ID_HASH_BYTES = 12,
    ID_BASE64 = sodium_base64_VARIANT_URLSAFE_NO_PADDING
};

typedef struct {
    Cli *cli;
    const char *path;
    const RowKind *kind;
    Table *table;
    Arena arena;
    int64_t taken;
    int64_t repeated;
    int64_t rejected;
    Money total;
} Import;

bool import_reach(Cli *cli, Arena *arena, Date date) {
    Reply reply;
    Date calendar = store_catalog(cli->store)->calendar;
    if (!store_is_training(cli->store) || !date_before(calendar, date))
        return true;
    return store_apply(cli->store, arena, &cli->session,
                       &(Command){&ADVANCE, .on = date, .fields = ""}, &reply, &cli->error);
}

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
    int order = unreferenced ? store_tally(import->cli->store, text) : 1;
    return order > 1 ? arena_format(arena, "%s.%d", text, order) : arena_string(arena, text);
}

static void reject_row(Import *import, const char *why) {
    fprintf(stderr, "%s: line %ld: %s\n", import->path, table_line(import->table), why);
    import->rejected++;
}

static void count_row(Import *import, const Command *command, const Reply *reply) {
    if (reply->status != STATUS_DONE) {
        reject_row(import, reply_reason(reply)->text);
    } else if (reply->repeated || reply->idle) {
        import->repeated++;
    } else {
        import->taken++;
        if (command->type == &PAY)
            import->total = money_add(import->total, ((const PayFields *)command->fields)->amount);
    }
}

static bool import_row(Import *import) {
    Cli *cli = import->cli;
    Arena *arena = &import->arena;
    Command command;
    Reply reply;
    Error error;
    if (!row_command(arena, import->table, import->kind, &command, &error)) {
        reject_row(import, error.message);
        return true;
    }
    Date date = {(int32_t)field_number(schema_field(command.type->fields, import->kind->date_field),
                                       command.fields)};
    bool is_ahead = date_before(store_today(cli->store), date) ||
                    !date_is_set(store_catalog(cli->store)->calendar);
    if (!store_is_training(cli->store) && date_before(store_today(cli->store), date)) {
        reject_row(import, arena_format(arena, "%s is after today", date_iso(date).text));
        return true;
    }
    /* A read needs no id, as the same read twice is recorded once anyway. */
    command.id = command.type == &READ_METER ? NULL : row_id(import, &command);
    /* A row that will be turned away must not move the calendar, or use up its id. */
    if (is_ahead || command.type == &OPEN_ACCOUNT) {
        Command trial = command;
        trial.preview = true;
        trial.on = is_ahead && store_is_training(cli->store) ? date : NO_DATE;
        trial.id = date_is_set(trial.on) ? NULL : command.id;
        if (!store_apply(cli->store, arena, &cli->session, &trial, &reply, &cli->error))
            return false;
        if (reply.status != STATUS_DONE) {
            count_row(import, &command, &reply);
            return true;
        }
    }
    if (!import_reach(cli, arena, date) ||
        !store_apply(cli->store, arena, &cli->session, &command, &reply, &cli->error))
        return false;
    count_row(import, &command, &reply);
    return true;
}

static bool import_rows(Import *import) {
    Cli *cli = import->cli;
    for (int64_t row = 1; table_next(import->table); row++) {
        if (!import_row(import))
            return false;
        arena_reset(&import->arena);
        if (row % BATCH_ROWS == 0 && !cli->options[OPTION_DRY_RUN] &&
            (!store_commit(cli->store, &cli->error) || !store_begin(cli->store, &cli->error)))
            return false;
    }
    return true;
}

static bool import_table(Import *import) {
    Cli *cli = import->cli;
    const User *user = catalog_user(store_catalog(cli->store), cli->session.user);
    if (!(user->roles.bits & import->kind->type->roles.bits))
        return FAIL(&cli->error, ERROR_DENIED, "%s may not import %s", user->user,
                    import->kind->name);
    import->table = table_open(import->path, import->kind->columns, &cli->error);
    if (!import->table)
        return false;
    cli->session.money_taken = true;
    bool done = import_rows(import);
    table_close(import->table);
    arena_finish(&import->arena);
    return done;
}

static void print_summary(const Import *import) {
    printf("%s: %" PRId64 " taken", import->kind->name, import->taken);
    if (import->kind->type == &PAY)
        printf(" (%s)", USD(import->total));
    printf(", %" PRId64 " already there, %" PRId64 " rejected\n", import->repeated,
           import->rejected);
}

static bool run_import(Cli *cli) {
    const char *kind = cli->arguments[0];
    Import import = {cli, cli->arguments[1], row_kind(kind)};
    if (!import.kind && !text_equal(kind, "usage") && !text_equal(kind, "rates"))
        return FAIL(&cli->error, ERROR_INPUT,
                    "import takes accounts, reads, payments, usage or rates, not \"%.40s\"", kind);
    if (!store_begin(cli->store, &cli->error))
        return false;
    bool done = import.kind                 ? import_table(&import)
                : text_equal(kind, "usage") ? import_usage(cli, import.path)
                                            : import_rates(cli, import.path);
    if (!done || cli->options[OPTION_DRY_RUN])
        store_rollback(cli->store);
    else if (!store_commit(cli->store, &cli->error))
        return false;
    if (!done)
        return FAIL_AT(&cli->error, "%s", import.path);
    if (import.kind)
        print_summary(&import);
    if (cli->options[OPTION_DRY_RUN])
        puts("This was a dry run: nothing was stored.");
    return import.rejected == 0;
}

const Subcommand IMPORT_SUBCOMMAND = {
    "import",
    "accounts|reads|payments|usage|rates FILE [--dry-run]",
    "Load a file; the exit status is 0 only if every row was taken\n"
    "accounts, reads and payments are CSV. Loading a file again adds nothing.\n"
    "usage is Green Button XML or CSV: [--account NUMBER] [--meter SERIAL] [--unit U] [--timezone "
    "ZONE]\n"
    "rates is an OpenEI URDB record: [--name RATE] [--from DATE]",
    2,
    2,
    TAKES(DRY_RUN) | TAKES(ACCOUNT) | TAKES(METER) | TAKES(UNIT) | TAKES(TIMEZONE) | TAKES(NAME) |
        TAKES(FROM),
    .needs = NEEDS_SIGN_IN,
    .run = run_import};
