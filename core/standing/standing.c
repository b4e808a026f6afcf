/* Reading a standing, and posting what it shows that the ledger lacks. */
#include "core/standing/standing.h"

PlanKind standing_plan(const Standing *standing) {
    if (standing->prepaid.active)
        return PLAN_PREPAID;
    if (standing->epp.active && standing->deferral.active)
        return date_before(standing->deferral.signed_as->on, standing->epp.since) ? PLAN_EPP
                                                                                  : PLAN_DEFERRED;
    return standing->epp.active ? PLAN_EPP : standing->deferral.active ? PLAN_DEFERRED : PLAN_NONE;
}

Money standing_balance(const Standing *standing) {
    Money total = money_add(standing->epp.balance, standing->epp.carry);
    EACH (ask, standing->asks)
        total = money_add(total, ask->open);
    return money_subtract(money_add(total, standing->prepaid.grace),
                          money_add(standing->credit, standing->prepaid.credit));
}

Money standing_open(const Standing *standing, AskKind kind) {
    Money total = NO_MONEY;
    EACH (ask, standing->asks)
        if (ask->kind == kind)
            total = money_add(total, ask->open);
    return total;
}

Date standing_past_due_since(const Standing *standing) {
    return standing->past_due.cents > 0 ? standing->asks.items[0].due_on : NO_DATE;
}

Installment standing_next_due(const Standing *standing) {
    Installment next = {0};
    EACH (ask, standing->asks) {
        if (date_before(ask->due_on, standing->today) || ask->kind == ASK_PLEDGE)
            continue;
        next.on = date_or(next.on, ask->due_on);
        if (date_equal(ask->due_on, next.on))
            next.amount = money_add(next.amount, ask->open);
    }
    return next;
}

typedef struct {
    Arena *arena;
    const Account *account;
    const Standing *standing;
    Events events;
    Money balance;
} Poster;

static void post(Poster *poster, EventKind kind, const void *body) {
    Event event = {.kind = kind, .on = poster->standing->today};
    event.body = arena_copy(poster->arena, body, event_schema(kind)->size);
    LIST_PUSH(poster->arena, poster->events, event);
    poster->balance = money_add(poster->balance, event_postings(&event).to[LEDGER_RECEIVABLE]);
}

static bool is_charged(const Standing *standing, const PostedCharge *posted) {
    EACH (late, standing->late_charges)
        if (late->bill == posted->bill && late->repeat == posted->repeat)
            return true;
    return false;
}

static void post_late_charges(Poster *poster) {
    EACH (late, poster->standing->late_charges) {
        const PostedCharge *posted = account_late_charge(poster->account, late->bill, late->repeat);
        LateCharge change = *late;
        change.amount = money_subtract(late->amount, posted ? posted->amount : NO_MONEY);
        if (posted)
            change.charged_on = poster->standing->today;
        if (change.amount.cents)
            post(poster, EVENT_LATE_CHARGE, &change);
    }
    EACH (posted, poster->account->late_charges)
        if (posted->amount.cents && !is_charged(poster->standing, posted))
            post(poster, EVENT_LATE_CHARGE,
                 &(LateCharge){posted->bill, posted->repeat, poster->standing->today,
                               money_negate(posted->amount), NO_MONEY});
}

static bool has_default(const Default *defaults, int count, const Default *wanted) {
    for (int i = 0; i < count; i++)
        if (defaults[i].plan == wanted->plan && date_equal(defaults[i].ended_on, wanted->ended_on))
            return true;
    return false;
}

static void post_defaults(Poster *poster, const RuleBook *book) {
    const Account *account = poster->account;
    const Standing *standing = poster->standing;
    EACH (posted, account->defaults)
        if (!has_default(standing->defaults.items, standing->defaults.count, posted))
            post(poster, EVENT_DEFAULT, &(Default){posted->plan, posted->ended_on, true});
    EACH (found, standing->defaults) {
        if (has_default(account->defaults.items, account->defaults.count, found))
            continue;
        post(poster, EVENT_DEFAULT, found);
        if (found->plan == PLAN_EPP && book->rules[RULE_EPP_LEAVE_REFUND].flag &&
            poster->balance.cents < 0)
            post(poster, EVENT_REFUND,
                 &(Refund){money_negate(poster->balance), "Credit on leaving the plan"});
    }
}

Events standing_unposted(Arena *arena, const Account *account, const Standing *standing) {
    Poster poster = {arena, account, standing, .balance = account->balance};
    post_late_charges(&poster);
    post_defaults(&poster, standing->book);
    return poster.events;
}
