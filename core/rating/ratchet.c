/* A demand ratchet: billing demand is at least a share of the highest peak of earlier months. */
#include "core/rating/part.h"

/* Periods are placed by their middles, which drift by some days from one month to another. */
enum { HALF_MONTH_DAYS = 15 };

void apply_ratchet(Part *part) {
    const Rate *rate = part->rate;
    const Period *period = part->period;
    if (!rate->ratchet_percent.nano)
        return;
    Date middle = date_add_days(period->from, days_between(period->from, period->to) / 2);
    Date earliest = date_add_days(date_add_months(middle, -rate->ratchet_months), -HALF_MONTH_DAYS);
    Peak highest = {0};
    EACH (peak, period->earlier_peaks) {
        bool counts = !rate->ratchet_set_in.bits ||
                      flags_have(rate->ratchet_set_in, (unsigned)date_civil(peak->on).month);
        if (counts && date_before(earliest, peak->on) && peak->demand.milli >= highest.demand.milli)
            highest = *peak;
    }
    Exact share =
        exact_multiply(exact_quantity(highest.demand), exact_percent(rate->ratchet_percent));
    Quantity least =
        period->whole_kilowatts ? exact_to_whole_quantity(share) : exact_to_quantity(share);
    if (least.milli <= part->demand.milli)
        return;
    part->demand = least;
    part->ratchet = highest;
}
