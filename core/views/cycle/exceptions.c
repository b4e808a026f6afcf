/* What is odd about a bill that has yet to be issued. */
#include "core/views/cycle/cycle.h"

enum {
    HOURS_A_DAY = 24,
    LEAST_LOAD_PERCENT = 1,    /* of what the demand would use if it never let up */
    FIRST_BILL_CENTS = 100000, /* a month */
    WORTH_A_LOOK_CENTS = 2000, /* a smaller change from the usual is neither high nor low */
};

const char *const EXCEPTION_NAMES[] = {"missing", "zero",   "high",    "low",  "demand", "cut",
                                       "vacant",  "amount", "refused", "held", NULL};

void exceptions_add(Arena *arena, Exceptions *exceptions, ExceptionKind kind, const char *format,
                    ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    exceptions->kinds.bits |= FLAG(kind);
    exceptions->text =
        exceptions->text ? arena_format(arena, "%s %s", exceptions->text, text) : text;
}

static int days_of(const Service *service) {
    return days_between(service->from, service->to);
}

/* A meter with no history has nothing usual, and is left out of both sides. */
void exceptions_of_amount(Arena *arena, const Account *account, const Bill *bill,
                          Exceptions *exceptions) {
    Money usual = NO_MONEY;
    Money charges = bill_true_up(bill);
    EACH (service, bill->services) {
        PastPeriods periods = usual_periods(arena, account, service->meter);
        if (!periods.count)
            continue;
        usual = money_add(usual, usual_charges(periods, days_of(service)));
        charges = money_add(charges, lines_total(service->lines));
    }
    if (usual.cents > 0 && charges.cents > usual.cents * HOLD_TIMES)
        exceptions_add(arena, exceptions, EXCEPTION_AMOUNT, "%s is over ten times the usual %s.",
                       USD(charges), USD(usual));
}

typedef struct {
    Arena *arena;
    Exceptions *exceptions;
    const Service *service;
    PastPeriods periods;
    const char *used; /* such as "Meter E-7 used 950 kWh" */
} Examiner;

static void examine_level(const Examiner *examiner) {
    const Service *service = examiner->service;
    int days = days_of(service);
    UsualRange range = usual_range(examiner->periods, service->to);
    Money change =
        money_subtract(lines_total(service->lines), usual_charges(examiner->periods, days));
    bool is_high = exact_compare(service->usage,
                                 exact_scale(range.most, (int64_t)days * HIGH_READ_TIMES, 1)) > 0;
    bool is_low = exact_compare(service->usage, exact_scale(range.least, days, LOW_READ_SHARE)) < 0;
    if ((is_high || is_low) && money_abs(change).cents >= WORTH_A_LOOK_CENTS)
        exceptions_add(examiner->arena, examiner->exceptions,
                       is_high ? EXCEPTION_HIGH : EXCEPTION_LOW, "%s, and about %s is usual.",
                       examiner->used,
                       UNITS(exact_to_whole_quantity(exact_scale(range.average, days, 1))));
}

/* With nothing to compare it with, only a household's bill can be told to be too much. */
static void examine_first_bill(const Examiner *examiner) {
    const Service *service = examiner->service;
    Money charges = lines_total(service->lines);
    if (charges.cents > (int64_t)FIRST_BILL_CENTS * months_in_days(days_of(service)))
        exceptions_add(examiner->arena, examiner->exceptions, EXCEPTION_HIGH,
                       "%s, which makes a household's first bill %s.", examiner->used,
                       USD(charges));
}

static void examine_demand(const Examiner *examiner) {
    const Service *service = examiner->service;
    Exact at_full_load =
        exact_scale(exact_quantity(service->demand), (int64_t)days_of(service) * HOURS_A_DAY, 1);
    Quantity highest = {0};
    EACH (period, examiner->periods)
        highest = period->demand.milli > highest.milli ? period->demand : highest;
    if (highest.milli && service->demand.milli > highest.milli * HIGH_READ_TIMES)
        exceptions_add(examiner->arena, examiner->exceptions, EXCEPTION_DEMAND,
                       "Demand is %s kW, and the year's highest was %s.", UNITS(service->demand),
                       UNITS(highest));
    else if (exact_compare(service->usage, at_full_load) > 0)
        exceptions_add(examiner->arena, examiner->exceptions, EXCEPTION_DEMAND,
                       "%s, which is more than a demand of %s kW allows.", examiner->used,
                       UNITS(service->demand));
    else if (!highest.milli &&
             exact_compare(service->usage, exact_scale(at_full_load, LEAST_LOAD_PERCENT, 100)) < 0)
        exceptions_add(examiner->arena, examiner->exceptions, EXCEPTION_DEMAND,
                       "%s, which is very little for a demand of %s kW.", examiner->used,
                       UNITS(service->demand));
}

static const char *meter_words(Arena *arena, const Account *account, const Meter *meter) {
    return account->meters.count > 1 && meter->serial
               ? arena_format(arena, "Meter %s", meter->serial)
               : "The meter";
}

/* A meter that showed nothing last time either, as a pump does in winter, is not flagged again. */
void exceptions_of_usage(Arena *arena, const Account *account, Date cut_on, const Bill *bill,
                         Exceptions *exceptions) {
    Date vacant_to = account->tenancy.vacant_to;
    if (date_is_set(vacant_to) && !date_before(vacant_to, bill_from(bill)))
        exceptions_add(arena, exceptions, EXCEPTION_VACANT,
                       "The meter moved while it was vacant, up to %s. That use is on no bill.",
                       DAY(vacant_to));
    EACH (service, bill->services) {
        const Meter *meter = &account->meters.items[service->meter];
        if (meter->unmetered || service->estimated || days_of(service) <= 0)
            continue;
        const char *subject = meter_words(arena, account, meter);
        Examiner examiner = {
            arena, exceptions, service, usual_periods(arena, account, service->meter),
            arena_format(arena, "%s shows %s %s", subject, UNITS(exact_to_quantity(service->usage)),
                         unit_name(service->unit))};
        bool was_off = date_is_set(cut_on) && !date_before(service->from, cut_on);
        bool was_idle = examiner.periods.count && !exact_sign(examiner.periods.items->usage);
        if (was_off && exact_sign(service->usage) > 0)
            exceptions_add(arena, exceptions, EXCEPTION_CUT, "%s, and was cut off on %s.",
                           examiner.used, DAY(cut_on));
        else if (!exact_sign(service->usage) && !was_off && !was_idle)
            exceptions_add(arena, exceptions, EXCEPTION_ZERO, "%s has not moved in %d days.",
                           subject, days_of(service));
        else if (exact_sign(service->usage) && examiner.periods.count)
            examine_level(&examiner);
        else if (!examiner.periods.count && account->opened->class == CLASS_RESIDENTIAL)
            examine_first_bill(&examiner);
        if (service->demand.milli && !service->demand_is_peak && !meter->demand.milli)
            examine_demand(&examiner);
    }
}

void exceptions_of_unread(Arena *arena, const Account *account, Date today,
                          Exceptions *exceptions) {
    bool ordered = account->cycling.review.verdict == VERDICT_REREAD;
    EACH (meter, account->meters)
        if (!meter->unmetered && !meter->ended && !date_before(meter->billed_to, meter->read_on) &&
            (ordered || days_between(meter->billed_to, today) >= READ_DUE_DAYS))
            exceptions_add(arena, exceptions, EXCEPTION_MISSING, "%s has no read since %s.",
                           meter_words(arena, account, meter), DAY(meter->read_on));
}
