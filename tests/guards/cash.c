/* Cash, its drawer, and what a supervisor is told of it. */
#include "tests/sync/utility.h"

static int64_t cents_in(Test *t, Store *store, int ledger) {
    Records records = {0};
    Postings postings = {0};
    MUST(store_records(store, t->arena, 0, 1000, &records, &t->error));
    EACH (record, records)
        EACH (event, record->events)
            event_post(event, &postings);
    return postings.to[ledger].cents;
}

static void key_cash_that_is_not_there(Test *t, Store *store) {
    STEP(store, "{'do':'open-drawer','by':'clerk','float':'100.00'}");
    STEP(store, "{'do':'pay','id':'p','by':'clerk','amount':'50.00','method':'cash'}");
    STEP(store, "{'do':'void-payment','id':'v','by':'clerk','payment':'p','reason':'Keyed "
                "twice','expect':{'status':'needs-approval'}}");
}

static void count_short(Test *t, Store *store) {
    STEP(store, "{'do':'close-drawer','by':'clerk','counted':'100.00','expect':{'over':'-50.00'}}");
}

static void assert_nothing_is_missing(Test *t, Store *store) {
    assert_int_equal(cents_in(t, store, LEDGER_CASH), 0);
    assert_int_equal(cents_in(t, store, LEDGER_OVER_OR_SHORT), 0);
    assert_int_equal(queued(t, store, TASK_APPROVAL), 0);
    assert_int_equal(queued(t, store, TASK_CONFLICT), 0);
    assert_sound(t, store);
}

TEST(a_void_approved_after_the_count_takes_the_cash_out_once_and_clears_the_shortage) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    key_cash_that_is_not_there(t, store);
    count_short(t, store);
    assert_int_equal(queued(t, store, TASK_APPROVAL), 2);
    STEP(store, "{'do':'approve','by':'supervisor','request':'v'}");
    assert_nothing_is_missing(t, store);
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db report drawers"),
                    "shortage explained,1,50.00");
}

TEST(so_does_one_approved_at_a_desk_that_has_not_heard_of_the_count) {
    Utility u = utility(t, "pacific-power");
    key_cash_that_is_not_there(t, u.north);
    MUST(try_sync(t, u.north) && try_sync(t, u.south));
    count_short(t, u.north);
    MUST(try_sync(t, u.north));
    STEP(u.south, "{'do':'approve','by':'supervisor','request':'v'}");
    MUST(try_sync(t, u.south));
    assert_all_agree(t, u, 20000);
    assert_nothing_is_missing(t, u.centre);
}

TEST(so_does_one_approved_at_an_offline_desk_whose_clerk_goes_on_working) {
    Utility u = utility(t, "pacific-power");
    key_cash_that_is_not_there(t, u.north);
    count_short(t, u.north);
    STEP(u.north, "{'do':'approve','by':'supervisor','request':'v'}");
    assert_int_equal(queued(t, u.north, TASK_APPROVAL), 0);
    STEP(u.north, "{'do':'open-drawer','by':'clerk','float':'80.00'}");
    STEP(u.north, "{'do':'close-drawer','by':'clerk','counted':'80.00','expect':{'over':'0.00'}}");
    STEP(u.north, "{'do':'show','expect':{'balance':'200.00'}}");
    assert_all_agree(t, u, 20000);
    assert_nothing_is_missing(t, u.centre);
}

TEST(a_clerk_who_may_void_alone_does_not_close_the_review_of_their_own_shortage) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    STEP(store, "{'do':'set-limits','by':'trainer','role':'clerk','alone':'50.00'}");
    int before = queued(t, store, TASK_APPROVAL);
    STEP(store, "{'do':'open-drawer','by':'clerk','float':'100.00'}");
    STEP(store, "{'do':'pay','id':'p','by':'clerk','amount':'50.00','method':'cash'}");
    count_short(t, store);
    STEP(store, "{'do':'void-payment','by':'clerk','payment':'p','reason':'Keyed twice'}");
    assert_int_equal(cents_in(t, store, LEDGER_CASH), 0);
    assert_int_equal(queued(t, store, TASK_APPROVAL), before + 1);
}

TEST(cash_by_any_channel_is_in_a_drawer_or_in_the_queue) {
    Store *store = new_training_store(t, "s.db");
    int channels = 0;
    STEP(store, "{'start':'pacific-power'}");
    STEP(store, "{'do':'open-drawer','by':'clerk','float':'1.00'}");
    for (; CHANNEL_NAMES[channels]; channels++) {
        STEP(store, "{'do':'pay','by':'clerk','amount':'1.00','method':'cash','channel':'%s'}",
             CHANNEL_NAMES[channels]);
        STEP(store, "{'do':'pay','by':'rep','amount':'1.00','method':'cash','channel':'%s'}",
             CHANNEL_NAMES[channels]);
    }
    STEP(store, "{'do':'close-drawer','by':'clerk','counted':'%d.00','expect':{'over':'0.00'}}",
         channels + 1);
    assert_int_equal(queued(t, store, TASK_APPROVAL), channels);
}

TEST(cash_in_a_file_goes_to_the_queue_unless_a_kiosk_or_pay_station_took_it) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    write_file("p.csv",
               "account,amount,method,channel,reference,date\n1001,1.00,cash,kiosk,A,2025-01-"
               "02\n1001,2.00,cash,pay-station,B,2025-01-02\n1001,3.00,cash,mail,C,2025-01-02\n");
    shell(t, 0, "meterdesk --db s.db import payments p.csv");
    assert_int_equal(queued(t, store, TASK_APPROVAL), 1);
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db queue"), "$3.00 in cash was taken");
}

TEST(a_shortage_goes_to_the_queue_only_over_the_set_amount) {
    static const struct {
        const char *limit;
        const char *counted;
        int tasks;
    } COUNTS[] = {{"", "95.00", 0},
                  {"", "94.99", 1},
                  {",'shortage':'20.00'", "80.00", 1},
                  {",'shortage':'20.00'", "79.99", 2}};
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'do':'set-user','user':'ad','roles':['administrator']}");
    for (int i = 0; i < COUNT_OF(COUNTS); i++) {
        STEP(store, "{'do':'set-limits','by':'ad','role':'clerk'%s}", COUNTS[i].limit);
        STEP(store, "{'do':'open-drawer','by':'clerk','float':'100.00'}");
        STEP(store, "{'do':'close-drawer','by':'clerk','counted':'%s'}", COUNTS[i].counted);
        assert_int_equal(queued(t, store, TASK_APPROVAL), COUNTS[i].tasks);
    }
}

TEST(cash_that_is_dated_back_keeps_the_day_it_was_taken) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'open-drawer','by':'clerk','float':'100.00'}");
    STEP(u.north,
         "{'do':'pay','by':'clerk','amount':'5.00','method':'cash','paid_on':'2025-02-18'}");
    STEP(u.centre, "{'do':'advance','on':'2025-02-22'}");
    assert_all_agree(t, u, 19500);
    const Event *event = account_latest(view_of(t, u.centre, "1001").account, EVENT_PAYMENT);
    assert_string_equal(date_iso(event->payment->paid_on).text, "2025-02-18");
    assert_string_equal(date_iso(payment_taken_on(event->payment, event->on)).text, "2025-02-20");
}
