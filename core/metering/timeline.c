/* How each event changes a meter's timeline. */
#include "core/metering/meter.h"

void timeline_measure_span(const Meter *meter, Span *span) {
    Quantity moved =
        dials_moved(timeline_fitting(meter, span->fitting).dials, span->start, span->end);
    span->usage =
        exact_to_quantity(exact_multiply(exact_quantity(moved), exact_ratio(span->multiplier)));
    timeline_measure_received(meter, span);
}

static Served *period_of(Meter *meter, int bill) {
    const Served *served = timeline_period(meter, bill);
    return served ? &meter->periods.items[served - meter->periods.items] : NULL;
}

static Served *prepaid_month_of(Meter *meter, Date day) {
    const Served *served = timeline_prepaid_month(meter, date_month_start(day));
    return served ? &meter->periods.items[served - meter->periods.items] : NULL;
}

/* What was set up for a booked start, before its first reading, stands. */
void timeline_set_meter(Arena *arena, Meter *meter, const MeterSet *set) {
    Meter booked = meter->awaited && set->first ? *meter : (Meter){0};
    if (meter->rate && !set->first)
        LIST_PUSH(arena, meter->removed,
                  (Fitting){meter->serial, meter->dials, meter->multiplier, set->from});
    else
        *meter = (Meter){.from = set->from,
                         .billed_to = set->from,
                         .charged_to = set->from,
                         .converted = set->converted,
                         .booked = set->first,
                         .awaited = set->awaited,
                         .demand = booked.demand,
                         .net_metered = booked.net_metered,
                         .credit_percent = booked.credit_percent};
    meter->serial = set->serial;
    meter->rate = set->rate;
    meter->dials = set->dials;
    meter->multiplier = set->multiplier.nano ? set->multiplier : RATIO_ONE;
    meter->reading = set->reading;
    meter->received = booked.received;
    meter->read_on = set->from;
    meter->unmetered = set->unmetered;
    meter->flat_usage = set->flat_usage;
}

/* With a `span` of -1, it is the reading that service began with. */
void timeline_amend_reading(Meter *meter, int span, Quantity reading) {
    Span *ended = span >= 0 ? &meter->spans.items[span] : NULL;
    Span *started = span + 1 < meter->spans.count ? &meter->spans.items[span + 1] : NULL;
    if (ended) {
        ended->end = reading;
        timeline_measure_span(meter, ended);
    }
    if (ended && ended->removal)
        return;
    if (started) {
        started->start = reading;
        timeline_measure_span(meter, started);
    } else {
        meter->reading = reading;
    }
}

static void set_multiplier(Meter *meter, Ratio multiplier) {
    Spans unbilled = meter_unbilled(meter);
    EACH (span, unbilled) {
        if (span->fitting != meter_fitting(meter))
            continue;
        span->multiplier = multiplier;
        timeline_measure_span(meter, span);
    }
    meter->multiplier = multiplier;
}

/* A read that is waiting from before saw nothing received, and may yet be entered again. */
static void start_netting(Meter *meter, const MeterChanged *change) {
    Spans waiting = meter->net_metered ? (Spans){0} : meter_unbilled(meter);
    EACH (span, waiting)
        span->received_start = span->received_end = change->received;
    meter->net_metered = true;
    meter->received = change->received;
    meter->credit_percent = change->credit_percent;
}

/* Taking the rate that the latest period has been corrected to is no change of rate. */
bool timeline_change(Meter *meter, const MeterChanged *change) {
    const Served *last = meter->periods.count ? LIST_LAST(meter->periods) : NULL;
    if (change->rate && last)
        meter->rate_changes = last->rate_changes + !text_equal(change->rate, last->rate);
    meter->rate = text_or(change->rate, meter->rate);
    if (change->demand.milli)
        meter->demand = change->demand;
    if (change->net_metered)
        start_netting(meter, change);
    if (change->net_ended)
        meter->net_metered = false;
    if (change->restarted)
        timeline_amend_reading(meter, meter->spans_billed - 1, change->start);
    if (change->multiplier.nano)
        set_multiplier(meter, change->multiplier);
    return change->multiplier.nano >= 0;
}

