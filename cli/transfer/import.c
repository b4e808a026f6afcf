/* What every import shares: batches, progress, the file of rejects and the summary. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/transfer/transfer.h"

enum { BATCH_ROWS = 20000, PROGRESS_ROWS = 500, WHOLE = 1000 };

bool import_reach(Cli *cli, Arena *arena, Date date) {
    Reply reply;
    Date calendar = store_catalog(cli->store)->calendar;
    if (!store_is_training(cli->store) || !date_before(calendar, date))
        return true;
    return store_apply(cli->store, arena, &cli->session,
                       &(Command){&ADVANCE, .on = date, .fields = ""}, &reply, &cli->error);
}

static int64_t total_of(const int64_t *by_fate) {
    int64_t total = 0;
    for (int fate = 0; fate < ROW_FATES; fate++)
        total += by_fate[fate];
    return total;
}

/* A sum of readings is only a check, so it may wrap. */
void import_count(Import *import, Fate fate, int64_t amount) {
    import->rows[fate]++;
    import->sums[fate] = (import->sums[fate] + amount) % (INT64_MAX / 8);
}

void import_say(const Import *import, long line, const char *format, ...) {
    char text[2 * sizeof(Error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    text_make_printable(text);
    cli_progress(import->kind, WHOLE + 1, WHOLE);
    fprintf(stderr, "%s: line %ld: %s\n", import->path, line, text);
}

FILE *import_rejects(Import *import, bool *first) {
    *first = !import->rejects;
    if (import->rejects || !import->rejects_path)
        return import->rejects;
    int file = open(import->rejects_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    import->rejects = file < 0 ? NULL : fdopen(file, "w");
    if (!import->rejects) {
        fprintf(stderr, "%s: %s; --rejects can name another file\n", import->rejects_path,
                strerror(errno));
        import->rejects_path = NULL;
    }
    return import->rejects;
}

bool import_step(Import *import, int thousandths) {
    Cli *cli = import->cli;
    int64_t rows = total_of(import->rows);
    arena_reset(&import->arena);
    if (rows % PROGRESS_ROWS == 0)
        cli_progress("Percent imported", thousandths / 10, 100);
    return rows % BATCH_ROWS || cli->options[OPTION_DRY_RUN] ||
           store_next_batch(cli->store, &cli->error);
}

Label import_sum_label(const Import *import, int64_t sum) {
    return import->summed == SUM_CENTS ? money_label((Money){sum})
                                       : quantity_label((Quantity){sum});
}

static void print_summary(const Import *import) {
    static const char *const FATES[] = {"taken", "to suspense", "already there", "rejected"};
    int64_t rows = total_of(import->rows);
    printf("%s:", import->kind);
    for (Fate fate = 0; fate < ROW_FATES; fate++) {
        bool is_money = import->summed == SUM_CENTS &&
                        (import->sums[fate] || (!fate && text_equal(import->kind, "payments")));
        if (fate == ROW_HELD && !import->rows[fate])
            continue;
        printf("%s %" PRId64 " %s", fate ? "," : "", import->rows[fate], FATES[fate]);
        if (is_money)
            printf(" (%s)", USD((Money){import->sums[fate]}));
    }
    printf("\ncontrol total: %" PRId64 " row%s", rows, text_plural(rows));
    if (import->summed)
        printf(", adding up to %s", import_sum_label(import, total_of(import->sums)).text);
    putchar('\n');
}

static bool same_file(const char *a, const char *b) {
    struct stat one;
    struct stat other;
    return stat(a, &one) == 0 && stat(b, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

/* Beside the file, unless this is a dry run or the file is not an ordinary one. */
static bool name_rejects(Import *import) {
    Cli *cli = import->cli;
    const char *dot = strrchr(import->path, '.');
    size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - import->path) : strlen(import->path);
    struct stat about;
    import->rejects_path = cli->options[OPTION_REJECTS];
    if (!import->rejects_path && !cli->options[OPTION_DRY_RUN] &&
        lstat(import->path, &about) == 0 && S_ISREG(about.st_mode))
        import->rejects_path =
            arena_format(cli->arena, "%.*s.rejects.csv", (int)stem, import->path);
    return !import->rejects_path ||
           (!same_file(import->rejects_path, import->path) &&
            !same_file(import->rejects_path, cli->path)) ||
           FAIL(&cli->error, ERROR_INPUT, "--rejects: %s would be overwritten",
                import->rejects_path);
}

static void close_rejects(Import *import) {
    if (!import->rejects)
        return;
    bool failed = ferror(import->rejects);
    if (fclose(import->rejects) != 0 || failed)
        fprintf(stderr, "%s: could not be written in full\n", import->rejects_path);
    else
        printf("The rejected rows are in %s: fix them, and import that file.\n",
               import->rejects_path);
}

static bool load(Import *import, const RowKind *kind) {
    Cli *cli = import->cli;
    bool done = kind                                  ? import_rows(import, kind)
                : text_equal(import->kind, "returns") ? import_returns(import)
                : text_equal(import->kind, "usage")   ? import_usage(import)
                                                      : import_rates(import);
    cli_progress(import->kind, WHOLE + 1, WHOLE);
    arena_finish(&import->arena);
    if (done && !cli->options[OPTION_DRY_RUN])
        return store_commit(cli->store, &cli->error);
    store_rollback(cli->store);
    return done || FAIL_AT(&cli->error, "%s", import->path);
}

static bool run_import(Cli *cli) {
    Import import = {cli, cli->arguments[0], cli->arguments[1]};
    const RowKind *kind = row_kind(import.kind);
    bool has_rows = kind || text_equal(import.kind, "returns");
    if (!has_rows && !text_equal(import.kind, "usage") && !text_equal(import.kind, "rates"))
        return FAIL(&cli->error, ERROR_INPUT,
                    "import takes accounts, meters, history, balances, plans, reads, payments, "
                    "returns, usage or rates, not \"%.40s\"",
                    import.kind);
    if (!name_rejects(&import) || !store_begin_bulk(cli->store, &cli->error))
        return false;
    bool done = load(&import, kind);
    if (done && has_rows)
        print_summary(&import);
    close_rejects(&import);
    if (done && cli->options[OPTION_DRY_RUN])
        puts("This was a dry run: nothing was stored.");
    return done && !import.rows[ROW_REJECTED] && !import.unbalanced;
}

const Subcommand IMPORT_SUBCOMMAND = {
    "import",
    "accounts|reads|payments|returns|usage|rates|... FILE [--dry-run]",
    "Load a file; the exit status is 0 only if every row was taken\n"
    "Loading a file again adds nothing.\n"
    "accounts, meters, reads and payments are CSV or .xlsx, as are an earlier system's\n"
    "history, balances and plans: [--map COLUMN=HEADING,COLUMN:VALUE] [--sheet NAME]\n"
    "[--day-first] [--rejects FILE]\n"
    "returns is a bank's NACHA file.\n"
    "usage is Green Button XML or a table: [--account NUMBER] [--meter SERIAL]\n"
    "[--name METER-IN-FILE] [--unit UNIT] [--timezone ZONE]\n"
    "rates is an OpenEI URDB record: [--name RATE] [--from DATE]",
    2,
    2,
    TAKES(DRY_RUN) | TAKES(ACCOUNT) | TAKES(METER) | TAKES(UNIT) | TAKES(TIMEZONE) | TAKES(NAME) |
        TAKES(FROM) | TAKES(REJECTS) | TABLE_OPTIONS,
    .needs = NEEDS_SIGN_IN,
    .run = run_import};
