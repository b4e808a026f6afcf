/* How the events about meters, reads and bills change an account. Each function says whether its
 * event made sense. */
#include "core/state/internal.h"

static Meter *meter_at(Account *account, int index) {
    return index >= 0 && index < account->meters.count ? &account->meters.items[index] : NULL;
}

static bool is_exempt(const Account *account) {
    return flags_have(account->contact.flags, TRAIT_LEVY_EXEMPT);
}

static bool set_meter(Arena *arena, Account *account, const MeterSet *set) {
    if (set->meter == account->meters.count)
        LIST_PUSH(arena, account->meters, (Meter){0});
    Meter *meter = meter_at(account, set->meter);
    if (!meter || !set->rate)
        return false;
    if (meter->rate && !set->first)
        tenancy_note_removal(
            arena, &account->tenancy,
            (Removed){meter->serial ? meter->serial : arena_format(arena, "#%s", account->number),
                      set->from});
    timeline_set_meter(arena, meter, set);
    if (account->prepaid && !date_is_set(meter->prepaid_since))
        meter->prepaid_since = set->from;
    return true;
}

static void count_bill(Billing *billing, const Bill *bill, Date on) {
    billing->count++;
    billing->issued_on = on;
    billing->largest = money_max(billing->largest, bill->charges);
    billing->proposed_monthly = bill->proposed_monthly;
    if (flags_have(bill->messages, MESSAGE_ASSISTANCE))
        billing->assistance_told_on = on;
    if (flags_have(bill->messages, MESSAGE_DUE_DATE_CHOICE))
        billing->due_choice_told_on = on;
    if (bill->extra)
        return;
    billing->monthly_issued_on = on;
    billing->monthly_to = bill_to(bill);
    billing->plan_bills += billing->on_plan;
}

static bool add_bill(Arena *arena, Account *account, const Event *event) {
    const Bill *bill = event->bill;
    Served like = {.bill = bill->number,
                   .issued_on = event->on,
                   .exempt = is_exempt(account),
                   .meter_failed = bill->estimate == ESTIMATE_METER_FAILURE};
    EACH (service, bill->services) {
        Meter *meter = meter_at(account, service->meter);
        if (!meter || !timeline_add_bill(arena, meter, bill, service, like))
            return false;
    }
    LIST_PUSH(arena, account->bills, (Billed){bill, event->on});
    count_bill(&account->billing, bill, event->on);
    if (bill->final)
        account->closed_on = event->on;
    return bill->number == account->billing.count && bill->services.count > 0;
}

static Service past_service(Arena *arena, const PastBill *past) {
    Service service = {.from = past->from,
                       .to = past->to,
                       .rate = past->rate,
                       .unit = past->unit,
                       .usage = exact_quantity(past->usage),
                       .meter = past->meter,
                       .month_days = past->month_days,
                       .demand = past->demand};
    Line line = {LINE_RIDER, past->charges, .name = "As billed by the earlier system"};
    service.lines = (Lines){arena_copy(arena, &line, sizeof line), 1, 1};
    return service;
}

/* Puts a copy of the bill in its place, for the caller to change. */
static Bill *bill_to_change(Arena *arena, Billed *billed) {
    Bill *copy = arena_copy(arena, billed->bill, sizeof *copy);
    billed->bill = copy;
    return copy;
}

/* An earlier system's bills take their places by date, whatever order they came in. */
static Bill *past_bill_of_day(Arena *arena, Account *account, const PastBill *past) {
    EACH (billed, account->bills)
        if (billed->bill->converted && date_equal(billed->issued_on, past->issued_on) &&
            !account_served(account, billed->bill->number, past->meter))
            return bill_to_change(arena, billed);
    Bill *bill = ARENA_NEW(arena, Bill);
    LIST_PUSH(arena, account->bills, (Billed){0});
    Billed *at = LIST_LAST(account->bills);
    for (; at > account->bills.items && at[-1].bill->converted &&
           date_before(past->to, bill_to(at[-1].bill));
         at--) {
        at[0] = at[-1];
        bill_to_change(arena, at)->number++;
    }
    *bill = (Bill){(int)(at - account->bills.items) + 1, past->due_on, .converted = true};
    *at = (Billed){bill, past->issued_on};
    EACH (meter, account->meters)
        EACH (served, meter->periods)
            served->bill += served->bill >= bill->number;
    account->billing.count++;
    account->billing.issued_on = LIST_LAST(account->bills)->issued_on;
    return bill;
}

