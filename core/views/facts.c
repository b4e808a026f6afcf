/* What the supervisor's reports, and a drawer's count, know of each account. */
#include "core/views/facts.h"

#include "core/drafting/drafting.h"
#include "core/state/protection.h"

enum { FACTS_AN_EVENT = 4 };

typedef struct {
    Arena *arena;
    const Account *account;
    Facts facts;
} Lister;

static void add(Lister *lister, Fact fact) {
    fact.user = text_or(fact.user, "");
    fact.ref = text_or(fact.ref, "");
    fact.label = text_or(fact.label, "");
    LIST_PUSH(lister->arena, lister->facts, fact);
}

const char *event_asked_by(const Account *account, const Event *event) {
    const Event *before = account_event(account, event->place - 1);
    bool approved = before && before->kind == EVENT_ANSWER && before->answer->approved;
    return approved ? account_request(account, before->answer->request)->opened->by : event->by;
}

Fact act_fact(const Event *event) {
    const Act *act = event->act;
    return (Fact){FACT_ACT,
                  event_done_on(event),
                  text_or(act->asked_by, event->by),
                  text_or(choice_name(EFFECT_NAMES, act->effect), ""),
                  act->asked_by ? event->by : "",
                  act->amount};
}

/* A void comes off the takings of whoever took the payment. */
static void add_taking(Lister *lister, const Event *event) {
    bool voids = event->kind == EVENT_RETURN;
    const Event *taken =
        voids ? account_payment(lister->account, event->returned->payment)->event : event;
    const Payment *payment = taken->payment;
    if (payment_is_at_counter(payment))
        add(lister,
            (Fact){FACT_TAKING, voids ? event_done_on(event) : payment_taken_on(payment, event->on),
                   taken->by, voids ? event->returned->drawer : payment->drawer,
                   choice_name(METHOD_NAMES, payment->method),
                   voids ? money_negate(payment->amount) : payment->amount});
}

/* Of the address as it was then. */
static const char *zip_at(const Lister *lister, const Event *event) {
    const Contact *contact = &lister->account->contact;
    Events before = account_events_through(lister->account, event->place - 1);
    EACH (earlier, before)
        contact = earlier->kind == EVENT_CONTACT ? earlier->contact : contact;
    const char *zip = mailing_parse(lister->arena, text_or(contact->address, "")).zip;
    return zip ? arena_format(lister->arena, "%.5s", zip) : "unknown";
}

static void add_event(Lister *lister, const Event *event) {
    if (event->kind == EVENT_PAYMENT || (event->kind == EVENT_RETURN && event->returned->voided)) {
        add_taking(lister, event);
    } else if (event->kind == EVENT_OTHER_INCOME) {
        const OtherIncome *income = event->other_income;
        add(lister, (Fact){FACT_TAKING, event_done_on(event), event->by, income->drawer,
                           choice_name(METHOD_NAMES, income->method), income->amount});
    } else if (event->kind == EVENT_WAIVER) {
        add(lister,
            (Fact){FACT_WAIVER, event_done_on(event), event_asked_by(lister->account, event),
                   choice_name(FEE_NAMES, event->waiver->fee), event->waiver->reason,
                   event->waiver->amount});
    } else if (event->kind == EVENT_ACT) {
        add(lister, act_fact(event));
    } else if (event->kind == EVENT_SHORTAGE_EXPLAINED) {
        add(lister, (Fact){FACT_DRAWER, event->on, event->by, event->explained->drawer,
                           "shortage explained", event->explained->amount});
    } else if (event->kind == EVENT_DISCONNECTED && account_is_residential(lister->account)) {
        add(lister, (Fact){FACT_TERMINATION, event->on, .label = zip_at(lister, event)});
    } else if (event->kind == EVENT_PAYABLE) {
        add(lister, (Fact){FACT_REFUND, event->on, .amount = event->payable->amount});
    } else if (event->kind == EVENT_CHECK_CASHED) {
        add(lister,
            (Fact){FACT_REFUND, event->on, .amount = money_negate(event->check_cashed->amount)});
    } else if (event->kind == EVENT_CALL) {
        add(lister, (Fact){FACT_CALL, event_done_on(event),
                           .label = choice_name(CALL_REASON_NAMES, event->call->reason)});
    } else if (event->kind == EVENT_DRAWER_OPENED || event->kind == EVENT_TURNED_IN) {
        add(lister, (Fact){FACT_DRAWER, event->on, event->by, event->turned_in->drawer,
                           event->kind == EVENT_TURNED_IN ? "turned in" : "float",
                           event->turned_in->amount});
    } else if (event->kind == EVENT_DRAWER_CLOSED) {
        const DrawerClosed *closed = event->drawer_closed;
        Money over = money_subtract(closed->counted, closed->expected);
        add(lister,
            (Fact){FACT_DRAWER, event->on, event->by, closed->drawer, "counted", closed->counted});
        if (over.cents)
            add(lister, (Fact){FACT_DRAWER, event->on, event->by, closed->drawer,
                               over.cents > 0 ? "over" : "short", money_abs(over)});
    }
}

