/* The trial register: each account's bill beside its last, and the totals by class and rate. */
#include "core/views/cycle/cycle.h"

const char *const TRIAL_STATUS_NAMES[] = {"ready", "held", "not-due", NULL};

static const Meter *first_in_service(const Account *account) {
    EACH (meter, account->meters)
        if (!meter->retired)
            return meter;
    return account->meters.items;
}

static Unit unit_of(const Catalog *catalog, const Meter *meter) {
    return catalog_rate(catalog, meter->rate)->versions.items[0]->unit;
}

static void add_bill(RegisterRow *row, const Bill *bill) {
    row->charges = money_add(row->charges, bill->charges);
    EACH (service, bill->services)
        if (service->unit == row->unit)
            row->usage = exact_add(row->usage, exact_quantity(exact_to_quantity(service->usage)));
}

static void add_last(Arena *scratch, RegisterRow *row, const Catalog *catalog,
                     const Account *account) {
    for (int i = 0; i < account->meters.count; i++) {
        const Meter *meter = &account->meters.items[i];
        PastPeriods periods = usual_periods(scratch, account, i);
        if (!periods.count || meter->retired)
            continue;
        row->last_charges = money_add(row->last_charges, periods.items->charges);
        if (unit_of(catalog, meter) == row->unit)
            row->last_usage =
                exact_add(row->last_usage, exact_quantity(exact_to_quantity(periods.items->usage)));
    }
}

RegisterRow register_row(Arena *arena, Arena *scratch, Situation situation, bool reviewed) {
    const Account *account = situation.account;
    const Routing *routing = &account->cycling.routing;
    const Meter *meter = first_in_service(account);
    Trial trial = trial_bills(scratch, situation, reviewed);
    Trial seen = reviewed || trial.stopped_by.text ? trial : trial_bills(scratch, situation, true);
    Exceptions exceptions = seen.stopped_by.text ? seen.stopped_by : seen.accepted;
    RegisterRow row = {.account = arena_string(arena, account->number),
                       .name = arena_string(arena, account->contact.name),
                       .class = arena_string(arena, account_class_name(account)),
                       .rate = arena_string(arena, meter->rate),
                       .unit = unit_of(situation.catalog, meter),
                       .routing = {arena_string(arena, routing->cycle),
                                   arena_string(arena, routing->route), routing->stop},
                       .status = trial.stopped_by.text ? TRIAL_HELD
                                 : trial.issued.count  ? TRIAL_READY
                                                       : TRIAL_NOT_DUE,
                       .exceptions = {exceptions.kinds, arena_string(arena, exceptions.text)},
                       .bills = trial.issued.count};
    if (row.status != TRIAL_NOT_DUE)
        row.verdict = account->cycling.review.verdict;
    EACH (outcome, trial.issued)
        add_bill(&row, trial_bill_of(outcome));
    row.billed = row.charges;
    if (trial.kept_back)
        add_bill(&row, trial.kept_back);
    add_last(scratch, &row, situation.catalog, account);
    return row;
}

static RegisterGroup *group_of(Arena *arena, RegisterTotals *totals, const RegisterRow *row) {
    EACH (group, totals->groups)
        if (text_equal(group->class, row->class) && text_equal(group->rate, row->rate))
            return group;
    LIST_PUSH(arena, totals->groups,
              (RegisterGroup){arena_string(arena, row->class), arena_string(arena, row->rate),
                              row->unit});
    return LIST_LAST(totals->groups);
}

void register_add(Arena *arena, RegisterTotals *totals, const RegisterRow *row) {
    totals->accounts[row->status]++;
    totals->unread += flags_have(row->exceptions.kinds, EXCEPTION_MISSING);
    totals->to_review +=
        row->status == TRIAL_HELD && row->verdict != VERDICT_REREAD && row->verdict != VERDICT_HOLD;
    totals->bills += row->bills;
    totals->billed = money_add(totals->billed, row->billed);
    if (row->status != TRIAL_READY)
        return;
    RegisterGroup *group = group_of(arena, totals, row);
    totals->last_charges = money_add(totals->last_charges, row->last_charges);
    group->accounts++;
    group->usage = exact_add(group->usage, row->usage);
    group->charges = money_add(group->charges, row->charges);
    group->last_usage = exact_add(group->last_usage, row->last_usage);
    group->last_charges = money_add(group->last_charges, row->last_charges);
}
