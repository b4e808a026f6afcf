/* All cash belongs to a drawer, whichever command took it and by whatever channel. */
#include "core/commands/counter/counter.h"
#include "core/engine/guards.h"

/* A desk has already chosen for what it relays, and a file's cash was taken somewhere else. */
void guard_place_cash(Decision *decision) {
    const Situation *situation = decision->situation;
    Date taken_on = date_or(situation->taken_on, decision->today);
    if (situation->from_file)
        return;
    EACH (event, decision->events) {
        if (event->kind != EVENT_PAYMENT || event->payment->held_as)
            continue;
        Payment payment = *event->payment;
        if (payment.method == METHOD_CASH && !payment.drawer && !situation->taken)
            payment.drawer = text_or(open_drawer_of(decision, decision->asked_by),
                                     open_drawer_of(decision, situation->user->user));
        if (payment_is_at_counter(&payment) &&
            !date_equal(payment_taken_on(&payment, decision->today), taken_on))
            payment.taken_on = taken_on;
        if (payment.drawer != event->payment->drawer ||
            !date_equal(payment.taken_on, event->payment->taken_on))
            decision_amend(decision, event, &payment);
    }
}
