/* Real processes, killed as they write, and many of them on one cache. */
#include "tests/support/test.h"

static void start(Test *t) {
    Store *centre = new_training_store(t, "s.db");
    STEP(centre, "{'start':'pacific-power'}");
    close_store(t, centre);
}

TEST(killing_a_desk_or_its_server_loses_no_receipt_and_doubles_none) {
    start(t);
    shell(t, 0, "sh \"$SOURCE/tests/cli/crashes.sh\"");
}

TEST(many_terminals_share_one_cache) {
    Store *centre = new_training_store(t, "s.db");
    STEP(centre, "{'start':'pacific-power'}");
    start_centre(t, centre, 0);
    Store *desk = join_desk(t, centre, "desk.db");
    const char *said =
        shell(t, 0,
              "for n in 1 2 3 4 5 6; do (for i in $(seq 20); do echo "
              "'{\"do\":\"pay\",\"account\":\"1001\",\"amount\":\"1.00\"}'; sleep 0.01; done | "
              "meterdesk --db desk.db apply >$n.out; meterdesk --db desk.db sync >/dev/null) & "
              "done; wait; cat ?.out | grep -o 'D1-[0-9]*' | sort -u | wc -l");
    assert_string_equal(said, "120\n");
    assert_int_equal(view_of(t, centre, "1001").account->balance.cents, -12000);
    assert_sound(t, desk);
}

TEST(a_backup_is_checked_before_it_is_restored) {
    start(t);
    shell(
        t, 0,
        "meterdesk --db s.db backup good.db && LC_ALL=C sed 's/Test St/Best St/g' good.db >bad.db");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db new.db restore bad.db"), "has been altered");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db s.db restore good.db"), "already a file");
    ASSERT_CONTAINS(
        shell(t, 0,
              "meterdesk --db new.db restore good.db && meterdesk --db new.db export accounts"),
        "1001,Test Customer");
}