static void add_disputes(Lister *lister, const char *book) {
    EACH (question, lister->account->disputes) {
        Money adjustment = question->closed ? question->closed->ruling->adjustment : NO_MONEY;
        const char *outcome = !question->closed      ? "open"
                              : adjustment.cents < 0 ? "credited"
                              : adjustment.cents     ? "charged more"
                                                     : "bill upheld";
        add(lister,
            (Fact){FACT_DISPUTE, event_done_on(question->opened), NULL, book, outcome,
                   adjustment.cents ? money_abs(adjustment) : question->opened->dispute->amount});
    }
}

static void add_standing(Lister *lister, const Standing *standing, const char *book) {
    if (standing->epp.active)
        add(lister, (Fact){FACT_PLAN, .ref = book, .label = "Equal Payment Plan: monthly",
                           .amount = standing->epp.monthly});
    if (standing->deferral.active)
        add(lister, (Fact){FACT_PLAN, .ref = book, .label = "Deferred: left to pay",
                           .amount = standing_under(standing, UNDER_AGREEMENT)});
    if (standing->prepaid.active)
        add(lister, (Fact){FACT_PLAN, .ref = book, .label = "Prepaid: grace",
                           .amount = standing->prepaid.grace});
    EACH (schedule, standing->ledger.open) {
        Fact *last = lister->facts.count ? LIST_LAST(lister->facts) : NULL;
        if (!is_past_due(schedule, &standing->today))
            break;
        if (last && last->kind == FACT_ARREARS && date_equal(last->day, schedule->due_on))
            last->amount = money_add(last->amount, schedule->open);
        else
            add(lister,
                (Fact){FACT_ARREARS, schedule->due_on, .ref = book, .amount = schedule->open});
    }
}

static void add_collection(Lister *lister, const Standing *standing) {
    const Account *account = lister->account;
    Money owed = money_add(account->balance, account->written_off);
    if (orders_open(&account->orders, ORDER_CUT))
        add(lister, (Fact){FACT_CUT_ORDERED});
    if (account->deposit.cents)
        add(lister, (Fact){FACT_DEPOSIT, .amount = account->deposit});
    if (date_is_set(account->closed_on) && owed.cents > 0)
        add(lister, (Fact){FACT_CLOSED_DEBT, .amount = owed});
    else if (date_is_set(account->closed_on) && owed.cents)
        add(lister, (Fact){FACT_CREDIT_LEFT, credit_unclaimed_on(account, standing->book),
                           .amount = money_negate(owed)});
}

static void add_banking(Lister *lister, const Standing *standing) {
    const Payables *payables = &lister->account->payables;
    Date draft_on = draft_next_day(lister->arena, lister->account, standing);
    if (date_is_set(draft_on))
        add(lister, (Fact){FACT_DRAFT, draft_on});
    if (payables->owed.count)
        add(lister, (Fact){FACT_PAYABLE, .amount = payables_total(payables)});
}

Facts event_facts(Arena *arena, const Account *account, int latest) {
    Lister lister = {arena, account};
    for (int i = account->events.count - latest; i < account->events.count; i++) {
        int first = lister.facts.count;
        add_event(&lister, &account->events.items[i]);
        for (int k = first; k < lister.facts.count; k++)
            lister.facts.items[k].place =
                account->events.items[i].place * FACTS_AN_EVENT + k - first;
    }
    return lister.facts;
}

Facts standing_facts(Arena *arena, const Account *account, const Standing *standing) {
    Lister lister = {arena, account};
    if (account->drawer)
        add(&lister, (Fact){FACT_OPEN_DRAWER, .ref = account->drawer});
    const Routing *routing = &account->cycling.routing;
    if (routing->cycle || routing->route)
        add(&lister, (Fact){FACT_ROUTED, account->closed_on, .ref = routing->cycle,
                            .label = routing->route, .amount = {routing->stop}});
    if (standing) {
        add_collection(&lister, standing);
        add_banking(&lister, standing);
        add_disputes(&lister, account->opened->rulebook);
        add_standing(&lister, standing, account->opened->rulebook);
    }
    for (int i = 0; i < lister.facts.count; i++)
        lister.facts.items[i].place = i - lister.facts.count;
    return lister.facts;
}
