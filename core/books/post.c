/* An event's postings in detail. The amounts are event_postings'; this says what each is for. */
#include "core/books/books.h"
#include "core/events/postings.h"

typedef struct {
    Poster *poster;
    Date day;
    const char *source;
    PostingList postings;
    Money sales; /* explained so far, without tax */
} Entry;

static const char *source_of(Arena *arena, const Event *event) {
    static const char *const SOURCES[EVENT_KIND_COUNT] = {
        [EVENT_OPENED] = "Customer deposits",
        [EVENT_AGREEMENT] = "Customer deposits",
        [EVENT_PREPAID_JOINED] = "Customer deposits",
        [EVENT_BILL] = "Bills",
        [EVENT_BILL_CANCELLED] = "Bills canceled",
        [EVENT_DAILY_CHARGE] = "Prepaid service",
        [EVENT_CORRECTION] = "Corrections",
        [EVENT_RECHARGE] = "Corrections",
        [EVENT_RULING] = "Disputes decided",
        [EVENT_PAYMENT] = "Payments",
        [EVENT_RETURN] = "Payments returned, with fees",
        [EVENT_LATE_CHARGE] = "Late charges",
        [EVENT_WAIVER] = "Waivers",
        [EVENT_CHARGE] = "Other charges",
        [EVENT_REFUND] = "Refunds",
        [EVENT_PAYABLE] = "Refunds",
        [EVENT_REFUND_CHECK] = "Refund checks",
        [EVENT_DRAWER_CLOSED] = "Drawers counted",
        [EVENT_WRITE_OFF] = "Write-offs and recoveries",
        [EVENT_HELD] = "Suspense",
        [EVENT_ASSIGNED] = "Suspense",
        [EVENT_BROUGHT_FORWARD] = "Brought from the earlier system",
        [EVENT_CARRIED] = "Carried between accounts"};
    if (event->kind == EVENT_RETURN && event->returned->voided)
        return "Payments voided";
    if (event->kind == EVENT_CHARGE && event->charge->kind == CHARGE_DEPOSIT)
        return SOURCES[EVENT_OPENED];
    return SOURCES[event->kind] ? SOURCES[event->kind]
                                : text_as_words(arena, event_name(arena, event->kind));
}

static const char *meter_rate(const Poster *poster, int meter) {
    return meter >= 0 && meter < poster->rates.count ? poster->rates.items[meter] : "";
}

static void add(Entry *entry, Ledger ledger, const char *rate, const char *component, Money amount,
                Quantity units) {
    const Poster *poster = entry->poster;
    const RateHistory *history = catalog_rate(poster->catalog, rate);
    if (amount.cents || units.milli)
        LIST_PUSH(poster->arena, entry->postings,
                  (Posting){entry->day, entry->source, ledger, text_or(poster->rulebook, ""),
                            text_or(poster->class, ""), rate, component,
                            history ? history->versions.items[0]->unit : 0, units, amount});
}

static void sell(Entry *entry, const char *rate, Split split, Quantity units) {
    const char *energy = choice_name(LINE_KIND_NAMES, LINE_ENERGY);
    add(entry, LEDGER_REVENUE, rate, energy, NO_MONEY, units);
    EACH (part, split) {
        bool is_tax = part->kind == LINE_TAX;
        const char *name = part->rider
                               ? arena_format(entry->poster->arena, RIDER_PREFIX "%s", part->rider)
                               : text_or(choice_name(LINE_KIND_NAMES, part->kind), energy);
        add(entry, is_tax ? LEDGER_TAX : LEDGER_REVENUE, rate, name, money_negate(part->amount),
            (Quantity){0});
        entry->sales = money_add(entry->sales, is_tax ? NO_MONEY : part->amount);
    }
}

static Quantity units_of(Split split) {
    Quantity units = {0};
    EACH (part, split)
        units.milli += part->units.milli;
    return units;
}

