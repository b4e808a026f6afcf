/* Looking things up in an account. */
#include "core/account/account.h"

const Billed *account_bill(const Account *account, int number) {
    return number >= 1 && number <= account->bills.count ? &account->bills.items[number - 1] : NULL;
}

const Known *billed_known(const Billed *billed, int meter) {
    EACH (known, billed->known)
        if (known->service->meter == meter)
            return known;
    return NULL;
}

const PostedCharge *account_late_charge(const Account *account, int bill, int repeat) {
    EACH (charge, account->late_charges)
        if (charge->bill == bill && charge->repeat == repeat)
            return charge;
    return NULL;
}

const Event *account_latest(const Account *account, EventKind kind) {
    for (int i = account->events.count - 1; i >= 0; i--)
        if (account->events.items[i].kind == kind)
            return &account->events.items[i];
    return NULL;
}

const Matter *account_request(const Account *account, const char *id) {
    EACH (matter, account->requests)
        if (text_equal(matter->opened->request->request, id))
            return matter;
    return NULL;
}

const Matter *account_conflict(const Account *account, const char *id) {
    EACH (matter, account->conflicts)
        if (text_equal(matter->opened->conflict->id, id))
            return matter;
    return NULL;
}

Knowns account_last_year(Arena *arena, const Account *account, int meter) {
    Knowns year = {0};
    for (int number = account->bills.count; number >= 1 && year.count < MONTHS_A_YEAR; number--) {
        const Known *known = billed_known(account_bill(account, number), meter);
        if (known)
            LIST_PUSH(arena, year, known);
    }
    return year;
}

Date flat_month_end(const Meter *meter) {
    if (!meter->unmetered || meter->ended)
        return NO_DATE;
    Civil from = date_civil(meter->from);
    Civil billed = date_civil(meter->billed_to);
    int months = (billed.year - from.year) * MONTHS_A_YEAR + billed.month - from.month;
    return date_add_months(meter->from, months + 1);
}

static bool meter_is_billable(const Meter *meter, Date today) {
    if (meter->ended)
        return !meter->retired;
    EACH (span, meter->unbilled)
        if (!span->read->removal && date_before(meter->billed_to, span->read->read_on))
            return true;
    return meter->unmetered && !date_before(today, flat_month_end(meter));
}

bool account_is_billable(const Account *account, Date today) {
    EACH (meter, account->meters)
        if (meter_is_billable(meter, today))
            return true;
    return false;
}

bool account_has_ended(const Account *account) {
    EACH (meter, account->meters)
        if (!meter->ended)
            return false;
    return true;
}

Money account_late_charges(const Account *account) {
    Money total = NO_MONEY;
    EACH (charge, account->late_charges)
        total = money_add(total, charge->amount);
    return total;
}

Exact billed_usage(const Billed *billed) {
    Exact total = {0};
    EACH (known, billed->known)
        if (known->service->unit == billed->known.items[0].service->unit)
            total = exact_add(total, known->usage);
    return total;
}
