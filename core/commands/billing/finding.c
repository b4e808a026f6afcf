/* What a correction says was wrong: a rate, a factor, a multiplier, a reading, a demand or usage.
 */
#include "core/commands/billing/finding.h"

/* A meter that has been taken out is named by its own serial number. */
static bool choose_fitting(Decision *decision, const char *serial, Amended *amended) {
    const Account *account = decision->account;
    amended->index = -1;
    EACH (meter, account->meters)
        for (int fitting = 1; serial && fitting <= meter_fitting(meter); fitting++)
            if (meter->removed.count &&
                text_equal(serial,
                           text_or(timeline_fitting(meter, fitting).serial, account->number)))
                *amended = (Amended){(int)(meter - account->meters.items), fitting};
    if (amended->index < 0)
        amended->index = choose_meter(decision, serial);
    if (amended->index >= 0)
        amended->meter = meter_copy(decision->arena, &account->meters.items[amended->index]);
    return amended->index >= 0;
}

static bool is_well_asked(Decision *decision, const Meter *meter) {
    const CorrectFields *fields = decision->fields;
    int ways = (fields->factor.nano != 0) + (fields->multiplier.nano != 0) +
               (fields->reading != NULL) + (fields->received != NULL) +
               (fields->usage.count || fields->stopped);
    if (ways > 1 || (ways == 0 && !fields->rate && !fields->demand.milli))
        reject(decision, "malformed",
               "Say what was wrong: the rate, the demand, or one of factor, multiplier, reading, "
               "received "
               "and usage.");
    else if (fields->reading &&
             (fields->rate || (!fields->from_bill && decision->account->bills.count)))
        reject(decision, "malformed", "reading: goes with from_bill, which it ended, and no rate");
    else if (fields->received && (fields->rate || !fields->from_bill))
        reject(decision, "malformed", "received: goes with from_bill, which it ended, and no rate");
    else if (fields->demand.milli && !fields->from_bill)
        reject(decision, "malformed", "demand: goes with from_bill, whose demand it is");
    else
        return !fields->rate ||
               choose_rate(decision, fields->rate, meter_unit(decision->catalog, meter));
    return false;
}

static bool choose_bills(Decision *decision, int *first, int *last) {
    const CorrectFields *fields = decision->fields;
    int count = decision->account->bills.count;
    bool every_bill =
        fields->stopped || fields->rate || fields->factor.nano || fields->multiplier.nano;
    int least = count;
    int most = fields->from_bill ? fields->from_bill : 1;
    EACH (given, fields->usage) {
        least = given->bill < least ? given->bill : least;
        most = given->bill > most ? given->bill : most;
    }
    *first = fields->from_bill ? fields->from_bill : fields->usage.count ? least : 1;
    *last = fields->to_bill ? fields->to_bill : every_bill ? count : most;
    if (*last > count || most > count) {
        reject(decision, "unknown-bill", "There is no bill %d: the account has %d.",
               most > count ? most : *last, count);
        return false;
    }
    bool ordered = most <= *last && (!fields->usage.count || *first <= least);
    if (!ordered)
        reject(decision, "malformed", "The bills named must be from from_bill to to_bill.");
    return ordered;
}

static void cover_bills(Amended *amended, int first, int last) {
    EACH (served, amended->meter.periods) {
        if (served->bill < first || served->bill > last)
            continue;
        amended->from = date_earliest(amended->from, served->from);
        amended->to = date_latest(amended->to, served->to);
    }
}

/* A corrected rate ends at the next change of rate. With no start, it is for the latest stretch
 * that was billed on another. */
static void find_rate(const CorrectFields *fields, Amended *amended) {
    const Meter *meter = &amended->meter;
    const Served *wrong = NULL;
    Date from = amended->from;
    Date to = amended->to;
    EACH (served, meter->periods)
        if (served->bill && !date_before(served->from, from) && !date_before(to, served->to) &&
            (!wrong || (!fields->from_bill && !text_equal(served->rate, fields->rate))))
            wrong = served;
    if (!wrong)
        return;
    if (!fields->to_bill && !fields->usage.count) {
        amended->from = amended->to = NO_DATE;
        EACH (served, meter->periods)
            if (served->rate_changes == wrong->rate_changes && !date_before(served->from, from))
                cover_bills(amended, served->bill ? served->bill : 1, served->bill);
    }
    if (wrong->rate_changes == meter->rate_changes && !date_before(amended->to, meter->billed_to) &&
        !text_equal(fields->rate, meter->rate))
        amended->mend.rate = fields->rate;
}