/* With `meter` below zero, the bill's first. A bill of an earlier system has none. */
static BilledUsage *find_billed(const Poster *poster, int bill, int meter) {
    EACH (billed, poster->billed)
        if (billed->bill == bill && (meter < 0 || billed->meter == meter))
            return billed;
    return NULL;
}

/* A bill's days were priced again, at `usage`. Format 1 stored no split, so there the units are
 * the change in usage, and all of the money counts as energy. */
static void sell_again(Entry *entry, BilledUsage now, Split split, Money amount) {
    BilledUsage *was = find_billed(entry->poster, now.bill, now.meter);
    Quantity units = units_of(split);
    now.rate = text_or(now.rate, was ? was->rate : meter_rate(entry->poster, now.meter));
    if (was && !split.count && amount.cents)
        units = exact_to_quantity(exact_subtract(now.usage, was->usage));
    if (was)
        *was = now;
    sell(entry, now.rate, split_complete(entry->poster->arena, split, amount), units);
}

static void sell_bill(Entry *entry, const Bill *bill) {
    Poster *poster = entry->poster;
    int first = entry->postings.count;
    EACH (service, bill->services) {
        const char *rate = text_or(service->rate, "");
        sell(entry, rate, split_of(poster->arena, service->lines),
             exact_to_quantity(service->usage));
        LIST_PUSH(poster->arena, poster->billed,
                  (BilledUsage){bill->number, service->meter, rate, service->usage});
    }
    EACH (true_up, bill->true_ups)
        sell_again(entry, (BilledUsage){true_up->bill, true_up->meter, NULL, true_up->usage},
                   true_up->split, true_up->difference);
    for (int i = first; i < entry->postings.count; i++)
        LIST_PUSH(poster->arena, poster->sales,
                  (BilledSale){bill->number, entry->postings.items[i]});
}

/* The bill's number is then free for the one that is issued in its place. */
static void unsell_bill(Entry *entry, int bill) {
    EACH (sale, entry->poster->sales) {
        const Posting *sold = &sale->posting;
        if (sale->bill != bill)
            continue;
        add(entry, sold->ledger, sold->rate, sold->component, money_negate(sold->amount),
            (Quantity){-sold->units.milli});
        if (sold->ledger == LEDGER_REVENUE)
            entry->sales = money_add(entry->sales, sold->amount);
        sale->bill = 0;
    }
    EACH (billed, entry->poster->billed)
        billed->bill = billed->bill == bill ? -1 : billed->bill;
}

/* Returns the rate that whatever is left unexplained is put down to. */
static const char *sell_event(Entry *entry, const Event *event) {
    Poster *poster = entry->poster;
    const char *rate = meter_rate(poster, 0);
    if (event->kind == EVENT_BILL) {
        sell_bill(entry, event->bill);
    } else if (event->kind == EVENT_BILL_CANCELLED) {
        unsell_bill(entry, event->cancelled->bill);
    } else if (event->kind == EVENT_CORRECTION) {
        EACH (month, event->correction->months)
            sell_again(
                entry,
                (BilledUsage){month->bill, event->correction->meter, month->rate, month->usage},
                month->split, month->allowed);
    } else if (event->kind == EVENT_DAILY_CHARGE) {
        const DailyCharge *daily = event->daily;
        rate = meter_rate(poster, daily->meter);
        sell(entry, rate, daily->split,
             daily->estimated ? (Quantity){0} : exact_to_quantity(daily->usage));
    } else if (event->kind == EVENT_RECHARGE) {
        rate = meter_rate(poster, event->recharge->meter);
        EACH (month, event->recharge->months)
            sell(entry, text_or(month->rate, rate), month->split, units_of(month->split));
    } else if (event->kind == EVENT_RULING) {
        int dispute = event->ruling->dispute;
        const BilledUsage *billed =
            dispute >= 1 && dispute <= poster->disputed_bills.count
                ? find_billed(poster, poster->disputed_bills.items[dispute - 1], -1)
                : NULL;
        rate = billed ? billed->rate : rate;
        sell(entry, rate, event->ruling->split, units_of(event->ruling->split));
    }
    return rate;
}

