/* Reports, the audit trail and billing cycles, from a shell. */
#include "tests/support/test.h"

TEST(reports_and_the_audit_trail_are_csv_for_supervisors_only) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific'}");
    STEP(store, "{'months':1,'usage':1900,'pay':false}");
    STEP(store, "{'do':'waive','on':'2025-04-01','id':'w','by':'rep','fee':'late-charge','reason':'"
                "=SUM(A1)','expect':{'status':'needs-approval'}}");
    STEP(store, "{'do':'approve','by':'supervisor','request':'w'}");
    STEP(store, "{'do':'open-dispute','bill':1,'amount':'20.00','reason':'Away'}");
    STEP(store, "{'do':'record-look','by':'clerk'}");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db report waivers"),
                    "user,reason,waivers,amount\nrep,'=SUM(A1),1,3.00\n");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db report arrears"),
                    "sierra-pacific,31 to 60 days,1,180.00\n");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db report disputes"),
                    "sierra-pacific,open,1,20.00\n");
    STEP(store, "{'do':'defer','pay':'45.00'}");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db report plans"),
                    "Deferred: left to pay,1,135.00\n");
    const char *audit =
        shell(t, 0, "meterdesk --db s.db report audit --account 1001 --from 2025-04-01");
    ASSERT_CONTAINS(audit, ",supervisor,,1001,\"Approved w; Waiver -$3.00\"\n");
    ASSERT_CONTAINS(audit, ",clerk,,1001,Looked\n");
    assert_null(strstr(audit, "Bill"));
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db s.db --user clerk report takings"),
                    "clerk may not read reports");
}

#define RUN "meterdesk --db s.db "

static void read_meter(Test *t, Store *store, int account, const char *on, int reading) {
    STEP(store, "{'do':'read-meter','account':'%d','on':'%s','reading':%d}", account, on, reading);
}

/* Accounts 1 to 6 in cycle A and 7 in B, with ZIP codes that fall, each billed for 900 kWh. */
static Store *district(Test *t) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'do':'set-rate','account':null,'on':'2025-01-02','rate':'R','from':'2015-01-01',"
                "'unit':'kWh','basic':'10.00','tiers':[{'price':'0.10'}]}");
    for (int i = 1; i <= 7; i++)
        STEP(store,
             "{'do':'open-account','account':'%d','name':'Customer %d','address':'1 Elm St, Ely, "
             "NV 8930%d','email':'c@example.com','rulebook':'sierra-pacific','rate':'R',"
             "'cycle':'%s','route':'N'}",
             i, i, 9 - i, i < 7 ? "A" : "B");
    for (int i = 1; i <= 7; i++)
        read_meter(t, store, i, "2025-02-01", 900);
    ASSERT_CONTAINS(shell(t, 0, RUN "run"), "7 bills for $700.00");
    return store;
}

TEST(a_plain_run_holds_a_tenfold_bill_in_the_queue_until_it_is_billed) {
    Store *store = district(t);
    read_meter(t, store, 1, "2025-03-01", 900 + 9901);
    read_meter(t, store, 2, "2025-03-01", 900 + 9900);
    ASSERT_CONTAINS(shell(t, 1, RUN "run"), "$1,000.10 is over ten times the usual $100.00");
    ASSERT_CONTAINS(shell(t, 1, RUN "run"), "0 bills for $0.00, 1 account set aside");
    ASSERT_CONTAINS(shell(t, 0, RUN "queue"), "Not billed: $1,000.10");
    STEP(store, "{'do':'review-bill','account':'1','verdict':'accept'}");
    ASSERT_CONTAINS(shell(t, 0, RUN "queue"), "though accepted");
    ASSERT_CONTAINS(shell(t, 0, RUN "run"), "1 bill for $1,000.10");
    assert_null(strstr(shell(t, 0, RUN "queue"), "Not billed"));
    ASSERT_CONTAINS(shell(t, 0, RUN "cycle runs"), "2025-03-01/1,trainer,,plain,1,1000.00,1\n");
    assert_sound(t, store);
}

