/* The limits on a correction, and the checks that cite them. */
#include "core/procedures/procedures.h"

static bool was_reported(const Decision *decision, Date day) {
    EACH (event, decision->account->events)
        if (event->kind == EVENT_ERROR_FOUND && date_equal(event->on, day))
            return days_between(day, decision->asked_on) <=
                   decision->rules[RULE_CORRECT_DAYS].count;
    return false;
}

/* An earlier day reaches further back, so a rep alone may give only that of a recent report. */
Date choose_discovery(Decision *decision, Date given) {
    const Event *found = decision->account->open_error;
    if (!date_is_set(given))
        return found && was_reported(decision, found->on) ? found->on : decision->asked_on;
    if (date_before(decision->today, given))
        reject(decision, "malformed", "discovered: is after today");
    else if (date_before(given, decision->asked_on) && !was_reported(decision, given))
        escalate(decision, "look-back", RULE_CORRECT_DAYS,
                 "No error was reported on %s, in the last %d days. Counting back from then needs "
                 "approval.",
                 DAY(given), decision->rules[RULE_CORRECT_DAYS].count);
    return given;
}

static RuleId rule_for(const Decision *decision, const Finding *finding, bool refund) {
    return look_back_rule(decision->account, decision->book, finding, refund);
}

Reach reach_of(const Decision *decision, const Finding *finding, const Served *served) {
    Limit refund = decision->rules[rule_for(decision, finding, true)].limit;
    Limit back_bill = finding->beyond_limit
                          ? (Limit){0}
                          : decision->rules[rule_for(decision, finding, false)].limit;
    return (Reach){look_back_share(decision->account, served, refund, finding->discovered),
                   look_back_share(decision->account, served, back_bill, finding->discovered)};
}

void check_look_back(Decision *decision, const Finding *finding, bool refund) {
    RuleId rule = rule_for(decision, finding, refund);
    Limit limit = decision->rules[rule].limit;
    const char *what = refund ? "A refund" : "A back-bill";
    if (!refund && !require_confirmed(decision, rule))
        return;
    if (!refund && finding->beyond_limit) {
        if (flags_have(decision->rules[RULE_BACK_BILL_LONGER].set,
                       decision->account->opened->class))
            escalate(
                decision, "look-back", RULE_BACK_BILL_LONGER,
                "Billing back beyond the limit needs approval, and a report to the Commission.");
        else
            refuse(decision, "look-back", rule, "This customer cannot be billed beyond the limit.");
    } else if (limit.kind == LIMIT_APPROVAL) {
        escalate(decision, "look-back", rule, "A supervisor approves the months to correct.");
    } else if (limit.kind == LIMIT_MONTHS) {
        pass(decision, rule, "%s reaches back %d months, to %s.", what, limit.count,
             DAY(date_add_months(finding->discovered, -limit.count)));
    } else if (limit.kind == LIMIT_BILLS) {
        pass(decision, rule, "%s covers the latest %d bills.", what, limit.count);
    } else {
        pass(decision, rule, "%s has no time limit.", what);
    }
}

/* A meter's error is what it registered against what was used. */
void check_tolerance(Decision *decision, Cause cause, Ratio factor) {
    const Rule *tolerance = &decision->rules[RULE_METER_TOLERANCE];
    if (cause != CAUSE_METER || !factor.nano || !tolerance->written)
        return;
    int64_t gap = RATIO_ONE.nano - factor.nano;
    Exact error = exact_fraction(gap < 0 ? -gap : gap, factor.nano);
    if (exact_compare(error, exact_percent(tolerance->percent)) <= 0)
        refuse(decision, "not-eligible", RULE_METER_TOLERANCE,
               "The meter is within %s%% of true, so its bills stand.",
               ratio_label(tolerance->percent).text);
}
