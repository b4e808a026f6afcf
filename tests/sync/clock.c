/* A live centre's date, and a clock that is wrong. */
#include "tests/sync/utility.h"

enum { DAY_SECONDS = 24 * 3600 };

/* 20:00 on 2025-03-03 in Reno, when it is already the 4th in UTC. */
static const int64_t START = 1741060800;

static int64_t clock_now;
static int64_t steady_now;

static int64_t read_clock(void) {
    return clock_now;
}

static int64_t read_steady(void) {
    return steady_now;
}

static void set_clock(int days) {
    clock_now = START + (int64_t)days * DAY_SECONDS;
}

static Store *open_by_test_clock(Test *t) {
    Store *store = open_store(t, "live.db");
    store_set_clock(store, read_clock);
    return store;
}

static void load_book(Test *t, Store *store, const char *zone) {
    WrittenBook book =
        *book_on(catalog_book(store_catalog(store), "sierra-pacific"), NO_DATE)->written;
    Reply reply;
    book.rules.items =
        arena_copy(t->arena, book.rules.items, sizeof(WrittenRule) * (size_t)book.rules.count);
    book.from = store_today(store);
    EACH (rule, book.rules) {
        rule->confirm = false;
        if (text_equal(rule->key, "calendar.time-zone"))
            rule->value = zone;
    }
    MUST(store_apply(store, t->arena, &(Session){"trainer"},
                     &(Command){&SET_RULES, .fields = &book}, &reply, &t->error));
    assert_int_equal(reply.status, strchr(zone, '/') ? STATUS_DONE : STATUS_INVALID);
}

/* Account 1001 is billed $200.00 on the first day. */
static Store *live_centre(Test *t) {
    User trainer = {
        "trainer",
        {FLAG(ROLE_REP) | FLAG(ROLE_CLERK) | FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR)}};
    MUST(user_set_password(t->arena, &trainer, "password-1", &t->error));
    MUST(store_create("live.db", &(StoreSetup){.administrator = &trainer}, &t->error));
    Store *store = open_by_test_clock(t);
    set_clock(-30);
    load_book(t, store, "America/Los_Angeles");
    STEP(store, "{'do':'set-rate','rate':'R','from':'2015-01-01','unit':'kWh','basic':'10.00','"
                "tiers':[{'price':'0.10'}]}");
    STEP(store,
         "{'do':'open-account','name':'A','address':'B','rulebook':'sierra-pacific','rate':'R'}");
    set_clock(0);
    STEP(store, "{'do':'read-meter','reading':1900}");
    STEP(store, "{'do':'bill'}");
    return store;
}

static void assert_today(Store *store, const char *date, Doubt doubt) {
    assert_string_equal(date_iso(store_today(store)).text, date);
    assert_int_equal(store_read_clock(store).doubt, doubt);
}

static const char *ask(Test *t, Store *store, const char *path) {
    Response response = protocol_answer(store, t->arena, &(Call){path}, &(Tally){0});
    return arena_text(t->arena, (const char *)response.body.data, response.body.size);
}

TEST(today_is_the_date_in_the_rule_books_zone) {
    Store *store = live_centre(t);
    assert_today(store, "2025-03-03", DOUBT_NONE);
    load_book(t, store, "Reno");
    load_book(t, store, "Europe/London");
    assert_today(store, "2025-03-04", DOUBT_NONE);
}

TEST(a_long_step_is_not_believed_until_it_is_confirmed) {
    Store *store = live_centre(t);
    set_clock(45);
    assert_today(store, "2025-04-17", DOUBT_NONE);
    set_clock(46);
    MUST(store_do_daily_work(store, &t->error));
    assert_today(store, "2025-03-03", DOUBT_STEP);
    ASSERT_CONTAINS(ask(t, store, "/metrics"), "\nmeterdesk_clock_days_ahead 46\n");
    STEP(store, "{'do':'pay','amount':'1.00'}");
    STEP(store, "{'do':'show','expect':{'balance':'199.00','past_due':'0.00'}}");
    STEP(store, "{'do':'confirm-date','day':'2025-04-19','expect':{'status':'refused'}}");
    STEP(store, "{'do':'confirm-date','day':'2025-04-18'}");
    assert_today(store, "2025-04-18", DOUBT_NONE);
    assert_true(view_of(t, store, "1001").account->late_total.cents > 0);
    assert_sound(t, store);
}

