#include <sqlite3.h>
#include <sys/stat.h>

#include "db/accounts/derived.h"
#include "tests/support/test.h"

static const char *found(Test *t, Store *store, const char *query) {
    AccountRows rows = {0};
    const char *numbers = "";
    MUST(store_search(store, t->arena, query, 10, &rows, &t->error));
    EACH (row, rows)
        numbers = arena_format(t->arena, "%s%s ", numbers, row->number);
    return numbers;
}

TEST(search_ignores_case_accents_and_punctuation) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific','account':'00120','name':'José Muñoz','address':'412 "
                "Alder St','phone':'(775) 555-0142','meter':'A-7731'}");
    STEP(store, "{'start':'sierra-pacific','account':'12','name':'Søren O’Brien','address':'9 "
                "Nguyễn Way'}");
    for (const char *const *query =
             (const char *[]){"MUNOZ", "muñ jo", "Mun\u0303oz", "412 ald", "7755550142", "555-0142",
                              "0142", "775 555", "a7731", "7731", "001", "120", NULL};
         *query; query++)
        assert_string_equal(found(t, store, *query), "00120 ");
    for (const char *const *query =
             (const char *[]){"soren", "o'brien", "obri", "brien", "NGUYEN", NULL};
         *query; query++)
        assert_string_equal(found(t, store, *query), "12 ");
    assert_string_equal(found(t, store, "12"), "12 00120 ");
    assert_string_equal(found(t, store, "\" OR * NEAR(x) -- ;"), "");
    STEP(store, "{'do':'change-contact','account':'12','name':'Ann Lee'}");
    assert_string_equal(found(t, store, "soren"), "12 ");
    assert_string_equal(found(t, store, "lee"), "12 ");
    assert_sound(t, store);
}

TEST(an_account_is_found_in_the_transaction_that_opens_it_and_not_once_that_is_undone) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific','account':'1'}");
    for (int undone = 1; undone >= 0; undone--) {
        AccountRows near = {0};
        MUST(store_begin(store, &t->error));
        STEP(store, "{'start':'sierra-pacific','account':'2','name':'Quimby'}");
        STEP(store, "{'do':'change-contact','account':'2','name':'Zelda Quimby'}");
        STEP(store, "{'start':'sierra-pacific','account':'3','name':'Quimby'}");
        assert_string_equal(found(t, store, "quimby"), "2 3 ");
        STEP(store, "{'start':'sierra-pacific','account':'4','name':'Quimby'}");
        if (undone)
            store_rollback(store);
        else
            MUST(store_commit(store, &t->error));
        MUST(store_search_near(store, t->arena, "quimbi", 10, &near, &t->error));
        assert_int_equal(near.count, undone ? 0 : 3);
    }
    assert_sound(t, store);
}

static const char *next_number(Test *t, Store *store) {
    store_begin_snapshot(store);
    const char *number = find_next_number(&store->directory, t->arena, NULL);
    MUST(store_end_snapshot(store, &t->error));
    return number;
}

TEST(the_next_number_follows_the_longest_and_highest_that_was_kept) {
    Store *store = new_training_store(t, "s.db");
    assert_string_equal(next_number(t, store), "1001");
    for (const char *const *number =
             (const char *[]){"9999", "000041", "000007", "A9999999", "9002000001", NULL};
         *number; number++)
        STEP(store, "{'start':'sierra-pacific','account':'%s'}", *number);
    MUST(store_begin(store, &t->error));
    STEP(store, "{'start':'sierra-pacific','account':'000500'}");
    assert_string_equal(next_number(t, store), "000501");
    STEP(store, "{'start':'sierra-pacific','account':'000600'}");
    store_rollback(store);
    STEP(store, "{'start':'sierra-pacific','account':'5'}");
    assert_string_equal(next_number(t, store), "000042");
}

static int filed_at(Test *t, Store *store, const char *address) {
    store_begin_snapshot(store);
    int count =
        find_filed_under(&store->directory, t->arena, address_key(t->arena, address), 10).count;
    MUST(store_end_snapshot(store, &t->error));
    return count;
}

