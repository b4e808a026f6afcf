/* A refund is owed until it has a check. */
#include "core/commands/bank/bank.h"
#include "core/decision/decision.h"
#include "core/state/refund_checks.h"

static const Schema CHECK_FIELDS =
    SCHEMA_OF(RefundCheck, FIELD(RefundCheck, check, .traits = REQUIRED | IDENTIFIER),
              FIELD(RefundCheck, refund, .traits = POSITIVE), FIELD(RefundCheck, paid_on));

static const Schema VOID_FIELDS =
    SCHEMA_OF(RefundCheck, FIELD(RefundCheck, check, .traits = REQUIRED | IDENTIFIER),
              FIELD(RefundCheck, reason, .traits = REQUIRED));

/* With no number, the only one. NULL, with the reason, if there is no such refund. */
static const OwedRefund *require_owed(Decision *decision, int refund) {
    const Payables *payables = &decision->account->payables;
    const OwedRefund *owed = refund ? payables_find(payables, refund) : payables->owed.items;
    if (!refund && payables->owed.count > 1) {
        reject(decision, "malformed", "refund: say which, as %d are waiting for checks",
               payables->owed.count);
        return NULL;
    }
    if (!owed)
        refuse(decision, "not-owed", NO_RULE, "No such refund is waiting for a check.");
    return owed;
}

static void decide_record_check(Decision *decision) {
    const RefundCheck *fields = decision->fields;
    const OwedRefund *owed = require_owed(decision, fields->refund);
    if (date_before(decision->today, fields->paid_on))
        reject(decision, "malformed", "paid_on: %s is after today", DAY(fields->paid_on));
    if (!owed)
        return;
    pass(decision, NO_RULE, "Check %s pays %s to %s, %s.", fields->check, USD(owed->amount),
         owed->payee, owed->address);
    emit(decision, EVENT_REFUND_CHECK,
         &(RefundCheck){owed->refund, owed->amount, fields->check,
                        date_or(fields->paid_on, decision->today), NULL, owed->payee,
                        owed->address});
}

/* One check may have paid several refunds. */
static void decide_void_check(Decision *decision) {
    const RefundCheck *fields = decision->fields;
    const Account *account = decision->account;
    const RefundCheck **latest =
        ARENA_ARRAY(decision->arena, const RefundCheck *, account->payables.count + 1);
    bool found = false;
    EACH (event, account->events)
        if (event->kind == EVENT_REFUND_CHECK && event->refund_check->refund >= 1 &&
            event->refund_check->refund <= account->payables.count)
            latest[event->refund_check->refund] = event->refund_check;
    for (int refund = 1; refund <= account->payables.count; refund++) {
        const RefundCheck *check = latest[refund];
        if (!check || check->amount.cents < 0 || !text_equal(check->check, fields->check))
            continue;
        found = true;
        escalate(decision, "approval", NO_RULE,
                 "Voiding check %s needs approval, as %s is then owed to %s again.", check->check,
                 USD(check->amount), check->payee);
        emit(decision, EVENT_REFUND_CHECK,
             &(RefundCheck){refund, money_negate(check->amount), check->check, NO_DATE,
                            fields->reason, check->payee, check->address});
    }
    if (check_is_cashed(account, fields->check))
        refuse(decision, "not-eligible", NO_RULE, "Check %s has been cashed.", fields->check);
    else if (!found)
        refuse(decision, "unknown-check", NO_RULE, "No check %s stands on this account.",
               fields->check);
}

static void decide_change_payee(Decision *decision) {
    PayeeChange change = *(const PayeeChange *)decision->fields;
    const OwedRefund *owed = require_owed(decision, change.refund);
    if (!change.payee && !change.address)
        reject(decision, "malformed", "payee: give a new one, or a new address");
    if (!owed)
        return;
    change.refund = owed->refund;
    escalate(decision, "approval", NO_RULE,
             "Sending %s to %s, %s, and not to %s, %s, needs approval.", USD(owed->amount),
             text_or(change.payee, owed->payee), text_or(change.address, owed->address),
             owed->payee, owed->address);
    emit(decision, EVENT_PAYEE_CHANGE, &change);
}

const CommandType RECORD_CHECK = {.name = "record-check",
                                  .summary = "Record the check that paid a refund",
                                  .scope = SCOPE_ACCOUNT,
                                  .roles = COUNTER_ROLES,
                                  .fields = &CHECK_FIELDS,
                                  .decide = decide_record_check,
                                  .centre_only = true,
                                  .since = 2};

const CommandType VOID_CHECK = {.name = "void-check",
                                .summary = "Void a refund's check, so that it is owed again",
                                .scope = SCOPE_ACCOUNT,
                                .roles = DESK_ROLES,
                                .fields = &VOID_FIELDS,
                                .decide = decide_void_check,
                                .since = 2};

const CommandType CHANGE_PAYEE = {.name = "change-payee",
                                  .summary = "Send a refund to another name or address",
                                  .scope = SCOPE_ACCOUNT,
                                  .roles = DESK_ROLES,
                                  .fields = &PAYEE_CHANGE_FIELDS,
                                  .decide = decide_change_payee,
                                  .since = 2};
