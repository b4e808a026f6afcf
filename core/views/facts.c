/* What the supervisor's reports, and a drawer's count, know of each account. */
#include "core/views/facts.h"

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
    const Event *before = event > account->events.items ? event - 1 : NULL;
    bool approved = before && before->kind == EVENT_ANSWER && before->answer->approved;
    return approved ? account_request(account, before->answer->request)->opened->by : event->by;
}

Fact act_fact(const Event *event) {
    const Act *act = event->act;
    return (Fact){FACT_ACT,
                  event->on,
                  text_or(act->asked_by, event->by),
                  text_or(choice_name(EFFECT_NAMES, act->effect), ""),
                  act->asked_by ? event->by : "",
                  act->amount};
}

static void add_takings(Lister *lister) {
    EACH (paid, lister->account->payments) {
        const Payment *payment = paid->event->payment;
        const Return *returned = paid->returned ? paid->returned->returned : NULL;
        if (!payment_is_at_counter(payment))
            continue;
        const char *method = choice_name(METHOD_NAMES, payment->method);
        add(lister, (Fact){FACT_TAKING, date_or(payment->paid_on, paid->event->on), paid->event->by,
                           payment->drawer, method, payment->amount});
        if (returned && returned->voided)
            add(lister, (Fact){FACT_TAKING, paid->returned->on, paid->event->by, returned->drawer,
                               method, money_negate(payment->amount)});
    }
}

static void add_event(Lister *lister, const Event *event) {
    if (event->kind == EVENT_WAIVER) {
        add(lister, (Fact){FACT_WAIVER, event->on, event_asked_by(lister->account, event),
                           choice_name(FEE_NAMES, event->waiver->fee), event->waiver->reason,
                           event->waiver->amount});
    } else if (event->kind == EVENT_ACT) {
        add(lister, act_fact(event));
    } else if (event->kind == EVENT_SHORTAGE_EXPLAINED) {
        add(lister, (Fact){FACT_DRAWER, event->on, event->by, event->explained->drawer,
                           "shortage explained", event->explained->amount});
    } else if (event->kind == EVENT_CALL) {
        add(lister, (Fact){FACT_CALL, event->on,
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
    EACH (matter, lister->account->disputes) {
        Money adjustment = matter->closed ? matter->closed->ruling->adjustment : NO_MONEY;
        const char *outcome = !matter->closed        ? "open"
                              : adjustment.cents < 0 ? "credited"
                              : adjustment.cents     ? "charged more"
                                                     : "bill upheld";
        add(lister,
            (Fact){FACT_DISPUTE, matter->opened->on, NULL, book, outcome,
                   adjustment.cents ? money_abs(adjustment) : matter->opened->dispute->amount});
    }
}

static void add_standing(Lister *lister, const Standing *standing, const char *book) {
    if (standing->epp.active)
        add(lister, (Fact){FACT_PLAN, .ref = book, .label = "Equal Payment Plan: monthly",
                           .amount = standing->epp.monthly});
    if (standing->deferral.active)
        add(lister, (Fact){FACT_PLAN, .ref = book, .label = "Deferred: left to pay",
                           .amount = standing_open(standing, ASK_INSTALLMENT)});
    if (standing->prepaid.active)
        add(lister, (Fact){FACT_PLAN, .ref = book, .label = "Prepaid: grace",
                           .amount = standing->prepaid.grace});
    EACH (ask, standing->asks)
        if (ask_is_past_due(ask, standing->today))
            add(lister, (Fact){FACT_ARREARS, ask->due_on, .ref = book, .amount = ask->open});
}

Facts account_facts(Arena *arena, const Account *account, const Standing *standing) {
    Lister lister = {arena, account};
    add_takings(&lister);
    EACH (event, account->events)
        add_event(&lister, event);
    if (account->drawer)
        add(&lister, (Fact){FACT_OPEN_DRAWER, .ref = account->drawer});
    if (standing) {
        add_disputes(&lister, account->opened->rulebook);
        add_standing(&lister, standing, account->opened->rulebook);
    }
    return lister.facts;
}
