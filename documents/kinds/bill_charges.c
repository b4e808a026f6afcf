/* A bill's service: each meter's readings and lines, and the chart of usage. */
#include "documents/kinds/draft.h"

enum { CHART_BILLS = 13, MILLI = 1000 };

static const char *line_key(const Line *line, Unit unit) {
    switch (line->kind) {
    case LINE_BASIC:
        return "basic";
    case LINE_ENERGY:
        return unit == UNIT_KWH ? "energy" : "gas";
    case LINE_MINIMUM:
        return "minimum";
    case LINE_TAX:
        return "tax";
    case LINE_DEMAND:
        return "demand";
    case LINE_SERVICE_CHARGE:
        return "service-charge";
    default:
        return line->name ? "named" : "other";
    }
}

static const char *working_key(const Line *line) {
    if (!line->price.nano && !line->quantity.milli)
        return NULL;
    return line->kind == LINE_TAX      ? "tax"
           : line->kind == LINE_DEMAND ? "demand"
           : line->of_days             ? "share"
           : line->kind == LINE_BASIC  ? "days"
                                       : "units";
}

static void put_line(Values *row, const Line *line, Unit unit) {
    put_word(row, "text", "line", line_key(line, unit));
    put_word(row, "working", "working", working_key(line));
    put_money(row, "amount", line->amount);
    put_name(row, "label", line->name);
    put_count(row, "tier", line->tier);
    put_date(row, "from", line->from);
    put_date(row, "to", line->to);
    put_quantity(row, "share_days", (Quantity){(int64_t)line->days * MILLI - line->days_out.milli});
    put_count(row, "of_days", line->of_days);
    if (line->kind == LINE_TAX) {
        put_money(row, "quantity", exact_to_money(exact_quantity(line->quantity)));
        put_ratio(row, "price", (Ratio){line->price.nano});
    } else {
        put_quantity(row, "quantity", line->quantity);
        put_text(row, "price", arena_string(row->arena, price_label(line->price).text));
    }
}

static const Service *trued_up(const Draft *draft, const TrueUp *true_up) {
    return billed_known(account_bill(draft->account, true_up->bill), true_up->meter)->service;
}

/* After estimates, the first reading is from before them. */
static Date first_read_on(const Draft *draft, const Service *service) {
    Date on = service->from;
    EACH (true_up, draft->event->bill->true_ups)
        if (true_up->meter == service->meter)
            on = date_earliest(on, trued_up(draft, true_up)->from);
    return on;
}

/* A meter that rolled over has only the period's usage to show. */
static void put_registers(Values *values, const Service *service, Date first_on) {
    Quantity usage = exact_to_quantity(service->usage);
    put_date(values, "first_read_on", first_on);
    EACH (dials, service->registers) {
        Values *row = put_item(values, "registers");
        Ratio multiplier = dials->multiplier.nano ? dials->multiplier : RATIO_ONE;
        Quantity turned = {dials->end.milli - dials->start.milli};
        Quantity metered =
            exact_to_quantity(exact_multiply(exact_quantity(turned), exact_ratio(multiplier)));
        put_text(row, "serial", dials->serial);
        put_quantity(row, "start", dials->start);
        put_quantity(row, "end", dials->end);
        put_ratio(row, "multiplier", multiplier);
        if (turned.milli >= 0)
            put_quantity(row, "metered", metered);
        put_flag(values, "as_metered",
                 service->registers.count == 1 && metered.milli == usage.milli && usage.milli);
    }
}

static void put_service(Draft *draft, const Service *service) {
    Values *values = put_item(draft->values, "services");
    const RateHistory *history = catalog_rate(draft->catalog, service->rate);
    const Rate *rate = history ? rate_on(history, date_add_days(service->to, -1)) : NULL;
    put_text(values, "serial", draft->account->meters.items[service->meter].serial);
    put_text(values, "rate", service->rate);
    put_name(values, "rate_title", rate ? rate->title : NULL);
    put_date(values, "from", service->from);
    put_date(values, "to", service->to);
    put_count(values, "days", service_days(service));
    put_usage(values, service->usage, service->unit);
    put_quantity(values, "demand", service->demand);
    put_flag(values, "estimated", service->estimated);
    put_flag(values, "gas", service->unit != UNIT_KWH);
    put_money(values, "subtotal", lines_total(service->lines));
    put_registers(values, service, first_read_on(draft, service));
    EACH (line, service->lines)
        put_line(put_item(values, "lines"), line, service->unit);
}

void put_services(Draft *draft, const Bill *bill) {
    EACH (service, bill->services)
        put_service(draft, service);
    EACH (true_up, bill->true_ups) {
        const Service *service = trued_up(draft, true_up);
        Values *row = put_item(draft->values, "true_ups");
        put_count(row, "bill", true_up->bill);
        put_date(row, "from", service->from);
        put_date(row, "to", service->to);
        put_usage(row, true_up->usage, service->unit);
        put_money(row, "correct", true_up->charges);
        put_money(row, "charges", money_subtract(true_up->charges, true_up->difference));
        put_money(row, "amount", true_up->difference);
    }
}

/* An estimate that has since been trued up is an estimate no longer. */
static void put_bar(const Account *account, Values *chart, const Billed *billed, Unit unit) {
    Exact usage = {0};
    Date middle = NO_DATE;
    bool estimated = false;
    EACH (known, billed->known) {
        if (known->service->unit != unit)
            continue;
        usage = exact_add(usage, known->usage);
        middle = period_middle(known->service->from, known->service->to);
        estimated |= account->bills.count - billed->bill->number <
                     account->meters.items[known->service->meter].estimates;
    }
    if (!date_is_set(middle))
        return;
    Values *bar = put_item(chart, "bars");
    put_quantity(bar, "usage", exact_to_whole_quantity(usage));
    put_date(bar, "on", middle);
    put_flag(bar, "estimated", estimated);
    if (estimated)
        put_flag(chart, "estimated", true);
}

/* One for each unit that the bill has. */
void put_charts(Draft *draft, const Bill *bill) {
    Flags charted = {0};
    int first = bill->number > CHART_BILLS ? bill->number - CHART_BILLS + 1 : 1;
    EACH (service, bill->services) {
        if (flags_have(charted, service->unit))
            continue;
        charted.bits |= FLAG(service->unit);
        Values *chart = put_item(draft->values, "charts");
        put_word(chart, "unit", "unit", choice_name(UNIT_NAMES, service->unit));
        for (int number = first; number <= bill->number; number++)
            put_bar(draft->account, chart, account_bill(draft->account, number), service->unit);
    }
}
