/* What a decision does in money, told from its events' postings. */
#include "core/commands/commands.h"
#include "core/engine/guards.h"
#include "core/events/postings.h"
#include "core/state/protection.h"

#define ONLY(effect) FLAG(EFFECT_##effect)

const Exemption EXEMPTIONS[] = {
#define EXEMPT(command, effects, reason) {command, {effects}, reason},
#include "core/engine/exemptions.def"
#undef EXEMPT
    {0},
};

Money money_moved_by(const Event *event) {
    Postings postings = event_postings(event);
    return money_max(
        money_abs(postings.to[LEDGER_RECEIVABLE]),
        money_max(money_abs(postings.to[LEDGER_CASH]), money_abs(postings.to[LEDGER_DEPOSITS])));
}

static Effect effect_of_charge(const Charge *charge) {
    switch (charge->kind) {
    case CHARGE_DEPOSIT:
        return EFFECT_DEPOSIT;
    case CHARGE_CARD_FEE:
    case CHARGE_RECONNECTION:
    case CHARGE_TRANSACTION_FEE:
    case CHARGE_CONVENIENCE_FEE:
        return EFFECT_FEE;
    default:
        return EFFECT_CHARGE;
    }
}

/* No bank returns cash, so saying that one did is a void by another name. */
static Effect effect_of_return(const Account *account, const Return *returned) {
    if (returned->voided || returned->payment < 1 || returned->payment > account->payments.count)
        return EFFECT_VOID;
    const Payment *payment = account->payments.items[returned->payment - 1].event->payment;
    return payment->method == METHOD_CASH ? EFFECT_VOID : EFFECT_BANK_RETURN;
}

Effect effect_of(const Account *account, const Event *event) {
    /* What a transfer carries is still the same customer's. */
    if (!money_moved_by(event).cents || event->kind == EVENT_CARRIED)
        return 0;
    switch (event->kind) {
    case EVENT_WAIVER:
        return EFFECT_WAIVER;
    case EVENT_REFUND:
    case EVENT_ASSIGNED:
        return EFFECT_REFUND;
    case EVENT_RETURN:
        return effect_of_return(account, event->returned);
    case EVENT_CORRECTION:
    case EVENT_RECHARGE:
        return EFFECT_CORRECTION;
    case EVENT_RULING:
        return EFFECT_RULING;
    case EVENT_CHARGE:
        return effect_of_charge(event->charge);
    case EVENT_OPENED:
        return event->opened->converted ? EFFECT_CONVERSION : EFFECT_DEPOSIT;
    case EVENT_AGREEMENT:
        return EFFECT_DEPOSIT;
    case EVENT_BROUGHT_FORWARD:
        return EFFECT_CONVERSION;
    case EVENT_PAYMENT:
    case EVENT_HELD:
        return EFFECT_PAYMENT;
    case EVENT_BILL:
    case EVENT_DAILY_CHARGE:
    case EVENT_PREPAID_JOINED:
        return EFFECT_SERVICE;
    case EVENT_LATE_CHARGE:
        return EFFECT_FEE;
    case EVENT_DRAWER_CLOSED:
    case EVENT_SHORTAGE_EXPLAINED:
        return EFFECT_OVER_OR_SHORT;
    default:
        return EFFECT_OTHER;
    }
}

/* A file of balances is the earlier system's word, and only a supervisor loads one. */
static bool is_exempt(const Decision *decision, Effect effect) {
    if (effect == EFFECT_CONVERSION && decision->situation->from_file &&
        is_supervisor(decision->situation->user))
        return true;
    if (decision->type == &RETURN_DEPOSIT &&
        !deposit_is_due_back(decision->account, decision->standing))
        return false;
    for (const Exemption *row = EXEMPTIONS; row->command; row++)
        if (flags_have(row->effects, effect) && text_equal(row->command, decision->type->name))
            return true;
    return false;
}

/* Money paid straight into the plan balance is the customer's choice, not the plan's doing. */
static Money paid_into_plan(const Account *account, Date since) {
    Money total = NO_MONEY;
    EACH (paid, account->payments)
        if (paid->event->payment->to_plan && !paid->returned &&
            !date_before(paid->event->on, since))
            total = money_add(total, paid->event->payment->amount);
    return total;
}

