/* What a supervisor is shown with a request, besides the request's own checks. */
#include "core/engine/guards.h"
#include "core/events/postings.h"

static void tell_effect(Decision *decision, const Stake *stake) {
    const Account *account = stake->account;
    Postings postings = {0};
    EACH (event, stake->events)
        event_post(event, &postings);
    Money effect = postings.to[LEDGER_RECEIVABLE];
    Money deposit = money_negate(postings.to[LEDGER_DEPOSITS]);
    const char *whose = account == decision->account
                            ? "the balance"
                            : arena_format(decision->arena, "the balance of %s", account->number);
    if (effect.cents)
        pass(decision, NO_RULE, "It %s %s by %s, to %s.", effect.cents < 0 ? "lowers" : "raises",
             whose, USD(money_abs(effect)), USD(money_add(account->balance, effect)));
    if (deposit.cents)
        pass(decision, NO_RULE, "The deposit held becomes %s.",
             USD(money_add(account->deposit, deposit)));
    EACH (event, stake->events)
        if (event->kind == EVENT_REFUND)
            pass(decision, NO_RULE, "It pays %s to %s.", USD(event->refund->amount),
                 payee_of(decision->arena, account));
}

static void tell_waivers(Decision *decision) {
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
    if (last)
        pass(decision, NO_RULE, "%d earlier waiver%s, for %s. The last was on %s: %s", waivers,
             text_plural(waivers), USD(waived), DAY(last->on), last->waiver->reason);
    else
        pass(decision, NO_RULE, "The account has had no waiver.");
}

/* Such as "refund $20.00 (2), rate change (1)". */
static const char *tally_words(Arena *arena, const ActTally *tally) {
    const char *words = NULL;
    for (Effect effect = 1; effect <= EFFECT_LAST; effect++) {
        if (!tally->count[effect])
            continue;
        Money amount = tally->amount[effect];
        words = arena_format(arena, "%s%s%s%s%s (%d)", text_or(words, ""), words ? ", " : "",
                             text_as_words(arena, choice_name(EFFECT_NAMES, effect)),
                             amount.cents ? " " : "", amount.cents ? USD(amount) : "",
                             tally->count[effect]);
    }
    return text_or(words, "nothing");
}

static void tell_lately(Decision *decision) {
    Directory *directory = decision->situation->directory;
    ActTally here = {0};
    EACH (event, decision->account->events) {
        if (event->kind != EVENT_ACT || !is_lately(event->on, decision->today) ||
            !choice_name(EFFECT_NAMES, event->act->effect))
            continue;
        here.count[event->act->effect]++;
        here.amount[event->act->effect] =
            money_add(here.amount[event->act->effect], event->act->amount);
    }
    pass(decision, NO_RULE, "This account, in %d days: %s.", LATELY_DAYS,
         tally_words(decision->arena, &here));
    if (!directory || !directory->acts_of)
        return;
    ActTally asker = directory->acts_of(directory, decision->asked_by,
                                        date_add_days(decision->today, 1 - LATELY_DAYS));
    pass(decision, NO_RULE, "%s, on all accounts in %d days: %s.", decision->asked_by, LATELY_DAYS,
         tally_words(decision->arena, &asker));
}

void brief_approver(Decision *decision) {
    Stakes stakes = stakes_of(decision);
    EACH (stake, stakes) {
        PayeeNotes changes = payee_changes(decision->arena, stake->account);
        EACH (change, changes)
            if (is_lately(change->event->on, decision->today))
                warn(decision, "payee-changed", "%s", change->text);
        tell_effect(decision, stake);
    }
    if (!decision->standing)
        return;
    tell_waivers(decision);
    tell_lately(decision);
}