static bool add_past_bill(Arena *arena, Account *account, const PastBill *past) {
    Meter *meter = meter_at(account, past->meter);
    if (!meter || !date_before(past->from, past->to))
        return false;
    Bill *bill = past_bill_of_day(arena, account, past);
    Service service = past_service(arena, past);
    LIST_PUSH(arena, bill->services, service);
    bill->asked = bill->charges = money_add(bill->charges, past->charges);
    account->billing.largest = money_max(account->billing.largest, bill->charges);
    account->paid_in = money_add(account->paid_in, past->charges);

    Served served = served_as_billed(arena, meter, arena_copy(arena, &service, sizeof service));
    served.bill = bill->number;
    served.issued_on = past->issued_on;
    served.exempt = is_exempt(account);
    timeline_add_period(arena, meter, served);
    return true;
}

/* A ruling is posted to the bill's largest period, or with no bill to the latest prepaid month. */
static void add_ruling(Arena *arena, Account *account, const Ruling *ruling) {
    int bill = account->disputes.items[ruling->dispute - 1].opened->dispute->bill;
    Served *chosen = NULL;
    EACH (meter, account->meters)
        EACH (served, meter->periods)
            if (served->bill == bill &&
                (!chosen || (bill ? served->charges.cents > chosen->charges.cents
                                  : date_before(chosen->from, served->from))))
                chosen = served;
    if (chosen)
        served_add_ruling(arena, chosen, ruling);
}

static void join_prepaid(Account *account, Date on) {
    account->prepaid = true;
    EACH (meter, account->meters) {
        meter->charged_to = meter->billed_to;
        meter->charged_since_joining = false;
        meter->prepaid_since = on;
    }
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

/* The meter that the event is about; NULL if it is about none, or there is no such meter. */
static Meter *meter_of(Account *account, const Event *event) {
    switch (event->kind) {
    case EVENT_METER_CHANGED:
        return meter_at(account, event->meter_changed->meter);
    case EVENT_READ:
        return meter_at(account, event->read->meter);
    case EVENT_READ_WITHDRAWN:
        return meter_at(account, event->read_withdrawn->meter);
    case EVENT_INTERVALS:
        return meter_at(account, event->intervals->meter);
    case EVENT_SHAPE:
        return meter_at(account, event->shape->meter);
    case EVENT_CORRECTION:
        return meter_at(account, event->correction->meter);
    case EVENT_DAILY_CHARGE:
        return meter_at(account, event->daily->meter);
    case EVENT_RECHARGE:
        return meter_at(account, event->recharge->meter);
    default:
        return NULL;
    }
}

static bool change_timeline(Arena *arena, Account *account, const Event *event) {
    Meter *meter = meter_of(account, event);
    switch (event->kind) {
    case EVENT_METER_CHANGED:
        return meter && timeline_change(meter, event->meter_changed);
    case EVENT_READ:
        return meter && timeline_add_read(arena, meter, event->read);
    case EVENT_READ_WITHDRAWN:
        return meter && timeline_withdraw_read(meter);
    case EVENT_INTERVALS:
        return meter && meter_add_intervals(arena, meter, event->intervals);
    case EVENT_SHAPE:
        return meter && meter_keep_shape(arena, meter, event->shape);
    case EVENT_CORRECTION:
        return meter && timeline_correct(arena, meter, event->correction, event->on);
    case EVENT_DAILY_CHARGE:
        return meter && timeline_add_daily(arena, meter, event->daily, is_exempt(account));
    case EVENT_RECHARGE:
        return meter && timeline_recharge(arena, meter, event->recharge, event->on);
    default:
        return true;
    }
}

bool fold_service(Arena *arena, Account *account, const Event *event) {
    switch (event->kind) {
    case EVENT_METER_SET:
        return set_meter(arena, account, event->meter_set);
    case EVENT_BILL:
        return is_cancelled_bill(account, event) || add_bill(arena, account, event);
    case EVENT_PAST_BILL:
        return add_past_bill(arena, account, event->past_bill);
    case EVENT_RULING:
        add_ruling(arena, account, event->ruling);
        break;
    case EVENT_PREPAID_JOINED:
        join_prepaid(account, event->on);
        break;
    case EVENT_PREPAID_LEFT:
        account->prepaid = false;
        break;
    case EVENT_EPP_JOINED:
    case EVENT_EPP_LEFT:
        account->billing.on_plan = event->kind == EVENT_EPP_JOINED;
        account->billing.plan_bills = account->billing.on_plan ? event->epp_joined->bills : 0;
        break;
    case EVENT_ORDER:
        end_if_cancelled(account, event);
        break;
    default:
        break;
    }
    return change_timeline(arena, account, event);
}