static void add_span(Arena *arena, Meter *meter, Span span) {
    span.from = meter->read_on;
    span.start = meter->reading;
    span.fitting = meter_fitting(meter);
    span.multiplier = span.multiplier.nano ? span.multiplier : meter->multiplier;
    span.received_start = meter->received;
    timeline_measure_received(meter, &span);
    LIST_PUSH(arena, meter->spans, span);
    meter->received = span.received_end;
    meter->reading = span.end;
    meter->read_on = span.to;
    meter->ended = span.final;
}

bool timeline_withdraw_read(Meter *meter) {
    if (!meter_unbilled(meter).count || LIST_LAST(meter->spans)->removal)
        return false;
    const Span *withdrawn = &meter->spans.items[--meter->spans.count];
    meter->reading = withdrawn->start;
    meter->received = withdrawn->received_start;
    meter->read_on = withdrawn->from;
    meter->ended = false;
    return true;
}

bool timeline_add_read(Arena *arena, Meter *meter, const Read *read) {
    if (read->replaces && !timeline_withdraw_read(meter))
        return false;
    add_span(arena, meter,
             (Span){.to = read->read_on,
                    .end = read->reading,
                    .multiplier = read->factor,
                    .usage = read->usage,
                    .demand = read->demand,
                    .removal = read->removal,
                    .final = read->final,
                    .high = read->high,
                    .received_end = read->two_way ? read->received : meter->received});
    return true;
}

/* `amount` is posted for days whose right price is `charges`. */
static void reprice(Arena *arena, Served *served, Money charges, Money amount, Split split) {
    if (amount.cents || charges.cents != served->charges.cents)
        served->ruled = NO_MONEY;
    served->charges = charges;
    served->posted = split_add(arena, served->posted, split_complete(arena, split, amount));
}

Served served_as_billed(Arena *arena, const Meter *meter, const Service *service) {
    Served served = {.from = service->from,
                     .to = service->to,
                     .rate = service->rate,
                     .rate_changes = meter->rate_changes,
                     .month_days = service->month_days,
                     .demand = service->demand,
                     .demand_is_peak = service->demand_is_peak,
                     .source = service->estimated         ? USAGE_ESTIMATED
                               : service->registers.count ? USAGE_READ
                                                          : USAGE_FIXED,
                     .metered = service->usage,
                     .usage = service->usage,
                     .net = service->net,
                     .posted = split_of(arena, service->lines),
                     .service = service};
    EACH (line, service->lines)
        served.charges = money_add(served.charges, line->barred ? NO_MONEY : line->amount);
    if (served.charges.cents != split_total(served.posted).cents)
        served.corrected = split_total(served.posted);
    return served;
}

/* A ruling that was stored without its split is all for service, as far as service was charged. */
void served_add_ruling(Arena *arena, Served *served, const Ruling *ruling) {
    Money amount = ruling->split.count
                       ? split_total(ruling->split)
                       : money_max(ruling->adjustment, money_negate(split_total(served->posted)));
    if (!served->bill) {
        served->credited =
            money_subtract(served->credited, money_min(NO_MONEY, ruling->adjustment));
        return;
    }
    served->ruled = money_add(served->ruled, amount);
    served->posted = split_add(arena, served->posted, split_complete(arena, ruling->split, amount));
}

void timeline_add_period(Arena *arena, Meter *meter, Served served) {
    LIST_PUSH(arena, meter->periods, served);
    Served *at = LIST_LAST(meter->periods);
    for (; at > meter->periods.items && date_before(served.from, at[-1].from); at--)
        at[0] = at[-1];
    *at = served;
}

static bool add_true_up(Arena *arena, Meter *meter, const TrueUp *true_up) {
    Served *served = period_of(meter, true_up->bill);
    if (!served)
        return false;
    served->metered = served->usage = true_up->usage;
    served->given = false;
    served->net = true_up->net;
    if (date_is_set(true_up->to)) {
        served->to = date_latest(served->from, true_up->to);
        served->month_days = true_up->month_days;
    }
    reprice(arena, served, true_up->charges, true_up->difference, true_up->split);
    return true;
}

static bool is_trued_by_read(const Bill *bill, int meter, const Served *served) {
    EACH (true_up, bill->true_ups)
        if (true_up->bill == served->bill && true_up->meter == meter)
            return !date_is_set(true_up->to);
    return false;
}

/* The estimates that real reads now cover are settled: by the reads, or as they were if the meter
 * had failed. */
