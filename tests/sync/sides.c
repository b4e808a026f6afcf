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
