/* What the customer has been asked to pay, and how payments and credits settle it. */
#include "core/standing/replay.h"

/* Dated asks by date, then those that wait for the next bill, then those held by a dispute. On one
 * date they go in the order of their kinds, so that service is paid before what could be spread. */
static int64_t rank(const Ask *ask) {
    if (date_is_set(ask->due_on))
        return (int64_t)ask->due_on.day * (ASK_DISPUTED + 1) + ask->kind;
    return ask->kind == ASK_DISPUTED ? INT64_MAX : INT64_MAX - 1;
}

void asks_tidy(Replay *replay) {
    Ask *asks = replay->standing->asks.items;
    int kept = 0;
    for (int i = 0; i < replay->standing->asks.count; i++) {
        Ask ask = asks[i];
        if (ask.open.cents == 0)
            continue;
        int at = kept++;
        for (; at > 0 && rank(&asks[at - 1]) > rank(&ask); at--)
            asks[at] = asks[at - 1];
        asks[at] = ask;
    }
    replay->standing->asks.count = kept;
}

/* Moves what it can from `amount` to the ask, and returns how much that was. */
static Money settle(Ask *ask, Money *amount) {
    Money part = money_min(ask->open, *amount);
    ask->open = money_subtract(ask->open, part);
    *amount = money_subtract(*amount, part);
    return part;
}

void asks_settle(Replay *replay, Money amount, Settled by) {
    Standing *standing = replay->standing;
    Money left = money_add(standing->credit, amount);
    standing->credit = NO_MONEY;
    for (int i = 0; i < standing->asks.count && left.cents > 0; i++) {
        Ask *ask = &standing->asks.items[i];
        Money part = settle(ask, &left);
        if (by == BY_CREDIT || !ask_is_past_due(ask, standing->today))
            continue;
        if (by == BY_MAIL && !date_before(ask->grace_until, standing->today))
            late_excuse(replay, ask->due_on, ask->bill, part);
        else
            late_excuse_today(replay, part);
        left = money_add(left, standing->credit); /* from a late charge already paid */
        standing->credit = NO_MONEY;
    }
    standing->credit = left;
    asks_tidy(replay);
}

Money asks_settle_only(Replay *replay, AskKind kind, int dispute, Money amount) {
    EACH (ask, replay->standing->asks)
        if (ask->kind == kind && ask->dispute == dispute)
            settle(ask, &amount);
    asks_tidy(replay);
    return amount;
}

Money asks_take_from_bill(Replay *replay, int bill, Money amount) {
    Money left = amount;
    EACH (ask, replay->standing->asks) {
        if (ask->bill != bill)
            continue;
        Money part = settle(ask, &left);
        if (!date_before(ask->grace_until, replay->standing->today))
            late_excuse(replay, ask->due_on, bill, part);
    }
    asks_tidy(replay);
    return money_subtract(amount, left);
}

void ask_add(Replay *replay, Ask ask) {
    if (replay->standing->prepaid.active) {
        prepaid_adjust(replay, ask.kind, ask.open);
        return;
    }
    if (ask.open.cents <= 0) {
        asks_settle(replay, money_negate(ask.open), BY_CREDIT);
        return;
    }
    ask.grace_until = date_or(ask.grace_until, ask.due_on);
    LIST_PUSH(replay->arena, replay->standing->asks, ask);
    asks_tidy(replay);
    if (replay->standing->credit.cents > 0)
        asks_settle(replay, NO_MONEY, BY_CREDIT);
}

void ask_at_once(Replay *replay, AskKind kind, Money amount) {
    ask_add(replay, (Ask){.kind = kind, .open = amount, .due_on = replay->standing->today});
}

/* A closed account has no next bill, so it gets the time to pay that a bill would give. */
void ask_with_next_bill(Replay *replay, Ask ask) {
    ask.due_on = replay->closed ? due_date(replay->book, replay->standing->today, 0) : NO_DATE;
    ask_add(replay, ask);
}

Money asks_past_due(const Replay *replay) {
    Money total = NO_MONEY;
    EACH (ask, replay->standing->asks)
        if (ask_is_past_due(ask, replay->standing->today))
            total = money_add(total, ask->open);
    return total;
}

Money asks_overdue(const Replay *replay) {
    Money total = NO_MONEY;
    EACH (ask, replay->standing->asks)
        if (date_is_set(ask->due_on) && date_before(ask->grace_until, replay->standing->today))
            total = money_add(total, ask->open);
    return total;
}

void asks_pledge(Replay *replay, Money amount, Date until) {
    LIST_PUSH(replay->arena, replay->standing->asks, (Ask){ASK_PLEDGE, amount, until, until});
    asks_tidy(replay);
    asks_settle(replay, amount, BY_CREDIT);
}
