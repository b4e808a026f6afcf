/* Each meter's part of a bill: its days, its usage and its lines. */
#include "core/procedures/internal.h"

/* The span that this bill ends with, or NULL. It may end inside an estimate if it is the last. */
static const Span *closing_span(const Meter *meter, Date through, bool estimating) {
    Spans unbilled = meter_unbilled(meter);
    const Span *closing = NULL;
    EACH (span, unbilled) {
        bool trues_up = date_equal(span->to, meter->billed_to) && date_before(span->from, span->to);
        if (!span->removal && !date_before(through, span->to) &&
            (date_before(meter->billed_to, span->to) || span->final || (trues_up && !estimating)))
            closing = span;
    }
    return closing;
}

/* One register for each physical meter, and for each gas billing factor that it had. */
static void add_registers(Arena *arena, const Meter *meter, const Span *closing, Service *service) {
    const Span *before = NULL;
    for (const Span *span = meter_unbilled(meter).items; span && span <= closing; before = span++) {
        Ratio multiplier = timeline_multiplier(meter, span);
        Register dials = {span->start,
                          span->end,
                          multiplier.nano == RATIO_ONE.nano ? (Ratio){0} : multiplier,
                          timeline_fitting(meter, span->fitting).serial,
                          span->received_start,
                          span->received_end};
        if (before && before->fitting == span->fitting &&
            LIST_LAST(service->registers)->multiplier.nano == dials.multiplier.nano) {
            LIST_LAST(service->registers)->end = dials.end;
            LIST_LAST(service->registers)->received_end = dials.received_end;
        } else {
            LIST_PUSH(arena, service->registers, dials);
        }
        if (span->demand.milli > service->demand.milli)
            service->demand = span->demand;
    }
}

void prorate(Decision *decision, const Meter *meter, Served *served, bool closing) {
    int days = served_days(served);
    bool opening = date_equal(served->from, meter->from) && !meter->converted;
    RuleId rule = days ? proration_rule(decision->book, days, opening, closing) : NO_RULE;
    served->month_days = 0;
    if (rule != NO_RULE && require_confirmed(decision, RULE_MONTH_DAYS)) {
        served->month_days = decision->rules[RULE_MONTH_DAYS].count;
        pass(decision, rule, "The basic charge is prorated by %d/%d days.", days,
             served->month_days);
    }
    if (!meter->unmetered)
        return;
    served->usage = exact_quantity(meter->flat_usage);
    served->usage = served->month_days
                        ? exact_scale(served->usage, days, served->month_days)
                        : exact_scale(served->usage, days ? months_in_days(days) : 0, 1);
}

/* For a period whose read gave no demand: a determination, else the peak of its intervals, or for
 * an estimate the last one. */
static bool find_demand(Decision *decision, int index, Served *served) {
    const Meter *meter = &decision->account->meters.items[index];
    const Rate *rate =
        rate_on(catalog_rate(decision->catalog, meter->rate), date_add_days(served->to, -1));
    Pricer pricer = decision_pricer(decision);
    Period period;
    if (!period_of_days(&pricer, index, served, &period)) {
        refuse_price(decision, &pricer);
        return false;
    }
    Quantity recorded = shapes_usage(period.shapes);
    if (period.shapes.count && exact_compare(exact_quantity(recorded), served->usage) != 0)
        pass(decision, NO_RULE, "The intervals add up to %s, and the reads to %s, which is billed.",
             UNITS(recorded), UNITS(exact_to_quantity(served->usage)));
    if (served->demand.milli)
        return true;
    served->demand_is_peak = !meter->demand.milli && period.shapes.count;
    served->demand = meter->demand;
    if (served->demand_is_peak)
        served->demand = billing_demand(decision, exact_quantity(shapes_peak(period.shapes)));
    else if (!meter->demand.milli && served->source == USAGE_ESTIMATED && meter->periods.count)
        served->demand = LIST_LAST(meter->periods)->demand;
    if (served->demand.milli || period.shapes.count || !rate || !rate_has_demand(rate) ||
        exact_sign(served->usage) <= 0)
        return true;
    refuse(decision, "reading", RULE_BILL_METERS,
           "Rate %s charges for demand: give it with the read, set it, or import the meter's "
           "intervals.",
           rate->rate);
    return false;
}

