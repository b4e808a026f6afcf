#include "tests/core/life.h"

enum { DIALS = 4, DAILY_MILLI_MOST = 50000 };

static const char *const BOOKS[BOOK_COUNT] = {"sierra-pacific", "nevada-gas", "pacific-power",
                                              "lincoln-county"};

const Catalog *life_catalog(Test *t) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'do':'set-rate','rate':'T','from':'2015-01-01','unit':'kWh','basic':'9.37','tax_"
                "percent':'4.25',"
                "'tiers':[{'upto':433,'price':'0.0813'},{'price':'0.1177'}],'riders':[{'name':'F','"
                "price':'-0.003'}]}");
    STEP(store, "{'do':'set-rate','rate':'T','from':'2025-09-17','unit':'kWh','basic':'11.01','"
                "minimum':'25.00',"
                "'tiers':[{'upto':433,'price':'0.0901'},{'price':'0.1277'}]}");
    STEP(store, "{'do':'set-rate','rate':'U','from':'2015-01-01','unit':'kWh','basic':'7.00','tax_"
                "percent':'3',"
                "'tiers':[{'price':'0.1111'}]}");
    return store_catalog(store);
}

int life_roll(Life *life, int below) {
    return random_up_to(&life->seed, below);
}

Money life_money(Life *life, int most_cents) {
    return (Money){1 + life_roll(life, most_cents)};
}

/* With no command, the daily work. */
static Outcome work_out(Life *life, const Situation *situation, const Command *command) {
    return command ? decide(&life->arena, situation, command)
                   : outcome_of(&life->arena, situation, (Events){0});
}

/* Returns the checkpoint that the outcome leaves. */
static Bytes compare_resumed(Life *life, Situation situation, const Command *command,
                             const Outcome *whole) {
    Arena *arena = &life->arena;
    Bytes expected = checkpoint_pack(arena, situation.catalog, whole->account);
    situation.account = checkpoint_resume(arena, situation.catalog, "1", life->checkpoint);
    if (!situation.account || (command && !command->type->resumes))
        return expected;
    Outcome resumed = work_out(life, &situation, command);
    Tasks tasks = account_tasks(arena, resumed.account, resumed.standing);
    if (account_lacked_history(situation.account)) {
        life->lacked++;
        return expected;
    }
    Bytes next = checkpoint_pack(arena, situation.catalog, resumed.account);
    life->resumed++;
    assert_true(reply_agrees(arena, &resumed.reply, &whole->reply));
    assert_true(bytes_equal(events_pack(arena, resumed.events), events_pack(arena, whole->events)));
    assert_true(bytes_equal(next, expected));
    assert_int_equal(resumed.standing->past_due.cents, whole->standing->past_due.cents);
    assert_int_equal(resumed.standing->next_change.day, whole->standing->next_change.day);
    assert_int_equal(tasks.count, account_tasks(arena, whole->account, whole->standing).count);
    return next;
}

static Outcome keep(Life *life, const Situation *situation, const Command *command) {
    Outcome outcome = work_out(life, situation, command);
    Bytes checkpoint = compare_resumed(life, *situation, command, &outcome);
    if (outcome.reply.status <= STATUS_NEEDS_APPROVAL) {
        life->situation.account = outcome.account;
        life->checkpoint = checkpoint;
    }
    return outcome;
}

Outcome attempt(Life *life, const CommandType *type, const void *fields) {
    Situation situation = life->situation;
    situation.serial = arena_format(&life->arena, "C-%d", ++life->serial);
    Outcome outcome = keep(life, &situation, &(Command){type, .account = "1", .fields = fields});
    if (outcome.reply.status != STATUS_NEEDS_APPROVAL)
        return outcome;
    situation.account = outcome.account;
    situation.user = catalog_user(situation.catalog, "supervisor");
    return keep(
        life, &situation,
        &(Command){&APPROVE, .account = "1", .fields = &(AnswerFields){outcome.reply.request}});
}

