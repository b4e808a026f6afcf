/* Drawers and receipts at desks. */
#include "tests/support/test.h"

static Money reported(Test *t, Store *store, ReportKind kind, const char *group, const char *item) {
    Report report;
    MUST(store_report(store, t->arena, kind, date_of(2025, 1, 1), NO_DATE, &report, &t->error));
    EACH (row, report.rows)
        if (text_equal(row->group, group) && text_equal(row->item, item))
            return row->amount;
    return NO_MONEY;
}

TEST(cash_taken_offline_stays_in_its_drawer_and_receipts_keep_their_numbers) {
    Store *centre = new_training_store(t, "centre.db");
    Event receipt;
    STEP(centre, "{'start':'pacific-power'}");
    STEP(centre, "{'start':'pacific-power','account':'1002'}");
    start_centre(t, centre, 0);
    Store *north = join_desk(t, centre, "north.db");
    Store *south = join_desk(t, centre, "south.db");
    STEP(north, "{'do':'open-drawer','by':'clerk','float':'100.00'}");
    STEP(south, "{'do':'open-drawer','by':'clerk','float':'50.00'}");
    STEP(north, "{'do':'receive','by':'clerk','accounts':{'1001':'10.00','1002':'20.00'},'cash':'"
                "50.00','expect':{'receipt':'D1-2'}}");
    STEP(south, "{'do':'pay','by':'clerk','amount':'7.00','method':'cash','channel':'counter','"
                "expect':{'receipt':'D2-2'}}");
    STEP(north, "{'do':'close-drawer','by':'clerk','counted':'129.00','expect':{'over':'-1.00'}}");
    MUST(try_sync(t, north));
    /* The centre refuses all that a disabled clerk asks, but the drawer and its cash are facts. */
    STEP(centre, "{'do':'set-user','on':'2025-01-05','user':'clerk','disabled':true}");
    STEP(south, "{'do':'close-drawer','by':'clerk','counted':'57.00','expect':{'over':'0.00'}}");
    MUST(try_sync(t, south) && try_sync(t, north));
    for (Store **store = (Store *[]){centre, north, south, NULL}; *store; store++) {
        assert_int_equal(reported(t, *store, REPORT_TAKINGS, "clerk, D1-1", "cash").cents, 3000);
        assert_int_equal(reported(t, *store, REPORT_TAKINGS, "clerk, D2-1", "cash").cents, 700);
        assert_int_equal(reported(t, *store, REPORT_DRAWERS, "clerk, D1-1", "short").cents, 100);
        assert_int_equal(reported(t, *store, REPORT_DRAWERS, "clerk, D2-1", "counted").cents, 5700);
        assert_string_equal(
            view_of(t, *store, "1002").account->payments.items[0].event->payment->receipt, "D1-2");
        MUST(store_receipt(*store, t->arena, "D1-2", &receipt, &t->error));
        assert_int_equal(receipt.receipt->change.cents, 2000);
        assert_sound(t, *store);
    }
}

TEST(a_scan_line_with_one_wrong_digit_is_not_taken) {
    char *line = arena_string(t->arena, scan_line(t->arena, "A-007", (Money){123456}));
    const char *account;
    Money amount;
    assert_true(scan_line_parse(t->arena, line, &account, &amount));
    assert_string_equal(account, "A-007");
    assert_int_equal(amount.cents, 123456);
    for (char *at = line; *at; at++) {
        char right = *at;
        for (*at = '0'; *at <= '9'; (*at)++)
            assert_int_equal(scan_line_parse(t->arena, line, &account, &amount), *at == right);
        *at = right;
    }
}
