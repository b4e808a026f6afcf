/* Issuing a bill. */
#include "core/commands/billing/billing.h"
#include "core/commands/plans/plans.h"
#include "core/commands/service/service.h"
#include "core/decision/decision.h"

/* When reads have piled up, a bill is cut at the one nearest to a month, within these bounds. */
enum { MONTH_DAYS_LEAST = 25, MONTH_DAYS_MOST = 35 };

static const Schema BILL_FIELDS =
    SCHEMA_OF(BillFields, FIELD(BillFields, estimate, .choices = ESTIMATE_NAMES),
              FIELD(BillFields, usage), FIELD(BillFields, through));

static const Schema BILL_FIGURES = SCHEMA_OF(
    BillFigures, FIELD(BillFigures, number), FIELD(BillFigures, days), FIELD(BillFigures, usage),
    FIELD(BillFigures, estimated), FIELD(BillFigures, lines, .items = &SHOWN_LINE_SCHEMA),
    FIELD(BillFigures, charges), FIELD(BillFigures, asked), FIELD(BillFigures, due_on),
    FIELD(BillFigures, from), FIELD(BillFigures, to), FIELD(BillFigures, true_up),
    FIELD(BillFigures, other), FIELD(BillFigures, refunded),
    FIELD(BillFigures, messages, .choices = MESSAGE_NAMES), FIELD(BillFigures, proposed_monthly));

static Date monthly_cut(const Meter *meter) {
    if (meter->unmetered)
        return flat_month_end(meter);
    if (!meter->unbilled.count || days_between(meter->billed_to, meter->read_on) <= MONTH_DAYS_MOST)
        return NO_DATE;
    Date month = date_add_months(meter->billed_to, 1);
    Date cut = NO_DATE;
    EACH (span, meter->unbilled) {
        Date on = span->read->read_on;
        if (span->read->removal || days_between(meter->billed_to, on) < MONTH_DAYS_LEAST)
            continue;
        if (date_is_set(cut) && days_between(month, on) >= days_between(cut, month))
            break;
        cut = on;
    }
    return cut;
}

Date next_bill_through(const Account *account) {
    Date through = NO_DATE;
    EACH (meter, account->meters)
        through = date_latest(through, monthly_cut(meter));
    return through;
}

/* The read that this bill ends at, or NULL. */
static const Read *closing_read(const Meter *meter, Date through) {
    const Read *closing = NULL;
    EACH (span, meter->unbilled)
        if (!span->read->removal && date_before(meter->billed_to, span->read->read_on) &&
            !date_before(through, span->read->read_on))
            closing = span->read;
    return closing;
}

/* Gives the service one register for each physical meter, and their usage. */
static void gather_reads(Arena *arena, const Meter *meter, Service *service) {
    Quantity usage = {0};
    EACH (span, meter->unbilled) {
        if (date_before(service->to, span->read->read_on))
            break;
        Register dials = span->dials;
        if (dials.multiplier.nano == RATIO_ONE.nano)
            dials.multiplier.nano = 0;
        if (service->registers.count && LIST_LAST(service->registers)->serial == dials.serial)
            LIST_LAST(service->registers)->end = dials.end;
        else
            LIST_PUSH(arena, service->registers, dials);
        usage.milli += span->usage.milli;
        if (span->read->demand.milli > service->demand.milli)
            service->demand = span->read->demand;
    }
    service->usage = exact_quantity(usage);
}

static RuleId proration_rule(const Rule *rules, int days, bool opening, bool closing) {
    if (opening && days < rules[RULE_PRORATE_OPENING].count)
        return RULE_PRORATE_OPENING;
    if (closing && days < rules[RULE_PRORATE_CLOSING].count)
        return RULE_PRORATE_CLOSING;
    if (days < rules[RULE_PRORATE_SHORT].count)
        return RULE_PRORATE_SHORT;
    bool is_long = rules[RULE_PRORATE_LONG].written && days > rules[RULE_PRORATE_LONG].count;
    return is_long ? RULE_PRORATE_LONG : NO_RULE;
}

int month_days_for(const RuleBook *book, int days) {
    return proration_rule(book->rules, days, false, false) == NO_RULE
               ? 0
               : book->rules[RULE_MONTH_DAYS].count;
}

