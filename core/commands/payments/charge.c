/* Charges that a person adds, deposits, and refunds. */
#include "core/commands/payments/payments.h"
#include "core/procedures/collecting.h"

static const char *const ADDED_KINDS[] = {"other", "collection", "special-service", "deposit",
                                          NULL};

static const Schema CHARGE_FIELDS =
    SCHEMA_OF(Charge, FIELD(Charge, kind, .choices = ADDED_KINDS),
              FIELD(Charge, amount, .traits = REQUIRED | POSITIVE),
              FIELD(Charge, reason, .traits = REQUIRED), FIELD(Charge, due_on));

static const Schema REFUND_FIELDS = SCHEMA_OF(Refund, FIELD(Refund, amount, .traits = POSITIVE),
                                              FIELD(Refund, reason, .traits = REQUIRED));

static const Schema CANCEL_FIELDS =
    SCHEMA_OF(Refund, FIELD(Refund, amount, .traits = REQUIRED | POSITIVE),
              FIELD(Refund, reason, .traits = REQUIRED));

static void decide_add_charge(Decision *decision) {
    Charge charge = *(const Charge *)decision->fields;
    const Rule *threshold = &decision->rules[RULE_CORRECT_APPROVAL];
    charge.kind = charge.kind ? charge.kind : CHARGE_OTHER;
    Date earliest = due_date(decision->book, decision->today, 0);
    if (date_is_set(charge.due_on) && date_before(charge.due_on, decision->asked_on))
        reject(decision, "malformed", "due_on: is before today");
    else if (date_is_set(charge.due_on) && charge.kind != CHARGE_SPECIAL_SERVICE &&
             charge.kind != CHARGE_DEPOSIT)
        charge.due_on = date_latest(charge.due_on, earliest);
    if (date_is_set(charge.due_on))
        charge.due_on = date_latest(charge.due_on, decision->today);
    if (charge.kind == CHARGE_DEPOSIT && decision->standing->prepaid.active)
        refuse(decision, "incompatible", RULE_PREPAID_ALONE,
               "No deposit is asked on prepaid service.");
    if (charge.kind == CHARGE_DEPOSIT)
        check_deposit_cap(decision, charge.amount);
    if (threshold->written && charge.kind != CHARGE_DEPOSIT &&
        charge.amount.cents > threshold->money.cents)
        escalate(decision, "approval", RULE_CORRECT_APPROVAL,
                 "A charge of %s is over %s, and needs approval.", USD(charge.amount),
                 USD(threshold->money));
    pass(decision, RULE_DUE_DAYS, "It is due %s%s, on top of any plan amount.",
         date_is_set(charge.due_on) ? "on " : with_next_bill(decision),
         date_is_set(charge.due_on) ? DAY(charge.due_on) : "");
    emit(decision, EVENT_CHARGE, &charge);
}

/* What people have added, less what they have cancelled. */
static Money added_charges(const Account *account) {
    Money total = NO_MONEY;
    EACH (event, account->events)
        if (event->kind == EVENT_CHARGE && event->charge->kind < CHARGE_DEPOSIT)
            total = money_add(total, event->charge->amount);
    return total;
}

static void decide_cancel_charge(Decision *decision) {
    const Refund *fields = decision->fields;
    Money added = added_charges(decision->account);
    if (fields->amount.cents > added.cents)
        refuse(decision, "amount", RULE_WAIVER_APPROVAL, "The charges added come to only %s.",
               USD(added));
    else if (decision->rules[RULE_WAIVER_APPROVAL].flag)
        escalate(decision, "approval", RULE_WAIVER_APPROVAL,
                 "Canceling %s of added charges needs a second person's approval.",
                 USD(fields->amount));
    emit(decision, EVENT_CHARGE,
         &(Charge){CHARGE_OTHER, money_negate(fields->amount), fields->reason});
}

static void decide_return_deposit(Decision *decision) {
    const Refund *fields = decision->fields;
    Money held = decision->account->deposit;
    Money amount = fields->amount.cents ? fields->amount : held;
    if (held.cents == 0 || amount.cents > held.cents)
        refuse(decision, "amount", NO_RULE, "The deposit held is %s.", USD(held));
    else if (decision->rules[RULE_REFUND_APPROVAL].flag &&
             !deposit_is_due_back(decision->account, decision->standing))
        escalate(decision, "approval", RULE_REFUND_APPROVAL,
                 "Crediting %s of the deposit needs approval.", USD(amount));
    Date proposed_on = deposit_return_on(decision->account, decision->standing);
    if (date_is_set(proposed_on))
        pass(decision, RULE_DEPOSIT_MONTHS, "With timely payments, its return is proposed from %s.",
             DAY(proposed_on));
    emit(decision, EVENT_CHARGE, &(Charge){CHARGE_DEPOSIT, money_negate(amount), fields->reason});
}

/* Only what has been paid ahead of everything asked can be paid back. */
static void decide_refund(Decision *decision) {
    const Refund *fields = decision->fields;
    const Prepaid *prepaid = &decision->standing->prepaid;
    Money credit = refundable(decision, money_max(decision->standing->ledger.credit,
                                                  money_subtract(prepaid->credit, prepaid->grace)));
    if (credit.cents == 0 || fields->amount.cents > credit.cents)
        refuse(decision, "amount", RULE_REFUND_APPROVAL, "The credit that can be refunded is %s.%s",
               USD(credit),
               decision->standing->epp.active && decision->standing->epp.balance.cents < 0
                   ? " The plan's credit is paid out on settling or leaving the plan."
                   : "");
    else
        offer_refund(decision, fields->amount.cents ? fields->amount : credit, fields->reason);
}

const CommandType ADD_CHARGE = {
    .name = "add-charge",
    .summary = "Add another charge, a collection cost, a special service or a deposit",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &CHARGE_FIELDS,
    .decide = decide_add_charge,
    .limited = true,
    .amount = "amount"};

const CommandType CANCEL_CHARGE = {.name = "cancel-charge",
                                   .summary = "Credit back what was added with add-charge",
                                   .scope = SCOPE_ACCOUNT,
                                   .roles = DESK_ROLES,
                                   .fields = &CANCEL_FIELDS,
                                   .decide = decide_cancel_charge,
                                   .limited = true,
                                   .amount = "amount"};

const CommandType RETURN_DEPOSIT = {.name = "return-deposit",
                                    .summary = "Credit the deposit, or part of it, to the account",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &REFUND_FIELDS,
                                    .decide = decide_return_deposit,
                                    .limited = true,
                                    .amount = "amount"};

const CommandType REFUND = {.name = "refund",
                            .summary = "Pay out a credit that the customer asks for",
                            .scope = SCOPE_ACCOUNT,
                            .roles = DESK_ROLES,
                            .fields = &REFUND_FIELDS,
                            .decide = decide_refund,
                            .limited = true,
                            .amount = "amount"};
