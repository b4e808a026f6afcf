/* Meter reads: rollover, reads that cannot be right, and reads that are only surprising. */
#include "core/commands/prepaid/prepaid.h"
#include "core/commands/service/service.h"
#include "core/decision/decision.h"

enum {
    ROLLOVER_SHARE = 5, /* a rollover is believed if it is under a fifth of a turn of the dials */
    HIGH_TIMES = 3,     /* a read is flagged at this many times the highest daily usage of a year */
};

static const Schema READ_FIELDS =
    SCHEMA_OF(ReadMeterFields, FIELD(ReadMeterFields, reading, .traits = REQUIRED),
              FIELD(ReadMeterFields, final), FIELD(ReadMeterFields, meter, .traits = IDENTIFIER),
              FIELD(ReadMeterFields, read_on), FIELD(ReadMeterFields, demand));

static const Schema READ_FIGURES =
    SCHEMA_OF(ReadFigures, FIELD(ReadFigures, usage), FIELD(ReadFigures, high));

Quantity dials_full_turn(int dials) {
    Quantity turn = {dials ? 1000 : 0};
    for (int i = 0; i < dials; i++)
        turn.milli *= 10;
    return turn;
}

/* How far the dials have moved. */
static Quantity advance(Decision *decision, const Meter *meter, Quantity from, Quantity to) {
    Quantity turn = dials_full_turn(meter->dials);
    Quantity moved = {to.milli - from.milli};
    if (turn.milli && to.milli >= turn.milli) {
        refuse(decision, "reading", NO_RULE, "%s does not fit on this meter's %d dials.", UNITS(to),
               meter->dials);
    } else if (moved.milli >= 0) {
        return moved;
    } else if (turn.milli && (moved.milli + turn.milli) * ROLLOVER_SHARE < turn.milli) {
        pass(decision, NO_RULE, "The dials rolled over from %s to %s.", UNITS(from), UNITS(to));
        return (Quantity){moved.milli + turn.milli};
    } else {
        refuse(decision, "reading", NO_RULE,
               "%s is below the last reading, %s, and is not a rollover. Read the meter again, or "
               "correct the last reading: if it is on no bill, by entering it again for its day.",
               UNITS(to), UNITS(from));
    }
    return (Quantity){0};
}

static bool is_high(const Account *account, const Read *read, int days) {
    Exact usual_limit = exact_scale(exact_quantity(read->usage), 1, (int64_t)days * HIGH_TIMES);
    bool compared = false;
    for (int i = 0; i < MONTHS_A_YEAR && i < account->bills.count; i++) {
        const Known *known =
            billed_known(account_bill(account, account->bills.count - i), read->meter);
        if (!known || exact_sign(known->usage) == 0)
            continue;
        Exact daily =
            exact_scale(known->usage, 1, days_between(known->service->from, known->service->to));
        if (exact_compare(daily, usual_limit) >= 0)
            return false;
        compared = true;
    }
    return compared;
}

static void check_date(Decision *decision, const Meter *meter, const Read *read) {
    bool follows_exchange = false;
    EACH (span, meter->unbilled)
        follows_exchange = span->read->removal;
    Date accounted_to = decision->account->prepaid ? meter->charged_to : meter->billed_to;
    Date latest = date_latest(meter->read_on, accounted_to);
    bool same_day_will_do = read->replaces || read->removal ||
                            (follows_exchange && date_before(accounted_to, read->read_on));
    if (date_before(decision->today, read->read_on))
        reject(decision, "malformed", "The read's date, %s, is after today.", DAY(read->read_on));
    else if (meter->ended && (meter->retired || !read->replaces))
        refuse(decision, "reading", NO_RULE, "%s had its final read on %s.",
               meter_title(decision->arena, meter), DAY(meter->read_on));
    else if (date_before(read->read_on, latest) ||
             (date_equal(read->read_on, latest) && !same_day_will_do))
        refuse(decision, "reading", NO_RULE,
               "Service is already accounted for up to %s, so a read must be on a later day.",
               DAY(latest));
}

static Quantity usage_between(Decision *decision, const Meter *meter, Quantity from, Quantity to) {
    Exact moved = exact_quantity(advance(decision, meter, from, to));
    Quantity usage = exact_to_quantity(exact_multiply(moved, exact_ratio(meter->multiplier)));
    if (usage.milli > QUANTITY_MAX_MILLI)
        refuse(decision, "reading", NO_RULE, "That is more usage than a meter can have.");
    return usage;
}

