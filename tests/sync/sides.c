/* One decision over several accounts, at a desk and at the centre. */
#include "tests/sync/utility.h"

static int64_t entries(Test *t, Store *store) {
    Records records = {0};
    MUST(store_latest_records(store, t->arena, NULL, 1, &records, &t->error));
    return records.items[0].seq;
}

TEST(a_summary_bill_from_an_offline_desk_dates_every_account_in_one_entry) {
    Store *centre = new_training_store(t, "centre.db");
    STEP(centre, "{'start':'nevada-gas'}");
    for (int number = 2; number <= 10; number++)
        STEP(centre, "{'start':'nevada-gas','account':'%d'}", number);
    STEP(centre, "{'do':'set-billing','summary':'on'}");
    STEP(centre, "{'do':'set-billing','account':'2','summary':'on'}");
    STEP(centre, "{'do':'read-meter','on':'2025-02-01','account':'2','reading':100}");
    STEP(centre, "{'do':'bill','account':'2'}");
    STEP(centre, "{'do':'advance','on':'2025-02-12'}");
    start_centre(t, centre, 0);
    Store *desk = join_desk(t, centre, "desk.db");
    const char *moved = "{'do':'show','account':'2','expect':{'due_on':'2025-02-27'}}";
    int64_t before = entries(t, centre);
    STEP(desk, "{'do':'summary-bill'}");
    STEP(desk, "%s", moved);
    MUST(try_sync(t, desk));
    assert_int_equal(entries(t, centre), before + 1);
    for (Store **store = (Store *[]){centre, desk, join_desk(t, centre, "new.db"), NULL}; *store;
         store++) {
        STEP(*store, "%s", moved);
        assert_sound(t, *store);
    }
}

static const char *started(Test *t, Store *desk, const char *meter, const char *number) {
    STEP(desk,
         "{'do':'start-service','account':null,'name':'Next','meter':'%s','expect':{'account':'%s'}"
         "}",
         meter, number);
    return number;
}

TEST(offline_desks_give_numbers_of_their_own_and_the_centre_keeps_one_start_for_a_meter) {
    Utility u = utility(t, "pacific-power");
    const char *first = started(t, u.north, "#1001", "9001000001");
    const char *second = started(t, u.south, "#1001", "9002000001");
    STEP(u.south, "{'do':'show','expect':{'orders':[{'in_favor_of':'%s'}]}}", second);
    assert_all_agree(t, u, 20000);
    STEP(u.south, "{'do':'show','expect':{'orders':[{'in_favor_of':'%s'}]}}", first);
    assert_null(view_of(t, u.south, second).standing);
    assert_int_equal(queued(t, u.centre, TASK_CONFLICT), 1);
}

TEST(a_transfer_made_and_completed_offline_reaches_the_centre_whole) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'set-premises','account':null,'premises':'P2','address':'2 Elm "
                  "St','rulebook':'pacific-power','meter':'M2','rate':'R'}");
    STEP(u.north, "{'do':'transfer-service','meter':'M2','expect':{'to':'9001000001'}}");
    STEP(u.north, "{'do':'complete-order','account':'9001000001','reading':'0'}");
    STEP(u.north, "{'do':'read-meter','reading':1900}");
    STEP(u.north, "{'do':'show','expect':{'service':'closed'}}");
    assert_all_agree(t, u, 20000);
    BillRun run = {0};
    MUST(store_run(u.centre, &(Session){"trainer"}, NO_DATE, &run, &t->error));
    assert_int_equal(run.bills, 1);
    assert_all_agree(t, u, 0);
    STEP(u.south, "{'do':'show','account':'9001000001','expect':{'past_due':'200.00'}}");
}
