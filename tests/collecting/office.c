/* The collections lists, from the command line. */
#include "tests/support/test.h"

static Store *two_behind(Test *t) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific','meter':'M1','address':'1 Elm St, Reno, NV 89501'}");
    STEP(store, "{'start':'sierra-pacific','account':'1002','name':'Ana Ruiz','meter':'M2',"
                "'address':'2 Oak St, Elko, NV 89801'}");
    for (int account = 1001; account <= 1002; account++) {
        STEP(store, "{'do':'read-meter','on':'2025-02-01','account':'%d','reading':1900}", account);
        STEP(store, "{'do':'bill','account':'%d'}", account);
    }
    STEP(store, "{'do':'advance','account':null,'on':'2025-03-03'}");
    return store;
}

static const char *collections(Test *t, int status, const char *words) {
    return shell(t, status, "meterdesk --db s.db collections %s", words);
}

TEST(notices_are_recorded_only_if_they_are_printed) {
    Store *store = two_behind(t);
    ASSERT_CONTAINS(collections(t, 0, "notices"), "200.00,2025-02-24,send-notice,First notice");
    shell(t, 1, "METERDESK_PRINTER=false meterdesk --db s.db collections notices send --printer");
    assert_false(date_is_set(view_of(t, store, "1001").standing->collection.first_sent_on));
    ASSERT_CONTAINS(collections(t, 0, "notices send --text n.txt"), "2 of 2 done");
    ASSERT_CONTAINS(read_file(t, "n.txt"), "Paying at least $100.00 stops");
    ASSERT_CONTAINS(read_file(t, "n.txt"), "2 Oak St");
    assert_null(strstr(collections(t, 0, "notices"), "1001"));
    assert_sound(t, store);
}

TEST(the_cut_list_heeds_a_loaded_forecast_and_cuts_are_counted_by_zip_code) {
    Store *store = two_behind(t);
    collections(t, 0, "notices send --text 1.txt");
    STEP(store, "{'do':'advance','account':null,'on':'2025-03-11'}");
    collections(t, 0, "notices send --text 2.txt");
    STEP(store, "{'do':'advance','account':null,'on':'2025-03-17'}");
    write_file("w.csv", "Utility,Date,High,Low,ZIP\nsierra-pacific,2025-03-17,50,30,89501\n"
                        "sierra-pacific,2025-03-17,20,-4,89801\n");
    shell(t, 0, "meterdesk --db s.db import weather w.csv");
    const char *list = collections(t, 0, "cuts order");
    ASSERT_CONTAINS(list, "M1,100.00,2025-03-13,done,Ordered");
    ASSERT_CONTAINS(list, "Today's low is -4 F");
    STEP(store, "{'do':'disconnect'}");
    STEP(store, "{'do':'change-contact','address':'1 Elm St, Reno, NV 89502'}");
    assert_string_equal(collections(t, 0, "terminations"),
                        "month,zip,terminations\n2025-03,89501,1\n");
    assert_sound(t, store);
}

TEST(closed_accounts_are_written_off_in_a_batch_or_listed_as_unclaimed) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power','phone':'509-555-0100'}");
    STEP(store, "{'start':'pacific-power','account':'1002','name':'Ana Ruiz','address':'2 Oak "
                "St','deposit':'150.00'}");
    ASSERT_CONTAINS(collections(t, 0, "deposits"), "listed: $150.00. In the ledger: $150.00");
    for (int account = 1001; account <= 1002; account++) {
        STEP(store,
             "{'do':'read-meter','on':'2025-02-01','account':'%d','reading':900,'final':true}",
             account);
        STEP(store, "{'do':'bill','account':'%d'}", account);
    }
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db queue"), "Refund the $50.00 left");
    ASSERT_CONTAINS(collections(t, 0, "debts write-off"), "0 of 1 done");
    STEP(store, "{'do':'advance','account':null,'on':'2025-09-01'}");
    ASSERT_CONTAINS(collections(t, 0, "debts write-off"), "Write-off to approve");
    ASSERT_CONTAINS(collections(t, 0, "debts write-off --user supervisor"), "done,Written off");
    STEP(store, "{'do':'show','expect':{'balance':'0.00','written_off':'100.00'}}");
    assert_null(strstr(collections(t, 0, "unclaimed --to 2026-01-31"), "1002"));
    ASSERT_CONTAINS(collections(t, 0, "unclaimed --to 2026-02-01"), "Ana Ruiz,2 Oak St,,,50.00");
    STEP(store,
         "{'start':'pacific-power','account':'1003','on':'2025-09-01','phone':'509-555-0100',"
         "'expect':{'says':'$100.00 is still owed on closed account 1001'}}");
    assert_sound(t, store);
}