static void price_service(Decision *decision, const Meter *timeline, Served *served,
                          Service *service) {
    served->demand = service->demand;
    if (!served_days(served) || !find_demand(decision, service->meter, served))
        return;
    service->usage = served->usage;
    service->month_days = served->month_days;
    service->demand = served->demand;
    service->demand_is_peak = served->demand_is_peak;
    Pricer pricer = decision_pricer(decision);
    pricer.timeline = timeline;
    if (!price_days(&pricer, service->meter, served, &service->lines)) {
        refuse_price(decision, &pricer);
        service->lines = (Lines){0};
    }
    service->net = pricer.net;
    if (!bank_is_empty(pricer.net.forfeited))
        pass(decision, RULE_BANK_FORFEIT, "The bank of %s is forfeited.",
             bank_text(decision->arena, pricer.net.forfeited, false));
    Exact share = limit_late_charging(decision, served, decision->asked_on);
    if (exact_compare(share, exact_fraction(1, 1)) < 0)
        bar_lines(decision->arena, &service->lines, share);
}

/* Returns the meter as the true-ups leave it. */
static Meter read_service(Decision *decision, Bill *bill, const Span *closing, Service *service,
                          Served *served) {
    const Meter *meter = &decision->account->meters.items[service->meter];
    Meter read = meter_copy(decision->arena, meter);
    if (!meter->unmetered)
        add_registers(decision->arena, meter, closing, service);
    timeline_bill_spans(&read, service, bill->number);
    Use use = timeline_measure(&read, served->from, served->to, bill->number);
    served->usage = use.usage;
    served->net.received = use.received;
    add_true_ups(decision, bill, service, &read);
    return read;
}

/* Returns whether this is the meter's last service. */
static bool add_service(Decision *decision, const BillFields *fields, Bill *bill, int index) {
    const Meter *meter = &decision->account->meters.items[index];
    Date through = date_earliest(fields->through, decision->asked_on);
    const Span *closing = closing_span(meter, through, fields->estimate);
    Date to = closing ? closing->to : through;
    Served served = {bill->number,
                     closing ? date_earliest(meter->billed_to, to) : meter->billed_to,
                     to,
                     .rate = meter->rate,
                     .net = {meter->net_metered, .credit_percent = meter->credit_percent},
                     .exempt = flags_have(decision->account->contact.flags, TRAIT_LEVY_EXEMPT)};
    Service service = {served.from, to, meter->rate, meter_unit(decision->catalog, meter),
                       .meter = index};
    Meter timeline = *meter;
    if (closing) {
        timeline = read_service(decision, bill, closing, &service, &served);
    } else if (meter->awaited ||
               (meter->unmetered ? served_days(&served) <= 0 : !fields->estimate)) {
        refuse(decision, "reading", RULE_BILL_METERS,
               meter->awaited ? "%s has yet to have its first reading, due %s."
                              : "%s has no read since %s. Enter one, or give a reason to estimate.",
               meter_title(decision->arena, meter), DAY(meter->billed_to));
        return false;
    } else if (!meter->unmetered) {
        if (!estimate_period(decision, fields, index, &served))
            return false;
        service.estimated = true;
        bill->estimate = fields->estimate;
    }
    prorate(decision, meter, &served, closing && closing->final);
    price_service(decision, &timeline, &served, &service);
    if (closing && closing->final && !bank_is_empty(service.net.after))
        pass(decision, NO_RULE, "The bank of %s is not paid out on leaving.",
             bank_text(decision->arena, service.net.after, false));
    bill->charges = money_add(bill->charges, lines_total(service.lines));
    LIST_PUSH(decision->arena, bill->services, service);
    return closing && closing->final;
}

void add_services(Decision *decision, const BillFields *fields, Bill *bill) {
    const Account *account = decision->account;
    Date through = date_earliest(fields->through, decision->asked_on);
    bool has_reads = false;
    EACH (meter, account->meters)
        has_reads |= closing_span(meter, through, fields->estimate) != NULL;
    bill->final = true;
    for (int i = 0; i < account->meters.count; i++) {
        const Meter *meter = &account->meters.items[i];
        bool too_new = i > 0 && days_between(meter->from, through) < MONTH_DAYS_LEAST;
        bool up_to_date = has_reads && !date_before(meter->billed_to, through);
        bool waits = !closing_span(meter, through, fields->estimate) && (too_new || up_to_date);
        if (!meter->retired)
            bill->final &= !waits && add_service(decision, fields, bill, i);
    }
    if (date_is_set(account->closed_on))
        refuse(decision, "closed", RULE_BILL_METERS, "The final bill was issued on %s.",
               DAY(account->closed_on));
    else if (!bill->services.count && decision->reply.status == STATUS_DONE)
        refuse(decision, "reading", RULE_BILL_METERS, "There is no read to bill.");
    else if (fields->estimate && !bill->estimate && bill->services.count)
        refuse(decision, "estimate-reason", RULE_ESTIMATE_REASONS,
               "There is a real read to bill, so nothing may be estimated.");
}
