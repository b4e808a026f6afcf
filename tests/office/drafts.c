/* Files of drafts, what the bank sends back, and the books, from a shell. */
#include "tests/support/test.h"

#define MD "meterdesk --db s.db "
#define ENROLL                                                                                     \
    "{'do':'enroll-autopay','routing':'111111118','bank_account':'98127654321','kind':'checking'," \
    "'authorised':'written'"

/* $100.00 is due on Tuesday, February 18, the day after a bank holiday. */
static Store *billed_on_drafts(Test *t, const char *more) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    STEP(store, "{'do':'set-bank','routing':'111111118','bank':'Made-Up Bank','company':'Test "
                "Power','company_id':'1880000001'}");
    STEP(store, ENROLL "%s}", more);
    STEP(store, "{'do':'read-meter','on':'2025-02-01','reading':900}");
    STEP(store, "{'do':'bill','on':'2025-02-03','expect':{'due_on':'2025-02-18'}}");
    return store;
}

static const char *send_back(Test *t, int serial, const char *amount, const char *code,
                             const char *corrected) {
    write_file("back.csv",
               arena_format(t->arena, "trace,amount,code,corrected\n11111111%07d,%s,%s,%s\n",
                            serial, amount, code, corrected));
    return shell(t, 0, MD "import returns back.csv");
}

TEST(a_draft_is_announced_sent_once_and_posted_on_its_day) {
    Store *store = billed_on_drafts(t, "");
    ASSERT_CONTAINS(shell(t, 0, MD "print bill 1001"),
                    "We will draft $100.00 from your bank account ending in 4321");
    ASSERT_CONTAINS(shell(t, 0, MD "print autopay 1001"), "in writing");
    ASSERT_CONTAINS(shell(t, 0, MD "drafts d.ach --on 2025-02-13"), "nothing is to be drafted");
    ASSERT_CONTAINS(shell(t, 0, MD "drafts d.ach --on 2025-02-14"),
                    "1 entry for $100.00, effective 2025-02-18");
    const char *file = read_file(t, "d.ach");
    ASSERT_CONTAINS(file, "\n62711111111898127654321      00000100001001           ");
    assert_int_equal(strlen(file), 10 * 95);
    AchFile read_back;
    MUST(ach_open(fopen("d.ach", "re"), &read_back, &t->error));
    ach_close(&read_back);
    ASSERT_CONTAINS(shell(t, 0, MD "drafts e.ach"), "nothing is to be drafted");
    shell(t, 0, MD "drafts again.ach --again 1 && cmp d.ach again.ach");
    STEP(store, "{'do':'show','on':'2025-02-17','expect':{'balance':'100.00'}}");
    STEP(store, "{'do':'advance','on':'2025-04-20'}");
    STEP(store, "{'do':'show','expect':{'balance':'0.00','late_charges':'0.00'}}");
    ASSERT_CONTAINS(shell(t, 0, MD "export ledger"), "receipt 111111110000001");
    assert_sound(t, store);
}

/* The final bill, of $44.67, is issued while the draft of $100.00 is at the bank. */
static Store *transferred_during_a_draft(Test *t) {
    Store *store = billed_on_drafts(t, "");
    STEP(store, "{'do':'open-account','account':'1002','name':'B','address':'2 Test "
                "St','rulebook':'pacific-power','rate':'R','meter':'M2'}");
    STEP(store, "{'do':'move-out','account':'1002','reading':0}");
    STEP(store, "{'do':'bill','account':'1002'}");
    STEP(store, "{'do':'transfer-service','stops_on':'2025-02-15','starts_on':'2025-02-15','meter':"
                "'M2','to':'1003'}");
    ASSERT_CONTAINS(shell(t, 0, MD "drafts d.ach --on 2025-02-14"), "1 entry for $100.00");
    STEP(store, "{'do':'read-meter','on':'2025-02-15','account':'1003','reading':0}");
    STEP(store, "{'do':'read-meter','reading':1300}");
    STEP(store, "{'do':'bill','expect':{'charges':'44.67'}}");
    return store;
}

