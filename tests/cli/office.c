/* Reports and the audit trail, from a shell. */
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
