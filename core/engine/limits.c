/* What a utility lets each role do alone, and approve. */
#include "core/engine/guards.h"

/* The effects that the book's threshold binds, and those that count toward it. */
static const Flags BOUND_BY_BOOK = {FLAG(EFFECT_CORRECTION) | FLAG(EFFECT_RULING) |
                                    FLAG(EFFECT_CHARGE) | FLAG(EFFECT_OTHER)};
static const Flags COUNTED_BY_BOOK = {FLAG(EFFECT_CORRECTION) | FLAG(EFFECT_RULING) |
                                      FLAG(EFFECT_CHARGE) | FLAG(EFFECT_OTHER) |
                                      FLAG(EFFECT_WAIVER) | FLAG(EFFECT_REFUND)};
static const Flags MOVING_MONEY = {FLAG(EFFECT_BACK_DATING) - FLAG(EFFECT_WAIVER)};

static Money chosen_of(const Stake *stake, Flags effects) {
    Money total = NO_MONEY;
    for (unsigned effect = 1; effect <= EFFECT_LAST; effect++)
        if (flags_have(effects, effect))
            total = money_add(total, stake->chosen[effect]);
    return total;
}

/* No act is recorded while a desk of format 1 is joined, so the event itself has to say. A refund
 * that ends a plan, a bill or a correction is taken to be one that the tariff required. */
static Effect unrecorded_effect(const Account *account, const Event *event) {
    const Event *previous = account_event(account, event->place - 1);
    EventKind before = previous ? previous->kind : EVENT_NOTE;
    Effect effect = effect_of(account, event);
    bool required = effect == EFFECT_REFUND && (before == EVENT_EPP_LEFT || before == EVENT_BILL ||
                                                before == EVENT_CORRECTION);
    return before == EVENT_ANSWER || required || effect > EFFECT_CHARGE ? 0 : effect;
}

/* What the user has done alone on the account lately. Acts follow the events that they are of. */
static Money done_alone(const Decision *decision, const Account *account, Flags effects) {
    const char *user = decision->situation->user->user;
    Money total = NO_MONEY;
    Date recorded_on = NO_DATE;
    for (int i = account->events.count - 1; i >= 0; i--) {
        const Event *event = &account->events.items[i];
        if (!text_equal(event->by, user) || !is_lately(event->on, decision->today))
            continue;
        if (event->kind == EVENT_ACT) {
            recorded_on = event->on;
            if (!event->act->asked_by && flags_have(effects, event->act->effect))
                total = money_add(total, event->act->amount);
        } else if (!date_equal(event->on, recorded_on) &&
                   flags_have(effects, unrecorded_effect(account, event))) {
            total = money_add(total, money_moved_by(event));
        }
    }
    return total;
}

/* Why the stake and what went before it are too much; NULL if they are not. */
static const char *over_limit(Decision *decision, const Stake *stake, Flags effects, Money limit) {
    Money now = chosen_of(stake, effects);
    Money before = now.cents ? done_alone(decision, stake->account, effects) : NO_MONEY;
    const char *user = decision->situation->user->user;
    if (money_add(before, now).cents <= limit.cents)
        return NULL;
    if (!before.cents)
        return arena_format(decision->arena, "%s is over the %s that %s may decide alone.",
                            USD(now), USD(limit), user);
    return arena_format(decision->arena,
                        "%s, with the %s that %s decided alone on account %s in the last %d days, "
                        "is over the limit of %s.",
                        USD(now), USD(before), user, stake->account->number, LATELY_DAYS,
                        USD(limit));
}

/* Only the utility's own call for a second person is lifted, and never one that a tariff makes. */
static bool is_policy(const Check *check) {
    return text_equal(check->code, "approval") || text_equal(check->code, "void");
}

static void lift_approvals(Decision *decision, Money limit) {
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

/* Returns whether the decision is within the limit. Past one that binds, it needs approval. */
static bool apply_role_limit(Decision *decision, Stakes stakes, Money limit, bool binds) {
    bool within = true;
    EACH (stake, stakes) {
        const char *why = over_limit(decision, stake, MOVING_MONEY, limit);
        if (why && binds)
            ask_second_person(decision, why);
        within &= !why;
    }
    if (within && decision->type->limited && decision->reply.status == STATUS_NEEDS_APPROVAL)
        lift_approvals(decision, limit);
    return within;
}

static void apply_book(Decision *decision, const Stake *stake) {
    const Rule *threshold = &decision->rules[RULE_CORRECT_APPROVAL];
    Money refund = stake->chosen[EFFECT_REFUND];
    const char *why = threshold->written && chosen_of(stake, BOUND_BY_BOOK).cents
                          ? over_limit(decision, stake, COUNTED_BY_BOOK, threshold->money)
                          : NULL;
    if (why)
        escalate(decision, "approval", RULE_CORRECT_APPROVAL, "%s", why);
    else if (refund.cents && decision->rules[RULE_REFUND_APPROVAL].flag)
        escalate(decision, "approval", RULE_REFUND_APPROVAL,
                 "%s of the refund is more than the tariff requires, and needs approval.",
                 USD(refund));
}

/* A role's limit takes the place of the book's. A supervisor who is also a rep is not held to a
 * rep's limit, and past it goes by the book. */
void guard_limits(Decision *decision) {
    const User *user = decision->situation->user;
    Money limit = catalog_limits(decision->catalog, user).alone;
    bool binds = !is_supervisor(user) || decision->catalog->limits[ROLE_SUPERVISOR].alone.cents;
    Stakes stakes = stakes_of(decision);
    if (limit.cents && (apply_role_limit(decision, stakes, limit, binds) || binds))
        return;
    EACH (stake, stakes)
        if (decision->rules && decision->reply.status == STATUS_DONE)
            apply_book(decision, stake);
}

void guard_approval_limit(Decision *decision) {
    Money limit = catalog_limits(decision->catalog, decision->situation->user).approves;
    if (!limit.cents)
        return;
    Money amount = decision_moved(decision);
    if (amount.cents > limit.cents)
        refuse(decision, "role", NO_RULE, "%s is over the %s that %s may approve.", USD(amount),
               USD(limit), decision->situation->user->user);
}

static void decide_set_limits(Decision *decision) {
    emit(decision, EVENT_LIMITS_SET, decision->fields);
}

const CommandType SET_LIMITS = {
    .name = "set-limits",
    .summary = "Set what a role may do alone on an account in 30 days, the most it may approve, "
               "its idle lock, and the shortage that goes to a supervisor",
    .scope = SCOPE_STORE,
    .roles = {FLAG(ROLE_ADMINISTRATOR)},
    .fields = &LIMITS_SCHEMA,
    .decide = decide_set_limits,
    .centre_only = true};
