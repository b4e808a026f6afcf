/* Customers, premises and orders, in files and lists. */
#include "tests/support/test.h"

TEST(customers_premises_and_completed_orders_come_from_files_and_are_listed) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    write_file(
        "c.csv",
        "Customer ID,Name,Mailing Address,City,State,ZIP\nK7,Ana Ruiz,PO Box 9,Reno,NV,89501\n");
    write_file(
        "p.csv",
        "Premises ID,Address,Rulebook,Meter,Rate,Reading\nP2,2 Elm St,pacific-power,M2,R,40\n");
    write_file("a.csv",
               "account,name,address,rulebook,rate,customer record,premises id,mailing address\n"
               "7,Ana Ruiz,7 Oak St,pacific-power,R,K7,P7,PO Box 9\n"
               "8,Test Customer,8 Oak St,pacific-power,R,,,\n");
    shell(t, 0,
          "meterdesk --db s.db import customers c.csv && meterdesk --db s.db import premises p.csv "
          "&& meterdesk --db s.db import accounts a.csv");
    STEP(store, "{'do':'show','account':'7','expect':{'customer':'K7','premises':'P7'}}");
    assert_string_equal(view_of(t, store, "7").account->contact.mailing_address, "PO Box 9");
    STEP(store, "{'do':'start-service','account':'9','customer':'K7','premises':'P2'}");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db list orders"), "9,2025-01-02,start,2 Elm St,");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db print field-sheet"), "Meter M2: reading");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db s.db print field-sheet Truck 2>&1"),
                    "no open orders for Truck");
    shell(t, 1, "meterdesk --db s.db print field-sheet --on 2025-01-01 2>&1");
    ASSERT_CONTAINS(shell(t, 0,
                          "meterdesk --db s.db print field-sheet --language es --pdf f.pdf 2>&1 && "
                          "pdftotext f.pdf -"),
                    "Iniciar servicio");
    write_file("o.csv", "account,order,reading,outcome\n9,start,55,On\n");
    shell(t, 0, "meterdesk --db s.db import orders o.csv");
    STEP(store, "{'do':'show','account':'9','expect':{'service':'on','name':'Ana Ruiz'}}");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db list vacant-use"),
                    "9,2025-01-02,15 kWh,2 Elm St,");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db list doubts"), "8,2025-01-02,namesake,1001,");
    assert_sound(t, store);
}
