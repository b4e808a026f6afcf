/* Replays an account's facts in the order they happened. */
#include "core/standing/replay.h"

typedef struct {
    const Event *event;
    Date on;
} Happening;

typedef LIST(Happening) Happenings;

/* Keeps the facts by date, and within a day in the order they were recorded. */
static void add_fact(Arena *arena, Happenings *facts, Happening fact) {
    LIST_PUSH(arena, *facts, fact);
    Happening *at = LIST_LAST(*facts);
    for (; at > facts->items && date_before(fact.on, at[-1].on); at--)
        at[0] = at[-1];
    *at = fact;
}

/* A payment that was returned was never made, unless it was prepaid: then the return is a charge.
 * Reads, intervals and late charges, which are common and have no bearing, are left out to save
 * time. */
static Happenings facts_of(Arena *arena, const Account *account) {
    Happenings facts = {.capacity = account->events.count};
    int payments = 0;
    facts.items = ARENA_ARRAY(arena, Happening, facts.capacity);
    EACH (event, account->events) {
        if (event->kind == EVENT_PAYMENT) {
            const Paid *paid = &account->payments.items[payments++];
            const Event *returned = paid->returned;
            if (!returned || (event->payment->prepaid && !returned->returned->voided))
                add_fact(arena, &facts, (Happening){event, paid_day(paid)});
        } else if (event->kind != EVENT_READ && event->kind != EVENT_LATE_CHARGE &&
                   event->kind != EVENT_INTERVALS && event->kind != EVENT_SHAPE) {
            add_fact(arena, &facts,
                     (Happening){event, event->kind == EVENT_DAILY_CHARGE
                                            ? date_or(event->daily->charged_on, event->on)
                                            : event->on});
        }
    }
    return facts;
}

static void pay(Replay *replay, const Payment *payment) {
    Standing *standing = replay->standing;
    Money amount = payment->amount;
    standing->made_good_due = money_max(NO_MONEY, money_subtract(standing->made_good_due, amount));
    if (payment->to_plan && standing->epp.active) {
        standing->epp.balance = money_subtract(standing->epp.balance, amount);
        return;
    }
    if (payment->agency)
        amount = asks_settle_only(replay, ASK_PLEDGE, 0, amount);
    asks_settle(replay, amount, payment->channel == CHANNEL_MAIL ? BY_MAIL : BY_PAYMENT);
}

static void take_back(Replay *replay, const Return *returned) {
    Standing *standing = replay->standing;
    const Paid *paid = &replay->account->payments.items[returned->payment - 1];
    Money fee = money_subtract(returned->fee, paid->fee_waived);
    if (returned->voided)
        return;
    ask_at_once(replay, ASK_FEE,
                money_add(fee, paid->event->payment->prepaid ? returned->amount : NO_MONEY));
    if (paid->event->payment->prepaid && !date_before(paid->event->on, standing->prepaid.since))
        standing->prepaid.paid = money_subtract(standing->prepaid.paid, returned->amount);
    LIST_PUSH(replay->arena, replay->lapses, standing->today);
    Money revived = money_add(standing->made_good_due, money_add(returned->amount, fee));
    standing->made_good_due = money_min(revived, money_max(NO_MONEY, standing_balance(standing)));
}

/* Whatever waited for the next bill falls due with this one. */
static Money date_waiting_asks(Replay *replay, const Ask *like) {
    Money total = NO_MONEY;
    EACH (ask, replay->standing->asks) {
        if (date_is_set(ask->due_on) || ask->kind == ASK_DISPUTED)
            continue;
        ask->bill = like->bill;
        ask->due_on = like->due_on;
        ask->grace_until = like->grace_until;
        total = money_add(total, ask->open);
    }
    asks_tidy(replay);
    return total;
}

/* A final bill ends the plan, and asks for all that the plan had put off. */
static Money ask_off_plan(Replay *replay, const Bill *bill) {
    Epp *epp = &replay->standing->epp;
    Money put_off = money_add(epp->balance, epp->carry);
    *epp = (Epp){.removed_on = epp->removed_on};
    return money_add(bill->charges, put_off);
}

static void issue(Replay *replay, const Bill *bill) {
    Standing *standing = replay->standing;
    late_at_issue(replay, bill);
    late_watch_bill(replay, bill);
    Ask ask = {.kind = ASK_SERVICE,
               .due_on = bill->due_on,
               .grace_until = LIST_LAST(replay->watches)->grace_until,
               .bill = bill->number};
    standing->last_other = date_waiting_asks(replay, &ask);
    bool on_plan = standing->epp.active && !bill->final;
    ask.open = on_plan ? plan_ask(replay, bill) : ask_off_plan(replay, bill);
    ask.monthly = on_plan ? ask.open : NO_MONEY;
    standing->last_asked = money_max(ask.open, NO_MONEY);
    ask_add(replay, ask);
    ask.kind = ASK_ADJUSTMENT;
    ask.monthly = NO_MONEY;
    ask.open = money_subtract(on_plan ? NO_MONEY : money_add(bill_true_up(bill), bill->refunded),
                              bill->deposit_applied);
    if (ask.open.cents)
        ask_add(replay, ask);
    replay->last_issued_on = standing->today;
    replay->bills = bill->number;
    replay->closed = bill->final;
}

