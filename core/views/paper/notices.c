/* The notices that are not another document sent on. */
#include "core/commands/prepaid/prepaid.h"
#include "core/dispatch/forecast.h"
#include "core/state/protection.h"
#include "core/views/paper/letters.h"

TerminationView termination_view(const AsOf *as_of) {
    NoticeKind notice = as_of->event->notice->notice;
    const Account *earlier = account_before(as_of->arena, as_of->now, as_of->event);
    const Standing *before = standing_on(as_of->arena, as_of->catalog, earlier, as_of->on);
    const Rule *rules = before->book->rules;
    RuleId rule = collection_notice_rule(before, notice);
    bool prepaid = before->prepaid.active;
    bool is_home = account_is_residential(earlier);
    bool has_winter = is_home && !prepaid && rule_exists(before->book, RULE_WINTER_SEASON);
    const Relative *third = tenancy_third_person(&earlier->tenancy);
    Money named = as_of->event->notice->named;
    return (TerminationView){
        .prepaid = prepaid,
        .past_due = named.cents ? named : before->past_due,
        .to_stop = as_of->standing->collection.to_stop,
        .agreement_broken = before->collection.agreement_broken,
        .ran_out_on = prepaid ? before->collection.since : NO_DATE,
        .cut_on = prepaid                  ? prepaid_earliest_cutoff(as_of->standing)
                  : notice == NOTICE_FIRST ? date_add_days(as_of->on, rules[rule].count)
                                           : collection_cut_from(as_of->standing),
        .medical_days = rules[RULE_MEDICAL_DAYS].count,
        .reconnection_fee = prepaid ? NO_MONEY : reconnection_fee(before),
        .visit = account_needs_visit(earlier, before->book),
        .heat_alert = weather_rules(as_of->catalog, earlier, before->book).heat_alert != NO_RULE,
        .winter_percent = has_winter ? rules[RULE_WINTER_PERCENT].written->value : NULL,
        .copy_to = third ? third->name : NULL,
        .clause = as_of_clause(as_of, rule)};
}

AccessView access_view(const AsOf *as_of) {
    AccessView view = {.clause = as_of_clause(as_of, RULE_ACCESS_NOTICE)};
    EACH (meter, as_of->account->meters) {
        if (meter->estimates <= view.estimates)
            continue;
        view.estimates = meter->estimates;
        view.last_read_on = meter->read_on;
    }
    return view;
}

PrepaidNewsView prepaid_news_view(const AsOf *as_of) {
    const Standing *standing = as_of->standing;
    const Event *payment = account_latest(as_of->account, EVENT_PAYMENT);
    bool acknowledges = payment && as_of->event->notice->notice == NOTICE_PAYMENT;
    int days = prepaid_days_left(as_of->catalog, as_of->account, standing);
    return (PrepaidNewsView){.paid = acknowledges ? payment->payment->amount : NO_MONEY,
                             .to_restore = prepaid_still_to_restore(standing),
                             .credit = standing->prepaid.credit,
                             .grace = standing->prepaid.grace,
                             .days_left = days > 0 ? days : 0};
}
