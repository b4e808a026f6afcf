/* What a utility lets each role do alone, and approve. An amount is measured by its effect on the
 * customer's balance. */
#include "core/decision/decision.h"

static void decide_set_limits(Decision *decision) {
    emit(decision, EVENT_LIMITS_SET, decision->fields);
}

Money decision_effect(const Decision *decision) {
    Postings postings = {0};
    EACH (event, decision->events)
        event_post(event, &postings);
    return postings.to[LEDGER_RECEIVABLE];
}

/* Only the utility's own call for a second person is lifted, and never one that a tariff makes. */
static bool is_policy(const Check *check) {
    return text_equal(check->code, "approval") || text_equal(check->code, "void");
}

void apply_own_limit(Decision *decision) {
    Money limit = catalog_limits(decision->catalog, decision->situation->user).alone;
    if (decision->reply.status != STATUS_NEEDS_APPROVAL || !decision->reply.type->limited ||
        !limit.cents || money_abs(decision_effect(decision)).cents > limit.cents)
        return;
    decision->reply.status = STATUS_DONE;
    EACH (check, decision->reply.checks) {
        if (check->status == STATUS_NEEDS_APPROVAL && is_policy(check))
            *check = (Check){STATUS_DONE,
                             .text = arena_format(decision->arena,
                                                  "It is within the %s that you may decide alone.",
                                                  USD(limit))};
        if (check->status > decision->reply.status)
            decision->reply.status = check->status;
    }
}

void check_approval_limit(Decision *decision) {
    Money limit = catalog_limits(decision->catalog, decision->situation->user).approves;
    Money effect = money_abs(decision_effect(decision));
    if (decision->reply.type->limited && limit.cents && effect.cents > limit.cents)
        refuse(decision, "role", NO_RULE, "%s is over the %s that %s may approve.", USD(effect),
               USD(limit), decision->situation->user->user);
}

const CommandType SET_LIMITS = {.name = "set-limits",
                                .summary = "Set what a role may waive, refund, void or correct "
                                           "alone, the most it may approve, and its idle lock",
                                .scope = SCOPE_STORE,
                                .roles = {FLAG(ROLE_ADMINISTRATOR)},
                                .fields = &LIMITS_SCHEMA,
                                .decide = decide_set_limits,
                                .centre_only = true};
