/* Format 1 charged $1.50 for lateness on an overcharge that was later corrected. */
#include "tests/upgrade/fixtures.h"

static Store *upgraded(Test *t) {
    Store *store = open_store(t, fixture_file(t, "rework"));
    QueueRows rows = {0};
    MUST(store_queue(store, t->arena, (Flags){FLAG(TASK_APPROVAL)}, 2, &rows, &t->error));
    assert_int_equal(rows.count, 1);
    ASSERT_CONTAINS(rows.items[0].task.text, "lower the balance by $1.50");
    STEP(store, "{'do':'show','expect':{'balance':'1.50','late_charges':'1.50'}}");
    assert_sound(t, store);
    return store;
}

static const char *answer(Test *t, const char *command) {
    return arena_format(t->arena,
                        "{'do':'%s','by':'supervisor','request':'rework-%d-1001','note':'Seen'}",
                        command, STATE_VERSION);
}

TEST(an_upgrade_posts_nothing_until_a_supervisor_accepts_the_difference) {
    Store *store = upgraded(t);
    STEP(store, "{'do':'read-meter','on':'2025-06-01','reading':2000}");
    STEP(store, "{'do':'bill','expect':{'other':'1.50'}}");
    STEP(store, answer(t, "approve"));
    STEP(store, "{'do':'show','expect':{'balance':'110.00','late_charges':'0.00'}}");
    assert_sound(t, store);
}

TEST(a_difference_that_is_denied_stays_unposted_and_the_rules_go_on) {
    Store *store = upgraded(t);
    STEP(store, answer(t, "deny"));
    STEP(store, "{'do':'read-meter','on':'2025-06-01','reading':2000}");
    STEP(store, "{'do':'bill'}");
    STEP(store, "{'do':'show','on':'2025-06-25','expect':{'late_charges':'3.17'}}");
    assert_sound(t, store);
}

/* Bill 2 was $100.00 too high, and format 1 left the agreement broken after correcting it. */
TEST(an_agreement_that_was_broken_in_error_comes_back_only_with_approval) {
    Store *store = open_store(t, fixture_file(t, "default"));
    STEP(store, "{'do':'show','expect':{'plan':'none','balance':'206.09','past_due':'206.00'}}");
    assert_sound(t, store);
    STEP(store, answer(t, "approve"));
    STEP(store, "{'do':'show','expect':{'plan':'deferred','balance':'206.00','due':'100.00',"
                "'due_on':'2025-07-18'}}");
    assert_sound(t, store);
}
