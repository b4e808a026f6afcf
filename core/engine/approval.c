/* A supervisor's answers: to a request, and to a difference between a desk and the centre. */
#include "core/engine/approval.h"

#include "core/decision/decision.h"

static const Schema ANSWER_FIELDS =
    SCHEMA_OF(AnswerFields, FIELD(AnswerFields, request, .traits = REQUIRED | IDENTIFIER),
              FIELD(AnswerFields, note));

static const Schema APPROVE_FIELDS =
    SCHEMA_OF(AnswerFields, FIELD(AnswerFields, request, .traits = REQUIRED | IDENTIFIER),
              FIELD(AnswerFields, note), FIELD(AnswerFields, amount, .traits = POSITIVE));

/* The request, if it is still open; NULL otherwise. */
static const Event *answer(Decision *decision, bool approved) {
    const AnswerFields *fields = decision->fields;
    const Matter *matter = account_request(decision->account, fields->request);
    if (!matter) {
        reject(decision, "unknown-request", "There is no request %s.", fields->request);
        return NULL;
    }
    if (text_equal(matter->opened->by, decision->situation->user->user))
        refuse(decision, "own-request", NO_RULE, "Nobody decides their own request.");
    if (matter->closed) {
        refuse(decision, "decided", NO_RULE, "It was %s on %s by %s.",
               matter->closed->answer->approved ? "approved" : "denied", DAY(matter->closed->on),
               matter->closed->by);
        return NULL;
    }
    emit(decision, EVENT_ANSWER, &(Answer){fields->request, approved, fields->note});
    return matter->opened;
}

static void tell_effect(Decision *decision) {
    Money effect = decision_effect(decision);
    Money waived = NO_MONEY;
    const Event *last = NULL;
    int waivers = 0;
    EACH (event, decision->account->events) {
        if (event->kind != EVENT_WAIVER)
            continue;
        waived = money_add(waived, event->waiver->amount);
        waivers++;
        last = event;
    }
    if (effect.cents)
        pass(decision, NO_RULE, "It %s the balance by %s, to %s.",
             effect.cents < 0 ? "lowers" : "raises", USD(money_abs(effect)),
             USD(money_add(decision->account->balance, effect)));
    if (last)
        pass(decision, NO_RULE, "%d earlier waiver%s, for %s. The last was on %s: %s", waivers,
             text_plural(waivers), USD(waived), DAY(last->on), last->waiver->reason);
    else
        pass(decision, NO_RULE, "The account has had no waiver.");
}

/* The request is decided afresh, on the account as it is now. */
static void decide_approve(Decision *decision) {
    const Event *asked = answer(decision, true);
    if (!asked)
        return;
    const CommandType *type = command_type(asked->request->command);
    Money amount = ((const AnswerFields *)decision->fields)->amount;
    void *fields =
        type ? record_unpack(decision->arena, type->fields, asked->request->fields) : NULL;
    if (!fields) {
        reject(decision, "malformed", "The request was made by a later release of meterdesk.");
        return;
    }
    decision->approved = true;
    decision->asked_on = asked->on;
    decision->asked_by = asked->by;
    if (amount.cents && !type->amount)
        reject(
            decision, "malformed",
            "amount: the rules set the amount of this request. Deny it, and say what to ask for.");
    else if (amount.cents)
        field_set_number(schema_field(type->fields, type->amount), fields, amount.cents);
    decide_as(decision, type, fields);
    check_approval_limit(decision);
    tell_effect(decision);
}

static void decide_deny(Decision *decision) {
    answer(decision, false);
}

static void decide_close_conflict(Decision *decision) {
    const AnswerFields *fields = decision->fields;
    const Matter *matter = account_conflict(decision->account, fields->request);
    if (!matter)
        reject(decision, "unknown-request", "There is no difference over %s.", fields->request);
    else if (matter->closed)
        refuse(decision, "decided", NO_RULE, "%s has already dealt with it.", matter->closed->by);
    emit(decision, EVENT_CONFLICT_CLOSED, &(Answer){fields->request, true, fields->note});
}

const CommandType APPROVE = {
    .name = "approve",
    .summary = "Approve a request, or another amount for it; it is then worked out again",
    .scope = SCOPE_ACCOUNT,
    .roles = SUPERVISOR_ROLE,
    .fields = &APPROVE_FIELDS,
    .decide = decide_approve,
    .follows = "request"};

const CommandType DENY = {.name = "deny",
                          .summary = "Deny a request",
                          .scope = SCOPE_ACCOUNT,
                          .roles = SUPERVISOR_ROLE,
                          .fields = &ANSWER_FIELDS,
                          .decide = decide_deny,
                          .follows = "request"};

const CommandType CLOSE_CONFLICT = {
    .name = "close-conflict",
    .summary = "Mark as dealt with a command that the centre decided otherwise than its desk",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = SUPERVISOR_ROLE,
    .fields = &ANSWER_FIELDS,
    .decide = decide_close_conflict,
    .follows = "request"};
