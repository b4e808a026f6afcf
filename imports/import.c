/* What every import shares: batches, progress, the file of rejects and the summary. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sodium.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "imports/internal.h"

enum { NEWS_BYTES_MAX = 4096 };

const char *const IMPORT_KINDS[] = {"payments", "reads",     "returns",  "usage",  "accounts",
                                    "meters",   "history",   "balances", "plans",  "rates",
                                    "weather",  "customers", "premises", "orders", NULL};

bool import_hold(Import *import) {
    import->is_holding = import->is_holding || store_begin_bulk(import->store, import->error);
    return import->is_holding;
}

bool import_apply(Import *import, const Command *command, Reply *reply) {
    return store_apply(import->store, &import->arena, &import->session, command, reply,
                       import->error);
}

bool import_do(Import *import, const Command *command, Reply *reply) {
    return import_apply(import, command, reply) &&
           (reply->status == STATUS_DONE ||
            FAIL(import->error, ERROR_INPUT, "%s", reply_reason(reply)->text));
}

bool import_reach(Import *import, Date date) {
    Reply reply;
    Date calendar = store_catalog(import->store)->calendar;
    return !store_is_training(import->store) || !date_before(calendar, date) ||
           import_apply(import, &(Command){&ADVANCE, .on = date, .fields = ""}, &reply);
}

bool import_has_role(Import *import, Flags roles) {
    const User *user = catalog_user(store_catalog(import->store), import->session.user);
    Field names = {.kind = FIELD_FLAGS, .choices = ROLE_NAMES};
    return (user && !user->disabled && (user->roles.bits & roles.bits)) ||
           FAIL(import->error, ERROR_DENIED, "%s may not import %s. It takes the role of: %s",
                import->session.user, import->options->kind,
                field_text(&import->arena, &names, &roles));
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

void import_tell(const Import *import, NewsKind kind, const char *format, ...) {
    char text[NEWS_BYTES_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    text_make_printable(text);
    import->listener.hear(import->listener.context, kind, text);
}

void import_say(const Import *import, long line, const char *format, ...) {
    char text[2 * sizeof(Error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    import_tell(import, NEWS_REMARK, "line %ld: %s", line, text);
}

FILE *import_rejects(Import *import, bool *first) {
    *first = !import->rejects;
    if (import->rejects || !import->rejects_path)
        return import->rejects;
    int file = open(import->rejects_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    import->rejects = file < 0 ? NULL : fdopen(file, "w");
    if (!import->rejects) {
        import_tell(import, NEWS_REMARK, "%s: %s; --rejects can name another file",
                    import->rejects_path, strerror(errno));
        import->rejects_path = NULL;
    }
    return import->rejects;
}

bool import_progress(Import *import, int thousandths) {
    return import->listener.progress(import->listener.context, thousandths) ||
           FAIL(import->error, ERROR_INPUT,
                "the import was stopped: load the file again to finish");
}

bool import_step(Import *import, int thousandths) {
    int64_t rows = total_of(import->rows);
    arena_reset(&import->arena);
    if (rows % PROGRESS_ROWS == 0 && !import_progress(import, thousandths))
        return false;
    return import->options->dry_run ||
           (rows % BATCH_ROWS && !store_batch_should_end(import->store, rows)) ||
           store_next_batch(import->store, import->error);
}

Label import_sum_label(const Import *import, int64_t sum) {
    return import->summed == SUM_CENTS ? money_label((Money){sum})
                                       : quantity_label((Quantity){sum});
}

void import_describe(Import *import, const Table *table) {
    Remarks remarks = {0};
    const char *other = table_other_sheet(table);
    table_remarks(table, &import->arena, &remarks);
    EACH (remark, remarks)
        import_tell(import, NEWS_REMARK, "%s", *remark);
    if (other)
        import_tell(import, NEWS_REMARK,
                    "%.80s has rows too, and is NOT loaded: load it with --sheet '%.80s'", other,
                    other);
    import->incomplete |= other != NULL;
}

/* Where every book has one zone, no account need be read. */
const Zone *import_zone(Store *store, Arena *arena, const char *account) {
    const Zone *zone = NULL;
    bool differ = false;
    Outcome view;
    Error error;
    EACH (book, store_catalog(store)->books) {
        const Zone *own = book_on(book, store_today(store))->zone;
        differ |= zone && own && own != zone;
        zone = zone ? zone : own;
    }
    if (differ && account && store_view(store, arena, account, &view, &error) && view.standing)
        return view.standing->book->zone;
    return differ ? store_catalog(store)->zone : zone;
}

static bool has_ceilings(const Catalog *catalog) {
    EACH (history, catalog->rates)
        EACH (rate, history->versions)
            if ((*rate)->ceiling.milli)
                return true;
    return false;
}

