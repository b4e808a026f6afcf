/* Cancelling the latest bill, so that its days can be billed again. */
#include "core/commands/billing/billing.h"

static const Schema CANCEL_FIELDS =
    SCHEMA_OF(Note, FIELD_NAMED("reason", Note, text, .traits = REQUIRED));

/* What the event has built on the bill; NULL if nothing. */
static const char *rests_on_bill(const Event *event, int bill) {
    switch (event->kind) {
    case EVENT_CORRECTION:
        return "a correction";
    case EVENT_DISPUTE:
        return event->dispute->bill == bill ? "a dispute" : NULL;
    case EVENT_AGREEMENT:
    case EVENT_SPREAD:
        return "an agreement";
    case EVENT_PREPAID_JOINED:
        return "prepaid service";
    case EVENT_CARRIED:
        return "a transfer";
    case EVENT_METER_CHANGED:
        return event->meter_changed->multiplier.nano || event->meter_changed->restarted
                   ? "a correction"
                   : NULL;
    default:
        return NULL;
    }
}

static void check_nothing_follows(Decision *decision, const Bill *bill) {
    const Events *events = &decision->account->events;
    for (const Event *event = LIST_LAST(*events); event->body != bill; event--) {
        const char *what = rests_on_bill(event, bill->number);
        if (!what)
            continue;
        refuse(decision, "incompatible", RULE_BILL_METERS,
               "Since bill %d there has been %s, on %s. Correct the bill instead.", bill->number,
               what, DAY(event->on));
        return;
    }
}

/* A request is for the bill that was the latest when it was made, and for no other. */
static void check_same_bill(Decision *decision, const Bill *bill) {
    const Event *asked = NULL;
    bool billed_since = false;
    EACH (event, decision->events)
        if (event->kind == EVENT_ANSWER &&
            account_request(decision->account, event->answer->request))
            asked = account_request(decision->account, event->answer->request)->opened;
    EACH (event, decision->account->events)
        billed_since =
            asked && event->body != asked->body &&
            (billed_since || event->kind == EVENT_BILL || event->kind == EVENT_BILL_CANCELLED);
    if (billed_since)
        refuse(decision, "superseded", RULE_BILL_METERS,
               "Bill %d is now the latest, and is not the one that this was asked about. Deny the "
               "request, and correct that bill.",
               bill->number);
}

static void warn_of_plan(Decision *decision, const Billed *billed) {
    const Epp *epp = &decision->standing->epp;
    if (epp->active && !billed->bill->on_plan)
        warn(decision, "plan-amount",
             "The plan's %s a month was worked out with this bill. Review it once the bill is "
             "issued again.",
             USD(epp->monthly));
}

static void decide_cancel_bill(Decision *decision) {
    const Billed *billed = account_bill(decision->account, decision->account->bills.count);
    Arena *arena = decision->arena;
    if (!billed || billed->bill->converted) {
        refuse(decision, "not-eligible", RULE_BILL_METERS, "No bill has been issued here.");
        return;
    }
    const Bill *bill = billed->bill;
    Money amount = money_add(bill->charges, bill_true_up(bill));
    Split split = {0};
    EACH (service, bill->services)
        split = split_subtract(arena, split, split_of(arena, service->lines));
    EACH (true_up, bill->true_ups)
        split = split_subtract(arena, split,
                               split_complete(arena, true_up->split, true_up->difference));
    check_nothing_follows(decision, bill);
    check_same_bill(decision, bill);
    warn_of_plan(decision, billed);
    escalate(decision, "approval", RULE_CORRECT_APPROVAL,
             "Canceling bill %d, of %s, needs approval.", bill->number, USD(amount));
    pass(decision, NO_RULE,
         "Its days wait for a new bill. A read for the same day replaces the one it had.");
    emit(decision, EVENT_BILL_CANCELLED,
         &(BillCancelled){bill->number, ((const Note *)decision->fields)->text,
                          money_negate(amount), split, bill->deposit_applied});
}

const CommandType CANCEL_BILL = {
    .name = "cancel-bill",
    .summary = "Cancel the latest bill, and free its read to be entered again",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &CANCEL_FIELDS,
    .decide = decide_cancel_bill,
    .since = 2};
