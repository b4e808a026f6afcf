/* Where money must be, over seeded histories that mix every feature. SEEDS=N runs more of them. */
#include <stdlib.h>

#include "tests/core/life.h"

enum { DAYS_MOST = 450 };

static int seeds(int usual) {
    const char *given = getenv("SEEDS");
    return given ? (int)strtol(given, NULL, 10) : usual;
}

static Life lived(Test *t, const Catalog *catalog, int seed) {
    Life life = life_create(t, catalog, seed);
    for (int days = 40 + life_roll(&life, DAYS_MOST); days > 0; days--)
        life_live_a_day(&life);
    return life;
}

static Postings ledgers_of(const Life *life) {
    Postings postings = {0};
    EACH (event, life->situation.account->events)
        event_post(event, &postings);
    return postings;
}

#define ASSERT_SAME(what, a, b)                                                                    \
    if ((a).cents != (b).cents)                                                                    \
    FAIL_TEST("seed %d: %s is %s, and should be %s", seed, what, USD(a), USD(b))

static void assert_same_service(Life *got, Life *right, int seed) {
    Postings a = ledgers_of(got);
    Postings b = ledgers_of(right);
    ASSERT_SAME("revenue", a.to[LEDGER_REVENUE], b.to[LEDGER_REVENUE]);
    ASSERT_SAME("tax", a.to[LEDGER_TAX], b.to[LEDGER_TAX]);
    assert_int_equal(got->situation.account->meters.items->reading.milli,
                     right->situation.account->meters.items->reading.milli);
}

static void assert_same_standing(Life *got, Life *right, int seed) {
    const Standing *a = life_standing(got);
    const Standing *b = life_standing(right);
    assert_same_service(got, right, seed);
    ASSERT_SAME("the balance", got->situation.account->balance, right->situation.account->balance);
    ASSERT_SAME("late charges", got->situation.account->late_total,
                right->situation.account->late_total);
    ASSERT_SAME("past due", a->past_due, b->past_due);
    ASSERT_SAME("the plan balance", a->epp.balance, b->epp.balance);
    assert_int_equal(standing_plan(a), standing_plan(b));
}

static bool is_done(Outcome outcome) {
    return outcome.reply.status == STATUS_DONE;
}

/* Returns whether it was all within the look-back limits. */
static bool correct_reading(Life *life, int bill, Quantity reading) {
    Label text = decimal_label(reading.milli, 3, 0);
    Outcome outcome =
        attempt(life, &CORRECT, &(CorrectFields){CAUSE_UTILITY, bill, "why", .reading = text.text});
    assert_true(is_done(outcome));
    EACH (month, ((const CorrectFigures *)outcome.reply.figures)->months)
        if (month->allowed.cents != month->correct.cents - month->billed.cents)
            return false;
    return true;
}

static bool read_and_bill(Life *life, Quantity reading) {
    return is_done(attempt(life, &READ_METER, &(ReadMeterFields){reading, .rollover = true})) &&
           is_done(attempt(life, &BILL, &(BillFields){0}));
}

/* What a plan year's end decides, or a refund, is done and stays done. A barred bill is not whole.
 */
static bool is_beyond_undoing(const Life *life, int since) {
    const Account *account = life->situation.account;
    for (const Event *event = account->events.items + since; event <= LIST_LAST(account->events);
         event++)
        if (event->kind == EVENT_REFUND ||
            (event->kind == EVENT_BILL && event->bill->yearly_estimate.cents))
            return true;
    EACH (served, account->meters.items->periods)
        if (served->corrected.cents &&
            (served->source == USAGE_ESTIMATED || !date_is_set(served->corrected_on)))
            return true;
    return false;
}

/* Both get the same days and payments, and with `bills` an estimate and then a true read. */
static void go_on(Life *life, int days, bool bills) {
    for (int day = 1; day <= days; day++) {
        life_next_day(life);
        if (life_roll(life, 12) == 0)
            attempt(life, &PAY, &(PayFields){life_money(life, 15000), METHOD_MONEY_ORDER});
        if (bills && day == days / 2)
            attempt(life, &BILL, &(BillFields){ESTIMATE_WEATHER, {500000}});
    }
    if (bills)
        assert_true(read_and_bill(life, life->dials));
}

/* A misread that another bill follows makes that bill too low, and an increase counts only from
 * when it is billed. So lateness may then differ, and what service has been charged may not. */
