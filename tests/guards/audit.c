/* What an auditor and a second supervisor see, from a shell. */
#include "tests/sync/utility.h"

#define AS(user) "METERDESK_PASSWORD=password-" user " meterdesk --db s.db --user " user " "

static const char *apply(Test *t, const char *as, const char *line) {
    return shell(t, 0, "echo \"%s\" | tr \\' '\"' | %s apply; true", line, as);
}

TEST(the_log_has_each_change_with_its_old_and_new_values) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific','phone':'555-0100'}");
    STEP(store, "{'do':'set-limits','role':'rep','alone':'10.00'}");
    STEP(store, "{'do':'set-limits','role':'rep','alone':'25.00'}");
    STEP(store, "{'do':'set-user','user':'rep','roles':['rep','clerk']}");
    STEP(store, "{'do':'change-contact','by':'rep','phone':'555-0199'}");
    STEP(store, "{'do':'set-rate','rate':'R','from':'2015-01-01','unit':'kWh','basic':'12.00','"
                "tiers':[{'price':'0.10'}]}");
    STEP(store, "{'do':'set-rate','rate':'YARD','from':'2015-01-01','unit':'kWh','basic':'1.00','"
                "tiers':[{'price':'0.01'}]}");
    STEP(store, "{'do':'change-rate','rate':'YARD'}");
    STEP(store, "{'do':'add-charge','amount':'7.00','reason':'Trip'}");
    STEP(store, "{'do':'pay','amount':'7.00'}");
    shell(
        t, 0,
        "meterdesk --db s.db rules show sierra-pacific | sed '/^  late.percent/,/value/s/1\\.5/2/' "
        "> b.yaml && meterdesk --db s.db rules load b.yaml --from 2025-06-01");
    const char *log = shell(t, 0, "meterdesk --db s.db report audit");
    for (const char **words =
             (const char *[]){"Limits set rep: alone 10.00 → 25.00",
                              "User set rep: roles rep → rep, clerk", "phone 555-0100 → 555-0199",
                              "Rate set R: basic 10.00 → 12.00", "rate R → YARD", "Charge +$7.00",
                              "Payment -$7.00", "late.percent 1.5 (", ") → 2 (", NULL};
         *words; words++)
        ASSERT_CONTAINS(log, *words);
}

TEST(the_exceptions_report_has_what_each_user_chose_to_do) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific'}");
    STEP(store, "{'do':'set-rate','rate':'YARD','from':'2015-01-01','unit':'kWh','basic':'1.00','"
                "tiers':[{'price':'0.01'}]}");
    STEP(store, "{'months':1,'usage':1900,'pay':false}");
    STEP(store, "{'do':'set-limits','on':'2025-04-01','role':'rep','alone':'10.00'}");
    STEP(store, "{'do':'waive','by':'rep','fee':'late-charge','reason':'Ill'}");
    STEP(store, "{'do':'pay','id':'p','by':'rep','amount':'4.00','paid_on':'2025-03-31'}");
    STEP(store, "{'do':'void-payment','by':'rep','payment':'p','reason':'Twice'}");
    STEP(store, "{'do':'change-rate','id':'c','by':'clerk','rate':'YARD','expect':{'status':'needs-"
                "approval'}}");
    STEP(store, "{'do':'approve','by':'supervisor','request':'c'}");
    STEP(store, "{'do':'pay','amount':'300.00'}");
    STEP(store, "{'do':'change-contact','by':'rep','mailing_address':'9 Elsewhere Rd'}");
    STEP(store, "{'do':'refund','id':'r','by':'rep','reason':'Asked','expect':{'status':'needs-"
                "approval'}}");
    STEP(store, "{'do':'approve','by':'supervisor','request':'r','expect':{'says':'rep, on all "
                "accounts in 30 days: Waiver $3.00 (1), Void $4.00 (1)'}}");
    assert_string_equal(shell(t, 0, "meterdesk --db s.db report exceptions"),
                        "user,what,times,amount\n"
                        "clerk,\"Rate change, approved by supervisor\",1,0.00\n"
                        "rep,\"Back dated payment, alone\",1,4.00\n"
                        "rep,\"Refund to a new payee, approved by supervisor\",1,100.00\n"
                        "rep,\"Refund, approved by supervisor\",1,100.00\n"
                        "rep,\"Void, alone\",1,4.00\n"
                        "rep,\"Waiver, alone\",1,3.00\n"
                        "trainer,\"Self granted power, alone\",1,0.00\n");
    assert_string_equal(shell(t, 0, "meterdesk --db s.db report exceptions --to 2025-03-31"),
                        "user,what,times,amount\n");
}

