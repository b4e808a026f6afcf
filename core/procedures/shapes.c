/* Keeping what bills need of a meter's intervals, so that they need not read the intervals. */
#include "core/procedures/procedures.h"

static void keep_period(Decision *decision, const Meter *meter, KeptShape wanted) {
    Arena *arena = decision->arena;
    for (Date end = wanted.to; date_before(wanted.from, end); wanted.from = wanted.to) {
        wanted.to = date_earliest(end, date_add_months(date_month_start(wanted.from), 1));
        const KeptShape *kept = meter_kept_shape(meter, wanted.from, wanted.demand_minutes);
        if ((kept && date_equal(kept->to, wanted.to)) || !account_need_history(decision->account))
            continue;
        Load load = meter_load(arena, meter, wanted.from, wanted.to);
        Shapes shapes = {0};
        Error error;
        if (!load_covers(load, wanted.from, wanted.to, &error) ||
            !load_shapes(arena, load, wanted.from, wanted.to, wanted.demand_minutes, &shapes,
                         &error))
            continue;
        wanted.shape = shape_pack(arena, shapes.items);
        emit(decision, EVENT_SHAPE, &wanted);
    }
}

/* What is waiting for a bill, and the last year's bills, which plans and true-ups price again. */
static void keep_periods(Decision *decision, const Meter *meter, int index, int demand_minutes) {
    ServedList year = meter_latest_bills(decision->arena, meter);
    Spans unbilled = meter_unbilled(meter);
    Date from = meter->billed_to;
    EACH (served, year)
        keep_period(decision, meter,
                    (KeptShape){index, (*served)->from, (*served)->to, demand_minutes});
    EACH (span, unbilled) {
        if (span->removal)
            continue;
        keep_period(decision, meter, (KeptShape){index, from, span->to, demand_minutes});
        from = date_latest(from, span->to);
    }
}

void keep_shapes(Decision *decision, int meter) {
    bool has_intervals = decision->account->meters.items[meter].has_intervals;
    EACH (event, decision->events)
        has_intervals |= event->kind == EVENT_INTERVALS;
    if (decision->reply.status > STATUS_NEEDS_APPROVAL || !has_intervals)
        return;
    const Meter *now = &account_so_far(decision)->meters.items[meter];
    const RateHistory *history = catalog_rate(decision->catalog, now->rate);
    uint64_t windows = 0;
    EACH (version, history->versions)
        if (rate_is_timed(*version) || rate_has_demand(*version))
            windows |= UINT64_C(1) << (*version)->demand_minutes;
    for (; windows; windows &= windows - 1)
        keep_periods(decision, now, meter, __builtin_ctzll(windows));
}