TEST(a_wrong_read_and_its_correction_leave_what_the_right_read_would_have) {
    const Catalog *catalog = life_catalog(t);
    int compared = 0;
    for (int seed = 0; seed < seeds(24); seed++) {
        Life past = lived(t, catalog, seed);
        go_on(&past, 12, false);
        Life right = life_fork(&past);
        Life wrong = life_fork(&past);
        Quantity truth = past.dials;
        bool bills = seed / BOOK_COUNT % 2;
        int since = past.situation.account->events.count;
        if (!is_beyond_undoing(&past, since) && read_and_bill(&right, truth) &&
            read_and_bill(&wrong, (Quantity){truth.milli + 200000})) {
            int bill = wrong.situation.account->bills.count;
            go_on(&right, bills ? 60 : 28, bills);
            go_on(&wrong, bills ? 60 : 28, bills);
            if (correct_reading(&wrong, bill, truth) && !is_beyond_undoing(&right, since) &&
                !is_beyond_undoing(&wrong, since)) {
                (bills ? assert_same_service : assert_same_standing)(&wrong, &right, seed);
                compared++;
            }
        }
        life_finish(&right);
        life_finish(&wrong);
        life_finish(&past);
    }
    assert_true(compared * 2 > seeds(24));
}

static bool correct_usage(Life *life, int bill, Quantity usage) {
    CorrectFields fields = {CAUSE_UTILITY, bill, "why", .usage = {&(BillUsage){bill, usage}, 1, 1}};
    return is_done(attempt(life, &CORRECT, &fields));
}

/* Returns whether the life had a bill whose correction could be wholly undone. */
static bool correct_there_and_back(Test *t, const Catalog *catalog, int seed) {
    bool compared = false;
    Life past = lived(t, catalog, seed + 1000);
    const Account *account = past.situation.account;
    int bill = 1 + life_roll(&past, account->bills.count ? account->bills.count : 1);
    const Served *served = account_served(account, bill, 0);
    Life same = life_fork(&past);
    Life back = life_fork(&past);
    if (served && served_days(served)) {
        Quantity usage = exact_to_quantity(served->usage);
        assert_true(is_done(
            attempt(&same, &CORRECT,
                    &(CorrectFields){CAUSE_UTILITY, bill, "why", served->rate, .to_bill = bill})));
        assert_same_standing(&same, &past, seed);
        assert_true(correct_usage(&back, bill,
                                  (Quantity){seed % 2 ? usage.milli / 2 : usage.milli + 300000}));
        assert_true(correct_usage(&back, bill, usage));
        if (!served->ruled.cents && exact_compare(served->usage, exact_quantity(usage)) == 0 &&
            !is_beyond_undoing(&back, account->events.count)) {
            assert_same_standing(&back, &past, seed);
            compared = true;
        }
    }
    life_finish(&same);
    life_finish(&back);
    life_finish(&past);
    return compared;
}

TEST(correcting_to_the_same_figures_or_there_and_back_changes_nothing) {
    enum { PARTLY_BARRED = 270 }; /* a life whose bill has a back-bill that the limit cut short */
    const Catalog *catalog = life_catalog(t);
    int compared = 0;
    for (int seed = 0; seed < seeds(24); seed++)
        compared += correct_there_and_back(t, catalog, seed);
    assert_true(compared * 3 > seeds(24));
    assert_true(correct_there_and_back(t, catalog, PARTLY_BARRED));
}

/* From the events themselves, and not from what the account keeps. */
static void assert_refunds_were_paid_in(const Account *account, int seed) {
    Money held = account->opened->deposit;
    EACH (event, account->events) {
        Money out = event->kind == EVENT_REFUND ? event->refund->amount
                    : event->kind == EVENT_BILL ? event->bill->refunded
                                                : NO_MONEY;
        if (out.cents > 0 && out.cents > held.cents)
            FAIL_TEST("seed %d: %s is paid out of %s", seed, USD(out), USD(held));
        held = money_subtract(held, event->kind == EVENT_RETURN ? event->returned->amount : out);
        held = money_add(held, event->kind == EVENT_PAYMENT ? event->payment->amount : NO_MONEY);
    }
}

/* While any of a bill is past due that was owed when it was disputed, the whole disputed sum is
 * held. Returns how many disputes hold something. */
static int assert_disputes_hold(const Account *account, const Standing *standing, int seed) {
    int holding = 0;
    EACH (question, account->disputes) {
        const Dispute *dispute = question->opened->dispute;
        Money held = NO_MONEY;
        Money past_due = NO_MONEY;
        EACH (schedule, standing->ledger.open) {
            if (schedule->dispute == question - account->disputes.items + 1)
                held = money_add(held, schedule->open);
            if (item_is_of_bill(schedule->item, dispute->bill) &&
                is_past_due(schedule, &standing->today) &&
                date_before(schedule->item.arose_on, question->opened->on))
                past_due = money_add(past_due, schedule->open);
        }
        bool is_open = !question->closed && dispute->held;
        if (is_open ? dispute->bill && past_due.cents && held.cents < dispute->amount.cents
                    : held.cents != 0)
            FAIL_TEST("seed %d: %s of a dispute over %s is held, with %s past due", seed, USD(held),
                      USD(dispute->amount), USD(past_due));
        holding += held.cents > 0;
    }
    return holding;
}

