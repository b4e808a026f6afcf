/* A meter stays on its route while nobody is served there, and when the next customer comes. */
#include "tests/support/test.h"

#define MD "meterdesk --db s.db "

/* Pump M1, at stop 5 of cycle A, has stood at 900 since February 1. */
static Store *vacated(Test *t) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power','meter':'M1','cycle':'A','route':'North'}");
    STEP(store, "{'do':'add-class','account':null,'name':'farm','treated_as':'residential'}");
    STEP(store, "{'do':'change-class','class':'farm'}");
    STEP(store, "{'do':'set-route','stop':5}");
    STEP(store, "{'do':'open-account','account':'1002','name':'B','address':'2 Test "
                "St','rulebook':'pacific-power','rate':'R','cycle':'A'}");
    STEP(store, "{'do':'move-out','on':'2025-02-01','reading':900}");
    STEP(store, "{'do':'bill'}");
    return store;
}

TEST(a_vacant_meter_is_read_with_its_route_and_its_use_is_an_exception) {
    Store *store = vacated(t);
    ASSERT_CONTAINS(shell(t, 0, MD "cycle route A"),
                    "A,North,5,1001,M1,(vacant),1 Test St,2025-02-01,900,900,900,,\n");
    shell(t, 0, MD "cycle route A | sed '2,$s/,,$/,960,2025-03-01/' >reads.csv");
    ASSERT_CONTAINS(shell(t, 0, MD "import reads reads.csv"),
                    "The 60 used since Feb 1, 2025 is nobody's");
    ASSERT_CONTAINS(shell(t, 0, MD "import reads reads.csv"), "0 taken, 2 already there");
    ASSERT_CONTAINS(shell(t, 0, MD "run --dry-run --cycle A"),
                    "1 Test St is vacant, and its meter shows 60 kWh");
    ASSERT_CONTAINS(shell(t, 0, MD "cycle route A"), "(vacant),1 Test St,2025-03-01,960,");
    assert_sound(t, store);
}

TEST(the_next_customer_takes_over_the_route_and_the_class) {
    Store *store = vacated(t);
    STEP(
        store,
        "{'do':'start-service','account':'1003','name':'C','meter':'M1','starts_on':'2025-02-01'}");
    STEP(store, "{'do':'read-meter','account':'1003','reading':900}");
    const char *route = shell(t, 0, MD "cycle route A");
    ASSERT_CONTAINS(route, "A,North,5,1003,M1,C,");
    assert_null(strstr(route, "vacant"));
    STEP(store, "{'do':'read-meter','on':'2025-03-01','account':'1003','reading':1000}");
    ASSERT_CONTAINS(shell(t, 0, MD "run --cycle A; " MD "report revenue"),
                    "farm,R,energy,100,10.00");
}

TEST(a_file_of_accounts_may_name_a_class_that_the_utility_added) {
    Store *store = vacated(t);
    write_file("a.csv", "account,name,address,rulebook,rate,class\n7,C,7 Test "
                        "St,pacific-power,R,Farm\n8,D,8 Test St,pacific-power,R,Mine\n");
    ASSERT_CONTAINS(shell(t, 1, MD "import accounts a.csv"),
                    "line 3: column class: \"Mine\" is not one of: residential, commercial, farm");
    assert_string_equal(account_class_name(view_of(t, store, "7").account), "farm");
}

TEST(a_households_huge_first_bill_is_held_for_review) {
    Store *store = vacated(t);
    STEP(store, "{'do':'read-meter','account':'1002','reading':9901}");
    ASSERT_CONTAINS(shell(t, 1, MD "run --cycle A"), "makes a household's first bill $1,000.10");
}
