/* Meter reads: rollover, reads that cannot be right, and reads that are only surprising. */
#include "core/procedures/internal.h"
#include "core/procedures/moving.h"
#include "core/state/protection.h"

enum {
    ROLLOVER_SHARE = 5, /* with no history, a rollover is believed under a fifth of a turn */
    HIGH_TIMES = 3,     /* of the highest daily usage of a year: past it, a read is surprising */
};

/* In kWh, therms or ccf. Past it, a read is surprising at a home that has no history. */
enum { HOME_DAILY_MAX = 500 };

static bool is_high(const Meter *meter, const Span *span) {
    Exact usual = meter_highest_daily(meter);
    int days = days_between(span->from, span->to);
    return exact_sign(usual) > 0 &&
           exact_compare(exact_quantity(span->usage),
                         exact_scale(usual, (int64_t)(days ? days : 1) * HIGH_TIMES, 1)) > 0;
}

bool is_likely_rollover(const Meter *meter, const Span *span) {
    int dials = timeline_fitting(meter, span->fitting).dials;
    if (exact_sign(meter_highest_daily(meter)) > 0)
        return dials && !is_high(meter, span);
    return dials && dials_moved(dials, span->start, span->end).milli * ROLLOVER_SHARE <
                        dials_full_turn(dials).milli;
}

static void check_lower(Decision *decision, const Meter *meter, const Span *span,
                        bool rolled_over) {
    if (is_likely_rollover(meter, span))
        pass(decision, NO_RULE, "The dials rolled over from %s to %s.", UNITS(span->start),
             UNITS(span->end));
    else if (rolled_over && meter->dials)
        escalate(
            decision, "reading", NO_RULE,
            "A rollover from %s to %s is a usage of %s, far above the usual. It needs approval.",
            UNITS(span->start), UNITS(span->end), UNITS(span->usage));
    else
        refuse(decision, "reading", NO_RULE,
               "%s is below the last reading, %s, and is not a rollover. Read the meter again, or "
               "correct the last reading: if it is on no bill, by entering it again for its day.%s",
               UNITS(span->end), UNITS(span->start),
               meter->dials ? " If the dials did go round, say so." : "");
}

/* NULL if it is not. A first read is often huge because the opening reading was wrong. */
static const char *why_high(const Decision *decision, const Meter *meter, const Span *span) {
    if (is_high(meter, span))
        return arena_format(decision->arena, "Over %d times the usual daily usage", HIGH_TIMES);
    int64_t most_milli = (int64_t)days_between(span->from, span->to) * HOME_DAILY_MAX * 1000;
    return span->usage.milli > most_milli && account_is_residential(decision->account) &&
                   exact_sign(meter_highest_daily(meter)) == 0
               ? "Far more than a home uses"
               : NULL;
}

/* Fills in the read's usage, from the reading before it or before the one that it replaces. */
static void measure(Decision *decision, const Meter *meter, Read *read, bool rolled_over) {
    Span span =
        read->replaces ? *LIST_LAST(meter->spans) : (Span){meter->read_on, .start = meter->reading};
    span.to = read->read_on;
    span.end = read->reading;
    span.fitting = meter_fitting(meter);
    span.multiplier = read->factor.nano ? read->factor : meter->multiplier;
    timeline_measure_span(meter, &span);
    if (meter->dials && span.end.milli >= dials_full_turn(meter->dials).milli)
        refuse(decision, "reading", NO_RULE, "%s does not fit on this meter's %d dials.",
               UNITS(span.end), meter->dials);
    else if (span.end.milli < span.start.milli)
        check_lower(decision, meter, &span, rolled_over);
    else if (span.usage.milli > QUANTITY_MAX_MILLI)
        refuse(decision, "reading", NO_RULE, "That is more usage than a meter can have.");
    read->usage = decision->reply.status < STATUS_REFUSED ? span.usage : (Quantity){0};
    const char *surprise = read->usage.milli && date_before(span.from, span.to)
                               ? why_high(decision, meter, &span)
                               : NULL;
    read->high = surprise != NULL;
    if (surprise)
        pass(decision, NO_RULE, "%s: taken, and flagged.", surprise);
}

