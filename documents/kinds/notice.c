/* The notices that are not another document sent on. */
#include "documents/kinds/draft.h"

/* The figures are those that called for the notice, and the date is the one that it set running. */
static void put_termination(Draft *draft, NoticeKind notice) {
    const Account *earlier = account_before(draft->arena, draft->now, draft->event);
    const Standing *before = standing_on(draft->arena, draft->catalog, earlier, draft->event->on);
    const Rule *rules = draft->rules;
    Values *values = draft->values;
    RuleId rule = collection_notice_rule(before, notice);
    Date cut_on = before->prepaid.active   ? prepaid_earliest_cutoff(draft->standing)
                  : notice == NOTICE_FIRST ? date_add_days(draft->event->on, rules[rule].count)
                                           : collection_cut_from(draft->standing);
    draft_as(draft, "termination", choice_name(NOTICE_NAMES, notice));
    put_flag(values, "final", notice == NOTICE_FINAL);
    put_flag(values, "prepaid", before->prepaid.active);
    put_money(values, "past_due", before->past_due);
    put_money(values, "to_stop", before->collection.to_stop);
    put_flag(values, "agreement_broken", before->collection.agreement_broken);
    put_date(values, "ran_out_on", before->prepaid.active ? before->collection.since : NO_DATE);
    put_date(values, "cut_on", cut_on);
    put_count(values, "medical_days", rules[RULE_MEDICAL_DAYS].count);
    if (!before->prepaid.active && rule_may_charge(before->book, RULE_RECONNECT_FEE))
        put_money(values, "reconnection_fee", rules[RULE_RECONNECT_FEE].money);
    put_clause(draft, rule);
}

static void put_access(Draft *draft) {
    int most = 0;
    draft_as(draft, "access", NULL);
    EACH (meter, draft->account->meters) {
        if (meter->estimates <= most)
            continue;
        most = meter->estimates;
        put_count(draft->values, "estimates", most);
        put_date(draft->values, "last_read_on", meter->read_on);
    }
    put_clause(draft, RULE_ACCESS_NOTICE);
}

static void put_prepaid_news(Draft *draft, NoticeKind notice) {
    const Standing *standing = draft->standing;
    const Event *payment = account_latest(draft->account, EVENT_PAYMENT);
    int days = prepaid_days_left(draft->catalog, draft->account, standing);
    draft_as(draft, "prepaid-notice", choice_name(NOTICE_NAMES, notice));
    if (notice == NOTICE_PAYMENT && payment)
        put_money(draft->values, "paid", payment->payment->amount);
    put_flag(draft->values, "cut", notice == NOTICE_CUT);
    put_flag(draft->values, "restored", notice == NOTICE_RESTORED);
    put_money(draft->values, "to_restore", prepaid_still_to_restore(standing));
    put_money(draft->values, "credit", standing->prepaid.credit);
    put_money(draft->values, "grace", standing->prepaid.grace);
    put_count(draft->values, "days_left", days > 0 ? days : 0);
}

void draft_notice(Draft *draft) {
    NoticeKind notice = draft->event->notice->notice;
    if (notice <= NOTICE_FINAL)
        put_termination(draft, notice);
    else if (notice == NOTICE_ACCESS)
        put_access(draft);
    else
        put_prepaid_news(draft, notice);
}
