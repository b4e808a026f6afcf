/* All that must hold before service is cut for nonpayment. */
#include "core/procedures/collecting.h"

static void check_notices(Decision *decision) {
    const Collection *collection = &decision->standing->collection;
    const struct {
        bool needed;
        const char *name;
        Date sent_on;
        RuleId rule;
    } notices[] = {
        {!collection->agreement_broken, "first", collection->first_sent_on,
         collection_notice_rule(decision->standing, NOTICE_FIRST)},
        {true, "final", collection->final_sent_on,
         collection_notice_rule(decision->standing, NOTICE_FINAL)},
    };
    if (date_is_set(collection->lapsed_on)) {
        refuse(decision, "notice-lapsed", RULE_FINAL_LAPSE,
               "The notices lapsed on %s, and must be sent again.", DAY(collection->lapsed_on));
        return;
    }
    if (collection->named_paid)
        refuse(
            decision, "notice", RULE_FIRST_NOTICE,
            "The debt that the notices named is paid down. What is past due now is on no notice.");
    for (int i = 0; i < COUNT_OF(notices); i++) {
        Date runs_to = date_add_days(notices[i].sent_on, decision->rules[notices[i].rule].count);
        if (!notices[i].needed)
            continue;
        if (!date_is_set(notices[i].sent_on))
            refuse(decision, "notice", notices[i].rule, "The %s notice has not been sent.",
                   notices[i].name);
        else if (date_before(decision->today, runs_to))
            refuse(decision, "notice", notices[i].rule, "The %s notice runs until %s.",
                   notices[i].name, DAY(runs_to));
        else
            pass(decision, notices[i].rule, "The %s notice was sent on %s.", notices[i].name,
                 DAY(notices[i].sent_on));
    }
}

static Money in_dispute(const Account *account) {
    Money total = NO_MONEY;
    EACH (question, account->disputes)
        total = money_add(total, question->closed ? NO_MONEY : question->opened->dispute->amount);
    return total;
}

static void check_prepaid_cutoff(Decision *decision) {
    const Standing *standing = decision->standing;
    const Rule *rules = decision->rules;
    Date zero_on = standing->collection.since;
    Date from = date_add_days(zero_on, rules[RULE_ZERO_DAYS].count);
    int minute = decision_minute(decision);
    if (!date_is_set(zero_on))
        refuse(decision, "no-arrears", RULE_ZERO_DAYS, "The account has %s of credit.",
               USD(standing->prepaid.credit));
    else if (date_before(decision->today, from))
        refuse(decision, "waiting-period", RULE_ZERO_DAYS,
               "Credit ran out on %s, so not before %s.", DAY(zero_on), DAY(from));
    else
        pass(decision, RULE_ZERO_DAYS, "Credit ran out on %s.", DAY(zero_on));
    if (date_is_set(zero_on) &&
        in_dispute(decision->account).cents > standing->prepaid.short_by.cents)
        refuse(decision, "hold", RULE_DISPUTE_HOLD,
               "But for the %s in dispute, there would still be credit.",
               USD(in_dispute(decision->account)));
    if (!date_equal(prepaid_cut_day_from(decision->book, decision->today), decision->today))
        refuse(decision, "day", RULE_CUT_WEEKDAYS,
               "Only on %s, and not on a holiday or the day before one.",
               rules[RULE_CUT_WEEKDAYS].written->value);
    if (minute < rules[RULE_CUT_FROM].count || minute > rules[RULE_CUT_UNTIL].count)
        refuse(decision, "hour", RULE_CUT_FROM,
               "Only from %s to %s, and at the utility it is %02d:%02d.",
               rules[RULE_CUT_FROM].written->value, rules[RULE_CUT_UNTIL].written->value,
               minute / MINUTES_AN_HOUR, minute % MINUTES_AN_HOUR);
}

const Hold *hold_today(const Standing *standing) {
    const Event *event = standing->collection.hold;
    return event && !date_before(event->hold->until, standing->today) ? event->hold : NULL;
}

static void check_household(Decision *decision) {
    const Standing *standing = decision->standing;
    Date visited_on = standing->collection.visited_on;
    check_weather(decision);
    if (winter_protects(standing))
        refuse(decision, "winter", RULE_WINTER_SEASON,
               "The customer is keeping the winter program.");
    if (!account_needs_visit(decision->account, decision->book))
        return;
    if (date_is_set(visited_on))
        pass(decision, RULE_VISIT, "The household was visited on %s.", DAY(visited_on));
    else
        refuse(decision, "visit", RULE_VISIT,
               "An elderly or disabled household must be visited first.");
}

void check_cut(Decision *decision) {
    const Collection *collection = &decision->standing->collection;
    const Hold *hold = hold_today(decision->standing);
    require_in_service(decision);
    if (date_is_set(collection->disconnected_on))
        refuse(decision, "disconnected", NO_RULE, "Service has been off since %s.",
               DAY(collection->disconnected_on));
    bool prepaid = decision->standing->prepaid.active;
    if (prepaid)
        check_prepaid_cutoff(decision);
    if (date_is_set(collection->since))
        check_notices(decision);
    else if (!prepaid)
        refuse(decision, "no-arrears", RULE_COLLECT_OVER,
               "No more than %s is past due, leaving out what is disputed, pledged or still in the "
               "mail.",
               USD(decision->rules[RULE_COLLECT_OVER].money));
    if (!date_before(collection->extended_to, decision->today))
        refuse(decision, "hold", RULE_EXTEND_DAYS, "The customer was given until %s to pay.",
               DAY(collection->extended_to));
    if (hold)
        refuse(decision, "hold", hold->medical ? RULE_MEDICAL_DAYS : RULE_POSTPONE,
               "%s holds it off up to %s.",
               hold->medical ? "A medical certificate" : "A postponement", DAY(hold->until));
    if (!prepaid && !is_office_cut_day(decision->book, decision->today))
        refuse(decision, "day", RULE_OPEN_NEXT_DAY,
               "The office must be open on that day and on the next.");
    check_household(decision);
}
