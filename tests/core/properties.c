/* Seeded random histories, and what must hold of every one. */
#include "tests/core/life.h"

enum { SEEDS = 24, DAYS = 500 };

static void assert_adds_up(Life *life) {
    const Account *account = life->situation.account;
    Outcome again = outcome_of(&life->arena, &life->situation, (Events){0});
    Postings total = {0};
    int64_t sum = 0;
    EACH (event, account->events)
        event_post(event, &total);
    for (int ledger = 0; ledger < LEDGER_COUNT; ledger++)
        sum += total.to[ledger].cents;
    assert_int_equal(sum, 0);
    assert_int_equal(again.events.count, 0);
    assert_int_equal(standing_balance(again.standing).cents, account->balance.cents);
}

static void assert_differences_add_up(Life *life) {
    const Account *account = life->situation.account;
    for (int i = 1; i < account->bills.count; i++) {
        const Bill *earlier = account->bills.items[i - 1].bill;
        const Bill *later = account->bills.items[i].bill;
        Difference parts = bill_difference(&life->arena, life->situation.catalog, earlier, later);
        Flags fixed = {FLAG(LINE_BASIC) | FLAG(LINE_MINIMUM) | FLAG(LINE_TAX)};
        int64_t fees = lines_total_of(later->services.items->lines, fixed).cents +
                       later->other.cents + bill_true_up(later).cents -
                       lines_total_of(earlier->services.items->lines, fixed).cents -
                       earlier->other.cents - bill_true_up(earlier).cents;
        assert_int_equal(parts.days.cents + parts.daily_usage.cents + parts.prices.cents + fees,
                         bill_total(later).cents - bill_total(earlier).cents);
        assert_int_equal(parts.fees.cents, fees);
        const Service *now = later->services.items;
        const Service *then = earlier->services.items;
        if (date_before(now->to, date_of(2025, 9, 17)) && text_equal(now->rate, then->rate) &&
            service_days(then) &&
            months_in_days(service_days(now)) == months_in_days(service_days(then)))
            assert_int_equal(parts.prices.cents, 0);
    }
}

TEST(entries_balance_and_the_parts_of_a_difference_add_up) {
    const Catalog *catalog = life_catalog(t);
    for (int seed = 0; seed < SEEDS; seed++) {
        Life life = life_create(t, catalog, seed);
        for (int day = 1; day <= DAYS; day++)
            life_live_a_day(&life);
        assert_adds_up(&life);
        assert_differences_add_up(&life);
        life_finish(&life);
    }
}

typedef struct {
    PayFields fields;
    Date known_on;
} Posted;

/* A year's clean history, a plan, and then payments that are learnt of `delays` days late at most.
 */
static Outcome pay_with_delays(Life *life, int most_delay, uint64_t delays) {
    LIST(Posted) post = {0};
    Date start = life->situation.today;
    for (int day = 1; day <= 360 + DAYS + most_delay; day++) {
        Outcome morning = life_next_day(life);
        bool drawing = days_between(start, life->situation.today) <= 360 + DAYS;
        if (day <= 365 && day % 30 == 5 && day > 30)
            attempt(life, &PAY, &(PayFields){morning.account->balance, METHOD_CASH});
        if (day == 366)
            assert_int_equal(
                attempt(life, &ENROLL_EPP, &(EnrollEppFields){.method = METHOD_CASH}).reply.status,
                STATUS_DONE);
        if (drawing && day > 366 && random_up_to(&life->seed, 22) == 0) {
            PayFields fields = {life_money(life, 16000), METHOD_CASH,
                                random_up_to(&life->seed, 2) ? CHANNEL_MAIL : CHANNEL_PHONE,
                                life->situation.today};
            LIST_PUSH(&life->arena, post,
                      (Posted){fields, date_add_days(fields.paid_on,
                                                     random_up_to(&delays, most_delay + 1))});
        }
        if (drawing && day % 30 == 0)
            life_bill(life, false, false);
        EACH (posted, post)
            if (date_equal(posted->known_on, life->situation.today))
                attempt(life, &PAY, &posted->fields);
    }
    life->situation.today = date_add_days(start, 360 + DAYS + 100);
    return outcome_of(&life->arena, &life->situation, (Events){0});
}

