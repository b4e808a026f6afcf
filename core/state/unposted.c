/* Posting what an account's standing shows, and its ledger lacks. */
#include "core/events/postings.h"
#include "core/state/protection.h"
#include "core/state/state.h"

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
    EACH (late, standing->late.charges)
        if (late->bill == posted->bill && late->repeat == posted->repeat)
            return true;
    return false;
}

static void post_late_charges(Poster *poster) {
    EACH (late, poster->standing->late.charges) {
        const PostedCharge *posted =
            posted_charge(poster->account->late_charges, late->bill, late->repeat);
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
        Money credit = money_min(money_min(money_negate(poster->balance), account->paid_in),
                                 standing->removal_credit);
        if (found->plan == PLAN_EPP && book->rules[RULE_EPP_LEAVE_REFUND].flag && credit.cents > 0)
            post(poster, EVENT_REFUND, &(Refund){credit, "Credit on leaving the plan"});
    }
}

static void post_fees_in_error(Poster *poster) {
    Money change = money_subtract(poster->account->fees_undone, poster->standing->fees_in_error);
    if (change.cents)
        post(poster, EVENT_CHARGE,
             &(Charge){CHARGE_RECONNECTION, change,
                       change.cents < 0 ? "Service should not have been cut"
                                        : "Service was rightly cut after all"});
}

/* A credit on an account that was written off is a recovery, and is not the customer's. */
static void post_recovery(Poster *poster) {
    Money recovered = money_min(money_negate(poster->balance), poster->account->written_off);
    if (recovered.cents > 0)
        post(poster, EVENT_WRITE_OFF, &(WriteOff){.amount = money_negate(recovered)});
}

/* A cut was checked against one day's payments and weather, so its order is good for that day. */
static void post_expired_cut(Poster *poster) {
    const Order *cut = orders_open(&poster->account->orders, ORDER_CUT);
    if (!cut || !date_before(cut->due_on, poster->standing->today))
        return;
    Order expired = *cut;
    expired.state = ORDER_CANCELLED;
    expired.outcome = "Not done on its day: do not cut";
    expired.revision++;
    post(poster, EVENT_ORDER, &expired);
}

Events standing_unposted(Arena *arena, const Catalog *catalog, const Account *account,
                         const Standing *standing) {
    Poster poster = {arena, account, standing, .balance = account->balance};
    post_late_charges(&poster);
    post_fees_in_error(&poster);
    post_defaults(&poster, standing->book);
    DepositInterest interest = deposit_interest_due(arena, catalog, account, standing);
    if (date_is_set(interest.to))
        post(&poster, EVENT_DEPOSIT_INTEREST, &interest);
    post_recovery(&poster);
    post_expired_cut(&poster);
    return poster.events;
}
