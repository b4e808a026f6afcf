/* How each event changes an account. Each function says whether its event made sense. */
#include "core/account/account.h"

static Meter *meter_at(Account *account, int index) {
    return index >= 0 && index < account->meters.count ? &account->meters.items[index] : NULL;
}

static Known *known_at(Account *account, int bill, int meter) {
    const Billed *billed = account_bill(account, bill);
    return billed ? (Known *)billed_known(billed, meter) : NULL;
}

static Paid *paid_at(Account *account, int number) {
    bool exists = number >= 1 && number <= account->payments.count;
    return exists ? &account->payments.items[number - 1] : NULL;
}

static bool set_meter(Arena *arena, Account *account, const MeterSet *set) {
    if (set->meter == account->meters.count)
        LIST_PUSH(arena, account->meters,
                  (Meter){.from = set->from,
                          .billed_to = set->from,
                          .charged_to = set->from,
                          .converted = set->converted});
    Meter *meter = meter_at(account, set->meter);
    if (!meter)
        return false;
    if (set->first)
        *meter = (Meter){.from = set->from,
                         .billed_to = set->from,
                         .charged_to = set->from,
                         .booked = true,
                         .awaited = set->awaited};
    else if (meter->rate)
        tenancy_note_removal(
            arena, &account->tenancy,
            (Removed){meter->serial ? meter->serial : arena_format(arena, "#%s", account->number),
                      set->from});
    meter->serial = set->serial;
    meter->rate = set->rate;
    meter->dials = set->dials;
    meter->multiplier = set->multiplier.nano ? set->multiplier : RATIO_ONE;
    meter->reading = set->reading;
    meter->read_on = set->from;
    meter->unmetered = set->unmetered;
    meter->flat_usage = set->flat_usage;
    return true;
}

static void restart(Meter *meter, Quantity start) {
    if (!meter->unbilled.count) {
        meter->reading = start;
        return;
    }
    Span *first = &meter->unbilled.items[0];
    Exact gained = exact_quantity((Quantity){first->dials.start.milli - start.milli});
    first->usage.milli +=
        exact_to_quantity(exact_multiply(gained, exact_ratio(first->dials.multiplier))).milli;
    first->dials.start = start;
}

static void set_multiplier(Meter *meter, Ratio multiplier) {
    EACH (span, meter->unbilled) {
        if (span->dials.serial != meter->serial)
            continue;
        span->usage = exact_to_quantity(
            exact_scale(exact_quantity(span->usage), multiplier.nano, span->dials.multiplier.nano));
        span->dials.multiplier = multiplier;
    }
    meter->multiplier = multiplier;
}

static bool change_meter(Meter *meter, const MeterChanged *change) {
    if (!meter)
        return false;
    meter->rate = text_or(change->rate, meter->rate);
    if (change->demand.milli)
        meter->demand = change->demand;
    if (change->restarted)
        restart(meter, change->start);
    if (change->multiplier.nano)
        set_multiplier(meter, change->multiplier);
    return true;
}

static bool add_read(Arena *arena, Meter *meter, const Read *read) {
    if (!meter || (read->replaces && !meter->unbilled.count))
        return false;
    if (read->replaces)
        meter->reading = meter->unbilled.items[--meter->unbilled.count].dials.start;
    Register dials = {meter->reading, read->reading, meter->multiplier, meter->serial};
    LIST_PUSH(arena, meter->unbilled, (Span){read, dials, read->usage});
    meter->reading = read->reading;
    meter->read_on = read->read_on;
    meter->ended = read->final;
    return true;
}

static bool add_intervals(Meter *meter) {
    if (meter)
        meter->has_intervals = true;
    return meter != NULL;
}

static void bill_meter(Meter *meter, const Service *service) {
    meter->billed_to = service->to;
    meter->estimates = service->estimated ? meter->estimates + 1 : 0;
    if (service->estimated)
        return;
    int kept = 0;
    EACH (span, meter->unbilled)
        if (date_before(service->to, span->read->read_on))
            meter->unbilled.items[kept++] = *span;
    meter->unbilled.count = kept;
    meter->retired = meter->ended && kept == 0;
}

static Known as_billed(const Service *service) {
    Known known = {.service = service,
                   .rate = service->rate,
                   .metered = service->usage,
                   .usage = service->usage,
                   .charges = lines_total(service->lines)};
    if (service->registers.count) {
        known.start = service->registers.items[0].start;
        known.end = LIST_LAST(service->registers)->end;
    }
    return known;
}

