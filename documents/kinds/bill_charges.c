/* A bill's service: each meter's readings and lines. */
#include "documents/kinds/draft.h"

enum { MILLI = 1000 };

static const char *line_key(const Line *line, Unit unit) {
    if (line->barred)
        return line->kind == LINE_TAX     ? "barred-tax"
               : line->kind == LINE_BASIC ? "barred-basic"
                                          : "barred";
    if (line->banked)
        return "banked";
    if (date_is_set(line->ratchet_on))
        return "ratchet";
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
    if (line->barred || (!line->price.nano && !line->quantity.milli))
        return NULL;
    if (line->kind == LINE_BASIC && line->months)
        return "months";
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
    put_date(row, "peak_on", line->ratchet_on);
    put_quantity(row, "peak", line->ratchet_peak);
    put_ratio(row, "peak_percent", line->ratchet_percent);
    put_count(row, "tier", line->tier);
    put_date(row, "from", line->from);
    put_date(row, "to", line->to);
    put_quantity(row, "share_days", (Quantity){(int64_t)line->days * MILLI - line->days_out.milli});
    put_count(row, "of_days", line->of_days);
    if (line->kind == LINE_TAX) {
        put_money(row, "quantity", exact_to_money(exact_quantity(line->quantity)));
        put_ratio(row, "price", (Ratio){line->price.nano});
    } else {
        bool by_months = line->kind == LINE_BASIC && line->months;
        put_quantity(row, "quantity",
                     by_months ? (Quantity){(int64_t)line->months * MILLI} : line->quantity);
        put_text(row, "price", arena_string(row->arena, price_label(line->price).text));
    }
}

static void put_registers(Values *values, const ServiceView *view) {
    put_date(values, "first_read_on", view->first_read_on);
    put_flag(values, "as_metered", view->as_metered);
    EACH (shown, view->registers) {
        Values *row = put_item(values, "registers");
        put_text(row, "serial", shown->dials->serial);
        put_quantity(row, "start", shown->dials->start);
        put_quantity(row, "end", shown->dials->end);
        put_quantity(row, "received_start", shown->dials->received_start);
        put_quantity(row, "received_end", shown->dials->received_end);
        put_ratio(row, "multiplier", shown->multiplier);
        if (!shown->rolled_over)
            put_quantity(row, "metered", shown->metered);
    }
}

static void put_bank(Values *values, const char *name, Bank bank, const Netting *net) {
    put_text(values, name, bank_text(values->arena, bank, netting_is_in_money(net)));
}

static void put_netting(Values *values, const Service *service) {
    const Netting *net = &service->net;
    put_flag(values, "net_metered", net->on);
    if (!net->on)
        return;
    put_quantity(values, "received", exact_to_quantity(net->received));
    put_quantity(values, "net", exact_to_quantity(exact_subtract(service->usage, net->received)));
    put_bank(values, "bank_before", net->before, net);
    put_bank(values, "bank_after", net->after, net);
    if (!bank_is_empty(net->forfeited))
        put_bank(values, "forfeited", net->forfeited, net);
}

static void put_service(Values *values, const ServiceView *view) {
    const Service *service = view->service;
    put_text(values, "serial", view->serial);
    put_text(values, "rate", service->rate);
    put_name(values, "rate_title", view->rate_title);
    put_date(values, "from", service->from);
    put_date(values, "to", service->to);
    put_count(values, "days", service_days(service));
    put_usage(values, service->usage, service->unit);
    put_quantity(values, "demand", service->demand);
    put_flag(values, "estimated", service->estimated);
    put_flag(values, "gas", service->unit != UNIT_KWH);
    put_money(values, "subtotal", lines_total(service->lines));
    put_registers(values, view);
    put_netting(values, service);
    EACH (line, service->lines)
        put_line(put_item(values, "lines"), line, service->unit);
}

void put_services(Values *values, const BillView *view) {
    EACH (service, view->services)
        put_service(put_item(values, "services"), service);
    EACH (shown, view->true_ups) {
        const TrueUp *true_up = shown->true_up;
        Values *row = put_item(values, "true_ups");
        put_count(row, "bill", true_up->bill);
        put_date(row, "from", shown->estimated->from);
        put_date(row, "to", shown->estimated->to);
        put_usage(row, true_up->usage, shown->estimated->unit);
        put_money(row, "correct", true_up->charges);
        put_money(row, "charges", money_subtract(true_up->charges, true_up->difference));
        put_money(row, "amount", true_up->difference);
    }
}