/* It also stays under the address that it opened with. */
TEST(an_account_is_no_longer_filed_under_an_address_that_it_has_left) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific','address':'1 Elm St'}");
    STEP(store, "{'do':'change-contact','address':'2 Oak St'}");
    assert_int_equal(filed_at(t, store, "2 Oak Street"), 1);
    STEP(store, "{'do':'change-contact','address':'3 Fir St'}");
    assert_int_equal(filed_at(t, store, "1 Elm Street"), 1);
    assert_int_equal(filed_at(t, store, "2 Oak Street"), 0);
    assert_int_equal(filed_at(t, store, "3 Fir Street"), 1);
}

/* What makes a bill run as quick in the tenth year as in the first. */
TEST(a_new_volume_starts_each_quarter_and_an_account_is_read_from_them_all) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific'}");
    for (int month = 2; month <= MONTHS_A_YEAR; month++)
        STEP(store, "{'do':'pay','amount':'%d.00','on':'2025-%02d-05'}", month, month);
    int cents = 100;
    const Account *account = view_of(t, store, "1001").account;
    EACH (paid, account->payments)
        assert_int_equal(paid->event->payment->amount.cents, cents += 100);
    assert_int_equal(cents, 1200);
    sqlite3 *db;
    sqlite3_stmt *row;
    assert_int_equal(sqlite3_open("s.db", &db), SQLITE_OK);
    sqlite3_prepare_v2(db, "SELECT count(DISTINCT volume) FROM journal WHERE account = '1001'", -1,
                       &row, NULL);
    assert_int_equal(sqlite3_step(row), SQLITE_ROW);
    assert_int_equal(sqlite3_column_int(row, 0), 4);
    sqlite3_finalize(row);
    sqlite3_close(db);
    assert_sound(t, store);
}

