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
    write_file("o.csv", "account,order,reading,outcome\n9,Start,55,On\n");
    shell(t, 0, "meterdesk --db s.db import orders o.csv");
    STEP(store, "{'do':'show','account':'9','expect':{'service':'on','name':'Ana Ruiz'}}");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db list vacant-use"),
                    "9,2025-01-02,15 kWh,2 Elm St,");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db list doubts"), "8,2025-01-02,namesake,1001,");
    assert_sound(t, store);
}

/* A Green Button series of two days, each of so many kWh. Flow 1 is delivered, and 19 received. */
static const char *series(Test *t, int flow, int daily) {
    const char *readings = "";
    for (int day = 0; day < 2; day++)
        readings = arena_format(t->arena,
                                "%s<IntervalReading><timePeriod><duration>86400</duration><start>%d"
                                "</start></timePeriod><value>%d000</value></IntervalReading>",
                                readings, 1735804800 + day * SECONDS_A_DAY, daily);
    return arena_format(
        t->arena,
        "<entry><link rel='self' href='/t/%d'/><content><ReadingType><flowDirection>%d"
        "</flowDirection><uom>72</uom></ReadingType></content></entry>"
        "<entry><link rel='self' href='/u/1/m/%d'/><link rel='related' href='/t/%d'/>"
        "<link rel='related' href='/u/1/m/%d/b'/><content><MeterReading/></content></entry>"
        "<entry><link rel='self' href='/u/1/m/%d/b/1'/><link rel='up' href='/u/1/m/%d/b'/>"
        "<content><IntervalBlock>%s</IntervalBlock></content></entry>",
        flow, flow, flow, flow, flow, flow, flow, readings);
}

TEST(a_two_way_green_button_file_gives_a_net_meter_both_its_registers) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    STEP(store, "{'do':'set-net-metering','received':100}");
    STEP(store, "{'do':'advance','account':null,'on':'2025-01-05'}");
    write_file("one.xml", arena_format(t->arena, "<feed>%s</feed>", series(t, 1, 30)));
    write_file("two.xml",
               arena_format(t->arena, "<feed>%s%s</feed>", series(t, 1, 30), series(t, 19, 12)));
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db s.db import usage one.xml --account 1001 2>&1"),
                    "sent to the grid");
    shell(t, 0, "meterdesk --db s.db import usage two.xml --account 1001");
    STEP(store, "{'do':'bill','expect':{'usage':36,'charges':'4.27'}}");
    const char *bill = shell(t, 0, "meterdesk --db s.db print bill 1001 | tr -s ' '");
    ASSERT_CONTAINS(bill, "Delivered to you 60 kWh");
    ASSERT_CONTAINS(bill, "Received from you 24 kWh");
    assert_sound(t, store);
}

TEST(a_payment_file_that_names_the_old_account_pays_the_new_one) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    STEP(store,
         "{'start':'pacific-power','account':'2','name':'Bo','address':'2 Elm','meter':'M2'}");
    STEP(store, "{'do':'transfer-service','on':'2025-02-01','meter':'M2','to':'3'}");
    STEP(store, "{'do':'read-meter','reading':900}");
    shell(t, 0, "meterdesk --db s.db run");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db print bill 1001"), "You have moved.");
    write_file("p.csv", "account,date,amount,reference\n1001,2025-02-01,60.00,77\n");
    shell(t, 0, "meterdesk --db s.db import payments p.csv");
    STEP(store, "{'do':'show','expect':{'balance':'0.00'}}");
    STEP(store, "{'do':'show','account':'3','expect':{'balance':'40.00'}}");
    assert_sound(t, store);
}

TEST(the_final_bill_of_a_transfer_does_not_ask_for_a_plan_balance_that_goes_on) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'nevada-gas','meter':'M1'}");
    STEP(store, "{'do':'enroll-epp','yearly_usage':12000,'expect':{'monthly':'110.00'}}");
    STEP(store, "{'do':'set-premises','account':null,'premises':'P2','address':'2 Elm St',"
                "'rulebook':'nevada-gas','meter':'M2','rate':'R'}");
    STEP(store, "{'do':'read-meter','on':'2025-02-01','reading':1500}");
    STEP(store, "{'do':'bill','expect':{'charges':'160.00','asked':'110.00'}}");
    STEP(store, "{'do':'pay','amount':'80.00'}");
    STEP(store, "{'do':'transfer-service','on':'2025-02-10','premises':'P2','to':'2'}");
    STEP(store, "{'do':'read-meter','reading':2000}");
    STEP(store, "{'do':'bill','expect':{'charges':'60.00'}}");
    STEP(store,
         "{'do':'show','account':'2','expect':{'balance':'140.00','plan_balance':'110.00'}}");
    const char *bill = shell(t, 0, "meterdesk --db s.db print bill 1001 | tr -s ' '");
    ASSERT_CONTAINS(bill, "Account balance $140.00");
    ASSERT_CONTAINS(bill, "Amount due $30.00");
    assert_sound(t, store);
}

TEST(an_orders_reading_is_read_with_its_files_decimal_mark) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power'}");
    write_file("p.csv",
               "Premises ID,Address,Rulebook,Meter,Rate\nP2,2 Elm St,pacific-power,M2,R\n");
    shell(t, 0, "meterdesk --db s.db import premises p.csv");
    STEP(store, "{'do':'start-service','account':'9','name':'Ana Ruiz','premises':'P2'}");
    write_file("o.csv", "account;order;reading\n9;start;1.255\n");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db s.db import orders o.csv"),
                    "thousands or decimals");
    shell(t, 0, "meterdesk --db s.db import orders o.csv --decimal comma");
    assert_int_equal(view_of(t, store, "9").account->meters.items[0].reading.milli, 1255000);
}
