/* Meters that serve no account. Each stays on the route of the last account that it served. */
#include "db/accounts/derived.h"
#include "db/accounts/internal.h"
#include "db/cycles/internal.h"

static Registers registers_in(Store *store, Arena *arena) {
    return (Registers){&store->directory, arena, store_today(store)};
}

/* NULL if the premises has never had one. */
static const Account *last_account(const PremisesRecord *premises) {
    const Account *last = NULL;
    EACH (other, premises->accounts)
        last = other->account->orders.never_started ? last : other->account;
    return last;
}

bool meter_stands_vacant(Store *store, Arena *arena, const Account *account, const Meter *meter,
                         PlacedMeter *vacant) {
    Registers registers = registers_in(store, arena);
    const char *name = meter_name(arena, account, meter);
    Others users = registers_filed(&registers, meter_key(arena, name), REGISTER_ACCOUNTS_MAX);
    EACH (user, users)
        if (user->account->opened && !user->account->orders.never_started &&
            account_is_earlier(account, user->account))
            return false;
    MeterRecord record = meter_record(&registers, name, NULL);
    *vacant = record.meter;
    return record.known_from && !record.serving && !record.booked;
}

static const VacantUse *latest_use(const Account *record) {
    const Event *event = account_latest(record, EVENT_VACANT_USE);
    return event ? event->vacant_use : NULL;
}

static RegisterRow row_of_use(Arena *arena, const Account *account, const VacantUse *use) {
    const Routing *routing = &account->cycling.routing;
    RegisterRow row = {.account = arena_string(arena, account->number),
                       .name = "(vacant)",
                       .class = arena_string(arena, account_class_name(account)),
                       .rate = arena_string(arena, account->meters.items[0].rate),
                       .unit = use->unit,
                       .routing = {arena_string(arena, routing->cycle),
                                   arena_string(arena, routing->route), routing->stop},
                       .status = TRIAL_NOT_DUE};
    exceptions_add(arena, &row.exceptions, EXCEPTION_VACANT,
                   "%s is vacant, and its meter shows %s %s since %s. That use is on no bill.",
                   use->address, UNITS(use->usage), unit_name(use->unit), DAY(use->from));
    return row;
}

RegisterRows cycle_vacant_use(Store *store, Arena *arena, const char *cycle, Date today) {
    Arena list = {0};
    Arena scratch = {0};
    RegisterRows rows = {0};
    AccountNames names = find_filed_under(&store->directory, &list, VACANT_USE_KEY, INT32_MAX);
    EACH (name, names) {
        const char *id = record_id(REGISTER_PREMISES, name->number);
        arena_reset(&scratch);
        const VacantUse *use = id ? latest_use(load_account(store, &scratch, name->number)) : NULL;
        if (!use || days_between(use->to, today) >= READ_DUE_DAYS)
            continue;
        Registers registers = registers_in(store, &scratch);
        PremisesRecord premises = premises_record(&registers, id);
        const Account *account = last_account(&premises);
        if (account && account_has_ended(account) &&
            (!cycle || text_equal(cycle, account->cycling.routing.cycle)))
            LIST_PUSH(arena, rows, row_of_use(arena, account, use));
    }
    arena_finish(&scratch);
    arena_finish(&list);
    return rows;
}