static void prorate(Decision *decision, const Meter *meter, Service *service, bool closing) {
    int days = service_days(service);
    bool opening = date_equal(service->from, meter->from) && !meter->converted;
    RuleId rule = proration_rule(decision->rules, days, opening, closing);
    if (rule == NO_RULE || !require_confirmed(decision, RULE_MONTH_DAYS))
        return;
    service->month_days = decision->rules[RULE_MONTH_DAYS].count;
    pass(decision, rule, "The basic charge is prorated by %d/%d days.", days, service->month_days);
}

static bool estimate_service(Decision *decision, const Meter *meter, Service *service) {
    const BillFields *fields = decision->fields;
    const Account *account = decision->account;
    service->estimated = true;
    check_estimate(decision, meter, fields->estimate);
    if (service_days(service) <= 0) {
        refuse(decision, "reading", RULE_BILL_METERS, "Service is already billed up to %s.",
               DAY(meter->billed_to));
        return false;
    }
    if (history_is_timed(catalog_rate(decision->catalog, meter->rate), service->from,
                         service->to)) {
        refuse(
            decision, "reading", RULE_BILL_METERS,
            "Rate %s goes by time of use, which cannot be estimated. Import the meter's intervals.",
            meter->rate);
        return false;
    }
    service->usage = exact_quantity(fields->usage);
    if (fields->usage.milli)
        return true;
    const Known *basis = estimate_usage(decision, service->meter, service->from, service->to,
                                        account->bills.count + 1, &service->usage);
    if (basis)
        pass(decision, RULE_ESTIMATE_REASONS, "Estimated from the daily usage of %s to %s.",
             DAY(basis->service->from), DAY(basis->service->to));
    else
        refuse(decision, "history", RULE_ESTIMATE_REASONS,
               "There is no earlier bill to estimate from. Enter the usage.");
    return basis != NULL;
}

/* For a service whose read gave no demand: a determination, else the peak of its intervals, or for
 * an estimate the last one. */
static bool find_demand(Decision *decision, const Meter *meter, Service *service,
                        const Period *period) {
    const Rate *rate =
        rate_on(catalog_rate(decision->catalog, meter->rate), date_add_days(service->to, -1));
    const Billed *last = account_bill(decision->account, decision->account->bills.count);
    const Known *before = last && service->estimated ? billed_known(last, service->meter) : NULL;
    service->demand_is_peak = !meter->demand.milli && period->shapes.count;
    if (service->demand_is_peak)
        service->demand = billing_demand(decision, exact_quantity(shapes_peak(period->shapes)));
    else
        service->demand = meter->demand.milli || !before ? meter->demand : before->service->demand;
    if (service->demand.milli || period->shapes.count || !rate || !rate_has_demand(rate) ||
        exact_sign(service->usage) <= 0)
        return true;
    refuse(decision, "reading", RULE_BILL_METERS,
           "Rate %s charges for demand: give it with the read, set it, or import the meter's "
           "intervals.",
           rate->rate);
    return false;
}

static void price_service(Decision *decision, const Meter *meter, Service *service) {
    Period period;
    Error error;
    if (!service_period(decision, service, service->rate, &period, &error)) {
        refuse(decision, "intervals", RULE_BILL_METERS, "%s", error.message);
        return;
    }
    if (!service->demand.milli && !find_demand(decision, meter, service, &period))
        return;
    period.demand = service->demand;
    Quantity recorded = shapes_usage(period.shapes);
    if (period.shapes.count && exact_compare(exact_quantity(recorded), service->usage) != 0)
        pass(decision, NO_RULE, "The intervals add up to %s, and the reads to %s, which is billed.",
             UNITS(recorded), UNITS(exact_to_quantity(service->usage)));
    service->lines = price_or_refuse(decision, service->rate, &period);
}

/* Returns whether this is the meter's last service. */
static bool add_service(Decision *decision, Bill *bill, int index) {
    const BillFields *fields = decision->fields;
    const Meter *meter = &decision->account->meters.items[index];
    Date through = date_earliest(fields->through, decision->asked_on);
    const Read *read = closing_read(meter, through);
    Service service = {.from = meter->billed_to,
                       .to = read ? read->read_on : through,
                       .rate = meter->rate,
                       .unit = meter_unit(decision->catalog, meter),
                       .meter = index};
    if (meter->unmetered && service_days(&service) > 0) {
        service.usage = exact_quantity(meter->flat_usage);
    } else if (read) {
        gather_reads(decision->arena, meter, &service);
        true_up_estimates(decision, bill, &service);
    } else if (!fields->estimate) {
        refuse(decision, "reading", RULE_BILL_METERS,
               "%s has no read since %s. Enter one, or give a reason to estimate.",
               meter_title(decision->arena, meter), DAY(meter->billed_to));
        return false;
    } else if (!estimate_service(decision, meter, &service)) {
        return false;
    }
    prorate(decision, meter, &service, read && read->final);
    if (meter->unmetered && service.month_days)
        service.usage = exact_scale(service.usage, service_days(&service), service.month_days);
    price_service(decision, meter, &service);
    bill->charges = money_add(bill->charges, lines_total(service.lines));
    if (service.estimated)
        bill->estimate = fields->estimate;
    LIST_PUSH(decision->arena, bill->services, service);
    return read && read->final;
}

