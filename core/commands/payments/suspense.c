/* Money that matches no account. Assigning it takes two commands, one on the item and one on the
 * customer's account, and only the centre makes the payment: a desk's would be a fact that the
 * centre could not refuse, and two desks might each make it. */
#include <string.h>

#include "core/commands/commands.h"
#include "core/commands/payments/payments.h"
#include "core/procedures/procedures.h"

typedef struct {
    const char *item;
} PostFields;

static const Schema ASSIGN_FIELDS = SCHEMA_OF(
    Assigned, FIELD(Assigned, to, .traits = REQUIRED | IDENTIFIER), FIELD(Assigned, reason));
static const Schema RETURN_FIELDS =
    SCHEMA_OF(Assigned, FIELD(Assigned, reason, .traits = REQUIRED));
static const Schema POST_FIELDS =
    SCHEMA_OF(PostFields, FIELD(PostFields, item, .traits = REQUIRED | IDENTIFIER));

static void decide_hold(Decision *decision) {
    Held held = *(const Held *)decision->fields;
    const char *name = decision->account->number;
    held.paid_on = date_earliest(held.paid_on, decision->today);
    if (strncmp(name, SUSPENSE_PREFIX, strlen(SUSPENSE_PREFIX)) != 0)
        reject(decision, "malformed",
               "account: is the item's name, which starts with " SUSPENSE_PREFIX);
    else if (account_latest(decision->account, EVENT_HELD))
        refuse(decision, "exists", NO_RULE, "There is already an item %s.", name);
    emit(decision, EVENT_HELD, &held);
}

/* NULL, with the reason, unless the decision's account is money that still waits. */
static const Held *waiting(Decision *decision) {
    const Event *held = account_latest(decision->account, EVENT_HELD);
    const Event *assigned = account_latest(decision->account, EVENT_ASSIGNED);
    if (!held)
        reject(decision, "unknown-item", "There is no item %s in suspense.",
               decision->account->number);
    else if (assigned)
        refuse(decision, "decided", NO_RULE, "On %s, %s already sent it to %s.", DAY(assigned->on),
               assigned->by, text_or(assigned->assigned->to, "its payer"));
    return held && !assigned ? held->held : NULL;
}

static void decide_assign(Decision *decision) {
    const Assigned *fields = decision->fields;
    const Held *held = waiting(decision);
    Others found = decision_find_others(decision, (Lookup){fields->to, .with_pending = true});
    if (!found.count)
        reject(decision, "unknown-account", "There is no account %s.", fields->to);
    if (!held || !found.count)
        return;
    const Account *account = found.items[0].account;
    pass(decision, NO_RULE, "%s, paid on %s, goes to %s of %s, whose balance is %s.",
         USD(held->amount), DAY(held->paid_on), account->contact.name, account->contact.address,
         USD(account->balance));
    emit(decision, EVENT_ASSIGNED, fields);
    PostFields post = {decision->account->number};
    LIST_PUSH(decision->arena, decision->parts,
              (Command){&POST_ASSIGNED, .account = fields->to,
                        .fields = arena_copy(decision->arena, &post, sizeof post),
                        .at = decision->at});
}

static bool is_posted(const Account *account, const char *item) {
    EACH (paid, account->payments)
        if (text_equal(paid->event->payment->held_as, item))
            return true;
    return false;
}

/* The money is in the bank, so no rule can refuse it, and it counts from the day it was paid. */
static void pay_in(Decision *decision, const char *item, const Held *held) {
    const Situation *situation = decision->situation;
    Situation taken = *situation;
    taken.money_taken = true;
    taken.receipt = NULL;
    decision->situation = &taken;
    take_payment(decision, (PayFields){held->amount, held->method, held->channel, held->paid_on,
                                       .reference = held->reference, .agency = held->agency,
                                       .payer = held->payer});
    decision->situation = situation;
    EACH (event, decision->events)
        if (event->kind == EVENT_PAYMENT) {
            Payment payment = *event->payment;
            payment.held_as = item;
            decision_amend(decision, event, &payment);
        }
}

static void decide_post(Decision *decision) {
    const char *name = ((const PostFields *)decision->fields)->item;
    Directory *directory = decision->situation->directory;
    Others found = directory
                       ? directory->find(directory, decision->arena,
                                         (Lookup){name, .with_pending = true}, decision->today)
                       : (Others){0};
    const Account *item = found.count ? found.items[0].account : NULL;
    const Event *held = item ? account_latest(item, EVENT_HELD) : NULL;
    const Event *assigned = held ? account_latest(item, EVENT_ASSIGNED) : NULL;
    if (!held)
        reject(decision, "unknown-item", "There is no item %s in suspense.", name);
    else if (!assigned) /* as at a desk, where a command with no event would not be sent */
        emit(decision, EVENT_NOTE,
             &(Note){"Money in suspense was asked for, and not yet assigned."});
    else if (!text_equal(assigned->assigned->to, decision->account->number) ||
             is_posted(decision->account, name))
        refuse(decision, "decided", NO_RULE, "%s has already gone to %s.", USD(held->held->amount),
               text_or(assigned->assigned->to, "its payer"));
    else
        pay_in(decision, name, held->held);
}

static void decide_return_held(Decision *decision) {
    const Held *held = waiting(decision);
    if (!flags_have(decision->situation->user->roles, ROLE_SUPERVISOR))
        refuse(decision, "approval", NO_RULE,
               "Money that leaves the office is recorded by a supervisor.");
    if (held)
        emit(decision, EVENT_ASSIGNED,
             &(Assigned){NULL, held->amount, ((const Assigned *)decision->fields)->reason});
}

const CommandType HOLD_PAYMENT = {
    .name = "hold-payment",
    .summary = "Put money that matches no account in suspense, as the item that `account` names",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &HELD_SCHEMA,
    .decide = decide_hold};

const CommandType ASSIGN_PAYMENT = {.name = "assign-payment",
                                    .summary = "Assign an item of suspense to a customer",
                                    .scope = SCOPE_NEW_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &ASSIGN_FIELDS,
                                    .decide = decide_assign,
                                    .centre_only = true};

const CommandType POST_ASSIGNED = {
    .name = "post-assigned",
    .summary = "Pay an assigned item into its account, as assign-payment does by itself",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &POST_FIELDS,
    .decide = decide_post,
    .centre_only = true};

const CommandType RETURN_HELD = {
    .name = "return-held",
    .summary = "As a supervisor, record that an item of suspense went back to its payer",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &RETURN_FIELDS,
    .decide = decide_return_held,
    .centre_only = true};
