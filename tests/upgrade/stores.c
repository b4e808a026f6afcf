/* Stores of format 1 open whole, however the upgrade is interrupted. */
#include <signal.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/upgrade/fixtures.h"

enum { CENTRE_ENTRIES = 123 };

/* Read without the program, which would upgrade it. */
static const char *ask_file(Test *t, const char *path, const char *query) {
    sqlite3 *db;
    sqlite3_stmt *row;
    assert_int_equal(sqlite3_open(path, &db), SQLITE_OK);
    assert_int_equal(sqlite3_prepare_v2(db, query, -1, &row, NULL), SQLITE_OK);
    const char *text = sqlite3_step(row) == SQLITE_ROW
                           ? arena_string(t->arena, (const char *)sqlite3_column_text(row, 0))
                           : NULL;
    sqlite3_finalize(row);
    sqlite3_close(db);
    return text_or(text, "");
}

static const char *lasting_bytes(Test *t, const char *path) {
    return ask_file(t, path,
                    "SELECT group_concat(row) FROM (SELECT seq || account || hex(entry) AS row "
                    "FROM journal UNION ALL SELECT last_seq || at || hex(hash) FROM batches UNION "
                    "ALL SELECT number || hex(relayed) FROM outbox)");
}

/* A later release may add columns at the end of a row. */
static void assert_same_books(Test *t, const char *location, const char *name) {
    for (const char *const *table = (const char *[]){"accounts", "ledger", NULL}; *table; table++) {
        char *was = read_file(t, arena_format(t->arena, "%s/tests/upgrade/format-1/%s-%s.csv",
                                              getenv("SOURCE"), name, *table));
        char *now = arena_string(
            t->arena,
            shell(t, 0, "METERDESK_PASSWORD=made-up-password meterdesk --db '%s' export %s",
                  location, *table));
        while (was) {
            const char *row = strsep(&was, "\n");
            const char *same = text_or(strsep(&now, "\n"), "(no row)");
            size_t length = strcspn(row, "\r");
            if (strncmp(row, same, length) != 0 || !strchr(",\r", same[length]))
                FAIL_TEST("the %s of %s had\n%s\nand now has\n%s", *table, name, row, same);
        }
        assert_null(now);
    }
}

static void assert_upgrades_whole(Test *t, const char *name, const char *bytes) {
    const char *path = arena_format(t->arena, "%s.db", name);
    Store *store = open_store(t, path);
    assert_sound(t, store);
    close_store(t, store);
    assert_string_equal(ask_file(t, path, "PRAGMA user_version"), "2");
    assert_true(strcmp(lasting_bytes(t, path), bytes) == 0);
    assert_same_books(t, path, name);
}

TEST(each_kind_of_store_keeps_its_bytes_and_its_books) {
    static const char *const NAMES[] = {"standalone", "live", "centre", "desk"};
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        const char *path = fixture_file(t, NAMES[i]);
        assert_string_equal(ask_file(t, path, "PRAGMA user_version"), "1");
        assert_upgrades_whole(t, NAMES[i], lasting_bytes(t, path));
        assert_string_equal(
            ask_file(t, path,
                     "SELECT group_concat(name) FROM pragma_index_info('journal_by_account')"),
            "volume,account");
    }
}

TEST(the_centre_has_every_kind_of_event_and_opens_whole) {
    Store *centre = fixture_centre(t);
    Records records = {0};
    bool seen[EVENT_KIND_COUNT] = {0};
    MUST(store_records(centre, t->arena, 0, 1000, &records, &t->error));
    assert_int_equal(records.count, CENTRE_ENTRIES);
    EACH (record, records)
        EACH (event, record->events)
            seen[event->kind] = true;
    for (EventKind kind = 0; kind < EVENT_KIND_COUNT; kind++)
        if (!seen[kind] && event_marks(kind)->since <= FORMAT_FIRST)
            FAIL_TEST("there is no %s", event_name(t->arena, kind));
    assert_sound(t, centre);
    assert_same_books(t, store_path(centre), "centre");
    STEP(centre,
         "{'do':'pay','amount':'50.00','method':'check','id':'check','expect':{'receipt':'C-50'}}");
}

TEST(a_live_stores_user_still_signs_in) {
    Store *store = open_store(t, fixture_file(t, "live"));
    Session session;
    MUST(store_sign_in(store, "admin", "made-up-password", &session, &t->error));
}

static int reports_left;

static void die_at_report(const char *step, int64_t done, int64_t total) {
    (void)step, (void)done, (void)total;
    if (--reports_left < 0)
        raise(SIGKILL);
}

TEST(an_upgrade_that_is_killed_at_any_step_goes_on) {
    int kills = 0;
    for (int status = 1; status != 0; kills += status != 0) {
        const char *bytes = lasting_bytes(t, fixture_file(t, "desk"));
        if (fork() == 0) {
            reports_left = kills;
            upgrade_report_to(die_at_report);
            _exit(store_open("desk.db", &t->error) == NULL);
        }
        wait(&status);
        assert_true(status == 0 || WTERMSIG(status) == SIGKILL);
        assert_upgrades_whole(t, "desk", bytes);
    }
    assert_true(kills >= 3);
}

TEST(an_upgrade_that_runs_out_of_disk_says_so_and_goes_on) {
    int failures = 0;
    for (int blocks = 80;; blocks += blocks / 2, failures++) {
        const char *bytes = lasting_bytes(t, fixture_file(t, "standalone"));
        const char *said = shell(
            t, 0,
            "(trap '' XFSZ; ulimit -f %d; meterdesk --db standalone.db upgrade) || :", blocks);
        assert_upgrades_whole(t, "standalone", bytes);
        if (strstr(said, "is up to date"))
            break;
        ASSERT_CONTAINS(said, "goes on when it is next opened");
    }
    assert_true(failures >= 2);
}

TEST(an_upgrade_waits_for_the_earlier_release_to_stop) {
    sqlite3 *old;
    sqlite3_open(fixture_file(t, "standalone"), &old);
    sqlite3_exec(old, "SELECT count(*) FROM journal", NULL, NULL, NULL);
    const char *said = shell(t, 1, "meterdesk --db standalone.db upgrade");
    sqlite3_close(old);
    ASSERT_CONTAINS(said, "in use by another release");
    assert_string_equal(ask_file(t, "standalone.db", "PRAGMA user_version"), "1");
}

TEST(rows_are_derived_again_when_the_code_that_made_them_changes) {
    const char *bytes = lasting_bytes(t, fixture_file(t, "standalone"));
    close_store(t, open_store(t, "standalone.db"));
    ask_file(t, "standalone.db", "UPDATE accounts SET balance_cents = 1");
    ask_file(t, "standalone.db", "UPDATE layout SET derived = 1");
    assert_upgrades_whole(t, "standalone", bytes);
}

TEST(an_old_backup_is_restored_and_left_as_it_was) {
    shell(t, 0,
          "cp %s before && meterdesk --db restored.db restore standalone.db && cmp before "
          "standalone.db",
          fixture_file(t, "standalone"));
    assert_same_books(t, "restored.db", "standalone");
}