static const Read *replace_charged(Decision *decision, const Event *first, Read read) {
    const Meter *meter = &decision->account->meters.items[read.meter];
    Quantity from = reading_before(decision->account, read.meter, first, &(Date){0});
    read.usage = usage_between(decision, meter, from, read.reading);
    Quantity more = {read.usage.milli - usage_between(decision, meter, from, meter->reading).milli};
    if (decision->reply.status == STATUS_DONE) {
        Money change = recharge_read(decision, first, &read, more);
        pass(decision, RULE_PREPAID_CORRECT_DAYS,
             "This replaces the reading of %s on the same day, and %s is %s.",
             UNITS(meter->reading), USD(money_abs(change)),
             change.cents < 0 ? "given back" : "charged");
    }
    return arena_copy(decision->arena, &read, sizeof read);
}

static bool is_last_in_service(const Account *account, int meter) {
    for (int i = 0; i < account->meters.count; i++)
        if (i != meter && !account->meters.items[i].ended)
            return false;
    return true;
}

/* A second read on one day takes the place of the first, if that has not been billed. */
const Read *take_read(Decision *decision, Read read) {
    const Meter *meter = &decision->account->meters.items[read.meter];
    const Event *charged = !read.final && !read.removal && date_equal(read.read_on, meter->read_on)
                               ? latest_read_charged(decision->account, read.meter)
                               : NULL;
    if (charged)
        return replace_charged(decision, charged, read);
    bool ends_prepaid = read.final && decision->account->prepaid &&
                        is_last_in_service(account_so_far(decision), read.meter);
    if (ends_prepaid)
        end_prepaid(decision, (PrepaidLeft){.reason = "Service ended"});
    const Span *last = meter->unbilled.count ? LIST_LAST(meter->unbilled) : NULL;
    Quantity from = meter->reading;
    read.replaces = last && !read.removal && !last->read->removal &&
                    date_equal(last->read->read_on, read.read_on);
    if (read.replaces) {
        from = last->dials.start;
        pass(decision, NO_RULE, "This replaces the reading of %s on the same day.",
             UNITS(meter->reading));
    }
    if (meter->unmetered && (!read.final || read.reading.milli != meter->reading.milli))
        refuse(decision, "reading", RULE_BILL_METERS, "Flat-rate service has no meter to read.");
    check_date(decision, meter, &read);
    read.usage = usage_between(decision, meter, from, read.reading);
    int days = days_between(read.replaces ? meter->billed_to : meter->read_on, read.read_on);
    read.high = days > 0 && is_high(decision->account, &read, days);
    if (read.high)
        pass(decision, NO_RULE, "Over %d times the usual daily usage: taken, and flagged.",
             HIGH_TIMES);
    if (!decision->account->prepaid || read.removal || ends_prepaid) {
        const Read *taken = emit(decision, EVENT_READ, &read);
        keep_shapes(decision, read.meter);
        return taken;
    }
    if (decision->reply.status == STATUS_DONE)
        pass(decision, RULE_SERVICE_CHARGE, "%s is charged.", USD(charge_read(decision, &read)));
    return arena_copy(decision->arena, &read, sizeof read);
}

/* The read of that day, if it says the same. */
static const Read *already_taken(const Account *account, const Read *read) {
    for (int i = account->events.count - 1; i >= 0; i--) {
        const Event *event = &account->events.items[i];
        const Read *known = event->kind == EVENT_READ ? event->read : NULL;
        const DailyCharge *charge =
            event->kind == EVENT_DAILY_CHARGE && event->daily->is_read ? event->daily : NULL;
        if (charge && charge->meter == read->meter && !date_before(read->read_on, charge->to))
            return date_equal(charge->to, read->read_on) &&
                           charge->reading.milli == read->reading.milli &&
                           charge->final == read->final
                       ? read
                       : NULL;
        if (!known || known->meter != read->meter || date_before(read->read_on, known->read_on))
            continue;
        bool same = date_equal(known->read_on, read->read_on) && known->final == read->final &&
                    known->demand.milli == read->demand.milli &&
                    known->reading.milli == read->reading.milli;
        return same ? known : NULL;
    }
    return NULL;
}

static void decide_read_meter(Decision *decision) {
    const ReadMeterFields *fields = decision->fields;
    Read given = {.read_on = date_or(fields->read_on, decision->today),
                  .reading = fields->reading,
                  .meter = choose_meter(decision, fields->meter),
                  .final = fields->final,
                  .demand = billing_demand(decision, exact_quantity(fields->demand))};
    if (given.meter < 0)
        return;
    const Read *read = already_taken(decision->account, &given);
    if (read)
        pass(decision, NO_RULE, "That read is already recorded.");
    else
        read = take_read(decision, given);
    *(ReadFigures *)decision->figures = (ReadFigures){read->usage, read->high};
}

const CommandType READ_METER = {.name = "read-meter",
                                .summary = "Enter a reading; a final one ends the meter's service",
                                .scope = SCOPE_ACCOUNT,
                                .roles = DESK_ROLES,
                                .fields = &READ_FIELDS,
                                .figures = &READ_FIGURES,
                                .decide = decide_read_meter,
                                .brief = true};
