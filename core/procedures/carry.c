/* Periods whose price goes by those before them: through a bank, or a demand ratchet. */
#include "core/procedures/carry.h"

bool goes_by_earlier(const Decision *decision, const Served *served) {
    return served->bill && served_days(served) &&
           (served->net.on || history_has_ratchet(catalog_rate(decision->catalog, served->rate),
                                                  served->from, served->to));
}

Repriced reconcile_among(Decision *decision, int meter, const Meter *timeline, const Served *now,
                         Reach reach) {
    Pricer pricer = decision_pricer(decision);
    Repriced repriced;
    pricer.timeline = timeline;
    if (!reconcile_days(&pricer, meter, now, reach, &repriced))
        refuse_price(decision, &pricer);
    return repriced;
}

void carry_forward(Served *period, const Served *now, const Repriced *repriced) {
    *period = *now;
    period->net = repriced->net;
}

bool changes_anything(Arena *arena, const Served *served, const Repriced *repriced) {
    return repriced->correct.cents != served->charges.cents ||
           !bank_equal(arena, served->net.after, repriced->net.after);
}
