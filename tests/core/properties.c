/* Seeded random histories, and what must hold of every one. */
#include "tests/support/test.h"

enum { SEEDS = 60, DAYS = 500 };

static const char *const BOOKS[] = {"sierra-pacific", "nevada-gas", "pacific-power",
                                    "lincoln-county"};

/* An account kept in memory, and decided by the same function as any other. */
typedef struct {
    Test *t;
    Arena arena;
    uint64_t seed;
    Situation situation;
    int serial;
} World;

static Money some_money(World *world, int most_cents) {
    return (Money){1 + random_up_to(&world->seed, most_cents)};
}

static Outcome attempt(World *world, const CommandType *type, const void *fields) {
    Arena *arena = &world->arena;
    Situation situation = world->situation;
    Command command = {.type = type, .account = "1", .fields = fields};
    situation.serial = arena_format(arena, "C-%d", ++world->serial);
    Outcome outcome = decide(arena, &situation, &command);
    if (type->resumes) {
    }
    if (outcome.reply.status == STATUS_NEEDS_APPROVAL) {
        situation = world->situation;
        situation.account = outcome.account;
        situation.user = catalog_user(situation.catalog, "supervisor");
        situation.serial = outcome.reply.request;
        outcome = decide(
            arena, &situation,
            &(Command){&APPROVE, .account = "1", .fields = &(AnswerFields){outcome.reply.request}});
    }
    if (outcome.reply.status == STATUS_DONE)
        world->situation.account = outcome.account;
    return outcome;
}

static World world_create(Test *t, const Catalog *catalog, int seed) {
    World world = {t, .seed = (uint64_t)seed};
    world.situation = (Situation){catalog, account_fold(&world.arena, "1", (Events){0}),
                                  date_of(2025, 1, 2), catalog_user(catalog, "trainer")};
    OpenAccountFields opening = {"A", "B", BOOKS[seed % COUNT_OF(BOOKS)], .rate = "T",
                                 .deposit = {seed % 3 ? 0 : 12000}};
    assert_int_equal(attempt(&world, &OPEN_ACCOUNT, &opening).reply.status, STATUS_DONE);
    return world;
}

static const Catalog *catalog_with_rate(Test *t) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'do':'set-rate','rate':'T','from':'2015-01-01','unit':'kWh','basic':'9.37','tax_"
                "percent':'4.25',"
                "'tiers':[{'upto':433,'price':'0.0813'},{'price':'0.1177'}],'riders':[{'name':'F','"
                "price':'-0.003'}]}");
    STEP(store, "{'do':'set-rate','rate':'T','from':'2025-09-17','unit':'kWh','basic':'11.01','"
                "minimum':'25.00',"
                "'tiers':[{'upto':433,'price':'0.0901'},{'price':'0.1277'}]}");
    return store_catalog(store);
}

static void bill(World *world, bool may_estimate, bool final) {
    Quantity reading = {world->situation.account->meters.items[0].reading.milli +
                        random_up_to(&world->seed, 1500000)};
    bool estimate = may_estimate && !final && random_up_to(&world->seed, 6) == 0;
    if (!estimate)
        attempt(world, &READ_METER, &(ReadMeterFields){reading, final});
    attempt(world, &BILL, &(BillFields){.estimate = estimate ? ESTIMATE_WEATHER : 0});
}

/* Runs a command with one field set, by the command's own table. */
static Outcome attempt_with(World *world, const CommandType *type, const char *name,
                            const char *value) {
    void *fields = arena_alloc(&world->arena, type->fields->size);
    Error error;
    for (int i = 0; i < type->fields->count; i++)
        if (type->fields->fields[i].kind == FIELD_TEXT &&
            (type->fields->fields[i].traits & REQUIRED))
            field_parse(&world->arena, &type->fields->fields[i], fields, "why", &error);
    assert_true(
        field_parse(&world->arena, schema_field(type->fields, name), fields, value, &error));
    return attempt(world, type, fields);
}

static void change_plan(World *world, const Standing *standing) {
    Money before = world->situation.account->balance;
    Money pay = standing->epp.active ? NO_MONEY : (Money){standing->past_due.cents * 3 / 4};
    Outcome outcome = attempt_with(world, standing->epp.active ? &LEAVE_EPP : &ENROLL_EPP, "pay",
                                   decimal_label(pay.cents, 2, 2).text);
    if (outcome.reply.status != STATUS_DONE)
        return;
    Money moved = money_negate(pay);
    EACH (event, outcome.events)
        if (event->kind == EVENT_REFUND || event->kind == EVENT_LATE_CHARGE)
            moved = money_add(moved, event_postings(event).to[LEDGER_RECEIVABLE]);
    assert_int_equal(standing_balance(outcome.standing).cents, money_add(before, moved).cents);
}