TEST(a_closed_bank_account_stops_the_drafts_that_a_transfer_took_along) {
    Store *store = transferred_during_a_draft(t);
    STEP(store, "{'do':'show','on':'2025-02-20','account':'1003','expect':{'autopay':'4321'}}");
    STEP(store, "{'do':'advance'}");
    send_back(t, 1, "100.00", "R02", "");
    STEP(store, "{'do':'show','account':'1003','expect':{'autopay':null}}");
    ASSERT_CONTAINS(shell(t, 0, MD "queue"), "stops drafts from that bank account");
    assert_sound(t, store);
}

TEST(a_draft_that_was_moved_comes_back_from_the_account_that_has_it) {
    Store *store = billed_on_drafts(t, "");
    STEP(store, "{'do':'open-account','account':'1002','name':'B','address':'2 Test "
                "St','rulebook':'pacific-power','rate':'R'}");
    shell(t, 0, MD "drafts d.ach --on 2025-02-14");
    STEP(store, "{'do':'advance','on':'2025-02-19'}");
    STEP(store,
         "{'do':'move-payment','account':'1001','id':'m','by':'rep','payment':'111111110000001','"
         "to':'1002','reason':'Meant for the shop','expect':{'status':'needs-approval'}}");
    STEP(store, "{'do':'approve','by':'supervisor','request':'m'}");
    send_back(t, 1, "100.00", "R01", "");
    STEP(store, "{'do':'show','expect':{'past_due':'100.00'}}");
    ASSERT_CONTAINS(shell(t, 0, MD "check"), "$125.00 receivable");
}

TEST(paying_beside_a_draft_is_warned_of_and_a_retry_waits_out_an_extension) {
    Store *store = billed_on_drafts(t, "");
    shell(t, 0, MD "drafts d.ach --on 2025-02-14");
    STEP(store, "{'do':'pay','amount':'100.00','preview':true,'expect':{'warnings':[{'code':'in-"
                "flight'}]}}");
    STEP(store, "{'do':'advance','on':'2025-02-20'}");
    send_back(t, 1, "100.00", "R01", "");
    STEP(store, "{'do':'extend','on':'2025-02-21','until':'2025-03-03'}");
    ASSERT_CONTAINS(shell(t, 0, MD "drafts e.ach"), "nothing is to be drafted");
    ASSERT_CONTAINS(shell(t, 0, MD "drafts e.ach --on 2025-02-28"),
                    "1 entry for $100.00, effective 2025-03-03");
}

TEST(a_transfer_leaves_behind_what_a_draft_at_the_bank_will_pay) {
    Store *store = transferred_during_a_draft(t);
    STEP(store, "{'do':'show','on':'2025-02-19','expect':{'balance':'0.00'}}");
    STEP(store, "{'do':'show','account':'1003','expect':{'balance':'44.67'}}");
    assert_sound(t, store);
}

TEST(no_store_cache_or_export_has_a_whole_bank_account_number) {
    Store *centre = billed_on_drafts(t, "");
    start_centre(t, centre, 0);
    Store *desk = join_desk(t, centre, "desk.db");
    STEP(desk, ENROLL ",'id':'again'}");
    shell(t, 1, "cat desk.db* | grep -qa 98127654321");
    MUST(try_sync(t, desk));
    shell(t, 1,
          "(cat s.db* desk.db*; " MD "export store; " MD "report audit) | grep -qa 98127654321");
    assert_null(store_setting(desk, t->arena, "sealing-secret"));
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db desk.db drafts d.ach"), "only the center");
    shell(t, 0, MD "drafts d.ach --on 2025-02-14 && grep -q 98127654321 d.ach");
    MUST(try_sync(t, desk));
    STEP(desk, "{'do':'add-note','on':'2025-02-19','text':'After the draft'}");
    MUST(try_sync(t, desk));
    STEP(centre, "{'do':'show','expect':{'balance':'0.00'}}");
    assert_sound(t, centre);
    assert_sound(t, desk);
}

TEST(a_draft_without_funds_is_tried_twice_more_for_the_same_amount) {
    Store *store = billed_on_drafts(t, "");
    static const char *const DAYS[][2] = {
        {"02-14", "02-20"}, {"02-20", "02-25"}, {"02-25", "02-28"}};
    for (int i = 0; i < COUNT_OF(DAYS); i++) {
        ASSERT_CONTAINS(shell(t, 0, MD "drafts d.ach --on 2025-%s", DAYS[i][0]),
                        "1 entry for $100.00");
        assert_int_equal(strstr(read_file(t, "d.ach"), "RETRY PYMT") != NULL, i > 0);
        STEP(store, "{'do':'advance','on':'2025-%s'}", DAYS[i][1]);
        ASSERT_CONTAINS(send_back(t, i + 1, "100.00", "R01", ""), "returned on account 1001");
    }
    ASSERT_CONTAINS(shell(t, 0, MD "drafts d.ach"), "nothing is to be drafted");
    STEP(store, "{'do':'show','expect':{'autopay':'4321'}}");
    assert_sound(t, store);
}

