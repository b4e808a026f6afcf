/* One rep, limited to $10, tries every command with random fields for 30 days. SEEDS=n runs more.
 */
#include <stdlib.h>

#include "tests/support/test.h"

enum { LIMIT_CENTS = 1000, DAYS = 30, TRIES_A_DAY = 40, USUAL_SEEDS = 12 };

typedef struct {
    Test *t;
    Store *store;
    uint64_t seed;
    Date today;
    Outcome view;
} Rep;

static int up_to(Rep *rep, int limit) {
    return random_up_to(&rep->seed, limit);
}

static int64_t some_size(Rep *rep) {
    static const int SIZES[] = {300, LIMIT_CENTS, 30000, 5000000};
    return 1 + up_to(rep, SIZES[up_to(rep, COUNT_OF(SIZES))]);
}

static const char *some_text(Rep *rep, const char *name) {
    const Account *account = rep->view.account;
    if (text_equal(name, "payment"))
        return account->payments.items[up_to(rep, account->payments.count)].event->payment->receipt;
    return text_equal(name, "rate") ? (up_to(rep, 2) ? "R" : "YARD") : "1001";
}

static int64_t some_number(Rep *rep, const Field *field) {
    int choices = 0;
    switch (field->kind) {
    case FIELD_BOOL:
        return 1;
    case FIELD_CHOICE:
        while (field->choices[choices])
            choices++;
        return 1 + up_to(rep, choices);
    case FIELD_DATE:
        return rep->today.day - up_to(rep, up_to(rep, 2) ? 5 : 90);
    case FIELD_MONEY:
        return some_size(rep) * (field->traits & SIGNED && up_to(rep, 2) ? -1 : 1);
    case FIELD_QUANTITY:
        return some_size(rep) * 1000 + (text_equal(field->name, "reading")
                                            ? rep->view.account->meters.items->reading.milli
                                            : 0);
    case FIELD_RATIO:
        return (int64_t)(900 + up_to(rep, 110)) * 1000000;
    default:
        return 1 + up_to(rep, 5);
    }
}

static void *some_fields(Rep *rep, const Schema *schema, void *record) {
    Arena *arena = rep->t->arena;
    int one_in = 2 + up_to(rep, schema->count + 1);
    for (const Field *field = schema->fields; field < schema->fields + schema->count; field++) {
        if (!(field->traits & REQUIRED) && up_to(rep, one_in))
            continue;
        if (field->kind == FIELD_LIST)
            some_fields(rep, field->items, field_make_list(arena, field, record, 1).items);
        else if (field->kind == FIELD_TEXT)
            field_parse(arena, field, record, some_text(rep, field->name), &(Error){0});
        else if (field->kind < FIELD_EXACT)
            field_set_number(field, record, some_number(rep, field));
    }
    return record;
}

/* Half are the steps of a walk round a limit, as few would follow one another by chance. */
static const CommandType *some_type(Rep *rep) {
    static const CommandType *const LIKELY[] = {
        &PAY,        &REFUND, &WAIVE,   &ENROLL_EPP, &CHANGE_EPP,   &LEAVE_EPP,
        &READ_METER, &BILL,   &CORRECT, &ADD_CHARGE, &OPEN_DISPUTE, &DECIDE_DISPUTE};
    int count = 0;
    while (COMMAND_TYPES[count])
        count++;
    const CommandType *type =
        up_to(rep, 2) ? LIKELY[up_to(rep, COUNT_OF(LIKELY))] : COMMAND_TYPES[up_to(rep, count)];
    return type == &MOVE_OUT && up_to(rep, 8) ? &SHOW : type;
}

static void try_something(Rep *rep) {
    Test *t = rep->t;
    const CommandType *type = some_type(rep);
    Command command = {
        type, .by = "rep", .on = rep->today,
        .account = type->scope == SCOPE_STORE || type->scope == SCOPE_DRAWER ? NULL : "1001",
        .fields = some_fields(rep, type->fields, arena_alloc(t->arena, type->fields->size))};
    Reply reply;
    MUST(store_apply(rep->store, t->arena, &(Session){0}, &command, &reply, &t->error));
    if (reply.status == STATUS_DONE)
        rep->view = view_of(t, rep->store, "1001");
}

