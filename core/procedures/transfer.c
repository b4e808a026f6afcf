/* What a transfer takes along, once the old account has had its final bill. */
#include "core/procedures/moving.h"

/* A disputed sum stays where its dispute is. */
static void list_sums(Arena *arena, const Standing *standing, Carryover *carried) {
    EACH (schedule, standing->ledger.open)
        if (is_payable(schedule, NULL))
            LIST_PUSH(arena, carried->sums,
                      (CarriedSum){schedule->open, schedule->due_on, schedule->grace_until});
    carried->credit = standing->ledger.credit;
}

/* The final bill ended the plan here. There it goes on, with all that it had not yet asked for. */
static void carry_plan(Decision *decision, Decision *to, const Standing *after,
                       Carryover *carried) {
    const Epp *epp = &decision->standing->epp;
    Carryover whole = {0};
    list_sums(decision->arena, after, &whole);
    list_sums(decision->arena, decision->standing, carried);
    carried->plan_balance = money_subtract(carried_total(&whole), carried_total(carried));
    if (!to->standing->epp.active)
        emit(to, EVENT_EPP_JOINED, &(EppJoined){epp->monthly, .bills = epp->bills});
    pass(decision, RULE_EPP_CLASSES, "The plan goes on there at %s a month.", USD(epp->monthly));
}

/* What has been drafted here is not announced again there. */
static void carry_drafts(Decision *decision, Decision *to, const Autopay *autopay) {
    if (!autopay->active || to->account->autopay.active || to->standing->prepaid.active)
        return;
    Mandate mandate = autopay_carried(autopay, decision->today);
    emit(decision, EVENT_MANDATE_ENDED, &(Note){"Service was transferred"});
    emit(to, EVENT_MANDATE, &mandate);
    pass(decision, NO_RULE, "Bank drafts go on there.");
}

/* A draft that is already at the bank will be paid in here, so what it is for stays. */
static void leave_drafted(const Autopay *autopay, Carryover *carried) {
    Money drafted = NO_MONEY;
    EACH (draft, autopay->in_flight)
        drafted = money_add(drafted, draft->amount);
    EACH (sum, carried->sums) {
        Money part = money_min(sum->amount, drafted);
        sum->amount = money_subtract(sum->amount, part);
        drafted = money_subtract(drafted, part);
    }
}

void carry_over(Decision *decision) {
    const Standing *after = standing_so_far(decision);
    const Account *account = decision->so_far.account;
    Decision *to = decision_enter(decision, account->orders.transferred_to);
    Carryover carried = {to->account->number, .outward = true, .deposit = account->deposit};
    if (decision->standing->epp.active && standing_plan(to->standing) != PLAN_PREPAID)
        carry_plan(decision, to, after, &carried);
    else
        list_sums(decision->arena, after, &carried);
    leave_drafted(&account->autopay, &carried);
    pass(decision, NO_RULE, "The balance of %s%s goes to account %s, with its due dates.",
         USD(carried_total(&carried)), carried.deposit.cents ? ", and the deposit," : "",
         carried.other);
    emit(decision, EVENT_CARRIED, &carried);
    carried.other = account->number;
    carried.outward = false;
    emit(to, EVENT_CARRIED, &carried);
    carry_drafts(decision, to, &account->autopay);
}

bool is_transferred(Decision *decision) {
    const char *number = decision->account->orders.transferred_to;
    if (!number || !account_need_history(decision->account))
        return false;
    if (!decision->situation->directory) {
        refuse(decision, "transfer", NO_RULE, "Its final bill also changes account %s.", number);
        return false;
    }
    const Account *to = decision_enter(decision, number)->account;
    return to->opened && !to->orders.never_started;
}
