/* The bill run beside bare SQLite, imports, the daily work and the store's size. */
#include <sqlite3.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/bench/bench.h"

enum { BATCH_ROWS = 4000 };

static void bare(Bench *bench, sqlite3 *db, const char *script) {
    must(bench, sqlite3_exec(db, script, NULL, NULL, NULL) == SQLITE_OK ||
                    FAIL(&bench->error, ERROR_STORE, "%s", sqlite3_errmsg(db)));
}

static void step_with(sqlite3_stmt *statement, int number) {
    sqlite3_bind_int(statement, 1, number);
    sqlite3_step(statement);
    sqlite3_reset(statement);
}

/* As durable, and in batches as large. */
static double time_bare_sqlite(Bench *bench) {
    const char *path = arena_format(&bench->lasting, "%s/bare.db", bench->folder);
    sqlite3 *db;
    sqlite3_stmt *insert;
    sqlite3_stmt *update;
    sqlite3_open(path, &db);
    bare(bench, db,
         arena_format(
             &bench->lasting,
             "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -64000;"
             "CREATE TABLE bills (account INTEGER, body BLOB); CREATE INDEX by_account ON bills "
             "(account);"
             "CREATE TABLE accounts (id INTEGER PRIMARY KEY, balance INTEGER, body BLOB);"
             "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %d) INSERT "
             "INTO accounts SELECT i, 0, randomblob(200) FROM n;"
             "PRAGMA wal_checkpoint(TRUNCATE)",
             bench->accounts));
    sqlite3_prepare_v2(db, "INSERT INTO bills VALUES (?, randomblob(200))", -1, &insert, NULL);
    sqlite3_prepare_v2(db, "UPDATE accounts SET balance = balance + 10000 WHERE id = ?", -1,
                       &update, NULL);
    double start = seconds();
    bare(bench, db, "BEGIN");
    for (int i = 1; i <= bench->accounts; i++) {
        step_with(insert, i);
        step_with(update, i);
        if (i % BATCH_ROWS == 0)
            bare(bench, db, "COMMIT; BEGIN");
    }
    bare(bench, db, "COMMIT");
    sqlite3_finalize(insert);
    sqlite3_finalize(update);
    sqlite3_close(db);
    double took = seconds() - start;
    unlink(path);
    return took;
}

static void import_reads(Bench *bench, int month) {
    double megabytes;
    const char *path = prepare_reads(bench, month);
    double took = time_program(bench, (const char *[]){"import", "reads", path, NULL}, &megabytes);
    printf("%-44s %.0f rows a second, %.0f MB\n", "Importing a month's reads",
           (bench->accounts - FIRST_IN_FILE) / took, megabytes);
}

static int64_t entries(Bench *bench) {
    int64_t head;
    reopen(bench);
    must(bench, store_head(bench->store, &head, &bench->error));
    let_go(bench);
    return head;
}

/* The whole process, with nothing else holding the store open, so its last checkpoint counts. */
static double time_bill_run(Bench *bench) {
    int64_t before = entries(bench);
    double megabytes;
    double took = time_program(bench, (const char *[]){"run", NULL}, &megabytes);
    /* After each batch, the run has an entry for its own progress. */
    int bills = bench->accounts - FIRST_IN_FILE;
    int64_t progress = entries(bench) - before - bills;
    must(bench, (progress >= 1 && progress <= bench->accounts / BATCH_ROWS + 2) ||
                    FAIL(&bench->error, ERROR_STORE, "not everyone was billed once"));
    printf("%-44s %.0f bills a second, %.1f s, %.0f MB\n", "Bill run", bills / took, took,
           megabytes);
    return took;
}

static void time_quiet_day(Bench *bench) {
    Date day = date_add_days(month_start(bench->months), 1);
    reopen(bench);
    double start = seconds();
    must(bench, store_run(bench->store, &bench->session, day, &(BillRun){0}, &bench->error));
    printf("%-44s %.1f ms\n", "The daily run on the day after", (seconds() - start) * 1e3);
}

void bench_bills(Bench *bench) {
    struct stat file;
    live_through(bench, bench->months - 1);
    entries(bench);
    import_reads(bench, bench->months);
    double took = time_bill_run(bench);
    double bare_took = time_bare_sqlite(bench);
    printf("%-44s %.0f a second; the run takes %.1f times as long\n", "Bare SQLite",
           bench->accounts / bare_took, took / bare_took);
    time_quiet_day(bench);
    everyone(bench, pay, bench->months);
    entries(bench);
    stat(bench->path, &file);
    printf("%-44s %.0f bytes an account a month\n", "Store",
           (double)file.st_size / bench->accounts / bench->months);
    time_desk_at_rest(bench);
    time_keys(bench, bench->path, "", 0);
    time_crowded_month(bench, bench->months + 1);
}

void bench_postgres(Bench *bench) {
    const char *url = getenv("POSTGRES");
    must(bench, url || FAIL(&bench->error, ERROR_INPUT, "POSTGRES is not set"));
    setenv("XDG_CACHE_HOME", bench->folder, 1);
    live_through(bench, bench->months - 1);
    entries(bench);
    import_reads(bench, bench->months);
    reopen(bench);
    double start = seconds();
    must(bench, store_move(bench->store, url, &bench->error));
    printf("%-44s %.1f s\n", "Moving to PostgreSQL", seconds() - start);
    bench->path = url;
    start = seconds();
    reopen(bench);
    printf("%-44s %.1f s\n", "A new server's mirror", seconds() - start);
    time_bill_run(bench);
}
