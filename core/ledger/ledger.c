#include "core/ledger/ledger.h"

#include <assert.h>

static const char *const ITEM_NAMES[] = {"service", "adjustment", "late-charge", "fee", "deposit",
                                         "refund",  "advance",    "prepaid",     NULL};
static const char *const UNDER_NAMES[] = {"bill", "agreement", "spread", "pledge",
                                          "plan", "prepaid",   NULL};

static const Schema ITEM_SCHEMA = SCHEMA_OF(
    Item, FIELD(Item, kind, .choices = ITEM_NAMES), FIELD(Item, arose_on), FIELD(Item, bill),
    FIELD(Item, repeat), FIELD(Item, shown_on), FIELD(Item, carried_bill));
static const Schema SCHEDULE_SCHEMA =
    SCHEMA_OF(Schedule, FIELD_RECORD(Schedule, item, &ITEM_SCHEMA), FIELD(Schedule, open),
              FIELD(Schedule, under, .choices = UNDER_NAMES), FIELD(Schedule, due_on),
              FIELD(Schedule, grace_until), FIELD(Schedule, bill), FIELD(Schedule, dispute),
              FIELD(Schedule, own_due_on), FIELD(Schedule, monthly), FIELD(Schedule, counted_on),
              FIELD(Schedule, extended_to), FIELD(Schedule, promised));
const Schema SUBLEDGER_SCHEMA = SCHEMA_OF(
    Subledger, FIELD(Subledger, open, .items = &SCHEDULE_SCHEMA), FIELD(Subledger, credit));

/* On one date, service and installments come before fees, and those before what could be spread. */
static int order_in_day(const Schedule *schedule) {
    if (schedule->under != UNDER_BILL)
        return schedule->under == UNDER_AGREEMENT ? 1 : 2 + (int)schedule->under;
    if (schedule->item.kind == ITEM_SERVICE || schedule->monthly.cents)
        return 0;
    return item_is_fee(schedule->item) ? 2 : 3;
}

/* By date, then what has no date, then what is in dispute. */
static int64_t rank(const Schedule *schedule) {
    enum { ORDERS_A_DAY = 16 };
    if (schedule->dispute)
        return INT64_MAX;
    if (!date_is_set(schedule->due_on))
        return INT64_MAX - 1;
    return (int64_t)schedule->due_on.day * ORDERS_A_DAY + order_in_day(schedule);
}

static bool differ_only_in_amount(const Schedule *a, const Schedule *b) {
    return a->item.kind == b->item.kind && date_equal(a->item.arose_on, b->item.arose_on) &&
           a->item.bill == b->item.bill && a->item.repeat == b->item.repeat &&
           a->item.shown_on == b->item.shown_on && a->item.carried_bill == b->item.carried_bill &&
           a->promised == b->promised && a->under == b->under && date_equal(a->due_on, b->due_on) &&
           date_equal(a->grace_until, b->grace_until) && a->bill == b->bill &&
           a->dispute == b->dispute && date_equal(a->own_due_on, b->own_due_on) &&
           a->monthly.cents == b->monthly.cents && date_equal(a->counted_on, b->counted_on) &&
           date_equal(a->extended_to, b->extended_to);
}

void ledger_put(Arena *arena, Subledger *ledger, Schedule schedule) {
    assert(schedule.open.cents >= 0 && schedule.item.kind && schedule.under);
    if (!schedule.open.cents)
        return;
    schedule.grace_until = date_or(schedule.grace_until, schedule.due_on);
    int place = ledger->open.count;
    while (place > 0 && rank(&ledger->open.items[place - 1]) > rank(&schedule))
        place--;
    Schedule *before = place ? &ledger->open.items[place - 1] : NULL;
    if (before && differ_only_in_amount(before, &schedule)) {
        before->open = money_add(before->open, schedule.open);
        return;
    }
    LIST_PUSH(arena, ledger->open, schedule);
    for (int i = ledger->open.count - 1; i > place; i--)
        ledger->open.items[i] = ledger->open.items[i - 1];
    ledger->open.items[place] = schedule;
}

