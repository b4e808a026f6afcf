/* Joining and leaving the Equal Payment Plan, which Lincoln County calls budget billing. */
#include "core/commands/plans/plans.h"
#include "core/procedures/procedures.h"

typedef struct {
    Money pay;
    Method method;
    Channel channel;
    bool refund;
} LeaveEppFields;

typedef struct {
    Money plan_balance; /* above zero: owed */
    Money refunded;
    const char *receipt;
} LeaveFigures;

static const Schema ENROLL_FIELDS =
    SCHEMA_OF(EnrollEppFields, FIELD(EnrollEppFields, pay),
              FIELD(EnrollEppFields, method, .choices = METHOD_NAMES),
              FIELD(EnrollEppFields, channel, .choices = CHANNEL_NAMES),
              FIELD(EnrollEppFields, yearly_usage, .traits = POSITIVE));

static const Schema ENROLL_FIGURES =
    SCHEMA_OF(EppFigures, FIELD(EppFigures, monthly), FIELD(EppFigures, down_payment),
              FIELD(EppFigures, yearly_estimate), FIELD(EppFigures, taken_in),
              FIELD(EppFigures, receipt), FIELD(EppFigures, still_asked));

static const Schema LEAVE_FIELDS = SCHEMA_OF(
    LeaveEppFields, FIELD(LeaveEppFields, pay),
    FIELD(LeaveEppFields, method, .choices = METHOD_NAMES),
    FIELD(LeaveEppFields, channel, .choices = CHANNEL_NAMES), FIELD(LeaveEppFields, refund));

static const Schema LEAVE_FIGURES =
    SCHEMA_OF(LeaveFigures, FIELD(LeaveFigures, plan_balance), FIELD(LeaveFigures, refunded),
              FIELD(LeaveFigures, receipt));

static void check_who(Decision *decision) {
    ServiceClass class = decision->account->opened->class;
    const char *name = choice_name(CLASS_NAMES, class);
    if (decision->standing->prepaid.active)
        refuse(decision, "incompatible", RULE_PREPAID_ALONE, "Not available on prepaid service.");
    if (decision->standing->epp.active)
        refuse(decision, "incompatible", RULE_EPP_CLASSES, "Already on the plan, since %s.",
               DAY(decision->standing->epp.since));
    if (account_has_ended(decision->account) ||
        date_is_set(decision->standing->collection.disconnected_on))
        refuse(decision, "not-eligible", RULE_EPP_CLASSES, "Service is not connected.");
    if (flags_have(decision->rules[RULE_EPP_CLASSES].set, class))
        pass(decision, RULE_EPP_CLASSES, "Open to %s customers.", name);
    else if (flags_have(decision->rules[RULE_EPP_CLASSES_APPROVED].set, class))
        escalate(decision, "class", RULE_EPP_CLASSES_APPROVED, "A %s customer needs approval.",
                 name);
    else
        refuse(decision, "class", RULE_EPP_CLASSES, "Not open to %s customers.", name);
}

static int bills_on_this_rate(const Account *account) {
    const Meter *meter = account->meters.items;
    while (meter->retired && meter < LIST_LAST(account->meters))
        meter++;
    int count = 0;
    for (int i = meter->periods.count - 1;
         i >= 0 && text_equal(meter->periods.items[i].rate, meter->rate); i--)
        count += meter->periods.items[i].bill != 0;
    return count;
}

/* Refuses if past bills on another rate lack what the present one needs. */
static void check_estimable(Decision *decision, int index) {
    const Meter *meter = &decision->account->meters.items[index];
    ServedList year = meter_latest_bills(decision->arena, meter);
    Pricer pricer = decision_pricer(decision);
    int unpriced = 0;
    int other_rate = 0;
    if (meter->ended || decision->rules[RULE_EPP_ESTIMATE].choice == FROM_PAST_CHARGES)
        return;
    EACH (served, year) {
        bool priced = yearly_can_price(&pricer, index, *served);
        unpriced += !priced;
        other_rate += !priced && !text_equal((*served)->rate, meter->rate);
    }
    if (other_rate)
        refuse(decision, "history", RULE_EPP_ESTIMATE,
               "Rate %s needs intervals or a demand, and %d of the last %d bills have none.",
               meter->rate, other_rate, year.count);
    else if (unpriced)
        pass(decision, RULE_EPP_ESTIMATE,
             "%d of the last %d bills have no intervals, and count as they were billed.", unpriced,
             year.count);
}