TEST(a_third_persons_copy_is_printed_with_a_batch_and_with_a_single_notice) {
    Store *store = two_behind(t);
    STEP(store, "{'do':'name-relative','account':'1002','as':'third-person','name':'Eva Ruiz',"
                "'address':'9 Fir St, Ely, NV 89301'}");
    collections(t, 0, "notices send --text n.txt");
    const char *prints[] = {read_file(t, "n.txt"),
                            shell(t, 0, "meterdesk --db s.db print notice 1002")};
    for (int i = 0; i < COUNT_OF(prints); i++) {
        ASSERT_CONTAINS(prints[i], "A copy of this notice goes to Eva Ruiz.");
        const char *copy = strrchr(prints[i], '\f');
        ASSERT_CONTAINS(copy, "9 Fir St");
        ASSERT_CONTAINS(copy, "This is a copy of our notice to Ana Ruiz");
        ASSERT_CONTAINS(copy, "$200.00 is past due");
    }
    assert_null(strchr(shell(t, 0, "meterdesk --db s.db print notice 1001"), '\f'));
}

TEST(a_refund_is_unclaimed_a_year_after_it_was_owed_until_its_check_is_cashed) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    STEP(store, "{'do':'pay','amount':'80.00'}");
    STEP(store, "{'do':'refund','id':'r','by':'rep','amount':'80.00','reason':'Overpaid',"
                "'expect':{'status':'needs-approval'}}");
    STEP(store, "{'do':'approve','request':'r'}");
    ASSERT_CONTAINS(collections(t, 0, "unclaimed --to 2026-01-02"), "Refund with no check");
    STEP(store, "{'do':'record-check','on':'2025-01-20','check':'501'}");
    assert_null(strstr(collections(t, 0, "unclaimed --to 2026-01-01"), "1001"));
    ASSERT_CONTAINS(collections(t, 0, "unclaimed --to 2026-01-02"),
                    "80.00,2025-01-02,,Check 501 not cashed");
    STEP(store, "{'do':'void-check','id':'v','by':'rep','check':'501','reason':'Lost',"
                "'expect':{'status':'needs-approval'}}");
    STEP(store, "{'do':'approve','request':'v'}");
    STEP(store, "{'do':'record-check','on':'2025-06-02','check':'502'}");
    const char *list = collections(t, 0, "unclaimed --to 2026-01-02");
    ASSERT_CONTAINS(list, "Check 502 not cashed");
    assert_null(strstr(list, "501"));
    STEP(store, "{'do':'record-check-cashed','check':'502'}");
    STEP(store, "{'do':'void-check','check':'502','reason':'Lost','expect':{'status':'refused'}}");
    assert_null(strstr(collections(t, 0, "unclaimed --to 2026-01-02"), "1001"));
    assert_sound(t, store);
}

TEST(a_notice_printed_at_a_desk_that_has_not_synced_is_not_called_provisional) {
    Store *centre = two_behind(t);
    start_centre(t, centre, 0);
    close_store(t, join_desk(t, centre, "desk.db"));
    stop_centre(t);
    shell(t, 0, "meterdesk --db desk.db collections notices send --text n.txt");
    ASSERT_CONTAINS(read_file(t, "n.txt"), "$200.00 is past due");
    assert_null(strcasestr(read_file(t, "n.txt"), "provisional"));
}

TEST(a_bank_draft_that_pays_enough_orders_the_reconnection) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    STEP(store, "{'do':'set-bank','routing':'111111118','bank':'Made-Up Bank','company':'Test "
                "Power','company_id':'1880000001'}");
    STEP(store, "{'months':1,'usage':1900,'pay':false}");
    STEP(store, "{'do':'send-notice','on':'2025-03-03'}");
    STEP(store, "{'do':'send-notice','on':'2025-03-11'}");
    STEP(store, "{'do':'disconnect','on':'2025-03-13'}");
    STEP(store, "{'do':'enroll-autopay','routing':'111111118','bank_account':'7654321',"
                "'kind':'checking','authorised':'written'}");
    STEP(store, "{'do':'read-meter','on':'2025-03-17','reading':3000}");
    STEP(store, "{'do':'bill','expect':{'due_on':'2025-04-01'}}");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db drafts d.ach --on 2025-03-31"), "1 entry");
    STEP(store, "{'do':'show','expect':{'orders':[]}}");
    STEP(store, "{'do':'show','on':'2025-04-01','expect':{'orders':[{'kind':'reconnect'}]}}");
    STEP(store, "{'do':'reconnect'}");
    STEP(store, "{'do':'show','expect':{'service':'on','orders':[]}}");
    assert_sound(t, store);
}