static void tell_summary(Import *import) {
    static const char *const FATES[] = {"taken", "to suspense", "already there", "rejected"};
    Arena *arena = &import->lasting;
    const char *kind = import->options->kind;
    const char *text = "";
    int64_t rows = total_of(import->rows);
    for (Fate fate = 0; fate < ROW_FATES; fate++) {
        bool is_money = import->summed == SUM_CENTS &&
                        (import->sums[fate] || (!fate && text_equal(kind, "payments")));
        if (fate == ROW_HELD && !import->rows[fate])
            continue;
        text = arena_format(arena, "%s%s %" PRId64 " %s", text, fate ? "," : "", import->rows[fate],
                            FATES[fate]);
        if (is_money)
            text = arena_format(arena, "%s (%s)", text, USD((Money){import->sums[fate]}));
    }
    import_tell(import, NEWS_RESULT, "%s:%s", kind, text);
    import_tell(import, NEWS_RESULT, "control total: %" PRId64 " row%s%s%s", rows,
                text_plural(rows), import->summed ? ", adding up to " : "",
                import->summed ? import_sum_label(import, total_of(import->sums)).text : "");
}

static bool same_file(const char *a, const char *b) {
    struct stat one;
    struct stat other;
    return stat(a, &one) == 0 && stat(b, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

/* Beside the file, unless this is a dry run or the file is not an ordinary one. */
static bool name_rejects(Import *import) {
    const char *path = import->options->path;
    const char *dot = strrchr(path, '.');
    size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path);
    struct stat about;
    import->rejects_path = import->options->rejects;
    if (!import->rejects_path && !import->options->dry_run && lstat(path, &about) == 0 &&
        S_ISREG(about.st_mode))
        import->rejects_path = arena_format(&import->lasting, "%.*s.rejects.csv", (int)stem, path);
    return !import->rejects_path ||
           (!same_file(import->rejects_path, path) &&
            !same_file(import->rejects_path, store_path(import->store))) ||
           FAIL(import->error, ERROR_INPUT, "--rejects: %s would be overwritten",
                import->rejects_path);
}

static void close_rejects(Import *import) {
    if (!import->rejects)
        return;
    bool failed = ferror(import->rejects);
    if (fclose(import->rejects) != 0 || failed)
        import_tell(import, NEWS_REMARK, "%s could not be written in full", import->rejects_path);
    else
        import_tell(import, NEWS_RESULT,
                    "The rejected rows are in %s: fix them, and import that file.",
                    import->rejects_path);
}

static bool load(Import *import) {
    const char *name = import->options->kind;
    const RowKind *kind = row_kind(name);
    import->has_ceilings = has_ceilings(store_catalog(import->store));
    bool done = kind                          ? import_rows(import, kind)
                : text_equal(name, "returns") ? import_returns(import)
                : text_equal(name, "usage")   ? import_usage(import)
                                              : import_rates(import);
    if (done && !import->options->dry_run) {
        done = import_hold(import) && store_commit(import->store, import->error);
    } else {
        store_rollback(import->store);
        done = done || FAIL_AT(import->error, "%s", import->options->path);
    }
    if (done && (kind || text_equal(name, "returns")))
        tell_summary(import);
    if (done && import->reviews)
        import_tell(import, NEWS_RESULT,
                    "%" PRId64 " warning%s in the supervisors' queue, for review.", import->reviews,
                    import->reviews == 1 ? " is" : "s are");
    return done;
}

static bool is_known_kind(const char *name, Error *error) {
    for (const char *const *kind = IMPORT_KINDS; *kind; kind++)
        if (text_equal(*kind, name))
            return true;
    return FAIL(error, ERROR_INPUT,
                "import takes accounts, meters, history, balances, plans, reads, payments, "
                "returns, usage or rates, not \"%.40s\"",
                name);
}

ImportEnding import_file(Store *store, const Session *session, const ImportOptions *options,
                         ImportListener listener, Error *error) {
    Import import = {store, *session, options, listener, error};
    bool done = is_known_kind(options->kind, error) && name_rejects(&import) &&
                store_refresh(store, NULL, error) && load(&import);
    close_rejects(&import);
    if (done && options->dry_run)
        import_tell(&import, NEWS_RESULT, "This was a dry run: nothing was stored.");
    arena_finish(&import.arena);
    arena_finish(&import.lasting);
    sodium_memzero(&import.session, sizeof import.session);
    if (!done)
        return IMPORT_FAILED;
    return import.rows[ROW_REJECTED] || import.incomplete ? IMPORT_PARTIAL : IMPORT_WHOLE;
}