static bool has_refund(const Account *account) {
    EACH (billed, account->bills)
        if (billed->bill->refunded.cents)
            return true;
    return account_latest(account, EVENT_REFUND) != NULL;
}

/* Money that has been paid out cannot be taken back, so histories with a refund are left out. */
TEST(the_order_in_which_payments_become_known_changes_nothing) {
    const Catalog *catalog = life_catalog(t);
    int compared = 0;
    int undone = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        Life prompt = life_create(t, catalog, seed);
        Life slow = life_create(t, catalog, seed);
        Outcome a = pay_with_delays(&prompt, 0, 1);
        Outcome b = pay_with_delays(&slow, 70, (uint64_t)seed);
        if (!has_refund(a.account) && !has_refund(b.account)) {
            assert_int_equal(a.account->late_total.cents, b.account->late_total.cents);
            assert_int_equal(a.account->balance.cents, b.account->balance.cents);
            assert_int_equal(a.standing->past_due.cents, b.standing->past_due.cents);
            assert_int_equal(a.standing->epp.active, b.standing->epp.active);
            assert_int_equal(a.standing->epp.monthly.cents, b.standing->epp.monthly.cents);
            assert_int_equal(a.standing->epp.removed_on.day, b.standing->epp.removed_on.day);
            compared++;
        }
        EACH (event, b.account->events)
            undone += event->kind == EVENT_DEFAULT && event->defaulted->undone;
        arena_finish(&prompt.arena);
        arena_finish(&slow.arena);
    }
    assert_in_range(compared, SEEDS * 3 / 4, SEEDS);
    assert_in_range(undone, 3, INT32_MAX);
}

/* Reads come on random days, so that some days are estimated first. */
TEST(a_prepaid_month_costs_exactly_a_bill_and_the_service_charge) {
    const Catalog *catalog = life_catalog(t);
    for (int seed = 0; seed < SEEDS; seed++) {
        Life life = life_create(t, catalog, seed * BOOK_COUNT);
        Date from = date_of(2025, 8 + seed % 3, 1);
        Date to = date_add_months(from, 1);
        Quantity reading = {0};
        life.situation.today = from;
        life_bill(&life, false, false);
        attempt(&life, &CHANGE_CONTACT,
                &(ChangeContactFields){.flags = {FLAG(TRAIT_SMART_METER) | FLAG(TRAIT_INTERNET)}});
        assert_int_equal(
            attempt(&life, &ENROLL_PREPAID, &(EnrollPrepaidFields){"a@example.com", "555-0100"})
                .reply.status,
            STATUS_DONE);
        Quantity start = life.situation.account->meters.items[0].reading;
        Money expected = life.situation.account->balance;
        while (date_before(life.situation.today, to)) {
            life_next_day(&life);
            reading.milli += random_up_to(&life.seed, 40000);
            Money paid = {random_up_to(&life.seed, 9) ? 0 : 2000 + random_up_to(&life.seed, 3000)};
            if (paid.cents)
                attempt(&life, &PAY, &(PayFields){paid, METHOD_CASH});
            expected = money_subtract(expected, paid);
            if (random_up_to(&life.seed, 3) == 0 || date_equal(life.situation.today, to))
                attempt(&life, &READ_METER, &(ReadMeterFields){{start.milli + reading.milli}});
            assert_adds_up(&life);
        }
        Lines lines = {0};
        MUST(price_period(&life.arena, catalog_rate(catalog, "T"),
                          &(Period){from, to, exact_quantity(reading)}, &lines, &t->error));
        int64_t tax_cents =
            seed % 3 == 0 ? 11 : 0; /* 4.25% of 2.50, until the rate changes in September */
        assert_int_equal(life.situation.account->balance.cents,
                         expected.cents + lines_total(lines).cents + 250 + tax_cents);
        arena_finish(&life.arena);
    }
}