Outcome attempt_with(Life *life, const CommandType *type, ...) {
    void *fields = arena_alloc(&life->arena, type->fields->size);
    Error error;
    va_list pairs;
    for (int i = 0; i < type->fields->count; i++)
        if (type->fields->fields[i].kind == FIELD_TEXT &&
            (type->fields->fields[i].traits & REQUIRED))
            field_parse(&life->arena, &type->fields->fields[i], fields, "why", &error);
    va_start(pairs, type);
    for (const char *name; (name = va_arg(pairs, const char *)) != NULL;)
        assert_true(field_parse(&life->arena, schema_field(type->fields, name), fields,
                                va_arg(pairs, const char *), &error));
    va_end(pairs);
    return attempt(life, type, fields);
}

Life life_create(Test *t, const Catalog *catalog, int seed) {
    Life life = {t, .seed = (uint64_t)seed};
    life.situation = (Situation){catalog, account_fold(&life.arena, "1", (Events){0}),
                                 date_of(2025, 1, 2), catalog_user(catalog, "trainer")};
    OpenAccountFields opening = {"A",
                                 "B",
                                 BOOKS[seed % BOOK_COUNT],
                                 .rate = "T",
                                 .dials = DIALS,
                                 .deposit = {seed % 3 ? 0 : 12000},
                                 .flags = {FLAG(TRAIT_SMART_METER) | FLAG(TRAIT_INTERNET)}};
    assert_int_equal(attempt(&life, &OPEN_ACCOUNT, &opening).reply.status, STATUS_DONE);
    return life;
}

Life life_fork(const Life *life) {
    Life fork = *life;
    fork.arena = (Arena){0};
    return fork;
}

void life_finish(Life *life) {
    arena_finish(&life->arena);
}

const Standing *life_standing(Life *life) {
    return standing_on(&life->arena, life->situation.catalog, life->situation.account,
                       life->situation.today);
}

Outcome life_next_day(Life *life) {
    life->situation.today.day++;
    life->dials.milli =
        (life->dials.milli + life_roll(life, DAILY_MILLI_MOST)) % dials_full_turn(DIALS).milli;
    Outcome day = outcome_of(&life->arena, &life->situation, (Events){0});
    return day.events.count ? keep(life, &life->situation, NULL) : day;
}

void life_bill(Life *life, bool may_estimate, bool final) {
    bool estimate = may_estimate && !final && life_roll(life, 5) == 0;
    if (!estimate)
        attempt(life, &READ_METER, &(ReadMeterFields){life->dials, final, .rollover = true});
    EstimateReason reason = life_roll(life, 4) ? ESTIMATE_WEATHER : ESTIMATE_METER_FAILURE;
    attempt(life, &BILL, &(BillFields){.estimate = estimate ? reason : 0});
}

static const char *text_of(Life *life, Label label) {
    return arena_string(&life->arena, label.text);
}

static void pay(Life *life, const Standing *standing) {
    Money due = money_add(standing->past_due, standing_next_due(standing).amount);
    Money amount = life_roll(life, 2) && due.cents ? due : life_money(life, 20000);
    Channel channel = life_roll(life, 2) ? CHANNEL_MAIL : CHANNEL_PHONE;
    int late = life_roll(life, 3) ? 0 : life_roll(life, 30);
    attempt(
        life, &PAY,
        &(PayFields){amount, METHOD_MONEY_ORDER, channel, date_add_days(standing->today, -late)});
}