static Exact estimate_year(Decision *decision, Quantity given) {
    const Account *account = decision->account;
    Pricer pricer = decision_pricer(decision);
    Exact year;
    if (!given.milli ||
        (decision->rules[RULE_EPP_ESTIMATE].choice == FROM_PAST_CHARGES && account->bills.count))
        return yearly_estimate(&pricer);
    if (!yearly_cost(&pricer, given, &year))
        refuse(
            decision, "history", RULE_EPP_ESTIMATE,
            "Rate %s goes by time of use or demand, so a yearly usage is not enough to price it.",
            account->meters.items[0].rate);
    return year;
}

static void check_history(Decision *decision, const EnrollEppFields *fields) {
    int needed = decision->rules[RULE_EPP_HISTORY].count;
    int bills = bills_on_this_rate(decision->account);
    if (bills < needed)
        refuse(decision, "history", RULE_EPP_HISTORY,
               "Needs %d bills here on this rate, and has %d.", needed, bills);
    else if (needed)
        pass(decision, RULE_EPP_HISTORY, "Has %d bills here on this rate.", bills);
    else if (!decision->account->bills.count && !decision->account->meters.items[0].periods.count &&
             !fields->yearly_usage.milli)
        refuse(decision, "history", RULE_EPP_ESTIMATE,
               "There are no bills to go by. Enter a yearly usage.");
}

static void check_return(Decision *decision) {
    Date removed_on = decision->standing->epp.removed_on;
    int months = decision->rules[RULE_EPP_RETURN_MONTHS].count;
    if (!date_is_set(removed_on))
        return;
    Date allowed_on = date_add_months(removed_on, months);
    if (date_before(decision->today, allowed_on))
        refuse(decision, "waiting-period", RULE_EPP_RETURN_MONTHS,
               "Removed from the plan on %s, and may return on %s.", DAY(removed_on),
               DAY(allowed_on));
    else if (months)
        pass(decision, RULE_EPP_RETURN_MONTHS, "Removed on %s, at least %d months ago.",
             DAY(removed_on), months);
    if (decision->rules[RULE_EPP_RETURN_APPROVAL].flag)
        escalate(decision, "waiting-period", RULE_EPP_RETURN_APPROVAL,
                 "Removed from the plan on %s, so returning needs approval.", DAY(removed_on));
}

/* What it takes to clear every bill but the latest few, as payments settle the earliest first. */
static Money owed_on_older_bills(const Decision *decision, int latest) {
    Money running = NO_MONEY;
    Money needed = NO_MONEY;
    Date oldest = date_add_months(decision->today, -latest);
    EACH (schedule, decision->standing->ledger.open) {
        if (!is_payable(schedule, NULL))
            continue;
        running = money_add(running, schedule->open);
        /* A balance brought forward may have no bill here, and then goes by its age. */
        bool older = schedule->bill
                         ? schedule->bill <= decision->account->bills.count - latest
                         : schedule->item.kind == ITEM_SERVICE && is_past_due(schedule, &oldest);
        if (older)
            needed = running;
    }
    return needed;
}

/* Each of the three returns the least payment that satisfies it. */
static Money check_paid_up(Decision *decision, Money pay) {
    Money arrears = decision->standing->past_due;
    bool returning = date_is_set(decision->standing->epp.removed_on) &&
                     decision->rules[RULE_EPP_RETURN_PAID_UP].flag;
    RuleId rule = returning ? RULE_EPP_RETURN_PAID_UP : RULE_EPP_PAID_UP;
    if (!decision->rules[rule].flag)
        return NO_MONEY;
    if (pay.cents < arrears.cents)
        refuse(decision, "arrears", rule, "All of the %s past due must be paid first.",
               USD(arrears));
    else
        pass(decision, rule, "Nothing is left past due.");
    return arrears;
}

static Money check_older_bills(Decision *decision, Money pay) {
    int latest = decision->rules[RULE_EPP_UNPAID_BILLS].count;
    if (!latest)
        return NO_MONEY;
    Money older = owed_on_older_bills(decision, latest);
    if (pay.cents < older.cents)
        refuse(decision, "arrears", RULE_EPP_UNPAID_BILLS,
               "%s must be paid first, for bills older than the latest %d.", USD(older), latest);
    else
        pass(decision, RULE_EPP_UNPAID_BILLS, "No bill older than the latest %d is left unpaid.",
             latest);
    return older;
}