/* Unless it is named, the physical meter is the one that ended the first bill named, or with none
 * the last. A factor with no start is for the one that began the last, as a meter is taken out to
 * be tested. A meter that has been taken out was wrong up to that day. */
static void find_calibration(Decision *decision, Amended *amended, int first, int last) {
    const CorrectFields *fields = decision->fields;
    Meter *meter = &amended->meter;
    const Served *named = timeline_period(meter, fields->from_bill ? first : last);
    Date day = !named                                         ? amended->from
               : fields->from_bill || fields->multiplier.nano ? date_add_days(named->to, -1)
                                                              : named->from;
    int fitting = amended->fitting ? amended->fitting : timeline_fitting_on(meter, day);
    Date removed_on = timeline_fitting(meter, fitting).removed_on;
    bool to_the_last = last == decision->account->bills.count;
    amended->calibration = (Calibration){
        fitting, amended->from, to_the_last ? date_latest(amended->to, removed_on) : amended->to,
        exact_ratio(fields->factor), fields->multiplier};
    LIST_PUSH(decision->arena, meter->calibrations, amended->calibration);
    if (to_the_last && !date_is_set(removed_on))
        amended->mend.multiplier = fields->multiplier;
    if (meter->removed.count)
        pass(decision, NO_RULE, "This is for meter %s alone.",
             text_or(timeline_fitting(meter, fitting).serial, decision->account->number));
}

/* The span that the bill's own read ended, or else the one that has since come to end its days. */
static int span_ending(const Meter *meter, const Bill *bill, int index) {
    const Service *service = bill_service(bill, index);
    for (int i = meter->spans_billed - 1; service && i >= 0; i--)
        if (date_equal(meter->spans.items[i].to, service->to) &&
            i == timeline_closing_span(meter, meter->spans.items[i].bill) &&
            meter->spans.items[i].bill && meter->spans.items[i].bill <= bill->number)
            return i;
    return -1;
}

static void check_span(Decision *decision, const Meter *before, const Meter *after, int place,
                       Quantity reading) {
    const Span *was = &before->spans.items[place];
    const Span *span = &after->spans.items[place];
    if (span->end.milli >= span->start.milli || was->end.milli < was->start.milli ||
        is_likely_rollover(before, span))
        return;
    refuse(decision, "reading", NO_RULE,
           span->end.milli == reading.milli ? "%s is below the reading before it, %s."
                                            : "%s is above the read that came after it, %s.",
           UNITS(reading), UNITS(span->end.milli == reading.milli ? span->start : span->end));
}

/* A wrong reading moves usage between the span that it ends and the span that it starts. With no
 * bill, it is the reading that service began with. */
static bool find_reading(Decision *decision, Amended *amended) {
    const CorrectFields *fields = decision->fields;
    const Meter *before = &decision->account->meters.items[amended->index];
    const Billed *billed = account_bill(decision->account, fields->from_bill);
    int span = billed ? span_ending(before, billed->bill, amended->index) : -1;
    Quantity reading = {0};
    Error error;
    if (!field_parse(decision->arena, &(Field){.kind = FIELD_QUANTITY}, &reading, fields->reading,
                     &error))
        reject(decision, "malformed", "reading: %s", error.message);
    else if (billed && span < 0)
        refuse(decision, "reading", NO_RULE,
               "Bill %d did not end with a read. Correct its usage instead.", fields->from_bill);
    else if (!billed && before->charged_since_joining)
        refuse(decision, "reading", NO_RULE, "Prepaid service has been charged from that reading.");
    if (decision->reply.status >= STATUS_REFUSED)
        return false;
    Quantity turn = dials_full_turn(
        timeline_fitting(before, span < 0 ? 1 : before->spans.items[span].fitting).dials);
    if (turn.milli && reading.milli >= turn.milli)
        refuse(decision, "reading", NO_RULE, "%s does not fit on the meter's dials.",
               UNITS(reading));
    timeline_amend_reading(&amended->meter, span, reading);
    amended->from = amended->to = NO_DATE;
    for (int i = span < 0 ? 0 : span; i <= span + 1 && i < before->spans.count; i++) {
        check_span(decision, before, &amended->meter, i, reading);
        amended->from = date_earliest(amended->from, before->spans.items[i].from);
        amended->to = before->spans.items[i].to;
    }
    if (span >= 0)
        amended->from =
            date_earliest(amended->from, date_add_days(before->spans.items[span].to, -1));
    amended->mend.restarted = span == before->spans_billed - 1;
    amended->mend.start = amended->mend.restarted ? reading : (Quantity){0};
    return decision->reply.status < STATUS_REFUSED;
}

