/* Numbers, dates, text and the stored form. */
#include <time.h>

#include "tests/support/test.h"

TEST(rounding_is_half_away_from_zero) {
    assert_int_equal(exact_to_money(exact_fraction(1005, 1000)).cents, 101);
    assert_int_equal(exact_to_money(exact_fraction(-1005, 1000)).cents, -101);
    assert_int_equal(exact_to_money(exact_fraction(10049999, 10000000)).cents, 100);
    assert_int_equal(exact_to_money_up(exact_fraction(23001, 200)).cents, 11501);
    assert_int_equal(exact_to_money_up(exact_fraction(23000, 200)).cents, 11500);
}

TEST(fractions_stay_exact_through_large_terms) {
    uint64_t seed = 1;
    for (int i = 0; i < 2000; i++) {
        Exact start =
            exact_fraction(random_up_to(&seed, 1 << 30), 1 + random_up_to(&seed, 1 << 30));
        Exact factor =
            exact_fraction(1 + random_up_to(&seed, 1 << 30), 1 + random_up_to(&seed, 1 << 30));
        Exact there = exact_add(exact_multiply(start, factor), factor);
        Exact back = exact_divide(exact_subtract(there, factor), factor);
        assert_int_equal(exact_compare(back, start), 0);
    }
}

TEST(overflow_rounds_past_the_limit_and_never_wraps) {
    Exact huge = exact_fraction(INT64_MAX, 1);
    huge = exact_multiply(exact_multiply(huge, huge), huge);
    assert_false(money_in_range(exact_to_money(huge)));
    assert_false(money_in_range(exact_to_money(exact_subtract(huge, huge))));
    assert_false(money_in_range(exact_to_money(exact_divide(exact_fraction(1, 1), (Exact){0}))));
}

TEST(decimals_are_read_without_rounding) {
    int64_t value;
    MUST(decimal_parse("-12.5000", 2, 10000, &value, &t->error));
    assert_int_equal(value, -1250);
    MUST_FAIL(decimal_parse("1.005", 2, 10000, &value, &t->error), "more than 2 decimals");
    MUST_FAIL(decimal_parse("100.01", 2, 10000, &value, &t->error), "over the limit");
    for (const char *const *bad = (const char *[]){"", "-", ".", "1e3", "1.2.3", " 1", NULL}; *bad;
         bad++)
        MUST_FAIL(decimal_parse(*bad, 2, 10000, &value, &t->error), "not a number");
    assert_string_equal(USD((Money){-123456705}), "-$1,234,567.05");
    assert_string_equal(price_label((Price){390000}).text, "$0.00039");
}

TEST(every_date_agrees_with_the_c_library) {
    for (Date date = {1}; !date_before(date_of(YEAR_MAX, 12, 31), date); date.day++) {
        time_t seconds = (time_t)days_between(date_of(1970, 1, 1), date) * SECONDS_A_DAY;
        struct tm expected;
        gmtime_r(&seconds, &expected);
        Civil civil = date_civil(date);
        assert_int_equal(civil.year * 10000 + civil.month * 100 + civil.day,
                         (expected.tm_year + 1900) * 10000 + (expected.tm_mon + 1) * 100 +
                             expected.tm_mday);
        assert_int_equal((date_weekday(date) + 1) % 7, expected.tm_wday);
        assert_int_equal(date_of(civil.year, civil.month, civil.day).day, date.day);
    }
}

TEST(months_are_clamped_to_their_end) {
    assert_string_equal(date_iso(date_add_months(date_of(2024, 8, 31), -6)).text, "2024-02-29");
    assert_string_equal(date_iso(date_add_months(date_of(2025, 1, 31), 13)).text, "2026-02-28");
}

TEST(holidays_are_kept_on_the_nearest_weekday) {
    const Catalog *catalog = store_catalog(new_training_store(t, "s.db"));
    const RuleBook *nevada = book_on(catalog_book(catalog, "sierra-pacific"), NO_DATE);
    const char *found = "";
    for (Date day = date_of(2027, 1, 1); date_civil(day).year == 2027; day.day++)
        if (is_holiday(nevada, day))
            found = arena_format(t->arena, "%s%s;", found, date_short(day).text);
    assert_string_equal(
        found,
        "Jan 1;Jan 18;Feb 15;May 31;Jun 18;Jul 5;Sep 6;Oct 29;Nov 11;Nov 25;Nov 26;Dec 24;Dec 31;");
    assert_false(is_holiday(book_on(catalog_book(catalog, "pacific-power"), NO_DATE),
                            date_of(2027, 10, 29)));
}

TEST(card_numbers_are_masked_and_other_numbers_are_not) {
    char text[] = "visa 4111 1111 1111 1111 12/28, amex 378282246310005, call 775-555-0100, ref "
                  "4111111111111112";
    text_mask_cards(text);
    assert_string_equal(text, "visa **** **** **** 1111 12/28, amex ***********0005, call "
                              "775-555-0100, ref 4111111111111112");
    char spaced[] = "4111  1111 - 1111  1111";
    text_mask_cards(spaced);
    assert_string_equal(spaced, "****  **** - ****  1111");
}

/* Changing these bytes means that stores already written can no longer be read. */
TEST(the_stored_form_of_a_payment_is_fixed) {
    Payment payment = {{12345}, METHOD_CHECK, CHANNEL_MAIL, .receipt = "C-7"};
    Event event = {.kind = EVENT_PAYMENT, .payment = &payment};
    Bytes bytes = events_pack(t->arena, (Events){&event, 1, 1});
    assert_string_equal(field_text(t->arena, &(Field){.kind = FIELD_BYTES}, &bytes),
                        "0c17f2c001060403432d37");
}

TEST(damaged_events_are_refused_or_read_but_never_overrun) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'sierra-pacific'}");
    STEP(store, "{'months':2}");
    Bytes whole = events_pack(t->arena, view_of(t, store, "1001").account->events);
    uint64_t seed = 2;
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
        size_t size = 1 + (size_t)random_up_to(&seed, (int)whole.size);
        uint8_t *copy = test_malloc(size);
        memcpy(copy, whole.data, size);
        copy[random_up_to(&seed, (int)size)] = (uint8_t)random_up_to(&seed, 256);
        refused += !events_unpack(t->arena, (Bytes){copy, size}, &(Event){0}, &(Events){0});
        test_free(copy);
    }
    Events events = {0};
    assert_true(events_unpack(t->arena, whole, &(Event){0}, &events));
    assert_true(bytes_equal(events_pack(t->arena, events), whole));
    assert_in_range(refused, 1500, 2999);
}