static bool add_bill(Arena *arena, Account *account, const Event *event) {
    const Bill *bill = event->bill;
    Billed billed = {.bill = bill, .issued_on = event->on};
    billed.known.items = ARENA_ARRAY(arena, Known, bill->services.count);
    EACH (service, bill->services) {
        Meter *meter = meter_at(account, service->meter);
        if (!meter)
            return false;
        bill_meter(meter, service);
        billed.known.items[billed.known.count++] = as_billed(service);
    }
    EACH (true_up, bill->true_ups) {
        Known *known = known_at(account, true_up->bill, true_up->meter);
        if (!known)
            return false;
        known->metered = known->usage = true_up->usage;
        known->charges = true_up->charges;
    }
    LIST_PUSH(arena, account->bills, billed);
    if (bill->final)
        account->closed_on = event->on;
    return bill->number == account->bills.count && bill->services.count > 0;
}

static bool add_correction(Account *account, const Correction *correction) {
    EACH (month, correction->months) {
        Known *known = known_at(account, month->bill, correction->meter);
        if (!known)
            return false;
        *known = (Known){known->service, month->rate, month->metered, month->usage,
                         month->start,   month->end,  month->correct};
    }
    return true;
}

static bool add_return(Account *account, const Event *event) {
    Paid *paid = paid_at(account, event->returned->payment);
    if (paid)
        paid->returned = event;
    return paid != NULL;
}

static bool redate(Paid *paid, const Redated *redated) {
    if (paid)
        paid->redated_to = redated->paid_on;
    return paid != NULL;
}

static void add_late_charge(Arena *arena, Account *account, const LateCharge *late) {
    PostedCharge *charge = (PostedCharge *)account_late_charge(account, late->bill, late->repeat);
    if (charge)
        charge->amount = money_add(charge->amount, late->amount);
    else
        LIST_PUSH(arena, account->late_charges,
                  (PostedCharge){late->bill, late->repeat, late->charged_on, late->amount, false});
}

static bool add_waiver(Account *account, const Waiver *waiver) {
    if (waiver->fee == FEE_RETURNED_PAYMENT) {
        Paid *paid = paid_at(account, waiver->number);
        if (paid)
            paid->fee_waived = money_add(paid->fee_waived, waiver->amount);
        return paid != NULL;
    }
    PostedCharge *charge =
        (PostedCharge *)account_late_charge(account, waiver->number, waiver->repeat);
    if (!charge)
        return false;
    charge->amount = money_subtract(charge->amount, waiver->amount);
    charge->waived = !waiver->partial;
    charge->waived_part = money_add(charge->waived_part, waiver->amount);
    return true;
}

static void add_default(Arena *arena, Account *account, const Default *change) {
    int kept = 0;
    EACH (known, account->defaults)
        if (known->plan != change->plan || !date_equal(known->ended_on, change->ended_on))
            account->defaults.items[kept++] = *known;
    account->defaults.count = kept;
    if (!change->undone)
        LIST_PUSH(arena, account->defaults, *change);
}

static void join_prepaid(Account *account) {
    account->prepaid = true;
    EACH (meter, account->meters) {
        meter->charged_to = meter->billed_to;
        meter->charged_since_joining = false;
    }
}

static bool add_daily_charge(Meter *meter, const DailyCharge *charge) {
    if (!meter)
        return false;
    meter->billed_to = charge->to;
    meter->estimated_charges = money_subtract(meter->estimated_charges, charge->replaces);
    if (charge->estimated) {
        meter->estimated_charges = money_add(meter->estimated_charges, charge->amount);
        return true;
    }
    meter->charged_to = charge->to;
    meter->charged_since_joining = true;
    if (charge->is_read) {
        meter->reading = charge->reading;
        meter->read_on = charge->to;
        meter->unbilled.count = 0;
        meter->ended = meter->retired = charge->final;
    }
    return true;
}

static bool close_matter(const Matter *matter, const Event *event) {
    if (matter)
        ((Matter *)matter)->closed = event;
    return matter != NULL;
}

static bool add_ruling(Account *account, const Event *event) {
    int number = event->ruling->dispute;
    return number >= 1 && number <= account->disputes.count &&
           close_matter(&account->disputes.items[number - 1], event);
}

/* An account whose start is cancelled has nothing to bill. */
static void end_if_cancelled(Account *account, const Event *event) {
    if (event->order->kind != ORDER_START || event->order->state != ORDER_CANCELLED)
        return;
    EACH (meter, account->meters) {
        meter->ended = meter->retired = true;
        meter->awaited = false;
    }
    account->closed_on = event->on;
}