static void hold(Replay *replay, const Dispute *dispute) {
    replay->disputes++;
    if (!dispute->held)
        return;
    Money held = asks_take_from_bill(replay, dispute->bill, dispute->amount);
    held = money_add(held,
                     deferral_take(replay, dispute->bill, money_subtract(dispute->amount, held)));
    ask_add(replay, (Ask){.kind = ASK_DISPUTED, .open = held, .dispute = replay->disputes});
}

/* A credit comes off the held amount first. What is still owed is due with the next bill. */
static void release(Replay *replay, const Ruling *ruling) {
    Money plenty = {MONEY_MAX_CENTS};
    Money held =
        money_subtract(plenty, asks_settle_only(replay, ASK_DISPUTED, ruling->dispute, plenty));
    ask_with_next_bill(replay,
                       (Ask){.kind = ASK_ADJUSTMENT, .open = money_add(held, ruling->adjustment)});
}

/* A refund made on a removal that was later undone came out of the plan balance. */
static void pay_out(Replay *replay, Money amount) {
    Epp *epp = &replay->standing->epp;
    Money from_credit = epp->active ? money_min(amount, replay->standing->credit) : amount;
    epp->balance = money_add(epp->balance, money_subtract(amount, from_credit));
    ask_at_once(replay, replay->standing->prepaid.active ? ASK_FEE : ASK_ADJUSTMENT, from_credit);
}

static void add_charge(Replay *replay, const Charge *charge) {
    /* Taken from prepaid credit, a reconnection fee would use up what restored the service. */
    bool to_grace = charge->kind == CHARGE_RECONNECTION && replay->standing->prepaid.active;
    Ask ask = {.kind = to_grace ? ASK_ADJUSTMENT : ASK_FEE,
               .open = charge->amount,
               .due_on = charge->due_on};
    if (date_is_set(ask.due_on))
        ask_add(replay, ask);
    else
        ask_with_next_bill(replay, ask);
    if (replay->standing->prepaid.active && charge->kind == CHARGE_OTHER)
        LIST_LAST(replay->standing->prepaid.movements)->unregulated = charge->amount;
}

/* If less is open than was spread, the rest was paid after all, and the last parts fall away. */
static void spread(Replay *replay, const Spread *terms) {
    Money total = NO_MONEY;
    EACH (part, terms->installments)
        total = money_add(total, part->amount);
    Money left = money_subtract(total, asks_settle_only(replay, ASK_ADJUSTMENT, 0, total));
    EACH (part, terms->installments) {
        Money amount = money_min(left, part->amount);
        left = money_subtract(left, amount);
        ask_add(replay, (Ask){ASK_SPREAD, amount, part->on});
    }
}

/* An agreement's balance is put before all else, as its event takes in what is due earliest. */
static void bring_forward(Replay *replay, const BroughtForward *brought) {
    Standing *standing = replay->standing;
    Ask ask = {ASK_SERVICE, brought->amount, date_or(brought->due_on, (Date){1})};
    if (brought->plan == PLAN_EPP) {
        standing->epp.balance = money_add(standing->epp.balance, brought->amount);
        return;
    }
    EACH (billed, replay->account->bills)
        if (billed->bill->converted && !date_before(ask.due_on, billed->issued_on))
            ask.bill = billed->bill->number;
    if (ask.open.cents > 0 && !date_before(ask.due_on, standing->today)) {
        late_watch_bill(replay, &(Bill){.due_on = ask.due_on});
        ask.grace_until = LIST_LAST(replay->watches)->grace_until;
    }
    ask_add(replay, ask);
}

static void happen_on_prepaid(Replay *replay, const Event *event) {
    if (event->kind == EVENT_PREPAID_JOINED)
        prepaid_join(replay, event->prepaid_joined);
    else if (event->kind == EVENT_PREPAID_LEFT)
        prepaid_leave(replay, event->prepaid_left);
    else if (event->kind == EVENT_DAILY_CHARGE)
        prepaid_charge(replay, event->daily);
    else if (event->kind == EVENT_RECHARGE)
        ask_with_next_bill(replay, (Ask){.kind = ASK_ADJUSTMENT, .open = event->recharge->total});
    else if (replay->standing->prepaid.active)
        prepaid_see(replay, event);
}