static void change_terms(Life *life, const Standing *standing) {
    const char *most = text_of(life, decimal_label(standing->past_due.cents * 4 / 5, 2, 2));
    int roll = life_roll(life, 8);
    if (roll < 3 && (!standing->epp.active || !roll))
        attempt_with(life, standing->epp.active ? &LEAVE_EPP : &ENROLL_EPP, "pay", most, "method",
                     "money-order", NULL);
    else if (roll < 5)
        attempt(life, &DEFER,
                &(DeferFields){{standing->past_due.cents / 3},
                               METHOD_MONEY_ORDER,
                               .pledge = {roll % 2 ? 1500 : 0}});
    else if (roll == 5)
        attempt(life, &RECORD_PLEDGE, &(Pledge){"why", life_money(life, 9000)});
    else if (roll == 6)
        attempt(life, &EXTEND, &(Extension){date_add_days(standing->today, 9)});
    else if (standing->prepaid.active)
        attempt_with(life, &LEAVE_PREPAID, NULL);
    else
        attempt(life, &ENROLL_PREPAID,
                &(EnrollPrepaidFields){"a@example.com", "775-555-0100",
                                       .pay = {standing->past_due.cents + 3000}});
}

static void redress(Life *life, const Standing *standing) {
    int bill = 1 + life_roll(life, life->situation.account->bills.count + 1);
    int roll = life_roll(life, 9);
    if (roll < 2)
        attempt(
            life, &OPEN_DISPUTE,
            &(DisputeFields){standing->prepaid.active ? 0 : bill, life_money(life, 6000), "why"});
    else if (roll < 4)
        attempt_with(life, &DECIDE_DISPUTE, bill % 2 ? "credit" : "charge", "3.33", NULL);
    else if (roll == 4 && standing->prepaid.active)
        attempt_with(life, &CORRECT_PREPAID, "cause", "utility", "from", "2025-01-01", "factor",
                     bill % 2 ? "0.9" : "1.1", NULL);
    else if (roll == 4)
        attempt(life, &CORRECT,
                &(CorrectFields){CAUSE_UTILITY, bill, "why",
                                 .factor = {bill % 2 ? 913000000 : 1087000000}});
    else if (roll == 5)
        attempt(life, &CORRECT, &(CorrectFields){CAUSE_UTILITY, bill, "why", bill % 2 ? "U" : "T"});
    else if (roll == 6)
        attempt(life, &WAIVE,
                &(WaiveFields){bill % 2 ? FEE_LATE_CHARGE : FEE_RETURNED_PAYMENT, "why"});
    else if (roll == 7)
        attempt_with(life, bill % 3 ? &REFUND : &CANCEL_BILL, NULL);
    else
        attempt_with(life, &ADD_CHARGE, "amount", "7.77", NULL);
}

static void exchange(Life *life) {
    Outcome outcome = attempt_with(life, &EXCHANGE_METER, "last_reading",
                                   text_of(life, decimal_label(life->dials.milli, 3, 0)),
                                   "new_meter", arena_format(&life->arena, "M%d", life->serial),
                                   "reading", "9500", "rollover", "true", NULL);
    if (outcome.reply.status == STATUS_DONE)
        life->dials = (Quantity){9500000};
}

void life_live_a_day(Life *life) {
    static const CommandType *const PLAIN[] = {&SPREAD,      &CHANGE_EPP, &SETTLE_EPP, &SEND_NOTICE,
                                               &SEND_NOTICE, &DISCONNECT, &RECONNECT};
    const Standing *standing = life_next_day(life).standing;
    const Account *account = life->situation.account;
    int roll = life_roll(life, 160);
    if (roll < 9)
        pay(life, standing);
    else if (roll == 9 && account->payments.count)
        attempt_with(life, &RETURN_PAYMENT, "payment",
                     LIST_LAST(account->payments)->event->payment->receipt, NULL);
    else if (roll < 15)
        change_terms(life, standing);
    else if (roll < 24)
        redress(life, standing);
    else if (roll == 24 && life_roll(life, 2))
        exchange(life);
    else if (roll == 25 || (roll < 60 && account->prepaid))
        attempt(life, &READ_METER, &(ReadMeterFields){life->dials, .rollover = true});
    else if (roll >= 110)
        attempt_with(life, PLAIN[roll % COUNT_OF(PLAIN)], NULL);
    if (days_between(account->opened->opened, life->situation.today) % 30 == 0)
        life_bill(life, true, false);
}
