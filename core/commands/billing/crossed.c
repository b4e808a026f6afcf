/* Two accounts that were each billed for the other's meter. */
#include "core/commands/billing/billing.h"
#include "core/commands/commands.h"
#include "core/registers/registers.h"

typedef struct {
    const char *other;
    Date from;
    const char *reason;
    const char *meter;
    const char *other_meter;
} UncrossFields;

typedef struct {
    Money total;
    Money other_total;
} UncrossFigures;

static const Schema UNCROSS_FIELDS =
    SCHEMA_OF(UncrossFields, FIELD(UncrossFields, other, .traits = REQUIRED | IDENTIFIER),
              FIELD(UncrossFields, from, .traits = REQUIRED),
              FIELD(UncrossFields, reason, .traits = REQUIRED),
              FIELD(UncrossFields, meter, .traits = IDENTIFIER),
              FIELD(UncrossFields, other_meter, .traits = IDENTIFIER));

static const Schema UNCROSS_FIGURES =
    SCHEMA_OF(UncrossFigures, FIELD(UncrossFigures, total), FIELD(UncrossFigures, other_total));

typedef struct {
    Decision *decision;
    int place;
    const Meter *meter;
} Crossed;

static Crossed choose_crossed(Decision *decision, const char *serial) {
    int place = choose_meter(decision, serial);
    if (place < 0)
        return (Crossed){0};
    const Meter *meter = &decision->account->meters.items[place];
    if (decision->account->prepaid || meter->unmetered || meter->ended || meter->awaited)
        refuse(decision, "incompatible", NO_RULE,
               "This is for billed meters that are in service. Correct each account by itself.");
    else if (meter->net_metered)
        refuse(decision, "incompatible", NO_RULE,
               "A net meter has two registers. Correct each account by itself.");
    else if (meter_unbilled(meter).count || !date_equal(meter->billed_to, meter->read_on))
        refuse(decision, "reading", NO_RULE, "Read the meter and bill that read first.");
    if (meter->periods.count && LIST_LAST(meter->periods)->demand.milli)
        warn(decision, "demand", "Only usage is swapped. Correct each bill's demand by itself.");
    return (Crossed){decision, place, meter};
}

/* What the meter measured over those days, as corrections have left it. */
static Exact usage_between(const Meter *meter, Date from, Date to) {
    Exact total = exact_quantity((Quantity){0});
    EACH (served, meter->periods) {
        int days = days_between(date_latest(from, served->from), date_earliest(to, served->to));
        if (days > 0)
            total = exact_add(total, exact_scale(served->usage, days, served_days(served)));
    }
    return total;
}

/* Corrects the account to the other meter's usage, under its own book's limits, and gives it that
 * meter. Returns what is posted. */
static Money correct_to(const Crossed *own, const Crossed *other, const UncrossFields *given) {
    Decision *decision = own->decision;
    const Meter *right = other->meter;
    CorrectFields fields = {CAUSE_UTILITY, .reason = given->reason,
                            .meter = text_or(own->meter->serial, decision->account->number)};
    EACH (served, own->meter->periods) {
        Date from = date_latest(given->from, served->from);
        if (!served->bill || !date_before(from, served->to))
            continue;
        Exact usage = exact_add(usage_between(own->meter, served->from, from),
                                usage_between(right, from, served->to));
        LIST_PUSH(decision->arena, fields.usage,
                  (BillUsage){served->bill, exact_to_quantity(usage)});
    }
    Decision before = *decision;
    decide_as(decision, &CORRECT, &fields);
    Money total = ((const CorrectFigures *)decision->figures)->total;
    decision->fields = before.fields;
    decision->reply.figures = decision->figures = before.figures;
    decision->reply.type = before.reply.type;
    Date day = right->read_on;
    emit(decision, EVENT_READ,
         &(Read){day, own->meter->reading, .meter = own->place, .removal = true});
    emit(decision, EVENT_METER_SET,
         &(MeterSet){own->place, meter_name(decision->arena, other->decision->account, right),
                     own->meter->rate, right->reading, right->dials, right->multiplier, day});
    pass(decision, NO_RULE, "%s is %s, and the next read goes on from %s.", USD(money_abs(total)),
         total.cents < 0 ? "credited" : "billed", UNITS(right->reading));
    return total;
}

static void check_pair(Decision *decision, const Meter *a, const Meter *b, Date from) {
    Date both_from = date_latest(a->from, b->from);
    if (meter_unit(decision->catalog, a) != meter_unit(decision->catalog, b))
        refuse(decision, "incompatible", NO_RULE, "The two meters measure different things.");
    else if (!date_equal(a->read_on, b->read_on))
        refuse(decision, "reading", NO_RULE,
               "Read both meters on one day, and bill those reads, first.");
    else if (date_before(from, both_from) || !date_before(from, a->read_on))
        reject(decision, "malformed",
               "from: must be from %s, when both were served, and before the last read",
               DAY(both_from));
}

static void decide_uncross(Decision *decision) {
    const UncrossFields *fields = decision->fields;
    UncrossFigures *figures = decision->figures;
    Decision *side = decision_enter(decision, fields->other);
    if (side == decision || !side->standing) {
        reject(decision, "unknown-account", "other: there is no other account %s", fields->other);
        return;
    }
    Crossed own = choose_crossed(decision, fields->meter);
    Crossed other = choose_crossed(side, fields->other_meter);
    if (!decision_gather(decision) || !own.meter || !other.meter)
        return;
    check_pair(decision, own.meter, other.meter, fields->from);
    if (decision->reply.status >= STATUS_REFUSED)
        return;
    escalate(decision, "approval", NO_RULE,
             "Uncrossing the meters of two accounts needs approval.");
    figures->total = correct_to(&own, &other, fields);
    figures->other_total = correct_to(&other, &own, fields);
}

const CommandType UNCROSS_METERS = {
    .name = "uncross-meters",
    .summary = "Correct two accounts that were billed for each other's meter, and swap the meters",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &UNCROSS_FIELDS,
    .figures = &UNCROSS_FIGURES,
    .decide = decide_uncross,
    .since = 2};
