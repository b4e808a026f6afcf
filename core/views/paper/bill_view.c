/* A bill's service: each meter's readings, the estimates that it trues up, and its charts. */
#include "core/views/paper/bill_view.h"

enum { CHART_MONTHS = 13 };

static RegisterView register_view(const Register *dials) {
    RegisterView view = {dials, dials->multiplier.nano ? dials->multiplier : RATIO_ONE};
    Quantity turned = {dials->end.milli - dials->start.milli};
    view.rolled_over = turned.milli < 0;
    if (!view.rolled_over)
        view.metered =
            exact_to_quantity(exact_multiply(exact_quantity(turned), exact_ratio(view.multiplier)));
    return view;
}

static ServiceView service_view(const AsOf *as_of, const BillView *bill, const Service *service) {
    const RateHistory *history = catalog_rate(as_of->catalog, service->rate);
    const Rate *rate = history ? rate_on(history, date_add_days(service->to, -1)) : NULL;
    Quantity usage = exact_to_quantity(service->usage);
    ServiceView view = {service, as_of->account->meters.items[service->meter].serial,
                        rate ? rate->title : NULL, service->from};
    EACH (trued, bill->true_ups)
        if (trued->true_up->meter == service->meter)
            view.first_read_on = date_earliest(view.first_read_on, trued->estimated->from);
    EACH (dials, service->registers)
        LIST_PUSH(as_of->arena, view.registers, register_view(dials));
    view.as_metered = view.registers.count == 1 && usage.milli &&
                      view.registers.items[0].metered.milli == usage.milli;
    return view;
}

static Date next_read(const Account *account, const Bill *bill) {
    Date next = NO_DATE;
    EACH (service, bill->services) {
        const Meter *meter = &account->meters.items[service->meter];
        if (!meter->unmetered && !meter->retired)
            next = date_earliest(next, date_add_months(service->to, 1));
    }
    return next;
}

static void add_received_chart(const AsOf *as_of, BillView *view) {
    ChartView chart = {UNIT_KWH, .received = true};
    bool any = false;
    EACH (delivered, view->charts) {
        if (delivered->unit != UNIT_KWH)
            continue;
        EACH (month, delivered->months) {
            LIST_PUSH(as_of->arena, chart.months, *month);
            LIST_LAST(chart.months)->usage = month->received;
            any |= exact_sign(month->received) > 0;
        }
    }
    if (any)
        LIST_PUSH(as_of->arena, view->charts, chart);
}

BillView bill_view(const AsOf *as_of) {
    Arena *arena = as_of->arena;
    const Account *account = as_of->account;
    const Bill *bill = as_of->event->bill;
    BillView view = {
        bill, bill->printed ? *bill->printed : bill_printed(arena, account, as_of->standing, bill),
        .past_due_on = date_add_days(bill->due_on, 1), .next_read_on = next_read(account, bill)};
    Flags charted = {0};
    bill_view_summary(as_of, &view);
    EACH (true_up, bill->true_ups) {
        const Billed *estimated = account_bill(account, true_up->bill);
        LIST_PUSH(arena, view.true_ups,
                  (TrueUpView){true_up, bill_service(estimated->bill, true_up->meter)});
    }
    EACH (service, bill->services) {
        LIST_PUSH(arena, view.services, service_view(as_of, &view, service));
        if (!flags_have(charted, service->unit))
            LIST_PUSH(arena, view.charts,
                      (ChartView){service->unit,
                                  usage_by_month(arena, account, service->unit, CHART_MONTHS)});
        charted.bits |= FLAG(service->unit);
    }
    add_received_chart(as_of, &view);
    return view;
}
