/* What a meter's timeline says was used, and looking things up on it. */
#include "core/metering/meter.h"

Quantity dials_full_turn(int dials) {
    Quantity turn = {dials ? 1000 : 0};
    for (int i = 0; i < dials; i++)
        turn.milli *= 10;
    return turn;
}

Quantity dials_moved(int dials, Quantity from, Quantity to) {
    return (Quantity){to.milli - from.milli +
                      (to.milli < from.milli ? dials_full_turn(dials).milli : 0)};
}

Fitting timeline_fitting(const Meter *meter, int fitting) {
    if (fitting >= 1 && fitting <= meter->removed.count)
        return meter->removed.items[fitting - 1];
    return (Fitting){meter->serial, meter->dials, meter->multiplier};
}

int timeline_fitting_on(const Meter *meter, Date day) {
    int fitting = 1;
    EACH (removed, meter->removed)
        fitting += !date_before(day, removed->removed_on);
    return fitting;
}

/* All that corrections have found of one physical meter on one day. */
static Calibration calibration_on(const Meter *meter, int fitting, Date day) {
    Calibration found = {.factor = exact_fraction(1, 1)};
    EACH (calibration, meter->calibrations) {
        if ((calibration->fitting && calibration->fitting != fitting) ||
            date_before(day, calibration->from) || !date_before(day, calibration->to))
            continue;
        found.factor = exact_sign(calibration->factor) ? calibration->factor : found.factor;
        found.multiplier =
            calibration->multiplier.nano ? calibration->multiplier : found.multiplier;
    }
    return found;
}

Ratio timeline_multiplier(const Meter *meter, const Span *span) {
    Ratio right = calibration_on(meter, span->fitting, span->from).multiplier;
    return right.nano ? right : span->multiplier;
}

static void add_use(Use *use, Exact metered, Ratio multiplier, Calibration calibration) {
    Exact rated =
        calibration.multiplier.nano
            ? exact_reduce(exact_scale(metered, calibration.multiplier.nano, multiplier.nano))
            : metered;
    use->metered = exact_add(use->metered, metered);
    use->rated = exact_add(use->rated, rated);
    use->usage = exact_add(use->usage, exact_multiply(rated, calibration.factor));
}

static Exact days_of(Quantity whole, int shared, int days) {
    return shared == days ? exact_quantity(whole)
                          : exact_scale(exact_quantity(whole), shared, days);
}

Use timeline_measure(const Meter *meter, Date from, Date to, int bill) {
    Use sent = {0};
    Use use = {0};
    EACH (span, meter->spans) {
        int days = days_between(span->from, span->to);
        Date first = date_latest(from, span->from);
        int shared = days_between(first, date_earliest(to, span->to));
        if (days ? shared <= 0 : shared < 0 || span->bill != bill)
            continue;
        Calibration calibration =
            calibration_on(meter, span->fitting, date_earliest(first, date_add_days(to, -1)));
        add_use(&use, days_of(span->usage, shared, days), span->multiplier, calibration);
        if (span->received.milli)
            add_use(&sent, days_of(span->received, shared, days), span->multiplier, calibration);
    }
    use.received = sent.usage;
    return use;
}

/* The multiplier of the last bill up to `day` that showed a register. */
static Ratio multiplier_billed(const Meter *meter, int fitting, Date day) {
    Ratio multiplier = timeline_fitting(meter, fitting).multiplier;
    bool found = false;
    EACH (span, meter->spans)
        if (span->fitting == fitting && (!found || !date_before(day, span->to))) {
            multiplier = span->multiplier;
            found = true;
        }
    return multiplier;
}

Use timeline_use(const Meter *meter, const Served *served) {
    if (served->source == USAGE_READ)
        return timeline_measure(meter, served->from, served->to, served->bill);
    int fitting = timeline_fitting_on(meter, served->from);
    Use use = {.received = served->net.received};
    add_use(&use, served->metered, multiplier_billed(meter, fitting, served->from),
            calibration_on(meter, fitting, served->from));
    return use;
}

int timeline_closing_span(const Meter *meter, int bill) {
    for (int i = meter->spans_billed - 1; i >= 0; i--)
        if (meter->spans.items[i].bill == bill)
            return i;
    return -1;
}

Quantity timeline_reading_on(const Meter *meter, Date day, Date *on) {
    Quantity reading = meter->spans.count ? meter->spans.items[0].start : meter->reading;
    *on = meter->spans.count ? meter->spans.items[0].from : meter->read_on;
    EACH (span, meter->spans) {
        if (date_before(day, span->from))
            break;
        bool ended = !date_before(day, span->to);
        reading = ended ? span->end : span->start;
        *on = ended ? span->to : span->from;
    }
    return reading;
}

const Served *timeline_period(const Meter *meter, int bill) {
    for (int i = meter->periods.count - 1; i >= 0 && bill; i--)
        if (meter->periods.items[i].bill == bill)
            return &meter->periods.items[i];
    return NULL;
}

const Served *timeline_prepaid_month(const Meter *meter, Date month) {
    for (int i = meter->periods.count - 1; i >= 0; i--) {
        const Served *served = &meter->periods.items[i];
        if (date_before(served->from, month))
            break;
        if (!served->bill && date_equal(date_month_start(served->from), month))
            return served;
    }
    return NULL;
}

Date flat_month_end(const Meter *meter) {
    if (!meter->unmetered || meter->ended)
        return NO_DATE;
    Civil from = date_civil(meter->from);
    Civil billed = date_civil(meter->billed_to);
    int months = (billed.year - from.year) * MONTHS_A_YEAR + billed.month - from.month;
    return date_add_months(meter->from, months + 1);
}

/* A read on the day that an estimate ended has no days to bill, but trues that estimate up. */
bool meter_is_billable(const Meter *meter, Date today) {
    Spans unbilled = meter_unbilled(meter);
    if (meter->ended || meter->awaited)
        return meter->ended && !meter->retired;
    EACH (span, unbilled)
        if (!span->removal && !date_before(span->to, meter->billed_to) &&
            date_before(span->from, span->to))
            return true;
    if (unbilled.count && !LIST_LAST(unbilled)->removal &&
        date_before(meter->billed_to, meter->read_on))
        return true;
    return meter->unmetered && !date_before(today, flat_month_end(meter));
}
