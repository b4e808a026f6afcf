/* The list that a meter reader walks with. Filled in, it is a file of reads. */
#include "db/accounts/internal.h"
#include "db/cycles/internal.h"
#include "db/store/internal.h"
#include "formats/formats.h"

typedef struct {
    const Account *account;
    const Meter *meter;
    bool expected; /* it has a history, so a reading from `low` to `high` is not an exception */
    Quantity low;
    Quantity high;
    bool vacant; /* the account is the last that it served */
} RouteStop;

static Quantity reading_after(const Meter *meter, Exact usage) {
    Exact moved = exact_divide(usage, exact_ratio(meter->multiplier));
    Quantity reading = {meter->reading.milli + exact_to_whole_quantity(moved).milli};
    Quantity turn = dials_full_turn(meter->dials);
    return (Quantity){turn.milli ? reading.milli % turn.milli : reading.milli};
}

static RouteStop stop_of(Arena *arena, const Account *account, int index, Date today) {
    const Meter *meter = &account->meters.items[index];
    PastPeriods periods = usual_periods(arena, account, index);
    int days = days_between(meter->read_on, today);
    if (!periods.count || days <= 0)
        return (RouteStop){account, meter};
    UsualRange range = usual_range(periods, today);
    return (RouteStop){
        account, meter, true, reading_after(meter, exact_scale(range.least, days, LOW_READ_SHARE)),
        reading_after(meter, exact_scale(range.most, (int64_t)days * HIGH_READ_TIMES, 1))};
}

static void write_stop(FILE *file, Arena *arena, const RouteStop *stop) {
    const Routing *routing = &stop->account->cycling.routing;
    csv_put_text(file, routing->cycle, ',');
    csv_put_text(file, routing->route, ',');
    csv_put_text(file, routing->stop ? arena_format(arena, "%d", routing->stop) : NULL, ',');
    csv_put_text(file, stop->account->number, ',');
    csv_put_text(file, stop->meter->serial, ',');
    csv_put_text(file, stop->vacant ? "(vacant)" : stop->account->contact.name, ',');
    csv_put_text(file, stop->account->contact.address, ',');
    csv_put_text(file, date_iso(stop->meter->read_on).text, ',');
    csv_put_text(file, FIGURE(stop->meter->reading), ',');
    csv_put_text(file, stop->expected ? FIGURE(stop->low) : NULL, ',');
    csv_put_text(file, stop->expected ? FIGURE(stop->high) : NULL, ',');
    fputs(",\n", file);
}

/* It should not have moved, so its limits are its last reading. */
static void write_if_vacant(FILE *file, Store *store, Arena *arena, const Account *account,
                            const Meter *meter) {
    const Routing *routing = &account->cycling.routing;
    PlacedMeter last;
    if (!account_has_ended(account) || (!routing->cycle && !routing->route) ||
        !meter_stands_vacant(store, arena, account, meter, &last))
        return;
    Meter idle = {.serial = meter->serial, .reading = last.reading, .read_on = last.read_on};
    write_stop(file, arena, &(RouteStop){account, &idle, true, last.reading, last.reading, true});
}

bool store_write_route(Store *store, const char *cycle, FILE *file, Error *error) {
    Arena list = {0};
    Arena arena = {0};
    begin_reading(store);
    AccountNumbers numbers = route_accounts(store, &list, cycle);
    if (!store->failed)
        fputs("cycle,route,stop,account,meter,name,address,previous_date,previous_reading,"
              "low_limit,high_limit,reading,read_on\n",
              file);
    EACH (number, numbers) {
        const Account *account = load_to_decide(store, &arena, *number, false);
        for (int i = 0; i < account->meters.count && !account->prepaid; i++) {
            RouteStop stop = stop_of(&arena, account, i, store_today(store));
            if (stop.meter->unmetered)
                continue;
            if (stop.meter->ended)
                write_if_vacant(file, store, &arena, account, stop.meter);
            else
                write_stop(file, &arena, &stop);
        }
        arena_reset(&arena);
    }
    arena_finish(&arena);
    arena_finish(&list);
    return end_transaction(store, error);
}
