/* The figures on paper add up, and stay as they were on their day. */
#include <stdlib.h>

#include "tests/cases/cases.h"
#include "tests/documents/support.h"

static bool starts(const char *line, const char *start) {
    return strncmp(line, start, strlen(start)) == 0;
}

/* The cents in the amount column, which ends at the right margin; 0 if there are none. */
static int64_t cents_of(Test *t, const char *line) {
    const char *word = strrchr(line, ' ');
    char *digits = arena_alloc(t->arena, strlen(line) + 1);
    if (!word || !strchr(word, '$') || strlen(line) < TEXT_COLUMNS)
        return 0;
    for (char *at = digits; *word; word++)
        if (strchr("-0123456789", *word))
            *at++ = *word;
    return strtoll(digits, NULL, 10);
}

/* Adds up the rows from `first`, as a customer would, checking each total up to `last`. */
static int64_t add_up(Test *t, const char *text, const char *first, const char *last) {
    int64_t sum = 0;
    ASSERT_CONTAINS(text, first);
    for (char *line, *rest = arena_string(t->arena, strstr(text, first));
         (line = strsep(&rest, "\n")) != NULL;) {
        bool is_total = starts(line, "Balance forward") || starts(line, "Account balance") ||
                        starts(line, last);
        if (!is_total)
            sum += cents_of(t, line);
        else if (sum != cents_of(t, line))
            FAIL_TEST("the rows come to %lld at \"%s\" in:\n%s", (long long)sum, line, text);
        if (starts(line, last))
            return sum;
    }
    FAIL_TEST("no \"%s\" in:\n%s", last, text);
}

static void check_bill(Test *t, const char *text, const char *account, const Bill *bill) {
    Money due = {add_up(t, text, "Previous balance", "Amount due")};
    int64_t charges = 0;
    for (const char *at = text; (at = strstr(at + 1, "\nService from")) != NULL;)
        charges += add_up(t, at, "Service from", "Charges for service");
    assert_int_equal(charges, bill->charges.cents);
    ASSERT_CONTAINS(text, scan_line(t->arena, account, due));
    assert_lacks(text, "Other difference");
}

static int64_t cents_at(Test *t, const char *text, const char *start) {
    ASSERT_CONTAINS(text, start);
    const char *line = strstr(text, start);
    return cents_of(t, arena_text(t->arena, line, strcspn(line, "\n")));
}

static void check_statement(Test *t, const char *text) {
    int64_t charges = add_up(t, text, "Basic service charge", "Total charges");
    if (strstr(text, "Less estimates"))
        charges += cents_at(t, text, "Less estimates");
    if (strstr(text, "Less charges for days"))
        charges += cents_at(t, text, "Less charges for days");
    if (cents_at(t, text, "Brought forward") + cents_at(t, text, "Plus your payments") - charges !=
        cents_at(t, text, "Carried forward"))
        FAIL_TEST("the balances do not follow in:\n%s", text);
}

/* Returns how many documents it checked. */
static int check_account(Test *t, Store *store, Templates *templates, const char *number) {
    const Account *account = view_of(t, store, number).account;
    DocumentList list = account_documents(t->arena, account, store_today(store));
    int checked = 0;
    EACH (listed, list) {
        Document document;
        if (!account->opened || listed->kind == DOCUMENT_RECEIPT)
            continue;
        MUST(store_document(store, t->arena, (DocumentKey){listed->kind, number, listed->number},
                            &document, &t->error));
        document.language = LANGUAGE_ENGLISH;
        const char *text = document_text(t->arena, templates, &document, false, &t->error);
        MUST(text);
        if (listed->kind == DOCUMENT_BILL)
            check_bill(t, text, number, listed->event->bill);
        if (listed->kind == DOCUMENT_STATEMENT)
            check_statement(t, text);
        checked++;
    }
    return checked;
}

TEST(every_bill_and_statement_of_every_worked_case_adds_up) {
    Cases cases = cases_load(t);
    Templates templates = {0};
    int checked = 0;
    Store *store = new_training_store(t, "case.db");
    EACH (one, cases) {
        MUST(store_begin(store, &t->error));
        assert_null(case_run(t, store, one));
        checked += check_account(t, store, &templates, "1001");
        store_rollback(store);
    }
    templates_finish(&templates);
    print_message("%d documents\n", checked);
    assert_in_range(checked, 500, INT32_MAX);
}

TEST(an_old_bill_is_as_it_was_whatever_has_happened_since) {
    Store *store = new_customer(t, "Ana");
    DocumentKey third = {DOCUMENT_BILL, "1001", "3"};
    STEP(store, "{'do':'pay','id':'p','amount':'40.00'}");
    STEP(store, "{'months':1,'pay':false}");
    const char *then = text_of(t, store, third, LANGUAGE_ENGLISH);
    ASSERT_CONTAINS(squeezed(t, then),
                    "Previous balance $100.00 Payment, Mar 1. Thank you -$40.00 Late charge, Apr 1 "
                    "$0.90");
    ASSERT_CONTAINS(squeezed(t, then), "Past due: pay now $60.00");
    assert_int_equal(add_up(t, then, "Previous balance", "Amount due"), 16090);
    STEP(store, "{'do':'return-payment','payment':'p'}");
    STEP(store, "{'do':'pay','amount':'90.00','method':'cash','paid_on':'2025-03-02'}");
    STEP(store, "{'do':'enroll-epp','pay':'50.00','method':'cash'}");
    STEP(store, "{'months':1,'pay':false}");
    assert_string_equal(text_of(t, store, third, LANGUAGE_ENGLISH), then);
    const char *next = text_of(t, store, (DocumentKey){DOCUMENT_BILL, "1001"}, LANGUAGE_ENGLISH);
    ASSERT_CONTAINS(squeezed(t, next), "Previous balance $160.90 Payment returned unpaid");
    add_up(t, next, "Previous balance", "Amount due");
}

/* 365 days are priced as 12 months, and the 183 that are over six months old are barred. */
TEST(a_late_bill_says_its_months_and_what_is_too_old_to_charge) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'pacific-power','on':'2024-06-01'}");
    STEP(store, "{'do':'read-meter','on':'2025-06-01','reading':3650}");
    STEP(store, "{'do':'bill','expect':{'charges':'241.84'}}");
    const char *text =
        squeezed(t, text_of(t, store, (DocumentKey){DOCUMENT_BILL, "1001", "1"}, LANGUAGE_ENGLISH));
    ASSERT_CONTAINS(text, "12 months x $10.00 $120.00");
    ASSERT_CONTAINS(text,
                    "Too old to charge: basic service -$60.16 Too old to charge: use -$183.00");
}

TEST(a_summary_bill_is_of_its_day_and_agrees_with_the_command) {
    Store *store = new_town(t);
    DocumentKey key = {DOCUMENT_SUMMARY, "2010", .on = date_of(2025, 2, 1)};
    STEP(store, "{'do':'pay','account':'2011','amount':'74.34'}");
    ASSERT_CONTAINS(squeezed(t, text_of(t, store, key, LANGUAGE_ENGLISH)),
                    "Total $0.00 $148.68 $148.68");
    key.on = NO_DATE;
    ASSERT_CONTAINS(squeezed(t, text_of(t, store, key, LANGUAGE_ENGLISH)), "Amount due $74.34");
    STEP(store, "{'do':'summary-bill','account':'2010','expect':{'particulars':[{},{},"
                "{'value':'$74.34, in one payment, by Oct 1, 2025'}]}}");
}
