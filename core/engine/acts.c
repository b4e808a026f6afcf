/* The record of what each person chose to do. Limits are summed over it, and the exceptions report
 * lists it. */
#include "core/engine/guards.h"

static void record(Decision *decision, Effect effect, Money amount) {
    emit(decision, EVENT_ACT,
         &(Act){effect, amount, decision->approved ? decision->asked_by : NULL});
}

/* The book's own calls for a second person are the limits of anyone who works on accounts. */
static bool changes_approvals(const Decision *decision, const WrittenBook *written) {
    const BookHistory *history = catalog_book(decision->catalog, written->rulebook);
    const RuleBook *after =
        history ? rulebook_compile(decision->arena, written, false, &(Error){0}) : NULL;
    if (!after || !(decision->situation->user->roles.bits & ((Flags)DESK_ROLES).bits))
        return false;
    const Rule *old = (*LIST_LAST(history->versions))->rules;
    const Rule *new = after->rules;
    return old[RULE_WAIVER_APPROVAL].flag != new[RULE_WAIVER_APPROVAL].flag ||
           old[RULE_REFUND_APPROVAL].flag != new[RULE_REFUND_APPROVAL].flag ||
           old[RULE_CORRECT_APPROVAL].money.cents != new[RULE_CORRECT_APPROVAL].money.cents;
}

bool changes_own_powers(const Decision *decision, const Event *event) {
    const User *user = decision->situation->user;
    if (event->kind == EVENT_USER_SET)
        return text_equal(event->user->user, user->user) &&
               event->user->roles.bits != user->roles.bits;
    if (event->kind == EVENT_RULES_SET)
        return changes_approvals(decision, event->rules);
    if (event->kind != EVENT_LIMITS_SET || !flags_have(user->roles, event->limits->role))
        return false;
    const Limits *before = &decision->catalog->limits[event->limits->role];
    return before->alone.cents != event->limits->alone.cents ||
           before->approves.cents != event->limits->approves.cents ||
           before->shortage.cents != event->limits->shortage.cents;
}

static void record_powers(Decision *decision, const Event *event) {
    if (changes_own_powers(decision, event))
        record(decision, EFFECT_OWN_POWERS, NO_MONEY);
    if (event->kind != EVENT_USER_SET || text_equal(event->user->user, event->by))
        return;
    const User *known = catalog_user(decision->catalog, event->user->user);
    if (oversight_is_reset(known, event->user, event->by))
        record(decision, EFFECT_PASSWORD_RESET, NO_MONEY);
    if (is_supervisor(event->user) && !(known && is_supervisor(known)))
        record(decision, EFFECT_NEW_SUPERVISOR, NO_MONEY);
}

static bool has_new_payee(Decision *decision, const Account *account) {
    PayeeNotes changes = payee_changes(decision->arena, account);
    return changes.count && is_lately(LIST_LAST(changes)->event->on, decision->today);
}

static bool sets_plan_amount_alone(const Decision *decision, const Event *event) {
    const User *user = decision->situation->user;
    return (event->kind == EVENT_EPP_JOINED || event->kind == EVENT_EPP_CHANGED) &&
           !is_supervisor(user) && catalog_limits(decision->catalog, user).alone.cents;
}

/* `decision` is the one on the stake's account. */
static void record_stake(Decision *decision, const Stake *stake) {
    for (Effect effect = 1; effect <= EFFECT_LAST; effect++)
        if (stake->chosen[effect].cents)
            record(decision, effect, stake->chosen[effect]);
    EACH (event, stake->events) {
        if (rate_left(stake->account, event))
            record(decision, EFFECT_RATE_CHANGE, NO_MONEY);
        if (event->kind == EVENT_REFUND && has_new_payee(decision, stake->account))
            record(decision, EFFECT_NEW_PAYEE, event->refund->amount);
        if (sets_plan_amount_alone(decision, event))
            record(decision, EFFECT_PLAN_AMOUNT, NO_MONEY);
        record_powers(decision, event);
    }
}

/* A file's payments are nearly all dated back, so they count only where that removes something. */
void guard_record_acts(Decision *decision, Stakes stakes, const BackDating *dating) {
    EACH (stake, stakes)
        record_stake(stake == stakes.items ? decision
                                           : decision_entered(decision, stake->account->number),
                     stake);
    if (dating->payment &&
        (!decision->situation->from_file || dating->fees.cents || dating->defaults))
        record(decision, EFFECT_BACK_DATING, dating->payment->amount);
}