static void settle_estimates(Meter *meter, const Bill *bill, int index, Date read_to) {
    bool failed = false;
    EACH (served, meter->periods)
        failed |= served->source == USAGE_ESTIMATED && served->meter_failed;
    EACH (served, meter->periods)
        if (served->source == USAGE_ESTIMATED &&
            (!date_before(read_to, served->to) || !served_days(served)))
            served->source =
                failed && !is_trued_by_read(bill, index, served) ? USAGE_FIXED : USAGE_READ;
}

/* A service of no days only trues up, so its spans go with the latest period that has days. */
void timeline_bill_spans(Meter *meter, const Service *service, int bill) {
    if (date_equal(service->from, service->to))
        EACH (served, meter->periods)
            bill = served_days(served) && served->bill ? served->bill : bill;
    while (meter->spans_billed < meter->spans.count &&
           !date_before(service->to, meter->spans.items[meter->spans_billed].to))
        meter->spans.items[meter->spans_billed++].bill = bill;
    meter->retired = meter->ended && meter->spans_billed == meter->spans.count;
}

bool timeline_add_bill(Arena *arena, Meter *meter, const Bill *bill, const Service *service,
                       Served like) {
    EACH (true_up, bill->true_ups)
        if (true_up->meter == service->meter && !add_true_up(arena, meter, true_up))
            return false;
    meter->billed_to = service->to;
    meter->estimates = service->estimated ? meter->estimates + 1 : 0;
    if (!service->estimated)
        timeline_bill_spans(meter, service, bill->number);
    if (!service->estimated && meter->spans_billed)
        settle_estimates(meter, bill, service->meter,
                         meter->spans.items[meter->spans_billed - 1].to);
    if (!date_before(service->from, service->to))
        return true;
    Served served = served_as_billed(arena, meter, service);
    served.bill = like.bill;
    served.issued_on = like.issued_on;
    served.exempt = like.exempt;
    served.meter_failed = service->estimated && like.meter_failed;
    timeline_add_period(arena, meter, served);
    return true;
}

/* It goes before the period takes its new price. */
static void count_correction(Served *served, Money amount, Date on) {
    if (!date_equal(served->corrected_on, on)) {
        served->charges_at_dawn = served->charges;
        served->posted_at_dawn = served->posted;
        served->corrected_that_day = NO_MONEY;
    }
    served->corrected = money_add(served->corrected, amount);
    served->corrected_that_day = money_add(served->corrected_that_day, amount);
    served->corrected_on = on;
}

/* A correction that was stored without its calibration shows it in the usage that it arrived at. */
static void infer_calibration(Arena *arena, Meter *meter, const Served *served) {
    Use use = timeline_use(meter, served);
    if (!served->given && exact_sign(use.rated) > 0 && exact_compare(use.usage, served->usage) != 0)
        LIST_PUSH(
            arena, meter->calibrations,
            (Calibration){0, served->from, served->to, exact_divide(served->usage, use.rated)});
}

static void add_calibration(Arena *arena, Meter *meter, Calibration calibration) {
    if (date_is_set(calibration.from))
        LIST_PUSH(arena, meter->calibrations, calibration);
}

/* A period that was estimated may since have come to end at a real reading. */
static void follow_reading(Meter *meter, const Served *served, const CorrectedMonth *month) {
    int closing = timeline_closing_span(meter, month->bill);
    bool names_it = month->end.milli || (served->service && served->service->registers.count);
    if (closing >= 0 && names_it && meter->spans.items[closing].end.milli != month->end.milli)
        timeline_amend_reading(meter, closing, month->end);
}

bool timeline_correct(Arena *arena, Meter *meter, const Correction *correction, Date on) {
    add_calibration(arena, meter, correction->calibration);
    if (correction->received_bill) {
        int span = timeline_closing_span(meter, correction->received_bill);
        if (span < 0)
            return false;
        timeline_amend_received(meter, span, correction->received);
    }
    EACH (month, correction->months) {
        Served *served = period_of(meter, month->bill);
        if (!served)
            return false;
        follow_reading(meter, served, month);
        served->rate = month->rate;
        served->metered = month->metered;
        served->usage = month->usage;
        served->net = month->net;
        served->given = month->given || (!exact_sign(month->metered) && exact_sign(month->usage));
        if (month->demand.milli) {
            served->demand = month->demand;
            served->demand_is_peak = false;
        }
        count_correction(served, month->allowed, on);
        reprice(arena, served, month->correct, month->allowed, month->split);
    }
    EACH (month, correction->months)
        infer_calibration(arena, meter, period_of(meter, month->bill));
    return true;
}