/* Whoever sets a plan's amount can make it build up any credit. */
static bool set_plan_amount_lately(const Decision *decision) {
    EACH (event, decision->account->events)
        if (event->kind == EVENT_ACT && event->act->effect == EFFECT_PLAN_AMOUNT &&
            text_equal(event->by, decision->asked_by) && is_lately(event->on, decision->asked_on))
            return true;
    return false;
}

/* The credit of a plan that the decision ends, where the tariff has that refunded. */
static Money plan_credit(const Decision *decision) {
    const Epp *epp = decision->standing ? &decision->standing->epp : NULL;
    if (!epp || !epp->active || !decision->rules[RULE_EPP_LEAVE_REFUND].flag ||
        set_plan_amount_lately(decision))
        return NO_MONEY;
    Money balance = money_add(epp->balance, epp->carry);
    bool ends = false;
    EACH (event, decision->events) {
        ends |= event->kind == EVENT_EPP_LEFT || (event->kind == EVENT_BILL && event->bill->final);
        if (event->kind == EVENT_BILL)
            balance = money_add(balance, event_postings(event).to[LEDGER_RECEIVABLE]);
    }
    balance = money_add(balance, paid_into_plan(decision->account, epp->since));
    return ends ? money_max(NO_MONEY, money_negate(balance)) : NO_MONEY;
}

/* A refund that a tariff requires is exempt only up to the plan balance or correction that it
 * arises from. */
static void exempt_required_refund(const Decision *decision, Stake *stake) {
    Money *refund = &stake->chosen[EFFECT_REFUND];
    if (!refund->cents)
        return;
    Money required = plan_credit(decision);
    EACH (event, stake->events)
        if (effect_of(stake->account, event) == EFFECT_CORRECTION)
            required = money_subtract(required, event_postings(event).to[LEDGER_RECEIVABLE]);
    required = money_min(money_max(required, NO_MONEY), *refund);
    *refund = money_subtract(*refund, required);
    stake->exempt = money_add(stake->exempt, required);
}

static Stake stake_of(const Decision *decision, const Account *account, Events events) {
    Stake stake = {account, events};
    EACH (event, events) {
        Effect effect = effect_of(account, event);
        if (effect && !is_exempt(decision, effect))
            stake.chosen[effect] = money_add(stake.chosen[effect], money_moved_by(event));
        else if (effect == EFFECT_SERVICE || effect == EFFECT_OTHER)
            stake.exempt = money_add(stake.exempt, money_moved_by(event));
    }
    exempt_required_refund(decision, &stake);
    return stake;
}

Stakes stakes_of(Decision *decision) {
    static const Account THE_STORE = {.number = "@store"};
    Stakes stakes = {0};
    LIST_PUSH(
        decision->arena, stakes,
        stake_of(decision, decision->account ? decision->account : &THE_STORE, decision->events));
    EACH (side, decision->sides)
        LIST_PUSH(decision->arena, stakes, stake_of(*side, (*side)->account, (*side)->events));
    return stakes;
}

Money stake_chosen(const Stake *stake) {
    Money total = NO_MONEY;
    for (int effect = 0; effect < COUNT_OF(stake->chosen); effect++)
        total = money_add(total, stake->chosen[effect]);
    return total;
}

Money decision_chosen(Decision *decision) {
    Stakes stakes = stakes_of(decision);
    Money total = NO_MONEY;
    EACH (stake, stakes)
        total = money_add(total, stake_chosen(stake));
    return total;
}

Money decision_moved(Decision *decision) {
    Stakes stakes = stakes_of(decision);
    Money total = back_dating_of(decision).fees;
    EACH (stake, stakes)
        total = money_add(total, money_add(stake_chosen(stake), stake->exempt));
    return total;
}

bool is_supervisor(const User *user) {
    return flags_have(user->roles, ROLE_SUPERVISOR);
}

void ask_second_person(Decision *decision, const char *text) {
    escalate(decision, "approval", NO_RULE, "%s", text);
    Check *check = LIST_LAST(decision->reply.checks);
    check->clause = "Utility policy";
    check->summary = "No one moves money alone: past a set limit, a second person approves.";
}