static const char *fee_of(const Event *event) {
    if (event->kind == EVENT_CHARGE)
        return text_or(choice_name(CHARGE_NAMES, event->charge->kind), "");
    FeeKind fee = event->kind == EVENT_WAIVER        ? event->waiver->fee
                  : event->kind == EVENT_LATE_CHARGE ? FEE_LATE_CHARGE
                  : event->kind == EVENT_RETURN      ? FEE_RETURNED_PAYMENT
                                                     : 0;
    return text_or(choice_name(FEE_NAMES, fee), "");
}

static void post(Entry *entry, const Event *event) {
    Postings postings = event_postings(event);
    int first = entry->postings.count;
    entry->source = source_of(entry->poster->arena, event);
    entry->sales = NO_MONEY;
    const char *rate = sell_event(entry, event);
    postings.to[LEDGER_REVENUE] = money_add(postings.to[LEDGER_REVENUE], entry->sales);
    for (int i = first; i < entry->postings.count; i++)
        if (entry->postings.items[i].ledger == LEDGER_TAX)
            postings.to[LEDGER_TAX] =
                money_subtract(postings.to[LEDGER_TAX], entry->postings.items[i].amount);
    for (Ledger ledger = 0; ledger < LEDGER_COUNT; ledger++) {
        const char *component = ledger == LEDGER_REVENUE ? choice_name(LINE_KIND_NAMES, LINE_ENERGY)
                                : ledger == LEDGER_TAX   ? choice_name(LINE_KIND_NAMES, LINE_TAX)
                                : ledger == LEDGER_FEES  ? fee_of(event)
                                : ledger == LEDGER_OTHER_INCOME && event->kind == EVENT_OTHER_INCOME
                                    ? text_or(event->other_income->purpose, "")
                                    : "";
        if (postings.to[ledger].cents)
            add(entry, ledger, rate, component, postings.to[ledger], (Quantity){0});
    }
}

/* A bill may also pay out a credit and apply a deposit, which the accountant sees apart from it. */
static void post_bill(Entry *entry, const Event *event) {
    Bill service = *event->bill;
    Refund refund = {service.refunded};
    Charge deposit = {CHARGE_DEPOSIT, money_negate(service.deposit_applied)};
    service.refunded = service.deposit_applied = NO_MONEY;
    post(entry, &(Event){.kind = EVENT_BILL, .bill = &service});
    post(entry, &(Event){.kind = EVENT_REFUND, .refund = &refund});
    post(entry, &(Event){.kind = EVENT_CHARGE, .charge = &deposit});
}

static void set_rate(Poster *poster, int meter, const char *rate) {
    if (meter == poster->rates.count)
        LIST_PUSH(poster->arena, poster->rates, "");
    if (rate && meter >= 0 && meter < poster->rates.count)
        poster->rates.items[meter] = rate;
}

static void remember(Poster *poster, const Event *event) {
    if (event->kind == EVENT_OPENED) {
        poster->rulebook = event->opened->rulebook;
        poster->class = choice_name(CLASS_NAMES, event->opened->class);
    } else if (event->kind == EVENT_CLASSED) {
        poster->class = text_or(event->classed->text, poster->class);
    } else if (event->kind == EVENT_METER_SET) {
        set_rate(poster, event->meter_set->meter, event->meter_set->rate);
    } else if (event->kind == EVENT_METER_CHANGED) {
        set_rate(poster, event->meter_changed->meter, event->meter_changed->rate);
    } else if (event->kind == EVENT_DISPUTE) {
        LIST_PUSH(poster->arena, poster->disputed_bills, event->dispute->bill);
    }
}

PostingList poster_post(Poster *poster, const Event *event, Date day) {
    Entry entry = {poster, day};
    remember(poster, event);
    if (event->kind == EVENT_BILL)
        post_bill(&entry, event);
    else
        post(&entry, event);
    return entry.postings;
}
