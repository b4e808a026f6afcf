/* What a transfer takes along, once the old account has had its final bill. */
#include "core/procedures/collecting.h"
#include "core/procedures/moving.h"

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

Carryover carryover_of(const Decision *decision, const Standing *standing) {
    Carryover carried = {.credit = standing->ledger.credit};
    EACH (schedule, standing->ledger.open)
        if (is_payable(schedule, NULL))
            LIST_PUSH(decision->arena, carried.sums, carried_sum(standing, schedule));
    leave_drafted(&decision->account->autopay, &carried);
    return carried;
}

void emit_carryover(Decision *from, Decision *to, Carryover carried) {
    Carryover out = carried;
    out.other = to->account->number;
    out.outward = true;
    out.counts_from = NO_DATE;
    emit(from, EVENT_CARRIED, &out);
    carried.other = from->account->number;
    emit(to, EVENT_CARRIED, &carried);
}

/* The final bill ended the plan here. There it goes on, with all that it had not yet asked for. */
static Carryover carry_plan(Decision *decision, Decision *to, const Carryover *whole) {
    const Epp *epp = &decision->standing->epp;
    Carryover carried = carryover_of(decision, decision->standing);
    carried.plan_balance = money_subtract(carried_total(whole), carried_total(&carried));
    if (!to->standing->epp.active)
        emit(to, EVENT_EPP_JOINED, &(EppJoined){epp->monthly, .bills = epp->bills});
    pass(decision, RULE_EPP_CLASSES, "The plan goes on there at %s a month.", USD(epp->monthly));
    return carried;
}

static void carry_agreement(Decision *decision, Decision *to, const Deferral *deferral,
                            const Carryover *carried) {
    if (!deferral->active || to->standing->deferral.active || to->standing->prepaid.active)
        return;
    const Event *signing = deferral->signed_as;
    Agreement agreement = {.signed_on = date_or(signing->agreement->signed_on, signing->on),
                           .carried = true,
                           .paid_to_fees = deferral->paid_to_fees};
    EACH (sum, carried->sums) {
        if (sum->under != UNDER_AGREEMENT || !sum->amount.cents)
            continue;
        if (!agreement.installments.count ||
            !date_equal(LIST_LAST(agreement.installments)->on, sum->due_on))
            LIST_PUSH(decision->arena, agreement.installments, (Installment){sum->due_on});
        Installment *last = LIST_LAST(agreement.installments);
        last->amount = money_add(last->amount, sum->amount);
        agreement.arrears = money_add(agreement.arrears, sum->amount);
    }
    if (!agreement.installments.count)
        return;
    emit(to, EVENT_AGREEMENT, &agreement);
    pass(decision, NO_RULE, "The agreement goes on there, with %s left to pay.",
         USD(agreement.arrears));
}

/* The deposit's interest is credited up to today, and goes along with the rest. */
static void carry_interest(Decision *decision, Decision *to) {
    const Standing *standing = standing_so_far(decision);
    DepositInterest interest = deposit_interest_due(decision->arena, decision->catalog,
                                                    decision->so_far.account, standing);
    if (interest.amount.cents <= 0)
        return;
    emit(decision, EVENT_DEPOSIT_INTEREST, &interest);
    emit_carryover(decision, to, (Carryover){.credit = interest.amount});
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

static bool plan_goes_on(Decision *decision) {
    const Decision *to = decision_enter(decision, decision->account->orders.transferred_to);
    return decision->standing->epp.active && standing_plan(to->standing) != PLAN_PREPAID;
}

/* Where the plan goes on, only what it had already asked for is due. The rest is its balance. */
Printed transfer_printed(Decision *decision, const Bill *bill) {
    const Standing *after = decision->so_far.standing;
    if (!plan_goes_on(decision))
        return bill_printed(decision->arena, decision->account, after, bill);
    Printed printed = bill_printed(decision->arena, decision->account, decision->standing, bill);
    Money added = money_subtract(standing_balance(after), printed.balance);
    printed.balance = money_add(printed.balance, added);
    printed.plan_balance = money_add(printed.plan_balance, added);
    return printed;
}

void carry_over(Decision *decision) {
    const Standing *after = standing_so_far(decision);
    const Account *account = decision->so_far.account;
    Decision *to = decision_enter(decision, account->orders.transferred_to);
    Carryover carried = carryover_of(decision, after);
    if (plan_goes_on(decision))
        carried = carry_plan(decision, to, &carried);
    carried.deposit = account->deposit;
    carried.deposit_since = account->deposit_dates.since;
    carried.last_lapse = after->late.last_lapse;
    EACH (watch, after->late.watches)
        if (watch->base.cents > 0)
            LIST_PUSH(decision->arena, carried.in_grace,
                      (CarriedSum){watch->base, watch->due_on, .counted_on = watch->ended_on});
    pass(decision, NO_RULE, "The balance of %s%s goes to account %s, with its due dates.",
         USD(carried_total(&carried)), carried.deposit.cents ? ", and the deposit," : "",
         to->account->number);
    emit_carryover(decision, to, carried);
    carry_agreement(decision, to, &after->deferral, &carried);
    if (hold_today(after))
        emit(to, EVENT_HOLD, hold_today(after));
    carry_drafts(decision, to, &account->autopay);
    carry_interest(decision, to);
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