static void do_something(World *world, const Standing *standing) {
    static const CommandType *const PLAIN[] = {&SPREAD,      &CHANGE_EPP, &SETTLE_EPP,
                                               &SEND_NOTICE, &DISCONNECT, &RECONNECT};
    const Account *account = world->situation.account;
    int some_bill = 1 + random_up_to(&world->seed, account->bills.count + 1);
    int roll = random_up_to(&world->seed, 120);
    if (roll < 7)
        attempt(world, &PAY,
                &(PayFields){
                    roll < 4 ? money_max((Money){1}, money_add(standing->past_due,
                                                               standing_next_due(standing).amount))
                             : some_money(world, 20000),
                    METHOD_CASH, roll % 2 ? CHANNEL_MAIL : CHANNEL_PHONE,
                    date_add_days(standing->today, -random_up_to(&world->seed, 3) *
                                                       random_up_to(&world->seed, 15))});
    else if (roll == 7 && account->payments.count)
        attempt_with(world, &RETURN_PAYMENT, "payment",
                     LIST_LAST(account->payments)->event->payment->receipt);
    else if (roll == 8 && (!standing->epp.active || random_up_to(&world->seed, 6) == 0))
        change_plan(world, standing);
    else if (roll == 9)
        attempt(world, &DEFER,
                &(DeferFields){{standing->past_due.cents / 3},
                               METHOD_CASH,
                               .pledge = {some_bill % 2 ? 1500 : 0}});
    else if (roll == 10)
        attempt(world, &OPEN_DISPUTE, &(DisputeFields){some_bill, some_money(world, 4000), "why"});
    else if (roll == 11)
        attempt_with(world, &DECIDE_DISPUTE, some_bill % 2 ? "credit" : "charge", "3.33");
    else if (roll == 12)
        attempt(world, &CORRECT,
                &(CorrectFields){CAUSE_UTILITY, some_bill, "why",
                                 .factor = {some_bill % 2 ? 913000000 : 1087000000}});
    else if (roll == 13)
        attempt(world, &WAIVE,
                &(WaiveFields){some_bill % 2 ? FEE_LATE_CHARGE : FEE_RETURNED_PAYMENT, "why"});
    else if (roll == 14)
        attempt(world, &RECORD_PLEDGE, &(Pledge){"why", some_money(world, 9000)});
    else if (roll == 15)
        attempt_with(world, &ADD_CHARGE, "amount", "7.77");
    else if (roll >= 16 && roll < 52)
        attempt(world, PLAIN[roll % 6], arena_alloc(&world->arena, PLAIN[roll % 6]->fields->size));
}

static Outcome next_day(World *world) {
    world->situation.today.day++;
    Outcome day = outcome_of(&world->arena, &world->situation, (Events){0});
    world->situation.account = day.account;
    return day;
}

