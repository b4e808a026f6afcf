/* A meter's interval readings and their shapes, from the account's events. */
#include "core/account/account.h"

Load account_load(Arena *arena, const Account *account, int meter, Date from, Date to) {
    Load load = {0};
    EACH (event, account->events) {
        const Intervals *intervals = event->kind == EVENT_INTERVALS ? event->intervals : NULL;
        Load newer = {0};
        if (intervals && intervals->meter == meter && date_before(intervals->from, to) &&
            date_before(from, intervals->to) && load_unpack(arena, intervals->load, &newer))
            load = load_overlay(arena, load, newer);
    }
    return load_between(arena, load, from, to);
}

const KeptShape *account_kept_shape(const Account *account, int meter, Date from,
                                    int demand_minutes) {
    for (int i = account->events.count - 1; i >= 0; i--) {
        const Event *event = &account->events.items[i];
        if (event->kind == EVENT_SHAPE && event->shape->meter == meter &&
            date_equal(event->shape->from, from) && event->shape->demand_minutes == demand_minutes)
            return event->shape;
    }
    return NULL;
}

static bool is_brief(const Account *account) {
    const Event *latest = account_latest(account, EVENT_INTERVALS);
    return latest && !latest->intervals->load.size;
}

bool account_shapes(Arena *arena, const Account *account, int meter, Date from, Date to,
                    int demand_minutes, Shapes *shapes, Error *error) {
    *shapes = (Shapes){0};
    if (!account->meters.items[meter].has_intervals)
        return FAIL(error, ERROR_INPUT, "the meter has none");
    while (date_before(from, to)) {
        const KeptShape *kept = account_kept_shape(account, meter, from, demand_minutes);
        Shape shape = {from, kept ? kept->to : NO_DATE};
        if (!kept || !date_before(from, kept->to) || date_before(to, kept->to) ||
            !shape_unpack(kept->shape, &shape))
            break;
        LIST_PUSH(arena, *shapes, shape);
        from = kept->to;
    }
    if (!date_before(from, to))
        return true;
    if (is_brief(account))
        return FAIL(error, ERROR_INPUT, "import them for every hour from %s to %s", DAY(from),
                    DAY(to));
    Load load = account_load(arena, account, meter, from, to);
    return load_covers(load, from, to, error) &&
           load_shapes(arena, load, from, to, demand_minutes, shapes, error);
}
