/* A refund's check is unclaimed money until it is known to have been cashed. */
#include "core/decision/decision.h"
#include "core/state/refund_checks.h"

static const Schema CASHED_FIELDS =
    SCHEMA_OF(CheckCashed, FIELD(CheckCashed, check, .traits = REQUIRED | IDENTIFIER));

static void decide_record_cashed(Decision *decision) {
    CheckCashed cashed = {((const CheckCashed *)decision->fields)->check};
    RefundChecks checks = uncashed_checks(decision->arena, decision->account);
    EACH (check, checks)
        if (text_equal(check->check, cashed.check))
            cashed.amount = money_add(cashed.amount, check->amount);
    if (cashed.amount.cents)
        pass(decision, RULE_UNCLAIMED_MONTHS, "Check %s, for %s, will not be listed as unclaimed.",
             cashed.check, USD(cashed.amount));
    else
        refuse(decision, "unknown-check", NO_RULE,
               check_is_cashed(decision->account, cashed.check)
                   ? "Check %s is already recorded as cashed."
                   : "No check %s stands on this account.",
               cashed.check);
    emit(decision, EVENT_CHECK_CASHED, &cashed);
}

const CommandType RECORD_CASHED = {.name = "record-check-cashed",
                                   .summary = "Record that the bank has paid a refund's check",
                                   .scope = SCOPE_ACCOUNT,
                                   .roles = DESK_ROLES,
                                   .fields = &CASHED_FIELDS,
                                   .decide = decide_record_cashed,
                                   .since = 2};
