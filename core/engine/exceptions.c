/* What a rep or clerk never does alone, whatever their limit. */
#include "core/engine/guards.h"

static const char *rate_given(const Event *event, int *meter) {
    if (event->kind != EVENT_METER_CHANGED && event->kind != EVENT_METER_SET)
        return NULL;
    bool exchanged = event->kind == EVENT_METER_SET;
    *meter = exchanged ? event->meter_set->meter : event->meter_changed->meter;
    return exchanged ? event->meter_set->rate : event->meter_changed->rate;
}

const char *rate_left(const Account *account, const Event *event) {
    int meter = 0;
    const char *given = rate_given(event, &meter);
    if (!given || meter >= account->meters.count)
        return NULL;
    const char *rate = account->meters.items[meter].rate;
    return text_equal(rate, given) ? NULL : rate;
}

/* Why the event needs a supervisor; NULL if it does not. */
static const char *exception_in(Decision *decision, const Account *account, const Event *event) {
    Arena *arena = decision->arena;
    if (rate_left(account, event))
        return arena_format(arena, "A change of rate, from %s to %s, needs approval.",
                            rate_left(account, event), rate_given(event, &(int){0}));
    if (event->kind == EVENT_OPENED && event->opened->deposit.cents)
        return arena_format(arena,
                            "A deposit of %s that is recorded without a payment needs approval. "
                            "To take it now, open the account without it, add it as a charge and "
                            "take the payment.",
                            USD(event->opened->deposit));
    if (event->kind == EVENT_RETURN && !event->returned->voided &&
        effect_of(account, event) == EFFECT_VOID)
        return arena_format(arena, "Returning a cash payment of %s needs approval.",
                            USD(event->returned->amount));
    if (event->kind == EVENT_HELD && !decision->situation->from_file &&
        date_is_set(event->held->paid_on) &&
        days_between(event->held->paid_on, decision->asked_on) > BACK_DATE_DAYS)
        return arena_format(arena, "Dating money in suspense back to %s needs approval.",
                            DAY(event->held->paid_on));
    return NULL;
}

void guard_exceptions(Decision *decision) {
    if (is_supervisor(decision->situation->user))
        return;
    Stakes stakes = stakes_of(decision);
    EACH (stake, stakes) {
        EACH (event, stake->events) {
            const char *why = exception_in(decision, stake->account, event);
            if (why)
                ask_second_person(decision, why);
        }
    }
}
