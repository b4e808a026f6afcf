/* Deferred payment agreements. */
#include "core/commands/plans/plans.h"
#include "core/procedures/collecting.h"

enum { DAYS_A_WEEK = 7, PAYMENTS_MAX = 120, DAYS_MAX = 3660 };

static const char *const FREQUENCY_NAMES[] = {"week", "two-weeks", "month", NULL};

static const Schema DEFER_FIELDS = SCHEMA_OF(
    DeferFields, FIELD(DeferFields, pay), FIELD(DeferFields, method, .choices = METHOD_NAMES),
    FIELD(DeferFields, channel, .choices = CHANNEL_NAMES), FIELD(DeferFields, deposit),
    FIELD(DeferFields, pledge), FIELD(DeferFields, agency),
    FIELD(DeferFields, payments, .traits = POSITIVE), FIELD(DeferFields, days, .traits = POSITIVE),
    FIELD(DeferFields, installments, .items = &INSTALLMENT_SCHEMA),
    FIELD(DeferFields, next_on, .since = 2),
    FIELD(DeferFields, every, .choices = FREQUENCY_NAMES, .since = 2));

const Schema DEFER_FIGURES =
    SCHEMA_OF(DeferFigures, FIELD(DeferFigures, down_payment),
              FIELD(DeferFigures, installments, .items = &INSTALLMENT_SCHEMA),
              FIELD(DeferFigures, total), FIELD(DeferFigures, receipt));

/* Whether an agency has pledged or paid since the last agreement. */
static bool agency_is_helping(const Decision *decision) {
    const Event *last = decision->standing->deferral.signed_as;
    const Event *pledge = account_latest(decision->account, EVENT_PLEDGE);
    if (((const DeferFields *)decision->fields)->pledge.cents ||
        (pledge && (!last || event_precedes(last, pledge))))
        return true;
    EACH (paid, decision->account->payments)
        if (paid->event->payment->agency && !paid->returned &&
            (!last || event_precedes(last, paid->event)))
            return true;
    return false;
}

static void check_repeat(Decision *decision) {
    const Event *last = decision->standing->deferral.signed_as;
    int months = decision->rules[RULE_DEFER_REPEAT].count;
    if (!months)
        return;
    Date signed_on = last ? date_or(last->agreement->signed_on, last->on) : NO_DATE;
    if (!last || !date_before(decision->today, date_add_months(signed_on, months)))
        pass(decision, RULE_DEFER_REPEAT, "No other agreement in the last %d months.", months);
    else if (agency_is_helping(decision))
        pass(decision, RULE_DEFER_PLEDGE_DAYS,
             "An agency's help gives the right to a new agreement.");
    else
        escalate(decision, "waiting-period", RULE_DEFER_REPEAT,
                 "There was an agreement on %s. Another before %s needs approval.", DAY(signed_on),
                 DAY(date_add_months(signed_on, months)));
}

/* At equal intervals from today. */
static Installments schedule(Decision *decision, Money total, int payments, int days) {
    Installments parts = equal_parts(decision->arena, total, payments);
    for (int i = 0; i < payments; i++)
        parts.items[i].on =
            date_add_days(decision->today, payments > 1 ? days * i / (payments - 1) : 0);
    return parts;
}

/* The day of the customer's payday that is `count` after the next. */
static Date payday(const Decision *decision, int count) {
    const DeferFields *fields = decision->fields;
    Date first = date_or(fields->next_on, decision->today);
    count += !date_is_set(fields->next_on);
    if (fields->every == EVERY_WEEK || fields->every == EVERY_TWO_WEEKS)
        return date_add_days(first, count * DAYS_A_WEEK * (fields->every == EVERY_WEEK ? 1 : 2));
    return date_add_months(first, count);
}

/* As many as the book has, equal but for the odd cents, and all inside its term. */
static bool is_usual_but_for_dates(const Decision *decision, Installments parts, RuleId term) {
    Money least = parts.items[0].amount;
    Money most = least;
    EACH (part, parts) {
        least = money_min(least, part->amount);
        most = money_max(most, part->amount);
    }
    return parts.count == decision->rules[RULE_DEFER_PAYMENTS].count &&
           most.cents - least.cents < parts.count &&
           days_between(decision->today, LIST_LAST(parts)->on) <= decision->rules[term].count;
}

static Installments given_terms(Decision *decision, Installments parts, Money total, RuleId term) {
    Money sum = NO_MONEY;
    Date previous = date_add_days(decision->today, -1);
    bool ordered = true;
    EACH (part, parts) {
        ordered = ordered && date_before(previous, part->on);
        previous = part->on;
        sum = money_add(sum, part->amount);
    }
    if (!ordered || sum.cents != total.cents)
        refuse(decision, "terms", RULE_DEFER_PAYMENTS,
               "The installments must be in date order from today, and add up to %s.", USD(total));
    if (is_usual_but_for_dates(decision, parts, term))
        pass(decision, term, "%s in %d equal payments, within %d days.", USD(total), parts.count,
             decision->rules[term].count);
    else
        escalate(decision, "terms", RULE_DEFER_PAYMENTS, "Terms of the rep's own need approval.");
    return parts;
}