static void add_services(Decision *decision, Bill *bill) {
    const BillFields *fields = decision->fields;
    const Account *account = decision->account;
    Date through = date_earliest(fields->through, decision->asked_on);
    bill->final = true;
    for (int i = 0; i < account->meters.count; i++) {
        const Meter *meter = &account->meters.items[i];
        bool too_new = i > 0 && !closing_read(meter, through) &&
                       days_between(meter->from, through) < MONTH_DAYS_LEAST;
        if (!meter->retired)
            bill->final &= !too_new && add_service(decision, bill, i);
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

/* What the bill asks depends on the plan, so it is found by replaying the account with the bill. */
static void ask(Decision *decision, Bill *bill) {
    if (ends_a_plan_year(decision->account))
        bill->yearly_estimate = exact_to_money(yearly_estimate(decision, account_so_far(decision)));
    const Standing *standing = standing_so_far(decision);
    if (standing->epp.settled.bill == bill->number && standing->epp.settled.refund_due.cents) {
        bill->refunded = standing->epp.settled.refund_due;
        standing = standing_so_far(decision);
    }
    bill->asked = standing->last_asked;
    bill->other = standing->last_other;
    bill->on_plan = standing->epp.active;
    bill->messages = bill_messages(decision, bill, standing);
    bill->proposed_monthly = proposed_monthly(decision, decision->so_far.account, &standing->epp);
    if (standing->epp.settled.bill == bill->number)
        pass(decision, RULE_EPP_SETTLEMENT,
             "The plan year ends with a balance of %s. The new monthly amount is %s.",
             USD(standing->epp.settled.balance), USD(standing->epp.monthly));
}

static void show(Decision *decision, const Bill *bill) {
    BillFigures *figures = decision->figures;
    *figures = (BillFigures){.number = bill->number,
                             .estimated = bill->estimate != 0,
                             .charges = bill->charges,
                             .asked = bill->asked,
                             .due_on = bill->due_on,
                             .from = bill_from(bill),
                             .to = bill_to(bill),
                             .true_up = bill_true_up(bill),
                             .other = bill->other,
                             .refunded = bill->refunded,
                             .messages = bill->messages,
                             .proposed_monthly = bill->proposed_monthly};
    figures->days = days_between(figures->from, figures->to);
    EACH (service, bill->services) {
        if (service->unit == bill->services.items[0].unit)
            figures->usage = exact_add(figures->usage, service->usage);
        lines_show(decision->arena, service->lines, service->unit, &figures->lines);
    }
}

static void decide_bill(Decision *decision) {
    Bill draft = {.number = decision->account->bills.count + 1,
                  .due_on = due_date(decision->book, decision->today,
                                     decision->rules[RULE_DUE_CHOICE].written
                                         ? decision->account->preferences.due_day
                                         : 0)};
    if (decision->standing->prepaid.active) {
        refuse(decision, "incompatible", RULE_STATEMENT,
               "A prepaid account has a monthly statement, and no bills.");
        return;
    }
    add_services(decision, &draft);
    if (!draft.services.count)
        return;
    if (draft.final)
        draft.deposit_applied = decision->account->deposit;
    Bill *bill = emit(decision, EVENT_BILL, &draft);
    ask(decision, bill);
    warn_of_drift(decision, bill);
    pass(decision, RULE_DUE_DAYS, "The last day to pay is %s.", DAY(bill->due_on));
    show(decision, bill);
    if (bill->final && decision->standing->epp.active)
        ((BillFigures *)decision->figures)->refunded = refund_on_leaving(decision, false);
}

const CommandType BILL = {.name = "bill",
                          .summary = "Bill the account up to its latest reads, or by estimate",
                          .scope = SCOPE_ACCOUNT,
                          .roles = DESK_ROLES,
                          .fields = &BILL_FIELDS,
                          .figures = &BILL_FIGURES,
                          .decide = decide_bill,
                          .centre_only = true,
                          .brief = true};