static bool find_received(Decision *decision, Amended *amended) {
    const CorrectFields *fields = decision->fields;
    Meter *meter = &amended->meter;
    const Served *served = timeline_period(meter, fields->from_bill);
    int place = span_ending(meter, account_bill(decision->account, fields->from_bill)->bill,
                            amended->index);
    Read right = {0};
    give_received(decision, fields->received, &right);
    if (place < 0 || !served || !served->net.on)
        refuse(decision, "reading", NO_RULE, "Bill %d did not end with a read of a net meter.",
               fields->from_bill);
    if (decision->reply.status >= STATUS_REFUSED)
        return false;
    const Span *span = &meter->spans.items[place];
    const Span *next = span->removal || span == LIST_LAST(meter->spans) ? NULL : span + 1;
    Quantity turn = dials_full_turn(timeline_fitting(meter, span->fitting).dials);
    bool is_above = right.received.milli >= span->received_start.milli;
    bool is_below = !next || right.received.milli <= next->received_end.milli;
    bool rolled_over = (next ? next : span)->received_end.milli < span->received_start.milli;
    if (!(rolled_over ? is_above || is_below : is_above && is_below) ||
        (turn.milli && right.received.milli >= turn.milli)) {
        refuse(decision, "reading", NO_RULE,
               "%s is not between the received readings before and after it.",
               UNITS(right.received));
        return false;
    }
    amended->from = date_earliest(span->from, date_add_days(span->to, -1));
    amended->to = (next ? next : span)->to;
    amended->received_bill = span->bill;
    amended->received = right.received;
    timeline_amend_received(meter, place, right.received);
    return true;
}

bool amend_meter(Decision *decision, Amended *amended) {
    const CorrectFields *fields = decision->fields;
    int first = 0;
    int last = 0;
    if (!choose_fitting(decision, fields->meter, amended) ||
        !is_well_asked(decision, &amended->meter))
        return false;
    amended->mend.meter = amended->index;
    if ((fields->from_bill || !fields->reading) && !choose_bills(decision, &first, &last))
        return false;
    if (fields->reading)
        return find_reading(decision, amended);
    if (fields->received)
        return find_received(decision, amended);
    cover_bills(amended, first, last);
    if (fields->rate)
        find_rate(fields, amended);
    if ((fields->factor.nano || fields->multiplier.nano) && date_is_set(amended->from))
        find_calibration(decision, amended, first, last);
    return true;
}

static const BillUsage *given_usage(const CorrectFields *fields, int bill) {
    EACH (given, fields->usage)
        if (given->bill == bill)
            return given;
    return NULL;
}

static void propose_usage(Decision *decision, const Amended *amended, Served *served) {
    Pricer pricer = decision_pricer(decision);
    served->given = true;
    if (!estimate_usage(&pricer, amended->index, served->from, served->to, amended->from,
                        &served->usage))
        refuse(decision, "history", NO_RULE,
               "No bill before %s gives a usage to propose. Say from which bill the meter stopped, "
               "or enter each usage.",
               DAY(amended->from));
}

/* A stopped meter's month keeps the usage that it was given, whatever the factor. */
bool amend_period(Decision *decision, const Amended *amended, Served *served) {
    const CorrectFields *fields = decision->fields;
    const BillUsage *given = given_usage(fields, served->bill);
    if (!served_days(served) || !date_before(amended->from, served->to) ||
        !date_before(served->from, amended->to))
        return false;
    if (fields->reading ? served->source != USAGE_READ && !date_equal(served->to, amended->to) &&
                              !(served->service && served->service->registers.count)
                        : !served->bill)
        return false;
    Use use = timeline_use(&amended->meter, served);
    served->rate = text_or(fields->rate, served->rate);
    if (fields->demand.milli && served->bill == fields->from_bill) {
        served->demand = billing_demand(decision, exact_quantity(fields->demand));
        served->demand_is_peak = false;
    }
    if (served->net.on && (fields->received || date_is_set(amended->calibration.from)))
        served->net.received = use.received;
    if (given) {
        served->usage = exact_quantity(given->usage);
        served->given = true;
    } else if (fields->stopped) {
        propose_usage(decision, amended, served);
    } else if ((fields->reading || date_is_set(amended->calibration.from)) &&
               (!served->given || exact_sign(use.metered))) {
        served->metered = use.metered;
        served->usage = use.usage;
        served->given = false;
    }
    return true;
}