static Installments choose_terms(Decision *decision, Money total) {
    const DeferFields *fields = decision->fields;
    const Rule *rules = decision->rules;
    bool forfeited =
        decision->standing->collection.cut_for_agreement && !agency_is_helping(decision);
    bool with_deposit =
        fields->deposit.cents && rules[RULE_DEFER_DEPOSIT_DAYS].written && !forfeited;
    RuleId term = with_deposit ? RULE_DEFER_DEPOSIT_DAYS : RULE_DEFER_DAYS;
    int payments = fields->payments ? fields->payments : rules[RULE_DEFER_PAYMENTS].count;
    int days = fields->days ? fields->days : rules[term].count;
    if (fields->installments.count)
        return given_terms(decision, fields->installments, total, term);
    bool on_paydays = date_is_set(fields->next_on) || fields->every;
    if (on_paydays && (fields->days || !date_before(decision->today, payday(decision, 0)))) {
        reject(decision, "malformed",
               fields->days ? "days: does not go with paydays, which set the dates"
                            : "next_on: must be after today");
        return (Installments){0};
    }
    if (on_paydays && payments > 1 && payments <= PAYMENTS_MAX)
        days = days_between(decision->today, payday(decision, payments - 2));
    if (payments > PAYMENTS_MAX || days > DAYS_MAX || payments > days + 1) {
        reject(decision, "malformed",
               "Terms are at most %d payments, a day apart or more, in %d days.", PAYMENTS_MAX,
               DAYS_MAX);
        return (Installments){0};
    }
    if (days > rules[term].count || payments != rules[RULE_DEFER_PAYMENTS].count)
        escalate(decision, "terms", term,
                 "%d payments over %d days need approval: the rule is %d in %d.", payments, days,
                 rules[RULE_DEFER_PAYMENTS].count, rules[term].count);
    else
        pass(decision, term, "%s in %d equal payments over %d days.", USD(total), payments, days);
    Installments parts = schedule(decision, total, payments, days);
    for (int i = 1; on_paydays && i < payments; i++)
        parts.items[i].on = payday(decision, i - 1);
    return parts;
}

/* A new agreement also takes in what is left of one that is still running. */
static Money arrears_of(const Standing *standing) {
    return money_add(standing->past_due, standing_under(standing, UNDER_AGREEMENT));
}

static void check_down_payment(Decision *decision, Money pay) {
    DeferFigures *figures = decision->figures;
    const Installment *first = figures->installments.items;
    if (!figures->installments.count || !date_equal(first->on, decision->today))
        return;
    figures->down_payment = first->amount;
    if (pay.cents < first->amount.cents)
        refuse(decision, "down-payment", RULE_DEFER_PAYMENTS,
               "The first payment, %s, must be made on signing.", USD(first->amount));
    else
        pass(decision, RULE_DEFER_PAYMENTS, "Pays the first %s on signing.", USD(first->amount));
    if (figures->installments.count > 1 && pay.cents >= figures->total.cents)
        refuse(decision, "no-arrears", RULE_DEFER_PAYMENTS,
               "%s pays all of it, so take it as an ordinary payment.", USD(pay));
    else if (pay.cents > first->amount.cents)
        pass(decision, RULE_DEFER_PAYMENTS,
             "The other %s goes to whatever is due next, which may be the current bill.",
             USD(money_subtract(pay, first->amount)));
}

static void decide_defer(Decision *decision) {
    const DeferFields *fields = decision->fields;
    DeferFigures *figures = decision->figures;
    Money arrears = arrears_of(decision->standing);
    if (arrears.cents == 0) {
        refuse(decision, "no-arrears", RULE_DEFER_PAYMENTS, "Nothing is past due.");
        return;
    }
    Agreement agreement = {.deposit = fields->deposit,
                           .pledge = money_min(fields->pledge, arrears)};
    agreement.arrears = money_subtract(arrears, agreement.pledge);
    if (agreement.pledge.cents) {
        agreement.pledge_until =
            date_add_days(decision->today, decision->rules[RULE_DEFER_PLEDGE_DAYS].count);
        pass(decision, RULE_DEFER_PLEDGE_DAYS, "%s pledged by %s is held until %s.",
             USD(agreement.pledge), text_or(fields->agency, "an agency"),
             DAY(agreement.pledge_until));
    }
    if (decision->rules[RULE_DEFER_APPROVAL].flag)
        escalate(decision, "approval", RULE_DEFER_APPROVAL, "Every agreement needs approval.");
    check_repeat(decision);
    check_deposit_cap(decision, agreement.deposit);
    figures->total = money_add(agreement.arrears, agreement.deposit);
    if (figures->total.cents)
        figures->installments = agreement.installments = choose_terms(decision, figures->total);
    if (decision->rules[RULE_DEFER_NOTICE].written)
        pass(decision, RULE_DEFER_NOTICE,
             "Tell the customer: if a payment is missed, service may be cut on %d hours' notice.",
             decision->rules[RULE_DEFER_NOTICE].count * 24);
    check_down_payment(decision, fields->pay);
    const char *receipt = take_payment(
        decision, (PayFields){fields->pay, .method = fields->method, .channel = fields->channel});
    figures->receipt = decision->reply.status == STATUS_DONE ? receipt : NULL;
    emit(decision, EVENT_AGREEMENT, &agreement);
}

const CommandType DEFER = {.name = "defer",
                           .summary = "Agree to pay what is past due in installments",
                           .scope = SCOPE_ACCOUNT,
                           .roles = DESK_ROLES,
                           .fields = &DEFER_FIELDS,
                           .figures = &DEFER_FIGURES,
                           .decide = decide_defer};