TEST(a_notice_of_change_is_applied_unseen_and_a_closed_account_stops_the_drafts) {
    Store *store = billed_on_drafts(t, ",'prenote':true");
    shell(t, 0, MD "drafts d.ach && grep -q ^628 d.ach");
    const char *said = send_back(t, 1, "0.00", "C01", "55443322");
    ASSERT_CONTAINS(said, "It is applied.");
    assert_null(strstr(said, "55443322"));
    ASSERT_CONTAINS(send_back(t, 1, "0.00", "C01", "55443322"), "already been applied");
    shell(t, 0, MD "drafts d.ach --on 2025-02-14 && grep -q ^62711111111855443322 d.ach");
    ASSERT_CONTAINS(send_back(t, 2, "100.00", "R02", ""), "returned on account 1001");
    STEP(store, "{'do':'show','on':'2025-02-18','expect':{'autopay':null,'balance':'100.00'}}");
    assert_sound(t, store);
}

TEST(a_cancelled_bill_takes_its_units_and_its_draft_with_it) {
    Store *store = billed_on_drafts(t, "");
    STEP(store, "{'do':'cancel-bill','id':'x','by':'rep','reason':'Misread','expect':{'status':'"
                "needs-approval'}}");
    STEP(store, "{'do':'approve','by':'supervisor','request':'x'}");
    STEP(store, "{'do':'read-meter','reading':500,'read_on':'2025-02-01'}");
    STEP(store, "{'do':'bill'}");
    ASSERT_CONTAINS(shell(t, 0, MD "print bill 1001"), "We will draft $60.00");
    ASSERT_CONTAINS(shell(t, 0, MD "report revenue"), "residential,R,energy,500,50.00\n");
    ASSERT_CONTAINS(shell(t, 0, MD "export gl"), "2025-02-03,440,100.00,0.00,Bills canceled\n");
    ASSERT_CONTAINS(shell(t, 0, MD "drafts d.ach --on 2025-02-14"), "1 entry for $60.00");
    assert_sound(t, store);
}

TEST(the_books_written_together_are_those_written_one_at_a_time) {
    Store *store = billed_on_drafts(t, "");
    STEP(store, "{'do':'pay','amount':'30.00','method':'check'}");
    ASSERT_CONTAINS(shell(t, 0, MD "report books --folder out/february"),
                    "out/february/ties.csv\n");
    for (BookReport report = 1; report < BOOK_END; report++) {
        const char *name = book_report_about(report)->name;
        assert_string_equal(read_file(t, arena_format(t->arena, "out/february/%s.csv", name)),
                            shell(t, 0, MD "report %s", name));
    }
    ASSERT_CONTAINS(read_file(t, "out/february/revenue.csv"), "residential,R,energy,900,90.00\n");
    ASSERT_CONTAINS(shell(t, 1, MD "report books"), "--folder FOLDER");
    ASSERT_CONTAINS(shell(t, 1, MD "report books --folder s.db/x"), "Not a directory");
}

TEST(other_income_is_voided_by_a_second_person_and_leaves_the_deposit) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    STEP(store, "{'do':'pay','amount':'9.00','method':'check','reference':'881'}");
    STEP(store, "{'do':'take-income','id':'i','by':'clerk','amount':'15.00','method':'check','"
                "payer':'Cable Co','purpose':'Pole rent'}");
    ASSERT_CONTAINS(shell(t, 0, MD "export gl"), ",456,0.00,15.00,");
    STEP(store, "{'do':'void-income','by':'supervisor','receipt':'i','reason':'Keyed twice'}");
    STEP(store, "{'do':'make-deposit','expect':{'total':'9.00'}}");
    ASSERT_CONTAINS(shell(t, 0, MD "print deposit 1"), "881");
    assert_sound(t, store);
}