static void happen(Replay *replay, const Event *event) {
    switch (event->kind) {
    case EVENT_PAYMENT:
        if (replay->standing->prepaid.active)
            prepaid_pay(replay, event);
        else
            pay(replay, event->payment);
        break;
    case EVENT_RETURN:
        take_back(replay, event->returned);
        break;
    case EVENT_BILL:
        issue(replay, event->bill);
        break;
    case EVENT_CORRECTION:
        ask_with_next_bill(replay, (Ask){.kind = ASK_ADJUSTMENT, .open = event->correction->total});
        break;
    case EVENT_REFUND:
        pay_out(replay, event->refund->amount);
        break;
    case EVENT_AID_APPLIED:
        replay->aid_applied_on = event->on;
        break;
    case EVENT_EPP_JOINED:
        plan_join(replay, event->epp_joined);
        break;
    case EVENT_EPP_LEFT:
        plan_leave(replay, event->epp_left->removed);
        break;
    case EVENT_AGREEMENT:
        deferral_sign(replay, event);
        break;
    case EVENT_DISPUTE:
        hold(replay, event->dispute);
        break;
    case EVENT_RULING:
        release(replay, event->ruling);
        break;
    case EVENT_CHARGE:
        add_charge(replay, event->charge);
        break;
    case EVENT_EPP_CHANGED:
        plan_change(replay, event->epp_changed);
        break;
    case EVENT_PLEDGE:
        asks_pledge(replay, event->pledge->amount, event->pledge->until);
        break;
    case EVENT_SPREAD:
        spread(replay, event->spread);
        break;
    case EVENT_BROUGHT_FORWARD:
        bring_forward(replay, event->brought);
        break;
    default:
        happen_on_prepaid(replay, event);
        collection_see(replay, event);
        break;
    }
}

/* The first day after today that follows a due date or the end of a mail grace. */
static Date next_change(const Replay *replay) {
    Date today = replay->standing->today;
    Date last_day = NO_DATE;
    EACH (watch, replay->watches)
        last_day = date_earliest(last_day, watch->ended ? watch->grace_until : watch->due_on);
    EACH (ask, replay->standing->asks)
        if (!date_before(ask->grace_until, today))
            last_day = date_earliest(last_day, ask->grace_until);
    return date_is_set(last_day) ? date_add_days(date_latest(last_day, today), 1) : NO_DATE;
}

static void set_day(Replay *replay, Date day) {
    replay->standing->today = day;
    replay->standing->book = replay->book = book_on(replay->books, day);
}

static void advance(Replay *replay, Date until) {
    for (Date day; date_is_set(day = next_change(replay)) && !date_before(until, day);) {
        set_day(replay, day);
        late_begin_day(replay);
        plans_begin_day(replay);
        collection_review(replay);
    }
    set_day(replay, until);
}

static bool anything_can_lapse(const Replay *replay) {
    EACH (watch, replay->watches)
        if (watch->past_due.cents > 0)
            return true;
    return replay->standing->asks.count > 0;
}

/* Besides what can lapse, a new version of the book, a month of flat-rate service and a missed
 * prepaid read need a visit.
 */
static Date next_visit(const Replay *replay) {
    Date today = replay->standing->today;
    Date next = anything_can_lapse(replay) ? next_change(replay) : NO_DATE;
    EACH (book, replay->books->versions)
        if (date_before(today, (*book)->written->from))
            next = date_earliest(next, (*book)->written->from);
    EACH (meter, replay->account->meters)
        if (date_before(today, flat_month_end(meter)))
            next = date_earliest(next, flat_month_end(meter));
    const Prepaid *prepaid = &replay->standing->prepaid;
    EACH (meter, replay->account->meters) {
        Date missed_on = date_add_days(
            date_latest(date_add_days(meter->billed_to, 1), prepaid->since), MISSED_AFTER_DAYS);
        if (prepaid->active && date_before(today, missed_on) &&
            days_between(meter->charged_to, meter->billed_to) <
                replay->book->rules[RULE_PREPAID_ESTIMATES].count)
            next = date_earliest(next, missed_on);
    }
    return next;
}

const Standing *standing_on(Arena *arena, const Catalog *catalog, const Account *account,
                            Date today) {
    Standing *standing = ARENA_NEW(arena, Standing);
    Replay replay = {.arena = arena,
                     .account = account,
                     .books = catalog_book(catalog, account->opened->rulebook),
                     .standing = standing};
    Happenings facts = facts_of(arena, account);
    EACH (fact, facts) {
        advance(&replay, fact->on);
        happen(&replay, fact->event);
        collection_review(&replay);
    }
    advance(&replay, date_latest(today, standing->today));
    standing->past_due = asks_past_due(&replay);
    standing->deferral.active &= standing_open(standing, ASK_INSTALLMENT).cents > 0;

    standing->next_change = next_visit(&replay);
    return standing;
}