TEST(a_jump_that_a_server_saw_is_believed_by_no_program) {
    Store *store = live_centre(t);
    Store *other = open_by_test_clock(t);
    ClockWatch watch = {read_steady};
    steady_now = 1;
    store_watch_clock(store, &watch);
    set_clock(1);
    MUST(store_review_clock(store, &t->error) && store_do_daily_work(other, &t->error));
    assert_today(other, "2025-03-03", DOUBT_JUMP);
    set_clock(0);
    MUST(store_review_clock(store, &t->error));
    set_clock(1);
    steady_now += DAY_SECONDS;
    MUST(store_review_clock(store, &t->error) && store_do_daily_work(other, &t->error));
    assert_today(other, "2025-03-04", DOUBT_NONE);
    store_watch_clock(store, NULL);
}

TEST(taking_a_date_back_undoes_its_daily_work_and_keeps_its_money) {
    Store *store = live_centre(t);
    set_clock(40);
    STEP(store, "{'do':'pay','amount':'50.00'}");
    STEP(store, "{'do':'show','expect':{'balance':'153.00'}}");
    set_clock(1);
    assert_today(store, "2025-04-12", DOUBT_BEHIND);
    STEP(store, "{'do':'take-back-date','day':'2025-03-04'}");
    assert_today(store, "2025-03-04", DOUBT_NONE);
    STEP(store,
         "{'do':'show','expect':{'balance':'150.00','past_due':'0.00','late_charges':'0.00'}}");
    assert_string_equal(
        date_iso(view_of(t, store, "1001").account->payments.items[0].event->on).text,
        "2025-03-04");
    assert_int_equal(queued(t, store, TASK_APPROVAL) + queued(t, store, TASK_NOTICE), 0);
    assert_sound(t, store);
    set_clock(40);
    MUST(store_do_daily_work(store, &t->error));
    STEP(store, "{'do':'show','expect':{'balance':'152.25'}}");
    assert_sound(t, store);
}

TEST(a_bill_issued_under_a_wrong_date_is_shown_to_a_supervisor) {
    Store *store = live_centre(t);
    set_clock(30);
    STEP(store, "{'do':'read-meter','reading':2000}");
    STEP(store, "{'do':'bill'}");
    set_clock(0);
    STEP(store, "{'do':'take-back-date','day':'2025-03-03'}");
    STEP(store, "{'do':'show','expect':{'balance':'220.00','late_charges':'0.00'}}");
    assert_int_equal(queued(t, store, TASK_APPROVAL), 1);
    assert_sound(t, store);
}

static Money reported(Test *t, Store *store, ReportKind kind, Date day) {
    Report report = {0};
    Money total = NO_MONEY;
    MUST(store_report(store, t->arena, kind, day, day, &report, &t->error));
    EACH (row, report.rows)
        total = money_add(total, row->amount);
    return total;
}

TEST(what_was_done_offline_keeps_its_day) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'open-drawer','float':'50.00'}");
    STEP(u.north, "{'do':'close-drawer','counted':'50.00'}");
    STEP(u.north, "{'do':'add-note','text':'Called'}");
    STEP(u.centre, "{'do':'advance','on':'2025-02-23'}");
    assert_all_agree(t, u, 20000);
    assert_true(reported(t, u.centre, REPORT_DRAWERS, date_of(2025, 2, 20)).cents > 0);
    assert_int_equal(reported(t, u.centre, REPORT_DRAWERS, date_of(2025, 2, 23)).cents, 0);
    const Event *note = account_latest(view_of(t, u.south, "1001").account, EVENT_NOTE);
    assert_string_equal(date_iso(event_done_on(note)).text, "2025-02-20");
}

TEST(a_desk_whose_clock_is_before_the_centres_certificate_is_told_so) {
    Store *centre = new_training_store(t, "centre.db");
    shell(t, 0,
          "certtool -p --ecc --no-text --outfile key; printf "
          "'cn=a\\nca\\ncert_signing_key\\nactivation_date=\"2090-01-01 "
          "00:00:00\"\\nexpiration_date=\"2091-01-01 00:00:00\"\\n' >t; certtool -s --load-privkey "
          "key --template t --outfile pem");
    MUST(store_set_setting(centre, "authority", read_file(t, "pem"), &t->error) &&
         store_set_setting(centre, "authority-key", read_file(t, "key"), &t->error));
    const char *url = arena_format(t->arena, "https://127.0.0.1:%d", start_centre(t, centre, 0));
    MUST_FAIL(
        sync_join("desk.db", sync_invite(centre, t->arena, "desk", url, &t->error), &t->error),
        "check this machine's clock");
}