TEST(a_cycle_is_reviewed_and_then_released) {
    Store *store = district(t);
    int64_t before;
    int64_t after;
    read_meter(t, store, 1, "2025-03-03", 1800);
    read_meter(t, store, 2, "2025-03-03", 900);
    read_meter(t, store, 3, "2025-03-03", 4000);
    read_meter(t, store, 4, "2025-03-03", 1000);
    STEP(store, "{'do':'read-meter','account':'5','reading':1800,'demand':2100}");
    read_meter(t, store, 7, "2025-03-03", 1800);
    MUST(store_head(store, &before, &t->error));
    assert_string_equal(
        shell(t, 0, RUN "run --dry-run --cycle A 2>/dev/null | cut -d, -f1,7,11,13,14"),
        "account,status,charges,last_charges,exceptions\n1,ready,100.00,100.00,\n"
        "2,held,10.00,100.00,zero\n3,held,320.00,100.00,high\n4,held,20.00,100.00,low\n"
        "5,held,100.00,100.00,demand\n6,held,0.00,100.00,missing\n");
    ASSERT_CONTAINS(shell(t, 0, RUN "run --dry-run | cut -d, -f1,7,14"), "3,ready,high\n");
    MUST(store_head(store, &after, &t->error));
    assert_int_equal(before, after);

    STEP(store, "{'do':'review-bill','account':'2','verdict':'accept'}");
    STEP(store, "{'do':'review-bill','account':'3','verdict':'reread'}");
    STEP(store, "{'do':'review-bill','account':'6','verdict':'estimate','estimate':'weather'}");
    ASSERT_CONTAINS(shell(t, 1, RUN "--user rep run --cycle A"),
                    "3 bills for $210.00, 3 accounts set aside");
    ASSERT_CONTAINS(shell(t, 0, RUN "cycle runs A"), "2025-03-03/1,rep,A,reviewed,3,210.00,3\n");
    ASSERT_CONTAINS(shell(t, 0, RUN "queue"), "Read the meter again");
    STEP(store, "{'do':'show','account':'7','expect':{'bills':1}}");
    ASSERT_CONTAINS(shell(t, 1, RUN "run --cycle C"), "no account is in cycle C");
    assert_sound(t, store);
}

TEST(a_route_that_is_filled_in_is_a_file_of_reads) {
    Store *store = district(t);
    STEP(store, "{'do':'set-route','on':'2025-03-03','account':'7','stop':5}");
    ASSERT_CONTAINS(shell(t, 0, RUN "cycle route B"), ",2025-02-01,900,1200,2700,,\n");
    shell(t, 0, RUN "cycle route B | sed 's/,,$/,1700,2025-03-03/' >reads.csv");
    shell(t, 0, RUN "import reads reads.csv");
    ASSERT_CONTAINS(shell(t, 0, RUN "run --cycle B"), "1 bill for $90.00");
}

TEST(the_mailing_is_by_zip_code_without_e_bills_or_cancelled_bills) {
    Store *store = district(t);
    STEP(store, "{'do':'set-billing','account':'2','electronic':'on'}");
    STEP(store, "{'do':'set-billing','account':'3','language':'spanish'}");
    STEP(store, "{'do':'cancel-bill','account':'4','id':'c','by':'rep','reason':'Misread',"
                "'expect':{'status':'needs-approval'}}");
    STEP(store, "{'do':'approve','account':null,'by':'supervisor','request':'c'}");
    STEP(store,
         "{'do':'set-bill-message','account':null,'text':'Closed Monday','spanish':'Cerrado'}");
    STEP(store,
         "{'do':'set-letterhead','account':null,'utility':'Alder PUD','phone':'509-555-0123',"
         "'address':'1 Dam Rd, Alder, WA 99001','remit_address':'PO Box 7, Alder, WA 99002'}");
    assert_string_equal(shell(t, 0,
                              RUN "print mailing --cycle A | tee mailing.txt | "
                                  "grep -o 'Customer [0-9]' | uniq | tr -dc 0-9"),
                        "6531");
    const char *mailing = read_file(t, "mailing.txt");
    ASSERT_CONTAINS(mailing, "Closed Monday");
    ASSERT_CONTAINS(mailing, "Cerrado");
    ASSERT_CONTAINS(mailing, "Alder PUD");
    ASSERT_CONTAINS(mailing, "PO Box 7");
    assert_null(strstr(mailing, "(made up)"));
}

TEST(the_guide_leads_from_init_to_a_first_bill) {
    const char *bill = shell(t, 0, "\"$SOURCE/tests/cli/first-run.sh\"");
    ASSERT_CONTAINS(bill, "Alder PUD");
    ASSERT_CONTAINS(bill, "$50.00");
}

TEST(use_on_a_meter_that_is_cut_off_or_was_vacant_is_an_exception) {
    Store *store = district(t);
    const Account *account = view_of(t, store, "1").account;
    const Bill *bill = account->bills.items[0].bill;
    Exceptions cut = {0};
    Exceptions cut_later = {0};
    exceptions_of_usage(t->arena, account, date_of(2025, 1, 2), bill, &cut);
    exceptions_of_usage(t->arena, account, date_of(2025, 1, 20), bill, &cut_later);
    assert_int_equal(cut.kinds.bits, FLAG(EXCEPTION_CUT));
    assert_int_equal(cut_later.kinds.bits, 0);

    Exceptions vacant = {0};
    Event use = {EVENT_VACANT_USE, date_of(2025, 2, 1),
                 .vacant_use = &(VacantUse){.to = date_of(2025, 1, 2)}};
    exceptions_of_usage(t->arena, account_extend(t->arena, account, (Events){&use, 1, 1}), NO_DATE,
                        bill, &vacant);
    assert_int_equal(vacant.kinds.bits, FLAG(EXCEPTION_VACANT));
}