Schedules ledger_take(Arena *arena, Subledger *ledger, Money amount, Chooser choose,
                      const void *context) {
    Schedules taken = {0};
    int kept = 0;
    EACH (schedule, ledger->open) {
        if (amount.cents > 0 && choose(schedule, context)) {
            Schedule part = *schedule;
            part.open = money_min(part.open, amount);
            amount = money_subtract(amount, part.open);
            schedule->open = money_subtract(schedule->open, part.open);
            LIST_PUSH(arena, taken, part);
        }
        if (schedule->open.cents)
            ledger->open.items[kept++] = *schedule;
    }
    ledger->open.count = kept;
    return taken;
}

Money ledger_settle(Arena *arena, Subledger *ledger, Money amount, Allocation by, Chooser choose,
                    const void *context) {
    Schedules settled = ledger_take(arena, ledger, amount, choose, context);
    EACH (part, settled) {
        by.settled = *part;
        LIST_PUSH(arena, ledger->allocations, by);
    }
    return money_subtract(amount, schedules_total(settled));
}

Money ledger_sum(const Subledger *ledger, Chooser choose, const void *context) {
    Money total = NO_MONEY;
    EACH (schedule, ledger->open)
        if (choose(schedule, context))
            total = money_add(total, schedule->open);
    return total;
}

Money ledger_balance(const Subledger *ledger) {
    return money_subtract(schedules_total(ledger->open), ledger->credit);
}

Money schedules_total(Schedules schedules) {
    Money total = NO_MONEY;
    EACH (schedule, schedules)
        total = money_add(total, schedule->open);
    return total;
}

Schedule schedule_move(Schedule schedule, Under under, Date due_on) {
    return (Schedule){schedule.item,
                      schedule.open,
                      under,
                      due_on,
                      due_on,
                      .dispute = schedule.dispute,
                      .counted_on = schedule.counted_on};
}

Schedules ledger_deal(Arena *arena, Subledger *ledger, Schedules parts, Under under,
                      Installments installments) {
    Schedules over = {0};
    int next = 0;
    Installment room = {0};
    EACH (part, parts) {
        Schedule rest = *part;
        while (rest.open.cents && (room.amount.cents || next < installments.count)) {
            room = room.amount.cents ? room : installments.items[next++];
            Schedule dealt = schedule_move(rest, under, room.on);
            dealt.own_due_on = date_or(rest.own_due_on, rest.due_on);
            dealt.open = money_min(rest.open, room.amount);
            rest.open = money_subtract(rest.open, dealt.open);
            room.amount = money_subtract(room.amount, dealt.open);
            ledger_put(arena, ledger, dealt);
        }
        if (rest.open.cents)
            LIST_PUSH(arena, over, rest);
    }
    return over;
}

Installments schedules_dates(Arena *arena, Schedules schedules) {
    Installments dates = {0};
    EACH (schedule, schedules)
        LIST_PUSH(arena, dates, (Installment){schedule->due_on, schedule->open});
    return dates;
}

bool is_payable(const Schedule *schedule, const void *unused) {
    return is_asked(schedule, unused) && !schedule->dispute;
}

bool is_disputed(const Schedule *schedule, const void *unused) {
    (void)unused;
    return schedule->dispute != 0;
}

bool is_asked(const Schedule *schedule, const void *unused) {
    (void)unused;
    return schedule->under < UNDER_PLAN;
}

bool is_waiting(const Schedule *schedule, const void *unused) {
    (void)unused;
    return schedule->under == UNDER_BILL && !date_is_set(schedule->due_on) && !schedule->dispute;
}

bool is_under(const Schedule *schedule, const void *under) {
    return schedule->under == *(const Under *)under && !schedule->dispute;
}

bool is_past_due(const Schedule *schedule, const void *today) {
    return date_is_set(schedule->due_on) && !schedule->dispute &&
           date_before(schedule->due_on, *(const Date *)today);
}

bool is_overdue(const Schedule *schedule, const void *today) {
    return is_past_due(schedule, today) && date_before(schedule->grace_until, *(const Date *)today);
}

Installments equal_parts(Arena *arena, Money total, int count) {
    Installments parts = {0};
    Money each = {total.cents / count};
    for (int i = 0; i < count; i++)
        LIST_PUSH(
            arena, parts,
            (Installment){.amount = i < count - 1 ? each : (Money){total.cents - each.cents * i}});
    return parts;
}