Served prepaid_month_from(const Meter *meter, Date from) {
    Civil civil = date_civil(from);
    return (Served){.from = from,
                    .issued_on = meter->prepaid_since,
                    .month_days = days_in_month(civil.year, civil.month),
                    .source = USAGE_READ};
}

static Served *open_prepaid_month(Arena *arena, Meter *meter, const DailyCharge *charge) {
    Served *month = prepaid_month_of(meter, date_add_days(charge->to, -1));
    if (!charge->days || (month && meter->charged_since_joining))
        return month;
    LIST_PUSH(arena, meter->periods,
              prepaid_month_from(meter, date_add_days(charge->to, -charge->days)));
    return LIST_LAST(meter->periods);
}

static void remember_charge(Arena *arena, Meter *meter, const DailyCharge *charge) {
    int kept = 0;
    EACH (recent, meter->recent)
        if (days_between(recent->to, charge->to) < RECENT_DAYS)
            meter->recent.items[kept++] = *recent;
    meter->recent.count = kept;
    LIST_PUSH(arena, meter->recent,
              (RecentCharge){charge->to, charge->days, charge->usage, charge->amount});
}

/* One of no days corrects the latest read. */
static void add_prepaid_read(Arena *arena, Meter *meter, const DailyCharge *charge) {
    if (!charge->days) {
        timeline_amend_reading(meter, meter->spans.count - 1, charge->reading);
        return;
    }
    add_span(arena, meter,
             (Span){.to = charge->to, .end = charge->reading, .final = charge->final});
    timeline_measure_span(meter, LIST_LAST(meter->spans));
    meter->spans_billed = meter->spans.count;
    meter->retired = charge->final;
}

bool timeline_add_daily(Arena *arena, Meter *meter, const DailyCharge *charge, bool exempt) {
    meter->billed_to = charge->to;
    meter->estimated_charges = money_subtract(meter->estimated_charges, charge->replaces);
    if (charge->estimated) {
        meter->estimated_charges = money_add(meter->estimated_charges, charge->amount);
        return true;
    }
    Served *month = open_prepaid_month(arena, meter, charge);
    if (!month)
        return false;
    month->to = date_latest(month->to, charge->to);
    month->charged_rate = month->rate = meter->rate;
    month->rate_changes = meter->rate_changes;
    month->exempt = exempt;
    month->metered = exact_add(month->metered, charge->usage);
    month->charged_usage = month->usage = exact_add(month->usage, charge->usage);
    reprice(arena, month, money_add(month->charges, charge->amount), charge->amount, charge->split);
    meter->charged_to = date_latest(meter->charged_to, charge->to);
    meter->charged_since_joining = true;
    remember_charge(arena, meter, charge);
    if (charge->is_read)
        add_prepaid_read(arena, meter, charge);
    return true;
}

bool timeline_recharge(Arena *arena, Meter *meter, const Recharge *recharge, Date on) {
    Money credited = recharge->already_credited;
    add_calibration(arena, meter, recharge->calibration);
    EACH (month, recharge->months) {
        Served *served = prepaid_month_of(meter, month->month);
        if (!served)
            return false;
        Money amount =
            money_subtract(money_subtract(month->correct, served->charges), month->not_posted);
        Money used = money_min(credited, served->credited);
        credited = money_subtract(credited, used);
        served->credited = money_subtract(served->credited, used);
        served->rate = month->rate;
        served->usage = exact_sign(month->usage)
                            ? month->usage
                            : exact_multiply(served->metered, exact_ratio(month->factor));
        count_correction(served, amount, on);
        reprice(arena, served, month->correct, amount, month->split);
        infer_calibration(arena, meter, served);
    }
    return true;
}

Meter meter_copy(Arena *arena, const Meter *meter) {
    Meter copy = *meter;
    LIST_OWN(arena, copy.spans);
    LIST_OWN(arena, copy.periods);
    LIST_OWN(arena, copy.calibrations);
    LIST_OWN(arena, copy.recent);
    LIST_OWN(arena, copy.shapes);
    return copy;
}