void give_received(Decision *decision, const char *text, Read *read) {
    Error error;
    read->two_way = text != NULL;
    if (text && !field_parse(decision->arena, &(Field)FIELD(Read, received), read, text, &error))
        reject(decision, "malformed", "received: %s", error.message);
    else if (read->received.milli < 0)
        reject(decision, "malformed", "received: cannot be below zero");
}

void emit_received(Decision *decision, const Meter *meter, int index, Quantity reading) {
    emit(decision, EVENT_METER_CHANGED,
         &(MeterChanged){.meter = index,
                         .net_metered = true,
                         .received = reading,
                         .credit_percent = meter->credit_percent});
}

/* A second read of one day may leave the received register as the first had it. */
static void check_received(Decision *decision, const Meter *meter, Read *read, bool rolled_over) {
    if (!meter->net_metered) {
        if (read->received.milli)
            refuse(decision, "reading", NO_RULE,
                   "%s is not net metered, so energy sent to the grid cannot be credited. Set up "
                   "net metering first.",
                   meter_title(decision->arena, meter));
        read->two_way = false;
        return;
    }
    if (!read->two_way && !date_equal(read->read_on, meter->read_on)) {
        refuse(decision, "reading", NO_RULE,
               "%s is net metered. Enter both its registers for %s: the reading and what was "
               "received.",
               meter_title(decision->arena, meter), DAY(read->read_on));
        return;
    }
    read->received = read->two_way ? read->received : meter->received;
    read->two_way = true;
    Quantity last = read->replaces ? LIST_LAST(meter->spans)->received_start : meter->received;
    int64_t turn = dials_full_turn(meter->dials).milli;
    int64_t moved = dials_moved(meter->dials, last, read->received).milli;
    Ratio multiplier = meter->multiplier;
    if (turn && read->received.milli >= turn)
        refuse(decision, "reading", NO_RULE, "%s does not fit on this meter's %d dials.",
               UNITS(read->received), meter->dials);
    else if (read->received.milli < last.milli &&
             (!turn || (!rolled_over && moved * ROLLOVER_SHARE >= turn)))
        refuse(decision, "reading", NO_RULE, "The received reading, %s, is below the last, %s.",
               UNITS(read->received), UNITS(last));
    else if (read->received.milli < last.milli && moved * ROLLOVER_SHARE >= turn)
        escalate(decision, "reading", NO_RULE,
                 "A rollover of the received register from %s to %s needs approval.", UNITS(last),
                 UNITS(read->received));
    else if (exact_to_quantity(
                 exact_multiply(exact_quantity((Quantity){moved}), exact_ratio(multiplier)))
                 .milli > QUANTITY_MAX_MILLI)
        refuse(decision, "reading", NO_RULE, "That is more energy than a meter can have received.");
}

/* Use on no days has to go on a bill that ends on that day, or on one that is still to come. */
static bool has_days_for(const Meter *meter, const Read *read) {
    const Served *last = meter->periods.count ? LIST_LAST(meter->periods) : NULL;
    return (read->reading.milli == meter->reading.milli &&
            (!read->two_way || read->received.milli == meter->received.milli)) ||
           date_before(meter->billed_to, read->read_on) ||
           (last && last->bill && !date_before(last->to, read->read_on));
}