static void tamper(const char *path, const char *statement) {
    sqlite3 *db;
    assert_int_equal(sqlite3_open(path, &db), SQLITE_OK);
    assert_int_equal(sqlite3_exec(db, statement, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(db);
}

TEST(check_finds_each_kind_of_damage) {
    static const char *const DAMAGE[][2] = {
        {"UPDATE journal SET entry = CAST(replace(entry, 'Test St', 'Best St') AS BLOB) WHERE "
         "account <> ''",
         "has been altered"},
        {"DELETE FROM journal WHERE seq = 6", "entry 6 is missing"},
        {"DELETE FROM journal WHERE seq = (SELECT max(seq) FROM journal)", "have been removed"},
        {"UPDATE journal SET entry = x'ffff' WHERE seq = 6", "entry 6 is damaged"},
        {"UPDATE journal SET volume = 9 WHERE seq = 6", "entry 6 is in the wrong volume"},
        {"UPDATE batches SET at = at - 1", "has been altered"},
        {"UPDATE accounts SET balance_cents = 1", "balance in the account list"},
        {"UPDATE accounts SET last_paid = 0", "its latest payment"},
        {"UPDATE accounts SET next_change = 0", "on the wrong day"},
        {"UPDATE accounts SET checkpoint = x''", "its checkpoint"},
        {"UPDATE accounts SET words = 'other'", "search index"},
        {"DELETE FROM tasks", "tasks in the queue"},
        {"DELETE FROM command_ids", "does not lead to"},
    };
    for (int i = 0; i < COUNT_OF(DAMAGE); i++) {
        Store *store = new_training_store(t, arena_format(t->arena, "%d.db", i));
        STEP(store, "{'start':'sierra-pacific'}");
        STEP(store, "{'months':1,'pay':false}");
        STEP(store, "{'do':'pay','amount':'1.00'}");
        STEP(store, "{'do':'open-dispute','id':'d','bill':1,'amount':'5.00','reason':'Why'}");
        assert_sound(t, store);
        tamper(store_path(store), DAMAGE[i][0]);
        ASSERT_CONTAINS(store_fault(t, store), DAMAGE[i][1]);
    }
}

TEST(a_store_is_private_and_only_a_store_of_this_format_opens) {
    struct stat about;
    close_store(t, new_training_store(t, "s.db"));
    assert_int_equal(stat("s.db", &about), 0);
    assert_int_equal(about.st_mode & 0777, 0600);
    MUST_FAIL(store_create("s.db", &(StoreSetup){0}, &t->error), "already a file");
    tamper("s.db", "PRAGMA user_version = 99");
    MUST_FAIL(store_open("s.db", &t->error), "later release");
    tamper("other.db", "CREATE TABLE t (x)");
    MUST_FAIL(store_open("other.db", &t->error), "not a meterdesk store");
    MUST_FAIL(store_open("none.db", &t->error), "meterdesk init");
}

TEST(a_batch_that_is_rolled_back_leaves_nothing) {
    Store *store = new_training_store(t, "s.db");
    MUST(store_begin(store, &t->error));
    STEP(store, "{'start':'sierra-pacific'}");
    store_rollback(store);
    assert_null(catalog_rate(store_catalog(store), "R"));
    assert_null(view_of(t, store, "1001").standing);
    STEP(store, "{'start':'sierra-pacific','on':'2020-01-01'}");
    assert_sound(t, store);
}

TEST(a_run_bills_each_month_once_and_sets_aside_what_it_cannot) {
    Store *store = new_training_store(t, "s.db");
    Session session = {.user = "trainer"};
    STEP(
        store,
        "{'do':'set-rate','rate':'LATE','from':'2030-01-01','unit':'kWh','tiers':[{'price':'1'}]}");
    STEP(store, "{'start':'pacific-power','account':'1000','rate':'LATE'}");
    STEP(store, "{'start':'pacific-power'}");
    for (int week = 1; week <= 13; week++)
        STEP(store, "{'do':'read-meter','on':'%s','reading':%d}",
             date_iso(date_add_days(date_of(2025, 1, 2), week * 7)).text, week * 70);
    STEP(store, "{'do':'read-meter','account':'1000','reading':5}");
    BillRun run = {0};
    MUST(store_run(store, &session, NO_DATE, &run, &t->error));
    assert_int_equal(run.bills, 3);
    assert_int_equal(run.set_aside, 1);
    assert_int_equal(run.billed.cents, 933 + 1000 + 1000 + 9100);
    MUST(store_run(store, &session, NO_DATE, &run, &t->error));
    assert_int_equal(run.bills, 3);
    MUST_FAIL(store_run(store, &session, date_of(2025, 1, 1), &run, &t->error),
              "only moves forward");
    assert_sound(t, store);
}

static const char *ledger_after(Test *t, const char *book, int step_days) {
    Store *store = new_training_store(t, arena_format(t->arena, "%s-%d.db", book, step_days));
    const char *text = "";
    MUST(store_begin(store, &t->error));
    STEP(store, "{'start':'%s'}", book);
    STEP(store, "{'months':2,'pay':false}");
    STEP(store, "{'do':'read-meter','on':'2025-04-01','reading':2700,'final':true}");
    STEP(store, "{'do':'bill'}");
    for (int day = step_days; day <= 140; day += step_days)
        for (int again = 0; again <= (step_days == 1); again++)
            MUST(store_run(store, &(Session){.user = "trainer"},
                           date_add_days(date_of(2025, 4, 1), day), &(BillRun){0}, &t->error));
    MUST(store_commit(store, &t->error));
    assert_sound(t, store);
    History history = account_history(t->arena, view_of(t, store, "1001").account);
    EACH (item, history)
        if (item->moves_money)
            text = arena_format(t->arena, "%s%s %s %s\n", text, DAY(item->on), item->text,
                                USD(item->balance));
    return text;
}

TEST(running_each_day_twice_or_catching_up_gives_the_same_ledger) {
    for (const char *const *book = (const char *[]){"sierra-pacific", "lincoln-county", NULL};
         *book; book++) {
        const char *daily = ledger_after(t, *book, 1);
        ASSERT_CONTAINS(daily, "Late charge");
        assert_string_equal(ledger_after(t, *book, 7), daily);
        assert_string_equal(ledger_after(t, *book, 140), daily);
    }
}

static int64_t live_seconds;

static int64_t live_clock(void) {
    return live_seconds;
}

TEST(a_live_store_needs_a_sign_in_and_goes_by_the_clock) {
    User ann = {"ann", {UINT32_C(0x1e)}};
    Session session;
    MUST_FAIL(user_set_password(t->arena, &ann, "short", &t->error), "at least 8");
    MUST(user_set_password(t->arena, &ann, "correct horse", &t->error));
    MUST(store_create("s.db", &(StoreSetup){.administrator = &ann}, &t->error));
    Store *store = open_store(t, "s.db");
    store_set_clock(store, live_clock);
    live_seconds = 1735819200; /* noon on 2025-01-02 */
    MUST_FAIL(store_sign_in(store, "ann", "wrong horse", &session, &t->error),
              "name or the password");
    MUST_FAIL(store_sign_in(store, "trainer", "", &session, &t->error), "name or the password");
    MUST(store_sign_in(store, "ann", "correct horse", &session, &t->error));
    assert_null(try_step(t, store, &session, "{\"start\":\"pacific-power\"}"));
    ASSERT_CONTAINS(try_step(t, store, &session, "{\"do\":\"show\",\"on\":\"2025-01-02\"}"),
                    "live-store");
    ASSERT_CONTAINS(try_step(t, store, &session, "{\"do\":\"show\",\"by\":\"ann\"}"), "live-store");
    ASSERT_CONTAINS(
        try_step(t, store, &session, "{\"do\":\"set-user\",\"user\":\"ann\",\"disabled\":true}"),
        "no administrator");
    live_seconds += (int64_t)30 * SECONDS_A_DAY;
    assert_null(try_step(t, store, &session, "{\"do\":\"read-meter\",\"reading\":900}"));
    assert_null(
        try_step(t, store, &session, "{\"do\":\"bill\",\"expect\":{\"due_on\":\"2025-02-16\"}}"));
    MUST_FAIL(store_run(store, &session, date_of(2025, 3, 1), &(BillRun){0}, &t->error),
              "takes no --on");
    assert_sound(t, store);
}

TEST(a_card_number_never_reaches_the_file) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific'}");
    STEP(store, "{'do':'add-note','id':'n','text':'Card is 4111111111111111'}");
    STEP(store, "{'do':'pay','amount':'5.00','method':'card','reference':'4111111111111111'}");
    shell(t, 0, "cat s.db* | grep -ac 'Card is \\*\\*\\*\\*\\*\\*\\*\\*\\*\\*\\*\\*1111'");
    shell(t, 1, "cat s.db* | grep -ac 4111111111111111");
}

TEST(a_live_store_charges_nobody_by_an_unconfirmed_value) {
    User ann = {"ann", {UINT32_C(0x1e)}};
    Session session = {.user = "ann"};
    MUST(store_create("s.db", &(StoreSetup){.administrator = &ann}, &t->error));
    Store *store = open_store(t, "s.db");
    store_set_clock(store, live_clock);
    live_seconds = 1735819200;
    assert_null(try_step(t, store, &session, "{\"start\":\"sierra-pacific\"}"));
    live_seconds += (int64_t)30 * SECONDS_A_DAY;
    assert_null(try_step(t, store, &session, "{\"do\":\"read-meter\",\"reading\":900}"));
    ASSERT_CONTAINS(try_step(t, store, &session, "{\"do\":\"bill\"}"),
                    "has not confirmed proration.month-days");
    assert_null(try_step(t, store, &session, "{\"do\":\"pay\",\"id\":\"p\",\"amount\":\"1.00\"}"));
    assert_null(
        try_step(t, store, &session,
                 "{\"do\":\"return-payment\",\"payment\":\"p\",\"expect\":{\"fee\":\"0.00\"}}"));

    WrittenBook book =
        *book_on(catalog_book(store_catalog(store), "sierra-pacific"), NO_DATE)->written;
    book.rules.items =
        arena_copy(t->arena, book.rules.items, sizeof(WrittenRule) * (size_t)book.rules.count);
    for (int step = 0; step < 2; step++) {
        Reply reply;
        EACH (rule, book.rules)
            rule->confirm &= !text_equal(rule->key, step ? "late.percent" : "proration.month-days");
        book.from = store_today(store);
        MUST(store_apply(store, t->arena, &session, &(Command){.type = &SET_RULES, .fields = &book},
                         &reply, &t->error));
        assert_null(
            try_step(t, store, &session,
                     step ? "{\"do\":\"read-meter\",\"reading\":1800}" : "{\"do\":\"show\"}"));
        assert_null(try_step(t, store, &session, "{\"do\":\"bill\"}"));
        live_seconds += (int64_t)30 * SECONDS_A_DAY;
        MUST(store_do_daily_work(store, &t->error));
        assert_int_equal(view_of(t, store, "1001").account->late_total.cents, step ? 300 : 0);
    }
    assert_sound(t, store);
}

TEST(the_queue_has_every_clock_soonest_first) {
    Store *store = new_training_store(t, "s.db");
    QueueRows rows = {0};
    const char *text = "";
    STEP(store, "{'start':'sierra-pacific'}");
    STEP(store, "{'start':'lincoln-county','account':'2'}");
    STEP(store, "{'start':'pacific-power','account':'3','class':'commercial'}");
    STEP(store, "{'start':'pacific-power','account':'4','unmetered':true}");
    STEP(store, "{'do':'read-meter','on':'2025-02-01','account':'3','reading':100}");
    STEP(store, "{'do':'bill','account':'3'}");
    STEP(store, "{'months':1}");
    STEP(store, "{'do':'open-dispute','bill':1,'reason':'Why'}");
    STEP(store, "{'do':'report-error','reason':'Rate'}");
    STEP(store, "{'do':'move-out','on':'2025-02-12','account':'2','reading':5}");
    STEP(store, "{'do':'correct','id':'c','by':'rep','account':'3','cause':'utility','from_bill':1,"
                "'factor':2,'beyond_limit':true,"
                "'reason':'Why','expect':{'status':'needs-approval'}}");
    STEP(store, "{'do':'approve','on':'2025-02-13','request':'c'}");
    STEP(store, "{'do':'bill','on':'2025-03-13','estimate':'animal'}");
    MUST(store_queue(store, t->arena, (Flags){UINT32_MAX}, 20, &rows, &t->error));
    EACH (row, rows)
        text = arena_format(t->arena, "%s%s%s %s%s;", text,
                            task_is_overdue(&row->task, store_today(store)) ? "!" : "",
                            date_iso(row->task.due_on).text,
                            choice_name(TASK_NAMES, row->task.kind), row->task.ref);
    assert_string_equal(text, "!2025-03-12 dispute1;2025-03-14 final-bill;2025-04-11 "
                              "correction;2025-04-13 noticecorrected-bill;"
                              "2025-04-14 noticecommission-report;2026-02-01 real-read;");
    BillRun run = {0};
    MUST(store_run(store, &(Session){.user = "trainer"}, NO_DATE, &run, &t->error));
    assert_int_equal(view_of(t, store, "4").account->bills.count, 2);
    assert_true(date_is_set(view_of(t, store, "2").account->closed_on));
    assert_sound(t, store);
}

TEST(a_checkpoint_keeps_only_the_payments_that_a_new_one_is_compared_with) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    for (int cents = 1; cents <= LATEST_PAYMENTS + 1; cents++)
        STEP(store, "{'do':'pay','amount':'1.%02d'}", cents);
    for (int cents = 1; cents <= 2; cents++) {
        Reply reply;
        Command pay = {&PAY, .account = "1001", .preview = true,
                       .fields = &(PayFields){{100 + cents}}};
        bool warned = false;
        MUST(store_apply(store, t->arena, &(Session){.user = "trainer"}, &pay, &reply, &t->error));
        EACH (check, reply.checks)
            warned |= text_equal(check->code, "duplicate");
        assert_int_equal(warned, cents == 2);
    }
    const Account *whole = view_of(t, store, "1001").account;
    const Catalog *catalog = store_catalog(store);
    const Account *resumed =
        checkpoint_resume(t->arena, catalog, "1001", checkpoint_pack(t->arena, catalog, whole));
    assert_int_equal(resumed->payments.count, LATEST_PAYMENTS);
    assert_sound(t, store);
}