/* Whether the rep's latest step before the event was to date a payment over 3 days back. */
static bool follows_back_dating(const Account *account, const Event *event) {
    while (event->kind == EVENT_LATE_CHARGE || event->kind == EVENT_DEFAULT ||
           event->kind == EVENT_ACT || event->kind == EVENT_REQUEST)
        event--;
    if (event->kind == EVENT_REDATED)
        return days_between(event->redated->paid_on,
                            account->payments.items[event->redated->payment - 1].event->on) > 3;
    return event->kind == EVENT_PAYMENT &&
           days_between(date_or(event->payment->paid_on, event->on), event->on) > 3;
}

/* By the ledger: cash paid out, and whatever lowers the balance that is not a payment, a bill for
 * what the meter read, the customer's own deposit, or a late charge that the facts undo. */
static int64_t cents_taken_out(const Account *account, const Event *event) {
    Postings postings = event_postings(event);
    int64_t credit = -postings.to[LEDGER_RECEIVABLE].cents - postings.to[LEDGER_DEPOSITS].cents;
    switch (event->kind) {
    case EVENT_PAYMENT:
    case EVENT_BILL:
    case EVENT_DAILY_CHARGE:
    case EVENT_RETURN:
        return 0;
    case EVENT_LATE_CHARGE:
        return credit > 0 && follows_back_dating(account, event) ? credit : 0;
    default:
        return credit > 0 ? credit : -postings.to[LEDGER_CASH].cents;
    }
}

static void set_up(Rep *rep, int seed) {
    static const char *const BOOKS[] = {"sierra-pacific", "nevada-gas", "pacific-power",
                                        "lincoln-county"};
    Test *t = rep->t;
    STEP(rep->store, "{'start':'%s','deposit':'200.00'}", BOOKS[seed % COUNT_OF(BOOKS)]);
    STEP(rep->store, "{'do':'set-rate','rate':'YARD','from':'2015-01-01','unit':'kWh','basic':'1."
                     "00','tiers':[{'price':'0.01'}]}");
    STEP(rep->store, "{'do':'set-limits','role':'rep','alone':'10.00'}");
    STEP(rep->store, "{'months':2}");
    STEP(rep->store, "{'months':3,'pay':%s}", up_to(rep, 2) ? "true" : "false");
    rep->today = date_of(2025, 6, 20);
    rep->view = view_of(t, rep->store, "1001");
}

static int64_t run_seed(Rep *rep, int seed) {
    int64_t taken = 0;
    set_up(rep, seed);
    int first = rep->view.account->events.count;
    for (int day = 0; day < DAYS; day++, rep->today = date_add_days(rep->today, 1))
        for (int i = 0; i < TRIES_A_DAY; i++)
            try_something(rep);
    for (int i = first; i < rep->view.account->events.count; i++) {
        const Event *event = &rep->view.account->events.items[i];
        taken += cents_taken_out(rep->view.account, event);
        if (taken > LIMIT_CENTS)
            FAIL_TEST("seed %d: %s on %s makes it %s", seed, event_name(rep->t->arena, event->kind),
                      DAY(event->on), USD((Money){taken}));
    }
    assert_string_equal(rep->view.account->meters.items->rate, "R");
    return taken;
}

TEST(a_rep_issuing_random_commands_never_gets_more_than_their_limit_out) {
    Store *store = new_training_store(t, "s.db");
    Arena *lasting = t->arena;
    Arena scratch = {0};
    const char *asked = getenv("SEEDS");
    int seeds = asked ? (int)strtol(asked, NULL, 10) : USUAL_SEEDS;
    int got_something = 0;
    t->arena = &scratch;
    for (int seed = 1; seed <= seeds; seed++, arena_reset(&scratch)) {
        MUST(store_begin(store, &t->error));
        got_something += run_seed(&(Rep){t, store, (uint64_t)seed}, seed) > 0;
        store_rollback(store);
    }
    t->arena = lasting;
    arena_finish(&scratch);
    print_message("%d of %d reps got something out\n", got_something, seeds);
    assert_in_range(got_something, seeds / 4, seeds);
}