/* A read may be dated inside an estimate, and a meter's last one on the day of the one before. */
static void check_date(Decision *decision, const Meter *meter, const Read *read) {
    Spans unbilled = meter_unbilled(meter);
    Date latest =
        date_latest(meter->read_on, decision->account->prepaid ? meter->charged_to : NO_DATE);
    Date charged_to = decision->account->prepaid ? meter->charged_to : meter->billed_to;
    bool follows_exchange = unbilled.count && LIST_LAST(unbilled)->removal;
    bool same_day_will_do = read->replaces || read->removal ||
                            (read->final && has_days_for(meter, read)) ||
                            (follows_exchange && date_before(charged_to, read->read_on));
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

static bool is_latest_charged(const Account *account, const Read *read) {
    const Meter *meter = &account->meters.items[read->meter];
    return account->prepaid && meter->charged_since_joining && !meter->ended && !read->removal &&
           !meter_unbilled(meter).count && meter->spans.count &&
           date_equal(read->read_on, meter->read_on);
}

static Read replace_charged(Decision *decision, Read read, bool rolled_over) {
    const Meter *meter = &decision->account->meters.items[read.meter];
    read.replaces = true;
    measure(decision, meter, &read, rolled_over);
    if (decision->reply.status >= STATUS_REFUSED || !account_need_history(decision->account))
        return read;
    Money change = recharge_read(decision, &read);
    pass(decision, RULE_PREPAID_CORRECT_DAYS,
         "This replaces the reading of %s on the same day, and %s is %s.", UNITS(meter->reading),
         USD(money_abs(change)), change.cents < 0 ? "given back" : "charged");
    return read;
}

static bool is_last_in_service(const Account *account, int meter) {
    for (int i = 0; i < account->meters.count; i++)
        if (i != meter && !account->meters.items[i].ended)
            return false;
    return true;
}

/* A second read on one day takes the place of the first, if that has not been billed. */
const Read *take_read(Decision *decision, Read read, bool rolled_over) {
    const Account *account = decision->account;
    if (account->meters.items[read.meter].awaited) {
        take_first_read(decision, &read);
        return arena_copy(decision->arena, &read, sizeof read);
    }
    read.final |= read_completes_stop(account, &read);
    if (is_latest_charged(account, &read) &&
        (!read.final || read.reading.milli != account->meters.items[read.meter].reading.milli)) {
        Read replaced = replace_charged(decision, read, rolled_over);
        if (!read.final || decision->reply.status >= STATUS_REFUSED)
            return arena_copy(decision->arena, &replaced, sizeof replaced);
    }
    account = read.final ? account_so_far(decision) : account;
    const Meter *meter = &account->meters.items[read.meter];
    Spans unbilled = meter_unbilled(meter);
    bool ends_prepaid = read.final && account->prepaid && is_last_in_service(account, read.meter);
    if (ends_prepaid)
        end_prepaid(decision, (PrepaidLeft){.reason = "Service ended"});
    read.replaces = unbilled.count && !read.removal && !LIST_LAST(unbilled)->removal &&
                    date_equal(LIST_LAST(unbilled)->to, read.read_on);
    if (read.replaces)
        pass(decision, NO_RULE, "This replaces the reading of %s on the same day.",
             UNITS(meter->reading));
    if (meter->unmetered && (!read.final || read.reading.milli != meter->reading.milli))
        refuse(decision, "reading", RULE_BILL_METERS, "Flat-rate service has no meter to read.");
    check_date(decision, meter, &read);
    check_received(decision, meter, &read, rolled_over);
    measure(decision, meter, &read, rolled_over);
    if (!account->prepaid || read.removal || ends_prepaid) {
        const Read *taken = emit(decision, EVENT_READ, &read);
        keep_shapes(decision, read.meter);
        return taken;
    }
    if (read.final && date_equal(read.read_on, meter->charged_to))
        refuse(decision, "reading", NO_RULE,
               "That day is charged already. End this meter on a later one.");
    if (decision->reply.status < STATUS_REFUSED)
        pass(decision, RULE_SERVICE_CHARGE, "%s is charged.", USD(charge_read(decision, &read)));
    return arena_copy(decision->arena, &read, sizeof read);
}