TEST(a_file_of_payments_lists_the_fees_that_its_dates_removed) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific'}");
    STEP(store, "{'months':1,'usage':1900,'pay':false}");
    STEP(store, "{'do':'advance','on':'2025-03-01'}");
    write_file("p.csv", "account,amount,paid_on,reference\n1001,200.00,2025-02-10,A1\n");
    shell(t, 0, "meterdesk --db s.db --user clerk import payments p.csv");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db queue"),
                    "from a file, dated Feb 10, 2025, removed $3.00 of fees");
}

TEST(an_auditor_reads_everything_and_changes_nothing) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific'}");
    STEP(store, "{'do':'set-user','user':'au','roles':['auditor']}");
    STEP(store, "{'do':'read-meter','on':'2025-02-01','reading':900}");
    write_file("p.csv", "account,amount,reference\n1001,200.00,A1\n");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db --user au report audit"), "User set au");
    for (const char *const *name = REPORT_NAMES; *name; name++)
        ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db --user au report %s", *name), ",amount\n");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db s.db --user au run"), "may not issue bills");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db s.db --user au import payments p.csv"),
                    "au may not");
    assert_int_equal(view_of(t, store, "1001").account->balance.cents, 0);
}

TEST(a_reset_password_goes_to_the_queue_and_cannot_approve_its_resetter) {
    ASSERT_CONTAINS(shell(t, 0, AS("ann") "init"), "There is no second supervisor");
    shell(t, 0, "METERDESK_NEW_PASSWORD=first-password " AS("ann") "user sue --roles supervisor");
    shell(t, 0, "METERDESK_NEW_PASSWORD=password-sue " AS("ann") "user sue");
    Store *store = open_store(t, "s.db");
    assert_null(try_step(t, store, &(Session){.user = "ann"}, "{\"start\":\"pacific-power\"}"));
    apply(t, AS("ann"), "{'do':'request-review','id':'r','account':'1001','what':'This'}");
    ASSERT_CONTAINS(apply(t, AS("sue"), "{'do':'approve','request':'r'}"),
                    "ann reset the password of sue");
    ASSERT_CONTAINS(shell(t, 0, AS("sue") "report exceptions"),
                    "ann,\"New supervisor, alone\",1,0.00\nann,\"Password reset, alone\",1,0.00\n");
    ASSERT_CONTAINS(shell(t, 0, AS("sue") "queue"), "ann reset the password of sue.");
    ASSERT_CONTAINS(shell(t, 0, AS("sue") "report audit"),
                    "User set sue: password reset; For review");
}

TEST(a_reset_user_decides_the_resetters_requests_again_on_the_fourth_day) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    User reset = {"supervisor"};
    MUST(user_set_password(t->arena, &reset, "new-password", &t->error) &&
         store_apply(store, t->arena, &(Session){.user = "trainer"},
                     &(Command){&SET_USER, .fields = &reset}, &(Reply){0}, &t->error));
    STEP(store,
         "{'do':'request-review','id':'r','what':'This','expect':{'status':'needs-approval'}}");
    STEP(store, "{'do':'approve','on':'2025-01-05','by':'supervisor','request':'r','expect':{'"
                "status':'refused','reason':'own-request'}}");
    STEP(store, "{'do':'approve','on':'2025-01-06','by':'supervisor','request':'r'}");
}

TEST(a_change_to_ones_own_powers_reaches_a_supervisor_at_another_desk) {
    Utility u = utility(t, "pacific-power");
    QueueRows rows = {0};
    STEP(u.north, "{'do':'set-limits','role':'rep','alone':'9000.00'}");
    MUST(try_sync(t, u.north) && try_sync(t, u.south));
    MUST(store_queue(u.south, t->arena, (Flags){FLAG(TASK_APPROVAL)}, 10, &rows, &t->error));
    assert_int_equal(rows.count, 1);
    ASSERT_CONTAINS(rows.items->task.text, "trainer changed their own limits as rep");
    STEP(u.south,
         "{'do':'approve','request':'%s','expect':{'status':'refused','reason':'own-request'}}",
         rows.items->task.ref);
    STEP(u.south, "{'do':'approve','by':'supervisor','request':'%s'}", rows.items->task.ref);
    MUST(try_sync(t, u.south) && try_sync(t, u.north));
    assert_int_equal(queued(t, u.north, TASK_APPROVAL), 0);
    assert_int_equal(queued(t, u.centre, TASK_APPROVAL), 0);
}

TEST(going_live_at_a_terminal_asks_for_a_second_supervisor) {
    shell(t, 0, "sh \"$SOURCE/tests/guards/init.sh\"");
    ASSERT_CONTAINS(shell(t, 0, AS("sue") "report audit"), "User set sue: roles none → supervisor");
    assert_false(audit_lacks_second_supervisor(store_catalog(open_store(t, "s.db"))));
}