static Money check_down_payment(Decision *decision, Money pay) {
    Ratio percent = decision->rules[RULE_EPP_DOWN].percent;
    Money arrears = decision->standing->past_due;
    Money least = exact_to_money_up(exact_multiply(exact_money(arrears), exact_percent(percent)));
    if (pay.cents < least.cents)
        refuse(decision, "down-payment", RULE_EPP_DOWN,
               "At least %s must be paid now: %s%% of the %s past due.", USD(least),
               ratio_label(percent).text, USD(arrears));
    else if (least.cents)
        pass(decision, RULE_EPP_DOWN, "Pays at least %s%% of the %s past due.",
             ratio_label(percent).text, USD(arrears));
    else if (percent.nano)
        pass(decision, RULE_EPP_DOWN, "Nothing is past due, so nothing need be paid now.");
    return least;
}

static void decide_enroll_epp(Decision *decision) {
    const EnrollEppFields *fields = decision->fields;
    EppFigures *figures = decision->figures;
    check_who(decision);
    check_history(decision, fields);
    for (int i = 0; i < decision->account->meters.count; i++)
        check_estimable(decision, i);
    check_return(decision);
    Money least = check_paid_up(decision, fields->pay);
    least = money_max(least, check_older_bills(decision, fields->pay));
    least = money_max(least, check_down_payment(decision, fields->pay));
    figures->down_payment = least;

    Exact year = estimate_year(decision, fields->yearly_usage);
    figures->yearly_estimate = exact_to_money(year);
    figures->taken_in = money_max(
        NO_MONEY, money_subtract(decision->standing->past_due, money_max(fields->pay, least)));
    figures->monthly = exact_to_money(
        exact_scale(exact_add(year, exact_money(figures->taken_in)), 1, MONTHS_A_YEAR));
    if (!money_in_range(figures->yearly_estimate))
        reject(decision, "malformed", "The yearly estimate is over the limit on money.");
    pass(decision, RULE_EPP_ESTIMATE, "(%s a year + %s of arrears) / 12 = %s a month.",
         USD(figures->yearly_estimate), USD(figures->taken_in), USD(figures->monthly));
    Money asked = money_subtract(ledger_sum(&decision->standing->ledger, is_payable, NULL),
                                 standing_under(decision->standing, UNDER_PLEDGE));
    figures->still_asked = money_max(
        NO_MONEY,
        money_subtract(asked, money_add(money_max(fields->pay, least), figures->taken_in)));

    const char *receipt = take_payment(
        decision, (PayFields){fields->pay, .method = fields->method, .channel = fields->channel});
    figures->receipt = decision->reply.status == STATUS_DONE ? receipt : NULL;
    emit(decision, EVENT_EPP_JOINED, &(EppJoined){figures->monthly, figures->taken_in});
}

static void decide_leave_epp(Decision *decision) {
    const LeaveEppFields *fields = decision->fields;
    const Epp *epp = &decision->standing->epp;
    LeaveFigures *figures = decision->figures;
    if (!require_on_plan(decision))
        return;
    figures->plan_balance = money_add(epp->balance, epp->carry);
    if (figures->plan_balance.cents > 0)
        pass(decision, RULE_EPP_LEAVE_DEBIT, "The plan balance of %s is due %s.",
             USD(figures->plan_balance),
             decision->rules[RULE_EPP_LEAVE_DEBIT].choice == DEBIT_AT_ONCE ? "today"
                                                                           : "with the next bill");
    emit(decision, EVENT_EPP_LEFT, &(EppLeft){0});

    const char *receipt = take_payment(
        decision, (PayFields){fields->pay, .method = fields->method, .channel = fields->channel});
    figures->refunded = refund_on_leaving(decision, fields->refund);
    figures->receipt = decision->reply.status == STATUS_DONE ? receipt : NULL;
}

const CommandType ENROLL_EPP = {.name = "enroll-epp",
                                .summary = "Join the Equal Payment Plan from the next bill",
                                .scope = SCOPE_ACCOUNT,
                                .roles = DESK_ROLES,
                                .fields = &ENROLL_FIELDS,
                                .figures = &ENROLL_FIGURES,
                                .decide = decide_enroll_epp};

const CommandType LEAVE_EPP = {.name = "leave-epp",
                               .summary = "Leave the Equal Payment Plan by choice",
                               .scope = SCOPE_ACCOUNT,
                               .roles = DESK_ROLES,
                               .fields = &LEAVE_FIELDS,
                               .figures = &LEAVE_FIGURES,
                               .decide = decide_leave_epp};