static void assert_adds_up(World *world) {
    const Account *account = world->situation.account;
    Outcome again = outcome_of(&world->arena, &world->situation, (Events){0});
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

static void assert_differences_add_up(World *world) {
    const Account *account = world->situation.account;
    for (int i = 1; i < account->bills.count; i++) {
        const Bill *earlier = account->bills.items[i - 1].bill;
        const Bill *later = account->bills.items[i].bill;
        Difference parts = bill_difference(&world->arena, world->situation.catalog, earlier, later);
        Flags fixed = {FLAG(LINE_BASIC) | FLAG(LINE_MINIMUM) | FLAG(LINE_TAX)};
        int64_t fees = lines_total_of(later->services.items->lines, fixed).cents +
                       later->other.cents + bill_true_up(later).cents -
                       lines_total_of(earlier->services.items->lines, fixed).cents -
                       earlier->other.cents - bill_true_up(earlier).cents;
        assert_int_equal(parts.days.cents + parts.daily_usage.cents + parts.prices.cents + fees,
                         bill_total(later).cents - bill_total(earlier).cents);
        assert_int_equal(parts.fees.cents, fees);
        if (date_before(bill_to(later), date_of(2025, 9, 17)) &&
            service_days(later->services.items) < SEVERAL_MONTHS_DAYS &&
            service_days(earlier->services.items) < SEVERAL_MONTHS_DAYS)
            assert_int_equal(parts.prices.cents, 0);
    }
}

TEST(entries_balance_and_no_cent_appears_or_vanishes) {
    const Catalog *catalog = catalog_with_rate(t);
    int seen[EVENT_KIND_COUNT] = {0};
    for (int seed = 0; seed < SEEDS; seed++) {
        World world = world_create(t, catalog, seed);
        for (int day = 1; day <= DAYS; day++) {
            Date visit =
                outcome_of(&world.arena, &world.situation, (Events){0}).standing->next_change;
            Outcome morning = next_day(&world);
            if (morning.events.count)
                assert_int_equal(visit.day, world.situation.today.day);
            do_something(&world, morning.standing);
            if (day % 30 == 0)
                bill(&world, true, seed % 5 == 0 && day == 420);
            assert_adds_up(&world);
        }
        assert_differences_add_up(&world);
        EACH (event, world.situation.account->events)
            seen[event->kind]++;
        arena_finish(&world.arena);
    }
    for (const EventKind *kind =
             (const EventKind[]){EVENT_EPP_JOINED, EVENT_EPP_LEFT, EVENT_AGREEMENT, EVENT_DEFAULT,
                                 EVENT_RULING, EVENT_WAIVER, EVENT_RETURN, EVENT_CORRECTION,
                                 EVENT_SPREAD, EVENT_EPP_CHANGED, EVENT_PLEDGE, EVENT_DISCONNECTED,
                                 0};
         *kind; kind++)
        if (seen[*kind] < 2)
            FAIL_TEST("the histories have only %d events of kind %d", seen[*kind], *kind);
}

typedef struct {
    PayFields fields;
    Date known_on;
} Posted;

/* A year's clean history, a plan, and then payments that are learnt of `delays` days late at most.
 */
static Outcome pay_with_delays(World *world, int most_delay, uint64_t delays) {
    LIST(Posted) post = {0};
    Date start = world->situation.today;
    for (int day = 1; day <= 360 + DAYS + most_delay; day++) {
        Outcome morning = next_day(world);
        bool drawing = days_between(start, world->situation.today) <= 360 + DAYS;
        if (day <= 365 && day % 30 == 5 && day > 30)
            attempt(world, &PAY, &(PayFields){morning.account->balance, METHOD_CASH});
        if (day == 366)
            assert_int_equal(
                attempt(world, &ENROLL_EPP, &(EnrollEppFields){.method = METHOD_CASH}).reply.status,
                STATUS_DONE);
        if (drawing && day > 366 && random_up_to(&world->seed, 22) == 0) {
            PayFields fields = {some_money(world, 16000), METHOD_CASH,
                                random_up_to(&world->seed, 2) ? CHANNEL_MAIL : CHANNEL_PHONE,
                                world->situation.today};
            LIST_PUSH(&world->arena, post,
                      (Posted){fields, date_add_days(fields.paid_on,
                                                     random_up_to(&delays, most_delay + 1))});
        }
        if (drawing && day % 30 == 0)
            bill(world, false, false);
        EACH (posted, post)
            if (date_equal(posted->known_on, world->situation.today))
                attempt(world, &PAY, &posted->fields);
    }
    world->situation.today = date_add_days(start, 360 + DAYS + 100);
    return outcome_of(&world->arena, &world->situation, (Events){0});
}

static bool has_refund(const Account *account) {
    EACH (billed, account->bills)
        if (billed->bill->refunded.cents)
            return true;
    return account_latest(account, EVENT_REFUND) != NULL;
}

/* Money that has been paid out cannot be taken back, so histories with a refund are left out. */
TEST(the_order_in_which_payments_become_known_changes_nothing) {
    const Catalog *catalog = catalog_with_rate(t);
    int compared = 0;
    int undone = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        World prompt = world_create(t, catalog, seed);
        World slow = world_create(t, catalog, seed);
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
    const Catalog *catalog = catalog_with_rate(t);
    for (int seed = 0; seed < SEEDS; seed++) {
        World world = world_create(t, catalog, seed * COUNT_OF(BOOKS));
        Date from = date_of(2025, 8 + seed % 3, 1);
        Date to = date_add_months(from, 1);
        Quantity reading = {0};
        world.situation.today = from;
        bill(&world, false, false);
        attempt(&world, &CHANGE_CONTACT,
                &(ChangeContactFields){.flags = {FLAG(TRAIT_SMART_METER) | FLAG(TRAIT_INTERNET)}});
        assert_int_equal(
            attempt(&world, &ENROLL_PREPAID, &(EnrollPrepaidFields){"a@example.com", "555-0100"})
                .reply.status,
            STATUS_DONE);
        Quantity start = world.situation.account->meters.items[0].reading;
        Money expected = world.situation.account->balance;
        while (date_before(world.situation.today, to)) {
            next_day(&world);
            reading.milli += random_up_to(&world.seed, 40000);
            Money paid = {random_up_to(&world.seed, 9) ? 0
                                                       : 2000 + random_up_to(&world.seed, 3000)};
            if (paid.cents)
                attempt(&world, &PAY, &(PayFields){paid, METHOD_CASH});
            expected = money_subtract(expected, paid);
            if (random_up_to(&world.seed, 3) == 0 || date_equal(world.situation.today, to))
                attempt(&world, &READ_METER, &(ReadMeterFields){{start.milli + reading.milli}});
            assert_adds_up(&world);
        }
        Lines lines = {0};
        MUST(price_period(&world.arena, catalog_rate(catalog, "T"),
                          &(Period){from, to, exact_quantity(reading)}, &lines, &t->error));
        int64_t tax_cents =
            seed % 3 == 0 ? 11 : 0; /* 4.25% of 2.50, until the rate changes in September */
        assert_int_equal(world.situation.account->balance.cents,
                         expected.cents + lines_total(lines).cents + 250 + tax_cents);
        arena_finish(&world.arena);
    }
}