/* The life itself compares each decision on the checkpoint with that on the whole history. */
TEST(nothing_is_paid_out_unpaid_or_past_due_in_dispute_and_checkpoints_agree) {
    const Catalog *catalog = life_catalog(t);
    int seen[EVENT_KIND_COUNT] = {0};
    int holding = 0;
    int resumed = 0;
    int lacked = 0;
    for (int seed = 0; seed < seeds(24); seed++) {
        Life life = life_create(t, catalog, seed + 2000);
        for (int day = 0; day < DAYS_MOST; day++) {
            const Account *before = life.situation.account;
            Date visit = life_standing(&life)->next_change;
            life_live_a_day(&life);
            const Account *account = life.situation.account;
            const Standing *standing = life_standing(&life);
            if (account->events.count > before->events.count &&
                !account->events.items[before->events.count].by)
                assert_int_equal(visit.day, standing->today.day);
            ASSERT_SAME("what is open", standing_balance(standing), account->balance);
            holding += assert_disputes_hold(account, standing, seed);
        }
        assert_refunds_were_paid_in(life.situation.account, seed);
        EACH (event, life.situation.account->events)
            seen[event->kind]++;
        resumed += life.resumed;
        lacked += life.lacked;
        life_finish(&life);
    }
    print_message("%d decisions on a checkpoint, and %d that needed the history\n", resumed,
                  lacked);
    assert_true(holding && lacked && resumed > 3 * lacked);
    for (const EventKind *kind =
             (const EventKind[]){EVENT_EPP_JOINED, EVENT_EPP_LEFT, EVENT_AGREEMENT, EVENT_DEFAULT,
                                 EVENT_RULING, EVENT_WAIVER, EVENT_RETURN, EVENT_CORRECTION,
                                 EVENT_SPREAD, EVENT_PLEDGE, EVENT_DISCONNECTED, EVENT_REFUND,
                                 EVENT_DAILY_CHARGE, EVENT_EXTENSION, EVENT_BILL_CANCELLED, 0};
         *kind; kind++)
        if (!seen[*kind])
            FAIL_TEST("the histories have no %s", event_name(t->arena, *kind));
}

#define MUST_DO(call)                                                                              \
    do {                                                                                           \
        Reply reply = (call).reply;                                                                \
        if (reply.status != STATUS_DONE)                                                           \
            FAIL_TEST("seed %d: %s", seed, reply_reason(&reply)->text);                            \
    } while (0)

static void settle_up(Life *life, int seed) {
    for (int i = 0; i < life->situation.account->disputes.count; i++)
        if (!life->situation.account->disputes.items[i].closed)
            MUST_DO(attempt_with(life, &DECIDE_DISPUTE, NULL));
    if (life->situation.account->balance.cents > 0)
        MUST_DO(attempt(life, &PAY,
                        &(PayFields){life->situation.account->balance, METHOD_MONEY_ORDER}));
    if (life->situation.account->balance.cents < 0)
        MUST_DO(attempt_with(life, &REFUND, NULL));
}

TEST(from_any_state_the_true_reading_is_billed_and_the_account_closes_at_zero) {
    const Catalog *catalog = life_catalog(t);
    for (int seed = 0; seed < seeds(24); seed++) {
        Life life = lived(t, catalog, seed + 3000);
        ReadMeterFields last = {life.dials, true, .read_on = life.situation.today,
                                .rollover = true};
        for (int days = seed % 3 * 20; days > 0; days--)
            life_next_day(&life);
        if (seed % 3 && !life.situation.account->prepaid)
            attempt(&life, &BILL, &(BillFields){ESTIMATE_WEATHER});
        MUST_DO(attempt(&life, &READ_METER, &last));
        MUST_DO(attempt(&life, &BILL, &(BillFields){0}));
        settle_up(&life, seed);
        for (int day = 0; day < 70; day++)
            life_next_day(&life);
        const Account *account = life.situation.account;
        ASSERT_SAME("the balance", account->balance, NO_MONEY);
        ASSERT_SAME("the deposit", account->deposit, NO_MONEY);
        assert_true(date_is_set(account->closed_on));
        assert_int_equal(life_standing(&life)->ledger.open.count, 0);
        life_finish(&life);
    }
}
