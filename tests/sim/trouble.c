/* Wrong dates at the centre, and commands that name an item. Each of those gives, as its note or
 * reason, the amount that its user saw, which verify.c compares with what it did. */
#include "tests/sim/sim.h"

static void settle_date(World *world, const char *command) {
    Reply reply;
    Date clock = store_read_clock(at_machine(world, CENTRE)).clock;
    if (act(world, CENTRE, SUPERVISOR, &reply, "{'do':'%s','day':'%s'}", command,
            date_iso(clock).text) &&
        reply.status != STATUS_DONE)
        world->fault = reply_reason(&reply)->text;
}

void mend_centres_clock(World *world) {
    world->machines[CENTRE].skew = 0;
    Doubt doubt = store_read_clock(at_machine(world, CENTRE)).doubt;
    mishaps.days_taken_back += doubt == DOUBT_BEHIND;
    if (doubt)
        settle_date(world, doubt == DOUBT_BEHIND ? "take-back-date" : "confirm-date");
}

void upset_centres_clock(World *world) {
    Machine *centre = &world->machines[CENTRE];
    if (centre->skew) {
        mend_centres_clock(world);
        return;
    }
    centre->skew = (int64_t)SECONDS_A_DAY * (1 + roll(world, roll(world, 2) ? STEP_DAYS_MAX : 400));
    ClockReading before = store_read_clock(at_machine(world, CENTRE));
    if (!store_do_daily_work(centre->store, &world->error))
        world->fault = world->error.message;
    if (days_between(before.calendar, before.clock) <= STEP_DAYS_MAX)
        return;
    mishaps.doubted_clocks++;
    if (!date_equal(store_catalog(centre->store)->calendar, before.calendar))
        world->fault = "a step of the clock was believed that nobody confirmed";
    if (!roll(world, 3))
        settle_date(world, "confirm-date");
}

/* A script's ids are few, so that they come to mean other items after a restore. */
static const char *some_id(World *world) {
    return roll(world, 2) ? "" : arena_format(&world->arena, "'id':'s%d',", roll(world, 3));
}

static void take_check(World *world, const char *account) {
    Reply reply;
    if (act(world, CENTRE, SUPERVISOR, &reply,
            "{%s'do':'pay','account':'%s','method':'check','amount':'%d.00'}", some_id(world),
            account, 2000 + roll(world, 9000)) &&
        reply.status == STATUS_DONE && !reply.repeated)
        LIST_PUSH(
            &world->arena, world->centres_receipts,
            field_text(&world->arena, schema_field(reply.type->figures, "receipt"), reply.figures));
}

static void approve_refunds(World *world, int machine, const Account *account) {
    Reply reply;
    EACH (matter, account->requests) {
        const Request *request = matter->opened->request;
        if (!matter->closed && text_equal(request->command, "refund"))
            act(world, machine, SUPERVISOR, &reply,
                "{'do':'approve','account':'%s','request':'%s','note':'%s'}", account->number,
                request->request, USD(request->amount));
    }
}

const Event *some_payment(World *world, const Account *account) {
    if (!account->payments.count)
        return NULL;
    const Event *event = account->payments.items[roll(world, account->payments.count)].event;
    int alike = 0;
    EACH (paid, account->payments)
        alike += text_equal(paid->event->payment->receipt, event->payment->receipt);
    return alike == 1 ? event : NULL;
}

static void return_payment(World *world, int machine, const Account *account) {
    Reply reply;
    const Event *event = some_payment(world, account);
    if (event)
        act(world, machine, SUPERVISOR, &reply,
            "{'do':'return-payment','account':'%s','payment':'%s','reason':'%s'}", account->number,
            text_or(event->id, event->payment->receipt), USD(event->payment->amount));
}

void name_an_item(World *world, int machine) {
    Test *t = world->t;
    const char *number = arena_format(&world->arena, "%d", 1 + roll(world, ACCOUNTS));
    Outcome view;
    Reply reply;
    MUST(store_view(at_machine(world, machine), &world->arena, number, &view, &t->error));
    approve_refunds(world, machine, view.account);
    int what = roll(world, 4);
    if (view.account->balance.cents >= 0 && machine == CENTRE)
        take_check(world, number);
    else if (what == 0)
        return_payment(world, machine, view.account);
    else
        act(world, machine, 0, &reply,
            "{%s'do':'refund','account':'%s','amount':'%s','reason':'Asked'}",
            machine == CENTRE ? some_id(world) : "", number,
            money_figure((Money){1 + roll(world, 999)}).text);
}