static void record(Arena *arena, Account *account, const Event *event) {
    switch (event->kind) {
    case EVENT_OPENED:
        account->opened = event->opened;
        break;
    case EVENT_CONTACT:
        account->contact = *event->contact;
        break;
    case EVENT_CHANNELS:
        account->channels = *event->channels;
        break;
    case EVENT_PREPAID_JOINED:
        join_prepaid(account);
        break;
    case EVENT_PREPAID_LEFT:
        account->prepaid = false;
        break;
    case EVENT_DRAWER_OPENED:
        account->drawer = event->drawer_opened->drawer;
        account->drawer_cash = event->drawer_opened->amount;
        break;
    case EVENT_TURNED_IN:
        account->drawer_cash = money_subtract(account->drawer_cash, event->turned_in->amount);
        break;
    case EVENT_DRAWER_CLOSED:
        account->drawer = NULL;
        break;
    case EVENT_ORDER:
        end_if_cancelled(account, event);
        break;
    case EVENT_PREFERENCES:
        account->preferences = *event->preferences;
        break;
    case EVENT_OUTAGE:
        LIST_PUSH(arena, account->outages, *event->outage);
        break;
    case EVENT_PAYMENT:
        LIST_PUSH(arena, account->payments, (Paid){.event = event});
        break;
    case EVENT_LATE_CHARGE:
        add_late_charge(arena, account, event->late_charge);
        break;
    case EVENT_DEFAULT:
        add_default(arena, account, event->defaulted);
        break;
    case EVENT_DISPUTE:
        LIST_PUSH(arena, account->disputes, (Matter){.opened = event});
        break;
    case EVENT_REQUEST:
        LIST_PUSH(arena, account->requests, (Matter){.opened = event});
        break;
    case EVENT_CONFLICT:
        LIST_PUSH(arena, account->conflicts, (Matter){.opened = event});
        break;
    default:
        break;
    }
}

static bool apply(Arena *arena, Account *account, const Event *event) {
    switch (event->kind) {
    case EVENT_METER_SET:
        return set_meter(arena, account, event->meter_set);
    case EVENT_METER_CHANGED:
        return change_meter(meter_at(account, event->meter_changed->meter), event->meter_changed);
    case EVENT_READ:
        return add_read(arena, meter_at(account, event->read->meter), event->read);
    case EVENT_BILL:
        return add_bill(arena, account, event);
    case EVENT_INTERVALS:
        return add_intervals(meter_at(account, event->intervals->meter));
    case EVENT_PAST_BILL:
        fold_past_bill(arena, account, event->past_bill);
        return meter_at(account, event->past_bill->meter) != NULL;
    case EVENT_CORRECTION:
        return add_correction(account, event->correction);
    case EVENT_DAILY_CHARGE:
        return add_daily_charge(meter_at(account, event->daily->meter), event->daily);
    case EVENT_RETURN:
        return add_return(account, event);
    case EVENT_REDATED:
        return redate(paid_at(account, event->redated->payment), event->redated);
    case EVENT_WAIVER:
        return add_waiver(account, event->waiver);
    case EVENT_RULING:
        return add_ruling(account, event);
    case EVENT_ANSWER:
        return close_matter(account_request(account, event->answer->request), event);
    case EVENT_CONFLICT_CLOSED:
        return close_matter(account_conflict(account, event->conflict_closed->request), event);
    default:
        record(arena, account, event);
        return true;
    }
}

const Account *account_fold(Arena *arena, const char *number, Events events) {
    Account *account = ARENA_NEW(arena, Account);
    account->number = number;
    account->events = events;
    Postings postings = {0};
    EACH (event, events) {
        tenancy_fold(arena, &account->tenancy, &account->contact, event);
        orders_fold(arena, &account->orders, event);
        if (!apply(arena, account, event))
            return NULL;
        event_post(event, &postings);
    }
    account->balance = postings.to[LEDGER_RECEIVABLE];
    account->deposit = money_negate(postings.to[LEDGER_DEPOSITS]);
    return account;
}

const Account *account_extend(Arena *arena, const Account *account, Events more) {
    if (more.count == 0)
        return account;
    Events all = {.capacity = account->events.count + more.count};
    all.items = ARENA_ARRAY(arena, Event, all.capacity);
    EACH (event, account->events)
        all.items[all.count++] = *event;
    EACH (event, more)
        all.items[all.count++] = *event;
    return account_fold(arena, account->number, all);
}
