/* Finding a customer by what a caller has to hand. */
#include "tests/support/test.h"

typedef bool Search(Store *, Arena *, const char *, int, AccountRows *, Error *);

static const char *found(Test *t, Store *store, Search *search, const char *query) {
    AccountRows rows = {0};
    const char *numbers = "";
    MUST(search(store, t->arena, query, 10, &rows, &t->error));
    EACH (row, rows)
        numbers = arena_format(t->arena, "%s%s ", numbers, row->number);
    return numbers;
}

static Store *two_customers(Test *t) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific','account':'1','name':'José Muñoz','address':'412 N "
                "Alder Ave','email':'J.Munoz@example.com'}");
    STEP(store, "{'start':'sierra-pacific','account':'2','name':'Stephen Kelly','address':'9 "
                "West Mill Road'}");
    return store;
}

TEST(search_takes_long_and_short_forms_and_an_email_address) {
    Store *store = two_customers(t);
    for (const char *const *query =
             (const char *[]){"412 north alder avenue", "alder aven", "j.munoz@example.com",
                              "j.munoz@ex", "jmunoz", NULL};
         *query; query++)
        assert_string_equal(found(t, store, store_search, *query), "1 ");
    assert_string_equal(found(t, store, store_search, "9 w mill rd"), "2 ");
    assert_string_equal(found(t, store, store_search, "alder street"), "");
    assert_string_equal(found(t, store, store_search, "example"), "");
    assert_string_equal(found(t, store, store_search, "@"), "");
}

TEST(search_offers_near_spellings) {
    Store *store = two_customers(t);
    for (const char *const *query =
             (const char *[]){"munos", "mnuoz", "muoz", "munozz", "hose munos", "412 adler", NULL};
         *query; query++) {
        assert_string_equal(found(t, store, store_search, *query), "");
        assert_string_equal(found(t, store, store_search_near, *query), "1 ");
    }
    assert_string_equal(found(t, store, store_search_near, "steven kelley"), "2 ");
    assert_string_equal(found(t, store, store_search_near, "monos"), "");
    assert_string_equal(found(t, store, store_search_near, "munos kelly"), "");
}

static FoundPayments payments(Test *t, Store *store, const char *query) {
    FoundPayments rows = {0};
    MUST(store_search_payments(store, t->arena, query, 10, &rows, &t->error));
    return rows;
}

TEST(search_finds_a_receipt_and_a_check_number) {
    Store *store = two_customers(t);
    STEP(store, "{'do':'pay','account':'2','amount':'12.34','method':'check','reference':'#0871'}");
    for (const char *const *query = (const char *[]){"871", "check 0871", "#871", NULL}; *query;
         query++) {
        FoundPayments rows = payments(t, store, *query);
        assert_int_equal(rows.count, 1);
        assert_string_equal(rows.items->account, "2");
        assert_int_equal(rows.items->amount.cents, 1234);
    }
    const char *receipt = payments(t, store, "871").items->receipt;
    FoundPayments rows = payments(t, store, arena_format(t->arena, "receipt c%s", receipt + 1));
    assert_int_equal(rows.count, 1);
    assert_null(rows.items->check);
    assert_string_equal(rows.items->account, "2");
    assert_int_equal(payments(t, store, "87").count, 0);
    assert_int_equal(payments(t, store, "871 mill").count, 0);
}
